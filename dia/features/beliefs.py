"""What labeling made of a page, with its doubts, so that clustering can weigh them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from dia.features.layout import NONE, Layout
from dia.model.page import Role
from dia.trees import Array


@dataclass(frozen=True, eq=False)
class Beliefs:
    """All are probabilities. They are NaN where the roles were given, or the model is one without items."""

    layout: Layout
    roles: dict[Role, Array] = field(default_factory=dict)
    item_matrix: Array | None = None

    @cached_property
    def together(self) -> Array:
        """For each two blocks, that they are in one item."""
        return np.full((len(self.layout),) * 2, np.nan) if self.item_matrix is None else self.item_matrix

    def of_role(self, *roles: Role) -> Array:
        """That each block has one of the roles."""
        unknown = np.full(len(self.layout), np.nan)
        total: Array = np.sum([self.roles.get(role, unknown) for role in roles], axis=0)
        return total

    def with_next(self, side: str) -> Array:
        """That each block is in one item with its neighbour on a side."""
        other = self.layout.next[side]
        return np.where(other == NONE, np.nan, self.together[np.arange(len(other)), other])
