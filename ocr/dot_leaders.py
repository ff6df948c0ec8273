"""Reads the rows of a table again without their dot leaders, which the network takes for letters."""

from __future__ import annotations

from dia.model import Block, Line
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan, type_size
from dia.ocr.display_type import read_retouched
from dia.ocr.retouching import without_leaders

SURE = 0.9
WIDE_WORD = 3
"""Type sizes. A misread leader is an unsure word at least this wide."""
LAST_WORDS = 2
"""One of so many words at the end of a row has a digit."""
MOST_WORDS = 8


def read_without_leaders(scan: Scan, blocks: list[Block], choice: EngineChoice) -> None:
    for block in blocks:
        for index, line in enumerate(block.lines):
            if _may_have_leader(line) and (
                row := without_leaders(scan, line.box, type_size([line]), block.reversed)
            ):
                again = read_retouched(row, line, choice)
                block.lines[index] = again if again.words else line


def _may_have_leader(line: Line) -> bool:
    if len(line.words) > MOST_WORDS or not any(
        c.isdigit() for word in line.words[-LAST_WORDS:] for c in word.text
    ):
        return False
    wide = WIDE_WORD * type_size([line])
    return any(word.box.width > wide and (word.confidence or 0) < SURE for word in line.words)
