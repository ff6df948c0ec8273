"""Makes the upright, reduced image of a page that the viewer shows."""

from __future__ import annotations

from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from statistics import median

from PIL import Image

from dia.formats.paths import may_open
from dia.geometry.upright import Turn
from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource
from dia.io.scratch_copies import on_disk
from dia.model import DiaError, InputError, Limits, Page
from dia.workers.pool import job_count

# Pixels of the embedded image to a text height: at 15, a worn "e" cannot be told from a "c".
LEGIBLE_TEXT = 21
# Pixels of the longer side. The least fills a screen; past the most, phones are slow to draw.
LEAST_SIDE, MOST_SIDE = 2000, 4096
# Print stays crisp at this WebP quality; more goes on the paper's grain. A greater effort saves little.
QUALITY, EFFORT = 40, 2
# Share by which an image's proportions may differ from its page's through rounding alone.
SAME_SHAPE = 0.02


@dataclass(frozen=True, slots=True)
class Scan:
    webp: bytes | None = None
    note: str | None = None
    """What the reader should know about the image, or about its absence."""
    url: str | None = None
    """Where a server has the image, which is then not embedded."""


NO_IMAGE = Scan(note="This page has no image, so it is drawn as boxes.")


def prepare_scan(page: Page, layout: Path | None, password: str | None, limits: Limits) -> Scan:
    """The page's image, or a note on why the page is drawn as boxes."""
    if page.image is None or not (page.width and page.height):
        return NO_IMAGE
    if layout is not None and not may_open(layout, page.image, limits):
        return _without_image(f"{page.image.name} is outside the result's folder; pass --allow-outside-paths")
    try:
        image = _opened(page, password, limits)
    except DiaError as error:
        # The file gets passed on, and should not tell where its maker keeps things.
        return _without_image(str(error).replace(str(page.image), page.image.name))
    webp = _encoded(image, page)
    if abs(image.width * page.height / (image.height * page.width) - 1) > SAME_SHAPE:
        return Scan(webp, "The image has another shape than the page, so boxes may not fit it.")
    return Scan(webp)


def scan_image(page: Page, *, password: str | None = None, limits: Limits) -> bytes:
    """The page as the viewer shows it, in WebP. The caller decides whether its image may be opened."""
    return _encoded(_opened(page, password, limits), page)


def _opened(page: Page, password: str | None, limits: Limits) -> Image.Image:
    if page.image is None or not (page.width and page.height):
        raise InputError(f"page {page.number} has no image")
    with on_disk(page.image) as path:
        source = PageSource(path, page.frame)
        loaded = load_image(source, password=password, limits=limits, colour=True, threads=job_count(None))
    return Image.fromarray(loaded.pixels)


def _encoded(image: Image.Image, page: Page) -> bytes:
    encoded = BytesIO()
    _stood_upright(image, page).save(encoded, "WEBP", quality=QUALITY, method=EFFORT)
    return encoded.getvalue()


def _without_image(cause: str) -> Scan:
    return Scan(note=f"The image was not opened, so this page is drawn as boxes: {cause}")


def _stood_upright(image: Image.Image, page: Page) -> Image.Image:
    scale = min(_legible_scale(page), image.width / page.width)
    size = max(round(page.width * scale), 1), max(round(page.height * page.pixel_aspect * scale), 1)
    reduced = image.resize(size, Image.Resampling.HAMMING)
    return reduced.rotate(page.angle, Image.Resampling.BICUBIC, expand=True, fillcolor="white")


def _legible_scale(page: Page) -> float:
    turn = Turn.of(page)
    side = max(turn.upright_size)
    heights = [turn.box_upright(line.box).height for block in page.blocks for line in block.lines]
    wanted = side * LEGIBLE_TEXT / max(median(heights), 1) if heights else LEAST_SIDE
    return min(max(wanted, LEAST_SIDE), MOST_SIDE) / side
