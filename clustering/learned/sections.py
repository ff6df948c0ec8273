"""How a break in a column stands among the page's other breaks.

A dash or a small heading starts a new story after a long one, but only another brief under a department's
heading. Telling the two apart takes the whole run of sections, and the heading that governs it.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from dia.clustering.learned.context import RULED_OFF, Context
from dia.clustering.learned.groups import Groups
from dia.features.layout import NONE, pick, weighted_mean
from dia.language.terms import text_similarities
from dia.model import Role
from dia.trees import Array, Features

# Log odds. A step less likely than this may be a break.
_DOUBTFUL = 2.0
# A heading governs the sections after it whose own are smaller by this ratio.
_LARGER = 1.18
# In body sizes: what stands for the heading of a section that has none.
_NO_HEADING = 0.75
# The share of a heading's words, as smoothed: one in five.
_NAMES_A_DEPARTMENT = 0.1
# In body sizes.
_HEADING_OF_A_BRIEF = 1.25
# Fewer lines may share no word with what follows by chance, or be a filler themselves.
_LINES_OF_A_STORY = 10
# More sections under one heading are a columnist's notes.
_MOST_FILLERS = 3
# Log odds that a brief stays in its department. Outside any, a run-in head or a new subject starts a story.
_BY_DEPARTMENT = 3.5
# The differences at which two breaks begin to look unlike.
_NOTICEABLE = {"size": 0.12, "capitals": 0.3, "rule": 0.2, "opener": 0.7}


def section_features(context: Context, steps: Array, second: Array) -> Features:
    """For steps to the blocks in `second`; NaN where one starts no section. `steps` are log odds."""
    sections = Groups(context, list(_sections(context, steps)))
    own = _own(sections, steps)
    features = own | _wording(sections) | _twins(own) | _governed(own, sections)
    section_of = np.full(len(context.layout), NONE)
    section_of[sections.first] = np.arange(len(sections.first))
    return {f"section.{name}": pick(values, section_of[second]) for name, values in features.items()}


def department_prior(features: Features) -> Array:
    """Log odds to add to each step over a dash. Few real pages have departments to learn this from."""
    is_dash = features["next_below"] & (features["section.rule"] > 0) & (features["section.rule"] < RULED_OFF)
    in_department = (features["section.governor.department"] >= _NAMES_A_DEPARTMENT) & (
        features["section.run.longest_rule"] + features["section.rule"] < RULED_OFF
    )
    is_brief = in_department & (features["section.size"] < _HEADING_OF_A_BRIEF)
    is_unrelated = (features["section.like_last"] == 0) & (
        features["section.lines_before"] >= _LINES_OF_A_STORY
    )
    is_filler = is_unrelated & (features["b.lines"] > 2) & (features["a.ends_sentence"] == 1)
    is_filler &= features["section.run"] <= _MOST_FILLERS
    is_story = ~in_department & ((features["section.opener"] > 0) | is_filler)
    prior: Array = _BY_DEPARTMENT * is_dash * (1.0 * is_brief - is_story)
    return prior


def _sections(context: Context, steps: Array) -> Iterator[list[int]]:
    """The blocks in column order, cut over each heading, dash and doubtful step."""
    layout, is_body = context.layout, context.has(Role.BODY)
    order = [int(index) for index in np.argsort(context.opinions.place) if context.flows[index]]
    is_dashed = layout.rule_across(np.arange(len(layout)), layout.next["above"]) > 0
    is_crosshead = context.has(Role.CROSSHEAD)
    section, has_text = order[:1], bool(is_body[order[:1]].any())
    for before, block in pairwise(order):
        may_break = context.is_title[block] or is_dashed[block] or steps[before, block] < _DOUBTFUL
        if (has_text and may_break) or (is_crosshead[block] and not is_crosshead[before]):
            yield section
            section, has_text = [], False
        section.append(block)
        has_text |= is_body[block]
    yield section or [0]


def _own(sections: Groups, steps: Array) -> Features:
    context, layout, first = sections.context, sections.context.layout, sections.first
    is_heading, traits = context.is_title | context.has(Role.CROSSHEAD), layout.traits
    lines = sections.traits["body_lines"]
    return {
        "entry": steps.max(axis=0)[first].clip(-4, 4),
        "size": sections.most(np.where(is_heading, np.nan_to_num(traits["size"], nan=1), _NO_HEADING)),
        "headings": sections.total(is_heading),
        "capitals": np.nan_to_num(traits["capitals"][first]),
        "rule": sections.traits["above.rule"],
        "opener": np.nan_to_num(traits["run_in_head"] + traits["marker"]).clip(0, 1)[first],
        "department": sections.most(np.nan_to_num(traits["department_words"]) * is_heading),
        "lines": lines,
        "lines_before": np.append(np.nan, lines[:-1]),
    }


def _wording(sections: Groups) -> Features:
    """The parts of one story share their words. Briefs do not."""
    blocks, count = sections.context.layout.blocks, len(sections.members)
    texts = ["\n".join(blocks[index].text for index in group).strip() for group in sections.members]
    alike = text_similarities(texts, sections.context.lang)
    if not alike.any():
        alike = np.full_like(alike, np.nan)
    distance = np.arange(count)[:, None] - np.arange(count)
    usual = np.mean(alike, axis=1) + 0.005
    before, after = (distance > 0) & (distance < 3), (distance <= 0) & (distance > -2)
    return {
        "like_last": (alike * (distance == 1)).sum(axis=1) / usual,
        "like_last_two": (alike * before).max(axis=1) / usual,
        "like_next": (alike * (distance == -1)).sum(axis=1) / usual,
        "cohesion": ((after @ alike) * before).sum(axis=1) / usual,
    }


def _twins(own: Features) -> Features:
    """A paper's breaks that look alike mean the same."""
    unlike = np.sum(
        [np.nan_to_num((own[name] - own[name][:, None]) / step) ** 2 for name, step in _NOTICEABLE.items()],
        axis=0,
    )
    twins = np.exp(-unlike / 2) * (1 - np.eye(len(unlike)))
    return {"twins": twins.sum(axis=1), "twins.entry": weighted_mean(twins, own["entry"])}


def _governed(own: Features, sections: Groups) -> Features:
    """The last larger heading, and the run of sections under it."""
    size, number = own["size"], np.arange(len(own["size"]))
    earlier = number < number[:, None]
    governs = earlier & (size > _LARGER * size[:, None])
    governor = np.where(governs, number, NONE).max(axis=1)
    run = (governor == governor[:, None]) & (governor != NONE)
    between = earlier & (number > governor[:, None])
    usual_lines = weighted_mean(1.0 * run, np.log1p(own["lines"]))
    letters = sections.most(np.nan_to_num(sections.context.traits["characters"]) * sections.context.is_title)
    features = {f"governor.{name}": pick(own[name], governor) for name in ("size", "headings", "department")}
    return features | {
        "governor.ratio": features["governor.size"] / size,
        "governor.letters": pick(letters, governor),
        "governor.lines": pick(own["lines"], governor),
        "governor.longer": pick(np.log1p(own["lines"]), governor) - usual_lines,
        "governor.rule": pick(own["rule"], governor) - own["rule"],
        "run": run.sum(axis=1),
        "run.place": between.sum(axis=1),
        "run.lines": usual_lines,
        "run.entry": weighted_mean(1.0 * run, own["entry"]),
        "run.weakest_entry": np.where(between, own["entry"], 4).min(axis=1),
        "run.longest_rule": np.where(between, np.nan_to_num(own["rule"]), 0).max(axis=1) - own["rule"],
    }
