"""Finds a query's words in a text, and cuts out the passage that shows them best."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache

from dia.archive.search.query import Query, Term, folded

Span = tuple[int, int]

# In characters: two lines of a terminal, of which a quarter leads up to the first word found.
_LENGTH, _LEAD = 200, 50
# A word that comes more often than this has shown itself.
_MOST_STARTS_TRIED = 50
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
# The end of a subtitle or byline, which has no stop to part it from what follows.
_UNFINISHED = re.compile(r"(?<=\w)\n+")
_WORD = re.compile(r"\S+")


def marks_in(text: str, query: Query) -> list[Span]:
    """Where each word of each wanted term stands, in order."""
    plain = folded(text)
    spans = {
        word.span()
        for term in query.wanted
        for found in _pattern(term).finditer(plain)
        for word in _WORD.finditer(plain, *found.span())
    }
    place = _place_before_folding(text) if spans else int
    return sorted({(place(start), place(end - 1) + 1) for start, end in spans})


def snippet_of(text: str, query: Query) -> str:
    """The stretch with the most different words of the query, or else the beginning."""
    marks = marks_in(text, query)

    def variety(first: int) -> int:
        near = _starting_before(marks[first:], marks[first][0] + _LENGTH - _LEAD)
        return len({folded(text[start:end]) for start, end in near})

    best = marks[max(range(min(len(marks), _MOST_STARTS_TRIED)), key=variety)][0] if marks else 0
    start = max(min(best - _LEAD, len(text) - _LENGTH), 0)
    end = start + _LENGTH
    if start and (gap := re.compile(r"\s").search(text, start - 1, best)):
        start = gap.end()
    if end < len(text) and (last := text.rfind(" ", best, end + 1)) > best:
        end = last
    passages = _UNFINISHED.sub(" · ", text[start:end].strip())
    return f"{'…' * bool(start)}{' '.join(passages.split())}{'…' * (end < len(text))}"


def _starting_before(marks: Sequence[Span], end: int) -> Sequence[Span]:
    return marks[: bisect_right(marks, (end, 0))]


@lru_cache(maxsize=64)
def _pattern(term: Term) -> re.Pattern[str]:
    first, *others = map(re.escape, term.words)
    # Looking behind after the first word, not before it, lets the engine skip from one such word to the next.
    start = rf"{first}(?<!\S{first})"
    return re.compile(" +".join([start, *others]) + (r"\S*" if term.is_prefix else r"(?!\S)"))


def _place_before_folding(text: str) -> Callable[[int], int]:
    """Few characters fold to more or less than one, so only those are noted."""
    starts, changes, shift = [0], [(0, 0)], 0
    for found in _NOT_ASCII.finditer(text):
        if (length := len(folded(found[0]))) != 1:
            starts.append(found.start() + shift)
            changes.append((found.start(), length))
            shift += length - 1

    def place(in_folded: int) -> int:
        index = bisect_right(starts, in_folded) - 1
        (origin, length), past = changes[index], in_folded - starts[index]
        return in_folded if not index else origin + max(past - length + 1, 0)

    return place
