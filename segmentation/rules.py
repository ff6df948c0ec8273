"""Finds printed rules: solid, dotted, broken, slightly slanted, alone or as the sides of a frame."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from dia.geometry.boxes import Mask
from dia.model import Box
from dia.segmentation.binarization import Binarized
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.heavy_rules import SHORTEST_ACROSS, heavy_rules
from dia.segmentation.raster import Components, both, bytes_of, px, window

# Lengths are in text heights, unless another unit is given.
SHORTEST_RULE = 3
"""Longer than a dash."""
SHORTEST_COLUMN_RULE = 4.5
"""Longer than two letters that touch across a line."""
SHORTEST_DOTTED = 7
"""Longer than a solid rule, since a few dots line up by chance."""
THICKEST_RULE = 1.1
"""Anything thicker is a bar or a panel."""
LARGEST_LETTER = 18
"""A stroke of anything smaller that is not itself thin belongs to a letter."""
WIDEST_BREAK = 9
"""Pieces of one worn rule may lie this far apart."""
MOST_INK_BESIDE = 0.42
"""A rule has paper on both sides. A picture's edge and a row of serifs do not."""
FULL_LENGTH = 12
"""A shorter rule is allowed less ink beside it, in proportion: it is more easily part of a word."""
LEAST_ASPECT = 9
"""Length over thickness. Less is a dash or a blot."""

# Letters, whose strokes are not rules.
OPEN_FRAME_FILL = 0.16
"""A piece that inks less than this share of its box is too light for a large letter."""
SMALLEST_FRAME = 8
"""A smaller piece that is so light may still be a thin letter."""
TALLEST_WORD = 2
"""A taller piece is a large letter, and not a word of text."""
LETTER_ASPECT = 11
"""Long side over short side. More is too thin even for a large I."""
SMALLEST_WORD = 0.6
"""A piece that is lower or narrower may be part of a rule."""
LONGEST_WORD = 14
"""A longer piece is more likely a rule with letters touching it."""
WORD_FILL = 0.25
"""The share of its box that a word inks. A corner of thin rules inks less."""
FLAT_WORD = 5
"""Width over height. A flatter word may be a short rule on a slant."""
ONE_STROKE = 1.08
"""Runs of ink met going down through a piece, on average: one, and a little for flaws."""
THICKEST_STROKE = 0.6
"""A thicker single stroke may be a word that has filled with ink."""

# Dots and strokes that make up a rule.
THICKEST_SCRAP = 0.35
"""A thicker piece may be a letter."""
LOWEST_STEM = 0.7
"""A sliver taller than this, and lower than TALLEST_STEM, is likely an l or a 1."""
TALLEST_STEM = 1.6
"""A taller sliver is too tall for a letter of text."""
THICKEST_GHOST = 0.5
"""Thicker faint marks are tone, not a hairline."""
SHORTEST_STROKE = 1.7
"""Longer than the strokes of a letter of text."""
WIDEST_CRACK = 0.4
"""Gaps this narrow in a solid rule are wear, and are closed."""
WIDEST_DOT_GAP = 0.8
"""The dots of a dotted rule lie this close."""

# Mending broken rules.
MOST_OVERLAP = 1
"""Pieces that overlap by more run side by side, as a double rule does."""
MOST_OFFSET = 0.3
"""The ends of two pieces of one rule are level to within this."""
RUN_PER_DRIFT = 40
"""A rule may slant: the ends may be one pixel further off for this many pixels of gap."""
SHORT_BREAK = 0.5
"""A shorter break has no room for a letter."""
BREAK_MARGIN = 0.3
"""How far to each side of a break type is looked for: clear of a thin rule's own scraps."""
MOST_INK_AT_BREAK = 0.12
"""The share of a break that may have ink beside it. More is type that interrupts the rule."""


@dataclass(frozen=True)
class Rules:
    across: list[Box]
    down: list[Box]
    pixels: Mask
    """The ink of all the rules."""
    column_lines: Mask
    """The course of the vertical rules, breaks included."""


def find_rules(binary: Binarized) -> Rules:
    pieces = binary.pieces
    boxes = pieces.boxes
    short, long = np.minimum(boxes.width, boxes.height), np.maximum(boxes.width, boxes.height)
    is_open_frame = (pieces.area < OPEN_FRAME_FILL * short * long) & (long > px(SMALLEST_FRAME))
    is_large_letter = (
        (boxes.height > px(TALLEST_WORD)) & (long < px(LARGEST_LETTER)) & (long < LETTER_ASPECT * short)
    )
    # In heavy print the serifs of a word run together into a line.
    is_word = (
        (boxes.height > px(SMALLEST_WORD))
        & (boxes.height <= px(TALLEST_WORD))
        & (boxes.width < px(LONGEST_WORD))
    )
    is_word &= (pieces.area > WORD_FILL * short * long) & (boxes.width > px(SMALLEST_WORD))
    for index in np.flatnonzero(
        is_word & (boxes.width > px(SHORTEST_RULE)) & (boxes.width > FLAT_WORD * boxes.height)
    ):
        is_word[index] = not _is_one_stroke(pieces.piece(index))
    ink, faint = Bitmap.of(binary.ink), Bitmap.of(binary.faint)
    letters = Bitmap.of(pieces.mask_of(is_word))
    solid = ink.opened(px(THICKEST_RULE), px(THICKEST_RULE))
    large_letters = Bitmap.of(pieces.mask_of(is_large_letter & ~is_open_frame))
    thin = faint & ~((large_letters | solid).dilated(5, 5) | letters.dilated(3, 3))
    flat, narrow = _scraps(pieces, faint, ink)

    (across, across_pixels, _), (down, down_pixels, courses) = both(
        lambda: _level_rules(_runs(thin, flat, SHORTEST_RULE, level=True), binary.ink),
        lambda: _level_rules(
            _flipped(_runs(thin, narrow, SHORTEST_COLUMN_RULE, level=False)), _flipped(binary.ink)
        ),
    )
    down = [Box(box.top, box.left, box.bottom, box.right) for box in down]
    pixels, courses = across_pixels | _flipped(down_pixels), _flipped(courses)

    rest = Components(Bitmap.of(pieces.mask_of(long > px(SHORTEST_ACROSS))) & ~Bitmap.of(pixels))
    is_across, is_down = heavy_rules(rest)
    for index in np.flatnonzero(is_across | is_down):
        box, piece = rest.boxes.box(index), rest.piece(index)
        (across if is_across[index] else down).append(box)
        pixels[window(box)] |= piece
        if is_down[index]:
            courses[window(box)] |= piece
    return Rules(across, down, pixels, courses)


def _is_one_stroke(piece: Mask) -> bool:
    """Going down through a word meets ink several times; through a short, slanted rule, once."""
    starts = np.diff(piece.astype(np.int8), axis=0, prepend=0) > 0
    return bool(starts.sum(axis=0).mean() < ONE_STROKE and np.median(piece.sum(axis=0)) < px(THICKEST_STROKE))


def _flipped(mask: Mask) -> Mask:
    return bytes_of(cv2.transpose(mask))


def _scraps(pieces: Components, faint: Bitmap, ink: Bitmap) -> tuple[Bitmap, Bitmap]:
    """The dots and slivers that may belong to a horizontal rule, and to a vertical one."""
    boxes = pieces.boxes
    flat = boxes.height <= px(THICKEST_SCRAP)
    # A sliver as tall as a letter is more likely an l or a 1.
    narrow = (boxes.width <= px(THICKEST_SCRAP)) & (
        (boxes.height < px(LOWEST_STEM)) | (boxes.height > px(TALLEST_STEM))
    )
    ghosts = faint & ~(ink | faint.opened(px(THICKEST_GHOST), px(THICKEST_GHOST))).dilated(5, 5)
    return Bitmap.of(pieces.mask_of(flat)) | ghosts, Bitmap.of(pieces.mask_of(narrow)) | ghosts


def _runs(thin: Bitmap, scraps: Bitmap, shortest: float, *, level: bool) -> Mask:
    """The long, straight runs of ink in one direction, solid or dotted."""

    def along(length: float) -> tuple[int, int]:
        return (px(length), 1) if level else (1, px(length))

    thicker = (1, 3) if level else (3, 1)
    # A first short opening keeps the letters beside a rule from thickening it.
    strokes = thin.opened(*along(SHORTEST_STROKE))
    solid = strokes.dilated(*thicker).closed(*along(WIDEST_CRACK)).opened(*along(shortest))
    dotted = (
        (scraps | strokes).dilated(*thicker).closed(*along(WIDEST_DOT_GAP)).opened(*along(SHORTEST_DOTTED))
    )
    return (solid | dotted).mask()


def _level_rules(runs: Mask, ink: Mask) -> tuple[list[Box], Mask, Mask]:
    """Horizontal rules, their pixels, and their courses."""
    pieces = Components(runs)
    pixels, courses = np.zeros_like(ink), np.zeros_like(ink)
    found = []
    for index, box in enumerate(pieces.boxes.each()):
        piece = pieces.piece(index)
        upper = box.top + piece.argmax(axis=0)
        lower = box.bottom - 1 - piece[::-1].argmax(axis=0)
        thickness = np.median(lower - upper) - 1
        if box.width < LEAST_ASPECT * thickness or thickness > px(THICKEST_RULE):
            continue
        columns = np.arange(box.left, box.right)
        beside = max(ink[rows.clip(0, len(ink) - 1), columns].mean() for rows in (upper - 1, lower + 1))
        if beside <= MOST_INK_BESIDE * min(1.0, box.width / px(FULL_LENGTH)):
            pixels[window(box)] |= piece
            found.append((box, int(upper[0] + lower[0]) // 2, int(upper[-1] + lower[-1]) // 2))
    return _mended(found, ink & (1 - pixels), pixels, courses), pixels, courses | pixels


def _mended(pieces: list[tuple[Box, int, int]], ink: Mask, pixels: Mask, courses: Mask) -> list[Box]:
    """Joins pieces (each a box with the height of its two ends) that continue each other."""
    rules: list[Box] = []
    ends = np.zeros((len(pieces), 3), int)
    for box, start_y, end_y in sorted(pieces):
        x, y, reach = ends[: len(rules)].T
        gaps = box.left - x
        fits = (
            (gaps > -px(MOST_OVERLAP))
            & (gaps < reach)
            & (np.abs(y - start_y) <= px(MOST_OFFSET) + gaps / RUN_PER_DRIFT)
        )
        for index in np.flatnonzero(fits):
            course = (int(x[index]), int(y[index])), (box.left, start_y)
            if _is_break(*course, ink):
                cv2.line(courses, *course, (1,), 2)
                cv2.line(pixels, *course, (1,), 3)
                rules[index] = Box.around([rules[index], box])
                break
        else:
            index = np.intp(len(rules))
            rules.append(box)
        ends[index] = box.right, end_y, min(px(WIDEST_BREAK), rules[index].width)
    return rules


def _is_break(start: tuple[int, int], end: tuple[int, int], ink: Mask) -> bool:
    """Whether only scraps of a rule lie between two pieces, and no type."""
    if end[0] - start[0] < px(SHORT_BREAK):
        return True
    columns = np.arange(start[0], end[0])
    rows = np.linspace(start[1], end[1], len(columns)).round().astype(int)
    above, on, below = (
        ink[(rows + step).clip(0, len(ink) - 1), columns] for step in (-px(BREAK_MARGIN), 0, px(BREAK_MARGIN))
    )
    return bool((above | below).mean() < MOST_INK_AT_BREAK and (above & on & below).sum() <= 1)
