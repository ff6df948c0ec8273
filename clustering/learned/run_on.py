"""Whether the words at the end of one block and the start of another fit, going by the rest of the page."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from dia.language.sentences import ends_in_hyphen
from dia.language.terms import tokens
from dia.model import Block
from dia.trees import Array, Features

# The letters of a broken word's second half that must match. The rest may be another ending.
_LETTERS_MATCHED = 3


def run_on_features(blocks: Sequence[Block], a: Array, b: Array) -> Features:
    words = [tokens(block.text) for block in blocks]
    known = {word for each in words for word in each[1:-1]}
    starts = {word[:length] for word in known for length in range(_LETTERS_MATCHED, len(word) + 1)}
    phrases = {pair for each in words for pair in pairwise(each)}
    is_broken = [ends_in_hyphen(block.text) for block in blocks]
    fits = np.full((len(a), 2), np.nan)
    for row, first, second in zip(fits, a.tolist(), b.tolist(), strict=True):
        if words[first] and words[second]:
            end, start = words[first][-1], words[second][0]
            if is_broken[first]:
                row[0] = end + start[:_LETTERS_MATCHED] in starts
            else:
                row[1] = (end, start) in phrases
    is_word = np.array([each[0] in known if each else np.nan for each in words])
    return {"completes_word": fits[:, 0], "known_phrase": fits[:, 1], "b.starts_known": is_word[b]}
