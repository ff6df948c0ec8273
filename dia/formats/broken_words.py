"""Makes a word that is broken over two lines read as its file spells it, and only once."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from dia.language.sentences import HYPHENS, ends_in_hyphen
from dia.language.tessdata import installed_file
from dia.language.word_list import word_list
from dia.model import EngineError, Issue, Line
from dia.prose.hyphens import Speller

# Share of broken words. A few in a hundred break at a hyphen of their own. A producer that keeps fewer
# has only glued the halves together, and knows no more of the hyphen than the print does.
_LEAST_KEPT = 0.01
_TELLING_COUNT = 50
"""Broken words. Fewer say nothing of their producer."""
_CORE = re.compile(r"\w(?:.*\w)?")


@dataclass(frozen=True, eq=False)
class Half:
    line: Line
    is_first: bool
    text: str
    """As the file gives it. The first half ends its line, and the second begins its."""
    whole: str
    """Empty where the file gives it only on the other half."""


def spell_as_given(halves: Sequence[Half], issue: Issue) -> None:
    """The lines stay as printed where they join to the given word. Otherwise it goes whole on the first."""
    pairs = list(_pairs(halves))
    kept = sum(whole.count("-") > (a.text.rstrip(HYPHENS) + b.text).count("-") for a, b, whole in pairs)
    is_glued = len(pairs) >= _TELLING_COUNT and kept < _LEAST_KEPT * len(pairs)
    speller, wrong = Speller(issue), []
    for first, second, whole in pairs:
        head = first.text.rstrip(HYPHENS)
        # Producers take a dash at the end of a line for a hyphen.
        is_doubtful = (is_glued and not _is_listed(_core(whole), issue.lang)) or not head[-1:].isalnum()
        if is_doubtful and _letters(head + second.text) == _letters(whole):
            continue
        # A word over three lines has more than two halves.
        if " " not in second.line.text and ends_in_hyphen(second.line.text):
            continue
        joined = speller.join([f"{head}-", second.text])
        if _core(joined) != _core(whole) and not _is_part(whole, head, second.text):
            wrong.append((first, second, whole))
    for first, second, whole in wrong:
        _put_whole(first, second, whole)
    paired = {first for first, _, _ in pairs}
    for half in halves:
        if half.is_first and half not in paired and _core(half.text) == _core(half.whole):
            _set_last_word(half.line, half.line.text.rpartition(" ")[2].rstrip(HYPHENS))


def _pairs(halves: Sequence[Half]) -> Iterator[tuple[Half, Half, str]]:
    """Halves that follow each other, and then those that lie apart in the file but name one word."""
    firsts: dict[str, list[Half]] = {}
    seconds, place = [], 0
    while place < len(halves):
        half, other = halves[place], halves[min(place + 1, len(halves) - 1)]
        wholes = {_core(half.whole), _core(other.whole)} - {""}
        if half.is_first and not other.is_first and len(wholes) == 1:
            yield half, other, half.whole or other.whole
            place += 1
        elif half.is_first:
            firsts.setdefault(_core(half.whole), []).append(half)
        elif _core(half.whole):
            seconds.append(half)
        place += 1
    for second in seconds:
        if waiting := firsts.get(_core(second.whole)):
            yield waiting.pop(0), second, second.whole


def _is_listed(word: str, lang: str) -> bool:
    """A word of the language is right as it is given, whatever became of others."""
    paths = filter(None, map(installed_file, lang.split("+")))
    with suppress(EngineError):
        return any(word_list(path).knows(word) for path in paths)
    return False


def _core(word: str) -> str:
    """Without the punctuation at its ends, which some producers count as the word's and others do not."""
    return found[0] if (found := _CORE.search(word)) else ""


def _letters(word: str) -> str:
    return "".join(filter(str.isalnum, word))


def _is_part(whole: str, head: str, tail: str) -> bool:
    """Whether the halves hold more than the word, as in "l'ingé-" and "nieur", and are not the word twice."""
    word = _core(whole)
    is_repeated = word in head or word in tail
    return not is_repeated and word != _core(head + tail) and word in head + tail


def _put_whole(first: Half, second: Half, whole: str) -> None:
    last, leading = first.line.text.rpartition(" ")[2], second.line.text.partition(" ")[0]
    # A half that was read as mere marks is replaced too.
    head, tail = (_core(half.text) or half.text for half in (first, second))
    if first.line is second.line or not (_core(whole) and head and tail and head in last and tail in leading):
        return
    before, _, after = whole.partition(_core(whole))
    before, after = last.rpartition(head)[0] or before, leading.partition(tail)[2] or after
    _set_last_word(first.line, before + _core(whole) + after)
    second.line.text, second.line.words = second.line.text.partition(" ")[2], second.line.words[1:]


def _set_last_word(line: Line, text: str) -> None:
    line.text = "".join(line.text.rpartition(" ")[:2]) + text
    if line.words:
        line.words[-1].text = "".join(line.words[-1].text.rpartition(" ")[:2]) + text
