"""Gives the blocks of a page, from a PDF's own text where there is some and from pixels where not."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from dia.inputs.kinds import PDF, kind_of
from dia.inputs.loading import load_image
from dia.inputs.sources import DEFAULT_LIMITS, PageSource
from dia.model import Limits, Page

if TYPE_CHECKING:
    from dia.inputs.pdf.layer import Layer
    from ocr.engine import EngineChoice


def read_page(
    source: PageSource,
    number: int,
    *,
    engine: EngineChoice,
    method: str = "hybrid",
    ocr: str = "auto",
    password: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    threads: int = 1,
) -> Page:
    """The page's blocks with their text. With `ocr="always"`, a PDF's own text is not used."""
    if ocr != "always" and (layer := _text_layer(source, number, password, limits)):
        from dia.inputs.pdf.filling import fill_in

        page = fill_in(layer, engine, method, limits, threads)
    else:
        from dia.scanning import read_scan

        image = load_image(source, password=password, limits=limits, threads=threads)
        page = read_scan(
            image.pixels,
            number,
            engine=engine,
            method=method,
            pixel_aspect=image.pixel_aspect,
            limits=limits,
            threads=threads,
        )
    return replace(page, image=source.path, frame=source.frame)


def segment_page(
    source: PageSource,
    number: int,
    *,
    method: str = "hybrid",
    password: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Page:
    """The page's blocks, with no OCR. Only the default method uses a PDF's own text."""
    if method == "hybrid" and (layer := _text_layer(source, number, password, limits)):
        from dia.inputs.pdf.filling import fill_in

        page = fill_in(layer, None, method, limits, 1)
    else:
        from dia.scanning import segment_scan

        image = load_image(source, password=password, limits=limits)
        page = segment_scan(
            image.pixels, number, method=method, pixel_aspect=image.pixel_aspect, limits=limits
        )
    return replace(page, image=source.path, frame=source.frame)


def _text_layer(source: PageSource, number: int, password: str | None, limits: Limits) -> Layer | None:
    if kind_of(source.path) != PDF:
        return None
    from dia.inputs.pdf.document import RefusedError, open_page
    from dia.inputs.pdf.layer import read_layer

    try:
        with open_page(source.path, source.frame or 1, password) as page:
            page.check(limits)
            return read_layer(page, number) if page.is_typeset else None
    except RefusedError:
        # Poppler may still give its pixels.
        return None
