"""From the pixels of one page to its blocks and their text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dia.model import BlockType, InputError, Limits, Line, Page, Role
from dia.model.upright import Turn, in_source, upright
from segmentation.page import Layout, find_layout
from segmentation.raster import Grey, opencv_threads, resized
from segmentation.survey import Survey, survey

if TYPE_CHECKING:
    from ocr.engine import EngineChoice

DEFAULT_LIMITS = Limits()


def segment_scan(
    grey: Grey,
    number: int,
    *,
    method: str = "hybrid",
    pixel_aspect: float = 1.0,
    limits: Limits = DEFAULT_LIMITS,
) -> Page:
    """The page's blocks, lines and rules. No OCR is loaded."""
    layout = _layout(grey, survey(grey, pixel_aspect), number, method, pixel_aspect, limits)
    for block in layout.page.blocks:
        for line in block.lines:
            line.words = []
    return in_source(layout.page, layout.turn)


def read_scan(
    grey: Grey,
    number: int,
    *,
    engine: EngineChoice,
    method: str = "hybrid",
    pixel_aspect: float = 1.0,
    limits: Limits = DEFAULT_LIMITS,
    threads: int = 1,
) -> Page:
    """The page's blocks with their text."""
    from ocr.banners import read_banners
    from ocr.checks import warnings_for, without_dirt
    from ocr.cutting import Scan
    from ocr.reading import read_blocks
    from ocr.trial import try_reading

    with opencv_threads(threads):
        found = survey(grey, pixel_aspect)
        layout = _layout(grey, found, number, method, pixel_aspect, limits)
    trial = try_reading(Scan(grey, layout.turn, found.negative), layout.page.blocks, engine)
    if trial.is_upside_down:
        layout = _layout(grey, found.turned_over(), number, method, pixel_aspect, limits)
    page, scan = layout.page, Scan(grey, layout.turn, found.negative)
    read_blocks(scan, page.blocks, engine, squeeze=trial.squeeze, threads=threads)
    read_banners(scan, page.blocks, engine, found.text_height)
    page.blocks = without_dirt(page.blocks, found.text_height)
    for index, block in enumerate(page.blocks, 1):
        block.id = f"p{number}b{index}"
    page.warnings = warnings_for(page, found.text_height, engine.lang)
    return in_source(page, layout.turn)


def read_given_blocks(page: Page, grey: Grey, *, engine: EngineChoice, threads: int = 1) -> None:
    """Reads the blocks that have no text yet. Their ids, boxes and roles stay as they are."""
    from ocr.cutting import Scan
    from ocr.reading import read_blocks

    if grey.shape != (page.height, page.width):
        grey = resized(grey, page.width / grey.shape[1], page.height / grey.shape[0])
    found = survey(grey, page.pixel_aspect)
    standing, turn = upright(page), Turn.of(page)
    unread = [block for block in standing.blocks if not block.text]
    for block in unread:
        is_picture = block.role is Role.PICTURE or (block.type is BlockType.GRAPHIC and block.role is None)
        if not block.lines and not is_picture:
            # One line as tall as the block: reading parts it into the lines that are there.
            block.lines = [Line(block.box, size=min(1.2 * found.text_height, block.box.height))]
    read_blocks(Scan(grey, turn, found.negative), unread, engine, threads=threads)
    for given, read in zip(page.blocks, in_source(standing, turn).blocks, strict=True):
        if not given.text:
            given.lines, given.unread = read.lines, read.unread


def _layout(
    grey: Grey, found: Survey, number: int, method: str, pixel_aspect: float, limits: Limits
) -> Layout:
    layout = find_layout(grey, found, number, method, pixel_aspect)
    if (count := len(layout.page.blocks)) > limits.blocks:
        raise InputError(
            f"page {number} has {count} blocks, over the limit of {limits.blocks}; "
            "if it is not noise, raise the limit with --max-blocks"
        )
    return layout
