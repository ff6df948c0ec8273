"""Trains the role classifier."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.model import Role
from dia.model.forest import Array, Features, Forest
from dia.training.boosting import Growth, Rows, boost_on, fit_forest
from dia.training.examples import Example
from dia.training.folds import fit_and_cross
from labeling.classifier import ROLES, Classifier, choose_roles, kind_of, role_chances
from labeling.features import KINDS, first_pass_features, second_pass_features, surroundings

Guesses = list[tuple[Role, float]]
"""A role and its probability for each block of an example."""

_FIRST = Growth(rounds=100, leaves=18, rate=0.1, least_rows=40, feature_share=0.1)
_SECOND = Growth(rounds=50, leaves=16, rate=0.15, least_rows=40, feature_share=0.15)
_CORRECTION = Growth(rounds=30, leaves=4, rate=0.4, least_rows=3, feature_share=0.15)
# A long block matters more than a short one, but not in proportion: a headline is one line.
_MOST_LINES_COUNTED = 25
# Adverts fall into many blocks and would outvote headlines. News taken for an advert is lost to its
# article, whereas an advert taken for news is judged once more.
_STRESS: dict[Role | None, float] = {
    Role.HEADLINE: 5.0,
    Role.SUBTITLE: 5.0,
    Role.BYLINE: 3.0,
    Role.CROSSHEAD: 2.0,
    Role.ADVERT: 0.4,
}


def fit_classifier(
    examples: Sequence[Example], base: Classifier | None = None
) -> tuple[Classifier, list[Guesses]]:
    """Anew, or by correcting `base`. Each example's guesses come from trees that were not trained on it."""
    seen = [first_pass_features(example.survey, surroundings(example.survey)) for example in examples]
    kinds = np.array([*map(kind_of, ROLES), -1])
    rows = [Rows.known(f, kinds[_answers(e)], _weights(e)) for e, f in zip(examples, seen, strict=True)]
    first_pass, strangers = fit_and_cross(
        examples,
        rows,
        lambda rows: (
            boost_on(base.kinds, rows, _CORRECTION) if base else fit_forest(rows, len(KINDS), _FIRST)
        ),
    )
    for example, features, stranger in zip(examples, seen, strangers, strict=True):
        features |= second_pass_features(
            example.survey, surroundings(example.survey), stranger.probabilities(features)
        )
    rows = [Rows.known(f, _answers(e), _weights(e)) for e, f in zip(examples, seen, strict=True)]
    second_pass, strangers = fit_and_cross(
        examples,
        rows,
        lambda rows: (
            boost_on(base.roles, rows, _CORRECTION) if base else fit_forest(rows, len(ROLES), _SECOND)
        ),
    )
    return Classifier(first_pass, second_pass), list(map(_guesses, examples, seen, strangers))


def _guesses(example: Example, features: Features, second_pass: Forest) -> Guesses:
    return choose_roles(example.survey.blocks, role_chances(features, second_pass))


def _answers(example: Example) -> Array:
    return np.array([ROLES.index(answer.role) if answer.role else -1 for answer in example.answers])


def _weights(example: Example) -> Array:
    lines = example.survey.traits["lines"].clip(1, _MOST_LINES_COUNTED)
    stress = np.array([_STRESS.get(answer.role, 1.0) for answer in example.answers])
    weights: Array = example.weight * example.purity**2 * np.sqrt(lines) * stress
    return weights
