"""What the role classifier sees of a block and its surroundings."""

from __future__ import annotations

import numpy as np

from dia.features.layout import NONE, SIDES, Layout, nearest, pick, weighted_mean
from dia.labeling.contrast import contrast_features
from dia.trees import Array, Features

KINDS = ("body", "title", "advert", "furniture", "caption", "other")
"""The broad kinds that the first pass tells apart."""

_OF_STACKED = (
    "size", "letter_width", "weight", "lines", "width", "graphic", "justified", "capitals", "height",
)  # fmt: skip
_OF_ONE_SIDE = {
    "above": ("ends_sentence", "ends_colon", "last_shortfall", "last_indent", "ends_with_page"),
    "below": (
        "starts_lower", "first_indent", "first_word_capitals", "starts_by", "starts_with_page",
        "ends_sentence", "centred", "dateline", "credit",
    ),
}  # fmt: skip
_OF_LEVEL = ("size", "lines", "graphic", "width")
# In pitches: how far a block's near and wide surroundings reach.
_NEAR, _WIDE = 2.0, 10.0
# Rounds of passing a belief on to touching blocks. Enough to cross a display advert.
_SPREADING_ROUNDS = 6
# In pitches, each way. A smaller graphic is an ornament.
_LEAST_PICTURE = 3.0


def first_pass_features(layout: Layout, circles: dict[str, Array]) -> Features:
    features = layout.traits | _ruling(layout) | _grid(layout) | _pointers(layout)
    features |= _pictures(layout)
    features |= contrast_features(layout, _is_prose(layout) > 0)
    for side in SIDES:
        features |= _neighbour(layout, side)
    features |= {f"prose.{name}": values for name, values in _heading(layout, _is_prose(layout)).items()}
    traits = layout.traits
    summed = {
        "prose": _is_prose(layout),
        "odd_size": abs(np.log(traits["size"])).clip(0, 1),
        "graphic": traits["graphic"],
        **{name: traits[name] for name in ("digits", "capitals", "trade_signs", "common_words", "selling")},
        "on_grid": features["on_grid"],
    }
    for circle, members in circles.items():
        features |= {f"{circle}.{name}": weighted_mean(members, values) for name, values in summed.items()}
    return features


def second_pass_features(layout: Layout, circles: dict[str, Array], kinds: Array) -> Features:
    """What the first pass made of the block and of those around it."""
    features = {}
    for kind, probabilities in zip(KINDS, kinds.T, strict=True):
        features[f"is_{kind}"] = probabilities
        for side in ("above", "below"):
            features[f"{side}.is_{kind}"] = pick(probabilities, layout.next[side])
        if kind in ("body", "title", "advert"):
            features |= {
                f"{circle}.is_{kind}": weighted_mean(members, probabilities)
                for circle, members in circles.items()
            }
            features |= {
                f"{side}.is_{kind}": pick(probabilities, layout.next[side]) for side in ("left", "right")
            }
            for side in ("above", "below"):
                features[f"{side}2.is_{kind}"] = pick(features[f"{side}.is_{kind}"], layout.next[side])
    advert, is_body = features["is_advert"], features["is_body"] > 0.5
    features["page.is_advert"] = np.full(
        len(layout), np.average(advert, weights=layout.width * layout.height)
    )
    features["spread.is_advert"] = _spread(circles["near"], advert)
    for side in ("above", "below"):
        body = layout.nearest(side, among=is_body)
        features[f"body_{side}.gap"] = layout.gap_to(side, body)
        features[f"body_{side}.left"] = pick(layout.left, body) - layout.left
        features[f"body_{side}.ends_sentence"] = pick(layout.traits["ends_sentence"], body)
    features |= {f"body.{name}": values for name, values in _heading(layout, features["is_body"]).items()}
    title = layout.nearest("above", among=features["is_title"] > 0.5)
    features["title_above.gap"] = layout.gap_to("above", title)
    features["title_above.size"] = pick(layout.traits["size"], title) / layout.traits["size"]
    features["body_higher_up"] = (is_body & (layout.top < layout.y[:, None])).sum(axis=1) / max(
        is_body.sum(), 1
    )
    return features


def surroundings(layout: Layout) -> dict[str, Array]:
    """Circles of other blocks around each block, as matrices of weights."""
    above, below = layout.first_rules["above"][0], layout.first_rules["below"][0]
    same_frame = layout.frame == layout.frame[:, None]
    stacked = layout.lies["above"] | layout.lies["below"]
    circles = {
        "near": np.exp(-layout.distance / _NEAR) * same_frame * ~_ruled_off(layout),
        "wide": np.exp(-layout.distance / _WIDE),
        "stack": np.exp(-layout.distance / _WIDE) * stacked,
        "frame": same_frame & (layout.frame != NONE),
        "cell": (above == above[:, None]) & (below == below[:, None]) & (above != NONE),
    }
    bulk = np.sqrt(layout.width * layout.height) * (1 - np.eye(len(layout)))
    return {name: (members * bulk).astype(np.float32) for name, members in circles.items()}


def _ruled_off(layout: Layout) -> Array:
    """Whether the first rule on one block's side comes before the other block."""
    middles = {"above": -layout.y, "below": layout.y, "left": -layout.x, "right": layout.x}
    edges = {"above": -layout.top, "below": layout.bottom, "left": -layout.left, "right": layout.right}
    beyond = np.any([middles[s] > (edges[s] + layout.first_rules[s][1])[:, None] for s in SIDES], axis=0)
    ruled: Array = beyond | beyond.T
    return ruled


def _spread(members: Array, values: Array) -> Array:
    spread = values
    for _ in range(_SPREADING_ROUNDS):
        around = weighted_mean(members, spread)
        spread = np.where(np.isnan(around), values, 0.15 * values + 0.85 * around)
    return spread


def _is_prose(layout: Layout) -> Array:
    """Several lines in about the body's size, most of which start at the margin."""
    traits = layout.traits
    return ((traits["lines"] >= 3) & (abs(traits["size"] - 1) < 0.2) & (traits["flush_left"] > 0.5)).astype(
        float
    )


def _heading(layout: Layout, is_text: Array) -> Features:
    """Large type is a headline if columns of text hang from it, and an advert's if they do not."""
    lines = is_text * layout.traits["lines"] * (1 - np.eye(len(layout)))
    under = layout.lies["below"] * np.exp(-layout.gap["below"].clip(0) / _WIDE)
    nearest = layout.nearest("below", among=is_text * layout.traits["lines"] > 1.5)
    area = layout.width * layout.height
    return {
        "lines_under": (under * lines).sum(axis=1),
        "width_under": (under * (lines / 4).clip(0, 1) * layout.shared_x).sum(axis=1) / layout.width,
        "lines_around": (np.exp(-layout.distance / _NEAR) * lines).sum(axis=1),
        "share_around": weighted_mean(np.exp(-layout.distance / _WIDE) * area, is_text),
        "gap_under": layout.gap_to("below", nearest) / np.fmax(layout.traits["size"], 1),
        "in_line": np.minimum(
            abs(pick(layout.left, nearest) - layout.left), abs(pick(layout.x, nearest) - layout.x)
        ),
        "next_lines": pick(layout.traits["lines"], nearest),
        "next_width": pick(layout.traits["width"], nearest),
    }


def _neighbour(layout: Layout, side: str) -> Features:
    other, own, traits = layout.next[side], np.arange(len(layout)), layout.traits
    stacked = side in ("above", "below")
    features = {name: pick(traits[name], other) for name in (_OF_STACKED if stacked else _OF_LEVEL)}
    features["gap"] = layout.gap_to(side, other)
    if not stacked:
        features["rule"] = layout.rule_down(own, other)
        features["top"] = pick(layout.top, other) - layout.top
        features["bottom"] = pick(layout.bottom, other) - layout.bottom
        return {f"{side}.{name}": values for name, values in features.items()}
    touching = layout.lies[side] & (layout.gap[side] < features["gap"][:, None] + 2)
    features |= {
        "rule": layout.rule_across(own, other),
        "left": pick(layout.left, other) - layout.left,
        "right": pick(layout.right, other) - layout.right,
        "off_centre": abs(pick(layout.x, other) - layout.x),
        "size_ratio": features["size"] / traits["size"],
        "weight_ratio": features["weight"] / traits["weight"],
        "count": touching.sum(axis=1),
        "all": layout.lies[side].sum(axis=1).clip(0, 4),
        **{name: pick(traits[name], other) for name in _OF_ONE_SIDE[side]},
        **{f"next_{name}": pick(features[name], other) for name in ("size", "lines", "gap", "graphic")},
    }
    return {f"{side}.{name}": values for name, values in features.items()}


def _ruling(layout: Layout) -> Features:
    features = {}
    for side in SIDES:
        rule, distance = layout.first_rules[side]
        features[f"rule_{side}.gap"] = distance
        if side in ("above", "below"):
            length = pick(layout.ruling.across[:, 1] - layout.ruling.across[:, 0], rule)
            features[f"rule_{side}.length"] = length / layout.column
    left, top, right, bottom = (pick(edge, layout.frame) for edge in layout.frames.T)
    return features | {
        "frame.width": (right - left) / layout.column,
        "frame.height": bottom - top,
        "frame.share": layout.width * layout.height / ((right - left) * (bottom - top)),
        "frame.off_centre": abs((left + right) / 2 - layout.x),
        "frame.from_top": layout.top - top,
    }


def _pointers(layout: Layout) -> Features:
    """A front page's teasers are set like adverts, but each ends by naming a page."""
    points = layout.traits["ends_with_page"] > 0
    return {
        "pointers": np.full(len(layout), min(points.sum(), 4)),
        "pointer.gap": np.where(points, 0, layout.gap_to("below", layout.nearest("below", among=points))),
        "pointer.distance": np.where(points, layout.distance, np.inf).min(axis=1).clip(0, 6 * _WIDE),
    }


def _pictures(layout: Layout) -> Features:
    """A caption stands against a picture, keeps to its width, and differs from the text that runs on."""
    traits = layout.traits
    is_picture = (traits["graphic"] > 0) & (layout.height > _LEAST_PICTURE) & (layout.width > _LEAST_PICTURE)
    picture = nearest(
        layout.distance + 2 * ~layout.lies["above"], is_picture & (traits["lines"] > 0)[:, None]
    )
    return {
        "picture.distance": np.where(
            picture == NONE, np.nan, layout.distance[np.arange(len(layout)), picture]
        ).clip(0, _WIDE),
        "picture.drop": (layout.top - pick(layout.bottom, picture)).clip(-_WIDE, _WIDE),
        "picture.width": layout.width / pick(layout.width, picture),
        "picture.off_centre": abs(layout.x - pick(layout.x, picture)) / pick(layout.width, picture),
        "picture.misfit": abs(layout.left - pick(layout.left, picture))
        + abs(layout.right - pick(layout.right, picture)),
    }


def _grid(layout: Layout) -> Features:
    """News keeps to the page's columns and its few type styles. Adverts do not."""
    traits = layout.traits
    prose = _is_prose(layout) * traits["lines"] * (1 - np.eye(len(layout)))
    same_left = abs(layout.left - layout.left[:, None]) < 0.7
    same_width = abs(layout.width - layout.width[:, None]) < 0.7
    same_middle = abs(layout.x - layout.x[:, None]) < 0.7
    same_size = abs(traits["size"] / traits["size"][:, None] - 1) < 0.08
    down = np.ptp([layout.top, layout.bottom]) + 0.1
    return {
        "on_grid": (prose * same_left).sum(axis=1) / down,
        "centred_on_grid": (prose * same_middle).sum(axis=1) / down,
        "usual_width": (prose * same_width).sum(axis=1) / max(prose.sum(axis=1).max(), 1),
        "usual_size": same_size @ traits["lines"] / max(traits["lines"].sum(), 1),
        "larger_blocks": (traits["size"] > traits["size"][:, None]).mean(axis=1),
        "gap_ratio": (layout.gap_to("above", layout.next["above"]).clip(0) + 0.3)
        / (layout.gap_to("below", layout.next["below"]).clip(0) + 0.3),
        "in_graphic": (
            layout.shared_x.clip(0) * layout.shared_y.clip(0) * (1 - np.eye(len(layout))) @ traits["graphic"]
        )
        / (layout.width * layout.height),
    }
