"""Joins the parts of a paragraph that a blot, uneven inking or a crease has cut, where the words read on."""

from __future__ import annotations

from functools import reduce
from itertools import pairwise
from statistics import median

from dia.language.sentences import ends_in_hyphen, ends_sentence, starts_in_lower_case
from dia.model import Block, Box, Line, Page
from dia.ocr.cropping import type_size
from dia.ocr.joining import are_level, level_lines_joined, with_lines

# Lengths are in text heights, unless another unit is given.
LARGEST = 1.6
"""Larger type is a heading, whose deck may well start in lower case."""
SIZE_STEP = 1.45
"""A ratio of sizes, which allows for a line that a blot has mismeasured."""
NARROWEST_COLUMN = 10
WIDEST_LEADING = 1.1
"""The white between two lines of a paragraph."""
AT_MARGIN = 1.5
"""Two lines of a paragraph start or end this near each other."""
INDENT = 3
"""The first line of a paragraph may start this far in, or hang this far out."""
MARGIN_LINES = 5
"""Lines on each side of a cut that show the margins and the pitch of a column, which may lean."""
SAME_PITCH = 1.15
"""Times the usual step from line to line. A printed rule, or a new item, takes more room."""
LEAST_INSIDE = 0.6
"""The share of a stray's box that lies in its paragraph's."""
MOST_STRAY_LINES = 3
COVERED = 0.6
"""A stray with this share of its width under a line's words was read with that line as well."""


def join_cut_paragraphs(page: Page, text_height: float) -> None:
    """A rule that lay between the two parts was a crease or a scratch, and is dropped."""

    def is_text(block: Block) -> bool:
        return bool(block.lines) and block.role is None and type_size(block.lines) < LARGEST * text_height

    joined: list[Block] = []
    for lower in sorted(filter(is_text, page.blocks), key=lambda block: block.box.top):
        for index, upper in enumerate(joined):
            if not _is_next(upper, lower, text_height):
                continue
            creases = _rules_between(upper.lines[-1].box, lower.lines[0].box, page.rules, text_height)
            if _reads_on(upper, lower, text_height, is_ruled=bool(creases)):
                joined[index] = with_lines(upper, upper.lines + lower.lines)
                page.rules = [rule for rule in page.rules if rule not in creases]
                break
        else:
            joined.append(lower)
    page.blocks = [block for block in page.blocks if not is_text(block)] + _with_strays_put_back(joined)


def _is_next(upper: Block, lower: Block, text_height: float) -> bool:
    """Whether the lower block starts straight under a full line of the upper, in the same measure."""
    last, first, indent = upper.lines[-1].box, lower.lines[0].box, INDENT * text_height
    if not (
        abs(first.left - last.left) < indent
        and first.top - last.bottom < WIDEST_LEADING * text_height
        and first.centre[1] > last.bottom
        and last.width > NARROWEST_COLUMN * text_height
    ):
        return False
    foot = Box.around(line.box for line in upper.lines[-MARGIN_LINES:])
    head = Box.around(line.box for line in lower.lines[:MARGIN_LINES])
    # Where text runs round a picture, one box round both parts would cover it.
    is_as_wide = len(lower.lines) == 1 or abs(head.width - foot.width) < indent
    is_full = max(foot.right, first.right) - last.right < AT_MARGIN * text_height
    return is_as_wide and is_full and _is_one_type(upper, lower)


def _is_one_type(a: Block, b: Block) -> bool:
    sizes = type_size(a.lines), type_size(b.lines)
    return a.reversed == b.reversed and max(sizes) < SIZE_STEP * min(sizes)


def _reads_on(upper: Block, lower: Block, text_height: float, *, is_ruled: bool) -> bool:
    last, first = upper.lines[-1], lower.lines[0]
    if ends_sentence(last.text):
        return False
    parts = upper.lines[-MARGIN_LINES:], lower.lines[:MARGIN_LINES]
    steps = [b.box.centre[1] - a.box.centre[1] for part in parts for a, b in pairwise(part)]
    is_in_step = bool(steps) and first.box.centre[1] - last.box.centre[1] < SAME_PITCH * median(steps)
    if starts_in_lower_case(first.text):
        return is_in_step or not is_ruled
    # Before a name or a German noun, the setting must show it: two justified lines within running text.
    is_flush = (
        max(abs(first.box.left - last.box.left), abs(first.box.right - last.box.right)) < text_height / 2
    )
    is_prose = len(upper.lines) >= MARGIN_LINES and (last.text[-1:].islower() or ends_in_hyphen(last.text))
    return is_flush and is_prose and is_in_step and not is_ruled


def _rules_between(last: Box, first: Box, rules: list[Box], text_height: float) -> list[Box]:
    return [
        rule
        for rule in rules
        if last.centre[1] < rule.centre[1] < first.centre[1]
        and rule.height < min(text_height, rule.width)
        and rule.overlap_x(last) > min(rule.width, last.width) / 2
    ]


def _with_strays_put_back(blocks: list[Block]) -> list[Block]:
    """Gives a paragraph the words and lines that lie within it as blocks of their own."""
    kept: list[Block] = []
    for block in sorted(blocks, key=lambda block: -len(block.lines)):
        for index, host in enumerate(kept if len(block.lines) <= MOST_STRAY_LINES else ()):
            is_inside = host.box.shared_area(block.box) > LEAST_INSIDE * block.box.area
            if is_inside and len(host.lines) > MOST_STRAY_LINES and _is_one_type(host, block):
                kept[index] = with_lines(host, reduce(_with_stray, block.lines, host.lines))
                break
        else:
            kept.append(block)
    return kept


def _with_stray(lines: list[Line], stray: Line) -> list[Line]:
    home = min(lines, key=lambda line: abs(line.box.centre[1] - stray.box.centre[1]))
    if not are_level(home.box, stray.box):
        return sorted([*lines, stray], key=lambda line: line.box.centre[1])
    if sum(max(word.box.overlap_x(stray.box), 0) for word in home.words) > COVERED * stray.box.width:
        return lines
    return [level_lines_joined([home, stray])[0] if line is home else line for line in lines]
