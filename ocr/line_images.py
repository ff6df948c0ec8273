"""Makes the network's image of each line of a block: one height, one type size, and a straight baseline."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from dia.model import Box, Line
from dia.ocr.cropping import MARGIN_X, MARGIN_Y, Grey, Scan, rule_columns, type_size, whitened
from dia.ocr.network import STEP

# Shares of the image's height. Type that is too large in it is ruinous, and a little too small costs little.
TYPE_SIZE = 0.55
BASELINE = 0.73
# Lengths are in type sizes.
OWN_SIZE = (0.8, 1.25)
"""A line measured outside these shares of its block's size is in another type. Within, it is mismeasured."""
SLICE = 1.5
"""The baseline is placed in slices this wide: a few letters, so that one descender does not move it."""
INK_ABOVE, PAPER_BELOW = 0.45, 0.25
"""A baseline is where a band this deep of ink stands on a band of paper."""
STIFFNESS = 0.03
"""The cost of a step in the baseline, per squared pixel, where a slice's usual evidence is worth 1."""
HYPHEN_REACH = 0.9
"""A line that ends this near its column's edge may have a faint hyphen or stop that segmentation missed."""
WIDE_GAP = 1.1
"""No spacing of letters is as wide."""
WIDEST = 16_000
"""Pixels. Bounds the memory that one line can take."""


@dataclass(frozen=True)
class LineImage:
    pixels: Grey
    left: float
    across: float
    """The page's x at the image's left edge, and the image's pixels to one of the page's."""
    top: NDArray[np.float32]
    down: float
    """The page's y at the top of each column, and the image's rows to one of the page's."""

    def wide_gaps(self) -> list[tuple[int, int]]:
        """The first and last column of each stretch of paper that must part two words."""
        columns = self._inked_columns
        (wide,) = (columns[1:] - columns[:-1] > WIDE_GAP * TYPE_SIZE * len(self.pixels)).nonzero()
        return [(int(columns[place]), int(columns[place + 1])) for place in wide]

    @cached_property
    def _inked_columns(self) -> NDArray[np.intp]:
        # The rows of the small letters, where the lines above and below leave no ink.
        height = len(self.pixels)
        core = self.pixels[round((BASELINE - 0.8 * TYPE_SIZE) * height) : round(BASELINE * height) + 1]
        return np.asarray(core.min(axis=0) < 128).nonzero()[0]

    def word_boxes(self, edges: Sequence[int]) -> list[Box]:
        """On the page, the box round the ink between each column and the next."""
        ink = self.pixels < 128
        columns = self._inked_columns.tolist() or [0]
        places = [bisect_left(columns, edge) for edge in edges]
        rows = np.logical_or.reduceat(ink, np.minimum(edges[:-1], ink.shape[1] - 1), axis=1)
        highest, lowest = rows.argmax(axis=0).tolist(), (len(rows) - rows[::-1].argmax(axis=0)).tolist()
        boxes = []
        for index, (first, end) in enumerate(pairwise(places)):
            left, right = (columns[first], columns[end - 1] + 1) if first < end else edges[index : index + 2]
            top = float(self.top[min((left + right) // 2, len(self.top) - 1)])
            boxes.append(
                Box(
                    round(self.left + left / self.across),
                    round(top + highest[index] / self.down),
                    round(self.left + right / self.across),
                    round(top + lowest[index] / self.down),
                )
            )
        return boxes


def line_images(
    scan: Scan, lines: Sequence[Line], height: int, *, is_reversed: bool = False, squeeze: float = 1.0
) -> list[LineImage]:
    usual = type_size(lines)

    def size_of(line: Line) -> float:
        own = type_size([line])
        is_scrap = own < usual and line.box.width < 4 * usual
        return usual if is_scrap or OWN_SIZE[0] < own / usual < OWN_SIZE[1] else own

    edge = sorted(line.box.right for line in lines)[len(lines) * 2 // 3]
    boxes = [
        box._replace(right=edge) if 0 < edge - box.right < HYPHEN_REACH * usual else box
        for box in (line.box for line in lines)
    ]
    runs = groupby(zip(map(size_of, lines), boxes, strict=True), key=lambda pair: pair[0])
    return [
        image
        for size, run in runs
        for image in _of_one_size(scan, [box for _, box in run], size, height, is_reversed, squeeze)
    ]


def _of_one_size(
    scan: Scan, boxes: list[Box], size: float, height: int, is_reversed: bool, squeeze: float
) -> list[LineImage]:
    x, y = round(MARGIN_X * size), round(MARGIN_Y * size)
    around = Box.around(boxes)
    around = Box(around.left - x, around.top - y, around.right + x, around.bottom + y)
    down = min(TYPE_SIZE * height / size, WIDEST / max(around.width, around.height, 1))
    across, size = down * squeeze, size * down
    image = scan.cut(around, across, down)
    image = whitened(255 - image if is_reversed != scan.negative else image)
    sides = (np.array(boxes) - around[:2] * 2) * ((across, down) * 2)
    middles, baselines = _baselines(image, sides, size, SLICE * size * squeeze)

    images = []
    xs, rows = np.meshgrid(*(np.arange(n, dtype=np.float32) for n in (image.shape[1] + STEP, height)))
    for (left, top, right, bottom), baseline in zip(sides.tolist(), baselines, strict=True):
        left = min(max(0, round(left - x * across)), image.shape[1] - 1)
        top = min(max(0, round(top - y * down)), len(image) - 1)
        strip = image[
            top : max(round(bottom + y * down), top + 1), left : max(round(right + x * across), left + 1)
        ]
        if (is_rule := rule_columns(strip, size)).any():
            strip = np.where(is_rule, np.uint8(255), strip)
        width = -(-strip.shape[1] // STEP) * STEP
        tops = (np.interp(xs[0, :width] + left, middles, baseline) - BASELINE * height).astype(np.float32)
        ys = rows[:, :width] + (tops - top)
        pixels = cv2.remap(strip, xs[:, :width], ys, cv2.INTER_LINEAR, borderValue=(255,))
        origin = around.left + left / across, across, around.top + tops / down, down
        images.append(LineImage(np.asarray(pixels, np.uint8), *origin))
    return images


def _baselines(
    image: Grey, sides: NDArray[np.float64], size: float, width: float
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The middle of each slice, and each line's baseline there: the best smooth path, found by Viterbi."""
    count, height = max(1, round(image.shape[1] / max(width, 1))), len(image)
    edges = np.linspace(0, image.shape[1], count + 1).astype(int)
    middles = (edges[1:] + edges[:-1]) / 2
    above, below = (max(1, round(share * size)) for share in (INK_ABOVE, PAPER_BELOW))
    # Ink summed down each slice, with blank rows beyond both ends.
    ink = np.zeros((above + 1 + height + below, count))
    ink[above + 1 : -below] = np.add.reduceat(255 - image, edges[:-1], axis=1, dtype=np.int32)
    sums = ink.cumsum(axis=0)
    level = sums[above:-below]
    evidence = (level - sums[: height + 1]) / above - (sums[above + below :] - level) / below

    # A baseline lies in the lower part of its line's box.
    highest = np.minimum(sides[:, 1] + 0.5 * size, sides[:, 3]).round().astype(int)
    lowest = sides[:, 3].round().astype(int) + 1
    highest = np.maximum(highest, lowest - round(2 * size))
    rows = highest[:, None] + np.arange((lowest - highest).max() + 1)
    inside = (edges[1:] > sides[:, :1] + width / 4) & (edges[:-1] < sides[:, 2:3] - width / 4)
    inside |= ~inside.any(axis=1, keepdims=True)
    scores = evidence[rows.clip(0, height)].transpose(0, 2, 1) * inside[:, :, None]
    scores /= (scores.max(axis=2).sum(axis=1) / inside.sum(axis=1)).clip(1)[:, None, None]
    scores = np.where((rows <= lowest[:, None])[:, None], scores, -np.inf)

    steps = np.arange(rows.shape[1])
    costs, best, came_from = STIFFNESS * (steps - steps[:, None]) ** 2, scores[:, 0], []
    lines = np.arange(len(sides))
    for index in range(1, count):
        came_from.append(before := (best[:, None, :] - costs).argmax(axis=2))
        best = best[lines[:, None], before] - costs[steps, before] + scores[:, index]
    path = [best.argmax(axis=1)]
    for choices in reversed(came_from):
        path.append(choices[lines, path[-1]])
    found = np.array([path[-1], *path[::-1], path[0]]).T + highest[:, None]
    return middles, (found[:, :-2] + 2 * found[:, 1:-1] + found[:, 2:]) / 4
