"""Whether a block's words sell, speak to the reader, or report. An advert set like news shows in these."""

from __future__ import annotations

import tomllib
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from dia.language.folding import folded_words
from dia.model import Block
from dia.trees import Features

REGISTERS = {
    "trade": 1.0, "cure": 1.0, "notice": 1.0, "address": 0.6, "report": -0.8, "affairs": -0.8,
    "department": 0.0, "picture": 0.0,
}  # fmt: skip
"""Each list of words, and how much one of them speaks for an advert."""
_WORDS = Path(__file__).with_name("registers.toml")
# In words. A block counts as this much longer, so that one word does not make an advert of a headline.
_SMOOTHING = 5


def register_features(blocks: Sequence[Block]) -> Features:
    """The share of each block's words that are in each register."""
    shares = np.full((len(blocks), len(REGISTERS)), np.nan)
    for row, block in zip(shares, blocks, strict=True):
        if words := folded_words(block.text):
            found = [name for word in words for name in _registers_of(word)]
            row[:] = [found.count(name) / (len(words) + _SMOOTHING) for name in REGISTERS]
    features = {f"{name}_words": column for name, column in zip(REGISTERS, shares.T, strict=True)}
    return features | {"selling": shares @ [*REGISTERS.values()]}


@lru_cache(1 << 15)
def _registers_of(word: str) -> tuple[str, ...]:
    return tuple(name for name, (words, stems) in _lists().items() if word in words or word.startswith(stems))


@cache
def _lists() -> dict[str, tuple[frozenset[str], tuple[str, ...]]]:
    table = {name: text.split() for name, text in tomllib.loads(_WORDS.read_text(encoding="utf-8")).items()}
    return {
        name: (frozenset(words), tuple(word[:-1] for word in words if word.endswith("*")))
        for name, words in table.items()
    }
