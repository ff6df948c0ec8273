"""Decides, for each wide gap in a row of type, whether it is a space or the end of a line."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.geometry.boxes import Boxes, Ints, Mask, RowIndex
from dia.model import Box
from dia.segmentation.lines import crosses
from dia.segmentation.marks import neighbours
from dia.segmentation.raster import px
from dia.segmentation.rows import LARGE_TYPE, Row, merged_rows, rows_of

# Lengths are in type sizes of the row, unless another unit is given.
LETTER_SPACE = 0.25
"""A narrower gap lies within a word, so it never ends a line, even over a gutter."""
USUAL_SPACE = 0.5
"""A gap this narrow may be a word space even in a row that has no other to compare."""
WIDEST_GAP = 14
"""A space in a loose line, or between the cells of a table within a column."""
SCRAP_WIDTH = 2.6
"""A bullet, a list number or a letter that a false gutter cut off."""
COLUMN_WIDTH = 12
"""Two rows this long, with a gutter between them, are in two columns."""
SHORTEST_TEXT_LINE = 7
"""Width over height. Only longer rows show how wide the page's columns are."""
TABLE_REACH = 40
"""How far above and below a table the column that holds it is looked for."""
FEWEST_TO_COMPARE = 5
"""Marks. Fewer do not show where their baseline is."""

# Two headlines side by side.
BASELINE_STEP = 0.16
"""Baselines further apart than this are of two lines."""
HEADLINE_SIZE_STEP = 1.22
"""A ratio. Type that differs by more in both size and x-height is of two headlines."""
LEAST_REGULARITY = 0.6
"""The share of a row that must stand on its baseline for that to be trusted."""

# Parts of one line.
LEAST_LEVEL = 0.6
"""The share of the lower row's height that two rows side by side have in common."""
SIZE_STEP = 1.6
"""A ratio of sizes. With X_HEIGHT_STEP, it marks two types too unlike to share a line."""
X_HEIGHT_STEP = 1.3
"""A ratio of x-heights, which still agree when one word lacks tall letters."""
LOOSE_SPACE = 1.4
"""Off a gutter, a narrower gap in one type is a space without more evidence."""
MIXED_SPACE = 1
"""The same where the type changes, which makes one line less likely."""
COLUMN_GAP = 1.1
"""A wider gap over a gutter, between two long rows, always parts columns."""
HEADLINE_REACH = 2.5
"""How far up and down a line that spans a gap is looked for. A headline has few lines."""
TEXT_REACH = 8
"""The same for text, where the nearest lines may be short or have gaps too."""
SPAN_SLACK = 1.5
"""A spanning line may fall this much short at each end, as an indented one does."""
HEADLINE_GAP = 2
"""Over a narrower gap in a headline, one spanning line is evidence enough."""
SAME_HEIGHT = 0.1
"""Sizes or x-heights this close are of one type."""
SAME_WEIGHT = 1.25
"""A ratio of stroke weights that uneven inking may give within one type."""
SAME_BASELINE = 0.14
"""Baselines this close at the gap continue each other."""
TALLEST_ALIKE = 1.5
"""Heights of the row. Taller rows nearby are other type, and no evidence."""
LOWEST_ALIKE = 0.55
"""The same for lower rows."""
MOST_OVERLAP = 0.5
"""A row that shares more of its height with this one is beside it, not above or below."""

# Bullets and list numbers.
LARGEST_SCRAP = 1.6
"""A larger mark before a line is not its bullet."""
SCRAP_GAP = 1.6
"""The widest indent between a bullet and its line."""
SCRAP_CLEARANCE = 3
"""With a row nearer than this before it, a scrap may be the end of that row."""

# Tables.
WIDEST_TABLE_ROW = 1.05
"""Column widths. Two rows that together are wider lie in two columns."""
WIDEST_COLUMN_LINE = 1.1
"""Column widths. A wider line spans columns, and does not show that cells share one."""

# Spaces that lie over a gutter.
SPACE_STRETCH = 1.3
"""Times the widest space in the two rows. The spaces of one line are about equal."""
SAME_SPACE = 1.1
"""The same. A gap no wider is a space even if the next line has one below it: no reader could tell more."""
COLUMN_REACH = 5
"""How far below a headline the edge of its column is looked for."""
HEADLINE_EDGE_REACH = 1.6
"""How far up and down from a headline a column's edge is looked for: to the next line."""
TEXT_EDGE_REACH = 4
"""The same for text, where it takes in a few lines."""
EDGE_TOLERANCE = 0.3
"""Text heights. A row that starts or ends this near the gap's edge shows a column's edge there."""
WIDEST_LONE_SPACE = 0.95
"""A wider gap is a space only if a line nearby runs across it."""


def part_unlike(rows: list[Row]) -> list[Row]:
    """Parts headlines that stand side by side, with no more than a space between them."""
    return [part for row in rows for part in (_parted(row) if row.size > px(LARGE_TYPE) else [row])]


def _parted(row: Row) -> list[Row]:
    spaces = row.spaces
    for index in np.argsort(-spaces, kind="stable")[:2]:
        if (
            spaces[index] > LETTER_SPACE * row.size
            and FEWEST_TO_COMPARE <= index + 1 <= len(spaces) + 1 - FEWEST_TO_COMPARE
        ):
            a, b = rows_of(row.marks, (np.arange(len(row.marks)) > index).astype(np.int32))
            if _are_unlike(a, b):
                return _parted(a) + _parted(b)
    return [row]


def _are_unlike(a: Row, b: Row) -> bool:
    if min(len(a.marks), len(b.marks)) < FEWEST_TO_COMPARE or max(a.size, b.size) <= px(LARGE_TYPE):
        return False
    is_stepped = abs(a.baseline[1] - b.baseline[0]) > BASELINE_STEP * min(a.size, b.size) + 2
    is_larger = min(_ratio(a.size, b.size), _ratio(a.x_height, b.x_height)) > HEADLINE_SIZE_STEP
    return min(a.regularity, b.regularity) > LEAST_REGULARITY and (is_stepped or is_larger)


def join_wide_gaps(rows: list[Row], gutters: Mask, walls: Mask) -> list[Row]:
    """Joins the parts of a line that lie side by side within one column."""
    if not rows:
        return rows
    rows = _joined(rows, *_side_by_side(rows, walls), gutters)
    left, right = _side_by_side(rows, walls)
    # A line of a headline that is whole by now shows that the next one is, too.
    is_large = np.array([row.size > px(LARGE_TYPE) for row in rows])
    again = is_large[left] & is_large[right]
    return _joined(rows, left[again], right[again], gutters, _scraps_with_lines(rows, left, right))


def _joined(
    rows: list[Row], left: Ints, right: Ints, gutters: Mask, others: Sequence[tuple[int, int]] = ()
) -> list[Row]:
    """Joins those of the pairs (left, right) that are one line, and the other pairs outright."""
    index = RowIndex(Boxes.of([row.box for row in rows]))
    column = _column_width(index.boxes)
    gaps = zip(left, right, crosses(gutters, index.boxes[left], index.boxes[right]), strict=True)
    pairs = [(i, j) for i, j, cut in gaps if _is_one_line(rows[i], rows[j], index, column, cut)]
    return merged_rows(rows, [*pairs, *others])


def _side_by_side(rows: list[Row], walls: Mask) -> tuple[Ints, Ints]:
    boxes = Boxes.of([row.box for row in rows])
    left, right = neighbours(boxes, walls.shape, WIDEST_GAP * np.array([row.size for row in rows]))
    a, b = boxes[left], boxes[right]
    shared = np.minimum(a.bottom, b.bottom) - np.maximum(a.top, b.top)
    level = shared > LEAST_LEVEL * np.minimum(a.height, b.height)
    possible = level & ~crosses(walls, a, b)
    return left[possible], right[possible]


def _scraps_with_lines(rows: list[Row], left: Ints, right: Ints) -> list[tuple[int, int]]:
    """Pairs each bullet or list number with the line after it, unless something is nearer before it."""
    pairs = list(zip(left.tolist(), right.tolist(), strict=True))
    gap_before = {j: rows[j].box.left - rows[i].box.right for i, j in pairs}

    def is_scrap(i: int, j: int) -> bool:
        size, gap = rows[j].size, rows[j].box.left - rows[i].box.right
        is_small = rows[i].box.width < SCRAP_WIDTH * size
        is_small &= rows[i].size < LARGEST_SCRAP * size < px(LARGEST_SCRAP * LARGE_TYPE)
        return is_small and gap < SCRAP_GAP * size and gap_before.get(i, np.inf) > SCRAP_CLEARANCE * size

    return [(i, j) for i, j in pairs if is_scrap(i, j)]


def _column_width(rows: Boxes) -> float:
    long = rows.width[rows.width > SHORTEST_TEXT_LINE * rows.height]
    return float(np.median(long)) if len(long) else 0.0


def _are_cells(whole: Box, size: float, index: RowIndex, column: float) -> bool:
    """Whether two rows fit in one column of the text above or below them, as the cells of a table do."""
    if whole.width > WIDEST_TABLE_ROW * column or size > px(LARGE_TYPE):
        return False
    near = index.boxes[index.between(whole.top - TABLE_REACH * size, whole.bottom + TABLE_REACH * size)]
    spanning = (
        (near.left < whole.left + size)
        & (near.right > whole.right - size)
        & (near.width < WIDEST_COLUMN_LINE * column)
    )
    return int(spanning.sum()) >= 2


def _is_one_line(a: Row, b: Row, index: RowIndex, column: float, over_gutter: bool) -> bool:
    size, gap = max(a.size, b.size), b.box.left - a.box.right
    if _differ_in_size(a, b) or _are_unlike(a, b):
        return False
    widest = LETTER_SPACE if over_gutter else LOOSE_SPACE if _is_one_type(a, b) else MIXED_SPACE
    if gap < widest * size:
        return True
    if over_gutter and min(a.box.width, b.box.width) > COLUMN_WIDTH * size and gap > COLUMN_GAP * size:
        return False
    whole = Box.around([a.box, b.box])
    if _are_cells(whole, size, index, column) or (over_gutter and _is_word_space(a, b, index)):
        return True
    is_headline = size > px(LARGE_TYPE)
    near = _rows_near(whole, (HEADLINE_REACH if is_headline else TEXT_REACH) * size, index)
    near = near[(near.left < whole.left + SPAN_SLACK * size) & (near.right > whole.right - SPAN_SLACK * size)]
    near = near[near.width < whole.width + COLUMN_WIDTH * size]
    sides = len(set(near.y < whole.centre[1]))
    # Under a paragraph that spans two columns, the first lines of both have a long line on one side.
    one_will_do = not over_gutter or (is_headline and gap < HEADLINE_GAP * size and _is_one_type(a, b))
    return sides >= (1 if one_will_do else 2)


def _differ_in_size(a: Row, b: Row) -> bool:
    """A word with no tall letter has a small size, but the x-height of its line."""
    return _ratio(a.size, b.size) > SIZE_STEP and _ratio(a.x_height, b.x_height) > X_HEIGHT_STEP


def _is_word_space(a: Row, b: Row, index: RowIndex) -> bool:
    """Whether the gap is an ordinary space that happens to lie over a gutter."""
    size, gap = max(a.size, b.size), b.box.left - a.box.right
    widest = max(a.spaces.max(initial=0), b.spaces.max(initial=0))
    is_headline, has_spaces = size > px(LARGE_TYPE), widest > LETTER_SPACE * size
    usual = 0 if is_headline and has_spaces and _heads_a_column(b, index) else USUAL_SPACE * size
    if gap > max(SPACE_STRETCH * widest, usual) or not _is_one_type(a, b):
        return False
    if is_headline and gap <= min(SAME_SPACE * widest + 1, WIDEST_LONE_SPACE * size):
        return True
    reach = HEADLINE_EDGE_REACH if is_headline else TEXT_EDGE_REACH
    near = _rows_near(Box.around([a.box, b.box]), reach * size, index)
    slack = px(EDGE_TOLERANCE)
    aligned = int((abs(near.left - b.box.left) < slack).any()) + int(
        (abs(near.right - a.box.right) < slack).any()
    )
    if aligned >= (2 if is_headline else 1):
        return False
    is_covered = ((near.left < a.box.right - size) & (near.right > b.box.left + size)).any()
    return bool(is_covered) or gap < WIDEST_LONE_SPACE * size


def _heads_a_column(row: Row, index: RowIndex) -> bool:
    """Whether lines below the row start just where it does."""
    below = index.boxes[index.between(row.box.bottom, row.box.bottom + COLUMN_REACH * row.size)]
    return int((abs(below.left - row.box.left) <= px(EDGE_TOLERANCE)).sum()) >= 2


def _rows_near(box: Box, reach: float, index: RowIndex) -> Boxes:
    """The rows of about the box's height that lie a little above or below it."""
    near = index.boxes[index.between(box.top - reach, box.bottom + reach)]
    is_alike = (near.height < TALLEST_ALIKE * box.height) & (near.height > LOWEST_ALIKE * box.height)
    return near[is_alike & (near.overlap_y(box) < MOST_OVERLAP * near.height)]


def _ratio(one: float, other: float) -> float:
    return max(one, other) / min(one, other)


def _is_one_type(a: Row, b: Row) -> bool:
    size = max(a.size, b.size)
    same_height = min(abs(a.size - b.size), abs(a.x_height - b.x_height)) <= SAME_HEIGHT * size + 0.5
    same_weight = _ratio(a.weight, b.weight) < SAME_WEIGHT
    return same_height and same_weight and abs(a.baseline[1] - b.baseline[0]) <= SAME_BASELINE * size + 1
