"""Cuts the odd line of text that runs on over a narrow gutter, at a worn rule, a speck or a crease."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask, RowIndex
from dia.model import Box
from dia.segmentation.raster import px
from dia.segmentation.rows import LARGE_TYPE, Row, rows_of

# Lengths are in text heights, unless another unit is given.
SHORTEST_LINE = 12
"""Shorter rows do not show where a column's edges are."""
REACH = 11
"""How far up and down the two columns are looked for: about six lines."""
FEWEST_LINES = 3
"""Lines that must end at the gutter, and lines that must start at it."""
EDGE_TOLERANCE = 0.5
WIDEST_GUTTER = 3
WIDEST_SCRAP = 0.45
"""A wider mark in the gutter is a letter, of a line that does span both columns."""
NEXT_LINE = 2.5
"""A crossing line has a column's line this near. A heading or a caption stands further off."""


def cut_at_gutters(rows: list[Row], column_lines: Mask) -> list[Row]:
    def is_text(row: Row) -> bool:
        return row.box.width > px(SHORTEST_LINE) and row.size < px(LARGE_TYPE)

    index = RowIndex(Boxes.of([row.box for row in rows if is_text(row)]))
    if not len(index.boxes):
        return rows
    # A crossing line is most of two columns wide.
    least = max(1.3 * float(np.median(index.boxes.width)), 2 * px(SHORTEST_LINE))

    def parts(row: Row) -> list[Row]:
        x = _gutter_in(row, index, column_lines) if row.box.width > least and is_text(row) else None
        if x is None:
            return [row]
        left, right = rows_of(row.marks, (row.marks.boxes.x > x).astype(np.int32))
        if row.box != Box.around([left.box, right.box]):
            # The row has taken in fragments, which are in its box but not among its marks.
            left.box, right.box = (
                row.box._replace(right=left.box.right),
                row.box._replace(left=right.box.left),
            )
        left.box = left.box._replace(right=min(left.box.right, x))
        right.box = right.box._replace(left=max(right.box.left, x))
        left.capital = row.capital
        return [left, *parts(right)]

    return [part for row in rows for part in parts(row)]


def _gutter_in(row: Row, index: RowIndex, column_lines: Mask) -> int | None:
    box, marks, slack = row.box, row.marks.boxes, px(EDGE_TOLERANCE)
    near = index.boxes[index.between(box.top - px(REACH), box.bottom + px(REACH))]
    near = near[near.overlap_x(box) > px(SHORTEST_LINE) / 2]
    for edge in np.unique(near.right[near.right < box.right - px(SHORTEST_LINE) / 2]).tolist():
        ending = near[np.abs(near.right - edge) <= slack]
        starting = near[(near.left > edge) & (near.left < edge + px(WIDEST_GUTTER))]
        if min(len(ending), len(starting)) < FEWEST_LINES:
            continue
        x = int(np.median(ending.right) + np.quantile(starting.left, 0.3)) // 2
        is_spanned = (marks.left < x - 1) & (marks.right > x + 1) & (marks.width > px(WIDEST_SCRAP))
        if is_spanned.any() and not _is_wedged(box, ending, starting):
            continue
        if marks.x.min() <= x < marks.x.max():
            is_ruled = column_lines[
                max(box.top - px(REACH), 0) : box.bottom + px(REACH), x - slack : x + slack
            ]
            if _lies_in(box, ending, starting, bool(is_ruled.any())):
                return x
    return None


def _is_wedged(box: Box, ending: Boxes, starting: Boxes) -> bool:
    """Whether both columns have their next lines above and below, so that only a crease spans the gutter."""
    steps = [sign * (column.y - box.centre[1]) for column in (ending, starting) for sign in (-1, 1)]
    return all(((step > 0) & (step < px(NEXT_LINE))).any() for step in steps)


def _lies_in(box: Box, ending: Boxes, starting: Boxes, is_ruled: bool) -> bool:
    """Whether both columns go on above and below the line. Beside a rule, one way is enough."""
    middle = box.centre[1]
    ways = sum(
        all((sign * (column.y - middle) > 0).any() for column in (ending, starting)) for sign in (-1, 1)
    )
    is_close = all(np.abs(column.y - middle).min() < 2 * px(NEXT_LINE) for column in (ending, starting))
    return is_close and ways >= (1 if is_ruled else 2)
