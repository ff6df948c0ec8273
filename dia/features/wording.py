"""What each block's text is made of. Nothing here knows a word of any language."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from dia.model.page import Block
from dia.trees import Array, Features

_WORD = re.compile(r"[^\W\d_]+")
_DIGIT = re.compile(r"\d")
_STOP = re.compile(r"[.!?…。؟।]")
_SENTENCE_END = re.compile(r"[.!?…。؟।][\s\"'”’»)\]]*$")
_TRADE = re.compile(r"[$£€¥₹¢%@]|\d[-–/]\d{3}|\d[.,]\d\d\b|www\.|\.com")
_LEADERS = re.compile(r"\.\s?\.\s?\.")
_QUOTES = "\"'“”‘’«»„"
_HYPHENS = tuple("-¬⸗=\u00ad\u2010")
# The page's commonest words stand in for its language's function words, which prose has and lists lack.
_COMMON_WORDS = 25
# Below these shares of a page's characters, its text was stored without capitals or without punctuation.
_LEAST_CAPITALS = 0.003
_LEAST_STOPS = 0.002
# All text read with this confidence counts alike, so that the measure cannot tell a scan from a PDF.
_LEGIBLE = 0.7
# This many letters that were read surely are no ornament's.
_LETTERS_OF_A_TITLE = 12
# In words.
_LONGEST_QUOTE = 45

_CASE = ("capitals", "capitalised", "starts_lower", "first_line_capitals", "first_word_capitals")
_PUNCTUATION = ("stops", "commas", "ends_sentence", "ends_comma", "ends_colon", "ends_hyphen", "hyphens")
_OTHERS = (
    "characters", "words_a_line", "word_length", "letters", "digits", "trade_signs", "leaders", "exclaims",
    "common_words", "shared_words", "starts_mark", "starts_digit", "ends_digit", "ends_common",
    "starts_common", "legibility", "starts_quote", "ends_quote", "sure_letters", "figures_last",
)  # fmt: skip


def wording(blocks: Sequence[Block]) -> Features:
    texts = [block.text.strip() for block in blocks]
    words = [_WORD.findall(text) for text in texts]
    lowered = [[word.lower() for word in each] for each in words]
    counts = Counter(word for each in lowered for word in each)
    common = set(sorted(counts, key=lambda word: (-counts[word], word))[:_COMMON_WORDS])
    rows = [
        _signs(text) | _case(text, cased) | _vocabulary(lower, counts, common) | _legibility(block)
        if text
        else {}
        for block, text, cased, lower in zip(blocks, texts, words, lowered, strict=True)
    ]
    names = _CASE + _PUNCTUATION + _OTHERS
    features = {name: np.array([row.get(name, np.nan) for row in rows], float) for name in names}
    features["quoted"] = _quoted(lowered)
    lengths = np.array([len(text) for text in texts])
    for sign, least, group in (("capitals", _LEAST_CAPITALS, _CASE), ("stops", _LEAST_STOPS, _PUNCTUATION)):
        if np.nansum(features[sign] * lengths) < least * lengths.sum():
            features |= {name: np.full(len(blocks), np.nan) for name in group}
    # Languages differ in how many words are capitalised and how many are common.
    for name in ("capitalised", "common_words", "shared_words"):
        features[name] -= np.nansum(features[name] * lengths) / max(lengths.sum(), 1)
    return features


def _signs(text: str) -> dict[str, float]:
    lines, length = text.split("\n"), len(text)
    return {
        "characters": length,
        "words_a_line": len(text.split()) / len(lines),
        "letters": sum(map(str.isalpha, text)) / length,
        "digits": len(_DIGIT.findall(text)) / length,
        "stops": len(_STOP.findall(text)) / length,
        "commas": text.count(",") / length,
        "exclaims": text.count("!") / len(lines),
        "trade_signs": len(_TRADE.findall(text)) / len(lines),
        "leaders": sum(bool(_LEADERS.search(line)) for line in lines) / len(lines),
        "figures_last": sum(bool(_DIGIT.search(line[-2:])) for line in lines) / len(lines),
        "hyphens": sum(line.endswith(_HYPHENS) for line in lines) / len(lines),
        "starts_mark": not text[0].isalnum(),
        "starts_quote": text[0] in _QUOTES,
        "ends_quote": text[-1] in _QUOTES,
        "starts_digit": text[0].isdigit(),
        "ends_sentence": bool(_SENTENCE_END.search(lines[-1][-12:])),
        "ends_comma": text[-1] in ",;",
        "ends_colon": text[-1] == ":",
        "ends_hyphen": text.endswith(_HYPHENS),
        "ends_digit": bool(_DIGIT.search(text[-3:])),
    }


def _case(text: str, words: list[str]) -> dict[str, float]:
    if not words:
        return {}
    return {
        "capitals": _share_of_capitals(text),
        "capitalised": sum(word[0].isupper() for word in words) / len(words),
        "starts_lower": words[0][0].islower(),
        "first_line_capitals": _share_of_capitals(text.partition("\n")[0]),
        "first_word_capitals": len(words[0]) > 2 and words[0].isupper(),
    }


def _share_of_capitals(text: str) -> float:
    return sum(map(str.isupper, text)) / max(sum(map(str.isalpha, text)), 1)


def _vocabulary(words: list[str], counts: Counter[str], common: set[str]) -> dict[str, float]:
    if not words:
        return {}
    own = Counter(words)
    return {
        "word_length": sum(map(len, words)) / len(words),
        "common_words": sum(word in common for word in words) / len(words),
        "shared_words": sum(counts[word] > own[word] for word in words) / len(words),
        "starts_common": words[0] in common,
        "ends_common": words[-1] in common,
    }


def _quoted(words: list[list[str]]) -> Array:
    """The share of a short block's phrases that a longer one has too, as the story of a pull quote does."""
    phrases = [set(zip(each, each[1:], each[2:], strict=False)) for each in words]
    printed = set().union(*(each for each in phrases if len(each) > _LONGEST_QUOTE))
    return np.array(
        [len(each & printed) / len(each) if 2 < len(each) <= _LONGEST_QUOTE else np.nan for each in phrases]
    )


def _legibility(block: Block) -> dict[str, float]:
    known = [word.confidence for line in block.lines for word in line.words if word.confidence is not None]
    words = [word for line in block.lines for word in line.words]
    doubtful = sum(
        len(word.text) for word in words if word.confidence is not None and word.confidence < _LEGIBLE
    )
    return {
        "legibility": min(sum(known) / len(known), _LEGIBLE) if known else _LEGIBLE,
        "sure_letters": min(max(sum(map(str.isalpha, block.text)) - doubtful, 0), _LETTERS_OF_A_TITLE),
    }
