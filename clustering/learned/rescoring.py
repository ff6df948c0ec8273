"""A second look at each step, knowing its rivals and the chains that the first look made.

A leg that starts in mid-sentence must follow something. So a step that is doubtful by itself is likely if
neither of its blocks has a better offer.
"""

from __future__ import annotations

import numpy as np

from dia.clustering.learned.context import Context
from dia.clustering.learned.decoding import UNLIKELY, best_chains
from dia.clustering.learned.sections import section_features
from dia.features.layout import NONE, pick
from dia.trees import Array, Features


def rescoring_features(context: Context, steps: Array, a: Array, b: Array) -> Features:
    """`steps` holds the first look's log odds from each block to each."""
    other_b, other_a = _best_other(steps, a, b), _best_other(steps.T, b, a)
    features = {
        "first_look": steps[a, b],
        "a.rival": steps[a, other_b],
        "b.rival": steps[other_a, b],
        "a.margin": steps[a, b] - steps[a, other_b],
        "b.margin": steps[a, b] - steps[other_a, b],
        "margin": steps[a, b] - np.maximum(steps[a, other_b], steps[other_a, b]),
        "a.rival.other_offer": steps[_best_other(steps.T, other_b, a), other_b],
        "b.rival.other_offer": steps[other_a, _best_other(steps, other_a, b)],
        "a.rival.lines": context.traits["lines"][other_b],
        "b.rival.lines": context.traits["lines"][other_a],
    }
    return features | _chains(context, steps, a, b) | section_features(context, steps, b)


def _best_other(steps: Array, start: Array, end: Array) -> Array:
    """Where the likeliest step from each `start` leads, if not to `end`."""
    best = np.argsort(-steps, axis=1, kind="stable")[:, :2]
    other: Array = np.where(best[start, 0] == end, best[start, -1], best[start, 0])
    return other


def _chains(context: Context, steps: Array, a: Array, b: Array) -> Features:
    """The story so far at A, and the rest of it from B."""
    layout = context.layout
    title, following, start = np.full((3, len(layout)), NONE)
    before, after, top, right, bottom, number, entry = np.zeros((7, len(layout)))
    for index, chain in enumerate(best_chains(steps, range(len(layout)))):
        lines = layout.traits["lines"][chain] * context.is_text[chain]
        before[chain], after[chain] = lines.cumsum(), lines[::-1].cumsum()[::-1]
        top[chain] = np.minimum.accumulate(layout.top[chain])
        right[chain] = np.maximum.accumulate(layout.right[chain])
        bottom[chain] = np.maximum.accumulate(layout.bottom[chain])
        title[chain] = next((context.anchor[block] for block in chain if context.is_title[block]), NONE)
        following[chain[:-1]], number[chain], start[chain] = chain[1:], index, chain[0]
        entry[chain] = [UNLIKELY, *steps[chain[:-1], chain[1:]]]
    return {
        "taken": following[a] == b,
        "one_chain": number[a] == number[b],
        "a.is_end": following[a] == NONE,
        "b.entry": np.where(following[a] == b, UNLIKELY, entry[b]),
        "a.lines_so_far": before[a],
        "b.lines_to_come": after[b],
        "story.resumed": layout.rule_across(start[a], layout.next["above"][start[a]])
        * ~context.is_title[start[a]],
        "story.top": layout.top[b] - top[a],
        "story.right": (layout.right[b] - right[a]) / layout.column,
        "story.bottom": layout.bottom[context.leg_bottom[b]] - bottom[a],
        "story.title.size": pick(layout.traits["size"], title[a]),
        "story.title.reach": (pick(layout.right, title[a]) - layout.left[b]) / layout.width[b],
        "story.title.over_b": layout.top[b] - pick(layout.bottom, title[a]),
        "story.title.size_ratio": layout.traits["size"][b] / pick(layout.traits["size"], title[a]),
    }
