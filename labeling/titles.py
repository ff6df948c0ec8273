"""Merges the fragments of a title (kicker, headline lines, deck) into one anchor.

The main block is the one in the largest type. The others point to it and keep their own boxes, so a title
that is not a rectangle never covers a neighbour.
"""

from __future__ import annotations

import numpy as np

from dia.features.layout import NONE, Layout
from dia.model import BlockType, Role
from dia.trees import Array

# In the larger fragment's line heights: the widest gap between two rows, and between two words of a row.
_ROW_GAP = 1.5
_WORD_GAP = 0.8
# In body line pitches: small titles still leave room for a dash between their decks.
_LEAST_ROW_GAP = 3.0
# Lines of one headline differ in measured size by up to this ratio.
_SAME_SIZE = 1.25
# A deck in smaller type that covers less than this share of a banner's width may head a story of its own.
_LEAST_WIDTH_SHARE = 0.6


def merge_titles(layout: Layout) -> None:
    """Set `anchor` on every fragment but the main one of each title."""
    is_title = np.array([block.type is BlockType.TITLE for block in layout.blocks])
    for fragments in _titles(layout, is_title):
        _anchor(layout, fragments)


def _titles(layout: Layout, is_title: Array) -> list[list[int]]:
    title_of = {int(index): [int(index)] for index in np.flatnonzero(is_title)}
    for index in list(title_of):
        for side, belongs in (("above", _stands_under), ("left", _runs_on)):
            other = int(layout.next[side][index])
            joins = other != NONE and is_title[other] and title_of[other] is not title_of[index]
            if joins and belongs(layout, other, index):
                title_of[other] += title_of[index]
                title_of |= dict.fromkeys(title_of[index], title_of[other])
    return [fragments for index, fragments in title_of.items() if fragments[0] == index]


def _stands_under(layout: Layout, upper: int, lower: int) -> bool:
    sizes = _line_height(layout, upper), _line_height(layout, lower)
    if layout.gap["below"][upper, lower] > max(_ROW_GAP * max(sizes), _LEAST_ROW_GAP):
        return False
    if layout.blocks[lower].role is Role.SUBTITLE:
        return layout.width[lower] < layout.width[upper] + layout.column or sizes[0] < sizes[1]
    if layout.blocks[upper].role is Role.SUBTITLE:
        # A kicker, unless it is the deck of a headline further up.
        over = layout.next["above"][upper]
        return over == NONE or layout.blocks[over].type is not BlockType.TITLE
    if layout.rule_across(np.array([upper]), np.array([lower]))[0] > 0.9:
        return False
    as_wide = layout.width[lower] > _LEAST_WIDTH_SHARE * layout.width[upper]
    return bool(as_wide or max(sizes) < _SAME_SIZE * min(sizes))


def _runs_on(layout: Layout, left: int, right: int) -> bool:
    """Whether a headline was cut at a wide space. Two headlines side by side each have their own text."""
    sizes = _line_height(layout, left), _line_height(layout, right)
    under = layout.next["below"][right]
    heads_a_column = under != NONE and abs(layout.left[under] - layout.left[right]) < layout.column / 4
    return bool(
        max(sizes) < _SAME_SIZE * min(sizes)
        and layout.gap["right"][left, right] < _WORD_GAP * max(sizes)
        and abs(layout.y[left] - layout.y[right]) < min(sizes) / 3
        and not heads_a_column
        and not layout.rule_down(np.array([left]), np.array([right]))[0] > 0
    )


def _line_height(layout: Layout, index: int) -> float:
    return float(layout.height[index] / max(len(layout.blocks[index].lines), 1))


def _anchor(layout: Layout, fragments: list[int]) -> None:
    headlines = [index for index in fragments if layout.blocks[index].role is not Role.SUBTITLE]
    main = max(sorted(headlines or fragments), key=lambda index: _line_height(layout, index))
    for index in fragments:
        layout.blocks[index].anchor = None if index == main else layout.blocks[main].id
