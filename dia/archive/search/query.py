"""Folds text into the words that are compared, and reads a query."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

_SPELLED_OUT = {"ß": "ss", "æ": "ae", "œ": "oe", "þ": "th"} | dict(zip("øłđðıςꝛ", "olddiσr", strict=True))
_UNSEEN = re.compile("[\u0300-\u036f\u00ad]")
# Chinese and Japanese have no spaces, so each character is a word, and a word is found as a phrase.
_STANDS_ALONE = re.compile("[\u3040-\u30ff\u3400-\u9fff]")
_QUOTES = '"“”„«»'
_TERM = re.compile(rf"(-?)(?:[{_QUOTES}]([^{_QUOTES}]*)[{_QUOTES}]?(\*?)|([^\s{_QUOTES}]+))")


class _Folding(dict[int, str]):
    """A table for str.translate, filled as characters are met."""

    def __missing__(self, code: int) -> str:
        bare = _UNSEEN.sub("", unicodedata.normalize("NFKD", chr(code)).lower())
        self[code] = "".join(map(_spelled, bare))
        return self[code]


def _spelled(character: str) -> str:
    if unicodedata.category(character)[0] not in "LNM":
        return "\n" if character == "\n" else " "
    return f" {character} " if _STANDS_ALONE.match(character) else _SPELLED_OUT.get(character, character)


_FOLDING = _Folding()


def folded(text: str) -> str:
    """The words without case or accents, with only spaces and the text's line ends between them."""
    return text.translate(_FOLDING)


@dataclass(frozen=True)
class Term:
    """A word or a phrase."""

    words: tuple[str, ...]
    is_prefix: bool


@dataclass(frozen=True)
class Query:
    wanted: tuple[Term, ...]
    unwanted: tuple[Term, ...]


def parse_query(typed: str) -> Query:
    """Any text is a query."""
    terms = dict.fromkeys(_terms(typed))
    return Query(
        tuple(term for is_excluded, term in terms if not is_excluded),
        tuple(term for is_excluded, term in terms if is_excluded),
    )


def _terms(typed: str) -> Iterator[tuple[bool, Term]]:
    for minus, phrase, star, bare in _TERM.findall(typed):
        text = bare or phrase.rstrip() + star
        if words := tuple(folded(text).split()):
            yield bool(minus), Term(words, text.endswith("*"))
