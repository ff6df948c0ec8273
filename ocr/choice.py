"""Chooses what reads a page, and keeps it for the next. Only the libraries that are used are loaded."""

from __future__ import annotations

import atexit
import importlib.util
import os
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from dia.language.tessdata import SUFFIX, language_file
from dia.language.traineddata import Part, Traineddata
from dia.language.word_list import WordList, word_list
from dia.model import EngineError, UsageError
from dia.ocr.engine import Engine

if TYPE_CHECKING:
    from dia.ocr.batched import BatchedReader

ENGINES = ("auto", "batched", "tesserocr", "pytesseract")
_BINDINGS = ("tesserocr", "pytesseract")

_idle: dict[tuple[str, tuple[Path, ...]], list[Engine]] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class EngineChoice:
    lang: str = "eng"
    tessdata: Path | None = None
    name: str = "auto"
    detect: bool = False
    """Whether a page that proves to be in another language is read in that one."""

    def check(self) -> None:
        """Raise EngineError unless the engine and every language are there."""
        if self.name not in ENGINES:
            raise UsageError(f"there is no OCR engine {self.name!r}; use one of {', '.join(ENGINES)}")
        if self.name in _BINDINGS:
            _prepare_binding(self.name)
        for file in map(Traineddata, self._files):
            if Part.NETWORK not in file.parts:
                raise file.damaged()

    def reader(self) -> BatchedReader | None:
        """None if Tesseract was asked for, or a model is one that only Tesseract can run."""
        if self.name in _BINDINGS:
            return None
        from dia.ocr.batched import load_reader

        return load_reader(self._files)

    def is_part_of(self, other: EngineChoice) -> bool:
        """Whether `other` reads with all of these models, by whatever names."""
        return {*self._files} <= {*other._files}

    def word_lists(self) -> list[WordList]:
        return [*map(word_list, self._files)]

    def import_engine(self) -> None:
        """Before threads borrow one: tesserocr sets a signal handler, which only the main thread may."""
        if self.name in ("auto", "tesserocr") and importlib.util.find_spec("tesserocr"):
            _prepare_binding("tesserocr")
            importlib.import_module("dia.ocr.tesserocr_engine")

    @contextmanager
    def borrowed(self) -> Iterator[Engine]:
        """An engine for images of whole blocks, for one thread: Tesseract, or else the batched reader."""
        reader = self.reader()
        if reader and (self.name == "batched" or not importlib.util.find_spec("tesserocr")):
            yield reader
            return
        key = self._binding(), self._files
        with _lock:
            spare = _idle.setdefault(key, [])
            engine = spare.pop() if spare else self._start(*key)
        yield engine
        spare.append(engine)

    @cached_property
    def _files(self) -> tuple[Path, ...]:
        return tuple(language_file(code, self.tessdata) for code in self.lang.split("+"))

    def _binding(self) -> str:
        if self.name in _BINDINGS:
            return self.name
        return "tesserocr" if importlib.util.find_spec("tesserocr") else "pytesseract"

    def _start(self, binding: str, files: tuple[Path, ...]) -> Engine:
        from dia.ocr.network import check_network

        _prepare_binding(binding)
        # Tesseract passes over a damaged language in silence, if another one loads.
        for file in files:
            check_network(Traineddata(file))
        lang = "+".join(file.name.removesuffix(SUFFIX) for file in files)
        if binding == "tesserocr":
            from dia.ocr.tesserocr_engine import TesseractLibrary

            return TesseractLibrary(lang, _one_folder(files))
        from dia.ocr.pytesseract_engine import TesseractProgram

        return TesseractProgram(lang, _one_folder(files))


def _prepare_binding(binding: str) -> None:
    if not importlib.util.find_spec(binding):
        raise EngineError(f"the OCR engine is not installed; run: pip install {binding}")
    # Tesseract's own threads cost more than they save on images as small as a block.
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    if binding == "pytesseract":
        from dia.ocr.pytesseract_engine import check_program

        check_program()


@cache
def _one_folder(files: tuple[Path, ...]) -> Path:
    """Tesseract reads from one folder only, but pip and the system put languages in different ones."""
    if len({file.parent for file in files}) == 1:
        return files[0].parent
    folder = Path(tempfile.mkdtemp(prefix="dia-tessdata-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for file in set(files):
        try:
            (folder / file.name).symlink_to(file.resolve())
        except OSError:
            shutil.copyfile(file, folder / file.name)
    return folder
