"""Parts the lines of heavy, close-set print where a blot or a thick descender joins them."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Ints, Mask
from dia.model import Box
from dia.segmentation.raster import Components, px, window

# Lengths are in text heights, unless another unit is given.
LOWEST, TALLEST = 1.55, 7
"""A lower mark fits in one line of close-set text. A taller one is display type or a picture."""
NARROWEST = 0.5
"""A narrower mark is a piece of a worn column rule. Its parts would pass for punctuation."""
WORD_SPACE = 0.9
"""Text lies this near on the left of a mark within a line. A drop capital has a gutter there."""
REACH = 3.5
"""How far to each side the lines are followed: a word, over which a curled line is level."""
HALF_LINE = 0.55
"""A cut leaves this much of the mark on each side, and has a line of text within twice as much."""
VALLEY_DEPTH = 2.2
"""Both lines have at least this many times as much ink as the row that parts them."""
CLEAR_VALLEY = 3.5
"""The same for the text beside the mark alone. The waist of a heading's letters has more ink."""
LEAST_LINE = 1
"""The ink in the densest row of a line beside the mark. Less is a speck or a stop."""
LEAST_TEXT = 0.11
"""The share of the paper that lines of text ink. The scraps of a worn headline ink less."""
WIDEST_CAPITAL = 1.4
"""Width over height. A wider mark is no drop capital, even at the start of its line."""
SLOPES = (0, 0.03, -0.03, 0.06, -0.06)
"""Rise over run. Where the page curls, a level cut would miss the valley."""


def cut_touching_lines(ink: Mask, pieces: Components, column_lines: Mask) -> None:
    """Clears a row of `ink` through each mark that has one line of text above another beside it."""
    height = pieces.boxes.height
    text = ink & (1 - pieces.mask_of(height > px(LOWEST)))
    is_spanning = (height > px(LOWEST)) & (height < px(TALLEST)) & (pieces.boxes.width > px(NARROWEST))
    for index in np.flatnonzero(is_spanning):
        box = pieces.boxes.box(index)
        is_wide = box.width > WIDEST_CAPITAL * box.height
        before = window(box._replace(left=box.left - px(WORD_SPACE), right=box.left))
        if not is_wide and (not text[before].any() or column_lines[before].any()):
            continue
        if not _lies_in_text(box, text):
            continue
        left = max(box.left - px(REACH), 0)
        beside = text[box.top : box.bottom, left : box.right + px(REACH)]
        (rows, columns), (text_rows, text_columns) = np.nonzero(pieces.piece(index)), np.nonzero(beside)
        for slope in SLOPES if is_wide else SLOPES[:1]:
            own = _levelled(rows, columns - box.width / 2, slope, box.height)
            others = _levelled(text_rows, text_columns + (left - box.centre[0]), slope, box.height)
            if valleys := _valleys(*(np.bincount(each, minlength=box.height) for each in (own, others))):
                cut = np.isin(own, valleys)
                # On a slant the cut steps from row to row, and ink would still touch at the corners.
                cut |= np.isin(own - 1, valleys) & (slope != 0)
                ink[box.top + rows[cut], box.left + columns[cut]] = 0
                break


def _lies_in_text(box: Box, text: Mask) -> bool:
    """Whether there is running text on a side of the mark, and above or below it."""
    reach, line = px(REACH), 3 * px(HALF_LINE)
    wide = box._replace(left=box.left - reach, right=box.right + reach)
    sides = wide._replace(right=box.left), wide._replace(left=box.right)
    ends = (
        wide._replace(top=box.top - line, bottom=box.top),
        wide._replace(top=box.bottom, bottom=box.bottom + line),
    )
    return all(
        any(np.count_nonzero(text[window(part)]) > LEAST_TEXT * part.area for part in parts)
        for parts in (sides, ends)
    )


def _levelled(rows: np.ndarray, offsets: np.ndarray, slope: float, height: int) -> Ints:
    return np.asarray((rows - slope * offsets).round().clip(0, height - 1), np.int32)


def _valleys(own: np.ndarray, beside: np.ndarray) -> list[int]:
    """The rows that lie between two lines, from the ink of a mark and of the text beside it in each row."""
    density, half = own + beside, px(HALF_LINE)
    found: list[int] = []
    for row in (half + np.argsort(density[half:-half], kind="stable")).tolist():
        if VALLEY_DEPTH * density[row] > density.max():
            break
        least = max(px(LEAST_LINE), CLEAR_VALLEY * beside[row])
        is_new = all(beside[min(row, other) : max(row, other)].max() >= least for other in found)
        if is_new and all(
            density[line].max() > VALLEY_DEPTH * density[row] and beside[line].max() >= least
            for line in (slice(max(row - 2 * half, 0), row), slice(row + 1, row + 2 * half))
        ):
            found.append(row)
    return found
