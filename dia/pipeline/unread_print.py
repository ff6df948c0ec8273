"""Checks a page's text against its pixels, by other means than those that found the text."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from dia.inputs.pdf.lettering import count_letters
from dia.inputs.pixels import Pixels
from dia.model import Line, Page, Role
from dia.segmentation.raster import resized, window

MOSTLY_UNREAD = (
    "most of the page's print gave no text; dia view shows what was read; "
    "try --ocr always on a PDF, or a better scan"
)
_UNREAD_TIMES = 2
"""Letters left over for each one that was read."""
_FEWEST_UNREAD = 300
"""Letters. A map or a poster may have this many."""
_COVERED = 0.2
"""A share of the page. Lines fill three fifths of one at most, so with this much no more can be missing."""
_PIXELS = 5_000_000
"""Enough for the letters of a broadsheet to stand apart."""


def unread_print_warning(page: Page, pixels: Callable[[], Pixels]) -> str | None:
    """`pixels` gives the source image. It is called only for a page with little text."""
    # A watermark's box may cover the page.
    blocks = [block for block in page.blocks if block.role is not Role.FURNITURE]
    lines = [line for block in blocks for line in block.lines if line.text]
    if sum(line.box.area for line in lines) >= _COVERED * page.width * page.height:
        return None
    read = sum(len(line.text) - line.text.count(" ") for line in lines)
    unread = count_letters(_upright(_without(lines, page, pixels()), page.angle))
    return MOSTLY_UNREAD if unread >= max(_FEWEST_UNREAD, _UNREAD_TIMES * read) else None


def _without(lines: list[Line], page: Page, grey: Pixels) -> Pixels:
    scale = min(1.0, (_PIXELS / (grey.size * page.pixel_aspect)) ** 0.5)
    small = resized(grey, scale, scale).copy()
    paper = np.median(small[::8, ::8])
    for line in lines:
        small[window(line.box.scaled(small.shape[1] / page.width).grown(1))] = paper
    return resized(small, 1, page.pixel_aspect)


def _upright(grey: Pixels, angle: float) -> Pixels:
    """A few degrees do not part letters from their neighbours."""
    return np.ascontiguousarray(np.rot90(grey, round(angle / 90)))
