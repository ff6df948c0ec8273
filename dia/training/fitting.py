"""Makes a model from examples: anew, or by correcting one."""

from __future__ import annotations

from collections.abc import Sequence

from dia.training.articles import adapt_chains, fit_chains, lessons_of
from dia.training.examples import Example
from dia.training.model_file import Model
from dia.training.roles import Guesses, adapt_classifier, fit_classifier


def fit_model(examples: Sequence[Example], base: Model | None = None) -> tuple[Model, list[Guesses]]:
    """The model, and each example's roles as guessed by a classifier that was not trained on its source."""
    if base is None:
        classifier, guesses = fit_classifier(examples)
        return Model(classifier, fit_chains(lessons_of(examples, guesses))), guesses
    classifier, guesses = adapt_classifier(base.classifier, examples)
    return Model(classifier, adapt_chains(base.chains, lessons_of(examples, guesses))), guesses
