"""The two phrases that newspapers of many languages share: a byline, and the name of a page."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from dia.language.folding import without_accents
from dia.language.jump_words import load_wording
from dia.model.page import Block
from dia.trees import Features

# Not the "di", "de" or "av" of other languages, which open as many headlines as bylines.
_BY = re.compile(r"\W{0,2}(?:by|por|par|von|door)\b:?\s+(\w)", re.IGNORECASE)
# A lone letter, as in "p. 4" or "S. 4", is too common in running text to count.
_PAGE_WORDS = sorted({word for word in load_wording().phrases["page"] if len(word) > 1})
_NUMBERED_PAGE = rf"(?:{'|'.join(_PAGE_WORDS)})\W{{1,3}}[a-z]?\d\d?"
_NAMED_PAGE = (
    r"(?:from|on) page [a-z]{3,8}|(?:first|front|last|(?:premi|derni)ere|\d\w{0,3}) page|prima pagina"
)
_PAGE = re.compile(rf"\b(?:{_NUMBERED_PAGE}|{_NAMED_PAGE})\b", re.IGNORECASE)
# In characters: a page is named at the very end of a line, bar a column's number or a bracket.
_TAIL = 28


def cues(blocks: Sequence[Block]) -> Features:
    texts = [block.text.strip() for block in blocks]
    return {
        "starts_by": np.array([starts_by(text) for text in texts], float),
        "starts_with_page": np.array([_ends_with_page(text.partition("\n")[0]) for text in texts], float),
        "ends_with_page": np.array([_ends_with_page(text) for text in texts], float),
    }


def starts_by(text: str) -> bool:
    found = _BY.match(text)
    return found is not None and (found[1].isupper() or text.islower())


def _ends_with_page(text: str) -> bool:
    return _PAGE.search(without_accents(text[-_TAIL:].replace("\n", " "))) is not None
