"""Segments one scan, by any method."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from dia.geometry.upright import Turn, in_source, with_boxes
from dia.model import Block, Box, InputError, Limits, Page, UsageError
from dia.segmentation.binarization import Binarized, binarize
from dia.segmentation.frames import printed_rules
from dia.segmentation.hybrid import hybrid_layout
from dia.segmentation.orientation import Orientation, find_orientation
from dia.segmentation.raster import Grey, opencv_threads
from dia.segmentation.regions import rlsa_blocks, rlso_blocks, xycut_blocks
from dia.segmentation.rules import Rules, find_rules

Method = Callable[[Binarized, Rules], tuple[list[Block], list[Box]]]
"""From the page and its plain rules to its blocks and all its rules."""


def _with_plain_rules(find_blocks: Callable[[Binarized, Rules], list[Block]]) -> Method:
    return lambda binary, rules: (find_blocks(binary, rules), rules.across + rules.down)


METHODS: dict[str, Method] = {
    "hybrid": hybrid_layout,
    "rlsa": _with_plain_rules(rlsa_blocks),
    "rlso": _with_plain_rules(rlso_blocks),
    "xycut": _with_plain_rules(xycut_blocks),
}
_DEFAULT_LIMITS = Limits()


@dataclass(frozen=True)
class Segmentation:
    page: Page
    """The upright page, at the source's resolution."""
    turn: Turn
    orientation: Orientation
    grey: Grey
    """The source image."""
    method: str
    limits: Limits

    def in_source(self) -> Page:
        """The page as a result without OCR, in which a drop capital is not a word."""
        page = in_source(self.page, self.turn)
        for line in (line for block in page.blocks for line in block.lines):
            line.words = []
        return page

    def turned_over(self) -> Segmentation:
        """The same scan, segmented the other way up."""
        return segment(
            self.grey,
            self.page.number,
            method=self.method,
            pixel_aspect=self.turn.pixel_aspect,
            limits=self.limits,
            orientation=self.orientation.turned_over(),
        )


def segment(
    grey: Grey,
    number: int,
    *,
    method: str = "hybrid",
    pixel_aspect: float = 1.0,
    limits: Limits = _DEFAULT_LIMITS,
    threads: int = 1,
    orientation: Orientation | None = None,
) -> Segmentation:
    """The blocks, lines and rules of page `number`."""
    if method not in METHODS:
        raise UsageError(f"there is no segmentation method {method!r}; use one of {', '.join(METHODS)}")
    with opencv_threads(threads):
        orientation = orientation or find_orientation(grey, pixel_aspect)
        turn = Turn(grey.shape[1], grey.shape[0], orientation.angle, pixel_aspect)
        binary = binarize(grey, turn, orientation.text_height, orientation.negative)
        blocks, rules = METHODS[method](binary, find_rules(binary))
    blocks.sort(key=lambda block: (block.box.top, block.box.left))
    if len(blocks) > limits.blocks:
        raise InputError(
            f"page {number} has {len(blocks)} blocks, over the limit of {limits.blocks}; "
            "if it is not noise, raise the limit with --max-blocks"
        )
    for index, block in enumerate(blocks, 1):
        block.id = f"p{number}b{index}"
        for line in block.lines:
            line.size = line.size and round(line.size / binary.scale, 1)
            line.weight = line.weight and round(line.weight / binary.scale, 2)
    page = Page(number, *turn.upright_size, blocks, rules=printed_rules(binary, rules, blocks))
    page = with_boxes(page, lambda box: box.scaled(1 / binary.scale))
    return Segmentation(page, turn, orientation, grey, method, limits)
