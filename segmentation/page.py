"""Segments one scan, by any method."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from dia.model import Block, Page, UsageError
from dia.model.upright import Turn, with_boxes
from segmentation.cleanup import Sheet, clean
from segmentation.frames import printed_rules
from segmentation.hybrid import hybrid_blocks
from segmentation.raster import Grey
from segmentation.regions import rlsa_blocks, rlso_blocks, xycut_blocks
from segmentation.rules import Rules, find_rules
from segmentation.survey import Survey

METHODS: dict[str, Callable[[Sheet, Rules], list[Block]]] = {
    "hybrid": hybrid_blocks,
    "rlsa": rlsa_blocks,
    "rlso": rlso_blocks,
    "xycut": xycut_blocks,
}


@dataclass(frozen=True)
class Layout:
    page: Page
    """The upright page, at the source's resolution."""
    turn: Turn


def find_layout(grey: Grey, found: Survey, number: int, method: str, pixel_aspect: float = 1.0) -> Layout:
    if method not in METHODS:
        raise UsageError(f"there is no segmentation method {method!r}; use one of {', '.join(METHODS)}")
    turn = Turn(grey.shape[1], grey.shape[0], found.angle, pixel_aspect)
    sheet = clean(grey, turn, found.text_height, found.negative)
    rules = find_rules(sheet)
    blocks = sorted(METHODS[method](sheet, rules), key=lambda block: (block.box.top, block.box.left))
    for index, block in enumerate(blocks, 1):
        block.id = f"p{number}b{index}"
        for line in block.lines:
            line.size = line.size and round(line.size / sheet.scale, 1)
            line.weight = line.weight and round(line.weight / sheet.scale, 2)
    page = Page(number, *turn.upright_size, blocks, rules=printed_rules(sheet, rules, blocks))
    return Layout(with_boxes(page, lambda box: box.scaled(1 / sheet.scale)), turn)
