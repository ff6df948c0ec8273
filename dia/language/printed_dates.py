"""Finds the dates in a run of print, with what speaks for each of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise, takewhile
from typing import NamedTuple

from dia.language.folding import folded_words
from dia.language.nameplate_words import look_up, nameplate_words
from dia.model import Line

# From the first newspapers on. A number outside is a misreading, or no year.
_YEARS = range(1600, 2100)
# In words: how far before a date its "Founded" may stand, as in "Founded at Leeds, Saturday".
_FOUNDING_REACH = 4
# In letters. A shorter word beside a month may be a misread day.
_LEAST_WORD = 4
_LAST_DAY = 31
_LETTERS_OR_DIGITS = re.compile(r"[0-9]+|[^0-9]+")
# What OCR puts for a figure, and a day or a year that is spelt with those.
_FIGURES = str.maketrans("Ilt]±OB", "1111108")
_MISREAD_NUMBER = re.compile(r"(?<![\w\[±])(?=\S{0,3}[0-9])([0-9Ilt\]±OB]{2}){1,2}(?![\w\]±])")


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
    """Whether no word is printed with it but its weekday and the number of the issue."""
    day_confidence: float | None
    """OCR's, where it gave any."""
    year_confidence: float | None

    @property
    def confidence(self) -> float | None:
        known = (value for value in (self.day_confidence, self.year_confidence) if value is not None)
        return min(known, default=None)


def tokens_of(lines: Iterable[Line]) -> list[Token]:
    return [
        Token(part, confidence)
        for line in lines
        for text, confidence in printed_words(line)
        for word in folded_words(_MISREAD_NUMBER.sub(lambda found: found[0].translate(_FIGURES), text))
        for part in _LETTERS_OR_DIGITS.findall(word)
    ]


def printed_words(line: Line) -> list[tuple[str, float | None]]:
    """Each word with its confidence, also of a line that has only text."""
    return [(word.text, word.confidence) for word in line.words] or [(w, None) for w in line.text.split()]


def is_year(word: str) -> bool:
    return _number(word, digits=4) in _YEARS


def names_month(lines: Iterable[Line]) -> bool:
    return any(look_up(token.text, nameplate_words().months) for token in tokens_of(lines))


def names_weekday(lines: Iterable[Line]) -> bool:
    return any(look_up(token.text, nameplate_words().weekdays) for token in tokens_of(lines))


def has_parts_of_date(lines: Sequence[Line]) -> bool:
    """Two of month, weekday and year are enough to know a dateline by, though not to read it."""
    has_year = any(is_year(token.text) for token in tokens_of(lines))
    return names_month(lines) + names_weekday(lines) + has_year >= 2


def gives_number(line: Line) -> bool:
    """Whether it numbers the issue or the volume."""
    words = [token.text for token in _without_filler(tokens_of([line]))]
    numbering = nameplate_words().numbering
    return any(word in numbering and following.isdecimal() for word, following in pairwise(words)) or (
        len(words) > 1 and words[-1] in numbering and words[-2].isdecimal()
    )


def find_dates(tokens: Sequence[Token]) -> Iterator[PrintedDate]:
    """Whole dates only. One that its weekday belies is left out, and so is the day of a paper's founding."""
    tokens = _without_filler(tokens)
    for start in range(len(tokens) - 2):
        if _number(tokens[start + 2].text, digits=4) >= 1000:
            yield from _date_at(tokens, start)


def dates_in_year(tokens: Sequence[Token], year: int) -> Iterator[PrintedDate]:
    """The dates whose own year is lost or garbled, and whose weekday agrees with this one."""
    tokens = _without_filler(tokens)
    if any(len(token.text) == 4 and token.text.isdecimal() for token in tokens):
        return
    for start in range(1, len(tokens) - 1):
        if any(token.text in nameplate_words().months for token in tokens[start : start + 2]):
            filled = [*tokens[: start + 2], Token(str(year), None)]
            yield from (printed for printed in _date_at(filled, start) if printed.has_weekday)


def find_months(tokens: Sequence[Token]) -> Iterator[date]:
    """The first day of each month that is printed with its year and no day. Of a pair, the first month."""
    known, words = nameplate_words().months, [token.text for token in _without_filler(tokens)]
    for end, year in enumerate(words):
        months = [known[word] for word in takewhile(known.__contains__, reversed(words[:end]))][::-1]
        before = _without_numbers(words[: end - len(months)])
        has_day = any(len(word) < _LEAST_WORD and _number(word, 3) <= _LAST_DAY for word in before[-1:])
        if months and is_year(year) and not has_day and not _is_founding(before):
            yield date(int(year) - (months[0] > months[-1]), months[0], 1)


def days_named(tokens: Sequence[Token], month: int) -> list[int]:
    """The days of that month that a text names, as in "London, March 22"."""
    texts = [token.text for token in _without_filler(tokens)]
    places = [place for place, text in enumerate(texts) if nameplate_words().months.get(text) == month]
    beside = (text for place in places for text in texts[max(place - 1, 0) : place + 2])
    return [day for text in beside if (day := _number(text, digits=2))]


def _date_at(tokens: Sequence[Token], start: int) -> Iterator[PrintedDate]:
    first, second, year = tokens[start : start + 3]
    before = [token.text for token in tokens[:start]]
    weekday = _weekday_ending(before)
    if _is_founding(before) or (weekday and _ends_a_span(before[:-1], weekday)):
        return
    others = _without_numbers(before[:-1] if weekday else before)
    after = _without_numbers([token.text for token in tokens[start + 3 :]])
    months = nameplate_words().months
    found: dict[date, PrintedDate] = {}
    for day, month in ((first, second), (second, first)):
        if day is first and not weekday and others and _hides_the_day(others[-1]):
            continue
        # A month in figures, or a misread month or millennium, needs the weekday to bear it out.
        number, figures = months.get(month.text), year.text
        if weekday and number and not is_year(figures):
            figures = "1" + figures[1:]
        elif weekday and not number:
            number = look_up(month.text, months) or _number(month.text, digits=2)
        try:
            named = date(int(figures), number or 0, _number(day.text, digits=2))
        except ValueError:
            continue
        if named.year in _YEARS and weekday in (None, named.isoweekday()):
            # A price may stand before it, as in "$1 • November 21", where it cannot be part of the day.
            has_price = day is second and len(others) == 1 and _number(others[0], digits=2)
            is_alone = bool(has_price or not others) and not after
            found[named] = PrintedDate(named, bool(weekday), is_alone, day.confidence, year.confidence)
    if len(found) == 1:
        yield from found.values()


def _hides_the_day(word: str) -> bool:
    """What follows it is no day of issue: "No. 15, March", "9-15 March", or the Julian "15 (2) March"."""
    return word in nameplate_words().numbering or bool(_number(word, digits=2))


def _is_founding(before: Sequence[str]) -> bool:
    """In "Founded 1851. March 15, 1902" the word has a date of its own."""
    for word in reversed(before[-_FOUNDING_REACH:]):
        if word.isdecimal() or word in nameplate_words().founding:
            return not word.isdecimal()
    return False


def _ends_a_span(before: Sequence[str], weekday: int) -> bool:
    """An issue of "Saturday 15 - Sunday 16 March" has no one day."""
    words = list(before)
    while words and (_number(words[-1], digits=2) or words[-1] in nameplate_words().months):
        words.pop()
    return len(words) < len(before) and _weekday_ending(words) not in (None, weekday)


def _without_numbers(words: Sequence[str]) -> list[str]:
    """Takes out "No. 74" and "12. Jahrgang"."""
    numbering, kept = nameplate_words().numbering, list[str]()
    for word in words:
        last = kept[-1] if kept else ""
        if (last in numbering and word.isdecimal()) or (last.isdecimal() and word in numbering):
            kept.pop()
        else:
            kept.append(word)
    return kept


def _without_filler(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.text not in nameplate_words().filler]


def _weekday_ending(words: Sequence[str]) -> int | None:
    """OCR may have cut the weekday in two."""
    weekdays = nameplate_words().weekdays
    return (look_up(words[-1], weekdays) or weekdays.get("".join(words[-2:]))) if words else None


def _number(word: str, digits: int) -> int:
    """0 unless the word is a number of at most so many digits."""
    return int(word) if word.isascii() and word.isdecimal() and len(word) <= digits else 0
