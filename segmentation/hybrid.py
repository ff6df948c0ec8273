"""The default method. It takes things out in turn: rules, pictures, light type, then dark type."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.geometry.stacking import stack_lines
from dia.model import Block, BlockType, Box, Line
from dia.segmentation.binarization import Binarized
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.crossings import cut_at_gutters
from dia.segmentation.dashes import find_dashes
from dia.segmentation.drop_caps import settle_drop_caps
from dia.segmentation.faint_rules import with_faint_rules
from dia.segmentation.fragments import absorb_fragments, settle_sizes, with_punctuation
from dia.segmentation.gaps import join_wide_gaps, part_unlike
from dia.segmentation.leaders import join_over_leaders
from dia.segmentation.letter_spacing import join_spaced_letters
from dia.segmentation.lines import find_rows
from dia.segmentation.marks import Marks, letter_ink
from dia.segmentation.pictures import find_pictures, is_border, is_pictorial
from dia.segmentation.raster import Components, both, px
from dia.segmentation.reversed_type import find_reversed_rows
from dia.segmentation.rows import Row
from dia.segmentation.rules import Rules
from dia.segmentation.strays import gather_strays
from dia.segmentation.touching_lines import cut_touching_lines

# Lengths are in text heights, unless another unit is given.
DOT_MARGIN = 0.5
"""Rows of halftone dots are grown by this, so that they merge into one picture."""
NEXT_LINE_GAP = 0.8
"""Type sizes. A doubtful row in a picture stays if it lies this near above or below sure type."""
NEXT_LINE_INDENT = 2
"""Type sizes. It must also start about where that type does."""
NEXT_LINE_HEIGHT = 0.4
"""The share by which its height may differ from that type's, as it may lack tall letters."""
NARROWEST_ROW = 0.5
"""A narrower row is a scratch or a piece of a vertical rule."""
SLIVER_ASPECT = 7
"""Long side over short side. More is a piece of a rule."""
THICKEST_SLIVER = 0.9
"""A long mark that is taller may be a word whose letters have run together."""
MOST_DIRT_MARKS = 2
"""Marks. A low row with more may be small type."""
TALLEST_DIRT = 0.7
"""One or two marks lower than this are too small for a word."""
LEAST_INK = 25
"""Working pixels. A row with less ink is not even one letter."""


def hybrid_layout(binary: Binarized, rules: Rules) -> tuple[list[Block], list[Box]]:
    """The page's blocks, and its rules: without dot leaders, and with dashes and ornamental borders."""
    marks, light_rows, solid, not_picture = _sort_marks(binary, rules)
    shape = solid.shape
    dark_rows, gutters = find_rows(
        marks[~marks.is_speck],
        rules.column_lines,
        solid | Boxes.of(rules.across).painted(shape) & rules.pixels,
    )
    # A line that crosses a gutter is cut at once, before it can swallow the lines that its box covers.
    dark_rows = cut_at_gutters(dark_rows, rules.column_lines)
    dark_rows = absorb_fragments(join_spaced_letters(part_unlike(dark_rows), rules.column_lines | solid))

    solid |= Boxes.of([row.box.grown(px(DOT_MARGIN)) for row in dark_rows if row.is_dots]).painted(shape)
    dark_rows = [row for row in dark_rows if not row.is_dots]
    pictures = find_pictures(binary, solid, dark_rows + light_rows, not_picture)
    dark_rows = settle_drop_caps(_outside(pictures, dark_rows), gutters)
    walls = rules.column_lines | solid
    dark_rows, across = join_over_leaders(dark_rows, rules.across, binary.ink, walls)
    dark_rows = cut_at_gutters(join_wide_gaps(dark_rows, gutters, walls), rules.column_lines)
    dark_rows = absorb_fragments(dark_rows)
    dark_rows = [row for row in dark_rows if not _is_dirt(row)]
    settle_sizes(dark_rows)
    dark_lines = [row.line() for row in dark_rows]
    with_punctuation(dark_lines, marks.boxes[marks.is_speck], rules.column_lines)
    settle_sizes(light_rows)
    light_lines = [row.line() for row in light_rows]
    taken = Boxes.of(pictures).painted(shape) | walls | rules.pixels
    dashes, borders = find_dashes(
        binary.ink, taken, Boxes.of([line.box for line in dark_lines + light_lines])
    )
    blocks = [
        *text_blocks(dark_lines, across + dashes),
        *text_blocks(light_lines, rules.across, is_reversed=True),
        *(Block("", box, type=BlockType.GRAPHIC) for box in pictures),
    ]
    return blocks, with_faint_rules(binary.grey, blocks, across + dashes) + rules.down + borders


def _sort_marks(binary: Binarized, rules: Rules) -> tuple[Marks, list[Row], Mask, Bitmap]:
    """The marks of dark type, the rows of light type, the ink of pictures, and what can be no picture."""
    ink = letter_ink(binary.ink, binary.pieces, rules.pixels)
    cut_touching_lines(ink, binary.pieces, rules.column_lines)
    pieces = Components(ink)
    border = is_border(binary, pieces)
    surround = pieces.mask_of(border)
    dark, light_rows = both(
        lambda: (Marks.of(pieces, ink), is_pictorial(binary, pieces) & ~border),
        lambda: find_reversed_rows(binary, surround, rules.column_lines),
    )
    marks, pictorial = dark
    # A panel and the counters of the letters on it are not dark type.
    behind_light = pieces.area_in(Boxes.of([row.box for row in light_rows]).painted(ink.shape)) > 0
    not_picture = Bitmap.of(surround | rules.pixels).dilated(5, 5)
    return marks[~(border | pictorial | behind_light)], light_rows, pieces.mask_of(pictorial), not_picture


def text_blocks(lines: list[Line], rules: list[Box], *, is_reversed: bool = False) -> list[Block]:
    return [
        Block("", Box.around(line.box for line in stack), stack, reversed=is_reversed)
        for stack in gather_strays(stack_lines(lines, rules))
    ]


def _outside(pictures: list[Box], rows: list[Row]) -> list[Row]:
    """Drops the rows that are only details of a picture. Type that lies in a picture's box stays."""
    boxes = Boxes.of([row.box for row in rows])
    inside = np.zeros(len(rows), bool)
    for picture in pictures:
        inside |= boxes.centred_in(picture)
    sure = boxes[np.array([row.is_type for row in rows], bool)]

    def follows_type(row: Row) -> bool:
        near = (sure.overlap_y(row.box) > -NEXT_LINE_GAP * row.size) & (
            np.abs(sure.left - row.box.left) < NEXT_LINE_INDENT * row.size
        )
        return len(row.marks) > 1 and bool(
            (near & (np.abs(sure.height - row.box.height) < NEXT_LINE_HEIGHT * sure.height)).any()
        )

    return [
        row
        for row, within in zip(rows, inside, strict=True)
        if not within or row.is_type or follows_type(row)
    ]


def _is_dirt(row: Row) -> bool:
    """Too little ink to be even one letter, or a sliver of a rule."""
    box = row.box
    is_few = len(row.marks) <= MOST_DIRT_MARKS
    is_sliver = box.width < px(NARROWEST_ROW) or box.height > SLIVER_ASPECT * box.width
    is_sliver |= is_few and box.height < px(THICKEST_SLIVER) and box.width > SLIVER_ASPECT * box.height
    return is_sliver or (is_few and box.height < px(TALLEST_DIRT)) or row.marks.area.sum() < LEAST_INK
