"""Makes one block of a table without figures, whose columns of short cells stand as separate blocks."""

from __future__ import annotations

from statistics import median

from dia.language.sentences import ends_in_hyphen, starts_in_lower_case
from dia.model import Block, Box
from dia.ocr.cropping import type_size
from dia.ocr.joining import are_level, is_ruled_apart, level_lines_joined, with_lines

# Lengths are in text heights, unless another unit is given.
LARGEST = 1.6
"""Larger type is a heading, or an advert's."""
FEWEST_ROWS = 4
MOST_WORDS = 3
"""In the usual cell."""
MOST_RUNNING_ON = 0.25
"""The share of the cells that may start in lower case or end in a hyphen. More are narrow prose."""
LEAST_LEVEL = 0.8
"""The share of the longer column's cells that have a partner in the other."""
WIDEST_GAP = 16
"""Between two columns of a table."""


def gather_word_tables(blocks: list[Block], rules: list[Box], text_height: float) -> list[Block]:
    others = [block for block in blocks if not _is_column_of_cells(block, text_height)]
    columns = [block for block in blocks if _is_column_of_cells(block, text_height)]
    tables: list[Block] = []
    for right in sorted(columns, key=lambda block: block.box.left):
        for index, left in enumerate(tables):
            is_near = 0 < right.box.left - left.box.right < WIDEST_GAP * text_height
            if is_near and _share_rows(left, right) and _is_clear(left.box, right.box, others, rules):
                tables[index] = with_lines(left, level_lines_joined(left.lines + right.lines))
                break
        else:
            tables.append(right)
    return others + tables


def _is_column_of_cells(block: Block, text_height: float) -> bool:
    lines = block.lines
    if (
        block.role
        or len(lines) < FEWEST_ROWS
        or not 0 < median(len(each.words) for each in lines) <= MOST_WORDS
    ):
        return False
    running_on = sum(starts_in_lower_case(line.text) or ends_in_hyphen(line.text) for line in lines)
    return running_on <= MOST_RUNNING_ON * len(lines) and type_size(lines) < LARGEST * text_height


def _share_rows(left: Block, right: Block) -> bool:
    paired = sum(any(are_level(a.box, b.box) for a in left.lines) for b in right.lines)
    return paired >= LEAST_LEVEL * max(len(left.lines), len(right.lines))


def _is_clear(left: Box, right: Box, others: list[Block], rules: list[Box]) -> bool:
    """Whether nothing stands between two columns but, at most, a rule of the table's own."""
    whole = Box.around([left, right])
    column_rules = [rule for rule in rules if rule.height > 2 * whole.height]
    return not is_ruled_apart(left, right, column_rules) and not any(
        whole.holds(*block.box.centre) for block in others if block.role is None
    )
