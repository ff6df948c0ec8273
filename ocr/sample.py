"""A few lines of a page, read one way up in one language."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from dia.model import Block, Box, Line
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Run, Scan
from dia.ocr.recognition import read_quickly
from dia.ocr.word_confidence import confidence

BLOCKS = 8
"""The lines come from the middle of this many of the longest blocks."""
GLANCE = 3
"""Of those blocks."""


@dataclass(frozen=True)
class Sample:
    scan: Scan
    blocks: list[Block]
    choice: EngineChoice
    size: int = 8
    """In lines."""
    is_upside_down: bool = False

    @cached_property
    def lines(self) -> list[Line]:
        return self._first_lines + self._read(slice(GLANCE, None))

    @property
    def glance(self) -> float:
        """The confidence in the first few lines, which may show that the rest are not worth reading."""
        return confidence(word for line in self._first_lines for word in line.words)

    @cached_property
    def confidence(self) -> float:
        return confidence(word for line in self.lines for word in line.words)

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    def turned_over(self) -> Sample:
        return replace(self, is_upside_down=not self.is_upside_down)

    def in_language(self, lang: str) -> Sample:
        return replace(self, choice=replace(self.choice, lang=lang))

    def runs(self) -> tuple[Scan, list[Run]]:
        longest = sorted((block for block in self.blocks if block.lines), key=lambda block: -len(block.lines))
        count = self.size // len(longest[:BLOCKS] or [0])
        runs = [
            Run(block.lines[max(0, (len(block.lines) - count) // 2) :][:count], block.reversed)
            for block in longest[:BLOCKS]
        ]
        if not self.is_upside_down:
            return self.scan, runs
        return self.scan.turned_over(), [
            replace(run, lines=[*map(self._mirrored, run.lines)]) for run in runs
        ]

    @cached_property
    def _first_lines(self) -> list[Line]:
        return self._read(slice(GLANCE))

    def _read(self, part: slice) -> list[Line]:
        scan, runs = self.runs()
        return [line for lines in read_quickly(scan, runs[part], self.choice) for line in lines]

    def _mirrored(self, line: Line) -> Line:
        (width, height), (left, top, right, bottom) = self.scan.turn.upright_size, line.box
        return Line(Box(width - right, height - bottom, width - left, height - top), size=line.size)
