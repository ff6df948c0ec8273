"""Gives a block of its own to each heading or byline that segmentation left inside a scan's running text."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import groupby, pairwise

from dia.features.body import line_pitch, median
from dia.features.cues import starts_by
from dia.features.openings import is_credit
from dia.language.sentences import ends_in_hyphen, ends_sentence, starts_in_lower_case
from dia.model import Block, Box, Line

# Running text has at least this many lines, and this share of them span this share of its width.
_LEAST_LINES = 3
_LEAST_PROSE, _FULL_LINE = 0.5, 0.8
# In line pitches: the least white beside a short line, and the most by which a centred one's margins differ.
_MARGIN, _OFF_CENTRE = 1.5, 1.0
# Strokes this much thicker than the block's.
_BOLD = 1.12
_LEAST_LETTERS = 4
# More such lines in a row are verse, or a list.
_MOST_HEADING_LINES = 2
# A heading at the top of a block has at most this many lines.
_HEAD_LINES = 3
# In line pitches: a line that ends this far from the margin is not justified.
_SHORT = 0.5
# Lines on each side that show the margins.
_NEIGHBOURS = 6
# Shares of a line's letters that are capitals, allowing for misreadings and for title case.
_CAPITALS, _LOWER_CASE = 0.8, 0.35


def split_off_headings(block: Block) -> list[Block]:
    """The block's parts from the top down, all with its id. It must stand upright."""
    if block.type or len(block.lines) < 2:
        return [block]
    starts = [0, *_changes_in_head(block), len(block.lines)]
    tiers = [_part(block, block.lines[start:end]) for start, end in pairwise(starts)]
    parts = [part for tier in tiers for part in _out_of_text(tier)]
    return parts if len(parts) > 1 else [block]


def _part(block: Block, lines: list[Line]) -> Block:
    box = Box.around(line.box for line in lines)
    return replace(block, box=box, lines=lines, unread=any(not line.text for line in lines))


def _changes_in_head(block: Block) -> list[int]:
    """The lines at which a deck, a byline or the text starts, under a heading of about the same size."""
    full = _column_at(block.lines, 0).right - _SHORT * line_pitch(block)
    for index, (above, line) in enumerate(pairwise(block.lines[: _HEAD_LINES + 1]), 1):
        if starts_in_lower_case(line.text) or ends_in_hyphen(above.text):
            continue
        head = block.lines[:index]
        # The opening words of a paragraph may be in capitals too, but they fill their line.
        is_closed = ends_sentence(above.text) or above.box.right < full
        is_in_capitals = all(_capitals(each) > _CAPITALS for each in head)
        has_deck = is_in_capitals and _capitals(line) < _LOWER_CASE
        # A headline's second line may well start with "By", but not after a full stop or in brackets.
        is_bracketed = line.text.startswith("(") and line.text.endswith(")")
        is_set_off = is_bracketed or (ends_sentence(above.text) and not starts_in_lower_case(head[0].text))
        has_byline = is_set_off and (starts_by(line.text) or is_credit(line.text))
        if has_byline and is_bracketed and index + 1 < len(block.lines):
            return [index, index + 1]
        if has_byline or (has_deck and is_closed):
            return [index]
    return []


def _column_at(lines: list[Line], index: int) -> Box:
    """The box round a line and those near it. That of a long block is wider, if its column leans."""
    return Box.around(line.box for line in lines[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS + 1])


def _capitals(line: Line) -> float:
    """The share of the letters that are capitals; NaN where there are too few to tell."""
    letters = [c for c in line.text if c.isupper() or c.islower()]
    return sum(map(str.isupper, letters)) / len(letters) if len(letters) >= _LEAST_LETTERS else math.nan


def _out_of_text(block: Block) -> list[Block]:
    lines = block.lines
    if len(lines) < _LEAST_LINES:
        return [block]
    headings = _headings(block)
    text = [line for line, heads in zip(lines, headings, strict=True) if not heads]
    if sum(line.box.width > _FULL_LINE * block.box.width for line in text) < _LEAST_PROSE * len(text):
        return [block]
    marked = zip(lines, headings, strict=True)
    runs = [([line for line, _ in run], heads) for heads, run in groupby(marked, key=lambda pair: pair[1])]
    parts: list[list[Line]] = []
    is_open = False
    for index, (run, heads) in enumerate(runs):
        stands_apart = heads and len(run) <= _MOST_HEADING_LINES and index < len(runs) - 1
        stands_apart = stands_apart and not (len(text) < _LEAST_LINES and starts_in_lower_case(text[0].text))
        if is_open and not stands_apart:
            parts[-1] += run
        else:
            parts.append(run)
        is_open = not stands_apart
    return [_part(block, part) for part in parts]


def _headings(block: Block) -> list[bool]:
    pitch, weight = line_pitch(block), median([line.weight or 0 for line in block.lines])
    headings: list[bool] = []
    for index, (previous, line) in enumerate(zip([None, *block.lines], block.lines, strict=False)):
        if starts_in_lower_case(line.text):
            headings.append(False)
            continue
        column = _column_at(block.lines, index)
        before, after = (line.box.left - column.left) / pitch, (column.right - line.box.right) / pitch
        is_first = previous is None or all(headings)
        may_open = previous is None or headings[-1] or ends_sentence(previous.text)
        has_words = sum(map(str.isalpha, line.text)) >= _LEAST_LETTERS
        is_bold, is_capitals = (line.weight or 0) > _BOLD * weight, line.text.isupper()
        is_centred = before > _MARGIN and abs(before - after) < _OFF_CENTRE + before / 8
        stands_out = (is_centred and (is_first or is_bold or is_capitals)) or (is_bold and is_capitals)
        is_byline = is_first and (starts_by(line.text) or is_credit(line.text))
        headings.append(may_open and has_words and after > _MARGIN and (stands_out or is_byline))
    return headings
