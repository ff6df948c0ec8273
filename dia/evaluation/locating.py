"""Finds what lies at the same place on the other side's page."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.model import Block, Box, Line, Page

LEAST_COVER = 0.4
"""Two boxes are at the same place if they share this much of the smaller. Neighbouring lines share less."""


def lines_of(block: Block) -> list[Line]:
    """A block without lines stands as one line."""
    return block.lines or [Line(block.box)]


class Locator:
    """Boxes of one page, looked up with boxes of another, which may be of another size."""

    def __init__(self, boxes: Sequence[Box], page: Page, other: Page) -> None:
        sides = np.array(boxes, float).reshape(-1, 4)
        if page.width and page.height and other.width and other.height:
            sides *= (other.width / page.width, other.height / page.height) * 2
        sides[:, 2:] = np.maximum(sides[:, 2:], sides[:, :2] + 1)
        self._indices = np.argsort(sides[:, 1], kind="stable")
        self._left, self._top, self._right, self._bottom = sides[self._indices].T.copy()
        self._areas = (self._right - self._left) * (self._bottom - self._top)
        self._lowest_so_far = np.maximum.accumulate(self._bottom)

    def find(self, box: Box) -> list[int]:
        """The index of the box that is most like this one: several if they tie, none if none is there."""
        right, bottom = max(box.right, box.left + 1), max(box.bottom, box.top + 1)
        band = slice(self._lowest_so_far.searchsorted(box.top), self._top.searchsorted(bottom))
        across = np.minimum(self._right[band], right) - np.maximum(self._left[band], box.left)
        down = np.minimum(self._bottom[band], bottom) - np.maximum(self._top[band], box.top)
        shared = np.maximum(across, 0) * np.maximum(down, 0)
        area, areas = (right - box.left) * (bottom - box.top), self._areas[band]
        likeness = (shared >= LEAST_COVER * np.minimum(areas, area)) * shared / (areas + area - shared)
        if not likeness.any():
            return []
        return [int(index) for index in self._indices[band][likeness == likeness.max()]]
