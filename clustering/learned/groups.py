"""Groups of blocks: chains, pictures with their captions, and the articles made of both."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from clustering.learned.scene import Scene
from dia.model import Role
from dia.model.forest import Array, Features
from dia.model.measures.survey import NONE, nearest, pick

# In pitches: the furthest that a caption stands from its picture, or from its own first part.
_CAPTION_GAP = 5.0
# In pitches: the widest gap between two parts of one table.
_TABLE_GAP = 2.5
# In pitches: how much nearer a picture under or beside a caption must be than one over it.
_UNUSUAL_SIDE = 2.0


def floats(scene: Scene) -> list[list[int]]:
    """Each picture followed by its captions; each table, whatever it was cut into; and each lone caption."""
    survey = scene.survey
    is_picture, is_caption, is_table = (scene.has(role) for role in (Role.PICTURE, Role.CAPTION, Role.TABLE))
    earlier = np.tri(len(survey), k=-1, dtype=bool)
    owns = is_caption[:, None] & (is_picture | (is_caption & survey.lies["above"]))
    owns &= survey.distance < _CAPTION_GAP
    owns |= is_table[:, None] & is_table & earlier & (survey.distance < _TABLE_GAP)
    owners = nearest(survey.distance + _UNUSUAL_SIDE * ~survey.lies["above"], owns)
    groups = {int(index): [int(index)] for index in np.flatnonzero(is_picture)}
    group_of = dict(groups)
    for block in map(int, np.flatnonzero(is_caption | is_table)):
        if (owner := int(owners[block])) in group_of:
            group_of[block] = group_of[owner]
            group_of[block].append(block)
        else:
            group_of[block] = groups[block] = [block]
    return list(groups.values())


class Groups:
    """Arrays with an entry for each group."""

    def __init__(self, scene: Scene, members: list[list[int]]) -> None:
        self.scene, self.members = scene, members
        self.first = np.array([group[0] for group in members])
        self.last = np.array(
            [[*(i for i in group if scene.flows[i])][-1:] or group[-1:] for group in members]
        )[:, 0]
        self.holds = np.zeros((len(members), len(scene.survey)), bool)
        for row, group in zip(self.holds, members, strict=True):
            row[group] = True
        survey = scene.survey
        self.left, self.top = self.least(survey.left), self.least(survey.top)
        self.right, self.bottom = self.most(survey.right), self.most(survey.bottom)
        self.area = self.total(survey.width * survey.height)
        self.has_title, self.has_body = self.total(scene.is_title) > 0, self.total(scene.has(Role.BODY)) > 0
        self.flows = self.total(scene.flows) > 0

    def total(self, values: Array) -> Array:
        sums: Array = self.holds @ values.astype(float)
        return sums

    def most(self, values: Array) -> Array:
        """The greatest over each group's blocks, along the first axis. NaN only if all are."""
        return np.array([np.fmax.reduce(values[group]) for group in self.members])

    def least(self, values: Array) -> Array:
        return -self.most(-values)

    def mean(self, values: Array) -> Array:
        """By amount of text."""
        weight = self.total(self.scene.bulk * ~np.isnan(values))
        return np.where(
            weight > 0, self.total(self.scene.bulk * np.nan_to_num(values)) / weight.clip(1e-9), np.nan
        )

    def most_between(self, matrix: Array) -> Array:
        """From a matrix over blocks, the greatest value from each group to each."""
        return self.most(self.most(matrix).T).T

    @cached_property
    def traits(self) -> Features:
        scene, survey = self.scene, self.scene.survey
        above, below = survey.next["above"][self.first], survey.next["below"][self.last]
        return {
            "blocks": self.holds.sum(axis=1),
            "lines": self.total(survey.traits["lines"]),
            "titles": self.total(scene.is_title & (scene.anchor == np.arange(len(survey)))),
            "body_lines": self.total(survey.traits["lines"] * scene.has(Role.BODY)),
            "captions": self.total(scene.has(Role.CAPTION)),
            "width": (self.right - self.left) / survey.column,
            "height": self.bottom - self.top,
            "filled": self.area / ((self.right - self.left) * (self.bottom - self.top)).clip(0.01),
            "sureness": self.mean(scene.sureness),
            "least_sureness": self.least(scene.sureness),
            "size": self.mean(survey.traits["size"]),
            "largest": self.most(survey.traits["size"]),
            "names_page": self.most(survey.traits["ends_with_page"]),
            "framed": survey.frame[self.first] != NONE,
            "first.role": scene.role[self.first],
            "first.starts_lower": survey.traits["starts_lower"][self.first],
            "text.starts_lower": survey.traits["starts_lower"][
                [next((i for i in group if scene.roles[i] is Role.BODY), group[0]) for group in self.members]
            ],
            "first.from_top": survey.traits["from_top"][self.first],
            "first.from_left": survey.traits["from_left"][self.first],
            "last.role": scene.role[self.last],
            "last.ends_sentence": survey.traits["ends_sentence"][self.last],
            "last.from_bottom": survey.traits["from_bottom"][self.last],
            "above.role": pick(scene.role, above),
            "above.gap": survey.top[self.first] - pick(survey.bottom, above),
            "above.rule": survey.rule_across(self.first, above),
            "below.role": pick(scene.role, below),
            "below.gap": pick(survey.top, below) - survey.bottom[self.last],
            "below.rule": survey.rule_across(self.last, below),
        }
