"""What the model sees when it is asked whether two neighbouring blocks are parts of one item.

An item is a story, an advert, or a cluster of furniture. The question is put before any block has its role.
"""

from __future__ import annotations

import numpy as np

from dia.features.body import weighted_median
from dia.features.layout import NONE, Layout, pick
from dia.labeling.role_features import KINDS
from dia.trees import Array, Features

# In pitches: blocks further apart than this side by side are no neighbours.
_WIDEST_GUTTER = 6.0
# In pitches: how far up and down the column the words on each side of a border are gathered.
_REACH = 12.0
# A block under this many columns wide and two lines long may be a speck or a stray word.
_SCRAP_WIDTH = 0.2
# A border that is less like a sort than this is no example of it.
_LEAST_WEIGHT = 0.1
_OF_BOTH = (
    "size", "lines", "width", "weight", "capitals", "graphic", "justified", "selling", "slant",
    "sure_letters",
)  # fmt: skip
_OF_FIRST = ("ends_sentence", "ends_hyphen", "ends_colon", "ends_key", "last_shortfall", "last_indent")
_OF_SECOND = (
    "starts_lower", "first_indent", "first_size", "first_line_capitals", "first_word_capitals", "dateline",
    "run_in_head", "marker", "credit", "starts_by", "from_top",
)  # fmt: skip
# A cut between two blocks says much where the source seldom cuts.
_OF_THE_SOURCE = ("paragraphs_apart", "short_share", "twins.heading_share", "column.margin")
_RATIOS = ("size", "weight", "letter_width", "pitch", "width")
_DIFFERENCES = ("tone", "ink", "serifs", "stems", "slant")


def neighbour_pairs(layout: Layout) -> tuple[Array, Array]:
    """Each block with its neighbours. The first of a pair is the upper, or the one to the left."""
    is_solid = (layout.traits["width"] > _SCRAP_WIDTH) | (layout.traits["lines"] > 1)
    wanted, own = np.zeros((len(layout) + 1,) * 2, bool), np.arange(len(layout))
    for before, after in (("above", "below"), ("left", "right")):
        for among in (None, is_solid):
            wanted[layout.nearest(before, among), own] = True
            wanted[own, layout.nearest(after, among)] = True
    first, second = np.nonzero(wanted[:NONE, :NONE] & (layout.gap["right"] < _WIDEST_GUTTER))
    return first, second


def border_features(layout: Layout, a: Array, b: Array, traits: Features) -> Features:
    """`traits` are each block's own, and what the first pass made of it."""
    kinds = [f"is_{kind}" for kind in KINDS]
    features = {f"a.{name}": traits[name][a] for name in (*_OF_BOTH, *_OF_FIRST, *kinds)}
    features |= {f"b.{name}": traits[name][b] for name in (*_OF_BOTH, *_OF_SECOND, *kinds)}
    features |= {f"{name}_ratio": np.log(traits[name][b] / traits[name][a]) for name in _RATIOS}
    features |= {f"{name}_change": abs(traits[name][b] - traits[name][a]) for name in _DIFFERENCES}
    features |= {name: traits[name][b] for name in _OF_THE_SOURCE}
    features["advert_change"] = abs(traits["is_advert"][a] - traits["is_advert"][b])
    for side, blocks in (("above", a), ("below", b)):
        beyond = layout.next[side]
        columns = {name: pick(traits[name], beyond) for name in ("is_title", "is_body", "is_advert", "size")}
        columns |= {
            "gap": layout.gap_to(side, beyond),
            "rule": layout.rule_across(np.arange(len(layout)), beyond),
        }
        features |= {f"{side}.{name}": values[blocks] for name, values in columns.items()}
    features |= _placing(layout, a, b) | _rule(layout, a, b) | _text(layout, a, b, traits["is_body"] > 0.5)
    return features | _house_style(layout, a, b, features)


def _placing(layout: Layout, a: Array, b: Array) -> Features:
    is_stacked, frames = layout.lies["below"][a, b], layout.frame
    return {
        "stacked": is_stacked,
        "drop": np.where(is_stacked, layout.gap["below"][a, b], np.nan),
        "leap": np.where(is_stacked, np.nan, layout.gap["right"][a, b]),
        "start": np.where(is_stacked, layout.left[b] - layout.left[a], layout.top[b] - layout.top[a]),
        "end": np.where(is_stacked, layout.right[b] - layout.right[a], layout.bottom[b] - layout.bottom[a]),
        "off_centre": np.where(is_stacked, abs(layout.x[b] - layout.x[a]), np.nan),
        "shared_width": layout.shared_x[a, b].clip(0) / np.maximum(layout.width[a], layout.width[b]),
        "one_above": layout.next["above"][a] == layout.next["above"][b],
        "one_below": layout.next["below"][a] == layout.next["below"][b],
        "mutual": (layout.next["below"][a] == b).astype(int) + (layout.next["above"][b] == a),
        "same_frame": np.where((frames[a] == NONE) & (frames[b] == NONE), np.nan, frames[a] == frames[b]),
        "rule_down": np.where(is_stacked, np.nan, layout.rule_down(a, b)),
    }


def _rule(layout: Layout, a: Array, b: Array) -> Features:
    """A paper ends its stories with a longer or heavier dash than it puts under its headings."""
    starts, ends, places = layout.ruling.across.T
    left, right = np.maximum(layout.left[a], layout.left[b]), np.minimum(layout.right[a], layout.right[b])
    between = (places > layout.bottom[a, None] - 0.4) & (places < layout.top[b, None] + 0.4)
    between &= (starts < right[:, None] + 1) & (ends > left[:, None] - 1)
    features = {
        "rule_across": layout.rule_across(a, b),
        "rule.length": (between * (ends - starts)).max(axis=1, initial=0) / layout.column,
        "rule.thickness": (between * layout.ruling.thickness).max(axis=1, initial=0),
        "rules": between.sum(axis=1),
    }
    is_known = layout.lies["below"][a, b] & layout.ruling.known
    return {name: np.where(is_known, values, np.nan) for name, values in features.items()}


def _text(layout: Layout, a: Array, b: Array, is_body: Array) -> Features:
    """Whether the text further up the column and the text further down read as one."""
    traits, own = layout.traits, np.eye(len(layout))
    last, first = (
        np.where(is_body[end], end, layout.nearest(side, is_body)[end])
        for side, end in (("above", a), ("below", b))
    )
    up, down = (
        (own + layout.lies[side] * np.exp(-layout.gap[side].clip(0) / _REACH))
        * np.sqrt(traits["lines"].clip(0, _REACH))
        for side in ("above", "below")
    )
    alike = np.sqrt(np.nan_to_num(layout.similarity))
    up, down = (each / each.sum(axis=1, keepdims=True).clip(1e-6) for each in (up, down))
    cohesion = ((up @ alike)[a] * down[b]).sum(axis=1)
    is_read = layout.lies["below"][a, b] & alike.any()
    usual = np.median(cohesion[is_read]) if is_read.any() else np.nan
    return {
        "similarity": layout.similarity[a, b],
        "cohesion": np.where(is_read, cohesion / (usual + 0.01), np.nan),
        "text_above.gap": layout.top[b] - pick(layout.bottom, last),
        "text_below.gap": pick(layout.top, first) - layout.bottom[a],
        "text.pitch_ratio": abs(np.log(pick(traits["pitch"], last) / pick(traits["pitch"], first))),
        **{f"text_above.{name}": pick(traits[name], last) for name in ("ends_sentence", "last_shortfall")},
        **{
            f"text_below.{name}": pick(traits[name], first)
            for name in (
                "dateline",
                "credit",
                "starts_by",
                "starts_lower",
                "first_word_capitals",
                "first_indent",
            )
        },
    }


def _house_style(layout: Layout, a: Array, b: Array, features: Features) -> Features:
    """The white and the dash here, against those over the page's headlines and between its paragraphs."""
    after_body = layout.lies["below"][a, b] * features["a.is_body"]
    sorts = {
        "headline": after_body
        * features["b.is_title"] ** 2
        * np.nan_to_num(features["b.size"]).clip(1, 2) ** 4,
        "paragraph": after_body * features["b.is_body"] ** 2,
    }
    compared = {}
    for sort, weights in sorts.items():
        for name in ("drop", "rule.length", "b.size"):
            values = np.where(weights > _LEAST_WEIGHT, features[name], np.nan)
            compared[f"{name}.by_{sort}"] = features[name] - weighted_median(values, weights, above=-np.inf)
    return compared
