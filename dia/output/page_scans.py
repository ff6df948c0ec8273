"""Opens the pages' images for the formats that show them, and makes them fit to publish."""

from __future__ import annotations

import logging
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from statistics import median

import numpy as np
from PIL import Image

from dia.formats.paths import may_open
from dia.geometry.upright import Turn, upright
from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource
from dia.io.scratch_copies import on_disk
from dia.model import Box, InputError, Limits, Page
from dia.output.facsimile import facsimile

log = logging.getLogger("dia")

LEGIBLE_LINE = 24
"""Pixels to a line's height: newspaper type at about 200 dpi. More goes on the paper's grain."""
_LEAST_SIDE = 2400
"""Pixels of the longer side, under which no page is reduced, however large its type."""
MOST_JPEG_SIDE = 65_500
# Levels by which the channels of a grey scan differ through compression alone, and the share of pixels
# that may differ by more.
_GREY_SPREAD, _STRAY_COLOUR = 12, 0.0005


@dataclass(frozen=True, slots=True)
class Scan:
    """An image, and the page with its boxes as they lie on it. The image may be of another resolution."""

    page: Page
    image: Image.Image
    is_drawn: bool = False
    """It is a facsimile, for want of the real one."""

    @property
    def resolution(self) -> float:
        """The image's pixels to one of the page's."""
        return min(self.image.width / self.page.width, self.image.height / self.page.height)

    def upright_part(self, box: Box, scale: float, ground: tuple[int, ...]) -> Image.Image:
        """What a box of the upright page shows, with `scale` pixels for each of the page's."""
        turn = Turn.of(self.page)
        across, down = self.image.width / self.page.width, self.image.height / self.page.height
        # Sampling skips pixels where it reduces, so it is done at the image's own resolution.
        step = 1 / max(self.resolution, scale)
        (x, y), right, below = (
            turn.point_in_source(box.left + dx, box.top + dy) for dx, dy in ((0, 0), (step, 0), (0, step))
        )
        matrix = [across * each for each in (right[0] - x, below[0] - x, x)]
        matrix += [down * each for each in (right[1] - y, below[1] - y, y)]
        part = self.image.transform(
            size_of(box, 1 / step), Image.Transform.AFFINE, matrix, Image.Resampling.BICUBIC, fillcolor=ground
        )
        return part.resize(size_of(box, scale), Image.Resampling.LANCZOS)

    def reduced(self) -> Image.Image:
        """The image with no more pixels than reading needs."""
        scale = legible_scale(self.page) / self.resolution
        scale = min(scale, MOST_JPEG_SIDE / max(self.image.size))
        size = size_of(Box(0, 0, *self.image.size), scale)
        return self.image.resize(size, Image.Resampling.LANCZOS, reducing_gap=2) if scale < 1 else self.image


class Scans:
    """Opens the images of one issue. `layout` is the file that names them, if one does."""

    def __init__(self, layout: Path | None, password: str | None, limits: Limits) -> None:
        self.password, self.limits = password, limits
        self._layout = layout
        self._troubles: list[str] = []

    def allowed_image(self, page: Page) -> Path | None:
        is_allowed = page.image and (not self._layout or may_open(self._layout, page.image, self.limits))
        return page.image if is_allowed else None

    def open(self, page: Page) -> Scan:
        """The page's scan, or else its facsimile. The page must have a size."""
        if path := self.allowed_image(page):
            try:
                with on_disk(path) as real:
                    source = PageSource(real, page.frame)
                    loaded = load_image(source, password=self.password, limits=self.limits, colour=True)
                return Scan(page, _grey_if_it_can_be(Image.fromarray(loaded.pixels)))
            except InputError as error:
                trouble = str(error)
        elif page.image:
            trouble = f"{page.image} is outside the result's folder; pass --allow-outside-paths"
        else:
            trouble = "it names no image"
        self._troubles.append(f"page {page.number} is drawn from its text, without its scan: {trouble}")
        return Scan(upright(page), facsimile(page), is_drawn=True)

    def warn(self) -> None:
        """Say once what could not be opened."""
        if self._troubles:
            more = len(self._troubles) - 1
            log.warning("%s%s", self._troubles[0], f" ({more} more like it)" if more else "")


def line_height(page: Page) -> float | None:
    """Of the page's usual type, in its pixels."""
    turn = Turn.of(page)
    heights = [turn.box_upright(line.box).height for block in page.blocks for line in block.lines]
    return max(median(heights), 1) if heights else None


def legible_scale(page: Page) -> float:
    height = line_height(page)
    return min(1.0, max(LEGIBLE_LINE / height if height else 1, _LEAST_SIDE / max(page.width, page.height)))


def size_of(box: Box, scale: float) -> tuple[int, int]:
    return max(round(box.width * scale), 1), max(round(box.height * scale), 1)


def as_jpeg(image: Image.Image, quality: int) -> bytes:
    encoded = BytesIO()
    image.save(encoded, "JPEG", quality=quality, optimize=True)
    return encoded.getvalue()


def _grey_if_it_can_be(image: Image.Image) -> Image.Image:
    sample = np.asarray(image.resize((256, 256), Image.Resampling.NEAREST))
    is_grey = np.mean(np.ptp(sample, axis=2) > _GREY_SPREAD) <= _STRAY_COLOUR
    return image.convert("L") if is_grey else image
