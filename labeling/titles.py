"""Merges the fragments of a title (kicker, headline lines, deck) into one anchor.

The main block is the one in the largest type. The others point to it and keep their own boxes, so a title
that is not a rectangle never covers a neighbour.
"""

from __future__ import annotations

import numpy as np

from dia.model import BlockType, Page, Role
from dia.model.forest import Array
from dia.model.measures.survey import NONE, Survey, survey_page

# In the larger fragment's line heights: the widest gap between two rows, and between two words of a row.
_ROW_GAP = 1.5
_WORD_GAP = 0.8
# In body line pitches: small titles still leave room for a dash between their decks.
_LEAST_ROW_GAP = 3.0
# Lines of one headline differ in measured size by up to this ratio.
_SAME_SIZE = 1.25
# A deck in smaller type that covers less than this share of a banner's width may head a story of its own.
_LEAST_WIDTH_SHARE = 0.6


def merge_titles(page: Page) -> None:
    """Set `anchor` on every fragment but the main one of each title."""
    for survey in survey_page(page):
        anchor_titles(survey)


def anchor_titles(survey: Survey) -> None:
    is_title = np.array([block.type is BlockType.TITLE for block in survey.blocks])
    for fragments in _titles(survey, is_title):
        _anchor(survey, fragments)


def _titles(survey: Survey, is_title: Array) -> list[list[int]]:
    title_of = {int(index): [int(index)] for index in np.flatnonzero(is_title)}
    for index in list(title_of):
        for side, belongs in (("above", _stands_under), ("left", _runs_on)):
            other = int(survey.next[side][index])
            joins = other != NONE and is_title[other] and title_of[other] is not title_of[index]
            if joins and belongs(survey, other, index):
                title_of[other] += title_of[index]
                title_of |= dict.fromkeys(title_of[index], title_of[other])
    return [fragments for index, fragments in title_of.items() if fragments[0] == index]


def _stands_under(survey: Survey, upper: int, lower: int) -> bool:
    sizes = _line_height(survey, upper), _line_height(survey, lower)
    if survey.gap["below"][upper, lower] > max(_ROW_GAP * max(sizes), _LEAST_ROW_GAP):
        return False
    if survey.blocks[lower].role is Role.SUBTITLE:
        return survey.width[lower] < survey.width[upper] + survey.column or sizes[0] < sizes[1]
    if survey.blocks[upper].role is Role.SUBTITLE:
        # A kicker, unless it is the deck of a headline further up.
        over = survey.next["above"][upper]
        return over == NONE or survey.blocks[over].type is not BlockType.TITLE
    if survey.rule_across(np.array([upper]), np.array([lower]))[0] > 0.9:
        return False
    as_wide = survey.width[lower] > _LEAST_WIDTH_SHARE * survey.width[upper]
    return bool(as_wide or max(sizes) < _SAME_SIZE * min(sizes))


def _runs_on(survey: Survey, left: int, right: int) -> bool:
    """Whether a headline was cut at a wide space. Two headlines side by side each have their own text."""
    sizes = _line_height(survey, left), _line_height(survey, right)
    under = survey.next["below"][right]
    heads_a_column = under != NONE and abs(survey.left[under] - survey.left[right]) < survey.column / 4
    return bool(
        max(sizes) < _SAME_SIZE * min(sizes)
        and survey.gap["right"][left, right] < _WORD_GAP * max(sizes)
        and abs(survey.y[left] - survey.y[right]) < min(sizes) / 3
        and not heads_a_column
        and not survey.rule_down(np.array([left]), np.array([right]))[0] > 0
    )


def _line_height(survey: Survey, index: int) -> float:
    return float(survey.height[index] / max(len(survey.blocks[index].lines), 1))


def _anchor(survey: Survey, fragments: list[int]) -> None:
    headlines = [index for index in fragments if survey.blocks[index].role is not Role.SUBTITLE]
    main = max(sorted(headlines or fragments), key=lambda index: _line_height(survey, index))
    for index in fragments:
        survey.blocks[index].anchor = None if index == main else survey.blocks[main].id
