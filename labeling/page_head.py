"""The print above a page's columns, where a nameplate or a running head stands."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from dia.model import Block, Box, Line, Page, Role

# Shares of the page's height. The nameplate of a small sheet reaches a fifth of the way down.
_DEEPEST_HEAD = 0.25
_DEEPEST_RUNNING_HEAD = 0.1
# The columns have begun where blocks of so many lines fill this share of the page's width. Ears fill less.
_COLUMN_LINES = 5
_COLUMNS_SHARE = 0.45
# The lines of one row differ in height by up to this ratio, since only some have descenders.
_SAME_ROW_RATIO = 2.2
# Words are so many letters in which OCR has this confidence, or else more letters than a scrap has.
_LEAST_LETTERS, _PLAUSIBLE, _LONGEST_SCRAP = 4, 0.7, 8
# In lines. More print than this in a head is noise, and would be slow to pair.
_MOST_LINES = 400


@dataclass(frozen=True)
class Row:
    """Lines that stand side by side, from left to right."""

    lines: list[Line]

    @property
    def box(self) -> Box:
        return Box.around(line.box for line in self.lines)

    @property
    def height(self) -> int:
        return max(line.box.height for line in self.lines)

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)


@dataclass(frozen=True)
class PageHead:
    page: Page
    """As it stands upright."""
    lines: list[Line]
    """Those with text, from the top down."""
    text_height: float
    """Of the page's usual line, in pixels."""

    def block_of(self, line: Line) -> Block:
        return next(block for block in self.page.blocks if any(line is own for own in block.lines))

    def top_row(self) -> list[Line]:
        """The lines that may be a running head: those near the top edge with no words above them."""
        worded = [line for line in self.lines if _is_worded(line)]
        if not worded:
            return []
        foot = min(worded[0].box.bottom + self.text_height, _DEEPEST_RUNNING_HEAD * self.page.height)
        return [line for line in self.lines if line.box.top < foot]


def head_of(page: Page) -> PageHead:
    lines = [line for block in page.blocks for line in block.lines if line.text.strip()]
    foot = _top_of_columns(page)
    above = sorted((line for line in lines if line.box.centre[1] < foot), key=lambda line: line.box.top)
    return PageHead(page, above[:_MOST_LINES], max(median([line.box.height for line in lines] or [1]), 1))


def rows_of(lines: Iterable[Line]) -> list[Row]:
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.box.left):
        beside = [row for row in rows if _goes_on(row[-1].box, line.box)]
        if beside:
            max(beside, key=lambda row: row[-1].box.right).append(line)
        else:
            rows.append([line])
    return sorted(map(Row, rows), key=lambda row: row.box.top)


def _is_worded(line: Line) -> bool:
    """The edge of a film, or a stamp, reads as a few doubtful letters."""
    letters = sum(map(str.isalpha, line.text))
    doubtful = "".join(word.text for word in line.words if (word.confidence or 1) < _PLAUSIBLE)
    return letters > _LONGEST_SCRAP or letters - sum(map(str.isalpha, doubtful)) >= _LEAST_LETTERS


def _goes_on(left: Box, right: Box) -> bool:
    low, high = sorted((left.height, right.height))
    return (
        left.overlap_y(right) > low / 2
        and high < _SAME_ROW_RATIO * low
        and left.overlap_x(right) < min(left.width, right.width) / 2
    )


def _top_of_columns(page: Page) -> float:
    deepest = _DEEPEST_HEAD * page.height
    columns = [
        block.box
        for block in page.blocks
        if block.role is Role.BODY and len(block.lines) >= _COLUMN_LINES and block.box.top < deepest
    ]
    for top in sorted(box.top for box in columns):
        if sum(box.width for box in columns if box.top <= top < box.bottom) > _COLUMNS_SHARE * page.width:
            return top
    return deepest
