"""Keeps the glyphs that a reader can see.

Text can be hidden by its colour, a clipping path, a layer or whatever is painted over it. One test
finds them all: the page looks the same without it.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dia.inputs.pdf.glyphs import Glyph, Run
from dia.inputs.pdf.objects import TEXT, Rect
from dia.inputs.pdf.page import PdfPage
from dia.inputs.pixels import Pixels

# A third of 300 dpi still shows a full stop in the smallest print.
ZOOM = 1 / 3
FAINTEST = 4
"""Grey levels. A smaller difference cannot be seen."""
# A shadow or a second strike lies this close to its letter, in ems; the next "l" of a word does not.
_DOUBLE_OFFSET = 0.12


@dataclass(frozen=True)
class Backdrop:
    """The page without its text, reduced."""

    pixels: Pixels
    scale: float
    """Pixels to the point."""

    def window(self, rect: Rect) -> tuple[slice, slice]:
        left, top, right, bottom = (max(0, int(side * self.scale)) for side in rect)
        return slice(top, bottom + 1), slice(left, right + 1)


def render_without_text(page: PdfPage) -> Backdrop:
    """Switches the page's text off, for every later rendering too."""
    page.show_text(False)
    return Backdrop(page.render(zoom=ZOOM), page.scale * ZOOM)


def visible_glyphs(page: PdfPage, glyphs: list[Glyph], backdrop: Backdrop) -> list[Glyph]:
    """The glyphs that show, each once, and marked where they are lighter than their ground."""
    glyphs = [glyph for glyph in glyphs if glyph.run.clip.holds(*glyph.ink.centre)]
    runs = list(dict.fromkeys(glyph.run for glyph in glyphs))
    # Buried text is drawn apart, or the text on top of what buries it would be taken for its ink.
    buried = _maybe_buried(page, runs)
    change = _change(page, [run for run in runs if run not in buried], backdrop)
    buried_change = _change(page, list(buried), backdrop) if buried else change
    shown = []
    for glyph in glyphs:
        patch = (buried_change if glyph.run in buried else change)[backdrop.window(glyph.ink)]
        lighter, darker = (int(patch.max()), -int(patch.min())) if patch.size else (0, 0)
        if max(lighter, darker) >= FAINTEST and glyph.ink.area > 0:
            glyph.reversed = lighter > darker
            shown.append(glyph)
    return _without_doubles(shown)


def _change(page: PdfPage, runs: list[Run], backdrop: Backdrop) -> NDArray[np.int16]:
    """How much lighter the runs make each pixel of the backdrop."""
    for run in runs:
        run.item.switch(True)
    pixels = page.render(zoom=ZOOM)
    page.show_text(False)
    return np.subtract(pixels, backdrop.pixels, dtype=np.int16)


def _maybe_buried(page: PdfPage, runs: list[Run]) -> set[Run]:
    """The runs over whose middle a path or an image is painted later."""
    covers = np.array([(n, *item.bounds) for n, item in enumerate(page.objects) if item.kind != TEXT])
    if not len(covers):
        return set()
    order, left, top, right, bottom = covers.T
    buried = set()
    for run in runs:
        x, y = run.item.bounds.centre
        if ((order > run.order) & (left < x) & (x < right) & (top < y) & (y < bottom)).any():
            buried.add(run)
    return buried


def _without_doubles(glyphs: list[Glyph]) -> list[Glyph]:
    """Outlines, shadows and false bold paint a letter twice. The copy on top is kept."""
    seen: dict[tuple[str, int, int], list[Glyph]] = defaultdict(list)
    kept = []
    for glyph in reversed(glyphs):
        size = glyph.run.size
        row, scale = int(glyph.baseline / size), round(size)
        reach = min(_DOUBLE_OFFSET * size, (glyph.end - glyph.start) / 2)
        if not any(
            abs(other.start - glyph.start) < reach
            and abs(other.baseline - glyph.baseline) < _DOUBLE_OFFSET * size
            for near in (row - 1, row, row + 1)
            for other in seen.get((glyph.text, scale, near), ())
        ):
            seen[glyph.text, scale, row].append(glyph)
            kept.append(glyph)
    return kept[::-1]
