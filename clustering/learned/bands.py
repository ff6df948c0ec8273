"""White bands across several columns. One may hold a rule that the source does not record."""

from __future__ import annotations

import numpy as np

from dia.model.forest import Array, Features
from dia.model.measures.survey import Survey

# In pitches: how far outside a block the white is sounded, and how far into it a band may begin.
_SOUNDING = 0.4
_SLACK = 1.5


class Bands:
    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        order = np.argsort(survey.top, kind="stable")
        starts, ends = np.maximum.accumulate(survey.bottom[order])[:-1], survey.top[order][1:]
        # Those across the whole page.
        self._starts, self._ends = starts[ends > starts], ends[ends > starts]

    def beside(self, side: str) -> Features:
        """The band over or under each block: how many columns it spans, and how thick it is page-wide."""
        survey = self._survey
        y = survey.top - _SOUNDING if side == "above" else survey.bottom + _SOUNDING
        crosses = (survey.top < y[:, None]) & (y[:, None] < survey.bottom)
        is_left = survey.x < survey.x[:, None]
        left = np.where(crosses & is_left, survey.right, survey.left.min()).max(axis=1)
        right = np.where(crosses & ~is_left, survey.left, survey.right.max()).min(axis=1)
        return {
            "band.columns": (right - left) / survey.column,
            "band.share": (right - left) / (np.ptp([survey.left, survey.right]) + 0.1),
            "band.thickness": self.thickest_between(y - _SLACK, y + _SLACK),
        }

    def thickest_between(self, one: Array, other: Array) -> Array:
        """Of the page-wide bands between each two heights; 0 if there is none."""
        top, bottom = np.minimum(one, other)[:, None], np.maximum(one, other)[:, None]
        between = (self._ends > top) & (self._starts < bottom)
        thickest: Array = (between * (self._ends - self._starts)).max(axis=1, initial=0)
        return thickest
