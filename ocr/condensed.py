"""Says how much wider to make a line of condensed type, of which a network drops letters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from dia.model import Line, Word
from dia.ocr.cropping import type_size

FEWEST_CHARACTERS = 5
"""With a space for each word. Fewer do not show how wide the type is."""
MOST_WIDENING = 2.2


class Tolerance(NamedTuple):
    """What an engine can read. Widths are those of a character, in type sizes."""

    narrowest: float
    best: float
    sure: float
    """A line whose every word has this confidence has lost nothing."""


OF_READER = Tolerance(0.44, 0.58, 0.97)
OF_TESSERACT = Tolerance(0.58, 0.7, 0.85)
"""It scales a line for itself, and is seldom as confident."""


def widening(line: Line, words: Sequence[Word], tolerance: Tolerance, squeeze: float = 1) -> float | None:
    """The factor at which to read the line again, if `words`, read at `squeeze`, call for that."""
    characters = sum(len(word.text) + 1 for word in words)
    if characters < FEWEST_CHARACTERS or all((word.confidence or 0) >= tolerance.sure for word in words):
        return None
    width = max(line.box.width, 1) / type_size([line]) / characters
    return min(tolerance.best / width, MOST_WIDENING) if width * squeeze < tolerance.narrowest else None
