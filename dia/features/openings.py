"""How items open and close: datelines, run-in heads, credits, folio lines and advertisers' keys."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from dia.language.folding import folded_words
from dia.language.jumps import find_jump
from dia.language.nameplate_words import nameplate_words
from dia.model.page import Block
from dia.trees import Features

_NAME = r"[^\W\d_][\w.'’-]*(?: [^\W\d_][\w.'’-]*){0,2}"
# "LONDON, August 26.—", "Wien, 3. Mai.", "NEW DELHI:" or "GENEVA (AP) —".
_DATELINE = re.compile(
    rf"\W{{0,3}}{_NAME}(?:[,.] {_NAME})?"
    r"(?:[,.] (?:[^\W\d_]{2,10}\.? ?\d\d?\b|(?:\w\w\w? )?\d\d?\.? ?[^\W\d_]{3})| ?\(\w+\) ?[—–-])"
)
# "A TALE OF LOVE.—The", or "(A tale of love.) The".
_RUN_IN_HEAD = re.compile(r"[^a-z].{4,70}?(?:[.,:!?][”\"’]? ?(?:[—–]|--)|\.\)) ?\W?\w")
# A fist or a star, as OCR reads them.
_MARKER = re.compile(r"(?:\S{0,3}[^\w\s.,()“\"‘'«„$£—–-]\S{0,2}|\d\w\d?) [^\W\d_a-z]")
# "By the Associated Press", "Special to The Star", "(Von unserem Korrespondenten.)"
_CREDIT = re.compile(
    r"\W{0,2}(?:(?:by|from) (?:our|the|a|cable|tele)|special (?:to|cable|disp|corr)|staff|(?:de|d'un) notre"
    r"|(?:von )?unsere[mr]|eigener|de nuestro|dal nostro|cable(?:gram)? to|copyright|©"
    r"|transla\w+ (?:by|from))|.{0,25}(?:[ck]orrespond|telegra[mp]|reporter)",
    re.IGNORECASE,
)
# What an advertising office adds at the end: "mar 5-3t", "tf", "H 1234 C", "—Adv."
_KEY = re.compile(
    r"(?:\b[a-z]{1,5}\.? ?\d\d?\W{0,2}(?:\w{0,4}\d?[tmwy][a-z]?)"
    r"|\btf|\b\d{3,5}(?:-\d\d?)?|\b(?i:adv(?:t|ertisement)?))\W{0,3}$"
)
_LABEL = re.compile(
    r"\W*(?:advertisements?|advt?|annonces?|publicit[eé]|r[eé][ck]lames?|anzeigen?|inserate?|anuncios?)\W*$",
    re.IGNORECASE,
)
# "PRIZE WINNER: Ann", as captions open.
_LEAD_IN = re.compile(r"[^a-z:—]{4,40}[:—] ?[^\W\d_]")
# "SPORTS B8-11", over a teaser or in an index.
_SECTION_LABEL = re.compile(r"[^a-z\d]{3,30} [A-Z]\d\d?[-–][A-Z]?\d\d?")
# In characters.
_HEAD, _TAIL = 90, 45
# A folio line gives the date of the issue, under the nameplate or in the running head.
_YEAR = re.compile(r"1[6-9]\d\d|20\d\d")
_LINES_OF_A_FOLIO = 3


def openings(blocks: Sequence[Block]) -> Features:
    texts = [" ".join(block.text.split()) for block in blocks]
    # A credit may stand between the head and the dateline.
    starts = [
        [text[:_HEAD], *(line.text for line in b.lines[1:3])] for text, b in zip(texts, blocks, strict=True)
    ]
    found: dict[str, Sequence[object]] = {
        "dateline": [any(_is_dateline(start) for start in each) for each in starts],
        "run_in_head": [_RUN_IN_HEAD.match(text[:_HEAD]) for text in texts],
        "lead_in": [_LEAD_IN.match(text) for text in texts],
        "jump_line": [len(block.lines) <= 2 and _is_jump_line(block.text) for block in blocks],
        "section_label": [_SECTION_LABEL.fullmatch(text) for text in texts],
        "marker": [_MARKER.match(text) for text in texts],
        "credit": [block.lines and is_credit(block.lines[0].text) for block in blocks],
        "folio": [
            0 < len(b.lines) <= _LINES_OF_A_FOLIO and _is_folio(text)
            for text, b in zip(texts, blocks, strict=True)
        ],
        "ends_key": [_KEY.search(text[-_TAIL:]) or _LABEL.match(text) for text in texts],
    }
    has_text = np.array([bool(text) for text in texts])
    return {name: np.where(has_text, [*map(bool, each)], np.nan) for name, each in found.items()}


def is_credit(line: str) -> bool:
    return _CREDIT.match(line) is not None


def _is_jump_line(text: str) -> bool:
    line = find_jump(text) if text else None
    return line is not None and line.kind == "plain"


def _is_folio(text: str) -> bool:
    words = folded_words(text)
    return any(_YEAR.fullmatch(word) for word in words) and any(map(_names_a_day, words))


def _names_a_day(word: str) -> bool:
    return word in nameplate_words().months or word in nameplate_words().weekdays


def _is_dateline(text: str) -> bool:
    found = _DATELINE.match(text)
    return found is not None and not found[0].lstrip("-—–*([ ")[:1].islower()
