"""Trains the role classifier."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.model import Role
from dia.model.forest import Array, Features, Forest
from dia.training.boosting import Growth, Rows, boost_on, fit_forest
from dia.training.examples import Example
from dia.training.folds import fit_and_cross
from labeling.classifier import ROLES, Classifier, choose_roles, kind_of, role_features
from labeling.features import KINDS, first_pass_features, second_pass_features, surroundings

Guesses = list[tuple[Role, float]]
"""A role and its probability for each block of an example."""

_FIRST_PASS = Growth(rounds=60, leaves=24, rate=0.15, feature_share=0.15)
_SECOND_PASS = Growth(rounds=75, leaves=24, rate=0.11, feature_share=0.15)
_CORRECTION = Growth(rounds=30, leaves=4, rate=0.4, least_rows=3, feature_share=0.15)
# A long block matters more than a short one, but not in proportion: a headline is one line.
_MOST_LINES_COUNTED = 25
# Adverts fall into many blocks and would outvote headlines. News taken for an advert is lost to its
# article, whereas an advert taken for news is judged once more.
_STRESS: dict[Role | None, float] = {Role.HEADLINE: 3.0, Role.SUBTITLE: 3.0, Role.ADVERT: 0.4}


def fit_classifier(examples: Sequence[Example]) -> tuple[Classifier, list[Guesses]]:
    """The classifier, and for each example the guesses of one that was not trained on it."""
    seen = [first_pass_features(example.survey, surroundings(example.survey)) for example in examples]
    kinds = np.array([*map(kind_of, ROLES), -1])
    rows = [Rows.known(f, kinds[_answers(e)], _weights(e)) for e, f in zip(examples, seen, strict=True)]
    first_pass, strangers = fit_and_cross(
        examples, rows, lambda rows: fit_forest(rows, len(KINDS), _FIRST_PASS)
    )
    for example, features, stranger in zip(examples, seen, strangers, strict=True):
        features |= second_pass_features(
            example.survey, surroundings(example.survey), stranger.probabilities(features)
        )
    rows = [_rows(example, features) for example, features in zip(examples, seen, strict=True)]
    second_pass, strangers = fit_and_cross(
        examples, rows, lambda rows: fit_forest(rows, len(ROLES), _SECOND_PASS)
    )
    return Classifier(first_pass, second_pass), list(map(_guesses, examples, seen, strangers))


def adapt_classifier(base: Classifier, examples: Sequence[Example]) -> tuple[Classifier, list[Guesses]]:
    """As `fit_classifier`, but by correcting a classifier's second pass."""
    seen = [role_features(example.survey, base.kinds) for example in examples]
    rows = [_rows(example, features) for example, features in zip(examples, seen, strict=True)]
    second_pass, strangers = fit_and_cross(
        examples, rows, lambda rows: boost_on(base.roles, rows, _CORRECTION)
    )
    return Classifier(base.kinds, second_pass), list(map(_guesses, examples, seen, strangers))


def _guesses(example: Example, features: Features, second_pass: Forest) -> Guesses:
    return choose_roles(example.survey.blocks, second_pass.probabilities(features))


def _rows(example: Example, features: Features) -> Rows:
    return Rows.known(features, _answers(example), _weights(example))


def _answers(example: Example) -> Array:
    return np.array([ROLES.index(answer.role) if answer.role else -1 for answer in example.answers])


def _weights(example: Example) -> Array:
    lines = example.survey.traits["lines"].clip(1, _MOST_LINES_COUNTED)
    stress = np.array([_STRESS.get(answer.role, 1.0) for answer in example.answers])
    weights: Array = example.weight * example.purity**2 * np.sqrt(lines) * stress
    return weights
