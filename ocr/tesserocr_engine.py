"""Tesseract in this process, through tesserocr."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np
import tesserocr
from numpy.typing import NDArray

from dia.model import EngineError, Word
from dia.ocr.engine import Mode
from dia.ocr.tsv import lines_of_words

VARIABLES = {"tessedit_do_invert": "0", "debug_file": os.devnull, "user_defined_dpi": "300"}
SURE_SCRIPT = 1.0
"""On Tesseract's scale, at which the best script clearly leads the next."""
_TRIES = 5
"""The script detector looks at up to this many times its `min_characters_to_try`."""


class TesseractLibrary:
    def __init__(self, lang: str, tessdata: Path) -> None:
        try:
            self._api = tesserocr.PyTessBaseAPI(
                path=str(tessdata), lang=lang, oem=tesserocr.OEM.LSTM_ONLY, variables=VARIABLES
            )
        except RuntimeError as error:
            raise EngineError(f"Tesseract cannot load {lang!r} from {tessdata}; install it again") from error
        for missing in set(lang.split("+")) - set(self._api.GetLoadedLanguages()):
            raise EngineError(f"Tesseract cannot load {missing!r} from {tessdata}; install it again")

    def read(self, image: NDArray[np.uint8], mode: Mode) -> list[list[Word]]:
        height, width = image.shape
        self._api.SetPageSegMode(int(mode))
        self._api.SetImageBytes(image.tobytes(), width, height, 1, width)
        self._api.Recognize()
        return lines_of_words(self._api.GetTSVText(0))


def detect_script(image: NDArray[np.uint8], tessdata: Path, characters: int) -> str:
    """Such as "Latin" or "Greek"; empty where Tesseract cannot tell."""
    variables = VARIABLES | {"min_characters_to_try": str(characters // _TRIES)}
    try:
        with tesserocr.PyTessBaseAPI(
            str(tessdata), "osd", tesserocr.PSM.OSD_ONLY, variables=variables
        ) as api:
            api.SetImageBytes(image.tobytes(), image.shape[1], len(image), 1, image.shape[1])
            found = api.DetectOrientationScript()
    except RuntimeError:
        return ""
    return str(found["script_name"]) if found and found["script_conf"] >= SURE_SCRIPT else ""
