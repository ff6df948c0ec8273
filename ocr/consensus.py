"""Reads one line that matters several times, and keeps what the readings agree on."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import prod
from statistics import mean

from dia.model import Box, EngineError, Line, Word
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Run, Scan
from dia.ocr.word_confidence import confidence

BLACK_LETTER = "frk"
VIEWS = ((0.75, 1.0), (0.95, 1.0), (0.85, 1.3))
"""The type's size as a share of the box's height, and how far the type is widened."""
SECOND_OPINION = 0.5
"""The weight of the less certain model. At 1 it would count as independent, which it is not."""

Reading = list[Word]


def read_by_consensus(scan: Scan, box: Box, choice: EngineChoice, *, is_reversed: bool = False) -> Reading:
    """The reading that the others bear out best, each word with the confidence that they give it together.

    One model's views err alike, so they are averaged. Two models do so less, and the second adds its part.
    """
    runs = [Run([Line(box, size=size * box.height)], is_reversed, squeeze) for size, squeeze in VIEWS]
    models = [*_readings(scan, runs, choice)]

    def weighed(word: Word) -> Word:
        least, *others = sorted(1 - mean(_support(word, view) for view in views) for views in models)
        return replace(word, confidence=round(1 - least * prod(others) ** SECOND_OPINION, 2))

    def merit(view: Reading) -> tuple[float, float]:
        """Among readings of the same letters, a model's own confidence chooses the punctuation."""
        sure = sum(len(letters_of(word)) * (weighed(word).confidence or 0) ** 2 for word in view)
        return sure, confidence(view)

    return [*map(weighed, max((view for views in models for view in views), key=merit, default=[]))]


def letters_of(word: Word) -> str:
    """And figures. Accents count, since a model that lacks one leaves it out."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", word.text).lower()))


def share_place(first: Box, second: Box) -> bool:
    return first.overlap_x(second) > min(first.width, second.width) / 2


def _readings(scan: Scan, runs: list[Run], choice: EngineChoice) -> Iterator[list[Reading]]:
    """What the page's model makes of each view, and then the Fraktur one, if the alphabet is Latin."""
    if not (reader := choice.reader()):
        return
    yield (own := reader.read_runs(scan, runs))
    letters = (letter for view in own for word in view for letter in word.text if letter.isalpha())
    is_latin = all(unicodedata.name(letter, "").startswith("LATIN") for letter in letters)
    # The user did not ask for that model, so a missing or damaged one does not fail the run.
    with suppress(EngineError):
        fraktur = replace(choice, lang=BLACK_LETTER)
        if is_latin and not fraktur.is_part_of(choice) and (other := fraktur.reader()):
            yield [
                [replace(word, text=word.text.replace("ſ", "s")) for word in view]
                for view in other.read_runs(scan, runs)
            ]


def _support(word: Word, reading: Reading) -> float:
    same = (each for each in reading if letters_of(each) == letters_of(word))
    return max((each.confidence or 0.0 for each in same if share_place(each.box, word.box)), default=0.0)
