"""Brings the dates of libraries' records into ISO 8601."""

from __future__ import annotations

import re
from datetime import date

from dia.language.folding import folded_words
from dia.language.nameplate_words import nameplate_words

_ROMAN_MONTHS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_SHORTEST_MONTH = 3
"""Letters."""
_YEAR_FIRST = re.compile(r"(\d{4})([-./]?)(\d\d)\2(\d\d)(?!\d)|(\d{4})[-./] ?(\d\d?)[-./] ?(\d\d?)(?!\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4})(?!\d)")


def iso_date(text: str) -> str | None:
    """None unless the text names one day beyond doubt: 03/02/1901 is February or March."""
    text = text.strip("[]() ")
    if len(re.findall(r"\d{4}", text)) > 1 and not re.fullmatch(r"\d{8}(T.*)?", text):
        return None
    if found := _YEAR_FIRST.match(text):
        return _day(*map(int, found.group(1, 3, 4) if found[1] else found.group(5, 6, 7)))
    if found := _YEAR_LAST.search(text):
        first, second, year = map(int, found.group(1, 3, 4))
        # Only the day-first order is written with full stops.
        readings = {_day(year, second, first), None if found[2] == "." else _day(year, first, second)} - {
            None
        }
        return readings.pop() if len(readings) == 1 else None
    return _spelt_out(text)


def _spelt_out(text: str) -> str | None:
    words = [word for each in folded_words(text) for word in re.findall(r"\D+", each)]
    months = [month for word in words if (month := _month(word))]
    numbers = sorted(re.findall(r"\d+", text), key=len)
    if not months or len(numbers) != 2 or len(numbers[1]) != 4:
        return None
    # A weekday comes first, and its short form may be a month's too.
    return _day(int(numbers[1]), months[-1], int(numbers[0]))


def _month(word: str) -> int | None:
    """By its name, any short form that fits only one, or its Roman numeral."""
    if word in _ROMAN_MONTHS:
        return _ROMAN_MONTHS.index(word) + 1
    names = nameplate_words().months
    meanings = {month for name, month in names.items() if name.startswith(word)}
    return names.get(word) or (
        meanings.pop() if len(meanings) == 1 and len(word) >= _SHORTEST_MONTH else None
    )


def _day(year: int, month: int, day: int) -> str | None:
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return None
