"""Holds examples out, so that each stage learns from the mistakes that the one before makes on new pages."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence

from dia.training.boosting import Growth, Rows, averaged, fit_forest
from dia.training.examples import Example
from dia.trees import Forest

FOLDS = 2


def folds_of(examples: Sequence[Example], count: int = FOLDS) -> list[int]:
    """Each example's fold. A source stays together, and the folds are about equal in weight."""
    weights: dict[str, float] = defaultdict(float)
    for example in examples:
        weights[example.source] += example.weight * len(example.layout)
    loads, fold_of = [0.0] * count, {}
    for source in sorted(weights, key=lambda source: (-weights[source], source)):
        fold_of[source] = loads.index(min(loads))
        loads[fold_of[source]] += weights[source]
    return [fold_of[example.source] for example in examples]


def fit_and_cross(
    examples: Sequence[Example], rows: Sequence[Rows], fit: Callable[[Rows, int], Forest], members: int = 1
) -> tuple[Forest, list[Forest]]:
    """A forest fitted on all the rows, and for each example one that is a stranger to it.

    `fit` takes rows and a seed. The first forest is the mean of `members`, since any one errs by chance on
    a new paper. With a single source there can be no stranger, and the whole forest stands in.
    """
    together, folds = Rows.together(rows), folds_of(examples)
    whole = averaged([fit(together, seed) for seed in range(members)])
    if len(set(folds)) < 2:
        return whole, [whole] * len(examples)
    strangers = {
        held_out: fit(
            Rows.together(part for part, fold in zip(rows, folds, strict=True) if fold != held_out), 0
        )
        for held_out in set(folds)
    }
    return whole, [strangers[fold] for fold in folds]


def grow_and_cross(
    examples: Sequence[Example], rows: Sequence[Rows], class_count: int, growth: Growth
) -> tuple[Forest, list[Forest]]:
    """The same, for forests that are grown from nothing."""
    return fit_and_cross(
        examples, rows, lambda rows, seed: fit_forest(rows, class_count, growth, seed), growth.members
    )
