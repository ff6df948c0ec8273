"""Masks and their connected components, at the working scale."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from dia.model import Box

Grey = NDArray[np.uint8]
Mask = NDArray[np.uint8]
"""1 where something is, 0 elsewhere."""
Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

UNIT = 12
"""Pixels in one text height. Every page is scaled to this, so that no threshold depends on resolution."""


def px(text_heights: float) -> int:
    return max(1, round(text_heights * UNIT))


def bytes_of(image: cv2.typing.MatLike) -> Grey:
    return np.asarray(image, dtype=np.uint8)


def _morph(image: Grey, operation: int, across: int, down: int) -> Grey:
    # An even kernel has no middle, and would shift the image.
    return bytes_of(cv2.morphologyEx(image, operation, np.ones((down | 1, across | 1), np.uint8)))


def opened(image: Grey, across: int, down: int) -> Grey:
    return _morph(image, cv2.MORPH_OPEN, across, down)


def closed(image: Grey, across: int, down: int) -> Grey:
    return _morph(image, cv2.MORPH_CLOSE, across, down)


def dilated(image: Grey, across: int, down: int) -> Grey:
    return _morph(image, cv2.MORPH_DILATE, across, down)


def eroded(image: Grey, across: int, down: int) -> Grey:
    return _morph(image, cv2.MORPH_ERODE, across, down)


def resized(image: Grey, across: float, down: float) -> Grey:
    """The image scaled by a factor each way."""
    size = max(1, round(image.shape[1] * across)), max(1, round(image.shape[0] * down))
    # Halving is several times quicker than area averaging by an odd factor, and then bilinear is enough.
    while size[0] < 0.55 * image.shape[1] and size[1] < 0.55 * image.shape[0]:
        image = bytes_of(cv2.resize(image, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA))
    if size[0] < 0.55 * image.shape[1] or size[1] < 0.55 * image.shape[0]:
        return bytes_of(cv2.resize(image, size, interpolation=cv2.INTER_AREA))
    enlarging = size[0] > image.shape[1]
    return bytes_of(cv2.resize(image, size, interpolation=cv2.INTER_CUBIC if enlarging else cv2.INTER_LINEAR))


def window(box: Box) -> tuple[slice, slice]:
    """The box as an index into an image."""
    return slice(max(box.top, 0), max(box.bottom, 0)), slice(max(box.left, 0), max(box.right, 0))


@dataclass(frozen=True)
class Boxes:
    """Many boxes, a row each: left, top, right, bottom."""

    sides: Ints

    def __len__(self) -> int:
        return len(self.sides)

    def __getitem__(self, chosen: Flags | Ints | NDArray[np.intp]) -> Boxes:
        return Boxes(self.sides[chosen])

    def box(self, index: int | np.integer) -> Box:
        return Box(*self.sides[index].tolist())

    def each(self) -> list[Box]:
        return [Box(*sides) for sides in self.sides.tolist()]

    @classmethod
    def of(cls, boxes: list[Box]) -> Boxes:
        return cls(np.array(boxes, np.int32).reshape(-1, 4))

    @property
    def left(self) -> Ints:
        return self.sides[:, 0]

    @property
    def top(self) -> Ints:
        return self.sides[:, 1]

    @property
    def right(self) -> Ints:
        return self.sides[:, 2]

    @property
    def bottom(self) -> Ints:
        return self.sides[:, 3]

    @property
    def width(self) -> Ints:
        return self.right - self.left

    @property
    def height(self) -> Ints:
        return self.bottom - self.top

    @property
    def x(self) -> Ints:
        return (self.left + self.right) // 2

    @property
    def y(self) -> Ints:
        return (self.top + self.bottom) // 2

    def overlap_x(self, box: Box) -> Ints:
        return np.asarray(np.minimum(self.right, box.right) - np.maximum(self.left, box.left))

    def overlap_y(self, box: Box) -> Ints:
        return np.asarray(np.minimum(self.bottom, box.bottom) - np.maximum(self.top, box.top))

    def centred_in(self, box: Box) -> Flags:
        x, y = self.x, self.y
        return (box.left <= x) & (x < box.right) & (box.top <= y) & (y < box.bottom)

    def around_groups(self, group: Ints) -> Boxes:
        """The box around each group, where groups are numbered from 0 with none skipped."""
        order = np.argsort(group, kind="stable")
        starts = np.flatnonzero(np.diff(group[order], prepend=-1))
        sides = self.sides[order]
        return Boxes(
            np.hstack([np.minimum.reduceat(sides[:, :2], starts), np.maximum.reduceat(sides[:, 2:], starts)])
        )

    def painted(self, shape: tuple[int, ...]) -> Mask:
        canvas = np.zeros(shape, np.uint8)
        for left, top, right, bottom in np.maximum(self.sides, 0).tolist():
            canvas[top:bottom, left:right] = 1
        return canvas

    def numbered(self, shape: tuple[int, ...]) -> Ints:
        """An image holding each box's index plus one, with small boxes over large ones."""
        canvas = np.zeros(shape, np.int32)
        sides = np.maximum(self.sides, 0).tolist()
        for index in np.argsort(-self.height, kind="stable").tolist():
            left, top, right, bottom = sides[index]
            canvas[top:bottom, left:right] = index + 1
        return canvas


class Components:
    """The connected pieces of a mask. Piece `i` is `i + 1` in `labels`."""

    def __init__(self, mask: Mask, connectivity: int = 8) -> None:
        _, labels, stats, _ = cv2.connectedComponentsWithStats(mask, connectivity=connectivity)
        stats = np.asarray(stats[1:], np.int32)
        self.labels: Ints = np.asarray(labels, np.int32)
        self.boxes = Boxes(np.hstack([stats[:, :2], stats[:, :2] + stats[:, 2:4]]))
        self.area: Ints = stats[:, 4]

    def piece(self, index: int | np.integer) -> Mask:
        """One piece's pixels, within its own box."""
        return np.asarray(self.labels[window(self.boxes.box(index))] == index + 1).view(np.uint8)

    def mask_of(self, chosen: Flags) -> Mask:
        mask = np.zeros(self.labels.shape, np.uint8)
        for index in np.flatnonzero(chosen):
            mask[window(self.boxes.box(index))] |= self.piece(index)
        return mask


def connected(count: int, first: Ints, second: Ints) -> Ints:
    """Numbers the groups that the pairs (first, second) make of `count` things.

    SciPy has this too, but importing it takes longer than segmenting a small page.
    """
    root = np.arange(count)
    while (root[first] != root[second]).any():
        lower, higher = np.minimum(root[first], root[second]), np.maximum(root[first], root[second])
        np.minimum.at(root, higher, lower)
        while (root[root] != root).any():
            root = root[root]
    return np.unique(root, return_inverse=True)[1].astype(np.int32)
