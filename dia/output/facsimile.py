"""Draws a page from its text and boxes, to stand in for a scan that is not there."""

from __future__ import annotations

from contextlib import suppress
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from dia.geometry.upright import upright
from dia.model import BlockType, Box, Page

# Fonts of Linux, Windows and macOS that hold many scripts. Pillow's own has little more than English needs.
_FONTS = ("DejaVuSerif.ttf", "times.ttf", "Times New Roman.ttf", "DejaVuSans.ttf", "arial.ttf")
_LONGER_SIDE = 4000
"""Pixels, at the most: a broadsheet's small print can be read."""
_LARGEST_TYPE = 200
"""Pixels. Larger type is stretched."""
_MOST_LETTERS = 2000
"""Of a line that is drawn. More would be a smear."""
_INK, _PAPER = 0, 255


@cache
def font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in _FONTS:
        with suppress(OSError):
            return ImageFont.truetype(name, size)
    return ImageFont.load_default(size)


def facsimile(page: Page) -> Image.Image:
    """The upright page in grey. Each line fills its box, and a picture is an empty frame."""
    page = upright(page)
    scale = min(1.0, _LONGER_SIDE / max(page.width, page.height, 1))
    image = Image.new("L", (max(round(page.width * scale), 1), max(round(page.height * scale), 1)), _PAPER)
    draw = ImageDraw.Draw(image)

    def placed(box: Box) -> Box:
        return box.scaled(scale).clipped(*image.size)

    for rule in page.rules:
        draw.rectangle(placed(rule), outline=_INK)
    for block in page.blocks:
        if block.type is BlockType.GRAPHIC and not block.text:
            draw.rectangle(placed(block.box), outline=_INK)
        for line in block.lines:
            if line.text and (box := placed(line.box)).area:
                image.paste(_INK, box[:2], _lettered(line.text[:_MOST_LETTERS], box))
    return image


def _lettered(text: str, box: Box) -> Image.Image:
    """A mask of the box's size."""
    face = font(max(min(box.height, 4 * box.width // len(text), _LARGEST_TYPE), 4))
    left, top, right, bottom = map(int, face.getbbox(text))
    mask = Image.new("L", (max(right - left, 1), max(bottom - top, 1)))
    ImageDraw.Draw(mask).text((-left, -top), text, 255, face)
    return mask.resize((box.width, box.height), Image.Resampling.BILINEAR)
