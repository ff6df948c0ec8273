"""Boxes as rows of (left, top, right, bottom), measured in column widths.

The column is the unit because every source has it, even one that records no lines. A column is about
twenty text heights wide.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dia.model import Box

Edges = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Loose or skewed boxes reach this far into the next column, in column widths.
SIDE_SLACK = 0.2
# And this far into the block above or below: two text heights.
END_SLACK = 0.1
# The skyline has this many cells to a column, which is finer than any gutter.
_CELLS_PER_COLUMN = 64
_MOST_CELLS = 4096


def column_width(boxes: Sequence[Box]) -> int:
    """The median width, with each box counting by its height, so that scraps and headlines count little."""
    by_width = sorted(boxes, key=lambda box: box.width)
    heights = np.cumsum([max(box.height, 0) for box in by_width])
    return max(by_width[int(np.searchsorted(heights, heights[-1] / 2))].width, 1) if boxes else 1


def edges_of(boxes: Sequence[Box], unit: int) -> Edges:
    return np.asarray(np.reshape(boxes, (-1, 4)) / unit, dtype=float)


def cores(edges: Edges) -> Edges:
    """The boxes without the margins in which they may overlap their neighbours."""
    margins = np.minimum((edges[:, 2:] - edges[:, :2]) / 4, (SIDE_SLACK, END_SLACK))
    return np.asarray(edges + np.hstack([margins, -margins]))


def top_down(edges: Edges) -> Indices:
    """The boxes' indices from the top of the page, in an order that does not depend on the one given."""
    left, _, right, bottom = edges.T
    return np.lexsort((right, bottom, left, cores(edges)[:, 1]))


def distances(box: Edges, others: Edges) -> NDArray[np.float64]:
    """The white space between one box and each of the others."""
    gaps = np.maximum(np.maximum(others[:, :2] - box[2:], box[:2] - others[:, 2:]), 0)
    return np.asarray(np.hypot(gaps[:, 0], gaps[:, 1]))


def neighbours_above(edges: Edges) -> list[list[int]]:
    """For each box, those that it sees when it looks straight up, nearest first.

    It sweeps a skyline down the page, so its time grows only linearly with the number of boxes.
    """
    if not len(edges):
        return []
    origin, span = edges[:, ::2].min(), np.ptp(edges[:, ::2])
    cells = min(_CELLS_PER_COLUMN, _MOST_CELLS / max(span, 1))
    covered = ((edges[:, ::2] - origin) * cells).astype(int).tolist()
    looked_at = ((cores(edges)[:, ::2] - origin) * cells).astype(int).tolist()
    order = top_down(edges).tolist()
    nearness = {index: (edges[index, 3], rank) for rank, index in enumerate(order)}

    skyline = [-1] * (int(span * cells) + 1)
    above: list[list[int]] = [[] for _ in order]
    for index in order:
        first, last = looked_at[index]
        above[index] = sorted(set(skyline[first : last + 1]) - {-1}, key=nearness.__getitem__, reverse=True)
        first, last = covered[index]
        skyline[first : last + 1] = [index] * (last + 1 - first)
    return above
