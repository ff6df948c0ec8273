"""Tells cheaply whether a picture has writing in it, so that photographs are spared OCR."""

import cv2
import numpy as np

from dia.inputs.pixels import Pixels

_LOWEST_LETTER = 5
"""Pixels: nothing smaller can be read."""
_EDGE = 30
"""Grey levels from one pixel to the next."""
# Lengths are in letter heights.
_SAME_FOOT = 0.12
_WIDEST_GAP = 0.9
_UNLIKE_HEIGHTS = 1.6
_SHORTEST_CHAIN = 4
_MOST_MARKS = 60_000
# A photograph may have a placard in it; a picture with this many letters was put there to be read.
_MANY_LETTERS = 60
# Shares of the picture's edges. In a busy drawing a few marks line up by chance.
_LEAST_SHARE = 0.1
_WRITING_SHARE = 0.4


def has_lettering(grey: Pixels) -> bool:
    letters, share = _measure(grey)
    return share >= (_LEAST_SHARE if letters >= _MANY_LETTERS else _WRITING_SHARE)


def _measure(grey: Pixels) -> tuple[int, float]:
    """The number of marks that stand in rows as letters do, and their share of the picture's edges."""
    padded = cv2.copyMakeBorder(grey, 2, 2, 2, 2, cv2.BORDER_REPLICATE)
    # A letter's sharp outline is one closed mark, whether the letter is dark or light.
    steps = cv2.morphologyEx(padded, cv2.MORPH_GRADIENT, np.ones((2, 2), np.uint8))
    edges = (steps > _EDGE).view(np.uint8)
    marks = cv2.connectedComponentsWithStats(edges, connectivity=8)[2][1:]
    _, _, width, height, area = marks.T
    letters = marks[
        (height >= _LOWEST_LETTER) & (width < 6 * height) & (height < 12 * width) & (area > 2 * height)
    ]
    chained = _in_chains(letters[:_MOST_MARKS])
    count = np.maximum(1, chained[:, 2] // chained[:, 3]).sum()
    return int(count), float(chained[:, 4].sum() / max(area.sum(), 1))


def _in_chains(marks: np.ndarray) -> np.ndarray:
    """The marks that stand with others of their height, close together on one baseline."""
    marks = marks[np.argsort(marks[:, 1] + marks[:, 3], kind="stable")]
    left, top, width, height, _ = marks.T
    foot = top + height
    slack = _SAME_FOOT * height + 1
    firsts, lasts = np.searchsorted(foot, foot - slack), np.searchsorted(foot, foot + slack, side="right")
    chain = list(range(len(marks)))
    for index in np.argsort(left, kind="stable").tolist():
        near = slice(firsts[index], lasts[index])
        gap, tall = left[index] - left[near] - width[near], height[index]
        is_alike = (height[near] < _UNLIKE_HEIGHTS * tall) & (tall < _UNLIKE_HEIGHTS * height[near])
        before = np.flatnonzero(
            is_alike & (gap > -0.2 * tall) & (gap < _WIDEST_GAP * tall) & (left[near] < left[index])
        )
        if len(before):
            chain[index] = chain[firsts[index] + before[gap[before].argmin()]]
    return np.asarray(marks[np.bincount(chain, minlength=1)[chain] >= _SHORTEST_CHAIN]) if chain else marks
