"""The pairs of blocks worth asking about: those where the second could be read right after the first."""

from __future__ import annotations

import numpy as np

from clustering.learned.scene import Scene
from dia.model import Role
from dia.model.forest import Array
from dia.model.measures.survey import NONE

# How many blocks are tried, nearest first: under a block (text may pass a boxed story), and to its right.
_UNDER, _TO_THE_RIGHT = 4, 10
# In columns: text may leap a picture or an advert this wide.
_LONGEST_LEAP = 4.5
# In pitches: paragraphs this close are plainly in the middle of a column.
_TIGHT = 1.0


def candidate_pairs(scene: Scene) -> tuple[Array, Array]:
    survey = scene.survey
    both_flow = scene.flows & scene.flows[:, None] & ~np.eye(len(survey), dtype=bool)
    under = survey.lies["below"] & both_flow
    wanted = _nearest(survey.gap["below"], under, np.where(_is_tight(scene, "below"), 2, _UNDER))
    # A headline over several columns has a block under it in each.
    wanted |= (
        under
        & scene.is_title[:, None]
        & (survey.nearest("above", scene.flows) == np.arange(len(survey))[:, None])
    )
    wanted |= _turns(scene) & both_flow
    wanted |= _nearest(
        survey.distance,
        both_flow & (survey.distance < _TIGHT) & (survey.shared_x > 0) & (survey.shared_y > 0),
        3,
    )
    # The text of a title may start beside it, or under a picture to its left.
    lower = survey.bottom > survey.top[:, None]
    starts = scene.is_text & ~_is_tight(scene, "above")
    wanted |= _nearest(survey.distance, both_flow & scene.is_title[:, None] & lower & starts, _UNDER)
    # A leg that ends may go on lower down and further left, as text does under a picture.
    ends = scene.is_text & ~_is_tight(scene, "below")
    wanted |= _nearest(
        survey.distance, ends[:, None] & starts & (survey.top > survey.y[:, None]) & both_flow, 2
    )
    in_order = [index for index in np.argsort(scene.opinions.place) if scene.flows[index]]
    wanted[in_order[:-1], in_order[1:]] = True
    first, second = np.nonzero(wanted)
    return first, second


def _turns(scene: Scene) -> Array:
    """Steps to a column further right."""
    survey = scene.survey
    leap = survey.gap["right"] / survey.column
    rightwards = (survey.left > survey.x[:, None]) & (leap < _LONGEST_LEAP)
    open_end, open_start = ~_is_tight(scene, "below"), ~_is_tight(scene, "above")
    # Where a source leaves out the rule over a serial, only one of the two ends may look open.
    foot = (survey.nearest("below", scene.flows) == NONE) | (survey.gap_to("below", survey.next["below"]) > 2)
    head = (survey.nearest("above", scene.flows) == NONE) | (survey.gap_to("above", survey.next["above"]) > 2)
    is_open = (open_end[:, None] & open_start) | foot[:, None] | head
    above = survey.next["above"]
    under_text = (above != NONE) & scene.flows[above] & (survey.gap_to("above", above) < 2)
    under_text &= survey.left[above] > survey.left - survey.column / 2
    cost = leap.clip(0).round() + 1.2 * under_text + 0.8 * ~open_start + 0.5 * scene.is_title
    cost = cost + 2.0 * (survey.top > survey.bottom[:, None]) + 1e-4 * survey.top
    return _nearest(cost, rightwards & is_open & scene.flows, np.where(open_end, _TO_THE_RIGHT, 1))


def _is_tight(scene: Scene, side: str) -> Array:
    survey = scene.survey
    other, is_body = survey.next[side], scene.has(Role.BODY)
    tight: Array = (survey.gap_to(side, other) < _TIGHT) & is_body & is_body[other]
    tight &= ~(survey.rule_across(np.arange(len(survey)), other) > 0)
    return tight


def _nearest(cost: Array, allowed: Array, count: Array | int) -> Array:
    rank = np.where(allowed, cost, np.inf).argsort(axis=1, kind="stable").argsort(axis=1)
    chosen: Array = allowed & (rank < np.reshape(count, (-1, 1)))
    return chosen
