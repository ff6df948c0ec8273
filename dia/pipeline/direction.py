"""Notices print that runs from right to left, or down the page, which the stages would misorder."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from dia.geometry.upright import upright
from dia.model import Line, Page

RIGHT_TO_LEFT = (
    "the print seems to run from right to left, and that order is not supported; "
    "its columns and articles may be out of order"
)
VERTICAL = (
    "the print seems to be vertical, and that order is not supported; "
    "its characters, lines and articles may be out of order"
)
_LEFTWARD_MODELS = re.compile("ara|div|fas|heb|pus|snd|syr|uig|urd|yid|Arabic|Hebrew|Syriac|Thaana")
# Mongolian, kana, Han and Hangul.
_MAY_BE_VERTICAL = re.compile("[\u1820-\u18af\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff]")
_LEAST_SHARE = 0.2
"""Of a page's letters. Less is a quotation or an advert."""
_FEWEST_LETTERS = 20
_FLUSH, _SHORT = 0.5, 4
"""In line heights. The second is more than any indent."""
_FEWEST_STEPS = 5
_STRAYS = 0.01
"""A share of the lines."""


def direction_warning(page: Page, lang: str) -> str | None:
    """From the text, or from the language if there is none."""
    text = "".join(block.text for block in page.blocks)
    if not text:
        return warning_of_language(lang) if page.blocks else None
    letters = Counter(filter(str.isalpha, text))
    enough = max(_FEWEST_LETTERS, _LEAST_SHARE * letters.total())
    if sum(n for letter, n in letters.items() if unicodedata.bidirectional(letter) in ("R", "AL")) >= enough:
        return RIGHT_TO_LEFT
    if len(_MAY_BE_VERTICAL.findall(text)) < enough:
        return None
    lines = (line for block in upright(page).blocks for line in block.lines if _is_vertical(line))
    return VERTICAL if sum(len(_MAY_BE_VERTICAL.findall(line.text)) for line in lines) >= enough else None


def warning_of_glyphs(glyphs: Sequence[tuple[str, float, float]]) -> str | None:
    """A PDF paints a column's characters one under another. Each comes with its centre, in that order."""
    letters = [(x, y) for text, x, y in glyphs if _MAY_BE_VERTICAL.match(text)]
    downwards = sum(b[1] - a[1] > 2 * abs(b[0] - a[0]) for a, b in pairwise(letters))
    return VERTICAL if downwards >= max(_FEWEST_LETTERS, _LEAST_SHARE * len(glyphs)) else None


def warning_of_language(lang: str) -> str | None:
    """By the first of Tesseract's models in `lang`."""
    model = lang.partition("+")[0].removeprefix("script/")
    return (
        VERTICAL if model.endswith("_vert") else RIGHT_TO_LEFT if _LEFTWARD_MODELS.fullmatch(model) else None
    )


def warning_of_shape(page: Page) -> str | None:
    """For a scan that no model could read, whose lines are all that tells.

    Vertical print is taken for a page on its side. Lines are flush with the right of the image if they run
    leftwards, whether or not the page was taken to be upside down.
    """
    quarters = round(page.angle / 90) % 4
    if quarters % 2:
        return VERTICAL
    pairs = [pair for block in upright(page).blocks for pair in pairwise(line.box for line in block.lines)]
    # How far each line's ends lie from those of the line above, in line heights.
    steps = [
        (abs(a.left - b.left) / (a.height or 1), abs(a.right - b.right) / (a.height or 1)) for a, b in pairs
    ]
    steps = [(right, left) for left, right in steps] if quarters else steps
    ragged = sum(right < _FLUSH <= left for left, right in steps)
    leftward = sum(right < _FLUSH and left > _SHORT for left, right in steps)
    usual = sum(left < _FLUSH and right > _SHORT for left, right in steps)
    # Hanging indents are ragged at the left too, but their paragraphs end there.
    is_ragged = 2 * ragged > max(len(steps), _FEWEST_STEPS) and usual <= _STRAYS * len(steps)
    return RIGHT_TO_LEFT if is_ragged or leftward >= max(_FEWEST_STEPS, 3 * usual) else None


def _is_vertical(line: Line) -> bool:
    """A column, or one of its characters."""
    return line.box.height > 2 * line.box.width or len(line.text) == 1
