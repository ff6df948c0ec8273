"""What an OCR engine does, and how one is chosen."""

from __future__ import annotations

import importlib.util
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from dia.model import EngineError, UsageError, Word
from ocr.languages import find_tessdata

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

ENGINES = ("auto", "tesserocr", "pytesseract")


class Mode(IntEnum):
    """Tesseract's page segmentation modes."""

    BLOCK = 6
    RAW_LINE = 13


class Engine(Protocol):
    def read(self, image: NDArray[np.uint8], mode: Mode) -> list[list[Word]]:
        """The lines of dark type in a grey image, each as its words."""


_idle: dict[EngineChoice, list[Engine]] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class EngineChoice:
    lang: str = "eng"
    tessdata: Path | None = None
    name: str = "auto"

    def check(self) -> None:
        """Raise EngineError unless the engine and every language are there."""
        if self._binding() == "pytesseract":
            from ocr.program import check_program

            check_program()
        find_tessdata(self.lang, self.tessdata)

    @contextmanager
    def borrowed(self) -> Iterator[Engine]:
        """An engine for one thread. Loading a language is slow, so engines are kept for the next page."""
        with _lock:
            spare = _idle.setdefault(self, [])
            engine = spare.pop() if spare else self._start()
        yield engine
        spare.append(engine)

    def _binding(self) -> str:
        if self.name not in ENGINES:
            raise UsageError(f"there is no OCR engine {self.name!r}; use one of {', '.join(ENGINES)}")
        wanted = ENGINES[1:] if self.name == "auto" else (self.name,)
        for binding in wanted:
            if importlib.util.find_spec(binding):
                return binding
        raise EngineError(f"the OCR engine is not installed; run: pip install {wanted[0]}")

    def _start(self) -> Engine:
        # Tesseract's own threads cost more than they save on images as small as a block.
        os.environ.setdefault("OMP_THREAD_LIMIT", "1")
        self.check()
        folder = find_tessdata(self.lang, self.tessdata)
        if self._binding() == "tesserocr":
            from ocr.library import TesseractLibrary

            return TesseractLibrary(self.lang, folder)
        from ocr.program import TesseractProgram

        return TesseractProgram(self.lang, folder)
