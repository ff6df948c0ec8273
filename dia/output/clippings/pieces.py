"""Divides what an article has of an upright page into rectangles that can be cut out whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from dia.model import Block, Box, Role

WIDE = 1.35
"""Column widths. Anything wider cannot stand in a column."""
_NEAR = 2.5
"""Line heights of white across which two blocks are cut out together."""
_SLIGHT = 0.3
"""Line heights by which the boxes of neighbours overlap though their print does not."""
_INSIDE = 0.9
"""Share of a box's area."""
_ILLUSTRATION = (Role.PICTURE, Role.CAPTION)
_RUNNING = (Role.BODY, None)


@dataclass(slots=True)
class Piece:
    blocks: list[Block]
    is_heading: bool

    @property
    def box(self) -> Box:
        return Box.around(block.box for block in self.blocks)

    @property
    def is_illustration(self) -> bool:
        return all(block.role in _ILLUSTRATION for block in self.blocks)

    def breaks(self) -> list[int]:
        """The heights at which a column may end: between lines of running text, never under a heading."""
        rows = sorted(
            (box.top, box.bottom, block.role in (*_RUNNING, Role.TABLE), block.role is Role.CAPTION)
            for block in self.blocks
            for box in ([] if block.role is Role.PICTURE else [line.box for line in block.lines])
            or [block.box]
        )
        breaks, lowest = [], self.box.top
        for (_, bottom, may_end, _), (top, next_bottom, _, is_caption) in pairwise(rows):
            lowest = max(lowest, bottom)
            if may_end and not is_caption and lowest - top < _SLIGHT * (next_bottom - top):
                breaks.append((lowest + top) // 2)
        return breaks


def column_width(blocks: Sequence[Block]) -> int:
    """The measure in which most of the text is set."""
    running = sorted(
        [block for block in blocks if block.role in _RUNNING] or blocks, key=lambda block: block.box.width
    )
    left = sum(max(len(block.lines), 1) for block in running) / 2
    for block in running:
        left -= max(len(block.lines), 1)
        if left < 0:
            break
    return max(block.box.width, 1)


def pieces_of(blocks: Sequence[Block], line: float, opens_article: bool) -> list[Piece]:
    """In reading order. `line` is the height of a line of text."""
    blocks = _without_pictured(blocks)
    widest = WIDE * column_width(blocks)
    pieces: list[Piece] = []
    in_heading = opens_article
    for block in blocks:
        in_heading &= block.role in (Role.HEADLINE, Role.SUBTITLE, *_ILLUSTRATION)
        piece = Piece([block], in_heading and block.role not in _ILLUSTRATION)
        if pieces and _joins(pieces[-1], piece, line, widest):
            pieces[-1].blocks.append(block)
        else:
            pieces.append(piece)
    return pieces


def _without_pictured(blocks: Sequence[Block]) -> list[Block]:
    """Lettering that lies in a picture comes with it."""
    pictures = [block.box for block in blocks if block.role is Role.PICTURE]
    return [
        block
        for block in blocks
        if not any(box.area > block.box.area and is_inside(block.box, box) for box in pictures)
    ]


def is_inside(box: Box, other: Box) -> bool:
    return box.shared_area(other) >= _INSIDE * box.area


def _joins(piece: Piece, following: Piece, line: float, widest: float) -> bool:
    box, other = piece.box, following.box
    across, down = box.overlap_x(other), box.overlap_y(other)
    if piece.is_heading != following.is_heading:
        return False
    is_below = across > 0 and down >= -_NEAR * line and other.bottom > box.top
    if Box.around([box, other]).width <= widest:
        return is_below or down > 0
    if piece.is_heading:
        return is_below or down > 0
    # A line that was found in parts is kept together, but columns side by side are not.
    is_same_row = down > other.height / 2 and len(following.blocks[0].lines) == 1 and across > -_NEAR * line
    if box.width > widest and is_same_row and other.left >= piece.blocks[-1].box.left:
        return piece.is_illustration == following.is_illustration
    if piece.is_illustration:
        return is_below and following.is_illustration
    return is_below and min(box.width, other.width) > widest and not following.is_illustration
