"""A row of marks, and the measures of its type."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, starmap

import numpy as np

from dia.geometry.boxes import Boxes, Floats, Ints
from dia.model import Box, Line, Word
from dia.segmentation.marks import Marks
from dia.segmentation.raster import connected, px

LARGE_TYPE = 1.7
"""Text heights. Larger rows are display type, which is spaced and joined by rules of its own."""
STEEPEST_BASELINE = 0.05
"""Rise over run. The page is upright by now, so a steeper fit is an error."""
FEWEST_DOTS = 6
"""Marks. Fewer solid ones may be bold letters or an ellipsis."""
SOLID = 0.42
"""Stroke thickness over size. A disc has 0.5, and the blackest type about 0.35."""
FEWEST_FOR_SLANT = 10
"""Marks. A shorter row is taken as level, since a few descenders would tilt it."""

LEAST_TRACKING = 0.22
"""Type sizes. Letters that stand further apart than this are letter-spaced."""
MOST_SPACES = 0.7
"""The share of a letter-spaced row's gaps that are so wide. A broken letter has a narrow one."""

# Measuring a row.
SIZE_QUANTILE = 0.9
"""Of the marks' heights: among the tall letters, but below a stray blot."""
X_HEIGHT_QUANTILE = 0.33
"""Of the marks' heights: among the small letters, but above the punctuation."""
BASELINE_QUANTILE = 0.4
"""Of the marks' feet: just under the median, so that a run of descenders does not move it."""
ON_BASELINE = 0.1
"""Type sizes. A foot this near the baseline stands on it."""
LEAST_BASELINE_SLACK = 1.5
"""Working pixels. The same for small type, where rounding alone moves a foot by one."""

# Which rows are surely type.
LEAST_X_HEIGHT = 0.36
"""A share of the row's height. With less, the row is mostly specks beside a tall mark."""
SMALLEST_TYPE = 0.6
"""Text heights. Smaller marks are a picture's grain."""
FEWEST_LETTERS = 4
"""Marks. Fewer line up by chance."""
SHORTEST_WORD = 2.5
"""Type sizes. A shorter row may be a cluster of details."""
MANY_LETTERS = 10
"""Marks. A row with this many is less likely to line up by chance."""
LONG_ROW_REGULARITY = 0.55
"""The share of such a row that must stand on the baseline."""
SHORT_ROW_REGULARITY = 0.7
"""The same for a row with fewer marks."""
LEAST_COVERAGE = 0.55
"""The share of a row's width that letters take up. Scattered details take up less."""
RUN_TOGETHER_ASPECT = 7
"""Width over height. A row this long, if dense and small, is type without a clear baseline."""
RUN_TOGETHER_COVERAGE = 0.75
"""The share of its width that such a row inks."""
RUN_TOGETHER_SIZE = 1.6
"""Text heights. The letters of larger type stay apart."""

# Which rows are dots.
DOT_TOLERANCE = 0.2
"""The share by which a dot's width and height may differ from the row's median."""
ALIKE_DOTS = 0.8
"""The share of the marks that must be so alike. Letters vary more."""
NARROWEST_DOT = 0.7
"""Type sizes. Dots are about round, and narrower solid marks are the stems of letters."""


@dataclass
class Row:
    marks: Marks
    box: Box
    size: float
    """From the baseline to the top of the tall letters."""
    x_height: float
    weight: float
    """The thickness of the strokes."""
    baseline: tuple[float, float]
    """Its height at the left end and at the right."""
    regularity: float
    """The share of the marks' width that stands on the baseline: near 1 for type, low for a picture."""
    coverage: float
    """The share of the row's width that the marks take up."""
    capital: Box | None = None
    """A drop capital that the row starts with."""

    @cached_property
    def is_type(self) -> bool:
        """Whether the row is regular enough to be type even where it lies in a picture."""
        is_even = self.x_height > LEAST_X_HEIGHT * self.box.height and self.size >= px(SMALLEST_TYPE)
        is_long = len(self.marks) >= FEWEST_LETTERS and self.box.width > SHORTEST_WORD * self.size
        is_regular = self.regularity > (
            LONG_ROW_REGULARITY if len(self.marks) >= MANY_LETTERS else SHORT_ROW_REGULARITY
        )
        # In small print whole words run together, and their descenders hide the baseline.
        is_regular |= (
            self.box.width > RUN_TOGETHER_ASPECT * self.box.height
            and self.coverage > RUN_TOGETHER_COVERAGE
            and self.size < px(RUN_TOGETHER_SIZE)
        )
        is_dense = self.coverage > LEAST_COVERAGE or (self.size > px(LARGE_TYPE) and self.is_letter_spaced)
        return is_long and is_regular and is_even and is_dense

    @property
    def is_letter_spaced(self) -> bool:
        return len(self.marks) > 1 and bool((self.spaces > LEAST_TRACKING * self.size).mean() > MOST_SPACES)

    @cached_property
    def is_dots(self) -> bool:
        """A row of a coarse halftone screen, or of an ornamental border: solid marks, all alike."""
        if len(self.marks) < FEWEST_DOTS or self.weight < SOLID * self.size:
            return False
        boxes = self.marks.boxes
        is_alike = [
            (abs(side - np.median(side)) <= DOT_TOLERANCE * side + 1) for side in (boxes.width, boxes.height)
        ]
        return bool(
            np.logical_and(*is_alike).mean() > ALIKE_DOTS
            and np.median(boxes.width) > NARROWEST_DOT * self.size
        )

    @property
    def spaces(self) -> Ints:
        """The white after each mark but the last."""
        boxes = self.marks.boxes
        return np.asarray(boxes.left[1:] - np.maximum.accumulate(boxes.right)[:-1])

    def line(self) -> Line:
        """A drop capital becomes the line's first word, still to be read."""
        if self.capital is None:
            return Line(self.box, size=self.size, weight=self.weight)
        box = self.box._replace(left=self.capital.left)
        return Line(box, words=[Word(self.capital, "")], size=self.size, weight=self.weight)


def rows_of(marks: Marks, row_of: Ints) -> list[Row]:
    """Measures all rows at once. `row_of` numbers them from 0, with none skipped."""
    order = np.lexsort((marks.boxes.left, row_of)).astype(np.int32)
    marks, row_of = marks[order], row_of[order]
    boxes, extents = marks.boxes, marks.boxes.around_groups(row_of)
    slope, level = _baselines(marks, row_of)
    baseline = level[row_of] + slope[row_of] * boxes.x
    size = np.maximum(_quantile(baseline - boxes.top, row_of, SIZE_QUANTILE), 1)
    standing = np.abs(boxes.bottom - baseline) <= np.maximum(LEAST_BASELINE_SLACK, ON_BASELINE * size[row_of])
    inked = np.bincount(row_of, boxes.width)
    measures = zip(
        size.tolist(),
        np.maximum(_quantile(baseline - boxes.top, row_of, X_HEIGHT_QUANTILE), 1).tolist(),
        (2 * np.bincount(row_of, marks.area) / np.bincount(row_of, marks.outline).clip(1)).tolist(),
        zip((level + slope * extents.left).tolist(), (level + slope * extents.right).tolist(), strict=True),
        (np.bincount(row_of, boxes.width * standing) / inked).tolist(),
        (inked / extents.width).tolist(),
        strict=True,
    )
    members = starmap(slice, pairwise([0, *np.cumsum(np.bincount(row_of)).tolist()]))
    return [
        Row(marks[own], box, *rest) for own, box, rest in zip(members, extents.each(), measures, strict=True)
    ]


def merged_rows(rows: list[Row], pairs: list[tuple[int, int]]) -> list[Row]:
    """The rows, with each of these pairs made one."""
    if not pairs:
        return rows
    first, second = np.array(pairs, np.int32).T
    group = connected(len(rows), first, second)
    is_joined = np.bincount(group)[group] > 1
    parts = [row for row, joined in zip(rows, is_joined, strict=True) if joined]
    part_of = np.unique(group[is_joined], return_inverse=True)[1].astype(np.int32)
    wholes = rows_of(
        Marks.joined([row.marks for row in parts]), np.repeat(part_of, [len(row.marks) for row in parts])
    )
    for whole, box in zip(
        wholes, Boxes.of([row.box for row in parts]).around_groups(part_of).each(), strict=True
    ):
        whole.box = box
    for part, group_number in zip(parts, part_of, strict=True):
        wholes[group_number].capital = wholes[group_number].capital or part.capital
    return [row for row, joined in zip(rows, is_joined, strict=True) if not joined] + wholes


def _baselines(marks: Marks, row_of: Ints) -> tuple[Floats, Floats]:
    """Each row's slope, from the feet of its two halves, and its height at x = 0."""
    x, feet, counts = marks.boxes.x, marks.boxes.bottom.astype(float), np.bincount(row_of)
    place = np.arange(len(x)) - (np.cumsum(counts) - counts)[row_of]
    half_of = 2 * row_of + (2 * place >= counts[row_of])
    slope = np.zeros(len(counts))
    long = counts >= FEWEST_FOR_SLANT
    if long.any():
        chosen = long[row_of]
        halves = np.unique(half_of[chosen], return_inverse=True)[1]
        foot, middle = _quantile(feet[chosen], halves, BASELINE_QUANTILE), _quantile(x[chosen], halves, 0.5)
        slope[long] = (foot[1::2] - foot[::2]) / np.maximum(middle[1::2] - middle[::2], 1)
    slope = slope.clip(-STEEPEST_BASELINE, STEEPEST_BASELINE)
    return slope, _quantile(feet - slope[row_of] * x, row_of, BASELINE_QUANTILE)


def _quantile(values: np.ndarray, group: np.ndarray, share: float) -> Floats:
    counts = np.bincount(group)
    ordered = values[np.lexsort((values, group))]
    return np.asarray(ordered[np.cumsum(counts) - counts + (share * counts).astype(int)], float)
