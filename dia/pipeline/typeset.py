"""Reads a typeset PDF page from its text layer, and from pixels whatever the layer lacks."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from statistics import fmean
from typing import TYPE_CHECKING

import numpy as np

from dia.geometry.upright import in_source, with_boxes
from dia.inputs.loading import load_image
from dia.inputs.pdf.document import RefusedError, open_page
from dia.inputs.pdf.glyphs import UNKNOWN
from dia.inputs.pdf.layer import Inset, Layer, read_layer
from dia.inputs.pixels import Pixels
from dia.inputs.sources import PageSource
from dia.language.detection import language_of
from dia.language.tessdata import installed_file
from dia.model import Block, BlockType, Box, EngineError, InputError, Limits, Page
from dia.pipeline.direction import warning_of_glyphs
from dia.pipeline.glyph_reading import mend_glyphs
from dia.pipeline.settings import Settings
from dia.pipeline.unread_print import unread_print_warning

if TYPE_CHECKING:
    from dia.ocr.choice import EngineChoice

# Segmentation measures type by its tall letters, and the text layer by its em.
_TALL_LETTERS = 0.72
_LEAST_CONFIDENCE = 0.5
"""Under this, what OCR finds in a picture is a logo or a pattern."""
_TEXT_SHARE = 0.45
"""An image with more text in it is a pasted scan. One with less is a picture, and stays whole."""
_WORD = re.compile(r"\w{3}")
"""In a picture, a line with less is a stroke of the drawing."""
_MID_GREY = 128
_MARGIN = 0.1
"""Of an inset's shorter side: segmentation takes ink at the edge for the scanner's border."""


def read_typeset(
    source: PageSource, number: int, settings: Settings, engine: EngineChoice | None, threads: int = 1
) -> Page | None:
    """The page of a PDF, or None if it is a scan."""
    try:
        with open_page(source.path, source.frame or 1, settings.password) as page:
            page.check(settings.limits)
            layer = read_layer(page, number) if page.is_typeset else None
    except RefusedError:
        # Poppler may still give its pixels.
        return None
    if layer is None:
        return None
    found = _fill_in(layer, engine, settings.segment, settings.limits, threads)
    direction = warning_of_glyphs([(glyph.text, *glyph.ink.centre) for glyph in layer.glyphs])
    unread = unread_print_warning(found, partial(_pixels, source, settings)) if engine else None
    found.warnings += filter(None, [direction, unread])
    return found


def _pixels(source: PageSource, settings: Settings) -> Pixels:
    return load_image(source, password=settings.password, limits=settings.limits).pixels


def _fill_in(layer: Layer, engine: EngineChoice | None, method: str, limits: Limits, threads: int) -> Page:
    """The finished page in source coordinates. Without an engine, what needs one has lines and no text."""
    page = layer.page
    lacks_engine = False
    garbled = [block for block in page.blocks if block.lines and not block.text]
    if engine and (layer.insets or layer.grey is not None):
        if engine.detect and (lang := language_of(" ".join(block.text for block in page.blocks))):
            # The text layer shows the language far better than the few words that need OCR.
            is_there = installed_file(lang, engine.tessdata)
            engine = replace(engine, lang=lang if is_there else engine.lang, detect=False)
        has_gaps = bool(layer.insets or garbled) or UNKNOWN in layer.doubts.values()
        engine = _if_usable(engine, page, has_gaps)
        lacks_engine = engine is None
    read = partial(_read_blocks, layer.grey, engine, threads) if engine and layer.grey is not None else None
    if read and garbled:
        read(garbled)
    mend_glyphs(page, layer.doubts, read)
    for inset in layer.insets:
        _add_inset(page, inset, _scan(inset, page.number, engine, method, limits, threads))
    if lacks_engine:
        for block in page.blocks:
            block.unread = bool(block.lines) and not block.text
    page.blocks += layer.stamps
    _number_blocks(page, limits)
    return in_source(page, layer.turn)


def _read_blocks(grey: Pixels, engine: EngineChoice, threads: int, blocks: list[Block]) -> None:
    from dia.pipeline.scan import read_given_blocks

    _scale_sizes(blocks, _TALL_LETTERS)
    read_given_blocks(Page(1, grey.shape[1], grey.shape[0], blocks), grey, engine=engine, threads=threads)
    _scale_sizes(blocks, 1 / _TALL_LETTERS)


def _if_usable(engine: EngineChoice, page: Page, has_gaps: bool) -> EngineChoice | None:
    """A page that has most of its text is not failed for want of an engine."""
    try:
        engine.check()
    except EngineError as error:
        if not any(block.text for block in page.blocks):
            raise
        if has_gaps:
            page.warnings.append(f"writing that is not in the PDF's text layer was left unread: {error}")
        return None
    return engine


def _scan(
    inset: Inset, number: int, engine: EngineChoice | None, method: str, limits: Limits, threads: int
) -> Page:
    """What the inset holds, in the coordinates of its page."""
    from dia.segmentation.segmenter import segment

    margin = round(_MARGIN * min(inset.grey.shape))
    rim = np.median(np.concatenate([*inset.grey[[0, -1]], *inset.grey.T[[0, -1]]]))
    grey = np.pad(inset.grey, margin, constant_values=rim)
    if is_reversed := bool(rim < _MID_GREY):
        grey = 255 - grey
    segmented = segment(grey, number, method=method, limits=limits, threads=threads)
    if engine:
        from dia.pipeline.scan import read_scan

        found = read_scan(segmented, engine, threads)
    else:
        found = segmented.in_source()
    for block in found.blocks:
        block.reversed ^= is_reversed
    _scale_sizes(found.blocks, 1 / _TALL_LETTERS)
    x, y = inset.box.left, inset.box.top

    def on_page(box: Box) -> Box:
        left, top, right, bottom = Box(*(side - margin for side in box)).clipped(
            inset.box.width, inset.box.height
        )
        return Box(left + x, top + y, right + x, bottom + y)

    return with_boxes(found, on_page)


def _add_inset(page: Page, inset: Inset, found: Page) -> None:
    written = [block for block in found.blocks if block.lines and _is_believed(block)]
    text_area = sum(block.box.area for block in written if block.type is not BlockType.GRAPHIC)
    if text_area >= _TEXT_SHARE * inset.box.area:
        page.blocks += found.blocks
        page.rules += found.rules
        page.warnings += [warning for warning in found.warnings if warning not in page.warnings]
    else:
        lines = [
            line for block in written for line in block.lines if not line.text or _WORD.search(line.text)
        ]
        page.blocks.append(Block("", inset.box, lines, type=BlockType.GRAPHIC))


def _is_believed(block: Block) -> bool:
    scores = [word.confidence for line in block.lines for word in line.words if word.confidence is not None]
    return fmean(scores) >= _LEAST_CONFIDENCE if scores else not block.unread


def _scale_sizes(blocks: list[Block], factor: float) -> None:
    for block in blocks:
        for line in block.lines:
            line.size = line.size and round(line.size * factor, 1)


def _number_blocks(page: Page, limits: Limits) -> None:
    if len(page.blocks) > limits.blocks:
        raise InputError(
            f"page {page.number} has {len(page.blocks)} blocks, over the limit of {limits.blocks}; "
            "raise the limit with --max-blocks"
        )
    page.blocks.sort(key=lambda block: (block.box.top, block.box.left))
    for index, block in enumerate(page.blocks, 1):
        block.id = f"p{page.number}b{index}"
