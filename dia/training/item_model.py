"""Trains the trees that gather blocks into items, and those that tell an advert from news."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.labeling.borders import border_features, neighbour_pairs
from dia.labeling.classifier import ItemModel, advert_probability
from dia.labeling.item_features import item_features
from dia.labeling.items import togetherness
from dia.model import Role
from dia.training.boosting import Growth, Rows
from dia.training.examples import Example
from dia.training.folds import grow_and_cross
from dia.trees import Array, Features

_BORDERS = Growth(
    rounds=200, leaves=32, rate=0.07, depth=9, feature_share=0.2,
    rising=("cohesion", "similarity", "starts_lower", "ends_hyphen"),
    falling=(
        "drop", "drop.by_headline", "drop.by_paragraph", "rule_across", "rule.length",
        "rule.length.by_headline", "rule.length.by_paragraph", "advert_change",
    ),
)  # fmt: skip
_ADVERTS = Growth(
    rounds=160, leaves=10, rate=0.07, depth=6, least_rows=40, feature_share=0.15,
    rising=(
        "is_advert", "selling", "trade_words", "cure_words", "notice_words", "address_words", "ends_key",
        "trade_signs", "exclaims",
    ),
    falling=("report_words", "affairs_words", "dateline"),
)  # fmt: skip
# Beside the item's own features, the few of a block that bear on whether it is in an advert.
_OF_THE_BLOCK = (
    "size", "lines", "width", "graphic", "selling", "capitals", "digits", "pitch", "usual_width", "on_grid",
    "centred_on_grid", "prose_share", "column.pitch", "wide.selling", "stack.selling", "wide.capitals",
    "frame.width", "frame.height", "prose.lines_under", "prose.width_under", "twins.heading_share",
    "from_top", "from_bottom", "under_folio", "pointers", "reversed", "is_advert", "is_body", "is_title",
    "is_furniture", "is_caption",
)  # fmt: skip
# Weights of the pairs that matter less: two blocks of adverts, and two blocks side by side.
_AMONG_ADVERTS, _ABREAST = 0.3, 0.4
# As for roles: in a layout file, a missed headline does more harm than a false one.
_UNMEASURED_TITLE = 2.0
# A rule over this share of two blocks' width most likely parts two adverts that the truth has as one.
_PARTING_RULE = 0.75
# An item whose blocks weigh more than this counts as less than their sum: it is still only one example.
_FULL_ITEM = 8.0
# News counts for more on a page of adverts, or the trees would judge a filler by its company alone.
_AMONG_MANY_ADVERTS = 1.0


def fit_items(examples: Sequence[Example], seen: Sequence[Features]) -> tuple[ItemModel, list[Array]]:
    """The model, and which blocks a stranger to each example puts together. Adds what it found to `seen`."""
    pairs = [neighbour_pairs(example.layout) for example in examples]
    borders = [border_features(e.layout, *pair, f) for e, pair, f in zip(examples, pairs, seen, strict=True)]
    rows = list(map(border_rows, examples, pairs, borders))
    border_trees, strangers = grow_and_cross(examples, rows, 2, _BORDERS)
    together, rows = [], []
    for example, features, pair, border, stranger in zip(
        examples, seen, pairs, borders, strangers, strict=True
    ):
        together.append(togetherness(len(example.layout), *pair, stranger.log_odds(border)))
        of_item = item_features(example.layout, together[-1], features)
        rows.append(
            advert_rows(example, together[-1], of_item | {name: features[name] for name in _OF_THE_BLOCK})
        )
        features |= of_item
    advert_trees, strangers = grow_and_cross(examples, rows, 2, _ADVERTS)
    for features, matrix, stranger in zip(seen, together, strangers, strict=True):
        features["advert"] = advert_probability(matrix, features, stranger)
    return ItemModel(border_trees, advert_trees), together


def border_rows(example: Example, pairs: tuple[Array, Array], features: Features) -> Rows:
    (a, b), item, is_advert = pairs, example.item, example.has(Role.ADVERT)
    is_same, among_adverts = item[a] == item[b], is_advert[a] & is_advert[b]
    is_known = (
        (item[a] >= 0)
        & (item[b] >= 0)
        & ~(among_adverts & is_same & (features["rule_across"] > _PARTING_RULE))
    )
    weights = example.weight * example.purity[a] * example.purity[b] * is_known
    weights *= np.where(among_adverts, _AMONG_ADVERTS, 1) * np.where(features["stacked"], 1, _ABREAST)
    if not example.layout.body.is_measured:
        weights[~is_same & example.has(Role.HEADLINE)[b]] *= _UNMEASURED_TITLE
    return Rows.known(features, is_same.astype(int), weights)


def advert_rows(example: Example, together: Array, features: Features) -> Rows:
    is_known = np.array([bool(answer.role or answer.article) for answer in example.answers])
    in_item = (together > 0.5) @ example.block_weights / example.weight
    weights = example.block_weights * is_known / np.sqrt((in_item / _FULL_ITEM).clip(1))
    is_advert = example.has(Role.ADVERT)
    weights *= np.where(
        is_advert, 1, 1 + _AMONG_MANY_ADVERTS * np.average(is_advert, weights=example.layout.height)
    )
    return Rows.known(features, is_advert.astype(int), weights)
