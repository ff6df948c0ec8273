"""Gives fragments of type back to their rows (stops, accents, broken letters), and settles row sizes."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask, RowIndex
from dia.model import Box, Line
from dia.segmentation.raster import px
from dia.segmentation.rows import LARGE_TYPE, Row

# Lengths are in type sizes of the row, unless another unit is given.
PUNCTUATION_REACH = 0.55
"""How far past a row's end its punctuation may lie: about a word space."""
ACCENT_REACH = 0.25
"""How far above a row its dots and accents may lie. Commas may lie half as far below."""
LONE_LETTER = 1.6
"""Width over height. A narrower row may be a drop capital, and takes nothing from its sides."""
TALLEST_FRAGMENT = 0.62
"""Punctuation is lower than this. Taller marks may be letters of another line."""
WIDEST_FRAGMENT = 1.2
"""Three marks or more that are wider than this may be a word of small type."""
SPARSE = 0.45
"""A share of a row's width. Marks that take up less are scattered dots, however wide the row."""
LIGHTEST_PUNCTUATION = 0.4
"""A share of the row's stroke weight. Thinner marks outside its box belong to smaller type."""
TALLEST_PIECE = 1.1
"""Heights of the row's box. A piece of a broken letter hardly stands out of its row."""
LEAST_INSIDE = 0.9
"""The share of such a piece's width that lies within the row."""
MOST_PIECE_MARKS = 4
"""Marks. More, within a row's box, may be a line of small type between its descenders."""
ROW_SIZED = 0.6
"""Anything taller within the row's box is part of it, however many marks it has."""
HAS_ASCENDERS = 1.18
"""Size over x-height. A row at or under this has letters of one height."""
MOST_ASCENDER = 1.9
"""Size over x-height. A row with more is mismeasured."""
SIZE_REACH = 2.5
"""How far up and down a row of the same type is looked for: far enough to reach the next line."""
SAME_X_HEIGHT = 0.12
"""The share by which x-heights may differ within one type."""
SAME_WEIGHT = 0.2
"""The share by which stroke weights may differ within one type, as inking varies."""


def absorb_fragments(rows: list[Row]) -> list[Row]:
    """Gives the dots, commas and quotation marks of large type, and broken letters, to their row."""
    boxes = Boxes.of([row.box for row in rows])
    counts = np.array([len(row.marks) for row in rows])
    is_text = np.array([row.is_type for row in rows], bool)
    weights = np.array([row.weight for row in rows])
    is_sparse = np.array([row.coverage < SPARSE for row in rows], bool)
    taken = np.zeros(len(rows), bool)
    level = RowIndex(boxes)
    for index in np.argsort(-boxes.width * boxes.height, kind="stable"):
        row = rows[index]
        if taken[index] or counts[index] < 2:
            continue
        side, rise = round(PUNCTUATION_REACH * row.size), round(ACCENT_REACH * row.size)
        side *= row.box.width > LONE_LETTER * row.box.height  # a lone letter may be a drop capital
        reach = Box(row.box.left - side, row.box.top - rise, row.box.right + side, row.box.bottom + rise // 2)
        near = level.centred_in(reach)
        near = near[~taken[near] & (near != index)]
        if not len(near):
            continue
        others = boxes[near]
        is_small = (others.height < TALLEST_FRAGMENT * row.size) & ~is_text[near]
        is_small &= (counts[near] <= 2) | (others.width < WIDEST_FRAGMENT * row.size) | is_sparse[near]
        is_small &= others.centred_in(row.box) | (weights[near] > LIGHTEST_PUNCTUATION * row.weight)
        within = others.centred_in(row.box) & (others.height < TALLEST_PIECE * row.box.height)
        within &= others.overlap_x(row.box) > LEAST_INSIDE * others.width
        within &= ((counts[near] <= MOST_PIECE_MARKS) & ~is_text[near]) | (
            others.height > ROW_SIZED * row.size
        )
        taken[near[is_small | within]] = True
        row.box = Box.around([row.box, *others[is_small | within].each()])
    return [row for row, gone in zip(rows, taken, strict=True) if not gone]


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
    """A row whose letters are all of one height may just lack tall ones, and a headline may have too few.

    The next row tells.
    """
    index = RowIndex(Boxes.of([row.box for row in rows]))
    for row in rows:
        if row.size > HAS_ASCENDERS * row.x_height and row.size <= px(LARGE_TYPE):
            continue
        reach = round(SIZE_REACH * row.size)
        for other in (rows[i] for i in index.between(row.box.top - reach, row.box.bottom + reach)):
            is_alike = abs(other.x_height - row.x_height) <= SAME_X_HEIGHT * row.x_height + 0.5
            is_alike &= abs(other.weight - row.weight) < SAME_WEIGHT * row.weight
            is_alike &= other.size > row.size and other.size < MOST_ASCENDER * other.x_height
            if is_alike and other.box.overlap_x(row.box) > 0 and other.size > HAS_ASCENDERS * other.x_height:
                row.size = other.size
                break
