"""Arranges an article's strips of print: the heading across the top, and the text in even columns."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from PIL import Image

from dia.output.clippings.pieces import WIDE

_SHAPE = 1.6
"""Height over width, past which the text takes another column."""
_SHORTEST_COLUMN = 9
"""Lines. A wide heading does not spread the text thinner than this."""
_MOST_SPREAD = 5
"""Columns. Nor does it spread the text wider than this."""
_LONGEST_SINGLE = 36
"""Lines that fit on a screen, and so stay in one column."""
_MOST_REDUCED = 0.5
"""A headline or picture is shrunk to the width of the text, but by no more than this."""
_GUTTER, _GAP = 0.8, 0.4
"""Line heights between columns, and between strips."""


@dataclass(frozen=True, slots=True)
class Strip:
    image: Image.Image
    breaks: Sequence[int] = ()
    """The rows at which it may be cut."""
    is_heading: bool = False
    is_illustration: bool = False
    is_text: bool = False
    """Running text, which is never shrunk."""


Placed = tuple[Image.Image, int, int]
"""An image, and where its top left corner goes."""


def paste_up(strips: Sequence[Strip], column: int, line: float) -> list[Placed]:
    """`column` is the width of the text's columns, and `line` the height of its lines."""
    gutter, gap = round(_GUTTER * line), round(_GAP * line)

    def spans(strip: Strip) -> bool:
        return strip.is_heading or strip.image.width > WIDE * column + gutter

    # A wide picture would break the columns in two, so it goes above them.
    strips = sorted(strips, key=lambda s: (not s.is_heading, not (s.is_illustration and spans(s))))
    narrow = [strip.image for strip in strips if not spans(strip)]
    pitch = max((image.width for image in narrow), default=0) + gutter
    widest = max((strip.image.width for strip in strips if spans(strip)), default=0)
    count = _column_count(sum(image.height for image in narrow), pitch, widest, line)
    texts = (strip.image.width for strip in strips if strip.is_text)
    width = max(count * pitch - gutter, *texts, round(widest * (_MOST_REDUCED if narrow else 1)))
    placed: list[Placed] = []
    top = 0
    for is_spanning, group in groupby(strips, spans):
        if is_spanning:
            section = [[_fitted(strip.image, width) for strip in group]]
        else:
            section = _balanced(list(group), count, line, gap)
        room = width if is_spanning else pitch - gutter
        left = 0 if is_spanning else (width - count * pitch + gutter) // 2
        for index, images in enumerate(section):
            placed += _stacked(images, left + index * pitch, top, room, gap)
        top = max(y + image.height for image, _, y in placed) + gap
    return placed


def _column_count(length: int, pitch: int, widest: int, line: float) -> int:
    for_shape = math.ceil(math.sqrt(length / (_SHAPE * pitch))) if length > _LONGEST_SINGLE * line else 1
    for_heading = min(round(widest / max(pitch, 1)), int(length / (_SHORTEST_COLUMN * line)), _MOST_SPREAD)
    return max(for_shape, for_heading, 1)


def _fitted(image: Image.Image, width: int) -> Image.Image:
    if image.width <= width:
        return image
    return image.resize((width, max(image.height * width // image.width, 1)), Image.Resampling.LANCZOS)


def _stacked(images: Sequence[Image.Image], left: int, top: int, room: int, gap: int) -> Iterator[Placed]:
    for image in images:
        yield image, left + (room - image.width) // 2, top
        top += image.height + gap


def _balanced(strips: list[Strip], count: int, line: float, gap: int) -> list[list[Image.Image]]:
    """The lowest columns that hold it all."""
    height = max(sum(strip.image.height for strip in strips) / count, _SHORTEST_COLUMN * line / 2)
    while len(columns := _filled(strips, height, gap)) > count:
        height += line / 2
    return [[image.crop((0, top, image.width, end)) for image, top, end in column] for column in columns]


def _filled(strips: list[Strip], height: float, gap: int) -> list[list[tuple[Image.Image, int, int]]]:
    """Each column's stretches of the strips. What cannot be cut may overrun a column of its own."""
    columns: list[list[tuple[Image.Image, int, int]]] = [[]]
    used = 0
    for strip in strips:
        top = 0
        while top < strip.image.height:
            ends = [end for end in (*strip.breaks, strip.image.height) if end > top]
            fitting = [end for end in ends if used + end - top <= height] or ([] if used else ends[:1])
            if fitting:
                columns[-1].append((strip.image, top, fitting[-1]))
                top, used = fitting[-1], used + fitting[-1] - top + gap
            if top < strip.image.height:
                columns.append([])
                used = 0
    return columns
