"""The figures for a page's text as it would be read, in the result's own order."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter

from rapidfuzz.distance import Levenshtein

from dia.evaluation.ratio import Ratio
from dia.model import Page

_LINE_END_MARKS = ("-", "=", "¬", "⸗", "\u00ad")
_PLAIN_QUOTES = str.maketrans("„“”«»‘’", '"""""' + "''")
_WORD = re.compile(r"\w+")


def text_figures(truth: Page, result: Page) -> dict[str, Ratio]:
    true, found = _as_read(truth), _as_read(result)
    true_words, found_words = (Counter(_WORD.findall(text.lower())) for text in (true, found))
    return {
        "words": Ratio(2 * (true_words & found_words).total(), true_words.total() + found_words.total()),
        "chars": Ratio(len(true) - min(Levenshtein.distance(true, found), len(true)), len(true)),
    }


def _as_read(page: Page) -> str:
    rows = [unicodedata.normalize("NFKC", line.text) for block in page.blocks for line in block.lines]
    joined = [row[:-1] if row.endswith(_LINE_END_MARKS) else row + " " for row in rows[:-1]]
    return " ".join("".join(joined + rows[-1:]).translate(_PLAIN_QUOTES).split())
