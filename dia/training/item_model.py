"""Trains the trees that gather blocks into items, and those that tell an advert from news."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.labeling.borders import border_features, neighbour_pairs
from dia.labeling.classifier import ItemModel, advert_probability
from dia.labeling.item_features import item_features
from dia.labeling.items import togetherness
from dia.model import Role
from dia.training.boosting import Growth, Rows, averaged, fit_forest
from dia.training.examples import UNMEASURED_TITLE, Example
from dia.training.folds import fit_and_cross, grow_and_cross
from dia.trees import Array, Features, Forest

_BORDERS = Growth(
    rounds=200, leaves=32, rate=0.07, depth=9, feature_share=0.2,
    rising=(
        "cohesion", "similarity", "starts_lower", "ends_hyphen", "a.ends_colon", "a.is_title", "b.is_body",
    ),
    falling=(
        "drop", "drop.by_headline", "drop.by_paragraph", "rule_across", "rule.length",
        "rule.length.by_headline", "rule.length.by_paragraph", "rule.thickness", "rules", "advert_change",
        "b.is_title", "b.size.by_headline", "b.size.by_paragraph", "b.first_size", "dateline", "credit",
        "run_in_head", "marker", "ends_sentence", "text.pitch_ratio",
    ),
)  # fmt: skip
_ADVERTS = Growth(
    rounds=140, leaves=10, rate=0.08, depth=6, least_rows=40, feature_share=0.15, members=2,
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
# A rule over this share of two blocks' width most likely parts two adverts that the truth has as one.
_PARTING_RULE = 0.75
# An item is one example, however many its blocks. It weighs the root of their weight, up to this much.
_FULL_ITEM = 25.0
# With fewer characters, an item is a scrap and weighs this little.
_LEAST_CHARACTERS, _SCRAP = 40, 0.15
# Parts of the names of the features that tell of an item's company, or of the first pass, which goes by that.
_OF_THE_COMPANY = ("is_", "wide.", "stack.", "twins.", "prose_share")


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
    advert_trees, strangers = fit_and_cross(examples, rows, _fit_adverts, _ADVERTS.members)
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
        weights[~is_same & example.has(Role.HEADLINE)[b]] *= UNMEASURED_TITLE
    return Rows.known(features, is_same.astype(int), weights)


def _fit_adverts(rows: Rows, seed: int) -> Forest:
    """Half the trees see the item alone, since the others take every filler among adverts for one."""
    own = {
        name: each for name, each in rows.features.items() if not any(map(name.__contains__, _OF_THE_COMPANY))
    }
    return averaged([fit_forest(view, 2, _ADVERTS, seed) for view in (rows, rows._replace(features=own))])


def advert_rows(example: Example, together: Array, features: Features) -> Rows:
    is_known = np.array([bool(answer.role or answer.article) for answer in example.answers])
    same, characters = together > 0.5, example.layout.traits["characters"]
    in_item = (same @ (example.block_weights * is_known) / example.weight).clip(1e-6)
    weights = example.block_weights * is_known * np.sqrt(in_item.clip(0, _FULL_ITEM)) / in_item
    if not np.isnan(characters).all():
        weights *= np.where(same @ np.nan_to_num(characters) > _LEAST_CHARACTERS, 1, _SCRAP)
    return Rows.known(features, example.has(Role.ADVERT).astype(int), weights)
