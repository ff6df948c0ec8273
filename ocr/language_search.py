"""Finds the model that reads a page best, starting from what the English one makes of it."""

from __future__ import annotations

import importlib.util
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from dia.language.detection import is_plain, language_of, likely_languages, may_show_language
from dia.language.tessdata import installed_file
from dia.model import EngineError
from dia.ocr.cropping import crop_lines
from dia.ocr.sample import Sample

LINES_FOR_WORDS = 24
"""Enough for a language's commonest words to recur."""
FEWEST_WORDS = 12
"""Fewer cannot show that another model reads a page better."""
# In confidence.
BEYOND_DOUBT = 0.85
"""The German model reads Fraktur well enough to pass for right, but not this well."""
READABLE = 0.5
BETTER = 0.05
GUESSES = 2
OTHER_SCRIPTS = ("frk", "ell", "rus")
"""Tried where no Latin model reads well. Each is the likeliest model of its script."""
IN_FRAKTUR = ("deu", "dan", "nor", "swe", "fin", "est", "lav")
"""The languages whose newspapers were long set in it."""
FOR_FRAKTUR, FOR_ANY_SCRIPT = 100, 250
"""The characters that the detector looks at, with which its time goes."""
MODEL_OF_SCRIPT = {
    "Fraktur": "frk", "Greek": "ell", "Cyrillic": "rus", "Arabic": "ara", "Hebrew": "heb", "Han": "chi_sim",
    "Japanese": "jpn", "Korean": "kor", "Hangul": "kor", "Devanagari": "hin", "Bengali": "ben",
    "Tamil": "tam", "Thai": "tha",
}  # fmt: skip
"""By the names that Tesseract's script detector gives."""


def find_language(english: Sample) -> tuple[Sample, str | None]:
    """The sample in the best model that is installed, and the model that the page calls for, if it shows."""
    if language_of(english.text) == english.choice.lang:
        return english, english.choice.lang
    needs_more = may_show_language(english.text) and not is_plain(english.text)
    longer = replace(english, size=LINES_FOR_WORDS) if needs_more else english
    lang = by_words = language_of(longer.text)
    if lang == english.choice.lang or len(longer.text.split()) < FEWEST_WORDS:
        return english, lang
    best = (_tried(english, lang) if lang else None) or english
    for rival in _rivals(english, [] if lang else likely_languages(longer.text)[:GUESSES]):
        if best.confidence >= BEYOND_DOUBT:
            break
        # What could be read at all is the right way up, and in the right alphabet.
        is_hopeless = (by_words or best.confidence >= READABLE) and (
            rival.is_upside_down != best.is_upside_down or rival.choice.lang in OTHER_SCRIPTS[1:]
        )
        if not is_hopeless and _is_better(rival, best):
            best, lang = rival, rival.choice.lang
    if lang == "rus" and (own := language_of(replace(best, size=LINES_FOR_WORDS).text)):
        # Fraktur has one model for all its languages, but Cyrillic has one for each.
        return _tried(best, own) or best, own
    script = (
        _script_of(longer, FOR_FRAKTUR if by_words else FOR_ANY_SCRIPT)
        if _may_be_other_script(best, by_words)
        else None
    )
    # Of the other scripts, those that are installed have had their turn.
    if script and not (script in OTHER_SCRIPTS and installed_file(script, english.choice.tessdata)):
        return _tried(english, script) or best, script
    return best, lang


def scripts_not_tried(sample: Sample) -> list[str]:
    """The missing models that might read print which shows no language. Poor Greek defeats the detector."""
    if sample.confidence >= READABLE or len(sample.text.split()) < FEWEST_WORDS:
        return []
    return [code for code in OTHER_SCRIPTS if not installed_file(code, sample.choice.tessdata)]


def _is_better(rival: Sample, best: Sample) -> bool:
    with suppress(EngineError):
        return rival.glance > best.glance + BETTER / 2 and rival.confidence > best.confidence + BETTER
    return False


def _may_be_other_script(best: Sample, by_words: str | None) -> bool:
    """The detector is slow, so it is asked only what the models and the words have left open."""
    if best.confidence >= BEYOND_DOUBT or best.choice.lang in OTHER_SCRIPTS:
        return False
    may_be_fraktur = by_words in (None, *IN_FRAKTUR) and not installed_file("frk", best.choice.tessdata)
    return may_be_fraktur or (not by_words and best.confidence < READABLE)


def _rivals(english: Sample, guesses: list[str]) -> Iterator[Sample]:
    yield from (english.in_language(lang) for lang in guesses if lang != english.choice.lang)
    for sample in (english, english.turned_over()):
        yield from map(sample.in_language, OTHER_SCRIPTS)


def _tried(sample: Sample, lang: str | None = None) -> Sample | None:
    """The sample, read in its own language or in `lang`; None if that model is not there."""
    sample = sample.in_language(lang) if lang else sample
    # The user did not ask for this model, so a missing or damaged one does not fail the run.
    with suppress(EngineError):
        return sample if sample.lines else None
    return None


def _script_of(sample: Sample, characters: int) -> str | None:
    """The model for the sample's script, if that is not Latin. It takes Tesseract to tell."""
    detector = installed_file("osd", sample.choice.tessdata)
    if not detector or sample.choice.name == "batched" or not importlib.util.find_spec("tesserocr"):
        return None
    from dia.ocr.tesserocr_engine import detect_script

    scan, runs = sample.runs()
    images = [crop_lines(scan, list(run.lines), is_reversed=run.is_reversed).image for run in runs]
    width = max(image.shape[1] for image in images)
    stacked = np.vstack(
        [np.pad(each, ((0, 0), (0, width - each.shape[1])), constant_values=255) for each in images]
    )
    return MODEL_OF_SCRIPT.get(detect_script(stacked, detector.parent, characters))
