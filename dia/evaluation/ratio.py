"""A figure that keeps its denominator."""

from __future__ import annotations

from collections.abc import Iterable
from statistics import fmean
from typing import NamedTuple


class Ratio(NamedTuple):
    part: int
    whole: int

    @property
    def value(self) -> float | None:
        """None where there was nothing to measure."""
        return self.part / self.whole if self.whole else None


Ratios = dict[str, list[Ratio]]
"""By the measure's name: a ratio for each page, or for each article."""


def pooled(ratios: Iterable[Ratio]) -> Ratio:
    listed = list(ratios)
    return Ratio(sum(ratio.part for ratio in listed), sum(ratio.whole for ratio in listed))


def mean(values: Iterable[float | None]) -> float | None:
    """Of those that are defined."""
    defined = [value for value in values if value is not None]
    return fmean(defined) if defined else None
