"""Says in words why each block is where it is."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from clustering.learned.reading import Stories
from clustering.learned.scene import Scene
from dia.model import Role
from dia.model.forest import chance
from dia.model.measures.survey import NONE

# The cosine above which two texts plainly share their subject.
_ALIKE = 0.1


def give_reasons(stories: Stories) -> None:
    chains, scene = stories.chains, stories.groups.scene
    blocks = scene.survey.blocks
    for group in chains.groups.members:
        blocks[group[0]].reason = _opening(scene, group[0])
        for a, b in pairwise(group):
            if scene.flows[b]:
                sure = chance(chains.steps[a, b])
                blocks[b].reason = f"follows {blocks[a].id} ({sure:.0%}): {'; '.join(_evidence(scene, a, b))}"
            else:
                blocks[b].reason = f"caption that stands next to {blocks[group[0]].id}"
    for pair in stories.joined:
        guest, host = (chains.groups.first[ends[pair]] for ends in (chains.guests, chains.hosts))
        where = "lies within" if chains.features["inside"][pair] > 0.5 else "stands next to"
        words = " and shares its words" if chains.features["similarity"][pair] > _ALIKE else ""
        sure = chance(stories.log_odds[pair])
        blocks[guest].reason = f"{where} the story of {blocks[host].id}{words} ({sure:.0%})"


def _opening(scene: Scene, block: int) -> str:
    if scene.is_title[block]:
        return "its title starts the article"
    if scene.flows[block]:
        return "starts an article with no headline: no block is likely to lead into it"
    return f"a {scene.roles[block]} that no story claims"


def _evidence(scene: Scene, a: int, b: int) -> list[str]:
    """What can be seen on the page in favour of a step. The model weighs more than this."""
    survey, opinions = scene.survey, scene.opinions
    if scene.anchor[a] == scene.anchor[b]:
        return ["part of the same title"]
    signs = {
        "stands under it": survey.lies["below"][a, b],
        "resumes further right": survey.left[b] > survey.x[a] and not survey.lies["below"][a, b],
        "the sentence runs on": scene.roles[a] is Role.BODY
        and survey.traits["ends_sentence"][a] == 0
        and survey.traits["starts_lower"][b] == 1,
        "in the same frame": survey.frame[a] == survey.frame[b] != NONE,
        "they share words": scene.similarity[a, b] > _ALIKE,
        "next in column order": opinions.place[b] == opinions.place[a] + 1,
        "NewsReader's rules agree": opinions.together(np.array(a), np.array(b)),
    }
    return [sign for sign, seen in signs.items() if seen] or ["no other block fits better"]
