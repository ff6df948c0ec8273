"""Mends the rows that joining left in pieces: punctuation, wide spaces and drop capitals."""

from __future__ import annotations

import numpy as np

from dia.model import Box, Line, Word
from segmentation.lines import Row, crosses
from segmentation.marks import Marks
from segmentation.raster import Boxes, Mask, connected, px

# Lengths are in type sizes of the row.
PUNCTUATION_REACH = 0.55
WIDEST_GAP = 14
"""A space in a loose line, or between the cells of a table within a column."""
SCRAP_WIDTH = 2.6
"""A bullet, a list number or a letter that a false gutter cut off."""


def _merged(rows: list[Row], pairs: list[tuple[int, int]]) -> list[Row]:
    if not pairs:
        return rows
    first, second = np.array(pairs, np.int32).T
    groups: dict[int, list[Row]] = {}
    for row, group in zip(rows, connected(len(rows), first, second).tolist(), strict=True):
        groups.setdefault(group, []).append(row)
    return [
        group[0] if len(group) == 1 else Row.of(Marks.joined([row.marks for row in group]))
        for group in groups.values()
    ]


def absorb_fragments(rows: list[Row]) -> list[Row]:
    """Gives the dots, commas and quotation marks of large type, and broken letters, to their row."""
    boxes = Boxes.of([row.box for row in rows])
    counts = np.array([len(row.marks) for row in rows])
    taken = np.zeros(len(rows), bool)
    for index in np.argsort(-boxes.width * boxes.height, kind="stable"):
        row = rows[index]
        if taken[index] or counts[index] < 2:
            continue
        side, rise = round(PUNCTUATION_REACH * row.size), round(0.25 * row.size)
        reach = Box(row.box.left - side, row.box.top - rise, row.box.right + side, row.box.bottom + rise // 2)
        is_small = (boxes.height < 0.62 * row.size) & ((counts <= 2) | (boxes.width < 1.2 * row.size))
        within = boxes.centred_in(row.box) & (boxes.height < 1.1 * row.box.height)
        within &= (boxes.overlap_x(row.box) > 0.9 * boxes.width) & (
            (counts <= 4) | (boxes.height > 0.6 * row.size)
        )
        found = ((is_small & boxes.centred_in(reach)) | within) & ~taken
        found[index] = False
        taken |= found
        row.box = Box.around([row.box, *boxes[found].each()])
    return [row for row, gone in zip(rows, taken, strict=True) if not gone]


def join_wide_gaps(rows: list[Row], gutters: Mask, walls: Mask) -> list[Row]:
    """Joins the parts of a line that lie side by side within one column."""
    boxes = Boxes.of([row.box for row in rows])
    pairs = []
    for index, row in enumerate(rows):
        gaps = boxes.left - row.box.right
        beside = np.flatnonzero(
            (boxes.overlap_y(row.box) > 0.6 * np.minimum(boxes.height, row.box.height))
            & (boxes.x > row.box.right)
            & (gaps < WIDEST_GAP * row.size)
        )
        if not len(beside):
            continue
        other = int(beside[gaps[beside].argmin()])
        a, b = boxes[np.array([index])], boxes[np.array([other])]
        if not crosses(walls, a, b)[0] and _is_one_line(
            row, rows[other], boxes, bool(crosses(gutters, a, b)[0])
        ):
            pairs.append((index, other))
    return _merged(rows, pairs)


def _is_one_line(a: Row, b: Row, boxes: Boxes, over_gutter: bool) -> bool:
    size, gap = max(a.size, b.size), b.box.left - a.box.right
    if size > 1.6 * min(a.size, b.size):
        return False
    if not over_gutter and gap < size:
        return True
    if a.box.width < SCRAP_WIDTH * size and gap < 2 * size and size < px(2):
        return True
    whole = Box.around([a.box, b.box])
    slack = 1.5 * size
    spanning = (boxes.left < whole.left + slack) & (boxes.right > whole.right - slack)
    spanning &= (boxes.height < 1.5 * whole.height) & (boxes.width < whole.width + 12 * size)
    rise = (boxes.y[spanning] - whole.centre[1]) / size
    above, below = ((rise < 0) & (rise > -5.5)).any(), ((rise > 0) & (rise < 5.5)).any()
    # Under a paragraph that spans two columns, the first lines of both have a long line on one side.
    return bool(above and below if over_gutter else above or below)


def with_punctuation(lines: list[Line], specks: Boxes, walls: Mask) -> None:
    """Widens each line over the stops, hyphens and dashes at its ends."""
    specks = specks[np.argsort(specks.y, kind="stable")]
    middles = specks.y
    for line in lines:
        box, size = line.box, line.size or line.box.height
        level = specks[np.arange(*np.searchsorted(middles, [box.top, box.bottom + 1]))]
        near = level[level.overlap_x(box) > -PUNCTUATION_REACH * size]
        if len(near):
            left, right = min(box.left, int(near.left.min())), max(box.right, int(near.right.max()))
            row = walls[int(box.centre[1])]
            left = box.left if row[left : box.left].any() else left
            right = box.right if row[box.right : right].any() else right
            line.box = box._replace(left=left, right=right)


def with_drop_capitals(lines: list[Line], walls: Mask) -> list[Line]:
    """Makes each drop capital a first word, still to be read, of the top line beside it."""
    boxes = Boxes.of([line.box for line in lines])
    kept = []
    for line in lines:
        cap = line.box
        gaps = boxes.left - cap.right
        is_lone_letter = cap.height > px(2) and cap.width < 1.5 * cap.height
        beside = np.flatnonzero(
            (gaps > -0.3 * cap.width)
            & (gaps < px(1.6))
            & (boxes.overlap_y(cap) > 0.5 * boxes.height)
            & (boxes.height < 0.66 * cap.height)
            & (boxes.width > px(5))
            if is_lone_letter
            else []
        )
        if not 2 <= len(beside) <= 7 or walls[int(cap.centre[1]), cap.right : boxes.left[beside].min()].any():
            kept.append(line)
            continue
        first = lines[beside[boxes.top[beside].argmin()]]
        first.words = [Word(cap, "")]
        first.box = first.box._replace(left=cap.left)
    return kept
