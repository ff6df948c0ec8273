"""Finds light type on dark panels."""

from __future__ import annotations

import cv2
import numpy as np

from dia.model import Box
from segmentation.cleanup import Sheet
from segmentation.lines import find_rows
from segmentation.marks import Marks
from segmentation.raster import Components, Flags, Mask, px, window
from segmentation.rows import Row

LEAST_SURROUND = 0.8
LEAST_FILL = 0.42
"""The share of its box that a panel darkens."""


def find_reversed_rows(sheet: Sheet, pieces: Components, candidates: Flags, walls: Mask) -> list[Row]:
    """Lines made of the light holes in dark pieces."""
    boxes = pieces.boxes
    is_panel = (boxes.width > px(3.5)) & (boxes.height > px(1.3))
    is_panel &= candidates & (pieces.area > LEAST_FILL * boxes.width * boxes.height)
    holes = np.zeros_like(sheet.ink)
    for index in np.flatnonzero(is_panel):
        box = boxes.box(index)
        holes[window(box)] |= _holes(sheet.grey[window(box)], pieces.piece(index))
    if not holes.any():
        return []
    marks = Marks.of(Components(holes), holes)
    rows, _ = find_rows(marks[~marks.is_speck], walls, np.zeros_like(walls))
    rows = [row for row in rows if len(row.marks) > 1 and _has_dark_surround(row, sheet.ink)]
    sure = [row for row in rows if _is_type(row)]
    return sure + [row for row in rows if not _is_type(row) and any(_belongs(row, other) for other in sure)]


def _has_dark_surround(row: Row, dark: Mask) -> bool:
    """The gaps in heavy black letters that have run together have paper just above and below."""
    box, margin = row.box, max(3, round(0.16 * row.size))
    above, below = (
        box._replace(top=box.top - margin, bottom=box.top),
        box._replace(top=box.bottom, bottom=box.bottom + margin),
    )
    return all(dark[window(band)].sum() > LEAST_SURROUND * band.area for band in (above, below))


def _holes(grey: np.ndarray, panel: Mask) -> Mask:
    outlines, _ = cv2.findContours(panel, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    inside = np.zeros_like(panel)
    cv2.drawContours(inside, outlines, -1, (1,), cv2.FILLED)
    # Thin light strokes are greyer than the paper, so the page's threshold would break them.
    parting, _ = cv2.threshold(grey[inside > 0], 0, 1, cv2.THRESH_OTSU)
    return np.asarray(inside & ((grey > parting) | (panel == 0)))


def _is_type(row: Row) -> bool:
    """Light letters fill their line, unlike the counters of heavy black ones or glints in a picture."""
    is_stroked = row.weight < 0.36 * row.size and row.size >= px(0.65)
    return row.is_type and is_stroked and row.regularity > 0.6


def _belongs(row: Row, sure: Row) -> bool:
    """A short line next to a certain one of its size."""
    reach: Box = sure.box.grown(round(1.2 * sure.size))
    return reach.shared_area(row.box) > 0 and 0.7 < row.size / sure.size < 1.3
