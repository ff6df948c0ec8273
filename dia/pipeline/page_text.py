"""Gets a page's blocks and text from whatever has them: a layout file, a PDF's text layer, or pixels.

Each source's libraries load when it is first met, so that a layout file never waits for OpenCV or Tesseract.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from dia.inputs.loading import load_image
from dia.inputs.pixels import PageImage, check_size
from dia.inputs.signatures import PDF, kind_of
from dia.inputs.sources import PageSource
from dia.model import Block, Box, Page
from dia.pipeline.job import PageJob
from dia.pipeline.settings import Settings
from dia.pipeline.sides import in_reading_order, joined_pages

if TYPE_CHECKING:
    from dia.segmentation.segmenter import Segmentation


def existing_text(job: PageJob, settings: Settings, threads: int = 1) -> Page | None:
    """The page as a layout file or a typeset PDF has it, with any gaps read by OCR. None for a scan."""
    if job.given and job.source:
        _read_given_blocks(job.given, job.source, settings, threads)
    if job.given or not job.source or settings.ocr == "always":
        return job.given
    return _typeset(job.source, job.number, settings, threads, with_ocr=True)


def decode_image(source: PageSource, settings: Settings, threads: int = 1) -> PageImage:
    """A PDF's stamps are kept out of the pixels."""
    return load_image(
        source, password=settings.password, limits=settings.limits, threads=threads, without_stamps=True
    )


def segment_image(
    image: PageImage, number: int, settings: Settings, threads: int = 1
) -> dict[Box, Segmentation]:
    """By where each page lies in the image: a spread has two."""
    from dia.segmentation.spread import segment_sides

    return segment_sides(
        image.pixels,
        number,
        method=settings.segment,
        pixel_aspect=image.pixel_aspect,
        limits=settings.limits,
        threads=threads,
    )


def read_image(sides: dict[Box, Segmentation], settings: Settings, threads: int = 1) -> dict[Box, Page]:
    from dia.pipeline.scan import read_side

    engine = settings.engine_choice()
    return in_reading_order({place: read_side(side, engine, threads) for place, side in sides.items()})


def segment_page(source: PageSource, number: int, settings: Settings) -> Page:
    """The chain as far as segmenting. Only the default method uses a PDF's own text."""
    page = _typeset(source, number, settings, 1, with_ocr=False) if settings.segment == "hybrid" else None
    if page:
        return page
    image = decode_image(source, settings)
    sides = {place: side.in_source() for place, side in segment_image(image, number, settings).items()}
    return with_source(joined_pages(in_reading_order(sides)), source, image.stamps)


def read_page(source: PageSource, number: int, settings: Settings) -> Page:
    """The chain as far as reading, which is the page that training learns from."""
    page = existing_text(PageJob(number=number, source=source), settings)
    if page:
        return page
    image = decode_image(source, settings)
    sides = read_image(segment_image(image, number, settings), settings)
    return with_source(joined_pages(sides), source, image.stamps)


def with_source(page: Page, source: PageSource, stamps: Sequence[Block] = ()) -> Page:
    for stamp in stamps:
        stamp.id = f"p{page.number}b{len(page.blocks) + 1}"
        page.blocks.append(stamp)
    return replace(page, image=source.path, frame=source.frame)


def _typeset(
    source: PageSource, number: int, settings: Settings, threads: int, *, with_ocr: bool
) -> Page | None:
    if kind_of(source.path) != PDF:
        return None
    from dia.pipeline.typeset import read_typeset

    page = read_typeset(source, number, settings, settings.engine_choice() if with_ocr else None, threads)
    return page and with_source(page, source)


def _read_given_blocks(page: Page, source: PageSource, settings: Settings, threads: int) -> None:
    from dia.pipeline.scan import read_given_blocks

    # The image is scaled to the size that the layout file states.
    check_size(source.path, (page.width, page.height), settings.limits)
    grey = load_image(source, password=settings.password, limits=settings.limits, threads=threads).pixels
    for line in (line for block in page.blocks for line in block.lines):
        line.text, line.words = "", []
    read_given_blocks(page, grey, engine=settings.engine_choice(), threads=threads)
