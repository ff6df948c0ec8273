"""Mends the rows that joining left in pieces: punctuation, wide spaces and sizes."""

from __future__ import annotations

import numpy as np

from dia.model import Box, Line
from segmentation.lines import crosses
from segmentation.marks import Marks, neighbours
from segmentation.raster import Boxes, Mask, RowIndex, connected, px
from segmentation.rows import Row, rows_of

# Lengths are in type sizes of the row.
PUNCTUATION_REACH = 0.55
WIDEST_GAP = 14
"""A space in a loose line, or between the cells of a table within a column."""
LETTER_SPACE = 0.25
USUAL_SPACE = 0.5
COLUMN_WIDTH = 12
"""Two rows this long, with a gutter between them, are in two columns."""
LARGE_TYPE = 1.7
"""Text heights."""
SCRAP_WIDTH = 2.6
"""A bullet, a list number or a letter that a false gutter cut off."""


def _merged(rows: list[Row], pairs: list[tuple[int, int]]) -> list[Row]:
    if not pairs:
        return rows
    first, second = np.array(pairs, np.int32).T
    group = connected(len(rows), first, second)
    is_joined = np.bincount(group)[group] > 1
    parts = [row for row, joined in zip(rows, is_joined, strict=True) if joined]
    part_of = np.unique(group[is_joined], return_inverse=True)[1].astype(np.int32)
    wholes = rows_of(
        Marks.joined([row.marks for row in parts]), np.repeat(part_of, [len(row.marks) for row in parts])
    )
    for whole, box in zip(
        wholes, Boxes.of([row.box for row in parts]).around_groups(part_of).each(), strict=True
    ):
        whole.box = box
    for part, group_number in zip(parts, part_of, strict=True):
        wholes[group_number].capital = wholes[group_number].capital or part.capital
    return [row for row, joined in zip(rows, is_joined, strict=True) if not joined] + wholes


def absorb_fragments(rows: list[Row]) -> list[Row]:
    """Gives the dots, commas and quotation marks of large type, and broken letters, to their row."""
    boxes = Boxes.of([row.box for row in rows])
    counts = np.array([len(row.marks) for row in rows])
    weights = np.array([row.weight for row in rows])
    is_sparse = np.array([row.coverage < 0.45 for row in rows], bool)
    taken = np.zeros(len(rows), bool)
    level = RowIndex(boxes)
    for index in np.argsort(-boxes.width * boxes.height, kind="stable"):
        row = rows[index]
        if taken[index] or counts[index] < 2:
            continue
        side, rise = round(PUNCTUATION_REACH * row.size), round(0.25 * row.size)
        side *= row.box.width > 1.6 * row.box.height  # a lone letter may be a drop capital
        reach = Box(row.box.left - side, row.box.top - rise, row.box.right + side, row.box.bottom + rise // 2)
        near = level.centred_in(reach)
        near = near[~taken[near] & (near != index)]
        if not len(near):
            continue
        others = boxes[near]
        is_small = others.height < 0.62 * row.size
        is_small &= (counts[near] <= 2) | (others.width < 1.2 * row.size) | is_sparse[near]
        is_small &= others.centred_in(row.box) | (weights[near] > 0.4 * row.weight)
        within = others.centred_in(row.box) & (others.height < 1.1 * row.box.height)
        within &= others.overlap_x(row.box) > 0.9 * others.width
        within &= (counts[near] <= 4) | (others.height > 0.6 * row.size)
        taken[near[is_small | within]] = True
        row.box = Box.around([row.box, *others[is_small | within].each()])
    return [row for row, gone in zip(rows, taken, strict=True) if not gone]


def join_wide_gaps(rows: list[Row], gutters: Mask, walls: Mask) -> list[Row]:
    """Joins the parts of a line that lie side by side within one column."""
    boxes = Boxes.of([row.box for row in rows])
    if not rows:
        return rows
    left, right = neighbours(boxes, walls.shape, WIDEST_GAP * np.array([row.size for row in rows]))
    a, b = boxes[left], boxes[right]
    level = np.minimum(a.bottom, b.bottom) - np.maximum(a.top, b.top) > 0.6 * np.minimum(a.height, b.height)
    possible = level & ~crosses(walls, a, b)
    candidates = zip(left[possible], right[possible], crosses(gutters, a[possible], b[possible]), strict=True)
    index = RowIndex(boxes)
    return _merged(
        rows, [(i, j) for i, j, parted in candidates if _is_one_line(rows[i], rows[j], index, parted)]
    )


def _is_one_line(a: Row, b: Row, index: RowIndex, over_gutter: bool) -> bool:
    size, gap = max(a.size, b.size), b.box.left - a.box.right
    if size > 1.6 * min(a.size, b.size):
        return False
    is_scrap = a.box.width < SCRAP_WIDTH * size and gap < 1.6 * size and size < px(LARGE_TYPE)
    if is_scrap or gap < LETTER_SPACE * size or (not over_gutter and gap < size):
        return True
    if over_gutter and min(a.box.width, b.box.width) > COLUMN_WIDTH * size and gap > 1.1 * size:
        return False
    whole = Box.around([a.box, b.box])
    reach = (8 if size < px(LARGE_TYPE) else 2.5) * size
    near = index.boxes[index.between(whole.top - reach, whole.bottom + reach)]
    near = near[(near.height < 1.5 * whole.height) & (near.height > 0.55 * whole.height)]
    rise = (near.y - whole.centre[1]) / size
    if over_gutter and gap <= max(1.3 * max(a.widest_space, b.widest_space), USUAL_SPACE * size):
        # A word space that happens to lie over a gutter.
        covers_gap = (
            (near.left < a.box.right - size) & (near.right > b.box.left + size) & (np.abs(rise) < 2.3)
        )
        if _is_one_type(a, b) and (covers_gap.any() or (size > px(LARGE_TYPE) and gap < 0.8 * size)):
            return True
    slack = 1.5 * size
    spanning = (near.left < whole.left + slack) & (near.right > whole.right - slack)
    spanning &= near.width < whole.width + 12 * size
    above, below = (rise[spanning] < 0).any(), (rise[spanning] > 0).any()
    # Under a paragraph that spans two columns, the first lines of both have a long line on one side.
    is_headline = size > px(LARGE_TYPE) and gap < 2 * size and _is_one_type(a, b)
    return bool(above and below if over_gutter and not is_headline else above or below)


def _is_one_type(a: Row, b: Row) -> bool:
    size = max(a.size, b.size)
    same_height = min(abs(a.size - b.size), abs(a.x_height - b.x_height)) <= 0.1 * size + 0.5
    same_weight = max(a.weight, b.weight) < 1.25 * min(a.weight, b.weight)
    return same_height and same_weight and abs(a.baseline[1] - b.baseline[0]) <= 0.1 * size + 1


def with_punctuation(lines: list[Line], specks: Boxes, walls: Mask) -> None:
    """Widens each line over the stops, hyphens and dashes at its ends."""
    index = RowIndex(specks)
    for line in lines:
        box, size = line.box, min(line.size or line.box.height, px(LARGE_TYPE))
        near = specks[index.between(box.top, box.bottom + 1)]
        near = near[near.overlap_x(box) > -PUNCTUATION_REACH * size]
        left, right = min([box.left, *near.left.tolist()]), max([box.right, *near.right.tolist()])
        row = walls[int(box.centre[1])]
        left = box.left if 1 in row[left : box.left].tobytes() else left
        right = box.right if 1 in row[box.right : right].tobytes() else right
        line.box = box._replace(left=left, right=right)


def settle_sizes(rows: list[Row]) -> None:
    """A row whose letters are all of one height may just lack tall ones. The next row tells."""
    index = RowIndex(Boxes.of([row.box for row in rows]))
    for row in rows:
        if row.size > 1.18 * row.x_height:
            continue
        reach = round(2.5 * row.size)
        for other in (rows[i] for i in index.between(row.box.top - reach, row.box.bottom + reach)):
            is_alike = abs(other.x_height - row.x_height) <= 0.12 * row.x_height + 0.5
            is_alike &= abs(other.weight - row.weight) < 0.2 * row.weight
            if is_alike and other.box.overlap_x(row.box) > 0 and other.size > 1.18 * other.x_height:
                row.size = other.size
                break
