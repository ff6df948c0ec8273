"""Tells, by their pixels, the rules, ornaments and stains that were read as words.

Confidence cannot tell: a bar may read surely as "SCREE", and a heading in black letter as nothing sure.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import groupby

import cv2
import numpy as np

from dia.geometry.boxes import Boxes
from dia.language.word_list import WordList
from dia.model import Block, Box, Line, Page, Role, Word
from dia.ocr.cropping import Grey, Scan, type_size
from dia.ocr.joining import with_lines
from dia.ocr.word_confidence import confidence

HEIGHT = 20
"""Pixels. A line is looked at scaled to this height."""
SHORT_BLOCK = 3
"""Lines. In a longer block, only those that stand clear of both margins are looked at."""
CLEAR_MARGIN = 2
"""Type sizes."""
WIDEST_SPECK = 2
"""Type sizes. A wider scrap in a block of text may be a faint word of it."""
SURE, UNSURE = 0.8, 0.55
PLAIN_TEXT = 8
"""Letters in known words. A sure line with so many is text."""
SAMPLE = 12
"""Lines that show the contrast of the page's print."""
# Contrasts are shares of that.
GRAIN = 0.2
"""So faint a mark is grain or a stain, however it reads."""
SHOW_THROUGH = 0.42
"""So is one this faint that reads as no word."""
SPECKS_INK = 0.42
"""An unsure word with less than this share of the ink of its line's sure words is only specks."""
LEAST_STEMS = 0.3
"""Upright edges over level ones. Type has more, and a rule fewer."""
SHORTEST_RULE = 3
"""Width over height."""
REPEATS, REPEATS_EXACTLY = 0.76, 0.9
"""How like itself a row of ornaments is when shifted. A sure word needs the higher figure."""
TALLEST_DIVIDER = 2.5
"""Text heights."""
SPARSE = 0.4
"""The share of its width that a row of asterisks inks."""
ALIKE = 1.35
"""A ratio of sizes, within which two asterisks are alike."""
DASH_GAP = 1.5
"""Text heights between the ornament in a dash and its arms."""
WIDEST_DIAMONDS = 8
"""Text heights."""
TALLEST_BEADS = 0.6
"""Text heights. The small letters of text are taller."""
SURE_BEADS = 0.9
WIDEST_EDGE = 9
"""Text heights. A larger graphic beside the text is a picture."""
MOST_SCRAP_LETTERS = 3

_WORD = re.compile(r"[^\W\d_]{4,}")
_FIGURE = re.compile(r"\d\d")


class _Kind(Enum):
    TEXT = auto()
    DIVIDER = auto()
    SCRAP = auto()


@dataclass(frozen=True)
class _Print:
    """What a page's print is like."""

    scan: Scan
    lists: Sequence[WordList]
    text_height: float
    contrast: float
    lines: Boxes
    area: Box | None
    """The box round the lines that read well, if there are enough of them to tell."""


def set_scraps_aside(scan: Scan, page: Page, lists: Sequence[WordList], text_height: float) -> None:
    """Makes rules of dividers. Other scraps become furniture, and so keep what was read in them."""
    lines = [line for block in page.blocks for line in block.lines]
    sure = [line for line in lines if len(line.words) > 2 and confidence(line.words) > SURE]
    sample = (sure or lines)[:: len(sure or lines) // SAMPLE + 1]
    contrast = float(np.median([int(np.ptp(_image(scan, line))) for line in sample] or [0]))
    area = Box.around(line.box for line in sure) if len(sure) > SAMPLE else None
    usual, blocks = (
        _Print(scan, lists, text_height, contrast, Boxes.of([line.box for line in lines]), area),
        [],
    )
    for block in (_without_end_specks(block, scan) for block in page.blocks):
        kinds = [
            _kind_of(line, usual, page.rules) if _stands_alone(line, block) else _Kind.TEXT
            for line in block.lines
        ]
        if set(kinds) != {_Kind.SCRAP}:
            # Among lines of text, a scrap may be a misread word, unless it stands clear of the margins.
            kinds = [
                _Kind.TEXT if kind is _Kind.SCRAP and not _is_speck_in(block, line) else kind
                for line, kind in zip(block.lines, kinds, strict=True)
            ]
        if set(kinds) <= {_Kind.TEXT}:
            blocks.append(block)
            continue
        for kind, run in groupby(zip(block.lines, kinds, strict=True), key=lambda pair: pair[1]):
            part = with_lines(block, [line for line, _ in run])
            if kind is _Kind.DIVIDER:
                page.rules = _with_dividers(page.rules, [line.box for line in part.lines], text_height)
                continue
            if kind is _Kind.SCRAP:
                part.assign(Role.FURNITURE)
            blocks.append(part)
    page.blocks = blocks


def set_edges_aside(blocks: list[Block], text_height: float) -> None:
    """Makes furniture of the narrow graphics outside the print: film edges, fingers and clamps."""
    text = [block for block in blocks if block.role is None and block.lines]
    sure = [line.box for block in text for line in block.lines if confidence(line.words) > SURE]
    if len(sure) <= SAMPLE:
        return
    area = Box.around(sure)
    for block in blocks:
        is_narrow = min(block.box.width, block.box.height) < WIDEST_EDGE * text_height
        if not block.lines and is_narrow and not area.shared_area(block.box):
            block.assign(Role.FURNITURE)


def _without_end_specks(block: Block, scan: Scan) -> Block:
    """On speckled paper, a heading's line runs on over the specks beside it, which read as short words."""
    if not 0 < len(block.lines) <= SHORT_BLOCK or block.reversed:
        return block
    lines = [_trimmed(line, scan) for line in block.lines]
    return block if lines == block.lines else with_lines(block, lines)


def _trimmed(line: Line, scan: Scan) -> Line:
    def is_doubtful(word: Word) -> bool:
        return confidence([word]) < SURE

    words = line.words
    if all(map(is_doubtful, words)) or not (is_doubtful(words[0]) or is_doubtful(words[-1])):
        return line
    image = _image(scan, line)
    way = cv2.THRESH_BINARY if scan.negative else cv2.THRESH_BINARY_INV
    inked = cv2.threshold(image, 0, 1, way | cv2.THRESH_OTSU)[1].mean(axis=0)
    places = np.linspace(line.box.left, line.box.right, len(inked))

    def ink(word: Word) -> float:
        return float(np.interp(np.arange(word.box.left, word.box.right + 1), places, inked).mean())

    least = SPECKS_INK * float(np.median([ink(word) for word in words if not is_doubtful(word)]))
    real = [index for index, word in enumerate(words) if not is_doubtful(word) or ink(word) >= least]
    kept = words[real[0] : real[-1] + 1]
    if len(kept) == len(words):
        return line
    box = line.box._replace(left=kept[0].box.left, right=kept[-1].box.right)
    return replace(line, box=box, words=kept, text=" ".join(word.text for word in kept))


def _stands_alone(line: Line, block: Block) -> bool:
    margin = min(line.box.left - block.box.left, block.box.right - line.box.right)
    return len(block.lines) <= SHORT_BLOCK or margin > CLEAR_MARGIN * (line.size or line.box.height)


def _is_speck_in(block: Block, line: Line) -> bool:
    size = type_size(block.lines)
    return line.box.width < WIDEST_SPECK * size and line.box.left - block.box.left > CLEAR_MARGIN * size


def _kind_of(line: Line, usual: _Print, rules: list[Box]) -> _Kind:
    sureness = confidence(line.words)
    known = 0
    for word in _WORD.findall(line.text):
        known += len(word) * any(each.knows(word) for each in usual.lists)
        if known >= PLAIN_TEXT and sureness > SURE:
            return _Kind.TEXT
    image = _image(usual.scan, line)
    is_word = sureness > SURE and (known > 0 or any(map(str.isdigit, line.text)))
    if np.ptp(image) < (GRAIN if is_word or (known and sureness > UNSURE) else SHOW_THROUGH) * usual.contrast:
        return _Kind.SCRAP
    if line.box.height >= TALLEST_DIVIDER * usual.text_height:
        return _Kind.TEXT
    is_inside = usual.area is None or usual.area.shared_area(line.box) > 0
    is_beads = not known and _is_row_of_beads(line, usual)
    if is_beads or _is_divider(image, line, is_word) or _is_in_dash(line, rules, usual.text_height):
        return _Kind.DIVIDER if is_inside else _Kind.SCRAP
    is_brief = sum(map(str.isalnum, line.text)) <= MOST_SCRAP_LETTERS and not _FIGURE.search(line.text)
    return _Kind.SCRAP if sureness < UNSURE and not known and (is_brief or not is_inside) else _Kind.TEXT


def _image(scan: Scan, line: Line) -> Grey:
    scale = HEIGHT / max(line.box.height, 1)
    return scan.cut(line.box, scale, scale)


def _is_divider(image: Grey, line: Line, is_word: bool) -> bool:
    smooth = np.asarray(cv2.GaussianBlur(image.astype(np.float32), (0, 0), 1))
    upright, level = (np.abs(np.diff(smooth, axis=axis)).sum() for axis in (1, 0))
    if line.box.width > SHORTEST_RULE * line.box.height and upright < LEAST_STEMS * level:
        return True
    signs = line.text.replace(" ", "")
    if len(signs) > 1 and set(signs) <= set("*•·"):
        return True
    # "III" and "000" do repeat.
    if confidence(line.words) > SURE and (len(set(signs)) <= 2 or not signs.isalpha()):
        return False
    return _repetition(smooth) > (REPEATS_EXACTLY if is_word else REPEATS) or (
        not is_word and _is_row_of_stars(image)
    )


def _repetition(smooth: np.ndarray) -> float:
    """How like itself the line is at the best shift, once shifted far enough to have become unlike."""
    detail = smooth - smooth.mean(axis=1, keepdims=True)
    width = round(0.6 * detail.shape[1])
    if detail.shape[1] < 2 * HEIGHT:
        return 0
    likeness = cv2.matchTemplate(detail, detail[:, :width], cv2.TM_CCOEFF_NORMED)[0]
    unlike = np.flatnonzero(likeness < 0.2)
    return float(likeness[unlike[0] :].max()) if len(unlike) else 0


def _is_row_of_stars(image: Grey) -> bool:
    """Three round marks or more, alike and far apart."""
    _, ink = cv2.threshold(image, 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)
    marks = cv2.connectedComponentsWithStats(ink)[2][1:, 2:]
    marks = marks[marks[:, 2] > marks[:, 2].max(initial=0) / 3]
    if len(marks) < 3 or marks[:, 0].sum() > SPARSE * image.shape[1]:
        return False
    return bool(
        marks[:, :2].max() < ALIKE * marks[:, :2].min() and marks[:, 2].max() < ALIKE * marks[:, 2].min()
    )


def _arms(box: Box, rules: list[Box], text_height: float) -> list[Box]:
    return [
        rule
        for rule in rules
        if box.top < rule.centre[1] < box.bottom
        and rule.height < TALLEST_DIVIDER * text_height < rule.width
        and rule.overlap_x(box) > -DASH_GAP * text_height
    ]


def _is_in_dash(line: Line, rules: list[Box], text_height: float) -> bool:
    """The diamonds in the middle of a dash. They are lower than a word between two dashes would be."""
    is_small = line.box.height < text_height and line.box.width < WIDEST_DIAMONDS * text_height
    return is_small and confidence(line.words) < UNSURE and bool(_arms(line.box, rules, text_height))


def _is_row_of_beads(line: Line, usual: _Print) -> bool:
    """All that a worn dash has left may be the beads in its middle: too low for a word, and centred."""
    box, unit = line.box, usual.text_height
    if (
        box.height > TALLEST_BEADS * unit
        or box.width < SHORTEST_RULE * box.height
        or _FIGURE.search(line.text)
    ):
        return False
    near = usual.lines[usual.lines.overlap_y(box) > -TALLEST_DIVIDER * unit]
    is_over = (np.abs(near.x - box.centre[0]) < DASH_GAP * unit) & (near.width > 2 * box.width)
    return confidence(line.words) < SURE_BEADS and bool(is_over.any())


def _with_dividers(rules: list[Box], dividers: list[Box], text_height: float) -> list[Box]:
    for box in dividers:
        arms = _arms(box, rules, text_height)
        rules = [rule for rule in rules if rule not in arms] + [Box.around([box, *arms])]
    return rules
