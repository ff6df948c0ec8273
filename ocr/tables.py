"""Makes each table of figures one block, with a line for each row, apart from the prose round it."""

from __future__ import annotations

from itertools import groupby, pairwise

import numpy as np

from dia.geometry.boxes import Boxes
from dia.model import Block, Box, Line
from dia.ocr.cropping import type_size
from dia.ocr.joining import are_level, is_ruled_apart, level_lines_joined, with_lines

# Lengths are in type sizes, unless another unit is given.
LARGEST = 1.9
"""Text heights. Larger figures are an advert's prices."""
CELL_GAP = 1.6
"""A wider gap, or a leader, parts two cells."""
WIDEST_GAP = 24
"""Between two cells of a row."""
GUTTER = 3
"""A line of more than MOST_WORDS that ends this near a figure is prose, in the next column."""
MOST_WORDS = 3
UNSURE = 0.3
MOST_ROW_WORDS = 6
"""In a longer line, an unsure word is more likely a smudged word of prose."""
LAST_CELL = 3
"""Words at the end of a row, one of which is a figure: a unit or a ditto mark may follow it."""
ROW_GAP = 4
"""The white between two rows, which leaves room for one that was misread."""
FEWEST_ROWS = 3
MOST_RUNNING_ON = 0.4
"""The share of the rows that may start in lower case. With more they are loose lines of prose."""
LEAST_SHARED = 0.6
"""The share of the wider row's width that two rows of a table have in common."""
OVERHANG = 4
"""A cell that few rows have may stand this far outside the others."""


def gather_tables(blocks: list[Block], rules: list[Box], text_height: float) -> list[Block]:
    def is_text(block: Block) -> bool:
        return bool(block.lines) and block.role is None and type_size(block.lines) < LARGEST * text_height

    lines = [line for block in blocks if is_text(block) for line in block.lines]
    boxes = Boxes.of([line.box for line in lines])
    walls = [rule for rule in rules if rule.height > rule.width and not _is_in_table(rule, lines, boxes)]
    rows = [row for line in lines if (row := _row_ending_in(line, lines, boxes, walls))]
    for run in _runs(rows, text_height):
        area = _with_end_rows(Box.around(run), lines, boxes)
        cells = [(block, line) for block in blocks if is_text(block) for line in _cells(block, area)]
        table = level_lines_joined(line for _, line in cells)
        running_on = sum(line.text[:1].islower() for line in table)
        if len(table) >= FEWEST_ROWS and running_on <= MOST_RUNNING_ON * len(table):
            taken = {id(line) for _, line in cells}
            blocks = [part for block in blocks for part in _without(block, taken)]
            blocks.append(with_lines(cells[0][0], table))
    return blocks


def _is_figure(text: str) -> bool:
    return any(map(str.isdigit, text)) and sum(map(str.isdigit, text)) >= sum(map(str.isalpha, text))


def _ends_in_figure(line: Line) -> bool:
    return any(_is_figure(word.text) for word in line.words[-LAST_CELL:])


def _is_in_table(rule: Box, lines: list[Line], boxes: Boxes) -> bool:
    """Whether a vertical rule has mostly bare figures to its right, as a column rule has not."""
    beside = (boxes.y > rule.top) & (boxes.y < rule.bottom) & (boxes.left >= rule.left)
    beside &= boxes.left < rule.right + OVERHANG * boxes.height
    figures = [_is_figure(lines[index].text) for index in np.flatnonzero(beside)]
    return sum(figures) > len(figures) / 2


def _row_ending_in(line: Line, lines: list[Line], boxes: Boxes, walls: list[Box]) -> Box | None:
    """The box of the row, if the line is one or is the last cells of one."""
    if not _ends_in_figure(line):
        return None
    size, row, first = type_size([line]), line.box, line
    # A leader may have been read as a long, unsure word.
    words = [word for word in line.words if _is_figure(word.text) or (word.confidence or 0) > UNSURE]
    has_cells = any(b.box.left - a.box.right > CELL_GAP * size for a, b in pairwise(words)) and (
        len(line.words) <= MOST_ROW_WORDS or len(words) == len(line.words)
    )
    while _is_bare(first) and (before := _cell_before(first, lines, boxes, walls)):
        row, first, has_cells = Box.around([row, before.box]), before, True
    return row if has_cells else None


def _is_bare(line: Line) -> bool:
    """Figures, without the name that a row begins with."""
    return _is_figure(line.text) or (0 < len(line.words) <= MOST_WORDS and _is_figure(line.words[0].text))


def _cell_before(line: Line, lines: list[Line], boxes: Boxes, walls: list[Box]) -> Line | None:
    box, size = line.box, type_size([line])
    level = np.flatnonzero((boxes.overlap_y(box) > box.height / 2) & (boxes.x < box.left))
    if not len(level):
        return None
    before = lines[level[boxes.right[level].argmax()]]
    gap = box.left - before.box.right
    is_prose = gap < GUTTER * size and len(before.words) > MOST_WORDS and not _is_figure(before.text)
    return None if is_prose or gap > WIDEST_GAP * size or is_ruled_apart(before.box, box, walls) else before


def _runs(rows: list[Box], text_height: float) -> list[list[Box]]:
    """The rows that stand one under another."""
    runs: list[list[Box]] = []
    # Each figure of a row has given a box. The widest is the whole row.
    whole = [a for a in rows if not any(b.width > a.width and b.holds(*a.centre) for b in rows)]
    for row in sorted(whole, key=lambda row: row.top):
        for run in runs:
            last = run[-1]
            is_under = last.overlap_x(row) > LEAST_SHARED * max(last.width, row.width)
            if is_under and row.top - last.bottom < ROW_GAP * text_height:
                run.append(row)
                break
        else:
            runs.append([row])
    return [run for run in runs if len(run) >= FEWEST_ROWS]


def _with_end_rows(table: Box, lines: list[Line], boxes: Boxes) -> Box:
    """Takes in the rows above and below that are too full to show their cells."""
    flush = np.flatnonzero(
        (np.abs(boxes.right - table.right) < boxes.height) & (boxes.left > table.left - boxes.height)
    )
    for line in sorted((lines[index] for index in flush), key=lambda line: -line.box.overlap_y(table)):
        is_next = line.box.overlap_y(table) > -line.box.height / 2
        if is_next and line.words and _is_figure(line.words[-1].text):
            table = Box.around([table, line.box])
    return table


def _cells(block: Block, table: Box) -> list[Line]:
    if block.box.overlap_y(table) <= 0:
        return []
    reach = OVERHANG * type_size(block.lines)

    def is_within(box: Box) -> bool:
        return table.left - reach < box.left and box.right < table.right + reach

    return [
        line
        for line in block.lines
        if are_level(line.box, table)
        and is_within(line.box)
        and (table.left < line.box.centre[0] < table.right or is_within(block.box))
    ]


def _without(block: Block, taken: set[int]) -> list[Block]:
    runs = [(is_taken, list(run)) for is_taken, run in groupby(block.lines, lambda line: id(line) in taken)]
    if not any(is_taken for is_taken, _ in runs):
        return [block]
    return [with_lines(block, run) for is_taken, run in runs if not is_taken]
