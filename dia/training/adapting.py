"""Adapts a model to a few pages: corrects each forest in turn, and remembers the blocks."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from dia.adapted.adaptation import Adaptation
from dia.adapted.kernel import KernelCorrection, Scale
from dia.adapted.memory import Memory
from dia.clustering.learned.decoding import UNLIKELY
from dia.clustering.learned.inference import Chains, Steps, Stories
from dia.labeling.borders import border_features, neighbour_pairs
from dia.labeling.classifier import believe, choose_roles, role_features
from dia.model import Page
from dia.pipeline.model_file import Model
from dia.training.boosting import Rows
from dia.training.chain_model import join_rows, labelled_context, step_rows
from dia.training.examples import Example
from dia.training.filling import filled
from dia.training.item_model import advert_rows, border_rows
from dia.training.kernel_fitting import ADDED, Prior, fit_correction
from dia.training.remembering import memory_of
from dia.training.roles import kind_rows, role_rows
from dia.training.true_pages import TruePage

_FOLDS = 3
_NO_FOLD = -1
_RESTACKED_WEIGHT = 0.5
# The weight of a wrong step that stays in its article, and so spoils only the order.
_WITHIN_AN_ARTICLE = 0.2


class Adapter:
    """Learns from the pages once, and then makes models with any of the forests corrected."""

    def __init__(self, base: Model, pages: Sequence[TruePage], guesses: Sequence[Page]) -> None:
        """`guesses` are what `base` makes of the pages."""
        self._base, self._pages = base, pages
        self._folds = [number % _FOLDS for number in range(len(pages))]
        examples = [
            (example, fold)
            for page, guessed, fold in zip(pages, guesses, self._folds, strict=True)
            for example in _examples(page, guessed)
        ]
        # On matrices this small, threads only wait for one another.
        with threadpool_limits(1):
            self._corrections = _corrections(base, examples, min(_FOLDS, len(pages)))
        self._memories = list(map(memory_of, pages, guesses))

    def model(self, forests: Collection[str]) -> Model:
        return self._without(_NO_FOLD, forests)

    def strangers(self, forests: Collection[str]) -> list[Model]:
        """For each page, a model that was adapted without it."""
        return [self._without(fold, forests) for fold in self._folds]

    def _without(self, fold: int, forests: Collection[str]) -> Model:
        kept = [number for number, own in enumerate(self._folds) if own != fold]
        adaptation = Adaptation(
            {name: each for name, each in self._corrections[fold].items() if name in forests},
            tuple(each for number in kept for each in self._pages[number].formats),
            Memory.together([self._memories[number] for number in kept]),
        )
        return replace(self._base, adaptations=(*self._base.adaptations, adaptation))


def _examples(page: TruePage, guessed: Page) -> list[Example]:
    examples = page.examples()
    has_roles = all(answer.role for example in examples for answer in example.answers if answer.article)
    is_bare = not page.read and not any(example.layout.body.is_measured for example in examples)
    # A model taught by a library's layout files may well be run on scans, which are cut otherwise.
    variations = page.variations() if is_bare and has_roles and page.has_order else []
    return [filled(example, guessed, has_order=page.has_order) for example in examples] + [
        replace(example, weight=_RESTACKED_WEIGHT) for example in variations
    ]


def _corrections(
    base: Model, examples: Sequence[tuple[Example, int]], fold_count: int
) -> dict[int, dict[str, KernelCorrection]]:
    """Those made without each fold, and under `_NO_FOLD` those made from all the examples.

    Each forest learns from what the ones before it, corrected without the page, make of a page. So it
    meets the mistakes that are left on new pages.
    """
    found: dict[int, dict[str, KernelCorrection]] = {fold: {} for fold in (*range(fold_count), _NO_FOLD)}
    starts, forests = [base.suited_to(example.layout.page) for example, _ in examples], base.forests()
    for name, rows_of, prior in (stage for stage in _STAGES if stage[0] in forests):
        lessons = []
        for (example, fold), start in zip(examples, starts, strict=True):
            if len((rows := rows_of(example, start.corrected(found[fold]))).answers):
                lessons.append((rows, start.forests()[name].scores(rows.features), fold))
        scale = Scale.of(forests[name])
        for without, corrections in found.items():
            if kept := [lesson for lesson in lessons if lesson[2] != without]:
                parts, scores, _ = zip(*kept, strict=True)
                corrections[name] = fit_correction(scale, Rows.together(parts), np.vstack(scores), prior)
    return found


def _kinds(example: Example, model: Model) -> Rows:
    return kind_rows(example, role_features(example.layout, model.classifier)[0])


def _borders(example: Example, model: Model) -> Rows:
    pairs, (features, _) = neighbour_pairs(example.layout), role_features(example.layout, model.classifier)
    return border_rows(example, pairs, border_features(example.layout, *pairs, features))


def _adverts(example: Example, model: Model) -> Rows:
    features, together = role_features(example.layout, model.classifier)
    assert together is not None
    return advert_rows(example, together, features)


def _roles(example: Example, model: Model) -> Rows:
    return role_rows(example, role_features(example.layout, model.classifier)[0])


def _steps(example: Example, model: Model) -> Steps | None:
    """None where there is no news, or the truth has no articles."""
    beliefs = believe(example.layout, model.classifier)
    context = labelled_context(beliefs, choose_roles(beliefs))
    if not context.is_news.any() or example.article.max() < 0:
        return None
    return Steps.possible(context).rescored(model.chains.follows)


def _rescoring(example: Example, model: Model) -> Rows:
    if not (steps := _steps(example, model)):
        return Rows.together([])
    forest, a, b = model.chains.rescoring, steps.first, steps.second
    added = steps.matrix(forest)[a, b] - forest.log_odds(steps.features).clip(UNLIKELY)
    more = {ADDED: added, "one_article": example.article[a] == example.article[b]}
    rows = step_rows(example, replace(steps, features=steps.features | more))
    is_harmless = (rows.answers == 0) & (rows.features["one_article"] > 0)
    return rows._replace(weights=rows.weights * np.where(is_harmless, _WITHIN_AN_ARTICLE, 1))


def _joins(example: Example, model: Model) -> Rows:
    if not (steps := _steps(example, model)):
        return Rows.together([])
    chains, forest = Chains(steps.context, steps.matrix(model.chains.rescoring)), model.chains.joins
    chains.features[ADDED] = Stories(chains, forest).log_odds - forest.log_odds(chains.features)
    return join_rows(example, chains)


# `follows` only picks the steps that `rescoring` judges, and a few pages cannot calibrate `confidence`.
_STAGES: tuple[tuple[str, Callable[[Example, Model], Rows], Prior], ...] = (
    ("kinds", _kinds, Prior(6, 0.07, 0.7)),
    ("borders", _borders, Prior(2.4, 0.1, 0.7)),
    ("adverts", _adverts, Prior(8, 0.1, 0.7)),
    ("roles", _roles, Prior(12, 0.07, 0.7, relabelling=12)),
    ("rescoring", _rescoring, Prior(6, 0.07, 0.7)),
    ("joins", _joins, Prior(8, 0.1, 0.7)),
)
