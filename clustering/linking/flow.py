"""Where a page's columns begin and end, which is where text runs on to the next page unannounced."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, islice

from dia.clustering.linking.parts import Part
from dia.model import Block, Box

# Lines. So little text with no headline is a running head, an imprint or a stray, and is passed over.
STRAY_LINES = 3
# How well a part is placed that is in the page's outer column, but has other text beyond it there.
OUTER_COLUMN = 0.5
# Parts of the outer column that are considered, from its end. It bounds the work on a page of fragments.
MOST_ENDS = 30


@dataclass
class PageFlow:
    """How well each part is placed to open or to close the page, from 0 to 1."""

    opens: dict[Part, float] = field(default_factory=dict)
    closes: dict[Part, float] = field(default_factory=dict)
    opens_serial: Part | None = None
    closes_serial: Part | None = None
    """The parts at the two ends of the band across the foot, which is a flow of its own."""


def page_flow(parts: Sequence[Part], page: int, serial: Sequence[Block]) -> PageFlow:
    """`parts` are those that have body text and begin or end on the page."""
    flow = PageFlow()
    band = {block.id for block in serial}
    text = [
        (part, block.box, len(block.lines) + STRAY_LINES * part.has_headline)
        for part in parts
        if part.first_page == part.last_page
        for block in part.body
        if block.id not in band
    ]
    ends = {part: part.body[-1] for part in parts if part.last_page == page}
    starts = {part: part.body[0] for part in parts if part.first_page == page}
    flow.closes = _places({part: end.box for part, end in ends.items() if end.id not in band}, text)
    flow.opens = _places(
        {part: _turned_round(start.box) for part, start in starts.items() if start.id not in band},
        [(part, _turned_round(box), lines) for part, box, lines in text],
    )
    if serial:
        flow.opens_serial = next((part for part, start in starts.items() if start is serial[0]), None)
        flow.closes_serial = next((part for part in ends if serial[-1] in part.body), None)
    return flow


def opening_block(text: Sequence[Block]) -> Block:
    """The highest block of the first column, passing over strays in the margin."""
    leftmost = min(text, key=lambda block: (len(block.lines) <= STRAY_LINES, block.box.left)).box
    column = [
        block for block in text if leftmost.left < block.box.right and block.box.left < leftmost.centre[0]
    ]
    return min(column or text, key=lambda block: block.box.top)


def _places(ends: dict[Part, Box], text: list[tuple[Part, Box, int]]) -> dict[Part, float]:
    """How near each part's end is to being the last block in column order, for those in the last column."""
    from_the_right = sorted(text, key=lambda entry: -entry[1].left)
    negated_lefts = [-box.left for _, box, _ in from_the_right]
    places: dict[Part, float] = {}
    for part, end in sorted(ends.items(), key=lambda item: -item[1].bottom):
        further = islice(from_the_right, bisect_left(negated_lefts, end.width / 4 - end.right))
        if not _is_much(lines for owner, _, lines in further if owner is not part):
            x, y = end.centre
            below = (
                lines for owner, box, lines in text if owner is not part and box.top > y and box.right > x
            )
            places[part] = OUTER_COLUMN if _is_much(below) else 1.0
        if len(places) == MOST_ENDS:
            break
    return places


def _is_much(line_counts: Iterable[int]) -> bool:
    return any(total > STRAY_LINES for total in accumulate(line_counts))


def _turned_round(box: Box) -> Box:
    """The first block of a page is the last of the page upside down."""
    return Box(-box.right, -box.bottom, -box.left, -box.top)
