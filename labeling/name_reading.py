"""A phrase that may be a paper's name, as OCR read it."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property

from dia.language.folding import folded_words
from dia.language.nameplate_words import is_worded_as_title, nameplate_words, names_month_or_weekday
from dia.language.printed_dates import printed_words
from dia.model import Line

# OCR's confidence in what it makes of an ornament stays under this.
_DOUBTFUL = 0.5
_LEAST_LETTERS = 3

_EDGES = re.compile(r"^[\W_]+|[\W_]+$")
_WELL_FORMED = re.compile(r"(?![Ll] )[^\W\d_]+(?:(?:['’-]|\.? | [&-] )[^\W\d_]+)*")
_ELIDED = re.compile(r"^(?:\S['’]|[Ll]$|[Ll](?=[A-ZÀ-Ü][a-zà-ü]))")
_ENDS_PHRASE = re.compile(r"[,.:;|—–]$|^\W+$")


@dataclass(frozen=True)
class Reading:
    words: tuple[tuple[str, float | None], ...]
    """As printed, each with OCR's confidence."""

    @cached_property
    def text(self) -> str:
        return _EDGES.sub("", unicodedata.normalize("NFKC", " ".join(text for text, _ in self.words)))

    @cached_property
    def parts(self) -> list[str]:
        return folded_words(self.text)

    @cached_property
    def letters(self) -> str:
        return "".join(self.parts)

    @property
    def confidence(self) -> float | None:
        known = (value for text, value in self.words if value is not None and folded_words(text))
        return min(known, default=None)

    @property
    def is_name(self) -> bool:
        return len(self.letters) >= _LEAST_LETTERS and bool(_WELL_FORMED.fullmatch(self.text))

    @property
    def has_article(self) -> bool:
        return not nameplate_words().articles.isdisjoint(self.parts[:1])

    @property
    def is_titled(self) -> bool:
        """Whether it is worded as a paper's name. A paper in two languages has two, with a dash between."""
        return any(is_worded_as_title(folded_words(title)) for title in self.text.split(" - "))

    def reaches(self, least: float) -> bool:
        return self.confidence is None or self.confidence >= least


def without_ornaments(words: list[tuple[str, float | None]]) -> Reading:
    """An emblem or a flourish at either end is read as a doubtful letter or two."""
    kept = [
        place
        for place, (text, confidence) in enumerate(words)
        if len("".join(folded_words(text))) > (2 if confidence is not None and confidence < _DOUBTFUL else 0)
    ]
    return Reading(tuple(words[kept[0] : kept[-1] + 1] if kept else ()))


def without_elision(reading: Reading) -> Reading:
    """OCR makes almost anything of the article in "L'Écho", and most of all in italics."""
    words = [(_ELIDED.sub("", text), confidence) for text, confidence in reading.words[:1]]
    return Reading(tuple(word for word in (*words, *reading.words[1:]) if word[0]))


def best_set(readings: Sequence[Reading]) -> str | None:
    """Of readings with the same letters, the first with both cases and its spaces. Capitals hide both."""
    names = [reading for reading in readings if reading.is_name]
    if not names:
        return None
    spacings = Counter(len(name.parts) for name in names)

    def merit(name: Reading) -> tuple[bool, ...]:
        return (
            spacings[len(name.parts)] == max(spacings.values()),
            name.text[0].isupper() and not name.text.isupper() and _is_evenly_cased(name.text),
            _is_evenly_cased(name.text),
        )

    return max(names, key=merit).text


def _is_evenly_cased(text: str) -> bool:
    """Small capitals are read as a jumble of both cases."""
    return text.isupper() or all(word[1:] == word[1:].lower() for word in re.findall(r"\w+", text))


def likeness(first: Reading, second: Reading) -> float:
    return SequenceMatcher(a=first.letters, b=second.letters, autojunk=False).ratio()


def phrases_in(line: Line, most_letters: int) -> Iterator[Reading]:
    words = printed_words(line)
    for start in range(len(words)):
        for end in range(start + 1, len(words) + 1):
            phrase = Reading(tuple(words[start:end]))
            if len(phrase.letters) > most_letters:
                break
            for form in dict.fromkeys((phrase, without_elision(phrase))):
                if form.is_name and not form.text.islower():
                    yield form


def parted(line: Line) -> list[Reading]:
    """The phrases of a running head, between its punctuation, numbers and date."""
    phrases: list[list[tuple[str, float | None]]] = [[]]
    words = printed_words(line)
    for place, word in enumerate(words):
        folded = "".join(folded_words(word[0]))
        # "Sunday" is part of a name unless a number follows soon.
        is_dated = any(text[:1].isdigit() for text, _ in words[place + 1 : place + 3])
        is_date = is_dated and names_month_or_weekday(folded)
        is_word = folded.isalpha() and not is_date
        if is_word:
            phrases[-1].append(word)
        if not is_word or _ENDS_PHRASE.search(word[0]):
            phrases.append([])
    return [reading for phrase in phrases if (reading := Reading(tuple(phrase))).is_name]
