"""Printed rules, as things that part one stretch of reading from another."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.model import Box
from ordering.edges import Edges, edges_of

# Two pieces are one broken rule if the gap is narrower than a gutter and they are level to within half
# a text height. Both are in column widths.
_WIDEST_BREAK = 0.04
_LEVEL = 0.025


def split_rules(rules: Sequence[Box], unit: int) -> tuple[Edges, Edges]:
    """The horizontal rules, mended where they are broken, and the vertical ones; all without thickness."""
    across = edges_of(sorted(rule for rule in rules if rule.width >= rule.height), unit)
    down = edges_of(sorted(rule for rule in rules if rule.width < rule.height), unit)
    across[:, 1::2] = across[:, 1::2].mean(axis=1, keepdims=True)
    down[:, ::2] = down[:, ::2].mean(axis=1, keepdims=True)
    return _mended(across, down), down


def _mended(across: Edges, down: Edges) -> Edges:
    """Join pieces, given from left to right, unless a column rule runs on through the break."""
    kept = np.ones(len(across), dtype=bool)
    for index, (left, y, right, _) in enumerate(across):
        earlier = across[:index]
        joins = kept[:index] & (abs(earlier[:, 1] - y) <= _LEVEL) & (left - earlier[:, 2] <= _WIDEST_BREAK)
        passing = (down[:, 1] < y - _WIDEST_BREAK) & (y + _WIDEST_BREAK < down[:, 3])
        if joins.any() and not (passing & (abs(down[:, 0] - left) <= _WIDEST_BREAK)).any():
            start = joins.argmax()
            across[start, 2] = max(across[start, 2], right)
            kept[index] = False
    return across[kept]
