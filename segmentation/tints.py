"""Clears the ground of tinted panels, flat or screened, so that the type on them stands alone."""

from __future__ import annotations

import cv2
import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.model import Box
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.raster import Components, Grey, bytes_of, eroded, px, window

# Lengths are in text heights, unless another unit is given.
DOT_GAP = 0.4
"""Gaps this narrow are closed, so that the dots of a screen make one area."""
STEP = 3
"""Working pixels. Panels are looked for on a grid this coarse."""
NARROWEST, LOWEST = 6, 2.2
"""A smaller panel has no room for a word with tint all round it."""
LEAST_FILL = 0.5
"""The share of its box that a panel covers. Light type takes up the rest."""
RIM = (4, 7)
"""Working pixels from a panel's edge: a band inside its frame, and outside its type."""
BLURS = (0, 0.8, 1.2, 1.7, 2.4, 3.2)
"""Working pixels. The least of these that evens out the screen is used, to keep small type sharp."""
HEIGHT_A_BLUR = 8
"""A panel must be taller by this many blurs, and wider too: so much blur evens out a few words of text."""
EVEN = 12
"""Grey levels by which an even ground varies."""
EVEN_SHARE, EVEN_SIDE = 0.8, 0.5
"""The share of the rim, and of each of its sides, that must be so even. Type may reach into it."""
LEAST_GROUND = 0.4
"""The same share of the whole panel. A photograph has less of any one tone."""
DARKEST, PALEST = 60, 235
"""Grey levels. A darker ground is black already, and a paler one is paper."""
LEAST_TYPE = 0.02
"""The share of a panel that its type covers."""
THICKEST_STROKE = 2.5
MOST_THICK = 0.03
"""The share of the print on a panel that may be thicker than that. With more it is a picture."""


def clear_tints(grey: Grey, faint: Mask) -> list[Box]:
    """Turns each panel's ground white under dark type and black under light, in place. Returns the panels."""
    gap = px(DOT_GAP)
    toned = Bitmap.of(faint).closed(gap, gap).opened(gap, gap).mask()
    areas = Components(np.ascontiguousarray(toned[::STEP, ::STEP]))
    boxes = Boxes(areas.boxes.sides * STEP)
    possible = (boxes.width > px(NARROWEST)) & (boxes.height > px(LOWEST))
    possible &= areas.area * STEP**2 > LEAST_FILL * boxes.width * boxes.height
    panels = []
    for box in (box.clipped(*grey.shape[::-1]) for box in boxes[possible].each()):
        if (cleared := _cleared(grey[window(box)])) is not None:
            # The grid may have missed the panel's outermost pixels.
            grey[window(box.grown(STEP))] = cleared[0, 0]
            grey[window(box)] = cleared
            panels.append(box)
    return panels


def _cleared(panel: Grey) -> Grey | None:
    if not (found := _ground(panel)):
        return None
    smooth, ground = found
    inner = smooth[RIM[0] : -RIM[0], RIM[0] : -RIM[0]]
    dark, light = inner < 0.6 * ground, inner > (ground + 255) / 2 + EVEN / 2
    is_light = light.sum() > dark.sum()
    printed = (light if is_light else dark).view(np.uint8)
    if printed.mean() < LEAST_TYPE or (np.abs(inner - ground) <= EVEN).mean() < LEAST_GROUND:
        return None
    # The white between lines of heavy text runs out at the sides. Light type stands clear of them.
    if is_light and max(light[:, 0].mean(), light[:, -1].mean()) > LEAST_TYPE:
        return None
    if eroded(printed, px(THICKEST_STROKE), px(THICKEST_STROKE)).sum() > MOST_THICK * printed.sum():
        return None
    black, white = (ground + EVEN, 255) if is_light else (np.percentile(inner[dark], 3), ground - EVEN)
    levels = ((np.arange(256) - black) * 255 / max(white - black, 1)).clip(0, 255).astype(np.uint8)
    return np.pad(levels[inner], RIM[0], constant_values=0 if is_light else 255)


def _ground(panel: Grey) -> tuple[Grey, float] | None:
    """The panel with its screen evened out, and the tone of its rim, if that is even and a tint."""
    outer, inner = RIM
    # Only the edges are blurred until a panel is found: most of these areas are photographs or heavy text.
    sides = [side[: 2 * inner] for side in (panel, panel[::-1], panel.T, panel.T[::-1])]
    edges, corners = np.hstack(sides), np.cumsum([side.shape[1] for side in sides[:-1]])
    for blur in BLURS:
        if len(panel) < px(LOWEST) + HEIGHT_A_BLUR * blur or panel.shape[1] < px(NARROWEST) * max(blur, 1):
            break
        rim = _blurred(edges, blur)[outer:inner]
        ground = float(np.median(rim))
        is_even = np.abs(rim - ground) <= EVEN
        if is_even.mean() > EVEN_SHARE and min(map(np.mean, np.hsplit(is_even, corners))) > EVEN_SIDE:
            return (_blurred(panel, blur), ground) if DARKEST < ground < PALEST else None
    return None


def _blurred(image: Grey, blur: float) -> Grey:
    return bytes_of(cv2.GaussianBlur(image, (0, 0), blur)) if blur else image
