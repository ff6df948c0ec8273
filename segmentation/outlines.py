"""Fills in outlined letters, whose thin strokes would pass for rules and drawings."""

from __future__ import annotations

from itertools import compress

import cv2
import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.model import Box
from dia.segmentation.raster import Components, bytes_of, dilated, px, window

# Lengths are in heights of the letter, unless another unit is given.
LOWEST, TALLEST = 2.2, 26
"""Text heights. Lower outlines pass for letters as they are, and taller ones are frames."""
MOST_FILL = 0.6
"""The share of its box that an outline inks."""
LEAST_CROSSINGS = 1.7
LEAST_HOLLOW = 0.4
"""The area within an outline, over that of its ink."""
HOLLOW_HEIGHT = 0.6
"""The hollow runs through the whole letter. The counter of a B or an e is lower."""
THICKEST_OUTLINE = 0.1
LEAST_HUGGING = 0.9
"""The share of the ink that lies so near the hollow. The stem of a P does not."""
THICKEST_STROKE = 0.25
"""Half the hollow's width. The inside of a ring or a frame is wider."""
MOST_COUNTERS = 4
"""Marks within the outline, for each square of its height. A frame holds more: its type."""
CONVEX = 0.85
"""The share of its hull that a shape fills. A row of convex shapes may be boxes, or plain noughts."""
WIDEST_GAP = 1.5
LEAST_LEVEL = 0.55
"""The share of the taller letter's height that two neighbours have in common."""
SHORTEST_WORD = 1.5


def outlined_letters(ink: Mask, pieces: Components) -> list[tuple[Box, Mask]]:
    """Each outlined letter that stands in a word: its box, and its shape when filled."""
    boxes = pieces.boxes
    possible = (boxes.height > px(LOWEST)) & (boxes.height < px(TALLEST))
    possible &= pieces.area < MOST_FILL * boxes.width * boxes.height
    letters, is_sure = [], []
    # Down most of its height, a row of pixels meets the outline on both sides of a stroke.
    possible &= pieces.run_counts > LEAST_CROSSINGS * boxes.height
    for index in np.flatnonzero(possible):
        box = boxes.box(index)
        if filled := _filled(pieces.piece(index), ink[window(box)]):
            letters.append((box, filled[0]))
            is_sure.append(filled[1])
    found = Boxes.of([box for box, _ in letters])
    sure, chosen = np.array(is_sure, bool), np.zeros(len(letters), bool)
    for box, shape in compress(letters, is_sure):
        word = found.overlap_y(box) > LEAST_LEVEL * np.maximum(found.height, box.height)
        word &= found.overlap_x(box) > -WIDEST_GAP * box.height
        if found.width[word & sure].sum() > SHORTEST_WORD * box.height and _is_concave(shape):
            chosen |= word
    return [letter for letter, is_chosen in zip(letters, chosen, strict=True) if is_chosen]


def _solid(mask: Mask) -> tuple[Mask, int]:
    """The mask without its holes, and the number of its pieces."""
    outlines, _ = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    return bytes_of(cv2.drawContours(np.zeros_like(mask), outlines, -1, (1,), cv2.FILLED)), len(outlines)


def _filled(piece: Mask, ink: Mask) -> tuple[Mask, bool] | None:
    """The letter that the piece may be the outline of, and whether it is one beyond doubt."""
    height, width = piece.shape
    within = _solid(piece)[0] - piece
    if np.count_nonzero(within) < LEAST_HOLLOW * np.count_nonzero(piece):
        return None
    counters, count = _solid(ink & within)
    hollow = within & (1 - counters)
    is_wide = cv2.distanceTransform(hollow, cv2.DIST_L2, 3).max() > THICKEST_STROKE * height
    if is_wide or count > MOST_COUNTERS * max(1, width / height):
        return None
    parts, _ = cv2.findContours(hollow, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    reach = 2 * max(3, round(THICKEST_OUTLINE * height))
    is_letter = max(
        (cv2.boundingRect(part)[3] for part in parts), default=0
    ) > HOLLOW_HEIGHT * height and np.count_nonzero(
        piece & dilated(hollow, reach, reach)
    ) > LEAST_HUGGING * np.count_nonzero(piece)
    return piece | hollow, bool(is_letter)


def _is_concave(shape: Mask) -> bool:
    outline = max(cv2.findContours(shape, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0], key=len)
    return cv2.contourArea(outline) < CONVEX * cv2.contourArea(cv2.convexHull(outline))
