"""Groups of blocks: chains, pictures with their captions, and the articles made of both."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from dia.clustering.learned.context import Context
from dia.features.layout import NONE, nearest, pick
from dia.model import Role
from dia.trees import Array, Features

# In pitches: the furthest that a caption stands from its picture, or from its own first part.
_CAPTION_GAP = 5.0
# In pitches: the widest gap between two parts of one table.
_TABLE_GAP = 2.5
# In pitches: how much nearer a picture under or beside a caption must be than one over it.
_UNUSUAL_SIDE = 2.0


def floats(context: Context) -> list[list[int]]:
    """Each picture followed by its captions; each table, whatever it was cut into; and each lone caption."""
    layout = context.layout
    is_picture, is_caption, is_table = (
        context.has(role) for role in (Role.PICTURE, Role.CAPTION, Role.TABLE)
    )
    earlier = np.tri(len(layout), k=-1, dtype=bool)
    owns = is_caption[:, None] & (is_picture | (is_caption & layout.lies["above"]))
    owns &= layout.distance < _CAPTION_GAP
    owns |= is_table[:, None] & is_table & earlier & (layout.distance < _TABLE_GAP)
    owners = nearest(layout.distance + _UNUSUAL_SIDE * ~layout.lies["above"], owns)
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

    def __init__(self, context: Context, members: list[list[int]]) -> None:
        self.context, self.members = context, members
        self.first = np.array([group[0] for group in members])
        self.last = np.array(
            [[*(i for i in group if context.flows[i])][-1:] or group[-1:] for group in members]
        )[:, 0]
        self.holds = np.zeros((len(members), len(context.layout)), bool)
        for row, group in zip(self.holds, members, strict=True):
            row[group] = True
        layout = context.layout
        self.left, self.top = self.least(layout.left), self.least(layout.top)
        self.right, self.bottom = self.most(layout.right), self.most(layout.bottom)
        self.area = self.total(layout.width * layout.height)
        self.has_title, self.has_body = (
            self.total(context.is_title) > 0,
            self.total(context.has(Role.BODY)) > 0,
        )
        self.is_story = self.has_title & self.has_body
        self.flows = self.total(context.flows) > 0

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
        weight = self.total(self.context.bulk * ~np.isnan(values))
        return np.where(
            weight > 0, self.total(self.context.bulk * np.nan_to_num(values)) / weight.clip(1e-9), np.nan
        )

    def most_between(self, matrix: Array) -> Array:
        """From a matrix over blocks, the greatest value from each group to each."""
        return self.most(self.most(matrix).T).T

    @cached_property
    def traits(self) -> Features:
        context, layout = self.context, self.context.layout
        above, below = layout.next["above"][self.first], layout.next["below"][self.last]
        return {
            "blocks": self.holds.sum(axis=1),
            "lines": self.total(layout.traits["lines"]),
            "titles": self.total(context.is_title & (context.anchor == np.arange(len(layout)))),
            "body_lines": self.total(layout.traits["lines"] * context.has(Role.BODY)),
            "captions": self.total(context.has(Role.CAPTION)),
            "width": (self.right - self.left) / layout.column,
            "height": self.bottom - self.top,
            "filled": self.area / ((self.right - self.left) * (self.bottom - self.top)).clip(0.01),
            "sureness": self.mean(context.role_confidence),
            "least_sureness": self.least(context.role_confidence),
            "size": self.mean(layout.traits["size"]),
            "largest": self.most(layout.traits["size"]),
            "names_page": self.most(layout.traits["ends_with_page"]),
            "framed": layout.frame[self.first] != NONE,
            "first.role": context.role[self.first],
            "first.starts_lower": layout.traits["starts_lower"][self.first],
            "text.starts_lower": layout.traits["starts_lower"][
                [
                    next((i for i in group if context.roles[i] is Role.BODY), group[0])
                    for group in self.members
                ]
            ],
            "first.from_top": layout.traits["from_top"][self.first],
            "first.from_left": layout.traits["from_left"][self.first],
            "last.role": context.role[self.last],
            "last.ends_sentence": layout.traits["ends_sentence"][self.last],
            "last.from_bottom": layout.traits["from_bottom"][self.last],
            "above.role": pick(context.role, above),
            "above.gap": layout.top[self.first] - pick(layout.bottom, above),
            "above.rule": layout.rule_across(self.first, above),
            "above.together": context.traits["above.together"][self.first],
            "below.together": context.traits["below.together"][self.last],
            "first.is_title": context.traits["is_title"][self.first],
            "first.opens": np.sum(
                [layout.traits[name][self.first] for name in ("dateline", "run_in_head")], axis=0
            ),
            **{name: self.mean(context.traits[name]) for name in ("is_advert", "is_furniture")},
            "below.role": pick(context.role, below),
            "below.gap": pick(layout.top, below) - layout.bottom[self.last],
            "below.rule": layout.rule_across(self.last, below),
        }
