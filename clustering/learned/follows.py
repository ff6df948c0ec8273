"""What the model sees when it is asked whether block B is read right after block A."""

from __future__ import annotations

import numpy as np

from clustering.learned.scene import Scene
from dia.model.forest import Array, Features
from dia.model.measures.survey import NONE, nearest, pick

_OF_BOTH = (
    "role", "sureness", "size", "weight", "letter_width", "lines", "width", "capitals", "from_top",
    "from_bottom", "justified", "digits", "quoted",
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
    "starts_by", "starts_with_page", "ends_with_page",
)  # fmt: skip


def follows_features(scene: Scene, a: Array, b: Array) -> Features:
    features = {f"a.{name}": scene.traits[name][a] for name in _OF_BOTH + _OF_FIRST}
    features |= {f"b.{name}": scene.traits[name][b] for name in _OF_BOTH + _OF_SECOND}
    for end, blocks in (("a", a), ("b", b)):
        for side in ("above", "below"):
            features |= {
                f"{end}.{side}.{name}": values[blocks] for name, values in _beside(scene, side).items()
            }
    for group in (_placing, _likeness, _between, _titles, _legs, _spanners):
        features |= group(scene, a, b)
    return features | scene.opinions.of_steps(a, b)


def _beside(scene: Scene, side: str) -> Features:
    survey = scene.survey
    other, own = survey.next[side], np.arange(len(survey))
    gap = survey.gap_to(side, other)
    usual = gap[scene.is_text & scene.is_text[other] & (other != NONE)]
    return {
        "role": pick(scene.role, other),
        "sureness": pick(scene.sureness, other),
        "size": pick(survey.traits["size"], other),
        "gap": gap,
        "extra_gap": gap - (np.median(usual) if len(usual) else 0),
        "rule": survey.rule_across(own, other),
        "left": (pick(survey.left, other) - survey.left) / survey.column,
        "right": (pick(survey.right, other) - survey.right) / survey.column,
        "open": pick(survey.traits["ends_sentence" if side == "above" else "starts_lower"], other),
        "page": pick(survey.traits["ends_with_page" if side == "above" else "starts_with_page"], other),
        **scene.bands.beside(side),
        "framed": np.where(other == NONE, np.nan, survey.frame[other] != survey.frame),
    }


def _placing(scene: Scene, a: Array, b: Array) -> Features:
    survey = scene.survey
    frames = survey.frame
    return {
        "left": (survey.left[b] - survey.left[a]) / survey.column,
        "right": (survey.right[b] - survey.right[a]) / survey.column,
        "off_centre": abs(survey.x[b] - survey.x[a]) / survey.column,
        "leap": survey.gap["right"][a, b] / survey.column,
        "drop": survey.gap["below"][a, b],
        "top": survey.top[b] - survey.top[a],
        "bottom": survey.bottom[b] - survey.bottom[a],
        "shared_width": survey.shared_x[a, b] / np.minimum(survey.width[a], survey.width[b]),
        "next_below": survey.next["below"][a] == b,
        "next_above": survey.next["above"][b] == a,
        "rule_across": np.where(survey.lies["below"][a, b], survey.rule_across(a, b), np.nan),
        "rule_down": np.where(survey.lies["below"][a, b], np.nan, survey.rule_down(a, b)),
        "same_frame": np.where((frames[a] == NONE) & (frames[b] == NONE), np.nan, frames[a] == frames[b]),
    }


def _likeness(scene: Scene, a: Array, b: Array) -> Features:
    traits = scene.traits
    features = {
        f"{name}_ratio": abs(np.log(traits[name][b] / traits[name][a]))
        for name in ("width", "letter_width", "pitch", "weight")
    }
    legs = np.nan_to_num(scene.leg_similarity)
    return features | {
        "size_ratio": traits["size"][b] / traits["size"][a],
        "similarity": scene.similarity[a, b],
        "leg_similarity": scene.leg_similarity[a, b],
        "a.best_similarity": scene.leg_similarity[a, b] / (legs.max(axis=1)[a] + 0.01),
        "b.best_similarity": scene.leg_similarity[a, b] / (legs.max(axis=1)[b] + 0.01),
        "mid_sentence": (1 - traits["ends_sentence"][a]) + traits["starts_lower"][b],
        "sentence_agrees": abs(traits["ends_sentence"][a] - traits["starts_lower"][b]),
        "line_agrees": (traits["last_shortfall"][a] > 1) == (traits["first_indent"][b] > 0.4),
    }


def _between(scene: Scene, a: Array, b: Array) -> Features:
    """What a reader passes over: the blocks between two stacked ones, or the columns between two others."""
    survey = scene.survey
    stacked = survey.lies["below"][a] & survey.lies["above"][b]
    highest, lowest = survey.top[b, None], np.maximum(survey.bottom[a], survey.bottom[b])[:, None]
    leapt = (survey.left > survey.right[a, None] - 1) & (survey.right < survey.left[b, None] + 1)
    leapt &= (survey.bottom > highest) & (survey.top < lowest)
    leftwards = (survey.right < survey.left[b, None] + 1) & survey.lies["below"][a]
    leftwards &= scene.is_text & (survey.top < survey.bottom[b, None])
    return {
        "passed.text": stacked @ scene.is_text.astype(float),
        "passed.titles": stacked @ scene.is_title.astype(float),
        "passed.framed": (stacked & (survey.frame != survey.frame[a, None])).sum(axis=1),
        "passed.others": stacked @ (~scene.flows).astype(float),
        "leapt.text": leapt @ (scene.is_text * survey.height),
        "leapt.titles": leapt @ scene.is_title.astype(float),
        "text_further_left": leftwards.sum(axis=1),
    }


def _titles(scene: Scene, a: Array, b: Array) -> Features:
    """How each block stands to the title over the other."""
    survey = scene.survey
    over_a, over_b = np.where(scene.is_title[a], a, scene.title_above[a]), scene.title_above[b]
    main_a, main_b = (np.where(over == NONE, NONE, scene.anchor[over]) for over in (over_a, over_b))
    return {
        "one_title": scene.anchor[a] == scene.anchor[b],
        "same_title_above": np.where(main_a == NONE, np.nan, main_a == main_b),
        "a.title.reach": (pick(survey.right, main_a) - survey.left[b]) / survey.width[b],
        "a.title.over_b": survey.top[b] - pick(survey.bottom, over_a),
        "a.title.top": survey.top[b] - pick(survey.top, main_a),
        "a.title.width": pick(survey.traits["width"], main_a),
        "a.title.similarity": np.where(main_a == NONE, np.nan, scene.similarity[main_a, b]),
        "b.size_by_title": survey.traits["size"][b] / pick(survey.traits["size"], main_a),
        "b.title.reach": (survey.right[a] - pick(survey.left, main_b)) / survey.width[a],
        "b.title.gap": survey.top[b] - pick(survey.bottom, over_b),
        "b.title.similarity": np.where(main_b == NONE, np.nan, scene.similarity[main_b, b]),
    }


def _legs(scene: Scene, a: Array, b: Array) -> Features:
    """The legs of one story tend to start level and end level."""
    survey = scene.survey
    top_a, bottom_b = scene.leg_top[a], scene.leg_bottom[b]
    return {
        "legs.top": survey.top[b] - survey.top[top_a],
        "legs.bottom": survey.bottom[bottom_b] - survey.bottom[a],
        "a.leg.height": survey.bottom[a] - survey.top[top_a],
        "a.leg.rest": survey.bottom[scene.leg_bottom[a]] - survey.bottom[a],
        "a.leg.under": pick(scene.role, survey.next["above"][top_a]),
        "b.leg.height": survey.bottom[bottom_b] - survey.top[b],
        "b.leg.before": survey.top[b] - survey.top[scene.leg_top[b]],
    }


def _spanners(scene: Scene, a: Array, b: Array) -> Features:
    """For a step to the right: the rules and blocks that span both columns, as a roof or a floor."""
    survey = scene.survey
    turns = np.flatnonzero(survey.left[b] > survey.x[a])
    count, a, b = len(a), a[turns], b[turns]
    starts, ends, places = survey.ruling.across.T
    left, right = np.append(survey.left, starts), np.append(survey.right, ends)
    top, bottom = np.append(survey.top, places), np.append(survey.bottom, places)
    role, middle = np.append(scene.role, np.full(len(places), -1)), (top + bottom) / 2
    spans = (left < survey.right[a, None] - 2) & (right > survey.left[b, None] + 2)
    roof = nearest(-bottom, spans & (middle < survey.y[b, None]))
    floor = nearest(top, spans & (middle > survey.y[a, None]))
    crossed = spans & ((middle > survey.y[b, None]) != (middle > survey.y[a, None]))
    over_b = survey.lies["above"][b] & ~(survey.y <= pick(middle, roof)[:, None])
    under_a = survey.lies["below"][a] & ~(survey.y >= pick(middle, floor)[:, None])
    # A break in A's column level with B's top, or in B's level with A's foot, hints at a rule not recorded.
    column_a = survey.lies["above"][a] | (np.arange(len(survey)) == a[:, None])
    column_b = survey.lies["below"][b] | (np.arange(len(survey)) == b[:, None])
    features = {
        "roof.role": pick(role, roof),
        "roof.gap": survey.top[b] - pick(bottom, roof),
        "floor.role": pick(role, floor),
        "floor.gap": pick(top, floor) - survey.bottom[a],
        "band_crossed": scene.bands.thickest_between(survey.y[b], survey.y[a]),
        "spanners_crossed": crossed.sum(axis=1),
        "titles_crossed": (crossed[:, : len(survey)] & scene.is_title).sum(axis=1),
        "over_b.text": over_b @ (scene.is_text * survey.height),
        "over_b.titles": over_b @ scene.is_title.astype(float),
        "under_a.text": under_a @ (scene.is_text * survey.height),
        "under_a.titles": under_a @ scene.is_title.astype(float),
        "level_start": np.where(column_a, abs(survey.top - survey.top[b, None]), 99).min(axis=1),
        "level_end": np.where(column_b, abs(survey.bottom - survey.bottom[a, None]), 99).min(axis=1),
    }
    place = np.full(count, NONE)
    place[turns] = np.arange(len(turns))
    return {name: pick(values, place) for name, values in features.items()}
