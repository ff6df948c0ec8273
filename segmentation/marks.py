"""Marks: the connected pieces of ink that letters are made of, and which lie next to which."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from dia.geometry.boxes import Boxes, Flags, Ints, Mask
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.raster import Components, bytes_of, dilated, px, resized

SMALLEST_LETTER = 0.42
"""Text heights. Lower marks are punctuation, accents or dirt."""
RAY_STEPS = 40
"""Points tried on the way to a neighbour. More would find thinner marks, and take longer."""
SHORT_RAY = 8
"""Points enough to meet every pixel on the way to the next letter of text."""
LEAST_AREA = 8
"""Working pixels. A mark with fewer is a speck, however tall."""
RAY_LEVELS = (0.35, 0.7)
"""Shares of a box's height, from its top. Two rays meet both raised and lowered neighbours."""

# Parting lines that touch. Lengths are in text heights.
LOWEST_SPANNING = 1.9
"""A lower mark fits within one line."""
TALLEST_SPANNING = 7
"""A taller mark is display type or a picture, and is never cut."""
DENSITY_SPAN = 10
"""Ink is averaged along the row over this, a few words, so that lines show as ridges."""
RIDGE_WINDOW = 0.7
"""The height within which a ridge or a valley is the extreme: less than a line."""
RIDGE_OFFSET = 0.45
"""How far above and below a valley the ridges of its two lines are looked for."""
DENSEST_VALLEY = 45
"""Mean ink, out of 255. Only a few ascenders and descenders cross between two lines."""
VALLEY_DEPTH = 4
"""The ridges on both sides are at least this many times as dense as a valley."""
WIDEST_CUT = 0.55
"""Wider ink is the body of a large letter or a blot, and is left whole."""
WIDEST_CUT_IN_WORDS = 1.6
"""In heavy print the bowl of a g may touch the next line. This holds for marks that are no drop capital."""
WORDS_ASPECT = 1.3
"""Width over height. A wider mark is words that have run together."""
LOWEST_CAPITAL = 2.45


@dataclass(frozen=True)
class Marks:
    boxes: Boxes
    area: Ints
    outline: Ints
    """Length of the mark's edge. Twice the area over this is the thickness of its strokes."""

    def __len__(self) -> int:
        return len(self.area)

    def __getitem__(self, chosen: Flags | Ints | slice) -> Marks:
        return Marks(Boxes(self.boxes.sides[chosen]), self.area[chosen], self.outline[chosen])

    @classmethod
    def of(cls, pieces: Components, mask: Mask) -> Marks:
        edge = mask - cv2.erode(mask, cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3)), borderValue=(0,))
        return cls(pieces.boxes, pieces.area, pieces.area_in(bytes_of(edge)))

    @classmethod
    def joined(cls, parts: list[Marks]) -> Marks:
        return cls(
            Boxes(np.concatenate([part.boxes.sides for part in parts])),
            np.concatenate([part.area for part in parts]),
            np.concatenate([part.outline for part in parts]),
        )

    @property
    def is_speck(self) -> Flags:
        return (self.boxes.height < px(SMALLEST_LETTER)) | (self.area < LEAST_AREA)


def letter_ink(ink: Mask, pieces: Components, rule_pixels: Mask) -> Mask:
    """The ink without its rules, and with lines that touch parted."""
    height = pieces.boxes.height
    is_spanning = (height > px(LOWEST_SPANNING)) & (height < px(TALLEST_SPANNING))
    is_words = is_spanning & ((pieces.boxes.width > WORDS_ASPECT * height) | (height < px(LOWEST_CAPITAL)))
    return _parted(ink & (1 - rule_pixels), pieces.mask_of(is_spanning), pieces.mask_of(is_words))


def _parted(ink: Mask, spanning: Mask, words: Mask) -> Mask:
    """Cuts the ink where a descender touches an ascender of the line below, within the `spanning` marks."""
    density = cv2.blur(resized(ink * np.uint8(255), 1 / 4, 1), (px(DENSITY_SPAN) // 4, 3))
    peaks = dilated(np.ascontiguousarray(density, np.uint8), 1, px(RIDGE_WINDOW))
    step = px(RIDGE_OFFSET)
    lower_peak = np.minimum(np.roll(peaks, step, axis=0), np.roll(peaks, -step, axis=0))
    lowest = density == cv2.erode(density, np.ones((px(RIDGE_WINDOW) | 1, 1), np.uint8))
    valleys = (lowest & (density < DENSEST_VALLEY) & (density < lower_peak // VALLEY_DEPTH)).view(np.uint8)
    cuts = Bitmap.of(bytes_of(cv2.resize(valleys, ink.shape[::-1], interpolation=cv2.INTER_NEAREST)))
    marks, runs = Bitmap.of(spanning), Bitmap.of(words)
    narrow = (marks & ~marks.opened(px(WIDEST_CUT), 1)) | (runs & ~runs.opened(px(WIDEST_CUT_IN_WORDS), 1))
    return (Bitmap.of(ink) & ~(cuts & narrow)).mask()


def _first_hit(boxes: Boxes, numbered: np.ndarray, x: Ints, y: Ints, reach: np.ndarray) -> Ints:
    """The first box met going `reach` pixels sideways from each box, or -1. Negative reach goes left."""
    height, width = numbered.shape
    hits = np.full(len(x), -1, np.int32)
    is_short = np.abs(reach) < SHORT_RAY - 1
    for rays, count in (np.flatnonzero(is_short), SHORT_RAY), (np.flatnonzero(~is_short), RAY_STEPS):
        steps = np.linspace(0, 1, count, dtype=np.float32)
        columns = (x[rays, None] + reach[rays, None].astype(np.float32) * steps).astype(np.int32)
        seen = numbered.ravel().take(
            y[rays].clip(0, height - 1)[:, None] * width + columns.clip(0, width - 1)
        )
        # Small type may lie within the box of a large word, between its descenders.
        around = seen[:, 0].astype(np.int32) - 1
        is_within = (boxes.left[around] <= boxes.left[rays]) & (boxes.right[around] >= boxes.right[rays])
        own, outer = (each.astype(seen.dtype)[:, None] for each in (rays + 1, is_within * (around + 1)))
        seen *= (seen != own) & (seen != outer)
        hits[rays] = seen[np.arange(len(rays)), (seen > 0).argmax(axis=1)].astype(np.int32) - 1
    return hits


def _distinct(keys: np.ndarray) -> np.ndarray:
    """As `np.unique`, which hashes before it sorts and is several times slower."""
    keys = np.sort(keys)
    return np.asarray(keys[np.diff(keys, prepend=-1) > 0])


def neighbours(boxes: Boxes, shape: tuple[int, ...], reach: np.ndarray) -> tuple[Ints, Ints]:
    """Pairs (left, right) of boxes that see each other along a row."""
    numbered = boxes.numbered(shape)
    own = np.arange(len(boxes), dtype=np.int64)
    pairs = []
    for level in RAY_LEVELS:
        y = (boxes.top + level * boxes.height).astype(np.int32)
        after = _first_hit(boxes, numbered, boxes.right, y, reach)
        before = _first_hit(boxes, numbered, boxes.left - 1, y, -reach)
        pairs += [(own * len(own) + after)[after >= 0], (before * np.int64(len(own)) + own)[before >= 0]]
    left, right = np.divmod(_distinct(np.concatenate(pairs)), max(len(own), 1))
    return left.astype(np.int32), right.astype(np.int32)
