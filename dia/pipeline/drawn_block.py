"""Reads a block that a person has drawn on a page."""

from __future__ import annotations

from dataclasses import replace

from dia.inputs.loading import load_image
from dia.inputs.pixels import check_size
from dia.inputs.sources import PageSource
from dia.io.scratch_copies import on_disk
from dia.model import Block, Box, InputError, Line, Page, UsageError
from dia.pipeline.scan import read_given_blocks
from dia.pipeline.settings import Settings


def read_drawn_block(page: Page, box: Box, settings: Settings) -> list[Line]:
    """The lines of text inside `box`. It and they are in source coordinates; the page is left as it is."""
    if page.image is None:
        raise InputError(f"page {page.number} has no image to read; type the text")
    box = box.clipped(page.width, page.height)
    if box.width <= 0 or box.height <= 0:
        raise UsageError(f"the box is not on page {page.number}; draw it again")
    with on_disk(page.image) as path:
        check_size(path, (page.width, page.height), settings.limits)
        image = load_image(PageSource(path, page.frame), password=settings.password, limits=settings.limits)
    drawn = Block("drawn", box)
    alone = replace(page, blocks=[drawn], rules=[], warnings=[])
    read_given_blocks(alone, image.pixels, engine=settings.engine_choice())
    return [line for line in drawn.lines if line.text]
