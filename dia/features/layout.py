"""Where the blocks of a page stand, and what lies next to each. Lengths are in body line pitches."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from dia.features.body import BodyType, body_type
from dia.features.cues import cues
from dia.features.openings import openings
from dia.features.register import register_features
from dia.features.ruling import Ruling, longest_between, nearest_rule
from dia.features.typeface import typeface
from dia.features.typesetting import printed_box, typesetting
from dia.features.wording import wording
from dia.language.terms import text_similarities
from dia.model.page import Block, Page
from dia.trees import Array, Features

NONE = -1
"""The index of a neighbour that is not there."""
SIDES = ("above", "below", "left", "right")
# Every block is compared with every other, so a page with more is taken in parts. Real pages have fewer.
MOST_BLOCKS = 700
# Two blocks are in line when they share this much of the smaller one's width or height.
_IN_LINE = 0.25
# The rule under a page's head spans this share of the print's width, within this share of its height.
_HEAD_RULE = 0.6
_HEAD_DEPTH = 0.3
# The notices beside a nameplate are shorter than this.
_LINES_OF_A_COLUMN = 12


def page_layouts(page: Page, lang: str = "eng") -> Iterator[Layout]:
    """One survey of the page, or one for each part of a crowded page."""
    body = body_type(page)
    ruling = Ruling(page.rules, body.pitch)
    for blocks in _parts(page.blocks):
        yield Layout(replace(page, blocks=blocks), body, ruling, lang)


def _parts(blocks: Sequence[Block]) -> Iterator[list[Block]]:
    """Strips from left to right, each sorted so that the order in the file cannot matter."""
    from_left = sorted(blocks, key=lambda block: (block.box, block.id))
    count = -(-len(blocks) // MOST_BLOCKS)
    for part in range(count):
        strip = from_left[len(blocks) * part // count : len(blocks) * (part + 1) // count]
        yield sorted(strip, key=lambda block: block.box.top)


def pick(values: Array, indexes: Array) -> Array:
    """The values at the indexes, and NaN where an index is NONE."""
    return np.append(values.astype(np.float32), np.nan)[indexes]


def weighted_mean(weights: Array, values: Array) -> Array:
    """For each row of weights, the mean of the values that are known."""
    known = ~np.isnan(values)
    total = weights @ known.astype(np.float32)
    return np.where(total > 1e-3, weights @ np.where(known, values, 0) / np.maximum(total, 1e-3), np.nan)


def nearest(distances: Array, allowed: Array) -> Array:
    """For each row, the allowed column with the least distance, or NONE."""
    return np.where(allowed.any(axis=1), np.where(allowed, distances, np.inf).argmin(axis=1), NONE)


class Layout:
    """Arrays with an entry for each block, and matrices whose [a, b] says how block b stands to block a."""

    def __init__(self, page: Page, body: BodyType, ruling: Ruling, lang: str) -> None:
        self.lang = lang
        self.page, self.blocks, self.body, self.ruling = page, page.blocks, body, ruling
        self.column = body.column / body.pitch
        self.left, self.top, self.right, self.bottom = (
            np.array([*map(printed_box, self.blocks)]).T / body.pitch
        )
        self.width = np.maximum(self.right - self.left, 0.1)
        self.height = np.maximum(self.bottom - self.top, 0.1)
        self.x, self.y = (self.left + self.right) / 2, (self.top + self.bottom) / 2
        self.shared_x = np.minimum.outer(self.right, self.right) - np.maximum.outer(self.left, self.left)
        self.shared_y = np.minimum.outer(self.bottom, self.bottom) - np.maximum.outer(self.top, self.top)
        self.distance = np.hypot(self.shared_x.clip(None, 0), self.shared_y.clip(None, 0))
        stacked = self.shared_x > _IN_LINE * np.minimum.outer(self.width, self.width)
        level = self.shared_y > _IN_LINE * np.minimum.outer(self.height, self.height)
        below = stacked & (self.y > self.y[:, None])
        right = level & ~stacked & (self.x > self.x[:, None])
        self.lies = {"above": below.T, "below": below, "left": right.T, "right": right}
        down, across = self.top - self.bottom[:, None], self.left - self.right[:, None]
        self.gap = {"above": down.T, "below": down, "left": across.T, "right": across}
        self.next = {side: self.nearest(side) for side in SIDES}

    def __len__(self) -> int:
        return len(self.blocks)

    def nearest(self, side: str, among: Array | None = None) -> Array:
        """Each block's nearest neighbour on a side, or NONE."""
        return nearest(abs(self.gap[side]), self.lies[side] if among is None else self.lies[side] & among)

    def gap_to(self, side: str, others: Array) -> Array:
        return np.where(others == NONE, np.nan, self.gap[side][np.arange(len(self)), others])

    def rule_across(self, a: Array, b: Array) -> Array:
        """How much of two stacked blocks' width a rule between them covers; NaN where rules are not known."""
        start, end = np.minimum(self.left[a], self.left[b]), np.maximum(self.right[a], self.right[b])
        near, far = np.minimum(self.bottom[a], self.bottom[b]), np.maximum(self.top[a], self.top[b])
        covered = longest_between(self.ruling.across, start, end, near - 0.3, far + 0.3)
        return np.where(self.ruling.known & (a != NONE) & (b != NONE), covered, np.nan)

    def rule_down(self, a: Array, b: Array) -> Array:
        """How much of the shorter block's height a rule between two blocks side by side covers."""
        shorter = np.where(self.height[a] < self.height[b], a, b)
        near, far = np.minimum(self.right[a], self.right[b]), np.maximum(self.left[a], self.left[b])
        covered = longest_between(
            self.ruling.down, self.top[shorter], self.bottom[shorter], near - 1, far + 1
        )
        return np.where(self.ruling.known & (a != NONE) & (b != NONE), covered, np.nan)

    @cached_property
    def first_rules(self) -> dict[str, tuple[Array, Array]]:
        """On each side, the first rule met from each block's middle, and how far away it is."""
        return {
            "above": nearest_rule(self.ruling.across, self.x, self.top, -1),
            "below": nearest_rule(self.ruling.across, self.x, self.bottom, 1),
            "left": nearest_rule(self.ruling.down, self.y, self.left, -1),
            "right": nearest_rule(self.ruling.down, self.y, self.right, 1),
        }

    @cached_property
    def frames(self) -> Array:
        return self.ruling.frames()

    @cached_property
    def frame(self) -> Array:
        """The smallest frame around each block, or NONE."""
        if not len(self.frames):
            return np.full(len(self), NONE)
        left, top, right, bottom = self.frames.T
        inside = (left - 1 < self.left[:, None]) & (self.right[:, None] < right + 1)
        inside &= (top < self.y[:, None]) & (self.y[:, None] < bottom)
        return np.where(inside.any(axis=1), inside.argmax(axis=1), NONE)

    @cached_property
    def similarity(self) -> Array:
        """How alike in their words each two blocks are; NaN where one has none."""
        texts = [block.text for block in self.blocks]
        silent = np.array([not text for text in texts])
        return np.where(silent | silent[:, None], np.nan, text_similarities(texts, self.lang))

    @cached_property
    def traits(self) -> Features:
        """What can be said of each block without looking at another."""
        across, down = np.ptp([self.left, self.right]) + 0.1, np.ptp([self.top, self.bottom]) + 0.1
        opening = openings(self.blocks)
        return {
            **typesetting(self.blocks, self.body),
            **wording(self.blocks),
            **cues(self.blocks),
            **register_features(self.blocks),
            **opening,
            **typeface(self.blocks),
            "width": self.width / self.column,
            "height": self.height,
            "aspect": self.width / self.height,
            "share_of_page_width": self.width / across,
            "from_top": (self.top - self.top.min()) / down,
            "from_bottom": (self.bottom.max() - self.bottom) / down,
            "lines_from_top": self.top - self.top.min(),
            **self._head_of_page(across, down),
            **self._under_folio(opening["folio"] > 0, down),
            "from_left": (self.left - self.left.min()) / self.column,
            "from_right": (self.right.max() - self.right) / self.column,
        }

    def _head_of_page(self, across: float, down: float) -> Features:
        """How each block stands to the rule that may close off a nameplate or a running head."""
        starts, ends, places = self.ruling.across.T
        places = places[
            (ends - starts > _HEAD_RULE * across) & (places < self.top.min() + _HEAD_DEPTH * down)
        ]
        # Of several, the last that has no column of text over it.
        is_column = np.array([len(block.lines) >= _LINES_OF_A_COLUMN for block in self.blocks])
        places = places[places < self.y[is_column].min(initial=np.inf)]
        first_column = self.top[is_column & (self.width > 0.7 * self.column)].min(initial=np.inf)
        # On a page of adverts or pictures, what stands over the first column is not the page's head.
        first_column = first_column if first_column < self.top.min() + _HEAD_DEPTH * down else np.nan
        return {
            "under_head_rule": (self.y - (places.max() if len(places) else np.nan)).clip(-30, 10),
            "under_first_column": (self.y - first_column).clip(-40, 5),
        }

    def _under_folio(self, gives_date: Array, down: float) -> Features:
        """A page's head ends with the line that gives its date. What stands higher is furniture."""
        is_column = np.array([len(block.lines) >= _LINES_OF_A_COLUMN for block in self.blocks])
        lowest = min(
            self.top.min() + _HEAD_DEPTH * down, np.median(self.top[is_column]) if is_column.any() else np.inf
        )
        folios = gives_date & (self.y < lowest)
        foot = self.bottom[folios][self.width[folios].argmax()] if folios.any() else np.nan
        return {
            "under_folio": (self.y - foot).clip(-20, 12),
            "folio.from_top": np.full(len(self), foot - self.top.min()).clip(0, 40),
        }
