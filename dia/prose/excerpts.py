"""An article's blocks as lines of text on the upright page."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from dia.geometry.upright import Turn
from dia.model import Block, BlockType, Box, Page, Role
from dia.prose.paragraphs import PrintedLine

# Word heights. A wider gap may part two cells of a table.
CELL_GAP = 1.5
# A table has this many rows, and this share of them are parted at one place.
FEWEST_ROWS, LEAST_PARTED = 3, 0.7


@dataclass(eq=False, slots=True)
class Excerpt:
    """A block that has text."""

    role: Role
    page: int
    box: Box
    lines: list[PrintedLine]


def excerpt_of(block: Block, page: Page) -> Excerpt:
    is_upright = page.angle == 0 and page.pixel_aspect == 1
    stand = (lambda box: box) if is_upright else Turn.of(page).box_upright
    printed = [(text, line.box) for line in block.lines if (text := " ".join(line.text.split()))]
    lines = [PrintedLine(text, stand(box), index == 0) for index, (text, box) in enumerate(printed)]
    role = block.role or (Role.HEADLINE if block.type is BlockType.TITLE else Role.BODY)
    if role is Role.BODY and _is_set_in_cells([[stand(w.box) for w in line.words] for line in block.lines]):
        role = Role.TABLE
    return Excerpt(role, page.number, stand(block.box), lines)


def _is_set_in_cells(rows: list[list[Box]]) -> bool:
    """Whether most rows of words have a wide gap at one place. Loose prose has them anywhere."""
    gaps = [
        [(a.right, b.left) for a, b in pairwise(row) if b.left - a.right > CELL_GAP * max(a.height, b.height)]
        for row in rows
    ]
    least = max(FEWEST_ROWS, LEAST_PARTED * len(rows))
    return sum(map(bool, gaps)) >= least and any(
        sum(any(left < x <= right for left, right in row) for row in gaps) >= least
        for x in {right for row in gaps for _, right in row}
    )
