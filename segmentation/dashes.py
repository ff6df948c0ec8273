"""Finds end dashes and ornamental borders in the ink that neither type, pictures nor plain rules took."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.model import Box
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.raster import Components, px, window

# Lengths are in text heights, unless another unit is given.
WIDEST_GAP = 1.1
"""The dots, diamonds or links of one dash or border lie this close."""
SHORTEST_DASH = 2
THICKEST_DASH = 1.2
SHORTEST_BORDER = 12
"""A chain this long is a rule wherever it lies. A shorter one must be centred in its column."""
THICKEST_BORDER = 2.2
LEAST_INKED = 0.5
"""The share of its length that a chain inks. Specks that line up by chance ink less."""
COLUMN_REACH = 4
"""How far up and down from a dash its column's lines are looked for."""
OFF_CENTRE = 1.5
CLEARANCE = 2
"""A line this near, and level, owns the ink: it is a faint word or a dash of the text."""


def find_dashes(ink: Mask, taken: Mask, lines: Boxes) -> tuple[list[Box], list[Box]]:
    """The horizontal dashes and borders, and the vertical borders."""
    spare = Bitmap.of(ink) & ~Bitmap.of(taken | lines.painted(ink.shape)).dilated(5, 5)
    level = spare.dilated(1, 3).closed(px(WIDEST_GAP), 1).opened(px(SHORTEST_DASH), 1)
    upright = spare.dilated(3, 1).closed(1, px(WIDEST_GAP)).opened(1, px(SHORTEST_BORDER))
    across = [
        box
        for box in Components(level).boxes.each()
        if (_is_border(box.width, box.height) or _is_dash(box, lines))
        and ink[window(box)].any(axis=0).mean() > LEAST_INKED
        and not _is_in_line(box, lines)
    ]
    down = [
        box
        for box in Components(upright).boxes.each()
        if _is_border(box.height, box.width) and ink[window(box)].any(axis=1).mean() > LEAST_INKED
    ]
    return across, down


def _is_border(length: int, thickness: int) -> bool:
    return length >= px(SHORTEST_BORDER) and thickness <= px(THICKEST_BORDER)


def _is_dash(box: Box, lines: Boxes) -> bool:
    if box.height > px(THICKEST_DASH):
        return False
    near = lines[(lines.overlap_x(box) > 0) & (lines.overlap_y(box) > -px(COLUMN_REACH))]
    return bool(((np.abs(near.x - box.centre[0]) < px(OFF_CENTRE)) & (near.width > box.width)).any())


def _is_in_line(box: Box, lines: Boxes) -> bool:
    is_level = (lines.top <= box.centre[1]) & (box.centre[1] <= lines.bottom)
    # The lines of the next column may be near the ends of a rule that crosses its own.
    reach = px(CLEARANCE) if box.width < px(SHORTEST_BORDER) else 0
    return bool((is_level & (lines.overlap_x(box) > -reach)).any())
