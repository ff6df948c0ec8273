"""Corrects a forest's scores by a sum of Gaussian kernels, one around each of the user's examples."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dia.trees import LEAF, Array, Forest, softmax, table_of

# Each feature is reduced to a level from 0 to this.
LEVELS = 15
# No answer is ruled out so firmly that a few corrected pages cannot bring it back.
_LEAST_PROBABILITY = 1e-4
# Bounds the memory on a crowded page.
_ROWS_AT_ONCE = 2000


class Scale(NamedTuple):
    """Ranks each feature among a forest's own thresholds, so that all features count alike."""

    features: tuple[str, ...]
    steps: Array
    """For each feature, the values at which its level rises."""
    unknown: Array
    """For each feature, the level of an unknown value: high if the trees mostly treat it so."""

    @classmethod
    def of(cls, forest: Forest) -> Scale:
        asked = np.unique(forest.feature[forest.feature != LEAF])
        forks = [forest.feature == index for index in asked]
        shares = (np.arange(LEVELS) + 0.5) / LEVELS
        steps = [np.quantile(forest.value[each], shares, method="nearest") for each in forks]
        return cls(
            tuple(forest.features[index] for index in asked),
            np.array(steps, np.float32).reshape(-1, LEVELS),
            np.array([round(LEVELS * forest.missing_right[each].mean()) for each in forks], np.uint8),
        )

    def levels(self, features: Mapping[str, Array]) -> Array:
        """A row for each example."""
        table = table_of(features, self.features)
        levels = np.zeros(table.shape, np.uint8)
        for step in self.steps.T:
            levels += table > step
        return np.where(np.isnan(table), self.unknown, levels)


@dataclass(frozen=True, eq=False)
class KernelCorrection:
    scale: Scale
    points: Array
    """The levels of the examples."""
    weights: Array
    """What each example adds to each class's score."""
    width: float
    """The mean squared distance at which an example's say has fallen to 1/e, with levels from 0 to 1."""
    trust: float
    """The factor on the forest's own scores, which are too sure on a paper that it has not seen."""
    relabelling: Array
    """What each of the forest's own answers adds to each class's score, whatever the example looks like."""

    def corrected(self, features: Mapping[str, Array], scores: Array, strength: float = 1.0) -> Array:
        levels, own = self.scale.levels(features), log_probabilities(scores)
        change = (self.trust - 1) * own + softmax(scores) @ self.relabelling
        for first in range(0, len(levels), _ROWS_AT_ONCE):
            some = slice(first, first + _ROWS_AT_ONCE)
            change[some] += likeness(levels[some], self.points, self.width) @ self.weights
        corrected: Array = own + strength * change
        return corrected


def log_probabilities(scores: Array) -> Array:
    logarithms: Array = np.log(softmax(scores) + _LEAST_PROBABILITY)
    return logarithms


def likeness(levels: Array, points: Array, width: float) -> Array:
    """The kernel between each row of `levels` and each of `points`."""
    # Sums of small whole numbers are exact in single precision, whatever the order of adding.
    ones, others = levels.astype(np.float32), points.astype(np.float32)
    squares = (ones**2).sum(axis=1)[:, None] + (others**2).sum(axis=1) - 2 * ones @ others.T
    kernel: Array = np.exp(squares / np.float32(-width * LEVELS**2 * max(levels.shape[1], 1)))
    return kernel
