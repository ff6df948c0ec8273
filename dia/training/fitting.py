"""Makes a model from examples, from nothing."""

from __future__ import annotations

from collections.abc import Sequence

from dia.features.beliefs import Beliefs
from dia.pipeline.model_file import Model
from dia.training.chain_model import fit_chains, lessons_of
from dia.training.examples import Example
from dia.training.roles import fit_classifier


def fit_model(examples: Sequence[Example]) -> tuple[Model, list[Beliefs]]:
    """The model, and for each example the beliefs of a classifier that was not trained on its source."""
    classifier, beliefs = fit_classifier(examples)
    chains = fit_chains(lessons_of(examples, beliefs))
    return Model(classifier, chains), beliefs
