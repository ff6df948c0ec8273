"""Reads again, retouched, the headings that read poorly: outlined, letter-spaced or on a screen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dia.geometry.upright import Turn
from dia.language.word_list import WordList
from dia.model import Block, Box, Line, Word
from dia.ocr.choice import EngineChoice
from dia.ocr.cleaning import with_words
from dia.ocr.cropping import Run, Scan, type_size
from dia.ocr.recognition import read_quickly
from dia.ocr.retouching import MARGIN, SIZE, Retouched, retouched
from dia.ocr.word_confidence import confidence, sure_characters

DISPLAY = 1.7
"""Text heights. Larger type is display type."""
MOST_LINES = 5
"""A block with more is no heading."""
SHORTEST_WORD = 1.5
"""Width over height."""
SURE = 0.95
"""A line whose every word has this confidence is not read again."""
CREDIBLE = 0.6
FEWEST_SINGLES = 3
"""Words of one letter. So many are the letters of a letter-spaced word."""
UNKNOWN_WORTH = 0.5
"""A lone letter or an unlisted word counts for this much, when two readings are compared."""
SURE_KNOWN = 0.9
"""A listed word needs less confidence to be left as it is."""
SCRAP_LETTERS = 0.4
"""Characters for each square of a line's height. An unsure reading with fewer has missed most of it."""
SURE_SCRAP = 0.7
SHORTEST_HEADLINE = 3
"""Width over height. A shorter line that cannot be read is more likely an ornament."""


def read_display_type(scan: Scan, blocks: list[Block], choice: EngineChoice, text_height: float) -> None:
    lists = choice.word_lists()
    for block in blocks:
        if not 0 < len(block.lines) <= MOST_LINES:
            continue
        for index, line in enumerate(block.lines):
            if _is_doubtful(line, lists, text_height):
                redrawn = retouched(scan, line.box, type_size([line]), block.reversed)
                readings = [read_retouched(each, line, choice) for each in redrawn]
                credible = [each for each in readings if confidence(each.words) > CREDIBLE]
                # The lists hold many fragments, so a listed word that falls in two has not got better.
                if line.words and all(_is_known(word, lists) for word in line.words) and not _is_sparse(line):
                    credible = [each for each in credible if len(each.words) <= len(line.words)]
                block.lines[index] = max([line, *credible], key=lambda each: _worth(each, lists))
        block.unread = any(not line.text for line in block.lines)


def _is_doubtful(line: Line, lists: Sequence[WordList], text_height: float) -> bool:
    if line.box.width < SHORTEST_WORD * line.box.height:
        return False
    if sum(len(word.text) == 1 and word.text.isalpha() for word in line.words) >= FEWEST_SINGLES:
        return True
    return type_size([line]) > DISPLAY * text_height and (
        _is_sparse(line)
        or any(
            (word.confidence or 0) < (SURE_KNOWN if _is_known(word, lists) else SURE) for word in line.words
        )
    )


def _is_sparse(line: Line) -> bool:
    return sum(len(word.text) for word in line.words) < SCRAP_LETTERS * line.box.width / line.box.height


def _is_known(word: Word, lists: Sequence[WordList]) -> bool:
    letters = word.text.strip(".,:;!?'\"‘’“”()")
    return letters.isdigit() or (len(letters) > 1 and any(each.knows(letters) for each in lists))


def _worth(line: Line, lists: Sequence[WordList]) -> float:
    return sum(
        sure_characters([word]) * (1 if _is_known(word, lists) else UNKNOWN_WORTH) for word in line.words
    )


def read_retouched(redrawn: Retouched, line: Line, choice: EngineChoice) -> Line:
    """The line with the words that are read in this image of it."""
    height, width = redrawn.image.shape
    margin = round(MARGIN * SIZE)
    alone = Line(Box(margin, margin, width - margin, height - margin), size=SIZE)
    [read] = read_quickly(Scan(redrawn.image, Turn(width, height, 0)), [Run([alone])], choice)

    def on_page(box: Box) -> Box:
        left, right = np.interp((box.left, box.right - 1), np.arange(width), redrawn.page_x).round().tolist()
        return line.box._replace(left=int(left), right=int(right) + 1)

    return with_words(line, [replace(word, box=on_page(word.box)) for each in read for word in each.words])


def blank_unreadable(blocks: list[Block], text_height: float) -> None:
    """Marks a headline unread where all that was made of it is a scrap of unsure letters."""
    for block in blocks:
        for line in block.lines if block.role is None else ():
            if (
                is_headline_sized(line, text_height)
                and _is_sparse(line)
                and confidence(line.words) < SURE_SCRAP
            ):
                line.text, line.words, block.unread = "", [], True


def is_headline_sized(line: Line, text_height: float) -> bool:
    return type_size([line]) > DISPLAY * text_height and line.box.width > SHORTEST_HEADLINE * line.box.height
