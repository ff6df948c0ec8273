"""What is true of the whole item that a block is in.

A paragraph of an advert looks like news. The signature under it and the large line over it do not.
"""

from __future__ import annotations

import numpy as np

from dia.features.layout import NONE, SIDES, Layout, pick, weighted_mean
from dia.features.register import REGISTERS
from dia.trees import Array, Features

_POOLED = (
    "selling", "digits", "capitals", "capitalised", "centred", "justified", "trade_signs", "common_words",
    "shared_words", "exclaims", "hyphens", "size", "pitch", "weight", "letter_width", "tone", "slant",
    "serifs", "legibility", "ink_share", "is_advert", "is_body", "is_furniture",
)  # fmt: skip
# The differences at which two blocks of text begin to look unlike, as logarithms of ratios.
_NOTICEABLE = {"pitch": 0.04, "letter_width": 0.08, "width": 0.1}
_OF_THE_FIRST = ("size", "lines", "is_title", "from_top", "selling")
_OF_THE_LAST = (
    "size", "lines", "last_indent", "capitals", "ends_digit", "ends_key", "ends_sentence", "from_bottom",
    "under_head_rule", "under_first_column",
)  # fmt: skip
# In body sizes.
_LARGE_TYPE = 1.3
# In pitches: how far an item's near company reaches.
_NEAR = 3.0


def item_features(layout: Layout, together: Array, traits: Features) -> Features:
    """`traits` are each block's own, and what the first pass made of it."""
    same = together > 0.5
    bulk = np.sqrt(layout.width * layout.height) * (traits["lines"] + 1) ** 0.5
    weights, names = together**2 * bulk, (*(f"{name}_words" for name in REGISTERS), *_POOLED)
    features = {name: weighted_mean(weights, traits[name]) for name in names}
    features |= _shape(layout, same, traits) | _company(layout, same, features["is_advert"], bulk)
    return {f"item.{name}": values for name, values in features.items()} | _place(layout, together, traits)


def _shape(layout: Layout, same: Array, traits: Features) -> Features:
    first, last = (
        np.where(same, layout.top, np.inf).argmin(axis=1),
        np.where(same, layout.bottom, -np.inf).argmax(axis=1),
    )
    width = np.where(same, layout.right, -np.inf).max(axis=1) - np.where(same, layout.left, np.inf).min(
        axis=1
    )
    height, area = layout.bottom[last] - layout.top[first], layout.width * layout.height
    sizes = np.where(same & (traits["sure_letters"] > 1), traits["size"], np.nan)
    is_large, lines = traits["size"] > _LARGE_TYPE, same @ traits["lines"]
    # Large type after the small has begun: an advert's name, or its price.
    first_text = np.where(same & (traits["lines"] > 2) & ~is_large, layout.y, np.inf).min(axis=1)
    return {
        "blocks": same.sum(axis=1),
        "lines": lines,
        "lines_a_block": lines / same.sum(axis=1),
        "longest": (same * traits["lines"]).max(axis=1),
        "width": width / layout.column,
        "height": height,
        "filled": same @ area / (width * height).clip(0.01),
        "graphic": same @ (area * traits["graphic"]) / (same @ area),
        "largest": np.fmax.reduce(sizes, axis=1),
        "large_lines": same @ (is_large * traits["lines"]) / lines.clip(1),
        "largest_below": np.fmax.reduce(np.where(layout.y > first_text[:, None], sizes, np.nan), axis=1),
        "framed": weighted_mean(same * area, (layout.frame != NONE).astype(float)),
        "rule_above": layout.rule_across(first, layout.next["above"][first]),
        "rule_below": layout.rule_across(last, layout.next["below"][last]),
        "dateline": same @ np.nan_to_num(traits["dateline"] + traits["credit"]).clip(0, 1) > 0,
        "names_page": same @ traits["ends_with_page"] > 0,
        **{f"first.{name}": traits[name][first] for name in _OF_THE_FIRST},
        **{f"last.{name}": traits[name][last] for name in _OF_THE_LAST},
    }


def _company(layout: Layout, same: Array, advert: Array, bulk: Array) -> Features:
    """Adverts stand together, under the news, and share their small type and their words."""
    traits, others = layout.traits, ~same * bulk
    near = np.exp(-layout.distance / _NEAR)
    around = {side: layout.lies[side] * near for side in SIDES}
    around |= {f"all_{side}": layout.lies[side] for side in ("above", "below")}
    styles = [np.log(traits[name]) / step for name, step in _NOTICEABLE.items()]
    unlike = np.sum([np.nan_to_num(style - style[:, None]) ** 2 for style in styles], axis=0)
    is_text = traits["lines"] > 2
    around["style"] = np.exp(-unlike / 2) * is_text * is_text[:, None]
    around["words"] = np.nan_to_num(layout.similarity) ** 1.5
    around["page"] = np.ones_like(near)
    own = same * bulk
    features = {}
    for name, circle in around.items():
        weights = circle * others
        total, share = own @ weights.sum(axis=1), own @ (weights @ advert)
        features[f"{name}.is_advert"] = np.where(total > 1e-2, share / total.clip(1e-2), np.nan)
    return features


def _place(layout: Layout, together: Array, traits: Features) -> Features:
    """Where in its item the block stands."""
    same, own = together > 0.5, np.arange(len(layout))
    features = {}
    for side in SIDES:
        other = layout.next[side]
        features[f"{side}.together"] = np.where(other == NONE, np.nan, together[own, other])
    for side in ("above", "below"):
        stack = together * layout.lies[side]
        features[f"{side}.next.together"] = pick(features[f"{side}.together"], layout.next[side])
        features[f"own_{side}.body_lines"] = stack @ (traits["lines"] * traits["is_body"])
        features[f"own_{side}.titles"] = stack @ traits["is_title"]
        features[f"own_{side}.graphic"] = stack @ traits["graphic"]
        largest = np.fmax.reduce(np.where(same & layout.lies[side], traits["size"], np.nan), axis=1)
        features[f"own_{side}.largest"] = largest / traits["size"]
    return features
