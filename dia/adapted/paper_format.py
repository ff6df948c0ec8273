"""Says how much a page is like those that a model was adapted to, by its columns, type and language."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dia.features.body import body_type
from dia.language.detection import language_of
from dia.model import Page
from dia.trees import Array

# For each of the proportions, the logarithm of a ratio that is rare between two pages of one paper.
_UNUSUAL = np.array([0.25, 0.15, 0.2, 0.15, 0.15, 0.15])
MEASURES = len(_UNUSUAL)
# Within this distance of a page that was trained on, corrections count in full. At twice it they count least.
_REACH = 0.6
# A paper may change its format and keep its habits.
_LEAST_STRENGTH = 0.15
# A page with fewer lines, such as one of pictures, does not show its format.
_LEAST_LINES = 40


class PageFormat(NamedTuple):
    proportions: Array
    """As logarithms. What the page does not show is NaN."""
    language: str | None
    """Found from the text, so that it does not depend on how dia was called."""


def format_of(page: Page) -> PageFormat:
    """Of an upright page."""
    return PageFormat(_proportions(page), language_of(" ".join(block.text for block in page.blocks)))


def _proportions(page: Page) -> Array:
    if sum(len(block.lines) for block in page.blocks) < _LEAST_LINES or not (page.width and page.height):
        return np.full(MEASURES, np.nan)
    body = body_type(page)
    pitch, column, letter = body.pitch, body.column, body.letter_width
    ratios = (
        page.height / pitch, column / pitch, page.width / column, letter / pitch, body.height / pitch,
        column / letter,
    )  # fmt: skip
    return np.log(ratios)


def resemblance(page: Page, formats: Sequence[PageFormat]) -> float:
    """From a least value up to 1. Where nothing can be told, the page is taken for one of the same paper."""
    own, language = format_of(page)
    if language and all(each.language not in (None, language) for each in formats):
        return _LEAST_STRENGTH
    known = np.array([each.proportions for each in formats if not np.isnan(each.proportions).all()])
    if np.isnan(own).all() or not len(known):
        return 1.0
    # A paper whose pages are each far from the next most alike, as a magazine's are, reaches further.
    spread = np.median([np.sort(_distances(each, known))[:2].max() for each in known])
    excess = _distances(own, known).min() / max(_REACH, spread) - 1
    return float(np.interp(excess, [0, 1], [1, _LEAST_STRENGTH]))


def _distances(one: Array, others: Array) -> Array:
    distances: Array = np.sqrt(np.nanmean(((others - one) / _UNUSUAL) ** 2, axis=1))
    return distances
