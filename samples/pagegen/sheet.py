"""A page being made up: its ground truth, and what a painter needs in order to draw it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from dia.model import Article, Block, Box, Issue, Page, Role
from pagegen.style import Style
from pagegen.typesetting import Run

BLACK = 0
TINT = 226
WHITE = 255


class Picture(NamedTuple):
    box: Box
    scene: str
    seed: int


@dataclass
class Sheet:
    style: Style
    page: Page
    runs: list[tuple[Run, int]] = field(default_factory=list)
    """Each with the grey of its ink."""
    panels: list[tuple[Box, int]] = field(default_factory=list)
    """Flat grounds under the type, each with its grey."""
    pictures: list[Picture] = field(default_factory=list)
    spans: list[Box] = field(default_factory=list)
    """Areas that no column rule may cross, other than the blocks themselves."""

    def add(self, role: Role, runs: list[Run], box: Box | None = None) -> Block:
        """Print lines as one block. On a black panel they come out white."""
        lines = [run.line() for run in runs]
        box = box or Box.around(line.box for line in lines)
        block = Block(f"p{self.page.number}b{len(self.page.blocks) + 1}", box, lines)
        block.assign(role)
        block.reversed = bool(runs) and any(
            grey == BLACK and at.holds(*box.centre) for at, grey in self.panels
        )
        self.page.blocks.append(block)
        self.runs += [
            (part, WHITE if block.reversed else BLACK) for run in runs for part in (*run.before, run)
        ]
        return block

    def add_picture(self, box: Box, scene: str, role: Role = Role.PICTURE) -> Block:
        self.pictures.append(Picture(box, scene, seed=box.left + box.top + box.area))
        return self.add(role, [], box)

    def add_panel(self, box: Box, grey: int) -> None:
        self.panels.append((box, grey))
        self.spans.append(box)

    def add_rule(self, left: float, right: float, top: float, hairlines: int = 1) -> None:
        bottom = round(top) + hairlines * self.style.hairline
        self.page.rules.append(Box(round(left), round(top), round(right), bottom))

    def add_dash(self, left: float, right: float, top: float) -> None:
        """The short centred rule that parts decks, or ends an item."""
        margin = 0.38 * (right - left)
        self.add_rule(left + margin, right - margin, top)

    def add_frame(self, box: Box, hairlines: int = 1) -> None:
        width = hairlines * self.style.hairline
        self.page.rules += [
            box._replace(bottom=box.top + width),
            box._replace(right=box.left + width),
            box._replace(left=box.right - width),
            box._replace(top=box.bottom - width),
        ]
        # The frame's sides do the work of the column rules beside it.
        self.spans.append(
            Box(box.left - self.style.gutter, box.top, box.right + self.style.gutter, box.bottom)
        )


def issue_of(sheets: list[Sheet], stories: list[list[Block]], publication: str) -> Issue:
    """The ground truth of finished sheets. Each story is its blocks in reading order."""
    printed = [blocks for blocks in stories if blocks]
    articles = [Article(f"a{n}", [block.id for block in blocks]) for n, blocks in enumerate(printed, 1)]
    metadata = {"publication": publication, "labels": "synthetic", "text": "corrected"}
    return Issue([sheet.page for sheet in sheets], articles, metadata=metadata)
