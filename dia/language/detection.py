"""Tells a text's language by its commonest words, which survive poor OCR and the wrong model."""

from __future__ import annotations

import tomllib
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

from dia.language.folding import folded_words

_WORDS = Path(__file__).with_name("function_words.toml")
CHARACTERS = 6000
"""More of a text tells no more."""
FEWEST_DIFFERENT = 4
LEAST_SHARE = 0.1
"""Of the text's words. In prose, a third are function words; in a list of names, a few are by chance."""
MOST_REPEATS = 4
"""One word that recurs, such as the "de" of names, is no language."""
CLEAR_LEAD = 1.5
"""Of one language's score over the next one's."""
NEAR = 0.6


def language_of(text: str) -> str | None:
    """Tesseract's code, or None where the text does not show it."""
    best, different, share = _evidence(text)
    return best if different >= FEWEST_DIFFERENT and share >= LEAST_SHARE else None


def may_show_language(text: str) -> bool:
    """Whether more of such text could: it is short, or function words are not far too few in it."""
    return len(text.split()) * LEAST_SHARE < FEWEST_DIFFERENT or _evidence(text)[2] >= NEAR * LEAST_SHARE


def is_plain(text: str) -> bool:
    """Whether the text shows its language, and no neighbouring one comes near."""
    first, second, *_ = *sorted(_scores(_words(text)).values(), reverse=True), 0, 0
    return bool(language_of(text)) and first >= CLEAR_LEAD * second


def likely_languages(text: str) -> list[str]:
    """Every language for which there is any sign, the likeliest first."""
    return _ranked(_words(text))


def is_function_word(word: str) -> bool:
    """In any language."""
    return word.lower() in _owners()


def _evidence(text: str) -> tuple[str | None, int, float]:
    """The likeliest language, how many of its function words the text has, and their share of its words."""
    words = _words(text)
    best = next(iter(_ranked(words)), None)
    counts = [count for word, count in words.items() if best in _owners().get(word, ())]
    return best, len(counts), sum(counts) / max(words.total(), 1)


def _words(text: str) -> Counter[str]:
    return Counter(word for word in folded_words(text[:CHARACTERS]) if not word.isdigit())


def _ranked(words: Counter[str]) -> list[str]:
    scores = _scores(words)
    return sorted(scores, key=lambda code: (-scores[code], code))


def _scores(words: Counter[str]) -> dict[str, float]:
    owners = _owners()
    scores: dict[str, float] = defaultdict(float)
    for word, count in words.items():
        for code in owners.get(word, ()):
            scores[code] += min(count, MOST_REPEATS) / len(owners[word]) ** 0.5
    return scores


@cache
def _owners() -> dict[str, set[str]]:
    owners: dict[str, set[str]] = {}
    for code, words in tomllib.loads(_WORDS.read_text(encoding="utf-8")).items():
        for word in folded_words(words):
            owners.setdefault(word, set()).add(code)
    return owners
