"""Draws a page's blocks, rules and articles over its image."""

from __future__ import annotations

import colorsys
from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from dia.model import Advert, Article, Block, BlockType, Box, Page, Role

LONGEST_SIDE = 2000
Colour = tuple[int, int, int]
RULE: Colour = (220, 0, 0)
TEXT: Colour = (0, 90, 220)
GRAPHIC: Colour = (0, 150, 60)
ADVERT: Colour = (140, 90, 20)
OUTSIDE: Colour = (110, 110, 110)


def draw_overlay(
    grey: NDArray[np.uint8] | None,
    page: Page,
    articles: Iterable[Article] = (),
    adverts: Iterable[Advert] = (),
) -> Image.Image:
    """Each article gets a colour and a path through its blocks, and each advert a frame with its id.

    Without an image, the page is white.
    """
    scale = min(1.0, LONGEST_SIDE / max(page.width, page.height, 1))
    size = max(1, round(page.width * scale)), max(1, round(page.height * scale))
    ground = Image.new("L", size, 255) if grey is None else Image.fromarray(grey).resize(size, reducing_gap=2)
    image = ground.convert("RGB")
    draw = ImageDraw.Draw(image, "RGBA")
    blocks = {block.id: block for block in page.blocks}
    chains = [[blocks[name] for name in article.blocks if name in blocks] for article in articles]
    colours = {block.id: _distinct(index) for index, chain in enumerate(chains) for block in chain}
    items = {advert.id: [blocks[name] for name in advert.blocks if name in blocks] for advert in adverts}
    advertised = {block.id for own in items.values() for block in own}
    for block in page.blocks:
        plain = OUTSIDE if chains else GRAPHIC if block.type is BlockType.GRAPHIC else TEXT
        if block.id not in advertised:
            _draw_block(draw, block, colours.get(block.id, plain), scale)
    for rule in page.rules:
        draw.rectangle(rule.scaled(scale), outline=RULE)
    for name, own in items.items():
        if own:
            _draw_advert(draw, name, own, scale)
    for chain in chains:
        for step in pairwise(chain):
            draw.line([block.box.scaled(scale).centre for block in step], colours[step[0].id], width=3)
    return image


def _distinct(index: int) -> Colour:
    """Steps of the golden ratio keep neighbouring hues far apart."""
    red, green, blue = colorsys.hsv_to_rgb(index * 0.618 % 1, 0.95, 0.85)
    return round(255 * red), round(255 * green), round(255 * blue)


def _draw_block(draw: ImageDraw.ImageDraw, block: Block, colour: Colour, scale: float) -> None:
    box = block.box.scaled(scale)
    for area in [line.box.scaled(scale) for line in block.lines] or [box]:
        draw.rectangle(area, fill=(*colour, 55))
    draw.rectangle(box, outline=colour, width=4 if block.type is BlockType.TITLE else 2)
    if block.role not in (None, Role.BODY):
        _draw_label(draw, box, str(block.role))


def _draw_advert(draw: ImageDraw.ImageDraw, name: str, blocks: list[Block], scale: float) -> None:
    frame = Box.around(block.box for block in blocks).scaled(scale)
    for block in blocks:
        draw.rectangle(block.box.scaled(scale), fill=(*ADVERT, 45))
    draw.rectangle(frame, outline=ADVERT, width=4)
    _draw_label(draw, frame, f"advert {name}")


def _draw_label(draw: ImageDraw.ImageDraw, box: Box, text: str) -> None:
    font = ImageFont.load_default(16)
    draw.text(box[:2], text, (0, 0, 0), font, stroke_width=2, stroke_fill=(255, 255, 255))
