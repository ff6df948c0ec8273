"""Finds gutters from vertical evidence: white channels with lines starting or ending along their edge.

Width alone cannot tell a gutter, since spaces in justified lines are often wider.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from dia.geometry.boxes import Boxes, Ints, Mask
from dia.segmentation.raster import dilated, px

# Lengths are in text heights, unless another unit is given.
REACH = 13
"""How far up and down a channel is followed: about seven lines, over which a curled column is straight."""
SHORTEST_CHANNEL = 3.5
"""A shorter channel is only the space between two words, with the leading round it."""
EDGE_TOLERANCE = 0.25
"""Words that start or end this near each other share an edge."""
TALLEST_BODY_WORD = 1.9
"""A taller word is display type. A channel that it closes is not taken for a river."""
TALLEST_WITNESS = 3
"""Only words up to this height count as evidence: headlines are too few and too ragged."""
SHORT_LEG = 18
"""Between a headline and a rule, a column may have too few lines for more evidence than one edge."""
RIVER_LINES = 5
"""A channel that text closes at both ends is a river of spaces, unless this many lines share both edges."""
NARROWEST_LEG_GUTTER = 1.2
"""A short leg has little other evidence, so its channel must be wider than a word space."""
WIDEST_CHANNEL = 5
"""How far across a channel the next column's edge is looked for."""
WORD, OTHER = 1, 2


@dataclass(frozen=True)
class Proof:
    """What makes a channel of some width a gutter. A narrower one needs more lines."""

    width: float
    lines_on_one_edge: int
    lines_on_both_edges: int


PROOFS = (Proof(0.5, 7, 5), Proof(1.0, 5, 3))
"""Widths in text heights, then lines. Word spaces often make a narrow channel, and seldom a wide one."""


def find_gutters(words: Boxes, obstacles: Mask) -> Mask:
    """A mask with a line drawn down each gutter. Obstacles (pictures, horizontal rules) end a channel."""
    is_body = words.height < px(TALLEST_BODY_WORD)
    others = words[~is_body].painted(obstacles.shape)
    others |= obstacles
    others *= OTHER
    taken = np.maximum(words[is_body].painted(obstacles.shape), others, out=others)
    witnesses = words[words.height < px(TALLEST_WITNESS)]
    gutters = np.zeros_like(obstacles)
    for proof in PROOFS:
        blocked = dilated(taken, px(proof.width) - 2, 1)
        for side in (-1, 1):
            for x, top, bottom in _proven(witnesses, side, proof, taken, blocked):
                gutters[top:bottom, x] = 1
    return gutters


def _proven(words: Boxes, side: int, proof: Proof, taken: Mask, blocked: Mask) -> list[list[int]]:
    """The channels to the left (-1) or right (1) of the words that are gutters, as x, top and bottom."""
    edge, opposite = (words.left, words.right) if side < 0 else (words.right, words.left)
    x = (edge + side * (px(proof.width) // 2 + 1)).clip(0, taken.shape[1] - 1)
    top, bottom = _channel(blocked, x, words.y)
    tall = bottom - top > px(SHORTEST_CHANNEL)
    x, top, bottom = x[tall], top[tall], bottom[tall]
    on_edge = _count_edges(edge, words.y, edge[tall], top, bottom)
    across = _nearest_opposite(taken, x, words.y[tall], side)
    on_both = np.minimum(on_edge, _count_edges(opposite, words.y, across, top, bottom))
    is_river = (blocked[top, x] == WORD) & (blocked[bottom, x] == WORD) & (on_both < RIVER_LINES)
    is_gutter = (on_edge >= proof.lines_on_one_edge) | (on_both >= proof.lines_on_both_edges)
    is_whole_leg = (blocked[top, x] != WORD) & (blocked[bottom, x] != WORD) & (bottom - top < px(SHORT_LEG))
    is_gutter |= (
        is_whole_leg
        & (on_edge >= proof.lines_on_both_edges)
        & (abs(across - edge[tall]) > px(NARROWEST_LEG_GUTTER))
    )
    # Once proven, a gutter goes on through places where it narrows.
    x, y = x[is_gutter & ~is_river], words.y[tall][is_gutter & ~is_river]
    found: list[list[int]] = np.column_stack([x, *_channel(taken, x, y)]).tolist()
    return found


def _channel(blocked: Mask, x: Ints, y: Ints) -> tuple[Ints, Ints]:
    """How far up and down from each point the way is free."""
    steps = np.arange(0, px(REACH), 2, dtype=np.int32)
    ends = []
    for direction in (-1, 1):
        free, going = np.full(len(x), steps[-1]), np.arange(len(x))
        # Most channels are spaces between words, which the next line closes.
        for part in np.split(steps, [len(steps) // 6, len(steps) // 3]):
            rows = (y[going, None] + direction * part).clip(0, len(blocked) - 1)
            hit = blocked.ravel().take(rows * blocked.shape[1] + x[going, None]) > 0
            is_closed = hit.any(axis=1)
            free[going[is_closed]] = part[hit[is_closed].argmax(axis=1)]
            going = going[~is_closed]
        ends.append((y + direction * free).clip(0, len(blocked) - 1))
    return ends[0], ends[1]


def _count_edges(edge_x: Ints, edge_y: Ints, x: Ints, top: Ints, bottom: Ints) -> Ints:
    """How many edges lie near each x, between its top and bottom."""
    column = 1 << 20
    keys = np.sort(edge_x.astype(np.int64) * column + edge_y)
    # Searching is several times quicker for places that come in order.
    order = np.lexsort((top, x))
    near = (
        np.arange(-px(EDGE_TOLERANCE), px(EDGE_TOLERANCE) + 1)[:, None] + x[order].astype(np.int64)
    ) * column
    counts = np.empty(len(x), np.int32)
    counts[order] = (
        np.searchsorted(keys, near + bottom[order]) - np.searchsorted(keys, near + top[order])
    ).sum(0)
    return counts


def _nearest_opposite(taken: Mask, x: Ints, y: Ints, side: int) -> Ints:
    """Where the print on the far side of the channel begins."""
    columns = (x[:, None] + side * np.arange(px(WIDEST_CHANNEL), dtype=np.int32)).clip(0, taken.shape[1] - 1)
    return np.asarray(columns[np.arange(len(x)), (taken[y[:, None], columns] > 0).argmax(axis=1)])
