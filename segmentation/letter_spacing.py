"""Joins the letters of a letter-spaced heading, which stand as far apart as words or columns do."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.model import Box
from dia.segmentation.lines import crosses
from dia.segmentation.raster import connected, px
from dia.segmentation.rows import LEAST_TRACKING, Row, merged_rows

# Lengths are in type sizes, unless another unit is given.
SMALLEST_HEADING = 1.5
"""Text heights. Smaller marks that stand apart are more likely the cells of a table."""
LOWEST_LETTER = 1.0
"""Text heights. The small letters of such a heading are this tall."""
WIDEST_LETTER = 1.7
WIDEST_GAP = 6
SAME_BASELINE = 0.12
DESCENDER = 0.4
"""A lone letter's foot may hang this far below its neighbour's."""
SIZE_STEP = 1.65
"""A ratio of sizes: that of a capital to a small letter."""
WEIGHT_STEP = 1.5
"""A ratio of stroke weights, which differ more from letter to letter than from word to word."""
FEWEST_LETTERS = 4
WORD_SPACE = 0.65
"""A space between words is at most this, and the letter spacing on both its sides."""


def join_spaced_letters(rows: list[Row], walls: Mask) -> list[Row]:
    spaced = [index for index, row in enumerate(rows) if _may_be_spaced(row)]
    boxes = Boxes.of([row.box for row in rows])
    pairs = [(i, j) for i in spaced if (j := _next_letters(i, rows, boxes, walls)) is not None]
    if not pairs:
        return rows
    chain_of = connected(len(rows), *np.array(pairs, np.int32).T)
    joined = []
    for chain in {chain_of[i] for i, _ in pairs}:
        parts = [rows[index] for index in np.flatnonzero(chain_of == chain)]
        gaps = {(i, j): rows[j].box.left - rows[i].box.right for i, j in pairs if chain_of[i] == chain}
        spaces = np.concatenate([[*gaps.values()], *(part.spaces for part in parts)])
        size, tracking = max(part.size for part in parts), np.median(spaces)
        if len(spaces) + 1 >= FEWEST_LETTERS and size > px(SMALLEST_HEADING):
            joined += [pair for pair, gap in gaps.items() if gap < 2 * tracking + WORD_SPACE * size]
    return merged_rows(rows, joined)


def _may_be_spaced(row: Row) -> bool:
    if row.size < px(LOWEST_LETTER) or (row.coverage > 1 - LEAST_TRACKING / 2 and len(row.marks) > 1):
        return False
    return row.is_letter_spaced if len(row.marks) > 1 else row.box.width < WIDEST_LETTER * row.size


def _next_letters(index: int, rows: list[Row], boxes: Boxes, walls: Mask) -> int | None:
    """The next row to the right, if it goes on in the same type."""
    row = rows[index]
    after = np.flatnonzero(
        (boxes.overlap_y(row.box) > row.size / 3)
        & (boxes.left >= row.box.right)
        & (boxes.height > row.size / 2)
    )
    if not len(after):
        return None
    nearest = int(after[boxes.left[after].argmin()])
    other = rows[nearest]
    (small, large), (light, heavy) = sorted((row.size, other.size)), sorted((row.weight, other.weight))
    is_alike = large < SIZE_STEP * small and heavy < WEIGHT_STEP * light and _may_be_spaced(other)
    if not is_alike or other.box.left - row.box.right > WIDEST_GAP * large or not _are_level(row, other):
        return None
    return None if _is_walled(row.box, other.box, walls) else nearest


def _are_level(a: Row, b: Row) -> bool:
    size, step = max(a.size, b.size), b.baseline[0] - a.baseline[1]
    may_hang = len((b if step > 0 else a).marks) == 1 and abs(step) < DESCENDER * size
    return may_hang or abs(step) <= SAME_BASELINE * size + 1


def _is_walled(a: Box, b: Box, walls: Mask) -> bool:
    return bool(crosses(walls, Boxes.of([a]), Boxes.of([b]))[0])
