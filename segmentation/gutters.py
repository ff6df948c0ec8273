"""Finds gutters from vertical evidence: white channels with lines starting or ending along their edge.

Width alone cannot tell a gutter, since spaces in justified lines are often wider.
"""

from __future__ import annotations

import numpy as np

from segmentation.raster import Boxes, Flags, Ints, Mask, dilated, px

# Lengths are in text heights.
NARROWEST_GUTTER = 0.5
REACH = 13
"""How far up and down a channel is followed: about seven lines, over which a curled column is straight."""
EDGE_TOLERANCE = 0.25
LINES_ALONE = 6
"""Lines that must share an edge to prove a gutter. Rivers of spaces line up over fewer."""
WIDE_CHANNEL = 1.0


def find_gutters(words: Boxes, obstacles: Mask) -> Mask:
    """A mask with a line drawn down each gutter. Obstacles (pictures, horizontal rules) end a channel."""
    taken = words.painted(obstacles.shape) | obstacles
    body = words[words.height < px(3)]
    gutters = np.zeros_like(obstacles)
    for width, alone, facing in ((NARROWEST_GUTTER, LINES_ALONE + 1, 5), (WIDE_CHANNEL, LINES_ALONE - 1, 3)):
        blocked = dilated(taken, px(width) - 2, 1)
        offset = px(width) // 2 + 1
        for edge, opposite, side in ((body.left, body.right, -1), (body.right, body.left, 1)):
            x = (edge + side * offset).clip(0, taken.shape[1] - 1)
            top, bottom = _channel(blocked, x, body.y)
            tall = bottom - top > px(3.5)
            x, top, bottom, at = x[tall], top[tall], bottom[tall], edge[tall]
            sharing = _count_edges(edge, body.y, at, top, bottom)
            across = _nearest_opposite(taken, x, body.y[tall], side)
            sharing_across = _count_edges(opposite, body.y, across, top, bottom)
            proven: Flags = (sharing >= alone) | (np.minimum(sharing, sharing_across) >= facing)
            for column, start, end in zip(
                *(values[proven].tolist() for values in (x, top, bottom)), strict=True
            ):
                gutters[start:end, column] = 1
    return gutters


def _channel(blocked: Mask, x: Ints, y: Ints) -> tuple[Ints, Ints]:
    """How far up and down from each point the way is free."""
    steps = np.arange(0, px(REACH), 2, dtype=np.int32)
    ends = []
    for direction in (-1, 1):
        hit = blocked[(y[:, None] + direction * steps).clip(0, len(blocked) - 1), x[:, None]]
        hit[:, -1] = 1
        ends.append((y + direction * steps[hit.argmax(axis=1)]).clip(0, len(blocked) - 1))
    return ends[0], ends[1]


def _count_edges(edge_x: Ints, edge_y: Ints, x: Ints, top: Ints, bottom: Ints) -> Ints:
    """How many edges lie near each x, between its top and bottom."""
    column = 1 << 20
    keys = np.sort(edge_x.astype(np.int64) * column + edge_y)
    near = (x[:, None].astype(np.int64) + np.arange(-px(EDGE_TOLERANCE), px(EDGE_TOLERANCE) + 1)) * column
    counts = np.searchsorted(keys, near + bottom[:, None]) - np.searchsorted(keys, near + top[:, None])
    return np.asarray(counts.sum(axis=1))


def _nearest_opposite(taken: Mask, x: Ints, y: Ints, side: int) -> Ints:
    """Where the print on the far side of the channel begins."""
    columns = (x[:, None] + side * np.arange(px(5), dtype=np.int32)).clip(0, taken.shape[1] - 1)
    return np.asarray(columns[np.arange(len(x)), taken[y[:, None], columns].argmax(axis=1)])
