"""Printed rules, and the frames that they make. Lengths are in body line pitches."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.model.box import Box
from dia.trees import Array

# Only the longest rules count on a page that has more, such as one of tables. This bounds the time.
_MOST_RULES = 400
# Corners may be rounded, or worn away, for this many pitches.
_CORNER = 1.5
# A frame's side may be broken, but this share of it must be there.
_LEAST_SIDE = 0.7
_SMALLEST_FRAME = 2.0


class Ruling:
    """`across` and `down` hold rows of (start, end, place): a rule's ends, and where its middle line lies."""

    def __init__(self, rules: Sequence[Box], pitch: float) -> None:
        longest = sorted(rules, key=lambda rule: (-max(rule.width, rule.height), rule))[:_MOST_RULES]
        across = [(rule.left, rule.right, rule.centre[1]) for rule in longest if rule.width >= rule.height]
        down = [(rule.top, rule.bottom, rule.centre[0]) for rule in longest if rule.width < rule.height]
        self.across = np.array(across, float).reshape(-1, 3) / pitch
        self.down = np.array(down, float).reshape(-1, 3) / pitch
        self.thickness = (
            np.array([rule.height for rule in longest if rule.width >= rule.height], float) / pitch
        )
        """Of each rule across."""
        self.known = bool(rules)
        """A page with no rules at all most likely comes from a source that does not record them."""

    def frames(self) -> Array:
        """Rows of (left, top, right, bottom), smallest first."""
        found = []
        for left, right, top in self.across:
            starts, ends, places = self.across.T
            alike = (abs(starts - left) < _CORNER) & (abs(ends - right) < _CORNER)
            bottoms = places[alike & (places > top + _SMALLEST_FRAME)]
            if right - left > _SMALLEST_FRAME and len(bottoms):
                closed = bottoms[self._has_side(left, top, bottoms) & self._has_side(right, top, bottoms)]
                if len(closed):
                    found.append((left, top, right, closed.min()))
        found.sort(key=lambda frame: (frame[2] - frame[0]) * (frame[3] - frame[1]))
        return np.array(found, float).reshape(-1, 4)

    def _has_side(self, x: float, top: float, bottoms: Array) -> Array:
        starts, ends, _ = self.down[abs(self.down[:, 2] - x) < _CORNER].T
        covered = np.clip(np.minimum(ends, bottoms[:, None]) - np.maximum(starts, top), 0, None).sum(axis=1)
        enough: Array = covered >= _LEAST_SIDE * (bottoms - top)
        return enough


def longest_between(rules: Array, start: Array, end: Array, near: Array, far: Array) -> Array:
    """The greatest share of each stretch from `start` to `end` that a rule between two places covers."""
    if not len(rules):
        return np.zeros(len(start))
    covered = np.minimum(rules[:, 1], end[:, None]) - np.maximum(rules[:, 0], start[:, None])
    between = (near[:, None] <= rules[:, 2]) & (rules[:, 2] <= far[:, None])
    shares: Array = np.where(between, covered, 0).max(axis=1).clip(0) / np.maximum(end - start, 0.1)
    return shares


def nearest_rule(rules: Array, middle: Array, edge: Array, direction: int) -> tuple[Array, Array]:
    """The first rule met going from each `edge` in a direction (1 or -1), or -1; and its distance, or NaN."""
    if not len(rules):
        return np.full(len(edge), -1), np.full(len(edge), np.nan)
    distance = (rules[:, 2] - edge[:, None]) * direction
    # Half a pitch inside the block, since a skewed box may take in its rule.
    met = (rules[:, 0] <= middle[:, None]) & (middle[:, None] <= rules[:, 1]) & (distance > -0.5)
    distance = np.where(met, distance, np.inf)
    found = met.any(axis=1)
    return np.where(found, distance.argmin(axis=1), -1), np.where(found, distance.min(axis=1), np.nan)
