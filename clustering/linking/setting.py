"""How text is set. Text that flows on to the next page keeps its measure and its leading."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from dia.model import Block, Page

# Ratios from which two measures, and two leadings, count as wholly different.
OTHER_MEASURE, OTHER_LEADING = 1.35, 1.28


class Setting(NamedTuple):
    """In page heights, since pages may be scanned at different sizes; 0 where it cannot be told."""

    measure: float = 0.0
    leading: float = 0.0

    @classmethod
    def of(cls, blocks: Sequence[Block], page: Page) -> Setting:
        widths = sorted(line.box.width for block in blocks for line in block.lines)
        steps = [low.box.top - high.box.top for block in blocks for high, low in pairwise(block.lines)]
        if not steps or page.height <= 0:  # Single lines need not fill their measure.
            return cls()
        return cls(widths[len(widths) * 3 // 4] / page.height, median(steps) / page.height)

    def difference(self, other: Setting) -> float:
        """From 0, if they are the same or cannot be compared, to 1 if both measure and leading differ."""
        measure = _difference(self.measure, other.measure, OTHER_MEASURE)
        return (measure + _difference(self.leading, other.leading, OTHER_LEADING)) / 2


def _difference(one: float, other: float, full: float) -> float:
    return min(abs(math.log(one / other, full)), 1) if one > 0 and other > 0 else 0.0
