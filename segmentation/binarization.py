"""Binarizes a scan: upright, at the working scale, evenly lit, and parted into ink and paper."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from dia.geometry.boxes import Mask
from dia.geometry.upright import Turn
from dia.model import Box
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.outlines import outlined_letters
from dia.segmentation.raster import (
    UNIT,
    Components,
    Grey,
    bytes_of,
    closed,
    dilated,
    eroded,
    px,
    resized,
    window,
)
from dia.segmentation.tints import clear_tints

MOST_WORKING_PIXELS = 36_000_000
"""Pixels. Bounds time and memory where noise is taken for tiny type."""
COARSE = 4
"""Light changes slowly, so it is measured on a copy this many times smaller."""
WIDEST_STROKE = 9
"""Text heights. Anything darker than its surroundings and narrower than this is print, not shade."""
DARKEST_PAPER = 0.62
"""Shade is evened out down to this share of the paper nearby. Darker still is a picture or a panel."""
PALEST_TINT = 0.93
"""A share of the paper nearby. A broad tone darker than this is a tint, and may be part of a picture."""
LEAST_CONTRAST = 12
"""Grey levels below the paper. Less than this is grain or show-through, even on a page with no other ink."""
INK_DEPTH = 0.47
"""Ink begins this share of the way from the paper towards the darkest print nearby."""
DARKEST_ON_PAGE = 0.3
"""A share of the page's light paper. Darker areas are not evened out, however wide they are."""
GRAIN_MARGIN = 3
"""Ink is at least this many times as deep as the paper's grain, so that noisy paper stays blank."""
SHOW_THROUGH = 0.13
"""A share of the depth of the page's darkest print. Anything paler is not ink."""
DEPTH_REACH = 1.5
"""Text heights. The depth of print is taken in a window this wide, which holds a whole letter."""
PALEST_PRINT = 0.45
"""A share of the usual depth. Paler marks do not lower the threshold round them."""
DEPTH_SPAN = 5
"""Text heights. Depth is averaged over this, so that the threshold follows a column and not a letter."""
USUAL_WEIGHT = 0.05
"""The usual depth counts as this share of the window, so that it decides where there is no print."""
DEEPEST_PRINT = 1.3
"""Times the usual depth. A black headline or picture must not wash out the small type beside it."""
FAINT_CONTRAST = 0.8
"""A share of the least depth of ink. Faint marks may be a little paler, but must clear the grain."""
CLEARED_INK, CLEARED_FAINT = 120, 165
"""Grey levels. The type on a cleared panel runs from black to white, so fixed thresholds serve."""
PANEL_MARGIN = 0.25
"""Text heights. Clearing a panel reaches this far beyond its box."""
BLANK = 252
"""Grey levels. Scanned paper is not so white."""
LEAST_TURN = 0.5
"""Degrees. A lesser turn leaves next to no wedges."""
MOST_WEDGES = 0.25
"""A share of the scan. More white than this is the paper itself."""


@dataclass(frozen=True)
class Binarized:
    grey: Grey
    """The page with its light evened out."""
    ink: Mask
    faint: Mask
    """The ink, and marks half as deep: hairline rules and the light parts of pictures."""
    tint: Bitmap
    """Broad light tones, which evening out the light turned white."""
    pieces: Components
    """The connected pieces of the ink."""
    outside: Bitmap
    """The canvas that turning the scan laid bare, and the scan's outermost pixels."""
    panels: list[Box]
    """Tinted panels, whose ground has been cleared."""
    scale: float
    """Working pixels to one upright source pixel."""


def binarize(grey: Grey, turn: Turn, text_height: float, negative: bool) -> Binarized:
    scale = min(UNIT / text_height, (MOST_WORKING_PIXELS / np.prod(turn.upright_size, dtype=float)) ** 0.5)
    small = resized(grey, scale, scale * turn.pixel_aspect)
    even, tint = _evenly_lit(255 - small if negative else small)
    tinted = Bitmap.of(_turned(_enlarged(tint, even), turn, scale, cv2.INTER_NEAREST, fill=0))
    inside = _without_corners(small, turn.angle)
    inside[[0, -1]] = inside[:, [0, -1]] = 0
    even = _turned(even, turn, scale, cv2.INTER_LINEAR, fill=255)
    outside = ~Bitmap.of(_turned(inside, turn, scale, cv2.INTER_NEAREST, fill=0))
    ink, faint = _ink(even)
    panels = clear_tints(even, faint)
    for place in (window(panel.grown(px(PANEL_MARGIN))) for panel in panels):
        ink[place], faint[place] = even[place] < CLEARED_INK, even[place] < CLEARED_FAINT
    pieces = Components(ink)
    letters = outlined_letters(ink, pieces)
    for box, shape in letters:
        ink[window(box)] |= shape
        faint[window(box)] |= shape
        even[window(box)] *= 1 - shape
    if letters:
        pieces = Components(ink)
    return Binarized(even, ink, faint, tinted, pieces, outside, panels, scale)


def _without_corners(grey: Grey, angle: float) -> Mask:
    """The scan, less the white wedges that a program left at its corners when it turned it."""
    inside = np.ones_like(grey)
    corners = [(x, y) for x in (0, grey.shape[1] - 1) for y in (0, len(grey) - 1)]
    if abs((angle + 45) % 90 - 45) < LEAST_TURN or any(grey[y, x] < BLANK for x, y in corners):
        return inside
    blank = (grey >= BLANK).view(np.uint8)
    for corner in corners:
        cv2.floodFill(blank, None, corner, (2,))
    wedges = blank == 2
    return inside if wedges.mean() > MOST_WEDGES else (~wedges).view(np.uint8)


def _turned(image: Grey, turn: Turn, scale: float, interpolation: int, fill: int) -> Grey:
    if turn.angle == 0:
        return image
    width, height = (max(1, round(side * scale)) for side in turn.upright_size)
    centre = np.array([image.shape[1] - 1, image.shape[0] - 1]) / 2
    matrix = cv2.getRotationMatrix2D(tuple(centre), turn.angle, 1)
    matrix[:, 2] += np.array([width - 1, height - 1]) / 2 - centre
    return bytes_of(cv2.warpAffine(image, matrix, (width, height), flags=interpolation, borderValue=(fill,)))


def _evenly_lit(grey: Grey) -> tuple[Grey, Mask]:
    coarse = dilated(bytes_of(cv2.blur(grey, (3, 3))), COARSE, COARSE)[::COARSE, ::COARSE]
    stroke = px(WIDEST_STROKE) // COARSE
    paper = closed(coarse, stroke, stroke)
    nearby = cv2.blur(closed(paper, 8 * stroke, 8 * stroke), (2 * stroke, 2 * stroke))
    floor = np.maximum(DARKEST_PAPER * nearby, DARKEST_ON_PAGE * np.percentile(paper[::4, ::4], 90))
    paper = np.maximum(paper, np.maximum(floor, 1).astype(np.uint8))
    tint = (paper < PALEST_TINT * nearby).view(np.uint8)
    return bytes_of(cv2.divide(grey, _enlarged(paper, grey), scale=255)), tint


def _ink(even: Grey) -> tuple[Mask, Mask]:
    """Thresholds by the depth of the print nearby, so that faint columns and heavy ones both come out."""
    sample = even[::3, ::3]
    parting, _ = cv2.threshold(sample, 0, 1, cv2.THRESH_OTSU)
    paper = float(np.median(sample[sample > parting])) if (sample > parting).any() else 255.0
    grain = float(np.percentile(sample, 97)) - paper
    least = max(
        LEAST_CONTRAST, GRAIN_MARGIN * grain, SHOW_THROUGH * (paper - float(np.percentile(sample, 0.5)))
    )
    darkest = eroded(even, COARSE, COARSE)[::COARSE, ::COARSE]
    reach = px(DEPTH_REACH) // COARSE
    depth = paper - eroded(darkest, reach, reach).astype(np.float32)
    printed = (depth > least).astype(np.float32)
    if not printed.any():
        return np.zeros_like(even), np.zeros_like(even)
    usual = float(np.median(depth[printed > 0]))
    printed = (depth > max(least, PALEST_PRINT * usual)).astype(np.float32)
    span = (px(DEPTH_SPAN) // COARSE,) * 2
    local = (cv2.blur(depth * printed, span) + USUAL_WEIGHT * usual) / (
        cv2.blur(printed, span) + USUAL_WEIGHT
    )
    ink_depth = np.maximum(INK_DEPTH * np.minimum(local, DEEPEST_PRINT * usual), least)

    def deeper_than(depths: np.ndarray) -> Mask:
        return (even < _enlarged(np.clip(paper - depths, 0, 255).astype(np.uint8), even)).view(np.uint8)

    return deeper_than(ink_depth), deeper_than(np.maximum(ink_depth / 2, FAINT_CONTRAST * least))


def _enlarged(coarse: Grey, like: Grey) -> Grey:
    return bytes_of(cv2.resize(coarse, like.shape[::-1], interpolation=cv2.INTER_LINEAR))
