"""Finds the dates in a run of print, with what speaks for each of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from dia.language.folding import folded_words
from dia.language.nameplate_words import look_up, nameplate_words
from dia.model import Line

# From the first newspapers on. A number outside is a misreading, or no year.
_YEARS = range(1600, 2100)
_LETTERS_OR_DIGITS = re.compile(r"[0-9]+|[^0-9]+")


class Token(NamedTuple):
    text: str
    """A folded word, or a number."""
    confidence: float | None


@dataclass(frozen=True)
class PrintedDate:
    day: date
    has_weekday: bool
    """Whether a weekday is printed with it. Then the two agree."""
    is_alone: bool
    """Whether no other word is printed with it, such as "Founded"."""
    confidence: float | None
    """The lower of OCR's confidences in the day and the year, where it gave any."""
    day_confidence: float | None


def tokens_of(lines: Iterable[Line]) -> list[Token]:
    return [
        Token(part, confidence)
        for line in lines
        for text, confidence in printed_words(line)
        for word in folded_words(text)
        for part in _LETTERS_OR_DIGITS.findall(word)
    ]


def printed_words(line: Line) -> list[tuple[str, float | None]]:
    """Each word with its confidence, also of a line that has only text."""
    return [(word.text, word.confidence) for word in line.words] or [(w, None) for w in line.text.split()]


def is_year(word: str) -> bool:
    return _number(word, digits=4) in _YEARS


def names_month(lines: Iterable[Line]) -> bool:
    return any(look_up(token.text, nameplate_words().months) for token in tokens_of(lines))


def has_parts_of_date(lines: Sequence[Line]) -> bool:
    """Two of month, weekday and year are enough to know a dateline by, though not to read it."""
    words = [token.text for token in tokens_of(lines)]
    has_weekday = any(look_up(word, nameplate_words().weekdays) for word in words)
    return names_month(lines) + has_weekday + any(map(is_year, words)) >= 2


def find_dates(tokens: Sequence[Token]) -> Iterator[PrintedDate]:
    """Whole dates only. One that its weekday belies is left out."""
    tokens = [token for token in tokens if token.text not in nameplate_words().filler]
    for start in range(len(tokens) - 2):
        if is_year(tokens[start + 2].text):
            yield from _date_at(tokens, start)


def days_named(tokens: Sequence[Token], month: int) -> list[int]:
    """The days of that month that a text names, as in "London, March 22"."""
    words = nameplate_words()
    texts = [token.text for token in tokens if token.text not in words.filler]
    places = [place for place, text in enumerate(texts) if words.months.get(text) == month]
    beside = (text for place in places for text in texts[max(place - 1, 0) : place + 2])
    return [day for text in beside if (day := _number(text, digits=2))]


def _date_at(tokens: Sequence[Token], start: int) -> Iterator[PrintedDate]:
    first, second, year = tokens[start : start + 3]
    before = [token.text for token in tokens[:start]]
    weekday = _weekday_ending(before)
    months = nameplate_words().months
    found: dict[date, PrintedDate] = {}
    for day, month in ((first, second), (second, first)):
        # A month in figures, or a misread one, needs the weekday to bear it out.
        number = months.get(month.text)
        if weekday and not number:
            number = look_up(month.text, months) or _number(month.text, digits=2)
        try:
            named = date(int(year.text), number or 0, _number(day.text, digits=2))
        except ValueError:
            continue
        if weekday in (None, named.isoweekday()):
            known = [token.confidence for token in (day, year) if token.confidence is not None]
            # A price may stand before it, as in "$1 • November 21", where it cannot be part of the day.
            others = before[1:] if day is second and before and _number(before[0], digits=2) else before
            is_alone = not others and len(tokens) == start + 3
            lowest = min(known, default=None)
            found[named] = PrintedDate(named, bool(weekday), is_alone, lowest, day.confidence)
    if len(found) == 1:
        yield from found.values()


def _weekday_ending(words: Sequence[str]) -> int | None:
    """OCR may have cut the weekday in two."""
    weekdays = nameplate_words().weekdays
    return (look_up(words[-1], weekdays) or weekdays.get("".join(words[-2:]))) if words else None


def _number(word: str, digits: int) -> int:
    """0 unless the word is a number of at most so many digits."""
    return int(word) if word.isascii() and word.isdecimal() and len(word) <= digits else 0
