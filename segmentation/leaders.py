"""Tells dot leaders from dotted rules, and joins the two ends of the row that each lies in."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.model import Box
from dia.segmentation.lines import crosses
from dia.segmentation.raster import px, window
from dia.segmentation.rows import LARGE_TYPE, Row, merged_rows

# Lengths are in text heights, unless another unit is given.
THICKEST = 1.0
"""The box of a row of stops, on a slight slant."""
MOST_INKED = 0.8
"""The share of its length that a leader inks. A solid rule inks more."""
WIDEST_GAP = 5
"""Between a leader and the words at its ends. Its first and last dots may have been missed."""
ON_BASELINE = 0.45


def join_over_leaders(
    rows: list[Row], rules: list[Box], ink: Mask, walls: Mask
) -> tuple[list[Row], list[Box]]:
    """The rows, and those of the horizontal rules that are no leaders."""
    boxes = Boxes.of([row.box for row in rows])
    feet = np.array([row.baseline for row in rows]).reshape(-1, 2)
    is_text = np.array([row.size < px(LARGE_TYPE) for row in rows], bool)
    pairs, kept = [], []
    for rule in rules:
        if rule.height > px(THICKEST) or ink[window(rule)].any(axis=0).mean() > MOST_INKED:
            kept.append(rule)
            continue
        is_level = is_text[:, None] & (np.abs(feet - rule.centre[1]) < px(ON_BASELINE))
        is_near = boxes.overlap_x(rule) > -px(WIDEST_GAP)
        before = np.flatnonzero(is_near & is_level[:, 1] & (boxes.left < rule.left))
        after = np.flatnonzero(is_near & is_level[:, 0] & (boxes.right > rule.right))
        ends = [(int(i), int(j)) for i in before[-1:] for j in after[:1]]
        ends = [(i, j) for i, j in ends if not crosses(walls, boxes[np.array([i])], boxes[np.array([j])])[0]]
        pairs += [(i, j) for i, j in ends if i != j]
        if not ends:
            kept.append(rule)
    return merged_rows(rows, pairs), kept
