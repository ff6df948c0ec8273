"""The columns of a page, and the room that they leave for text."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from dia.model import Box, Page
from pagegen.sheet import Sheet
from pagegen.style import Style

MARGIN = 2.6
"""In ems, round the printed area."""
NARROWEST_MEASURE = 7.5
"""In ems. Text does not squeeze through a narrower gap beside a picture."""


@dataclass(frozen=True)
class Grid:
    columns: list[Box]

    @classmethod
    def of(cls, style: Style, widths: list[float], depth: float) -> Grid:
        """Columns of these widths and this depth, in ems."""
        left = top = style.ems(MARGIN)
        columns = []
        for width in widths:
            columns.append(Box(left, top, left + style.ems(width), top + style.ems(depth)))
            left = columns[-1].right + style.gutter
        return cls(columns)

    @property
    def area(self) -> Box:
        return Box.around(self.columns)

    def blank_sheet(self, style: Style, number: int = 1) -> Sheet:
        area = self.area
        return Sheet(style, Page(number, area.right + area.left, area.bottom + area.top))

    def legs(self, first: int, end: int, top: int, bottom: int | None = None) -> list[Box]:
        """A stretch of the columns from `first` up to `end`."""
        return [leg._replace(top=top, bottom=bottom or leg.bottom) for leg in self.columns[first:end]]


def equal_legs(area: Box, count: int, gutter: int) -> list[Box]:
    step = (area.width + gutter) / count
    edges = [area.left + round(i * step) for i in range(count + 1)]
    return [area._replace(left=left, right=right - gutter) for left, right in pairwise(edges)]


def slots_in(legs: list[Box], holes: list[Box], style: Style) -> list[Box]:
    """The rectangles that text fills, in reading order, as it goes down each leg and round the holes."""
    slots = []
    for leg in legs:
        inside = [hole for hole in holes if hole.shared_area(leg)]
        cuts = {y for hole in inside for y in (hole.top, hole.bottom) if leg.top < y < leg.bottom}
        for top, bottom in pairwise(sorted({leg.top, leg.bottom, *cuts})):
            slot = leg._replace(top=top, bottom=bottom)
            for hole in inside:
                slot = _beside(slot, hole)
            if slot.width >= style.ems(NARROWEST_MEASURE):
                slots.append(slot)
    return slots


def _beside(slot: Box, hole: Box) -> Box:
    if not hole.shared_area(slot):
        return slot
    return max(slot._replace(right=hole.left), slot._replace(left=hole.right), key=lambda part: part.width)


def rule_gutters(sheet: Sheet, grid: Grid, top: int) -> None:
    """Draw a rule down each gutter, wherever nothing lies across it."""
    style = sheet.style
    if style.vertical_rules == "none":
        return
    crossings = sorted(
        [*sheet.spans, *sheet.page.rules, *(block.box for block in sheet.page.blocks)],
        key=lambda box: box.top,
    )
    for left, right in pairwise(grid.columns):
        x, y = (left.right + right.left) // 2, top
        stops = [(box.top - style.em // 2, box.bottom) for box in crossings if box.left <= x <= box.right]
        for stop, resume in [*stops, (left.bottom, left.bottom)]:
            if stop - y > 3 * style.leading:
                sheet.page.rules.append(Box(x, y, x + style.hairline, stop))
            y = max(y, resume + style.em // 2)
