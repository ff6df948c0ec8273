"""Masks and their connected components, at the working scale."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

import cv2
import numpy as np
from numpy.typing import NDArray

from dia.geometry.boxes import Boxes, Flags, Ints, Mask
from dia.model import Box
from dia.segmentation.bitmap import Bitmap

Grey = NDArray[np.uint8]
A = TypeVar("A")
B = TypeVar("B")

UNIT = 12
"""Pixels in one text height. Every page is scaled to this, so that no threshold depends on resolution."""
HALVING_SCALE = 0.55
"""A scale factor. Shrinking further by bilinear interpolation alone would skip pixels."""
_RUNS_AT_ONCE = 1 << 15
"""Few enough for the indexes of their pixels to stay in the processor's cache."""


@contextmanager
def opencv_threads(count: int) -> Iterator[None]:
    before = cv2.getNumThreads()
    cv2.setNumThreads(count)
    try:
        yield
    finally:
        cv2.setNumThreads(before)


def both(first: Callable[[], A], second: Callable[[], B]) -> tuple[A, B]:
    """Does two things, side by side if OpenCV has been given more than one thread."""
    if cv2.getNumThreads() < 2:
        return first(), second()
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(second)
        return first(), other.result()


@cache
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
    while size[0] < HALVING_SCALE * image.shape[1] and size[1] < HALVING_SCALE * image.shape[0]:
        image = bytes_of(cv2.resize(image, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA))
    if size[0] < HALVING_SCALE * image.shape[1] or size[1] < HALVING_SCALE * image.shape[0]:
        return bytes_of(cv2.resize(image, size, interpolation=cv2.INTER_AREA))
    enlarging = size[0] > image.shape[1]
    return bytes_of(cv2.resize(image, size, interpolation=cv2.INTER_CUBIC if enlarging else cv2.INTER_LINEAR))


def window(box: Box) -> tuple[slice, slice]:
    """The box as an index into an image."""
    return slice(max(box.top, 0), max(box.bottom, 0)), slice(max(box.left, 0), max(box.right, 0))


class Components:
    """The connected pieces of a mask, held as runs of pixels along its rows.

    A page is mostly paper, so runs are several times quicker and smaller than an image of labels.
    """

    def __init__(self, mask: Mask | Bitmap) -> None:
        bitmap = mask if isinstance(mask, Bitmap) else Bitmap.of(mask)
        self.shape = len(bitmap.words), bitmap.width
        changes, self._stride = bitmap.changes()
        starts, ends = changes[::2].copy(), changes[1::2].copy()
        owner = _owners(starts, ends, self._stride)
        order = np.argsort(
            owner.astype(np.uint16) if owner.max(initial=0) < 1 << 16 else owner, kind="stable"
        )
        self._lengths = (ends - starts)[order]
        self._rows, self._columns = np.divmod(starts[order], self._stride)
        self._first_run = np.append(0, np.cumsum(np.bincount(owner)))
        firsts, lasts = self._first_run[:-1], self._first_run[1:] - 1
        left, right = (
            np.minimum.reduceat(self._columns, firsts),
            np.maximum.reduceat(self._columns + self._lengths, firsts),
        )
        self.boxes = Boxes(np.column_stack([left, self._rows[firsts], right, self._rows[lasts] + 1]))
        self.area: Ints = np.add.reduceat(self._lengths, firsts, dtype=np.int32)

    @property
    def run_counts(self) -> Ints:
        return np.diff(self._first_run)

    def piece(self, index: int | np.integer) -> Mask:
        """One piece's pixels, within its own box."""
        box, runs = self.boxes.box(index), slice(*self._first_run[index : index + 2])
        mask = np.zeros((box.height, box.width), np.uint8)
        starts = (self._rows[runs] - box.top) * box.width + self._columns[runs] - box.left
        mask.ravel()[_ranges(starts, self._lengths[runs])] = 1
        return mask

    def mask_of(self, chosen: Flags) -> Mask:
        mask, runs = np.zeros(self.shape, np.uint8), np.repeat(chosen, self.run_counts)
        mask.ravel()[_ranges(self._rows[runs] * self.shape[1] + self._columns[runs], self._lengths[runs])] = 1
        return mask

    def area_in(self, mask: Mask, among: Flags | None = None) -> Ints:
        """How many of each piece's pixels lie in the mask. Pieces not `among` those wanted count none."""
        if not len(self.area):
            return self.area
        starts, counts = self._rows * self.shape[1] + self._columns, np.zeros(len(self._rows), np.int32)
        # Most masks lie in few rows, or are empty.
        is_wanted = mask.max(axis=1)[self._rows] if among is None else np.repeat(among, self.run_counts)
        runs = np.flatnonzero(is_wanted)
        for part in np.array_split(runs, len(runs) // _RUNS_AT_ONCE + 1) if len(runs) else ():
            lengths = self._lengths[part]
            pixels = mask.ravel().take(_ranges(starts[part], lengths))
            counts[part] = np.add.reduceat(pixels, np.cumsum(lengths) - lengths, dtype=np.int32)
        return np.asarray(np.add.reduceat(counts, self._first_run[:-1], dtype=np.int32))


def _owners(starts: Ints, ends: Ints, stride: int) -> Ints:
    """The piece that each run is in. Pieces are numbered by their first run."""
    # The runs of the row above that touch each run, corners included, are `first` and those after it.
    first = np.searchsorted(ends, starts - stride).astype(np.int32)
    reach, own = ends - stride, np.arange(len(starts), dtype=np.int32)
    is_touched = starts[first] <= reach
    # Most runs touch just one, which makes trees. Only the other contacts need the general method.
    root = np.where(is_touched, first, own)
    while not np.array_equal(further := root[root], root):
        root = further
    tree = (np.cumsum(root == own, dtype=np.int32) - 1)[root]
    lower, upper, pairs = own[is_touched], first[is_touched], [np.zeros((2, 0), np.int32)]
    while len(lower):
        is_touched = starts[upper + 1] <= reach[lower]
        lower, upper = lower[is_touched], upper[is_touched] + 1
        pairs.append(np.array([tree[lower], tree[upper]]))
    return connected(tree.max(initial=-1) + 1, *np.hstack(pairs))[tree]


def _ranges(starts: np.ndarray, lengths: np.ndarray) -> Ints:
    """All the ranges [start, start + length), one after another."""
    offsets = (starts - (np.cumsum(lengths) - lengths)).astype(np.int32)
    return np.asarray(np.repeat(offsets, lengths) + np.arange(lengths.sum(), dtype=np.int32))


def connected(count: int, first: np.ndarray, second: np.ndarray) -> Ints:
    """Numbers the groups that the pairs (first, second) make of `count` things.

    SciPy has this too, but importing it takes longer than segmenting a small page.
    """
    root = np.arange(count, dtype=np.int32)
    while len(first):
        np.minimum.at(root, np.maximum(first, second), np.minimum(first, second).astype(np.int32))
        while not np.array_equal(further := root[root], root):
            root = further
        first, second = root[first], root[second]
        apart = first != second
        first, second = first[apart], second[apart]
    return np.asarray(np.cumsum(root == np.arange(count), dtype=np.int32)[root] - 1)
