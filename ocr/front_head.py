"""Reads a first page's nameplate and dateline again, each as one whole line.

A nameplate is often in black letter, whatever the page is set in, and its ornate letters pass for pictures.
A dateline is spaced so widely that its day passes for a speck.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile

import numpy as np

from dia.language.printed_dates import find_dates, has_parts_of_date, names_month, tokens_of
from dia.model import Block, Box, Line, Page, Word
from dia.ocr.choice import EngineChoice
from dia.ocr.cleaning import with_words
from dia.ocr.consensus import VIEWS, Reading, letters_of, read_by_consensus, share_place
from dia.ocr.cropping import Scan
from dia.ocr.word_confidence import confidence, sure_characters

# Shares of the page's height, and of its width.
NAME_HEIGHTS = (0.025, 0.12)
LOWEST_NAME, LOWEST_DATE = 0.12, 0.25
LEAST_WIDTH = 0.25
# In the row's heights.
LEAST_ASPECT = 3.5
NAME_GAP, DATE_GAP = 2.0, 5.0
LETTER_GAP, LOST_LETTER = 0.15, 0.8
"""Ink that goes on from an end of the row, with no wider gap and no further than this, is a letter of it."""
NAME_PIECES, DATE_PIECES = (0.55, 1.8), (0.2, 1.8)
"""The heights of a row's pieces: from a word of small letters, or a broken figure, to a flourish."""
# In confidence.
BEYOND_DOUBT = 0.95
SURE_DATE, WEEKDAY_WORTH = 0.9, 0.2
CREDIBLE = 0.6
SURE_LETTERS, POSSIBLE_WORD = 0.5, 0.2
"""What a picture at an end of the row gives with less is an ornament's."""
FEWEST_LETTERS = 3


def read_front_head(scan: Scan, page: Page, choice: EngineChoice) -> None:
    """Boxes are those of the upright page."""
    if name := next(_large_rows(page), None):
        _read_name(scan, page, name, choice)
    if dateline := next(_dated_rows(page), None):
        _read_dateline(scan, page, dateline, choice)


def _large_rows(page: Page) -> Iterator[list[Block]]:
    """The wide rows of pictures and lone lines near the top."""
    pieces = [block for block in page.blocks if len(block.lines) <= 1]
    seeds = [
        block
        for block in pieces
        if NAME_HEIGHTS[0] < block.box.height / page.height < NAME_HEIGHTS[1]
        and block.box.top < LOWEST_NAME * page.height
    ]
    # A line shows the height of the row better than a picture does.
    for seed in sorted(seeds, key=lambda block: (not block.lines, block.box.top)):
        row = _row_of(seed, pieces, NAME_PIECES, NAME_GAP)
        if _box(row).width > max(LEAST_WIDTH * page.width, LEAST_ASPECT * _box(row).height):
            yield row


def _dated_rows(page: Page) -> Iterator[list[Block]]:
    pieces = [b for b in page.blocks if len(b.lines) == 1 and b.box.top < LOWEST_DATE * page.height]
    for seed in sorted(pieces, key=lambda block: block.box.top):
        if names_month(seed.lines):
            row = _row_of(seed, pieces, DATE_PIECES, DATE_GAP)
            if has_parts_of_date(_lines(row)):
                yield row


def _row_of(seed: Block, pieces: Sequence[Block], heights: tuple[float, float], gap: float) -> list[Block]:
    height = seed.box.height
    level = [
        block
        for block in pieces
        if heights[0] * height < block.box.height < heights[1] * height
        and block.box.overlap_y(seed.box) > 0.6 * min(block.box.height, height)
    ]
    row = [seed]
    while len(near := [b for b in level if -b.box.overlap_x(_box(row)) < gap * height]) > len(row):
        row = near
    return sorted(row, key=lambda block: block.box.left)


def _read_name(scan: Scan, page: Page, row: list[Block], choice: EngineChoice) -> None:
    before = [word for line in _lines(row) for word in line.words]
    if all(block.text for block in row) and all((word.confidence or 0) >= BEYOND_DOUBT for word in before):
        return
    is_reversed = any(block.reversed for block in row)
    box = _with_lost_letters(scan, _box(row), is_reversed)
    words = _without_ornaments(read_by_consensus(scan, box, choice, is_reversed=is_reversed), _lines(row))
    is_credible = confidence(words) >= min(CREDIBLE, confidence(before) or CREDIBLE)
    is_better = sure_characters(words) > max(sure_characters(before), FEWEST_LETTERS * CREDIBLE**2)
    read = [block for block in row if block.lines or any(share_place(w.box, block.box) for w in words)]
    if is_credible and is_better and read:
        _set_words(page, read, words)


def _read_dateline(scan: Scan, page: Page, row: list[Block], choice: EngineChoice) -> None:
    def sureness(lines: list[Line]) -> float:
        dates = find_dates(tokens_of(lines))
        return max(((day.confidence or 0) + WEEKDAY_WORTH * day.has_weekday for day in dates), default=0)

    if (before := sureness(_lines(row))) < SURE_DATE:
        words = read_by_consensus(scan, _box(row), choice, is_reversed=row[0].reversed)
        if sureness([Line(_box(row), words=words)]) > before:
            _set_words(page, row, words)


def _with_lost_letters(scan: Scan, box: Box, is_reversed: bool) -> Box:
    """Segmentation may have left a letter at either end out of every piece."""
    reach, inset = round(LOST_LETTER * box.height), box.height // 4
    band = scan.cut(Box(box.left - reach, box.top + inset, box.right + reach, box.bottom - inset), 1, 1)
    band = 255 - band if is_reversed != scan.negative else band
    darkest = band.min(axis=0)
    is_inked = darkest < (np.percentile(darkest, 10) + np.median(band.max(axis=0))) / 2

    def extent(outward: np.ndarray) -> int:
        last = 0
        for place in outward.nonzero()[0].tolist():
            last = place + 1 if place - last < LETTER_GAP * box.height else last
        return last if last < reach else 0

    left, right = extent(is_inked[:reach][::-1]), extent(is_inked[len(is_inked) - reach :])
    return box._replace(left=box.left - left, right=box.right + right)


def _without_ornaments(words: Reading, lines: Sequence[Line]) -> Reading:
    """A doubtful word stays, or the words beside it would pass for the whole name."""

    def is_ornament(word: Word) -> bool:
        least = POSSIBLE_WORD if len(letters_of(word)) >= FEWEST_LETTERS else SURE_LETTERS
        is_lettering = bool(letters_of(word)) and (word.confidence or 0) >= least
        return not is_lettering and not any(share_place(word.box, line.box) for line in lines)

    return [*dropwhile(is_ornament, [*dropwhile(is_ornament, words)][::-1])][::-1]


def _set_words(page: Page, row: list[Block], words: Reading) -> None:
    """Lines that each have words of their own stay apart: they may be two headlines. Else the row is one."""
    shares = [[word for word in words if share_place(word.box, block.box)] for block in row]
    if all(block.lines for block in row) and all(shares) and sum(map(len, shares)) == len(words):
        for block, share in zip(row, shares, strict=True):
            _fill(block, block.box, share)
        return
    kept = max(row, key=lambda block: (len(block.lines), block.box.area))
    _fill(kept, _box(row), words)
    page.blocks = [block for block in page.blocks if block is kept or all(block is not b for b in row)]


def _fill(block: Block, box: Box, words: Reading) -> None:
    reach = Box.around([box, *(word.box for word in words)])
    box = box._replace(left=reach.left, right=reach.right)
    line = replace(block.lines[0], box=box) if block.lines else Line(box, size=VIEWS[0][0] * box.height)
    block.box, block.lines, block.type, block.unread = box, [with_words(line, words)], None, False


def _box(row: Sequence[Block]) -> Box:
    return Box.around(block.box for block in row)


def _lines(row: Sequence[Block]) -> list[Line]:
    return [line for block in row for line in block.lines]
