"""Trains the chain model, on the classifier's guesses as well as on the true roles."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dia.clustering.learned.confidence import Verdict
from dia.clustering.learned.context import Context
from dia.clustering.learned.groups import Groups
from dia.clustering.learned.inference import ChainModel, Chains, Steps, Stories
from dia.features.beliefs import Beliefs
from dia.labeling.classifier import choose_roles
from dia.labeling.titles import merge_titles
from dia.model import OUTSIDE_ARTICLES, Role
from dia.training.boosting import Growth, Rows, averaged, fit_forest
from dia.training.examples import Example
from dia.training.folds import grow_and_cross
from dia.trees import Array, Forest

_FOLLOWS = Growth(
    rounds=140,
    leaves=40,
    rate=0.12,
    depth=9,
    feature_share=0.2,
    rising=("completes_word", "known_phrase", "similarity", "mid_sentence", "together"),
    falling=("passed.text", "leapt.text"),
)
_RESCORING = Growth(
    rounds=150, leaves=24, rate=0.06, depth=8, feature_share=0.15,
    rising=(
        "first_look", "margin", "together", "like_last", "like_last_two", "cohesion", "governor.department",
    ),
    falling=("section.department", "section.rule"),
)  # fmt: skip
_JOINS = Growth(rounds=150, leaves=16, rate=0.06)
_CONFIDENCE = Growth(rounds=70, leaves=8, rate=0.07, least_rows=40)
# An article is right if it and a true one share this much of their text.
_WHOLE = 0.9
# Sources list these anywhere in an article, so their place says nothing.
_FLOATING = (Role.PICTURE, Role.CAPTION, Role.TABLE)

Lesson = tuple[Example, Context]


def lessons_of(examples: Sequence[Example], beliefs: Sequence[Beliefs]) -> list[Lesson]:
    """Each example with the guessed roles, and with the true ones as a layout file may give them."""
    lessons = []
    for example, believed in zip(examples, beliefs, strict=True):
        guessed = choose_roles(believed)
        lessons.append((example, labelled_context(believed, guessed)))
        if not example.is_variation:
            true = [
                (a.role, None) if a.role else guess for a, guess in zip(example.answers, guessed, strict=True)
            ]
            lessons.append((example, labelled_context(Beliefs(example.layout), true)))
    return [
        (example, context)
        for example, context in lessons
        if context.is_news.any() and example.article.max() >= 0
    ]


def fit_chains(lessons: Sequence[Lesson]) -> ChainModel:
    examples = [example for example, _ in lessons]

    def learn(rows: Iterable[Rows], growth: Growth) -> tuple[Forest, list[Forest]]:
        return grow_and_cross(examples, list(rows), 2, growth)

    steps = [Steps.possible(context) for _, context in lessons]
    follows, strangers = learn(map(step_rows, examples, steps), _FOLLOWS)
    steps = list(map(Steps.rescored, steps, strangers))
    rescoring, strangers = learn(map(step_rows, examples, steps), _RESCORING)
    chains = [
        Chains(each.context, each.matrix(forest)) for each, forest in zip(steps, strangers, strict=True)
    ]
    joins, strangers = learn(map(join_rows, examples, chains), _JOINS)
    judged = Rows.together(map(_verdict_rows, examples, map(Stories, chains, strangers)))
    members = [fit_forest(judged, len(Verdict), _CONFIDENCE, seed) for seed in range(_CONFIDENCE.members)]
    return ChainModel(follows, rescoring, joins, averaged(members))


def labelled_context(beliefs: Beliefs, roles: Sequence[tuple[Role, float | None]]) -> Context:
    layout = copy(beliefs.layout)
    layout.blocks = [
        replace(block, role=role, type=role.type, confidence=confidence)
        for block, (role, confidence) in zip(layout.blocks, roles, strict=True)
    ]
    layout.page = replace(layout.page, blocks=layout.blocks)
    merge_titles(layout)
    return Context(replace(beliefs, layout=layout))


def step_rows(example: Example, steps: Steps) -> Rows:
    a, b, article = steps.first, steps.second, example.article
    is_read = steps.context.flows & (article >= 0) & ~example.has(*_FLOATING)
    successor = np.full(len(article), -1)
    for one, other in pairwise(
        sorted(np.flatnonzero(is_read), key=lambda i: (article[i], example.answers[i].place))
    ):
        successor[one] = other if article[one] == article[other] else -1
    is_outside = example.has(*OUTSIDE_ARTICLES)
    is_known = (article >= 0) | is_outside
    # Nothing is taught of the order within an advert, nor of where in its article a floating block is read.
    taught = is_known[a] & is_known[b] & ((article[a] != article[b]) | (is_read[a] & is_read[b]))
    # The order of a shattered paragraph's scraps would teach that text does not run down a column.
    layout, is_step = steps.context.layout, successor[a] == b
    runs_down = (layout.next["below"][a] == b) & (layout.next["above"][b] == a) & steps.context.is_text[a]
    taught &= is_step | ~runs_down | (article[a] != article[b])
    weights = example.weight * example.purity[a] * example.purity[b] * taught
    return Rows.known(steps.features, is_step.astype(int), weights)


def join_rows(example: Example, chains: Chains) -> Rows:
    article, share = _true_articles(example, chains.groups)
    is_known = (article >= 0) | (chains.groups.mean(example.has(*OUTSIDE_ARTICLES)) > 0.5)
    guest, host = chains.guests, chains.hosts
    taught = is_known[guest] & is_known[host] & ((article[guest] >= 0) | (article[host] >= 0))
    weights = example.weight * taught * np.where(article[guest] >= 0, share[guest], 1)
    return Rows.known(chains.features, (article[guest] == article[host]).astype(int), weights)


def _verdict_rows(example: Example, stories: Stories) -> Rows:
    groups = stories.groups
    article, _ = _true_articles(example, groups)
    is_scored = ~example.has(Role.PICTURE, Role.CAPTION, Role.JUMP)
    made = groups.holds * groups.context.bulk * (example.purity > 0) * np.where(is_scored, 1, 1e-3)
    true = (example.article == article[:, None]) * groups.context.bulk * np.where(is_scored, 1, 1e-3)
    overlap = np.minimum(made, true * example.purity).sum(axis=1) / np.maximum(made, true).sum(axis=1).clip(
        1e-9
    )
    verdicts = np.where(article < 0, -1, np.where(overlap >= _WHOLE, Verdict.RIGHT, Verdict.WRONG))
    # A section's heading is in no article, but is no advert either.
    verdicts[(article < 0) & (groups.mean(example.has(Role.HEADLINE)) > 0.5)] = Verdict.WRONG
    verdicts[groups.mean(example.has(Role.ADVERT)) > 0.5] = Verdict.ADVERT
    verdicts[groups.mean(example.has(Role.FURNITURE)) > 0.5] = Verdict.FURNITURE
    return Rows.known(stories.features, verdicts, np.full(len(verdicts), example.weight))


def _true_articles(example: Example, groups: Groups) -> tuple[Array, Array]:
    """The true article that holds most of each group's text, or -1; and its share of that text."""
    numbers = np.unique(example.article)
    shares = (groups.holds * groups.context.bulk) @ (example.article[:, None] == numbers)
    return numbers[shares.argmax(axis=1)], shares.max(axis=1) / shares.sum(axis=1)
