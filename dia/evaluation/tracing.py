"""Follows each true line to the result block that covers its middle."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dia.evaluation.alignment import LETTERS_IN_A_SQUARE, UNSCORED, Place
from dia.model import OUTSIDE_ARTICLES, Block, Box, Line, Page, Role

_PARTS_OF_A_LETTER = 1000
"""Weights are whole numbers, so that sums do not depend on their order."""


class Holder(NamedTuple):
    """What one side says of a line: its block, and that block's place in the articles."""

    block: Block | None = None
    place: Place | None = None

    @property
    def role(self) -> Role | None:
        return self.block.role if self.block else None

    @property
    def article(self) -> int | None:
        return self.place.article if self.place else None


@dataclass(frozen=True, slots=True)
class TracedLine:
    page: int
    """Its page's place in the truth, from 0."""
    box: Box
    weight: int
    """In proportion to its length in letters."""
    true: Holder
    found: Holder

    @property
    def story(self) -> int | None:
        """Its true article. Adverts and furniture have none, even where the truth lists them in one."""
        return None if self.true.role in OUTSIDE_ARTICLES else self.true.article

    @property
    def counts_for_articles(self) -> bool:
        return self.true.role in OUTSIDE_ARTICLES or (
            self.story is not None and self.true.role not in UNSCORED
        )


def trace(
    index: int, truth: Page, result: Page, true: Mapping[str, Place], found: Mapping[str, Place]
) -> list[TracedLine]:
    """A line of the result covers better than a block, and a small box better than a large one."""
    covers = [(line.box, block) for block in result.blocks for line in block.lines]
    covers.sort(key=lambda cover: cover[0].area)
    covers += sorted(((block.box, block) for block in result.blocks), key=lambda cover: cover[0].area)
    lines = [(line, block) for block in truth.blocks for line in block.lines]
    hits = _first_covers([line.box for line, _ in lines], truth, [box for box, _ in covers], result)
    return [
        TracedLine(
            index,
            line.box,
            _weight(line),
            Holder(block, true.get(block.id)),
            Holder() if hit is None else Holder(covers[hit][1], found.get(covers[hit][1].id)),
        )
        for (line, block), hit in zip(lines, hits, strict=True)
    ]


def _first_covers(boxes: Sequence[Box], page: Page, covers: Sequence[Box], other: Page) -> list[int | None]:
    sides = np.array(covers, float).reshape(-1, 4)
    if page.width and page.height and other.width and other.height:
        sides *= (page.width / other.width, page.height / other.height) * 2
    left, top, right, bottom = sides.T.copy()
    inside = ((left <= x) & (x <= right) & (top <= y) & (y <= bottom) for x, y in (b.centre for b in boxes))
    return [int(each.argmax()) if each.any() else None for each in inside]


def _weight(line: Line) -> int:
    letters = len(line.text) or LETTERS_IN_A_SQUARE * line.box.width / max(line.box.height, 1)
    return round(letters * _PARTS_OF_A_LETTER)
