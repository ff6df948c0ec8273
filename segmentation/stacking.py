"""Stacks lines into blocks, and cuts where size, weight, spacing, alignment or a rule says so."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from statistics import median

import numpy as np

from dia.model import Box, Line
from segmentation.raster import Boxes

# Lengths are in type sizes of the lines concerned.
WIDEST_LEADING = 1.25
"""White between two lines of a block."""
SIZE_STEP = 1.24
WEIGHT_STEP = 1.27
SPACING_STEP = 1.38
"""A step from line to line that is this much more than the block's usual one."""
MEASURABLE_WIDTH = 7
"""A shorter line has too few letters for its size and weight to be trusted."""
CENTRED_MARGIN = 1.3
MEASURE_STEP = 3.2
"""More than a paragraph's indent: the column's edge has moved, as round a picture."""


def stack_lines(lines: list[Line], rules: list[Box]) -> list[list[Line]]:
    """The lines of each block, top to bottom."""
    stacks = list(_columns(sorted(lines, key=lambda line: (line.box.top, line.box.left)), rules))
    for cuts in (_style_cuts, _spacing_cuts, _centring_cuts, _measure_cuts):
        stacks = [part for stack in stacks for part in _cut(stack, cuts)]
    return stacks


def _size(line: Line) -> float:
    return line.size or max(line.box.height, 1)


def _columns(lines: list[Line], rules: list[Box]) -> Iterator[list[Line]]:
    """Runs of lines in which each has just the next below it, and the next has just that one above."""
    boxes = Boxes.of([line.box for line in lines])
    sizes = np.array([_size(line) for line in lines])
    level_rules = Boxes.of([rule for rule in rules if rule.width > rule.height])
    below = [_lines_below(index, boxes, sizes, level_rules) for index in range(len(lines))]
    above = np.bincount([index for found in below for index in found], minlength=len(lines))
    following = {i: found[0] for i, found in enumerate(below) if len(found) == 1 and above[found[0]] == 1}
    for first in sorted(set(range(len(lines))) - set(following.values())):
        run = [first]
        while run[-1] in following:
            run.append(following[run[-1]])
        yield [lines[index] for index in run]


def _lines_below(index: int, boxes: Boxes, sizes: np.ndarray, rules: Boxes) -> list[int]:
    box, size = boxes.box(index), sizes[index]
    end = int(np.searchsorted(boxes.top, box.bottom + WIDEST_LEADING * size, side="right"))
    near, near_sizes = boxes[np.arange(index + 1, end)], sizes[index + 1 : end]
    smaller = np.minimum(size, near_sizes)
    # A short last line may end before the next paragraph's indent.
    is_indent = (near.left - box.left < MEASURE_STEP * size) & (near.left > box.left) & (box.width < 4 * size)
    found = np.flatnonzero(
        ((near.overlap_x(box) > 0.3 * np.minimum(near.width, box.width)) | is_indent)
        & (near.y > box.bottom - 0.2 * smaller)
        & (near.top - box.bottom <= WIDEST_LEADING * np.maximum(smaller, 0.75 * size))
    )
    if not len(found):
        return []
    found = found[near.top[found] < near.y[found].min()]
    return [index + 1 + int(i) for i in found if not _is_ruled_off(box, near.box(i), rules)]


def _is_ruled_off(upper: Box, lower: Box, rules: Boxes) -> bool:
    between = (rules.y > upper.centre[1]) & (rules.y < lower.centre[1])
    return bool(
        between.any() and (rules[between].overlap_x(Box.around([upper, lower])) > _least(upper)).any()
    )


def _least(box: Box) -> float:
    return min(2 * box.height, box.width / 2)


def _cut(stack: list[Line], cuts: Callable[[list[Line]], Iterator[int]]) -> list[list[Line]]:
    if len(stack) < 2:
        return [stack]
    return [stack[start:end] for start, end in pairwise(sorted({0, len(stack), *cuts(stack)}))]


def _ratio(a: float, b: float) -> float:
    return max(a, b) / max(min(a, b), 1e-6)


def _style_cuts(stack: list[Line]) -> Iterator[int]:
    start = 0
    for index in range(1, len(stack)):
        if _differs(stack[max(start, index - 5) : index], stack[index]):
            start = index
            yield index


def _differs(run: list[Line], line: Line) -> bool:
    def is_measurable(line: Line) -> bool:
        return line.box.width >= MEASURABLE_WIDTH * _size(line)

    measurable = [earlier for earlier in run if is_measurable(earlier)]
    slack = 1.0 if measurable and is_measurable(line) else 1.15
    run = measurable or run
    size = median(map(_size, run))
    weights = [earlier.weight for earlier in run if earlier.weight]
    weight_step = _ratio(median(weights), line.weight) if weights and line.weight else 1.0
    # A line with no tall letter measures about 0.7 of its size, but keeps its weight.
    is_short_lettered = line.weight is not None and weight_step < 1.12 and 0.62 < _size(line) / size < 1
    is_short_lettered &= line.box.width < 2 * MEASURABLE_WIDTH * size and not line.text
    size_differs = _ratio(size, _size(line)) > SIZE_STEP * slack and not is_short_lettered
    return size_differs or weight_step > WEIGHT_STEP * slack


def _spacing_cuts(stack: list[Line]) -> Iterator[int]:
    # Either edge of a line's box moves with its letters, so only a step in both counts.
    steps = [(b.box.top - a.box.top, b.box.bottom - a.box.bottom) for a, b in pairwise(stack)]
    for index, step in enumerate(steps):
        nearby = sorted(sum(pair) / 2 for pair in steps[max(0, index - 6) : index + 7])
        usual = nearby[len(nearby) // 3]
        if min(step) > (SPACING_STEP - 0.12) * usual and sum(step) / 2 > SPACING_STEP * usual:
            yield index + 1


def _centring_cuts(stack: list[Line]) -> Iterator[int]:
    """Sets a centred line, such as a crosshead, apart from the justified lines around it."""
    if len(stack) < 4:
        return
    centred = []
    for index, line in enumerate(stack):
        nearby = [other.box for other in stack[max(0, index - 5) : index + 6]]
        size = _size(line)
        left, right = min(box.left for box in nearby), max(box.right for box in nearby)
        full = sum(box.left - left < 0.6 * size and right - box.right < 0.6 * size for box in nearby)
        before, after = line.box.left - left, right - line.box.right
        indents = sum(abs(other.box.left - line.box.left) < 0.4 * size for other in stack)
        is_indent = before < MEASURE_STEP * size and indents > 1
        is_even = abs(before - after) < 0.7 * size + 0.15 * before
        centred.append(full >= 3 and min(before, after) > CENTRED_MARGIN * size and is_even and not is_indent)
    yield from (index for index in range(1, len(stack)) if centred[index] != centred[index - 1])


def _measure_cuts(stack: list[Line]) -> Iterator[int]:
    """Cuts where a justified column changes its width, so that its box does not cover a neighbour."""
    size = median(map(_size, stack))
    for edges in ([-line.box.left for line in stack], [line.box.right for line in stack]):
        for index in range(2, len(stack) - 1):
            before, after = edges[max(0, index - 4) : index], edges[index : index + 4]
            narrow, wide, beside = before, after, after[0]
            if max(before) > max(after):
                narrow, wide, beside = after, before, before[-1]
            is_straight = sum(max(narrow) - edge < 0.4 * size for edge in narrow) >= 3
            if is_straight and min(max(wide), beside) - max(narrow) > MEASURE_STEP * size:
                yield index
