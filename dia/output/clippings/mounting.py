"""Mounts a clipping's strips on a sheet, with its source at the foot."""

from __future__ import annotations

import textwrap

from PIL import Image, ImageDraw

from dia.output.clippings.paste_up import Placed
from dia.output.facsimile import font

# Line heights: the clipping's margin, and the type of its source line.
_MARGIN, _SOURCE_TYPE = 1.0, 0.7
SMALLEST_TYPE = 12
"""Pixels."""


def mounted(placed: list[Placed], source: str, paper: tuple[int, ...], line: float) -> Image.Image:
    """`paper` is the colour of the strips' own paper, and `line` the height of their lines."""
    margin, size = round(_MARGIN * line), max(round(_SOURCE_TYPE * line), SMALLEST_TYPE)
    face = font(size)
    width = max([14 * size, *(left + image.width for image, left, _ in placed)])
    height = max([0, *(top + image.height for image, _, top in placed)]) + 2 * margin
    rows = textwrap.wrap(source, max(int(len(source) * width / max(face.getlength(source), 1)), 1))
    pitch = round(1.3 * size)
    is_colour = any(image.mode == "RGB" for image, _, _ in placed)
    sheet = Image.new("RGB", (width + 2 * margin, height + len(rows) * pitch + size), "white")
    sheet.paste(paper * (3 // len(paper)), (0, 0, sheet.width, height))
    for image, left, top in placed:
        sheet.paste(image, (margin + left, margin + top))
    for index, row in enumerate(rows):
        ImageDraw.Draw(sheet).text((margin, height + size // 2 + index * pitch), row, "#444", face)
    return sheet if is_colour else sheet.convert("L")
