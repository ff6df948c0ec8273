"""The page's body type, which is the unit of every other measure."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from dia.model.page import Block, Line, Page

# Fewer lines than this show neither a column's width nor its line spacing.
LINES_OF_A_PARAGRAPH = 3
# Of the block's longest line. Text wrapped round a small picture still counts.
_FULL_LINE = 0.7
# For pages with too little text to measure: typical proportions of a broadsheet.
_LINES_DOWN_A_PAGE = 150
_PITCH_IN_LINE_HEIGHTS = 1.15
_COLUMN_IN_PITCHES = 18


@dataclass(frozen=True)
class BodyType:
    """In pixels. What the page does not show is NaN; `height`, `pitch` and `column` are always known."""

    height: float
    pitch: float
    """From one line to the next."""
    column: float
    size: float
    weight: float
    letter_width: float

    @property
    def is_measured(self) -> bool:
        """Whether strokes were measured, as in a scan or a PDF, and not in a library's layout file."""
        return not np.isnan(self.weight)


def body_type(page: Page) -> BodyType:
    paragraphs = [block for block in page.blocks if len(block.lines) >= LINES_OF_A_PARAGRAPH]
    paragraphs = [block for block in paragraphs if _is_regular(block)] or paragraphs
    lines = [line for block in paragraphs or page.blocks for line in block.lines]
    lengths = [line.box.width / line.box.height if line.box.height else 0 for line in lines]

    def of_lines(measure: Callable[[Line], float | None]) -> float:
        return weighted_median([measure(line) or np.nan for line in lines], lengths)

    def of_paragraphs(measure: Callable[[Block], float]) -> float:
        return weighted_median([*map(measure, paragraphs)], [len(block.lines) for block in paragraphs])

    height = _or_else(of_lines(lambda line: line.box.height), page.height / _LINES_DOWN_A_PAGE)
    pitch = _or_else(of_paragraphs(line_pitch), height * _PITCH_IN_LINE_HEIGHTS)
    column = _or_else(of_paragraphs(_measure), pitch * _COLUMN_IN_PITCHES)
    size, weight = of_lines(lambda line: line.size), of_lines(lambda line: line.weight)
    return BodyType(height, pitch, column, size, weight, of_lines(letter_width))


def letter_width(line: Line) -> float:
    """Shows type size where boxes are loose, and does not depend on which letters rise or descend."""
    return line.box.width / len(line.text) if line.text else np.nan


def line_pitch(block: Block) -> float:
    middles = sorted(line.box.centre[1] for line in block.lines)
    return median([below - above for above, below in itertools.pairwise(middles)])


def median(values: Sequence[float]) -> float:
    """Of the values above zero; NaN if there are none. Far quicker than numpy's on a few values."""
    known = sorted(value for value in values if value > 0)
    return (known[len(known) // 2] + known[(len(known) - 1) // 2]) / 2 if known else np.nan


def weighted_median(values: Iterable[float], weights: Iterable[float], above: float = 0) -> float:
    """Of the values over `above`; NaN if there are none."""
    known = sorted(pair for pair in zip(values, weights, strict=True) if pair[0] > above)
    if not known:
        return np.nan
    running = np.cumsum([max(weight, 0) for _, weight in known])
    return float(known[np.searchsorted(running, running[-1] / 2)][0])


def _is_regular(block: Block) -> bool:
    """Whether most lines are full. Those of an advert that a library gives as one block are not."""
    least = _FULL_LINE * max(line.box.width for line in block.lines)
    return 2 * sum(line.box.width > least for line in block.lines) > len(block.lines)


def _measure(block: Block) -> float:
    """The width to which the block's lines are set: that of the longer ones."""
    return sorted(line.box.width for line in block.lines)[len(block.lines) * 3 // 4]


def _or_else(value: float, fallback: float) -> float:
    return max(fallback if np.isnan(value) else value, 1.0)
