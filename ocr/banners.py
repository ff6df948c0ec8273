"""Reads headlines that were taken for pictures, in whole or in part: ornate, shaded or run together."""

from __future__ import annotations

from collections.abc import Iterator

from dia.model import Block, Box, Line
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.display_type import read_retouched
from dia.ocr.engine_reading import read_lines
from dia.ocr.retouching import retouched
from dia.ocr.word_confidence import confidence, sure_characters

LOWEST, TALLEST = 2, 20
"""Text heights."""
LEAST_ASPECT = 2.5
HOPEFUL, SURE = 0.45, 0.8
FEWEST_LETTERS = 4
LEAST_COVER = 0.5
"""The share of the banner's width that the words must span."""
LEAST_LEVEL = 0.6
"""The share of the taller piece's height that two pieces of a banner have in common."""
WIDEST_GAP = 0.6
"""In heights of the pieces: a word space."""
WIDEST_LETTER = 1.3
"""Width over height."""
PICTURE_SIZE, PIECES_SIZE = 0.6, 0.85
"""The type's share of a banner's height. One picture may include a ground; pieces are the letters alone."""


def read_banners(scan: Scan, blocks: list[Block], choice: EngineChoice, text_height: float) -> None:
    """Puts a block of text in place of each long, low picture or row of pieces that reads well.

    A row of pictures and stray large letters that cannot be read becomes one unread line.
    """
    for pieces in list(_rows(blocks, text_height)):
        box = Box.around(piece.box for piece in pieces)
        inside = [block for block in blocks if block.box.shared_area(box) > block.box.area / 2]
        is_crossed = len(pieces) == 1 and any(block.lines and block.box.shared_area(box) for block in blocks)
        if box.width <= LEAST_ASPECT * box.height or is_crossed or any(len(b.lines) > 1 for b in inside):
            continue
        line = Line(box, size=(PICTURE_SIZE if len(pieces) == 1 else PIECES_SIZE) * box.height)
        known = _worth([each for block in inside for each in block.lines])
        banner = _banner(scan, line, choice, known)
        if not banner and _is_shattered(inside):
            banner = Block("", box, [line], unread=True)
        if banner:
            blocks[:] = [block for block in blocks if not any(block is each for each in inside)] + [banner]


def _rows(blocks: list[Block], text_height: float) -> Iterator[list[Block]]:
    """Pictures and single lines of one height that stand side by side. Each row has a picture."""
    large = [b for b in blocks if len(b.lines) <= 1 and LOWEST < b.box.height / text_height < TALLEST]
    rows: list[list[Block]] = []
    for block in sorted(large, key=lambda block: block.box.left):
        for row in rows:
            whole = Box.around(piece.box for piece in row)
            height = max(whole.height, block.box.height)
            is_level = whole.overlap_y(block.box) > LEAST_LEVEL * height
            if is_level and whole.overlap_x(block.box) > -WIDEST_GAP * height:
                row.append(block)
                break
        else:
            rows.append([block])
    return (row for row in rows if not all(piece.lines for piece in row))


def _is_shattered(pieces: list[Block]) -> bool:
    """Whether some pieces were read as a few letters, and the others are pictures of a letter's shape."""
    texts = [piece.text for piece in pieces if piece.lines]
    pictures = [piece.box for piece in pieces if not piece.lines]
    is_scraps = any(map(str.isalpha, texts)) and all(len(text) < FEWEST_LETTERS for text in texts)
    return is_scraps and any(box.width < WIDEST_LETTER * box.height for box in pictures)


def _banner(scan: Scan, line: Line, choice: EngineChoice, known: float) -> Block | None:
    """`known` is the worth of what was read in the pieces. A picture beside a headline adds nothing to it."""
    for is_reversed in (False, True):
        for lines in _readings(scan, line, is_reversed, choice):
            if _reads_well(lines, line.box) and _worth(lines) > known + 1:
                return Block("", line.box, lines, reversed=is_reversed)
    return None


def _worth(lines: list[Line]) -> float:
    return sure_characters(word for line in lines for word in line.words)


def _readings(scan: Scan, line: Line, is_reversed: bool, choice: EngineChoice) -> Iterator[list[Line]]:
    """Most such pictures are no text. The batched reader shows that for a fraction of Tesseract's time."""
    is_hopeful = True
    if reader := choice.reader():
        yield (lines := read_lines(reader, scan, [line], is_reversed, 1.0))
        is_hopeful = confidence(word for each in lines for word in each.words) >= HOPEFUL
    assert line.size
    for redrawn in retouched(scan, line.box, line.size, is_reversed):
        yield [read_retouched(redrawn, line, choice)]
    if is_hopeful:
        with choice.borrowed() as engine:
            lines = read_lines(engine, scan, [line], is_reversed, 1.0)
        yield lines


def _reads_well(lines: list[Line], box: Box) -> bool:
    words = [word for line in lines for word in line.words]
    letters = sum(character.isalpha() for word in words for character in word.text)
    if letters < FEWEST_LETTERS or confidence(words) < SURE:
        return False
    return Box.around(word.box for word in words).width > LEAST_COVER * box.width
