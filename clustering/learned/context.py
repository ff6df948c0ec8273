"""A labelled page as the chain model sees it. Lengths are in body line pitches."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from dia.clustering.learned.bands import Bands
from dia.clustering.learned.decoding import cut_at_titles, matched_chains
from dia.clustering.learned.opinions import Opinions
from dia.features.beliefs import Beliefs
from dia.features.layout import NONE
from dia.language.terms import text_similarities
from dia.model import OUTSIDE_ARTICLES, Block, BlockType, Role
from dia.trees import Array, Features

FLOWING = frozenset({Role.HEADLINE, Role.SUBTITLE, Role.BODY, Role.CROSSHEAD, Role.BYLINE, Role.JUMP})
"""Roles that are read one after another. Pictures, captions and tables float beside them."""

# Numbered so that a tree can part titles, running text and the rest with one question each.
_ROLE_NUMBERS = {
    Role.HEADLINE: 0, Role.SUBTITLE: 1, Role.CROSSHEAD: 2, Role.BYLINE: 3, Role.BODY: 4, Role.JUMP: 5,
    Role.TABLE: 6, Role.CAPTION: 7, Role.PICTURE: 8, Role.ADVERT: 9, Role.FURNITURE: 10,
}  # fmt: skip
_ROLE_OF_TYPE = {BlockType.TITLE: Role.HEADLINE, BlockType.GRAPHIC: Role.PICTURE}
_DOUBTED = (Role.HEADLINE, Role.CROSSHEAD, Role.BODY, Role.ADVERT, Role.FURNITURE)
# Stacked pieces of text belong to one leg of a column if no more than this lies between them.
_LEG_GAP = 3.0
# The probability that a step needs where type was not measured, and many a small headline goes unseen.
_STEP_IN_A_LAYOUT_FILE = 0.6
# Fewer lines under a rule may be a filler.
_LINES_CARRIED = 12
RULED_OFF = 0.9
"""The share of two blocks' width that a rule must cover to part them."""
CUT_OFF = 4.0
"""Log odds against text going on across such a rule. Too few real pages record rules to learn this from."""


def role_of(block: Block) -> Role:
    return block.role or _ROLE_OF_TYPE.get(block.type or BlockType.TEXT, Role.BODY)


class Context:
    def __init__(self, beliefs: Beliefs) -> None:
        layout = beliefs.layout
        self.beliefs, self.layout, self.lang = beliefs, layout, layout.lang
        self.roles = [role_of(block) for block in layout.blocks]
        self.role = np.array([_ROLE_NUMBERS[role] for role in self.roles])
        self.role_confidence = np.array(
            [1.0 if b.confidence is None else b.confidence for b in layout.blocks]
        )
        self.flows = self.has(*FLOWING)
        self.is_title = self.has(Role.HEADLINE, Role.SUBTITLE)
        self.is_news = ~self.has(*OUTSIDE_ARTICLES)
        self.is_text = self.flows & ~self.is_title
        self.bulk = np.nan_to_num(layout.traits["lines"] * layout.traits["line_length"]) + 1
        """About in proportion to a block's letters, even where it has no text."""

    def has(self, *roles: Role) -> Array:
        return np.array([role in roles for role in self.roles])

    def is_cut_off(self, upper: Array, lower: Array) -> Array:
        """For pairs of stacked blocks, whether both are body text and a rule as wide as both parts them."""
        is_body = self.has(Role.BODY)
        cut_off: Array = is_body[upper] & is_body[lower] & (self.layout.rule_across(upper, lower) > RULED_OFF)
        return cut_off

    def chains(self, steps: Array, members: Array) -> list[list[int]]:
        """The members in the chains that the log odds of the steps make likeliest."""
        traits, is_body = self.layout.traits, self.has(Role.BODY)
        open_end = (
            is_body & (traits["ends_sentence"] == 0) & (traits["last_shortfall"] < 1) & (traits["lines"] > 1)
        )
        # A printer sets a full rule over the rest of a story that is carried to the middle of a column.
        above, own = self.layout.next["above"], np.arange(len(is_body))
        is_carried = (self.layout.rule_across(own, above) > RULED_OFF) & self.is_text[above]
        is_carried &= traits["lines"] >= _LINES_CARRIED
        open_start = is_body & ((traits["starts_lower"] == 1) | is_carried)
        needed = 0.5 if self.layout.body.is_measured else _STEP_IN_A_LAYOUT_FILE
        is_paragraph = is_body & (traits["lines"] > 1)
        return [
            part
            for chain in matched_chains(steps, members, open_end, open_start, needed)
            for part in cut_at_titles(chain, steps, is_paragraph, self.is_title)
        ]

    @cached_property
    def opinions(self) -> Opinions:
        return Opinions(self.layout, self.flows, self.lang)

    @cached_property
    def bands(self) -> Bands:
        return Bands(self.layout)

    @cached_property
    def anchor(self) -> Array:
        """The main block of each title fragment; for other blocks, themselves."""
        index = {block.id: index for index, block in enumerate(self.layout.blocks)}
        return np.array([index.get(b.anchor or b.id, index[b.id]) for b in self.layout.blocks])

    @cached_property
    def title_above(self) -> Array:
        return self.layout.nearest("above", among=self.is_title)

    @cached_property
    def leg_top(self) -> Array:
        """The first block of the unbroken stack of text that each block is in."""
        return self._leg_end("above")

    @cached_property
    def leg_bottom(self) -> Array:
        return self._leg_end("below")

    @cached_property
    def leg_similarity(self) -> Array:
        """Of the legs that two blocks are in: a lone paragraph has too few words to show its subject."""
        tops, leg = np.unique(self.leg_top, return_inverse=True)
        blocks = self.layout.blocks
        texts = [
            "\n".join(blocks[i].text for i in np.flatnonzero(self.leg_top == top)).strip() for top in tops
        ]
        silent = np.array([not text for text in texts])
        alike = np.where(silent | silent[:, None], np.nan, text_similarities(texts, self.lang))
        np.fill_diagonal(alike, np.nan)
        return alike[np.ix_(leg, leg)]

    @cached_property
    def traits(self) -> Features:
        layout, beliefs = self.layout, self.beliefs
        traits = layout.traits | {
            "role": self.role,
            "sureness": self.role_confidence,
            "is_title": beliefs.of_role(Role.HEADLINE, Role.SUBTITLE),
            **{f"is_{role}": beliefs.of_role(role) for role in _DOUBTED},
        }
        for side in ("above", "below"):
            # What the block's own item has further up or down its column.
            stack = beliefs.together * layout.lies[side]
            traits[f"own_{side}.text"] = stack @ (self.is_text * layout.traits["lines"])
            traits[f"own_{side}.titles"] = stack @ self.is_title
            traits[f"{side}.together"] = beliefs.with_next(side)
        return traits

    def _leg_end(self, side: str) -> Array:
        layout = self.layout
        other = layout.next[side]
        joined = (
            (other != NONE) & self.is_text & self.is_text[other] & (layout.gap_to(side, other) < _LEG_GAP)
        )
        joined &= np.maximum(layout.width, layout.width[other]) < (
            np.minimum(layout.width, layout.width[other]).clip(layout.column) * 1.5
        )
        end = np.where(joined, other, np.arange(len(layout)))
        while ((further := end[end]) != end).any():
            end = further
        return end
