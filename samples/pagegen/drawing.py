"""Draws a sheet as a clean grey image."""

from __future__ import annotations

from functools import lru_cache

from PIL import Image, ImageDraw, ImageFont

from pagegen.artwork import paint
from pagegen.faces import Face
from pagegen.sheet import BLACK, WHITE, Sheet
from pagegen.typesetting import Run

PHASES = 3
"""Letters are drawn this many times too large and shrunk, so that they can start between pixels."""


def draw(sheet: Sheet) -> Image.Image:
    image = Image.new("L", (sheet.page.width, sheet.page.height), WHITE)
    for box, grey in sheet.panels:
        image.paste(grey, box)
    for box, scene, seed in sheet.pictures:
        image.paste(paint(scene, box.width, box.height, seed), box)
    for rule in sheet.page.rules:
        image.paste(BLACK, rule)
    for run, grey in sheet.runs:
        _draw_run(image, run, grey)
    return image


def _draw_run(image: Image.Image, run: Run, grey: int) -> None:
    # Letter by letter, as they were measured: the truth's boxes then hold on any FreeType.
    for x, word in run.placed_words():
        for letter in word:
            pixel, phase = divmod(round(x * PHASES), PHASES)
            mask, left, top = _glyph(run.font.face, run.font.size, letter, phase)
            image.paste(grey, (pixel + left, round(run.baseline) + top), mask)
            x += run.font.width(letter)


@lru_cache(maxsize=4096)
def _glyph(face: Face, size: float, letter: str, phase: int) -> tuple[Image.Image, int, int]:
    """A letter's ink, and where that starts from the letter's origin."""
    font = _outlines(face, size * PHASES)
    left, top, right, bottom = (int(side // PHASES) for side in font.getbbox(letter, anchor="ls"))
    large = Image.new("L", ((right - left + 2) * PHASES, (bottom - top + 1) * PHASES))
    ImageDraw.Draw(large).text((phase - left * PHASES, -top * PHASES), letter, WHITE, font, anchor="ls")
    return large.reduce(PHASES), left, top


@lru_cache(maxsize=16)
def _outlines(face: Face, size: float) -> ImageFont.FreeTypeFont:
    return face.at(size)
