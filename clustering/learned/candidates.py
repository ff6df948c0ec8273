"""The pairs of blocks worth asking about: those where the second could be read right after the first."""

from __future__ import annotations

import numpy as np

from dia.clustering.learned.context import Context
from dia.features.layout import NONE
from dia.model import Role
from dia.trees import Array

# How many blocks are tried, nearest first: under a block (text may pass a boxed story), and to its right.
_UNDER, _TO_THE_RIGHT = 4, 10
# In columns: text may leap a picture or an advert this wide.
_LONGEST_LEAP = 4.5
# In pitches: paragraphs this close are plainly in the middle of a column.
_TIGHT = 1.0
_SURE = 0.97


def candidate_pairs(context: Context) -> tuple[Array, Array]:
    layout = context.layout
    both_flow = context.flows & context.flows[:, None] & ~np.eye(len(layout), dtype=bool)
    under = layout.lies["below"] & both_flow
    wanted = _nearest(layout.gap["below"], under, np.where(_is_tight(context, "below"), 2, _UNDER))
    # A headline over several columns has a block under it in each.
    wanted |= (
        under
        & context.is_title[:, None]
        & (layout.nearest("above", context.flows) == np.arange(len(layout))[:, None])
    )
    wanted |= _turns(context) & both_flow
    wanted |= _nearest(
        layout.distance,
        both_flow & (layout.distance < _TIGHT) & (layout.shared_x > 0) & (layout.shared_y > 0),
        3,
    )
    # The text of a title may start beside it, or under a picture to its left.
    lower = layout.bottom > layout.top[:, None]
    starts = context.is_text & ~_is_tight(context, "above")
    wanted |= _nearest(layout.distance, both_flow & context.is_title[:, None] & lower & starts, _UNDER)
    # A leg that ends may go on lower down and further left, as text does under a picture.
    ends = context.is_text & ~_is_tight(context, "below")
    wanted |= _nearest(
        layout.distance, ends[:, None] & starts & (layout.top > layout.y[:, None]) & both_flow, 2
    )
    in_order = [index for index in np.argsort(context.opinions.place) if context.flows[index]]
    wanted[in_order[:-1], in_order[1:]] = True
    first, second = np.nonzero(wanted)
    return first, second


def _turns(context: Context) -> Array:
    """Steps to a column further right."""
    layout = context.layout
    leap = layout.gap["right"] / layout.column
    rightwards = (layout.left > layout.x[:, None]) & (leap < _LONGEST_LEAP)
    open_end, open_start = ~_is_tight(context, "below"), ~_is_tight(context, "above")
    # Where a source leaves out the rule over a serial, only one of the two ends may look open.
    foot = (layout.nearest("below", context.flows) == NONE) | (
        layout.gap_to("below", layout.next["below"]) > 2
    )
    head = (layout.nearest("above", context.flows) == NONE) | (
        layout.gap_to("above", layout.next["above"]) > 2
    )
    is_open = (open_end[:, None] & open_start) | foot[:, None] | head
    above = layout.next["above"]
    under_text = (above != NONE) & context.flows[above] & (layout.gap_to("above", above) < 2)
    under_text &= layout.left[above] > layout.left - layout.column / 2
    cost = leap.clip(0).round() + 1.2 * under_text + 0.8 * ~open_start + 0.5 * context.is_title
    cost = cost + 2.0 * (layout.top > layout.bottom[:, None]) + 1e-4 * layout.top
    return _nearest(cost, rightwards & is_open & context.flows, np.where(open_end, _TO_THE_RIGHT, 1))


def _is_tight(context: Context, side: str) -> Array:
    layout = context.layout
    other, is_body = layout.next[side], context.has(Role.BODY)
    tight: Array = (layout.gap_to(side, other) < _TIGHT) & is_body & is_body[other]
    tight &= ~(layout.rule_across(np.arange(len(layout)), other) > 0)
    # So is a block that surely goes on into one as wide.
    is_sure = (context.beliefs.with_next(side) > _SURE) & context.flows & context.flows[other]
    tight |= is_sure & (abs(layout.width - layout.width[other]) < _TIGHT) & (layout.width > layout.column / 2)
    return tight


def _nearest(cost: Array, allowed: Array, count: Array | int) -> Array:
    rank = np.where(allowed, cost, np.inf).argsort(axis=1, kind="stable").argsort(axis=1)
    chosen: Array = allowed & (rank < np.reshape(count, (-1, 1)))
    return chosen
