"""Reads a few lines first: which way up is the page, in what language, and how wide is its type?"""

from __future__ import annotations

from dataclasses import dataclass

from dia.language.detection import is_plain
from dia.language.tessdata import package_of
from dia.model import Block
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan, type_size
from dia.ocr.language_search import find_language, scripts_not_tried
from dia.ocr.sample import Sample

# In confidence.
READS_WELL = 0.7
CLEARLY_BETTER = 0.15
# Time goes with a line's length, so wide type is narrowed; and tight type is widened. Each pair is the width
# to aim at for a character, in type sizes, and the most that type is narrowed.
STOCK_WIDTH = (0.56, 0.92)
"""Tesseract's own weights take a narrowed full stop for a comma."""
TUNED_WIDTH = (0.5, 0.78)
MOST_STRETCH = 1.15
SCRIPT_NAMES = {"frk": "black letter", "ell": "Greek", "rus": "Cyrillic"}


@dataclass(frozen=True)
class Trial:
    is_upside_down: bool
    squeeze: float
    choice: EngineChoice
    """What should read the page."""
    lang: str | None = None
    """The page's language, where that was to be found and the print showed it."""
    warning: str | None = None


def try_reading(scan: Scan, blocks: list[Block], choice: EngineChoice) -> Trial:
    sample, lang, warning = Sample(scan, blocks, choice), None, None
    # Print that is upside down shows no language.
    if sample.confidence < READS_WELL and not is_plain(sample.text):
        turned = sample.turned_over()
        is_promising = turned.glance > sample.glance + CLEARLY_BETTER / 3
        if is_promising and turned.confidence > sample.confidence + CLEARLY_BETTER:
            sample = turned
    if choice.detect:
        sample, lang = find_language(sample)
    if lang and lang != sample.choice.lang:
        warning = (
            f"the text looks like {lang!r}, which is not installed, so it was read as "
            f"{sample.choice.lang!r}; for better text, run: apt install {package_of(lang)}"
        )
    elif choice.detect and not lang and (codes := scripts_not_tried(sample)):
        cures = ", ".join(f"{package_of(code)} for {SCRIPT_NAMES[code]}" for code in codes)
        warning = (
            f"the text reads poorly as {sample.choice.lang!r}, so the language may be wrong; "
            f"name it with --lang, or apt install {cures}"
        )
    return Trial(sample.is_upside_down, _squeeze(sample), sample.choice, lang, warning)


def _squeeze(sample: Sample) -> float:
    """Tesseract scales each line for itself, and reads narrowed type worse."""
    if sample.confidence < READS_WELL or not (reader := sample.choice.reader()):
        return 1.0
    lines = [line for line in sample.lines if line.words]
    length = sum(word.box.width / type_size([line]) for line in lines for word in line.words)
    character = length / sum(len(word.text) for line in lines for word in line.words)
    width, least = TUNED_WIDTH if reader.is_tuned else STOCK_WIDTH
    return min(max(width / max(character, 0.1), least), MOST_STRETCH)
