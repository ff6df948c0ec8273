"""Redraws a line as plain type: solid letters, set close, on clean paper."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from dia.model import Box
from dia.ocr.cropping import Grey, Scan

SIZE = 60
"""Pixels of type size: enough to keep a thin outline closed."""
LONGEST_SIDE = 8000
"""Pixels. Bounds the memory that one line can take."""
# Lengths are in type sizes.
MARGIN = 0.15
LEAST_HOLLOW = 0.5
"""The area within the outlines, over that of the ink. The counters of plain type have less."""
LEAST_TRACKING = 0.2
"""Letters that mostly stand further apart are letter-spaced."""
WIDEST_LETTER = 1.4
FEWEST_GAPS = 3
WORD_SPACE = 0.22
"""A space between words is wider than one between letters by this, and by WORD_STRETCH times."""
WORD_STRETCH = 1.3
LETTER_GAP, WORD_GAP = 0.09, 0.6
"""The gaps that the letters are set with anew."""
SCREEN_BLUR = 0.035
"""Evens out the dots of a tint, and leaves the strokes."""
MOST_SPECKS = 6
"""Marks for each square of the type size. More are the dots of a screen."""
TALLEST_DOT = 0.5
OWN_STOP = 0.2
"""A dot this near a letter is its full stop or decimal point."""
FEWEST_DOTS = 4
"""An ellipsis has three."""


@dataclass(frozen=True)
class Retouched:
    image: Grey
    page_x: NDArray[np.float64]
    """Where each of the image's columns lies on the page."""


def retouched(scan: Scan, box: Box, size: float, is_reversed: bool) -> list[Retouched]:
    """The line redrawn in each way that its look suggests; in none if it looks plain."""
    grey, page_x = _enlarged(scan, box, size, is_reversed)
    ink = _ink(grey)
    inks = [ink]
    if cv2.connectedComponents(ink)[0] > MOST_SPECKS * ink.size / SIZE**2:
        inks.append(_ink(np.asarray(cv2.GaussianBlur(grey, (0, 0), SCREEN_BLUR * SIZE), np.uint8)))
    if (hollow := _hollows(ink)).sum() > LEAST_HOLLOW * ink.sum():
        inks.append(hollow)
    plain, *others = (Retouched(255 - 255 * each, page_x) for each in inks)
    return [*others, *filter(None, map(_closed_up, [plain, *others]))]


def without_leaders(scan: Scan, box: Box, size: float, is_reversed: bool) -> Retouched | None:
    """The line with its dot leaders painted out, if it has any."""
    grey, page_x = _enlarged(scan, box, size, is_reversed)
    left, _, width, height = cv2.connectedComponentsWithStats(_ink(grey))[2][1:, :4].T
    is_lettered = np.zeros(grey.shape[1], bool)
    for start, length in zip(
        left[height > TALLEST_DOT * SIZE], width[height > TALLEST_DOT * SIZE], strict=True
    ):
        is_lettered[max(start - round(OWN_STOP * SIZE), 0) : start + length + round(OWN_STOP * SIZE)] = True
    gaps = np.flatnonzero(np.diff(~is_lettered, prepend=False, append=False)).reshape(-1, 2)
    has_leader = False
    for start, end in gaps:
        inside = (left >= start) & (left + width <= end)
        if inside.sum() >= FEWEST_DOTS:
            grey[:, max(left[inside].min() - 2, 0) : (left + width)[inside].max() + 2] = np.median(grey)
            has_leader = True
    return Retouched(grey, page_x) if has_leader else None


def _enlarged(scan: Scan, box: Box, size: float, is_reversed: bool) -> tuple[Grey, NDArray[np.float64]]:
    around = box.grown(round(MARGIN * size))
    scale = min(SIZE / size, LONGEST_SIDE / max(around.width, around.height, 1))
    grey = scan.cut(around, scale, scale)
    return 255 - grey if is_reversed != scan.negative else grey, around.left + np.arange(
        grey.shape[1]
    ) / scale


def _ink(grey: Grey) -> Grey:
    # The margin may reach past a panel's edge, so the line's own box sets the threshold.
    margin = min(round(MARGIN * SIZE) - 2, (min(grey.shape) - 1) // 2)
    inner = grey[margin : len(grey) - margin, margin : grey.shape[1] - margin]
    threshold, _ = cv2.threshold(inner, 0, 1, cv2.THRESH_OTSU)
    return np.pad((inner <= threshold).view(np.uint8), margin)


def _hollows(ink: Grey) -> Grey:
    """What outlines enclose, less the counters that further outlines enclose within that."""
    outlines, tree = cv2.findContours(ink, cv2.RETR_TREE, cv2.CHAIN_APPROX_SIMPLE)
    hollow = np.zeros_like(ink)
    parents = [] if tree is None else tree[0, :, 3].tolist()

    def depth(index: int) -> int:
        return 0 if parents[index] < 0 else depth(parents[index]) + 1

    depths = [depth(index) for index in range(len(outlines))]
    for level, value in (1, 1), (2, 0):
        for outline in (outline for outline, each in zip(outlines, depths, strict=True) if each == level):
            cv2.drawContours(hollow, [outline], 0, (value,), cv2.FILLED)
    return hollow


def _closed_up(line: Retouched) -> Retouched | None:
    """The line without its letter spacing, if it has any."""
    is_inked = (line.image == 0).sum(axis=0) > 1
    starts, ends = np.flatnonzero(np.diff(is_inked, prepend=False, append=False)).reshape(-1, 2).T
    gaps = starts[1:] - ends[:-1]
    if len(gaps) < FEWEST_GAPS or np.median(ends - starts) > WIDEST_LETTER * SIZE:
        return None
    if (tracking := np.median(gaps)) < LEAST_TRACKING * SIZE:
        return None
    is_space = gaps > max(tracking + WORD_SPACE * SIZE, WORD_STRETCH * tracking)
    keep = np.ones(len(is_inked), bool)
    for start, end, space in zip(ends[:-1], starts[1:], is_space, strict=True):
        keep[start + round((WORD_GAP if space else LETTER_GAP) * SIZE) : end] = False
    return Retouched(line.image[:, keep], line.page_x[keep])
