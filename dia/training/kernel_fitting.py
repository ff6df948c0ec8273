"""Fits a kernel correction: logistic regression with a Gaussian process prior whose mean is the forest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import minimize

from dia.adapted.kernel import KernelCorrection, Scale, likeness, log_probabilities
from dia.training.boosting import Rows
from dia.trees import Array, softmax

ADDED = "added_by_decoding"
"""An optional column of the rows: log odds that decoding adds by rule, and that must not be learned twice."""

# Time grows with the cube of this. Beyond it, the examples that the forest finds easy are sampled.
_MOST_POINTS = 1200
# An example is kept in proportion to the forest's error on it, plus this.
_EASY = 0.02
# Keeps the kernel matrix positive definite where examples are equal.
_JITTER = 1e-3
_MOST_STEPS = 50
# Fewer mistakes than this show no habit of the paper's.
_LEAST_HABIT = 2
_DECIMALS = 4


class Prior(NamedTuple):
    """How far the truth on one paper is expected to lie from a forest."""

    variance: float
    """Of the scores."""
    width: float
    trust: float
    relabelling: float = 0.0
    """The variance of a shift in all that the forest gives a mostly wrong answer. Few examples teach that."""


def fit_correction(scale: Scale, rows: Rows, scores: Array, prior: Prior) -> KernelCorrection:
    """`scores` are the forest's for the rows."""
    start = prior.trust * log_probabilities(scores)
    start[:, -1] += rows.features.get(ADDED, 0)
    share = _shares_kept(1 - softmax(start)[np.arange(len(start)), rows.answers])
    # Systematic sampling: evenly spread over the pages, and with no chance in it.
    kept = np.diff(np.floor(np.append(0, share.cumsum()) + 0.5)) > 0
    points = scale.levels(rows.features)[kept]
    kernel = prior.variance * likeness(points, points, prior.width).astype(float)
    answered = softmax(scores[kept]) * _mostly_wrong(scores, rows.answers)
    kernel += prior.relabelling * answered @ answered.T
    found = _most_probable(kernel, start[kept], rows.answers[kept], (rows.weights / share)[kept])
    weights, relabelling = (
        each.round(_DECIMALS).astype(np.float32)
        for each in (prior.variance * found, prior.relabelling * answered.T @ found)
    )
    return KernelCorrection(scale, points, weights, prior.width, prior.trust, relabelling)


def _mostly_wrong(scores: Array, answers: Array) -> Array:
    """For each class, whether the forest errs more often than not when it gives that answer."""
    given, count = scores.argmax(axis=1), scores.shape[1]
    wrong = np.bincount(given, given != answers, count)
    is_habit: Array = (wrong >= _LEAST_HABIT) & (2 * wrong > np.bincount(given, minlength=count))
    return is_habit


def _shares_kept(errors: Array) -> Array:
    """Each example's chance of being kept. They add up to `_MOST_POINTS` at most."""
    need = np.sort(errors + _EASY)[::-1]
    if len(need) <= _MOST_POINTS:
        return np.ones(len(need))
    # For each number of the hardest that might be kept for certain, the factor that fills the places left.
    factors = (_MOST_POINTS - np.arange(_MOST_POINTS)) / need[::-1].cumsum()[::-1][:_MOST_POINTS]
    shares: Array = (factors.max() * (errors + _EASY)).clip(max=1)
    return shares


def _most_probable(kernel: Array, start: Array, answers: Array, weights: Array) -> Array:
    """The kernels' weights. They are sought in whitened form, where the prior is a plain ridge."""
    root = cholesky(kernel + _JITTER * np.eye(len(kernel)), lower=True)
    wanted = np.eye(start.shape[1])[answers] * weights[:, None]

    def loss(flat: Array) -> tuple[float, Array]:
        whitened = flat.reshape(start.shape)
        probabilities = softmax(start + root @ whitened)
        slope = root.T @ (probabilities * weights[:, None] - wanted) + whitened
        return flat @ flat / 2 - (wanted * np.log(probabilities + 1e-300)).sum(), slope.ravel()

    options = {"maxiter": _MOST_STEPS, "ftol": 1e-5}
    best = minimize(loss, np.zeros(start.size), jac=True, method="L-BFGS-B", options=options).x
    solved: Array = solve_triangular(root.T, best.reshape(start.shape))
    return solved
