"""Trains the role classifier."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.features.beliefs import Beliefs
from dia.labeling.classifier import (
    ROLES,
    Classifier,
    beliefs_of,
    kind_of,
    role_probabilities,
)
from dia.labeling.role_features import KINDS, first_pass_features, second_pass_features, surroundings
from dia.model import Role
from dia.training.boosting import Growth, Rows, treeless
from dia.training.examples import UNMEASURED_TITLE, Example
from dia.training.folds import grow_and_cross
from dia.training.item_model import fit_items
from dia.trees import Array, Features

_FIRST = Growth(rounds=70, leaves=18, rate=0.14, least_rows=40, feature_share=0.12, members=2)
_SECOND = Growth(rounds=60, leaves=12, rate=0.13, least_rows=30, feature_share=0.12, members=2)
# The rare roles would be outvoted, and headings decide where stories start. Adverts fall into many blocks.
_STRESS: dict[Role | None, float] = {
    Role.HEADLINE: 2.5, Role.SUBTITLE: 3.0, Role.CROSSHEAD: 3.0, Role.BYLINE: 4.0, Role.CAPTION: 3.0,
    Role.TABLE: 4.0, Role.JUMP: 4.0, Role.ADVERT: 0.6,
}  # fmt: skip


def fit_classifier(examples: Sequence[Example]) -> tuple[Classifier, list[Beliefs]]:
    """The classifier, and for each example the beliefs of one that was not trained on it."""
    seen = [first_pass_features(example.layout, surroundings(example.layout)) for example in examples]
    rows = list(map(kind_rows, examples, seen))
    first_pass, strangers = grow_and_cross(examples, rows, len(KINDS), _FIRST)
    for example, features, stranger in zip(examples, seen, strangers, strict=True):
        features |= second_pass_features(
            example.layout, surroundings(example.layout), stranger.probabilities(features)
        )
    items, together = fit_items(examples, seen)
    rows = list(map(role_rows, examples, seen))
    second_pass, strangers = grow_and_cross(examples, rows, len(ROLES), _SECOND)
    beliefs = map(
        beliefs_of, (e.layout for e in examples), map(role_probabilities, seen, strangers), together
    )
    return Classifier(first_pass, second_pass, treeless(len(ROLES)), items), list(beliefs)


def kind_rows(example: Example, features: Features) -> Rows:
    kinds = np.array([*map(kind_of, ROLES), -1])
    return Rows.known(features, kinds[_answers(example)], _weights(example))


def role_rows(example: Example, features: Features) -> Rows:
    """Adverts have been told by now, so the second pass is taught the roles of the rest."""
    return Rows.known(features, _answers(example), _weights(example) * ~example.has(Role.ADVERT))


def _answers(example: Example) -> Array:
    return np.array([ROLES.index(answer.role) if answer.role else -1 for answer in example.answers])


def _weights(example: Example) -> Array:
    weights: Array = example.block_weights * [_STRESS.get(answer.role, 1.0) for answer in example.answers]
    if not example.layout.body.is_measured:
        weights[example.has(Role.HEADLINE, Role.SUBTITLE)] *= UNMEASURED_TITLE
    return weights
