"""Gives a block of its own to each heading or byline that segmentation left inside a scan's running text."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from dia.features.body import line_pitch, median
from dia.features.cues import starts_by
from dia.features.openings import is_credit
from dia.language.sentences import ends_sentence, starts_in_lower_case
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


def split_off_headings(block: Block) -> list[Block]:
    """The block's parts from the top down, all with its id. It must stand upright."""
    lines = block.lines
    full = sum(line.box.width > _FULL_LINE * block.box.width for line in lines)
    if block.type or len(lines) < _LEAST_LINES or full < _LEAST_PROSE * len(lines):
        return [block]
    marked = zip(lines, _headings(block), strict=True)
    runs = [([line for line, _ in run], heads) for heads, run in groupby(marked, key=lambda pair: pair[1])]
    parts: list[list[Line]] = []
    is_open = False
    for index, (run, heads) in enumerate(runs):
        stands_apart = heads and len(run) <= _MOST_HEADING_LINES and index < len(runs) - 1
        if is_open and not stands_apart:
            parts[-1] += run
        else:
            parts.append(run)
        is_open = not stands_apart
    if len(parts) == 1:
        return [block]
    return [replace(block, box=Box.around(line.box for line in part), lines=part) for part in parts]


def _headings(block: Block) -> list[bool]:
    pitch, weight = line_pitch(block), median([line.weight or 0 for line in block.lines])
    headings: list[bool] = []
    for previous, line in zip([None, *block.lines], block.lines, strict=False):
        before, after = (line.box.left - block.box.left) / pitch, (block.box.right - line.box.right) / pitch
        is_first = previous is None or all(headings)
        may_open = previous is None or headings[-1] or ends_sentence(previous.text)
        has_words = sum(map(str.isalpha, line.text)) >= _LEAST_LETTERS and not starts_in_lower_case(line.text)
        is_bold, is_capitals = (line.weight or 0) > _BOLD * weight, line.text.isupper()
        is_centred = before > _MARGIN and abs(before - after) < _OFF_CENTRE + before / 8
        stands_out = (is_centred and (is_first or is_bold or is_capitals)) or (is_bold and is_capitals)
        is_byline = is_first and (starts_by(line.text) or is_credit(line.text))
        headings.append(may_open and has_words and after > _MARGIN and (stands_out or is_byline))
    return headings
