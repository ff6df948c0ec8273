"""Boosted decision trees as plain arrays, evaluated with numpy alone."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dia.model.errors import InputError

Array = NDArray[Any]
Features = dict[str, Array]
"""Columns of equal length, by name. NaN stands for "not known"."""
Correction = Callable[[Mapping[str, Array], Array], Array]
"""From the features and the scores so far to better scores."""

LEAF = -1
# Rows times trees walked at a time: small enough to stay in the processor's cache.
_WALKS_AT_ONCE = 1 << 16


@dataclass(frozen=True, eq=False)
class Forest:
    """Each tree adds to one class's score. The nodes of all trees lie in the same arrays."""

    features: tuple[str, ...]
    bias: Array
    """The score that each class starts from."""
    roots: Array
    """Each tree's first node."""
    classes: Array
    """The class that each tree adds to."""
    feature: Array
    """The feature that each node asks about, or LEAF."""
    value: Array
    """A leaf's score, or the highest value that goes to a node's left child."""
    left: Array
    """A node's left child, which lies after it. The right child is the node after the left."""
    missing_right: Array
    """Whether an unknown value goes to the right."""
    corrections: tuple[Correction, ...] = ()
    """What adapting has added."""

    def scores(self, features: Mapping[str, Array]) -> Array:
        """A row for each example and a column for each class. Features that no tree knows are ignored."""
        scores = self._scores_of_trees(table_of(features, self.features))
        for correct in self.corrections:
            scores = correct(features, scores)
        return scores

    def with_correction(self, correction: Correction) -> Forest:
        return replace(self, corrections=(*self.corrections, correction))

    def _scores_of_trees(self, table: Array) -> Array:
        count = len(table)
        scores = np.tile(self.bias.astype(float), (count, 1))
        if not count or not len(self.roots):
            return scores
        # Two copies, with unknowns lowest and highest, so that one comparison decides each step.
        table = np.hstack([np.where(np.isnan(table), np.float32(end), table) for end in (-np.inf, np.inf)])
        adds_to = np.eye(len(self.bias))[self.classes]
        step = max(1, _WALKS_AT_ONCE // len(self.roots))
        for first in range(0, count, step):
            scores[first : first + step] += self._leaves(table[first : first + step]) @ adds_to
        return scores

    def probabilities(self, features: Mapping[str, Array]) -> Array:
        return softmax(self.scores(features))

    def log_odds(self, features: Mapping[str, Array]) -> Array:
        """For a yes-or-no question, whose classes are no and yes."""
        scores = self.scores(features)
        return scores[:, 1] - scores[:, 0]

    def _leaves(self, table: Array) -> Array:
        column, threshold, left, depth = self._steps
        cells = np.ascontiguousarray(table).ravel()
        row_starts = np.arange(len(table))[:, None] * table.shape[1]
        nodes = np.tile(self.roots, (len(table), 1))
        for _ in range(depth):
            nodes = left.take(nodes) + (cells.take(row_starts + column.take(nodes)) > threshold.take(nodes))
        return self.value.take(nodes)

    @cached_property
    def _steps(self) -> tuple[Array, Array, Array, int]:
        """The nodes with each leaf leading to itself, and the greatest number of steps to a leaf."""
        is_leaf = self.feature == LEAF
        column = np.where(is_leaf, 0, self.feature + len(self.features) * self.missing_right)
        threshold = np.where(is_leaf, np.inf, self.value).astype(np.float32)
        left = np.where(is_leaf, np.arange(len(is_leaf)), self.left)
        depth, level = 0, self.roots
        while len(level := level[~is_leaf[level]]):
            depth, level = depth + 1, np.unique([left[level], left[level] + 1])
        return column, threshold, left, depth


def table_of(features: Mapping[str, Array], names: Sequence[str]) -> Array:
    """A row for each example, and a column for each of the names."""
    if unknown := [name for name in names if name not in features]:
        raise InputError(
            f"the model needs the feature {unknown[0]}, which this dia lacks; upgrade dia, or train again"
        )
    count = len(next(iter(features.values())))
    return np.array([features[name] for name in names], np.float32).reshape(len(names), count).T


def softmax(scores: Array) -> Array:
    raised = np.exp(scores - scores.max(axis=1, keepdims=True))
    shares: Array = raised / raised.sum(axis=1, keepdims=True)
    return shares


def sigmoid(log_odds: Array) -> Array:
    return 0.5 + 0.5 * np.tanh(log_odds / 2)
