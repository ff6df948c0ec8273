"""A mask at one bit a pixel, on which morphology is many times quicker than OpenCV's at one byte."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dia.geometry.boxes import Ints, Mask

Words = NDArray[np.uint64]
_BITS = 64


@dataclass(frozen=True)
class Bitmap:
    """Kernels are rectangles, made odd as in `raster`. The image's edge neither adds nor takes away."""

    words: Words
    """Each row's pixels from the lowest bit up. Those past the width are zero."""
    width: int

    @classmethod
    def of(cls, mask: Mask) -> Bitmap:
        height, width = mask.shape
        packed = np.zeros((height, -(-width // _BITS) * 8), np.uint8)
        packed[:, : -(-width // 8)] = np.packbits(mask, axis=1, bitorder="little")
        return cls(packed.view("<u8"), width)

    def mask(self) -> Mask:
        return np.unpackbits(self.words.view(np.uint8), axis=1, count=self.width, bitorder="little")

    def changes(self) -> tuple[Ints, int]:
        """Where each run of pixels starts and ends, as row * stride + column; and that stride."""
        words = np.pad(self.words, ((0, 0), (0, 1))).ravel()
        before = words << np.uint64(1)
        before[1:] |= words[:-1] >> np.uint64(_BITS - 1)
        changed = (words ^ before).astype("<u8", copy=False).view(np.uint8)
        places = np.flatnonzero(changed != 0).astype(np.int32)
        bits = np.flatnonzero(np.unpackbits(changed[places], bitorder="little").view(bool)).astype(np.int32)
        return places[bits >> 3] * np.int32(8) + (bits & 7), (self.words.shape[1] + 1) * _BITS

    def __and__(self, other: Bitmap) -> Bitmap:
        return Bitmap(self.words & other.words, self.width)

    def __or__(self, other: Bitmap) -> Bitmap:
        return Bitmap(self.words | other.words, self.width)

    def __invert__(self) -> Bitmap:
        return self._trimmed(~self.words)

    def dilated(self, across: int, down: int) -> Bitmap:
        words = _widened(self.words, across // 2) if across > 1 else self.words.copy()
        for step in _steps(down // 2):
            before = words.copy()
            words[step:] |= before[:-step]
            words[:-step] |= before[step:]
        return self._trimmed(words)

    def eroded(self, across: int, down: int) -> Bitmap:
        return ~(~self).dilated(across, down)

    def opened(self, across: int, down: int) -> Bitmap:
        return self.eroded(across, down).dilated(across, down)

    def closed(self, across: int, down: int) -> Bitmap:
        return self.dilated(across, down).eroded(across, down)

    def _trimmed(self, words: Words) -> Bitmap:
        words[:, -1] &= np.uint64((1 << ((self.width - 1) % _BITS + 1)) - 1)
        return Bitmap(words, self.width)


def _widened(words: Words, reach: int) -> Words:
    # With a spare word after each row, all rows can be shifted as one, which is quicker.
    rows = np.zeros((len(words), words.shape[1] + 1), np.uint64)
    rows[:, :-1] = words
    flat = rows.ravel()
    before, shifted = np.empty_like(flat), np.empty_like(flat)
    for step in _steps(reach):
        before[:] = flat
        flat |= np.right_shift(before, np.uint64(step), out=shifted)
        flat |= np.left_shift(before, np.uint64(step), out=shifted)
        flat[:-1] |= np.left_shift(before, np.uint64(_BITS - step), out=shifted)[1:]
        flat[1:] |= np.right_shift(before, np.uint64(_BITS - step), out=shifted)[:-1]
        rows[:, -1] = 0
    return np.ascontiguousarray(rows[:, :-1])


def _steps(reach: int) -> list[int]:
    """Shifts that add up to the reach. Each is at most one more than those before, so none leaves a hole."""
    steps: list[int] = []
    while (done := sum(steps)) < reach:
        steps.append(min(done + 1, reach - done, _BITS - 1))
    return steps
