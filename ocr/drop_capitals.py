"""Reads a line that starts with a drop capital."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np

from dia.model import Box, Line, Word
from ocr.cutting import PADDING, READING_SIZE, Scan, cut_lines
from ocr.engine import Engine, Mode

GAPS = (2, READING_SIZE // 2)
"""The capital either starts the first word or is a word itself, as "A" is. The surer reading wins."""


def read_with_capital(engine: Engine, scan: Scan, rest: Line, capital: Box) -> list[Word]:
    """Shrinks the capital and sets it on the line, so that Tesseract sees an ordinary word."""
    cutting = cut_lines(scan, [rest])
    letter = cut_lines(scan, [Line(capital, size=capital.height)]).image
    inked = np.flatnonzero((letter < 128).any(axis=0)), np.flatnonzero((cutting.image < 128).any(axis=0))
    if not (len(inked[0]) and len(inked[1])):
        return []
    height = cutting.image.shape[0]
    letter = letter[:height, : inked[0][-1] + 1]
    letter = cv2.copyMakeBorder(letter, 0, height - len(letter), 0, 0, cv2.BORDER_CONSTANT, value=(255,))
    readings = []
    for gap in GAPS:
        image = np.hstack([letter, np.full((height, gap), 255, np.uint8), cutting.image[:, inked[1][0] :]])
        shift = int(inked[1][0]) - letter.shape[1] - gap
        words = [
            word for line in engine.read(image[PADDING // 2 : -PADDING // 2], Mode.RAW_LINE) for word in line
        ]
        readings.append([replace(word, box=_moved(word.box, shift)) for word in words])
    best = max(readings, key=_sureness)
    for word in best:
        word.box = cutting.on_page(word.box)
    if best:
        best[0].box = best[0].box._replace(left=capital.left)
    return best


def _moved(box: Box, shift: int) -> Box:
    return Box(box.left + shift, box.top + PADDING // 2, box.right + shift, box.bottom + PADDING // 2)


def _sureness(words: list[Word]) -> float:
    if not words:
        return 0.0
    # Few capitals are words by themselves.
    is_odd = len(words[0].text) == 1 and words[0].text not in "AEIOUYÀÈÉΗΟ"
    return min(word.confidence or 0 for word in words[:2]) - 0.3 * is_odd
