"""Finds the rules that are too thick, curled or wavy to be straight thin runs, by their even section."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Flags, Ints, Mask
from dia.segmentation.raster import Components, px

# Lengths are in text heights, unless another unit is given.
SHORTEST_ACROSS, SHORTEST_DOWN = 4, 9
"""Longer than a dash, and than the stem of most headlines' letters."""
THICKEST = 2.2
"""Anything thicker is a panel."""
ASPECT_ACROSS, ASPECT_DOWN = 5, 14
"""Length over thickness. A large I has up to 11."""
MOST_CURL = 0.08
"""How far a rule strays sideways, as a share of its length."""
FURTHEST_STRAY = 3
"""A piece that strays further turns a corner, as the edge of a film does."""
MOST_ROUGHNESS = 0.5
"""Working pixels by which the ink changes from one section to the next. Even a blotted word has more."""


def heavy_rules(pieces: Components) -> tuple[Flags, Flags]:
    """Which pieces are horizontal rules, and which vertical."""
    width, height = pieces.boxes.width, pieces.boxes.height
    across = (width > px(SHORTEST_ACROSS)) & (height < px(THICKEST) + _stray(width))
    down = (height > px(SHORTEST_DOWN)) & (width < px(THICKEST) + _stray(height))
    for index in np.flatnonzero(across):
        across[index] = _is_even(pieces.piece(index), ASPECT_ACROSS)
    for index in np.flatnonzero(down):
        down[index] = _is_even(pieces.piece(index).T, ASPECT_DOWN)
    return across, down


def _stray(length: Ints) -> np.ndarray:
    return np.asarray(np.minimum(MOST_CURL * length, px(FURTHEST_STRAY)))


def _is_even(piece: Mask, least_aspect: float) -> bool:
    height, length = piece.shape
    if np.abs(np.diff(piece.sum(axis=0, dtype=np.int32))).mean() > MOST_ROUGHNESS:
        return False
    thickness = np.median(height - piece[::-1].argmax(axis=0) - piece.argmax(axis=0))
    return bool(thickness <= px(THICKEST) and length > least_aspect * thickness)
