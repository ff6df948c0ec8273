"""What the role classifier sees of a block and its surroundings."""

from __future__ import annotations

import numpy as np

from dia.model.forest import Array, Features
from dia.model.measures.survey import NONE, SIDES, Survey, pick
from labeling.contrast import contrast_features

KINDS = ("body", "title", "advert", "furniture", "caption", "other")
"""The broad kinds that the first pass tells apart."""

_OF_STACKED = (
    "size", "letter_width", "weight", "lines", "width", "graphic", "justified", "capitals", "height",
)  # fmt: skip
_OF_ONE_SIDE = {
    "above": ("ends_sentence", "ends_colon", "last_shortfall", "last_indent", "ends_with_page"),
    "below": (
        "starts_lower", "first_indent", "first_word_capitals", "starts_by", "starts_with_page",
        "ends_sentence", "centred",
    ),
}  # fmt: skip
_OF_LEVEL = ("size", "lines", "graphic", "width")
# In pitches: how far a block's near and wide surroundings reach.
_NEAR, _WIDE = 2.0, 10.0
# Rounds of passing a belief on to touching blocks. Enough to cross a display advert.
_SPREADING_ROUNDS = 6


def first_pass_features(survey: Survey, circles: dict[str, Array]) -> Features:
    features = survey.traits | _ruling(survey) | _grid(survey) | _pointers(survey)
    features |= contrast_features(survey, _is_prose(survey) > 0)
    for side in SIDES:
        features |= _neighbour(survey, side)
    features |= {f"prose.{name}": values for name, values in _heading(survey, _is_prose(survey)).items()}
    traits = survey.traits
    summed = {
        "prose": _is_prose(survey),
        "odd_size": abs(np.log(traits["size"])).clip(0, 1),
        "graphic": traits["graphic"],
        **{name: traits[name] for name in ("digits", "capitals", "trade_signs", "common_words")},
        "on_grid": features["on_grid"],
    }
    for circle, members in circles.items():
        features |= {f"{circle}.{name}": _mean(members, values) for name, values in summed.items()}
    return features


def second_pass_features(survey: Survey, circles: dict[str, Array], kinds: Array) -> Features:
    """What the first pass made of the block and of those around it."""
    features = {}
    for kind, chances in zip(KINDS, kinds.T, strict=True):
        features[f"is_{kind}"] = chances
        for side in ("above", "below"):
            features[f"{side}.is_{kind}"] = pick(chances, survey.next[side])
        if kind in ("body", "title", "advert"):
            features |= {
                f"{circle}.is_{kind}": _mean(members, chances) for circle, members in circles.items()
            }
            features |= {f"{side}.is_{kind}": pick(chances, survey.next[side]) for side in ("left", "right")}
            for side in ("above", "below"):
                features[f"{side}2.is_{kind}"] = pick(features[f"{side}.is_{kind}"], survey.next[side])
    advert, is_body = features["is_advert"], features["is_body"] > 0.5
    features["page.is_advert"] = np.full(
        len(survey), np.average(advert, weights=survey.width * survey.height)
    )
    features["spread.is_advert"] = _spread(circles["near"], advert)
    for side in ("above", "below"):
        body = survey.nearest(side, among=is_body)
        features[f"body_{side}.gap"] = survey.gap_to(side, body)
        features[f"body_{side}.left"] = pick(survey.left, body) - survey.left
        features[f"body_{side}.ends_sentence"] = pick(survey.traits["ends_sentence"], body)
    features |= {f"body.{name}": values for name, values in _heading(survey, features["is_body"]).items()}
    title = survey.nearest("above", among=features["is_title"] > 0.5)
    features["title_above.gap"] = survey.gap_to("above", title)
    features["title_above.size"] = pick(survey.traits["size"], title) / survey.traits["size"]
    features["body_higher_up"] = (is_body & (survey.top < survey.y[:, None])).sum(axis=1) / max(
        is_body.sum(), 1
    )
    return features


def surroundings(survey: Survey) -> dict[str, Array]:
    """Circles of other blocks around each block, as matrices of weights."""
    above, below = survey.first_rules["above"][0], survey.first_rules["below"][0]
    same_frame = survey.frame == survey.frame[:, None]
    stacked = survey.lies["above"] | survey.lies["below"]
    circles = {
        "near": np.exp(-survey.distance / _NEAR) * same_frame * ~_ruled_off(survey),
        "wide": np.exp(-survey.distance / _WIDE),
        "stack": np.exp(-survey.distance / _WIDE) * stacked,
        "frame": same_frame & (survey.frame != NONE),
        "cell": (above == above[:, None]) & (below == below[:, None]) & (above != NONE),
    }
    bulk = np.sqrt(survey.width * survey.height) * (1 - np.eye(len(survey)))
    return {name: (members * bulk).astype(np.float32) for name, members in circles.items()}


def _ruled_off(survey: Survey) -> Array:
    """Whether the first rule on one block's side comes before the other block."""
    middles = {"above": -survey.y, "below": survey.y, "left": -survey.x, "right": survey.x}
    edges = {"above": -survey.top, "below": survey.bottom, "left": -survey.left, "right": survey.right}
    beyond = np.any([middles[s] > (edges[s] + survey.first_rules[s][1])[:, None] for s in SIDES], axis=0)
    ruled: Array = beyond | beyond.T
    return ruled


def _mean(members: Array, values: Array) -> Array:
    known = ~np.isnan(values)
    total = members @ known.astype(np.float32)
    return np.where(total > 1e-3, members @ np.where(known, values, 0) / np.maximum(total, 1e-3), np.nan)


def _spread(members: Array, values: Array) -> Array:
    spread = values
    for _ in range(_SPREADING_ROUNDS):
        around = _mean(members, spread)
        spread = np.where(np.isnan(around), values, 0.15 * values + 0.85 * around)
    return spread


def _is_prose(survey: Survey) -> Array:
    """Several lines in about the body's size, most of which start at the margin."""
    traits = survey.traits
    return ((traits["lines"] >= 3) & (abs(traits["size"] - 1) < 0.2) & (traits["flush_left"] > 0.5)).astype(
        float
    )


def _heading(survey: Survey, is_text: Array) -> Features:
    """Large type is a headline if columns of text hang from it, and an advert's if they do not."""
    lines = is_text * survey.traits["lines"] * (1 - np.eye(len(survey)))
    under = survey.lies["below"] * np.exp(-survey.gap["below"].clip(0) / _WIDE)
    nearest = survey.nearest("below", among=is_text * survey.traits["lines"] > 1.5)
    area = survey.width * survey.height
    return {
        "lines_under": (under * lines).sum(axis=1),
        "width_under": (under * (lines / 4).clip(0, 1) * survey.shared_x).sum(axis=1) / survey.width,
        "lines_around": (np.exp(-survey.distance / _NEAR) * lines).sum(axis=1),
        "share_around": _mean(np.exp(-survey.distance / _WIDE) * area, is_text),
        "gap_under": survey.gap_to("below", nearest) / np.fmax(survey.traits["size"], 1),
        "in_line": np.minimum(
            abs(pick(survey.left, nearest) - survey.left), abs(pick(survey.x, nearest) - survey.x)
        ),
        "next_lines": pick(survey.traits["lines"], nearest),
        "next_width": pick(survey.traits["width"], nearest),
    }


def _neighbour(survey: Survey, side: str) -> Features:
    other, own, traits = survey.next[side], np.arange(len(survey)), survey.traits
    stacked = side in ("above", "below")
    features = {name: pick(traits[name], other) for name in (_OF_STACKED if stacked else _OF_LEVEL)}
    features["gap"] = survey.gap_to(side, other)
    if not stacked:
        features["rule"] = survey.rule_down(own, other)
        features["top"] = pick(survey.top, other) - survey.top
        features["bottom"] = pick(survey.bottom, other) - survey.bottom
        return {f"{side}.{name}": values for name, values in features.items()}
    touching = survey.lies[side] & (survey.gap[side] < features["gap"][:, None] + 2)
    features |= {
        "rule": survey.rule_across(own, other),
        "left": pick(survey.left, other) - survey.left,
        "right": pick(survey.right, other) - survey.right,
        "off_centre": abs(pick(survey.x, other) - survey.x),
        "size_ratio": features["size"] / traits["size"],
        "weight_ratio": features["weight"] / traits["weight"],
        "count": touching.sum(axis=1),
        "all": survey.lies[side].sum(axis=1).clip(0, 4),
        **{name: pick(traits[name], other) for name in _OF_ONE_SIDE[side]},
        **{f"next_{name}": pick(features[name], other) for name in ("size", "lines", "gap", "graphic")},
    }
    return {f"{side}.{name}": values for name, values in features.items()}


def _ruling(survey: Survey) -> Features:
    features = {}
    for side in SIDES:
        rule, distance = survey.first_rules[side]
        features[f"rule_{side}.gap"] = distance
        if side in ("above", "below"):
            length = pick(survey.ruling.across[:, 1] - survey.ruling.across[:, 0], rule)
            features[f"rule_{side}.length"] = length / survey.column
    left, top, right, bottom = (pick(edge, survey.frame) for edge in survey.frames.T)
    return features | {
        "frame.width": (right - left) / survey.column,
        "frame.height": bottom - top,
        "frame.share": survey.width * survey.height / ((right - left) * (bottom - top)),
        "frame.off_centre": abs((left + right) / 2 - survey.x),
        "frame.from_top": survey.top - top,
    }


def _pointers(survey: Survey) -> Features:
    """A front page's teasers are set like adverts, but each ends by naming a page."""
    points = survey.traits["ends_with_page"] > 0
    return {
        "pointers": np.full(len(survey), min(points.sum(), 4)),
        "pointer.gap": np.where(points, 0, survey.gap_to("below", survey.nearest("below", among=points))),
        "pointer.distance": np.where(points, survey.distance, np.inf).min(axis=1).clip(0, 6 * _WIDE),
    }


def _grid(survey: Survey) -> Features:
    """News keeps to the page's columns and its few type styles. Adverts do not."""
    traits = survey.traits
    prose = _is_prose(survey) * traits["lines"] * (1 - np.eye(len(survey)))
    same_left = abs(survey.left - survey.left[:, None]) < 0.7
    same_width = abs(survey.width - survey.width[:, None]) < 0.7
    same_middle = abs(survey.x - survey.x[:, None]) < 0.7
    same_size = abs(traits["size"] / traits["size"][:, None] - 1) < 0.08
    down = np.ptp([survey.top, survey.bottom]) + 0.1
    return {
        "on_grid": (prose * same_left).sum(axis=1) / down,
        "centred_on_grid": (prose * same_middle).sum(axis=1) / down,
        "usual_width": (prose * same_width).sum(axis=1) / max(prose.sum(axis=1).max(), 1),
        "usual_size": same_size @ traits["lines"] / max(traits["lines"].sum(), 1),
        "larger_blocks": (traits["size"] > traits["size"][:, None]).mean(axis=1),
        "gap_ratio": (survey.gap_to("above", survey.next["above"]).clip(0) + 0.3)
        / (survey.gap_to("below", survey.next["below"]).clip(0) + 0.3),
        "in_graphic": (
            survey.shared_x.clip(0) * survey.shared_y.clip(0) * (1 - np.eye(len(survey))) @ traits["graphic"]
        )
        / (survey.width * survey.height),
    }
