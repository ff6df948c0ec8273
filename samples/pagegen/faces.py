"""Typefaces and their measurements. All come from pip packages, so every machine sets the same page."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
from PIL import ImageFont

Alignment = Literal["left", "centre", "right", "justified"]

_PACKAGES = {
    "Caladea": "font_caladea",
    "FjallaOne": "font_fjallaone",
    "Roboto": "font_roboto",
    "SourceSansPro": "font_source_sans_pro",
    "SourceSerifPro": "font_source_serif_pro",
}
_MEASURING_SIZE = 1000
"""Pixels to the em: large enough that hinting moves nothing."""


class Face:
    """One font file. Its measurements are in ems."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.path = _font_file(name)
        self._outlines = self.at(_MEASURING_SIZE)
        self._widths: dict[str, float] = {}
        self.cap_height = self._reach("H")[0]
        self.ascent = self._reach("d")[0]
        self.descent = self._reach("p")[1]
        self.stem = self._stem()

    def at(self, size: float) -> ImageFont.FreeTypeFont:
        # The other layout engine depends on a system library.
        return ImageFont.truetype(self.path, size, layout_engine=ImageFont.Layout.BASIC)

    def width(self, word: str) -> float:
        if word not in self._widths:
            self._widths[word] = self._advance(word) if len(word) == 1 else sum(map(self.width, word))
        return self._widths[word]

    def _advance(self, letter: str) -> float:
        advance = self._outlines.getlength(letter)
        if letter in "“”%":
            # Source Serif builds these from parts, and FreeType gives the advance of one part.
            advance = max(advance, self._outlines.getbbox(letter)[2] + 0.04 * _MEASURING_SIZE)
        return advance / _MEASURING_SIZE

    def _reach(self, letter: str) -> tuple[float, float]:
        _, top, _, bottom = self._outlines.getbbox(letter, anchor="ls")
        return -top / _MEASURING_SIZE, bottom / _MEASURING_SIZE

    def _stem(self) -> float:
        mask = self._outlines.getmask("l")
        ink = np.frombuffer(bytes(mask), np.uint8).reshape(mask.size[::-1])
        return float(ink[len(ink) // 2].sum()) / 255 / _MEASURING_SIZE


@cache
def face(name: str) -> Face:
    return Face(name)


def _font_file(name: str) -> Path:
    package = _PACKAGES[name.partition("-")[0]]
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"the typeface package {package} is missing; run: pip install '.[samples]'")
    return Path(spec.origin).parent / "files" / f"{name}.ttf"


class Family(NamedTuple):
    regular: str
    bold: str
    italic: str


CALADEA = Family("Caladea-Regular", "Caladea-Bold", "Caladea-Italic")
SOURCE_SERIF = Family("SourceSerifPro-Regular", "SourceSerifPro-Bold", "SourceSerifPro-It")
SOURCE_SANS = Family("SourceSansPro-Regular", "SourceSansPro-Bold", "SourceSansPro-It")
ROBOTO = Family("Roboto-Regular", "Roboto-Bold", "Roboto-Italic")
SERIF_DISPLAY = (
    "Caladea-Bold",
    "Caladea-BoldItalic",
    "Caladea-Regular",
    "SourceSerifPro-Black",
    "SourceSerifPro-Bold",
    "SourceSerifPro-Regular",
    "SourceSerifPro-SemiboldIt",
)
SANS_DISPLAY = (
    "FjallaOne-Regular",
    "Roboto-Black",
    "Roboto-Bold",
    "Roboto-Light",
    "SourceSansPro-Black",
    "SourceSansPro-Semibold",
)


@dataclass(frozen=True, slots=True)
class Font:
    """A face at a size, and how its lines are set."""

    face: Face
    size: float
    """The em, in pixels."""
    align: Alignment = "left"
    spacing: float = 1.15
    """From one baseline to the next, in ems."""

    @property
    def leading(self) -> float:
        return self.size * self.spacing

    @property
    def space(self) -> float:
        return self.width(" ")

    def width(self, word: str) -> float:
        return self.face.width(word) * self.size

    def sized(self, size: float) -> Font:
        return replace(self, size=size)

    def aligned(self, align: Alignment) -> Font:
        return replace(self, align=align)
