"""What the model sees when it is asked whether block B is read right after block A."""

from __future__ import annotations

import numpy as np

from dia.clustering.learned.context import Context
from dia.clustering.learned.run_on import run_on_features
from dia.features.layout import NONE, nearest, pick
from dia.trees import Array, Features

_OF_BOTH = (
    "role", "sureness", "size", "weight", "letter_width", "lines", "width", "capitals", "from_top",
    "from_bottom", "justified", "digits", "quoted", "is_title", "is_headline", "is_crosshead", "is_body",
    "is_advert", "is_furniture", "own_above.text", "own_above.titles", "own_below.text", "own_below.titles",
    "above.together", "below.together",
)  # fmt: skip
_OF_FIRST = (
    "ends_sentence",
    "ends_hyphen",
    "ends_colon",
    "ends_common",
    "ends_digit",
    "last_shortfall",
    "last_indent",
    "ends_with_page",
    "starts_with_page",
)
_OF_SECOND = (
    "starts_lower", "starts_mark", "first_indent", "first_size", "first_line_capitals", "first_word_capitals",
    "starts_by", "starts_with_page", "ends_with_page", "dateline", "run_in_head", "credit",
)  # fmt: skip


def follows_features(context: Context, a: Array, b: Array) -> Features:
    features = {f"a.{name}": context.traits[name][a] for name in _OF_BOTH + _OF_FIRST}
    features |= {f"b.{name}": context.traits[name][b] for name in _OF_BOTH + _OF_SECOND}
    beside = {side: _beside(context, side) for side in ("above", "below")}
    for end, blocks in (("a", a), ("b", b)):
        for side, columns in beside.items():
            features |= {f"{end}.{side}.{name}": values[blocks] for name, values in columns.items()}
    for group in (_placing, _likeness, _between, _titles, _legs, _spanners):
        features |= group(context, a, b)
    return features | run_on_features(context.layout.blocks, a, b) | context.opinions.of_steps(a, b)


def _beside(context: Context, side: str) -> Features:
    layout = context.layout
    other, own = layout.next[side], np.arange(len(layout))
    gap = layout.gap_to(side, other)
    usual = gap[context.is_text & context.is_text[other] & (other != NONE)]
    return {
        "role": pick(context.role, other),
        "sureness": pick(context.role_confidence, other),
        "size": pick(layout.traits["size"], other),
        "gap": gap,
        "extra_gap": gap - (np.median(usual) if len(usual) else 0),
        "rule": layout.rule_across(own, other),
        "left": (pick(layout.left, other) - layout.left) / layout.column,
        "right": (pick(layout.right, other) - layout.right) / layout.column,
        "open": pick(layout.traits["ends_sentence" if side == "above" else "starts_lower"], other),
        "page": pick(layout.traits["ends_with_page" if side == "above" else "starts_with_page"], other),
        **context.bands.beside(side),
        "framed": np.where(other == NONE, np.nan, layout.frame[other] != layout.frame),
    }


def _placing(context: Context, a: Array, b: Array) -> Features:
    layout = context.layout
    frames = layout.frame
    return {
        "left": (layout.left[b] - layout.left[a]) / layout.column,
        "right": (layout.right[b] - layout.right[a]) / layout.column,
        "off_centre": abs(layout.x[b] - layout.x[a]) / layout.column,
        "leap": layout.gap["right"][a, b] / layout.column,
        "drop": layout.gap["below"][a, b],
        "top": layout.top[b] - layout.top[a],
        "bottom": layout.bottom[b] - layout.bottom[a],
        "shared_width": layout.shared_x[a, b] / np.minimum(layout.width[a], layout.width[b]),
        "next_below": layout.next["below"][a] == b,
        "next_above": layout.next["above"][b] == a,
        "rule_across": np.where(layout.lies["below"][a, b], layout.rule_across(a, b), np.nan),
        "rule_down": np.where(layout.lies["below"][a, b], np.nan, layout.rule_down(a, b)),
        "same_frame": np.where((frames[a] == NONE) & (frames[b] == NONE), np.nan, frames[a] == frames[b]),
    }


def _likeness(context: Context, a: Array, b: Array) -> Features:
    traits = context.traits
    features = {
        f"{name}_ratio": abs(np.log(traits[name][b] / traits[name][a]))
        for name in ("width", "letter_width", "pitch", "weight")
    }
    legs = np.nan_to_num(context.leg_similarity)
    return features | {
        "size_ratio": traits["size"][b] / traits["size"][a],
        "together": context.beliefs.together[a, b],
        "typeface_change": sum(abs(traits[name][b] - traits[name][a]) for name in ("slant", "serifs", "ink")),
        "similarity": context.layout.similarity[a, b],
        "leg_similarity": context.leg_similarity[a, b],
        "a.best_similarity": context.leg_similarity[a, b] / (legs.max(axis=1)[a] + 0.01),
        "b.best_similarity": context.leg_similarity[a, b] / (legs.max(axis=1)[b] + 0.01),
        "mid_sentence": (1 - traits["ends_sentence"][a]) + traits["starts_lower"][b],
        "sentence_agrees": abs(traits["ends_sentence"][a] - traits["starts_lower"][b]),
        "line_agrees": (traits["last_shortfall"][a] > 1) == (traits["first_indent"][b] > 0.4),
    }


def _between(context: Context, a: Array, b: Array) -> Features:
    """What a reader passes over: the blocks between two stacked ones, or the columns between two others."""
    layout = context.layout
    stacked = layout.lies["below"][a] & layout.lies["above"][b]
    highest, lowest = layout.top[b, None], np.maximum(layout.bottom[a], layout.bottom[b])[:, None]
    leapt = (layout.left > layout.right[a, None] - 1) & (layout.right < layout.left[b, None] + 1)
    leapt &= (layout.bottom > highest) & (layout.top < lowest)
    leftwards = (layout.right < layout.left[b, None] + 1) & layout.lies["below"][a]
    leftwards &= context.is_text & (layout.top < layout.bottom[b, None])
    return {
        "passed.text": stacked @ context.is_text.astype(float),
        "passed.titles": stacked @ context.is_title.astype(float),
        "passed.framed": (stacked & (layout.frame != layout.frame[a, None])).sum(axis=1),
        "passed.others": stacked @ (~context.flows).astype(float),
        "leapt.text": leapt @ (context.is_text * layout.height),
        "leapt.titles": leapt @ context.is_title.astype(float),
        "text_further_left": leftwards.sum(axis=1),
    }


def _titles(context: Context, a: Array, b: Array) -> Features:
    """How each block stands to the title over the other."""
    layout = context.layout
    over_a, over_b = np.where(context.is_title[a], a, context.title_above[a]), context.title_above[b]
    main_a, main_b = (np.where(over == NONE, NONE, context.anchor[over]) for over in (over_a, over_b))
    return {
        "one_title": context.anchor[a] == context.anchor[b],
        "same_title_above": np.where(main_a == NONE, np.nan, main_a == main_b),
        "a.title.reach": (pick(layout.right, main_a) - layout.left[b]) / layout.width[b],
        "a.title.over_b": layout.top[b] - pick(layout.bottom, over_a),
        "a.title.top": layout.top[b] - pick(layout.top, main_a),
        "a.title.width": pick(layout.traits["width"], main_a),
        "a.title.similarity": np.where(main_a == NONE, np.nan, context.layout.similarity[main_a, b]),
        "b.size_by_title": layout.traits["size"][b] / pick(layout.traits["size"], main_a),
        "b.title.reach": (layout.right[a] - pick(layout.left, main_b)) / layout.width[a],
        "b.title.gap": layout.top[b] - pick(layout.bottom, over_b),
        "b.title.similarity": np.where(main_b == NONE, np.nan, context.layout.similarity[main_b, b]),
    }


def _legs(context: Context, a: Array, b: Array) -> Features:
    """The legs of one story tend to start level and end level."""
    layout = context.layout
    top_a, bottom_b = context.leg_top[a], context.leg_bottom[b]
    return {
        "legs.top": layout.top[b] - layout.top[top_a],
        "legs.bottom": layout.bottom[bottom_b] - layout.bottom[a],
        "a.leg.height": layout.bottom[a] - layout.top[top_a],
        "a.leg.rest": layout.bottom[context.leg_bottom[a]] - layout.bottom[a],
        "a.leg.under": pick(context.role, layout.next["above"][top_a]),
        "a.leg.rule_above": layout.rule_across(top_a, layout.next["above"][top_a]),
        "a.open": (1 - layout.traits["ends_sentence"][a]) + (layout.traits["last_shortfall"][a] < 1),
        "b.leg.height": layout.bottom[bottom_b] - layout.top[b],
        "b.leg.before": layout.top[b] - layout.top[context.leg_top[b]],
    }


def _spanners(context: Context, a: Array, b: Array) -> Features:
    """For a step to the right: the rules and blocks that span both columns, as a roof or a floor."""
    layout = context.layout
    turns = np.flatnonzero(layout.left[b] > layout.x[a])
    count, a, b = len(a), a[turns], b[turns]
    starts, ends, places = layout.ruling.across.T
    left, right = np.append(layout.left, starts), np.append(layout.right, ends)
    top, bottom = np.append(layout.top, places), np.append(layout.bottom, places)
    role, middle = np.append(context.role, np.full(len(places), -1)), (top + bottom) / 2
    spans = (left < layout.right[a, None] - 2) & (right > layout.left[b, None] + 2)
    roof = nearest(-bottom, spans & (middle < layout.y[b, None]))
    floor = nearest(top, spans & (middle > layout.y[a, None]))
    crossed = spans & ((middle > layout.y[b, None]) != (middle > layout.y[a, None]))
    over_b = layout.lies["above"][b] & ~(layout.y <= pick(middle, roof)[:, None])
    under_a = layout.lies["below"][a] & ~(layout.y >= pick(middle, floor)[:, None])
    # A break in A's column level with B's top, or in B's level with A's foot, hints at a rule not recorded.
    column_a = layout.lies["above"][a] | (np.arange(len(layout)) == a[:, None])
    column_b = layout.lies["below"][b] | (np.arange(len(layout)) == b[:, None])
    features = {
        "roof.role": pick(role, roof),
        "roof.gap": layout.top[b] - pick(bottom, roof),
        "floor.role": pick(role, floor),
        "floor.gap": pick(top, floor) - layout.bottom[a],
        "band_crossed": context.bands.thickest_between(layout.y[b], layout.y[a]),
        "spanners_crossed": crossed.sum(axis=1),
        "titles_crossed": (crossed[:, : len(layout)] & context.is_title).sum(axis=1),
        "over_b.text": over_b @ (context.is_text * layout.height),
        "over_b.titles": over_b @ context.is_title.astype(float),
        "under_a.text": under_a @ (context.is_text * layout.height),
        "under_a.titles": under_a @ context.is_title.astype(float),
        "level_start": np.where(column_a, abs(layout.top - layout.top[b, None]), 99).min(axis=1),
        "level_end": np.where(column_b, abs(layout.bottom - layout.bottom[a, None]), 99).min(axis=1),
    }
    place = np.full(count, NONE)
    place[turns] = np.arange(len(turns))
    return {name: pick(values, place) for name, values in features.items()}
