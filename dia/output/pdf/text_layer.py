"""Lays each word invisibly over its print, in reading order."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from dia.formats.exporting import ArrangedPage, printed_lines, words_of
from dia.formats.word_halves import FIRST_HALF, SECOND_HALF, WholeWords
from dia.geometry.upright import Turn
from dia.model import Block, Line, Word
from dia.output.pdf.glyphless import ADVANCE, DESCENT, GlyphlessFont
from dia.output.pdf.page_space import PageSpace

FONT = "/Text"
# Ems. Poppler joins words that stand closer, and takes letters that are narrower for overprinted ones.
_LEAST_SPACE, _LEAST_ADVANCE = 0.17, 0.15
_LEAST_WIDTH = 0.5
"""Points."""
_LEFT_TO_RIGHT = re.compile(r"[A-Za-z\d]+(?:[.,:/][A-Za-z\d]+)*|.")


@dataclass(slots=True)
class _SetWord:
    """In points on the PDF's page."""

    text: str
    left: float
    right: float
    baseline: float
    size: float


def text_layer(arranged: ArrangedPage, whole: WholeWords, space: PageSpace, font: GlyphlessFont) -> bytes:
    turn = Turn.of(arranged.page)
    words = [
        _set(word, line, turn, space)
        for block in arranged.blocks
        for line, own in _mended(block, whole)
        for word in own
    ]
    for word, following in pairwise(words):
        _part(word, following)
    shown = (_shown(word, space, font) for word in words)
    return "\n".join([f"BT 3 Tr {FONT} 1 Tf", *shown, "ET\n"]).encode() if words else b""


def _mended(block: Block, whole: WholeWords) -> Iterator[tuple[Line, list[Word]]]:
    """A broken word stands whole on its first half, so that every viewer finds and copies it."""
    for place, line in enumerate(printed_lines(block)):
        words = list(words_of(line))
        if word := whole.get((block.id, place, FIRST_HALF)):
            words[-1] = Word(words[-1].box, "".join(words[-1].text.rpartition(" ")[:2]) + word)
        if (block.id, place, SECOND_HALF) in whole:
            words[0] = Word(words[0].box, words[0].text.partition(" ")[2])
        yield line, [word for word in words if word.text]


def _set(word: Word, line: Line, turn: Turn, space: PageSpace) -> _SetWord:
    """Words lie level, and step along a skewed line: extractors break up a word that slants."""
    box, row = turn.box_upright(word.box), turn.box_upright(line.box)
    x, y = space.point(*turn.point_in_source(box.centre[0], row.bottom - DESCENT * row.height))
    half = box.width * space.scale / 2
    return _SetWord(word.text, x - half, x + half, y, row.height * space.scale)


def _part(word: _SetWord, following: _SetWord) -> None:
    """Keep apart two words whose boxes touch."""
    room = _LEAST_SPACE * word.size
    if (step := abs(word.baseline - following.baseline)) > word.size / 2:
        return
    if following.left < word.left:
        # Where lines curl into each other, pdf.js sees a new one only after smaller type.
        word.size = max(1.9 * step, word.size / 2)
    elif following.left < word.right + room:
        word.right = max(following.left - room, word.left + _LEAST_WIDTH)
        following.left = word.right + room


def _shown(word: _SetWord, space: PageSpace, font: GlyphlessFont) -> str:
    width = max(word.right - word.left, _LEAST_WIDTH)
    advance = width / len(word.text)
    size = max(min(word.size, advance / _LEAST_ADVANCE), 0.01)
    # Extractors leave out what is off the page.
    x, y = min(max(word.left, 0), space.width - width), min(max(word.baseline, 0), space.height)
    text = font.encode(_as_printed(word.text) + " ")
    return f"{max(advance / ADVANCE, 0.001):.3f} 0 0 {size:.2f} {x:.2f} {y:.2f} Tm{text}Tj"


def _as_printed(word: str) -> str:
    """From left to right. Extractors turn Hebrew and Arabic round again."""
    if word.isascii() or not any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in word):
        return word
    return "".join(reversed(_LEFT_TO_RIGHT.findall(word)))
