"""Joins the parts of a headline that was cut at a gutter, where the words show that it reads on.

By its shape alone, such a headline cannot be told from two that stand side by side.
"""

from __future__ import annotations

from dia.model import Block, Box
from dia.ocr.cropping import type_size
from dia.ocr.joining import are_level, is_ruled_apart, level_lines_joined, with_lines

# Lengths are in type sizes of the headline, unless another unit is given.
SMALLEST = 1.6
"""Text heights."""
MOST_LINES = 4
WIDEST_GAP = 1.6
SIZE_STEP = 1.55
"""A ratio of sizes, which allows for a part without tall letters."""
SAME_FOOT = 0.45
"""The feet of two parts of a line differ by no more than a descender."""
WIDEST_SPACE, SAME_TYPE = 1.0, 1.15
"""The gap, and the ratio of sizes and of weights, where only the text below shows that it reads on."""
TEXT_GAP = 1.5
"""The white between a headline and its text."""
SURE_WORD = 0.8


def join_cut_headlines(blocks: list[Block], rules: list[Box], text_height: float) -> list[Block]:
    def is_heading(block: Block) -> bool:
        is_short = 0 < len(block.lines) <= MOST_LINES and block.role is None and not block.unread
        return is_short and type_size(block.lines) > SMALLEST * text_height

    others = [block for block in blocks if not is_heading(block)]
    headings: list[Block] = []
    for right in sorted(filter(is_heading, blocks), key=lambda block: block.box.left):
        for index, left in enumerate(headings):
            is_open = _are_abreast(left, right) and not is_ruled_apart(left.box, right.box, rules)
            if is_open and _reads_on(left, right, others):
                headings[index] = with_lines(left, level_lines_joined(left.lines + right.lines))
                break
        else:
            headings.append(right)
    return others + headings


def _ratio(a: float, b: float) -> float:
    return max(a, b) / min(a, b)


def _are_abreast(left: Block, right: Block) -> bool:
    """Whether each line of the right block continues one of the left, in like type."""
    if left.reversed != right.reversed or left.box.overlap_y(right.box) <= 0:
        return False
    sizes = type_size(left.lines), type_size(right.lines)
    gaps = [
        b.box.left - a.box.right
        for a in left.lines
        for b in right.lines
        if are_level(a.box, b.box) and abs(a.box.bottom - b.box.bottom) < SAME_FOOT * max(sizes)
    ]
    is_near = all(-max(sizes) / 2 < gap < WIDEST_GAP * max(sizes) for gap in gaps)
    return len(gaps) == len(right.lines) and is_near and _ratio(*sizes) < SIZE_STEP


def _reads_on(left: Block, right: Block, texts: list[Block]) -> bool:
    first = max(left.lines, key=lambda line: line.box.overlap_y(right.lines[0].box))
    is_second_line = first is not left.lines[0]
    if _starts_in_mid_sentence(right) and (is_second_line or not _starts_in_mid_sentence(left)):
        return True
    size = type_size(left.lines)
    is_one_type = _ratio(size, type_size(right.lines)) < SAME_TYPE
    is_one_type &= _ratio(first.weight or 1, right.lines[0].weight or 1) < SAME_TYPE
    if not is_one_type or right.lines[0].box.left - first.box.right > WIDEST_SPACE * size:
        return False
    below = [
        text
        for text in texts
        if len(text.lines) > 1
        and abs(text.box.left - right.box.left) < size
        and -size / 2 < text.box.top - right.box.bottom < TEXT_GAP * size
    ]
    return first.text.endswith((",", "-", "–", "—")) or any(map(_starts_in_mid_sentence, below))


def _starts_in_mid_sentence(block: Block) -> bool:
    words = [word for word in block.lines[0].words if any(map(str.isalnum, word.text))]
    return bool(words) and words[0].text.islower() and (words[0].confidence or 0) > SURE_WORD
