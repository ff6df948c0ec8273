"""The words that nameplates and running heads are made of, in every language at once."""

from __future__ import annotations

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cache
from itertools import dropwhile
from pathlib import Path

from dia.language.folding import folded_words

# In letters. A shorter word with one letter wrong is too often another word.
_LEAST_MENDED = 6


@dataclass(frozen=True)
class NameplateWords:
    months: dict[str, int]
    """January is 1."""
    weekdays: dict[str, int]
    """Monday is 1."""
    filler: frozenset[str]
    numbering: frozenset[str]
    articles: frozenset[str]
    first_titles: frozenset[str]
    last_titles: frozenset[str]
    in_names: frozenset[str]
    sections: frozenset[str]
    imprint: frozenset[str]
    founding: frozenset[str]


@cache
def nameplate_words() -> NameplateWords:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).values()

    def numbered(key: str) -> dict[str, int]:
        forms = (entry for table in tables for entry in enumerate(table[key], 1))
        return {word: number for number, words in forms for word in folded_words(words)}

    def listed(key: str) -> frozenset[str]:
        return frozenset(word for table in tables for word in folded_words(table.get(key, "")))

    lists = (listed(field.name) for field in fields(NameplateWords)[2:])
    return NameplateWords(numbered("months"), numbered("weekdays"), *lists)


def is_worded_as_title(words: Sequence[str]) -> bool:
    """Whether folded words begin or end as papers' names do: "Journal de ...", "... Gazette"."""
    known = nameplate_words()
    own = [*dropwhile(known.articles.__contains__, words)]
    return len(words) > 1 and bool(own) and (own[0] in known.first_titles or own[-1] in known.last_titles)


def look_up(word: str, names: dict[str, int]) -> int | None:
    """The number of a month or weekday. One letter may be misread, if that leaves only one meaning."""
    if word in names or len(word) < _LEAST_MENDED:
        return names.get(word)
    meanings = {
        number
        for name, number in names.items()
        if len(name) == len(word) and sum(map(str.__ne__, word, name)) == 1
    }
    return meanings.pop() if len(meanings) == 1 else None


def names_month_or_weekday(word: str) -> bool:
    return bool(look_up(word, nameplate_words().months) or look_up(word, nameplate_words().weekdays))
