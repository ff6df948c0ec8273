"""How each block's lines are set: their size, weight and alignment."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

from dia.features.body import BodyType, letter_width, line_pitch, median
from dia.model.box import Box
from dia.model.page import Block, BlockType
from dia.trees import Features

# In body line pitches: an edge this near the block's is flush with it. An indent is about one pitch.
_FLUSH = 0.5
# In body line pitches: a wider space parts two cells of a table.
_TAB = 2.0
_NAMES = (
    "size", "line_height", "letter_width", "weight", "boldness", "pitch", "leading", "largest", "size_spread",
    "first_size", "last_size", "first_letter_width", "ink_share", "flush_left", "flush_right", "justified",
    "centred", "first_indent", "first_shortfall", "last_indent", "last_shortfall", "side_by_side",
    "line_length", "widest_gap", "tabbed",
)  # fmt: skip


def is_graphic(block: Block) -> bool:
    return not block.lines and block.type in (None, BlockType.GRAPHIC)


def printed_box(block: Block) -> Box:
    """The box around the lines, since sources draw text blocks with more or less margin."""
    if block.lines and not (block.type is BlockType.GRAPHIC and block.role in (None, "picture")):
        return Box.around(line.box for line in block.lines)
    return block.box


def typesetting(blocks: Sequence[Block], body: BodyType) -> Features:
    rows = [_type(block, body) | _alignment(block, body) if block.lines else {} for block in blocks]
    features = {name: np.array([row.get(name, np.nan) for row in rows], float) for name in _NAMES}
    features["lines"] = np.array([len(block.lines) for block in blocks], float)
    features["graphic"] = np.array([is_graphic(block) for block in blocks], float)
    features["reversed"] = np.array([block.reversed for block in blocks], float)
    return features


def _type(block: Block, body: BodyType) -> dict[str, float]:
    # A line with no height counts as body type: a floor in pixels would change with the page's scale.
    heights = [(line.box.height or body.height) / body.height for line in block.lines]
    sizes = [
        line.size / body.size if line.size and body.size > 0 else height
        for line, height in zip(block.lines, heights, strict=True)
    ]
    size = median(sizes)
    weight = median([line.weight or 0 for line in block.lines]) / body.weight
    pitch = line_pitch(block) / body.pitch
    return {
        "size": size,
        "line_height": median(heights),
        "letter_width": median([letter_width(line) for line in block.lines]) / body.letter_width,
        "weight": weight,
        "boldness": weight / size,
        "pitch": pitch,
        "leading": pitch / size,
        "largest": max(sizes),
        "size_spread": sum(abs(each - size) for each in sizes) / len(sizes) / size,
        "first_size": sizes[0],
        "last_size": sizes[-1],
        "first_letter_width": letter_width(block.lines[0]) / body.letter_width,
    }


def _alignment(block: Block, body: BodyType) -> dict[str, float]:
    boxes = [line.box for line in block.lines]
    around, count = Box.around(boxes), len(boxes)
    indents = [(box.left - around.left) / body.pitch for box in boxes]
    shortfalls = [(around.right - box.right) / body.pitch for box in boxes]
    margins = list(zip(indents, shortfalls, strict=True))
    steps = list(itertools.pairwise(boxes))
    return {
        "ink_share": sum(box.area for box in boxes) / max(around.area, 1),
        "flush_left": sum(indent < _FLUSH for indent in indents) / count,
        "flush_right": sum(shortfall < _FLUSH for shortfall in shortfalls) / count,
        "justified": sum(left + right < 2 * _FLUSH for left, right in margins) / count,
        "centred": sum(left > _FLUSH and abs(left - right) < _FLUSH for left, right in margins) / count,
        "first_indent": indents[0],
        "first_shortfall": shortfalls[0],
        "last_indent": indents[-1],
        "last_shortfall": shortfalls[-1],
        "side_by_side": sum(one.overlap_x(other) < 0 for one, other in steps) / count,
        "line_length": median([box.width / (box.height or body.height) for box in boxes]),
        "tabbed": _tabbed(block, body),
        "widest_gap": max((-one.overlap_y(other) for one, other in steps), default=np.nan) / body.pitch,
    }


def _tabbed(block: Block, body: BodyType) -> float:
    """The share of the lines that have a wide space."""
    rows = [[word.box for word in line.words] for line in block.lines if line.words]
    wide = [any(b.left - a.right > _TAB * body.pitch for a, b in itertools.pairwise(row)) for row in rows]
    return sum(wide) / len(wide) if wide else np.nan
