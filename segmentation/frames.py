"""Settles a page's list of rules, once its blocks are known."""

from __future__ import annotations

import numpy as np

from dia.geometry.boxes import Boxes, Mask
from dia.model import Block, BlockType, Box
from dia.segmentation.binarization import Binarized
from dia.segmentation.raster import px, window
from dia.segmentation.rule_breaks import whole_rules

# Lengths are in text heights, unless another unit is given.
SMALLEST_FRAME = 5
"""Anything narrower is too small to hold type, or to mark where the print ends."""
WIDEST_BORDER = 1.5
"""A frame's side lies within this of the edge of its box."""
LEAST_SIDE = 0.75
"""The share of each side that a frame must have inked. Corners may be round."""
MARGIN = 5
"""A line further than this from all print is the edge of the paper or of the film."""
IN_PICTURE = 0.8
"""A rule with this share of its box in a picture is one of the picture's strokes."""
IN_LINE = 0.6
"""The same share in a line of type."""
WORD_SPACE, TALLEST_TEXT = 0.6, 2
LINE_OVER_DASH = 3
"""A rule within a word space of a line of text so many times as long is a dash of that line."""
SCAN_EDGE = 2
"""A line within a band this wide along the scan's edge is that edge."""
IN_PRINT = 0.5
"""A rule needs more than this share of its box within the printed area and its margin."""
SAME_SIDE = 0.9
"""A rule along this share of a frame's side is that side, already found."""
WHOLE_PAGE = 0.95
"""A piece over this share of the page both ways is the scan's surround."""
HELD = 0.9
"""The share of a block that must lie in a frame to count as its content."""
LEAST_CONTENT = 0.1
"""The share of a frame that text must fill. With less it may be a picture."""


def printed_rules(binary: Binarized, rules: list[Box], blocks: list[Block]) -> list[Box]:
    """Drops strokes of pictures and edges of the paper; adds the sides of heavy frames and panels."""
    printed = [block.box for block in blocks if block.box.width > px(SMALLEST_FRAME)]
    if not printed:
        return []
    boxes = Boxes.of(rules)
    for block in blocks:
        if block.type is BlockType.GRAPHIC:
            boxes = boxes[_share_in(boxes, block.box) < IN_PICTURE]
    lines = Boxes.of([line.box for block in blocks for line in block.lines])
    edge = binary.outside.dilated(px(SCAN_EDGE), px(SCAN_EDGE)).mask()
    kept = [rule for rule in boxes.each() if not _is_in_type(rule, lines)]
    pictures = [block.box for block in blocks if not block.lines]
    boxes = Boxes.of(whole_rules(kept, Boxes.of(lines.each() + pictures)))
    # A panel that was cleared to black is among the heavy frames.
    frames = _heavy_frames(binary, blocks) + [p for p in binary.panels if binary.grey[p.top, p.left]]
    sides = [side for frame in frames for side in _sides(frame) if not _is_among(side, boxes)]
    boxes = Boxes.of([rule for rule in boxes.each() + sides if edge[window(rule)].mean() < 1 / 2])
    return boxes[_share_in(boxes, Box.around(printed).grown(px(MARGIN))) > IN_PRINT].each()


def _is_in_type(rule: Box, lines: Boxes) -> bool:
    """A dot leader, a dash or a stroke of a large letter."""
    near = rule.grown(-1) if min(rule.width, rule.height) > 2 else rule
    shared = lines.overlap_x(near).clip(0) * lines.overlap_y(near).clip(0)
    around = lines[shared > IN_LINE * near.area]
    # A long dash at the end of a line lies outside its box.
    y = rule.centre[1]
    ends_line = (lines.top < y) & (y < lines.bottom) & (lines.overlap_x(rule) > -px(WORD_SPACE))
    ends_line &= (
        (lines.height < px(TALLEST_TEXT))
        & (lines.width > LINE_OVER_DASH * rule.width)
        & (lines.height > 2 * rule.height)
    )
    return bool((around.width > rule.width + px(1)).any() or ends_line.any())


def _share_in(boxes: Boxes, box: Box) -> np.ndarray:
    shared = boxes.overlap_x(box).clip(0) * boxes.overlap_y(box).clip(0)
    return np.asarray(shared / (boxes.width * boxes.height).clip(1))


def _is_among(side: Box, rules: Boxes) -> bool:
    near = side.grown(px(WIDEST_BORDER))
    along, across = rules.overlap_x(near), rules.overlap_y(near)
    if side.height > side.width:
        along, across = across, along
    return bool(((along > SAME_SIDE * max(side.width, side.height)) & (across > 0)).any())


def _heavy_frames(binary: Binarized, blocks: list[Block]) -> list[Box]:
    """Thick or ornate borders, and dark panels, frame the type in them as rules do."""
    boxes, (height, width) = binary.pieces.boxes, binary.ink.shape
    text = Boxes.of([block.box for block in blocks if block.lines])
    is_large = np.minimum(boxes.width, boxes.height) > px(SMALLEST_FRAME)
    is_surround = (boxes.width > WHOLE_PAGE * width) & (boxes.height > WHOLE_PAGE * height)
    frames = []
    for index in np.flatnonzero(is_large & ~is_surround):
        box = boxes.box(index)
        held = text[_share_in(text, box) > HELD]
        holds_text = (held.width * held.height).sum() > LEAST_CONTENT * box.area
        if holds_text and _has_four_sides(binary.pieces.piece(index)):
            frames.append(box)
    return frames


def _sides(box: Box) -> list[Box]:
    left, top, right, bottom = box
    level = [box._replace(bottom=top + 2), box._replace(top=bottom - 2)]
    return [*level, box._replace(right=left + 2), box._replace(left=right - 2)]


def _has_four_sides(piece: Mask) -> bool:
    band = px(WIDEST_BORDER)
    sides = piece[:band], piece[-band:], piece[:, :band].T, piece[:, -band:].T
    return all(side.any(axis=0).mean() > LEAST_SIDE for side in sides)
