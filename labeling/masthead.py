"""Finds the masthead: a paper's name over its imprint, at the top of a page's first column."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dia.labeling.page_head import PageHead
from dia.language.folding import folded_words
from dia.language.nameplate_words import nameplate_words
from dia.model import Line, Page

# Shares of the page's width and height. Further on, the same wording is an advert for another paper.
_FIRST_COLUMN, _LOWEST = 0.3, 0.25
_MOST_WORDS = 5
# In lines' heights: how far an imprint's centred lines may stand from the box that a file gives the name.
_INDENT = 3
# Of different words of an imprint, within so many lines under the name.
_FEWEST_SIGNS, _IMPRINT_LINES = 2, 8


def mastheads(head: PageHead) -> Iterator[Line]:
    """The lines that stand where a masthead's name does. Their wording must show whether they are one."""
    page = head.page
    lines = sorted((line for block in page.blocks for line in block.lines), key=lambda line: line.box.top)
    for line in (block.lines[0] for block in page.blocks if block.lines):
        across, down = line.box.centre
        is_placed = across < _FIRST_COLUMN * page.width and down < _LOWEST * page.height
        if is_placed and len(line.text.split()) <= _MOST_WORDS:
            column = line.box.grown(round(_INDENT * head.text_height))
            under = [other for other in lines if other.box.top > down and other.box.overlap_x(column) > 0]
            if _is_imprint(under[:_IMPRINT_LINES]):
                yield line


def imprint_lines(page: Page) -> Iterator[Line]:
    """The lines of an imprint in the first column, and the line next to it on either side."""
    column = [block for block in page.blocks if block.box.centre[0] < _FIRST_COLUMN * page.width]
    for block in column:
        if block.box.top < _LOWEST * page.height and _is_imprint(block.lines):
            beside = [line for other in column for line in other.lines if line.box.overlap_x(block.box) > 0]
            over = [line for line in beside if line.box.centre[1] < block.box.top]
            under = [line for line in beside if line.box.centre[1] > block.box.bottom]
            yield from sorted(over, key=lambda line: line.box.top)[-1:]
            yield from block.lines
            yield from sorted(under, key=lambda line: line.box.top)[:1]


def _is_imprint(lines: Sequence[Line]) -> bool:
    words = folded_words(" ".join(line.text for line in lines))
    return len(nameplate_words().imprint.intersection(words)) >= _FEWEST_SIGNS
