"""Finds light type on dark or tinted panels."""

from __future__ import annotations

from itertools import compress

import cv2
import numpy as np

from dia.geometry.boxes import Mask
from dia.model import Box
from dia.segmentation.binarization import Binarized
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.fragments import absorb_fragments
from dia.segmentation.gaps import join_wide_gaps, part_unlike
from dia.segmentation.letter_spacing import join_spaced_letters
from dia.segmentation.lines import find_rows
from dia.segmentation.marks import Marks
from dia.segmentation.raster import Components, Grey, eroded, px, window
from dia.segmentation.rows import LARGE_TYPE, Row

LEAST_FILL = 0.45
"""The share of its box that a panel darkens."""
LEAST_SURROUND = 0.75
"""The share of a thin band above and below light type that is dark."""
HEAVIEST_STROKE = 0.38
"""In type sizes. Heavier marks are windows or counters, not letters."""
NARROWEST_PANEL = 3.5
"""Text heights. A narrower dark area has no room for a word."""
LOWEST_PANEL = 1.4
"""Text heights. A lower one has no room for a line with dark above and below."""
LARGE_PANEL = 12
"""Text heights. More dark than a square of this side may be a panel, whatever its shape."""
TALLEST_LETTER = 20
"""Text heights. A taller hole is the inside of a frame."""
WIDEST_LETTER = 6
"""Width over height. A wider hole is a slot or a light rule."""
STROKE_REACH = 0.7
"""Text heights. The panel's darkness is taken in a window this wide, which spans a thin stroke."""
HALF_PAPER = 118
"""Grey levels: a little under half of white, so the cut lies a little nearer the panel than the paper."""
SURROUND_BAND = 0.14
"""Type sizes. The bands above and below a row are thin, so as to fit within a tight panel."""
LEAST_REGULARITY = 0.6
"""The share of a row that stands on its baseline. Highlights in a picture do not line up."""
RECTANGULAR = 0.85
"""The share of its box that such a panel's outline holds."""
PLAIN = 20
"""Grey levels by which a plain ground varies."""
FEWEST_ON_PLAIN, SHORTEST_ON_PLAIN, LEAST_ON_PLAIN = 3, 2, 0.4
"""On such a ground, the least marks, width in type sizes and regularity of a row of type."""
NEXT_LINE_REACH = 1.2
"""Type sizes. A doubtful row this near a certain one may be its next line or word."""
SMALLEST_ALIKE = 0.7
"""A ratio of sizes. A smaller row is not of the certain row's type."""
LARGEST_ALIKE = 1.3
"""The same for a larger row."""


def find_reversed_rows(binary: Binarized, border: Mask, walls: Mask) -> list[Row]:
    """Lines made of the light holes in dark areas."""
    # Column rules would tie the page's frames into one vast panel.
    areas = Components(Bitmap.of(binary.faint) & ~Bitmap.of(border | walls))
    boxes = areas.boxes
    is_panel = (boxes.width > px(NARROWEST_PANEL)) & (boxes.height > px(LOWEST_PANEL))
    is_panel &= (areas.area > LEAST_FILL * boxes.width * boxes.height) | (areas.area > px(LARGE_PANEL) ** 2)
    if not is_panel.any():
        return []
    holes = np.zeros_like(binary.ink)
    for index in np.flatnonzero(is_panel):
        place = window(boxes.box(index))
        holes[place] |= _holes(binary.grey[place], binary.faint[place], areas.piece(index))
    marks = Marks.of(Components(holes), holes)
    # Halftone has countless small holes, and the inside of a frame is one huge one.
    marks = marks[
        ~marks.is_speck
        & (marks.boxes.height < px(TALLEST_LETTER))
        & (marks.boxes.width < WIDEST_LETTER * marks.boxes.height)
    ]
    rows, gutters = find_rows(marks, walls, np.zeros_like(walls))
    rows = [row for row in rows if len(row.marks) > 1 or row.size > px(LARGE_TYPE)]
    rows = join_spaced_letters(part_unlike([r for r in rows if _has_dark_surround(r, binary.faint)]), walls)
    is_sure = [_is_type(row, binary.grey) for row in rows]
    sure = list(compress(rows, is_sure))
    rows = [row for row, ok in zip(rows, is_sure, strict=True) if ok or any(_belongs(row, s) for s in sure)]
    rows = absorb_fragments(join_wide_gaps(rows, gutters, walls))
    return [row for row in rows if len(row.marks) > 1]


def _holes(grey: Grey, dark: Mask, panel: Mask) -> Mask:
    outlines, _ = cv2.findContours(panel, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    # A letter that reaches the edge of a rectangular panel makes a notch, and not a hole.
    if cv2.contourArea(outlines[0]) > RECTANGULAR * panel.size:
        outlines = [cv2.convexHull(outlines[0])]
    inside = np.zeros_like(panel)
    cv2.drawContours(inside, outlines, -1, (1,), cv2.FILLED)
    # Thin light strokes are greyer than the paper, so the page's threshold would break them.
    halfway = eroded(grey, px(STROKE_REACH), px(STROKE_REACH)) // 2 + HALF_PAPER
    # The soft rim of the panel is light too, but no letter.
    return np.asarray(eroded(inside, 5, 5) & ((grey > halfway) | (dark == 0)))


def _has_dark_surround(row: Row, dark: Mask) -> bool:
    """The gaps in heavy black letters that have run together have paper just above and below."""
    above, below, under_baseline = (
        int(np.count_nonzero(dark[window(band)])) > LEAST_SURROUND * band.area for band in _bands(row)
    )
    # Descenders may reach the panel's edge.
    return above and (below or (under_baseline and row.is_type))


def _bands(row: Row) -> list[Box]:
    """Thin bands above the row, below it, and below its baseline."""
    box, margin = row.box, max(3, round(SURROUND_BAND * row.size))
    tops = box.top - margin, box.bottom, round(max(row.baseline)) + 1
    return [box._replace(top=top, bottom=top + margin) for top in tops]


def _is_type(row: Row, grey: Grey) -> bool:
    if len(row.marks) < FEWEST_ON_PLAIN or row.weight >= HEAVIEST_STROKE * row.size or row.is_dots:
        return False
    if row.is_type and row.regularity > LEAST_REGULARITY:
        return True
    # Descenders may hide the baseline of a short line. But no highlight lies on so plain a ground.
    is_word = row.size >= px(1) and row.box.width > SHORTEST_ON_PLAIN * row.size and row.coverage > 0.5
    if not is_word or row.regularity < LEAST_ON_PLAIN:
        return False
    ground = np.concatenate([grey[window(band)].ravel() for band in _bands(row)[:2]])
    return bool(np.ptp(np.percentile(ground, (10, 90))) < PLAIN)


def _belongs(row: Row, sure: Row) -> bool:
    """A short line next to a certain one of its size."""
    return (
        sure.box.grown(round(NEXT_LINE_REACH * sure.size)).shared_area(row.box) > 0
        and SMALLEST_ALIKE < row.size / sure.size < LARGEST_ALIKE
    )
