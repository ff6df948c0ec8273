"""Reads lines through an engine that takes an image of a whole block, as Tesseract does."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

from dia.model import Box, Line, Word
from dia.ocr.cleaning import with_words, within
from dia.ocr.condensed import OF_TESSERACT, widening
from dia.ocr.cropping import Crop, Scan, crop_lines, type_size
from dia.ocr.drop_cap_text import with_capital, without_capital
from dia.ocr.engine import Engine, Mode
from dia.ocr.word_confidence import confidence, sure_characters

DOUBTFUL = 0.55
"""Below this confidence a short block is read again, line by line."""
SHORT_BLOCK = 3
HEADLINE_LINES = 5
MISSED_SHARE = 0.5
"""A line is read again if its words cover less of it than this."""


def read_lines(
    engine: Engine, scan: Scan, lines: list[Line], is_reversed: bool, squeeze: float
) -> list[Line]:
    """The lines with their words. One that proves to be two comes back as two."""
    plain = [without_capital(line) for line in lines]
    crop = crop_lines(scan, plain, is_reversed=is_reversed, squeeze=squeeze)
    found = _by_line(_words(engine, crop, Mode.BLOCK), plain)
    done = []
    for line, bare, rows in zip(lines, plain, found, strict=True):
        if _needs_second_look(bare, rows, len(lines)):
            alone = _words(engine, crop_lines(scan, [bare], is_reversed=is_reversed), Mode.RAW_LINE)
            rows = max(rows, alone, key=_sure_characters)
        if len(lines) <= HEADLINE_LINES and (stretch := widening(bare, [*chain(*rows)], OF_TESSERACT)):
            wider = crop_lines(scan, [bare], is_reversed=is_reversed, squeeze=stretch)
            rows = max(rows, _words(engine, wider, Mode.BLOCK), key=_sure_characters)
        if line.words:
            words = [word for row in _real_rows(rows) for word in row]
            rows = [with_capital(engine, scan, line.words[0].box, bare, words)]
        done += _filled(line, [row for row in rows if row])
    return done


def _words(engine: Engine, crop: Crop, mode: Mode) -> list[list[Word]]:
    rows = engine.read(crop.image, mode)
    return [[replace(word, box=crop.on_page(word.box)) for word in row] for row in rows]


def _by_line(rows: list[list[Word]], lines: list[Line]) -> list[list[list[Word]]]:
    """Gives each of Tesseract's rows to the nearest of our lines."""
    found: list[list[list[Word]]] = [[] for _ in lines]
    for row in rows:
        middle = _middle(row)
        found[min(range(len(lines)), key=lambda i: abs(lines[i].box.centre[1] - middle))].append(row)
    return found


def _middle(row: list[Word]) -> float:
    return sorted(word.box.centre[1] for word in row)[len(row) // 2]


def _needs_second_look(line: Line, rows: list[list[Word]], block_lines: int) -> bool:
    words = [word for row in rows for word in row]
    if not words or Box.around(word.box for word in words).width < MISSED_SHARE * line.box.width:
        return True
    return block_lines <= SHORT_BLOCK and confidence(words) < DOUBTFUL


def _sure_characters(rows: list[list[Word]]) -> float:
    return sure_characters(word for row in rows for word in row)


def _filled(line: Line, rows: list[list[Word]]) -> list[Line]:
    if len(rows) > 1:
        rows = _real_rows(rows)
    if len(rows) > 1 and _middle(rows[-1]) - _middle(rows[0]) > 0.4 * line.box.height:
        boxes = [within(Box.around(word.box for word in row), line.box) for row in rows]
        size = min(type_size([line]), 0.8 * min(box.height for box in boxes))
        return [
            with_words(replace(line, box=box, size=size), row) for box, row in zip(boxes, rows, strict=True)
        ]
    rows = sorted(rows, key=lambda row: row[0].box.left)
    return [with_words(line, [word for row in rows for word in row])]


def _real_rows(rows: list[list[Word]]) -> list[list[Word]]:
    """Tesseract may make a row of accents, or of the descenders of the line above."""
    best = max(rows, key=lambda row: _sure_characters([row]), default=[])
    return [row for row in rows if row is best or confidence(row) >= min(DOUBTFUL, 0.7 * confidence(best))]
