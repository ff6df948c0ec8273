"""Says in words why each block is where it is."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from dia.clustering.learned.context import Context
from dia.clustering.learned.inference import Stories
from dia.features.layout import NONE
from dia.model import Role
from dia.trees import sigmoid

# The cosine above which two texts plainly share their subject.
_ALIKE = 0.1


def give_reasons(stories: Stories) -> None:
    chains, context = stories.chains, stories.groups.context
    blocks = context.layout.blocks
    for group in chains.groups.members:
        blocks[group[0]].reason = _opening(context, group[0])
        for a, b in pairwise(group):
            if context.flows[b]:
                sure = sigmoid(chains.steps[a, b])
                blocks[
                    b
                ].reason = f"follows {blocks[a].id} ({sure:.0%}): {'; '.join(_evidence(context, a, b))}"
            else:
                blocks[b].reason = f"{context.roles[b]} that stands next to {blocks[group[0]].id}"
    for pair in stories.joined:
        guest, host = (chains.groups.first[ends[pair]] for ends in (chains.guests, chains.hosts))
        where = "lies within" if chains.features["inside"][pair] > 0.5 else "stands next to"
        words = " and shares its words" if chains.features["similarity"][pair] > _ALIKE else ""
        sure = sigmoid(stories.log_odds[pair])
        blocks[guest].reason = f"{where} the story of {blocks[host].id}{words} ({sure:.0%})"


def _opening(context: Context, block: int) -> str:
    if context.is_title[block]:
        return "its title starts the article"
    if context.flows[block]:
        return "starts an article with no headline: no block is likely to lead into it"
    return f"a {context.roles[block]} that no story claims"


def _evidence(context: Context, a: int, b: int) -> list[str]:
    """What can be seen on the page in favour of a step. The model weighs more than this."""
    layout, opinions = context.layout, context.opinions
    if context.anchor[a] == context.anchor[b]:
        return ["part of the same title"]
    signs = {
        "stands under it": layout.lies["below"][a, b],
        "resumes further right": layout.left[b] > layout.x[a] and not layout.lies["below"][a, b],
        "the sentence runs on": context.roles[a] is Role.BODY
        and layout.traits["ends_sentence"][a] == 0
        and layout.traits["starts_lower"][b] == 1,
        "in the same frame": layout.frame[a] == layout.frame[b] != NONE,
        "they share words": layout.similarity[a, b] > _ALIKE,
        "next in column order": opinions.place[b] == opinions.place[a] + 1,
        "NewsReader's rules agree": opinions.together(np.array(a), np.array(b)),
    }
    return [sign for sign, seen in signs.items() if seen] or ["no other block fits better"]
