"""What the model sees when it judges a finished article: is it right, wrong, or no article at all?"""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from dia.clustering.learned.decoding import UNLIKELY
from dia.clustering.learned.groups import Groups
from dia.features.beliefs import Beliefs
from dia.model import Role
from dia.trees import Array, Features, sigmoid

# In pitches: how far an article's surroundings reach.
_REACH = 3.0
# A slope and a shift of the log odds, fitted to the fifths of held-out publications.
_LAYOUT_FILE, _TYPESET, _ROLES_GIVEN = (0.55, 0.45), (1.3, 0.7), (0.7, 1.0)


class Verdict(IntEnum):
    """The classes of the judging model. Model files rely on these numbers."""

    WRONG = 0
    RIGHT = 1
    """It shares nine tenths of its text with a true article."""
    ADVERT = 2
    FURNITURE = 3


def calibrated(confidence: float, beliefs: Beliefs) -> float:
    """Platt scaling for the kinds of page on which the trees, taught mostly by scans, claim too little."""
    layout = beliefs.layout
    if not beliefs.roles:
        slope, shift = _ROLES_GIVEN
    elif beliefs.item_matrix is None or any(block.appearance for block in layout.blocks):
        return confidence
    else:
        slope, shift = _TYPESET if layout.body.is_measured else _LAYOUT_FILE
    odds = np.clip(confidence, 1e-6, 1 - 1e-6) / np.clip(1 - confidence, 1e-6, 1)
    return float(sigmoid(slope * np.log(odds) + shift))


def confidence_features(articles: Groups, steps: Array, ties: Array) -> Features:
    """`ties` holds, for two blocks, the log odds that the groups which they began were to be joined."""
    context, layout = articles.context, articles.context.layout
    bonds = np.maximum(steps, np.maximum(ties, ties.T))
    outside, together = ~articles.holds, context.beliefs.together
    texts = [[index for index in group if context.flows[index]] or group for group in articles.members]
    taken = [_steps_taken(articles, group, bonds) for group in articles.members]
    around = (
        articles.most(np.exp(-layout.distance / _REACH)) * outside * np.sqrt(layout.width * layout.height)
    )
    rival_in = np.where(outside & context.flows, articles.most(bonds.T), UNLIKELY)
    rival_out = np.where(outside & context.flows, articles.most(bonds), UNLIKELY)
    features = articles.traits | {
        "weakest_step": np.array([each.min(initial=-UNLIKELY) for each in taken]),
        "doubt_within": np.array([sigmoid(-each).sum() for each in taken]),
        "rival_in": rival_in.max(axis=1),
        "rival_out": rival_out.max(axis=1),
        "doubt_without": sigmoid(np.maximum(rival_in, rival_out)).sum(axis=1),
        "least_together": np.array([together[np.ix_(group, group)].min() for group in texts]),
        "most_together": np.where(outside & context.flows, articles.most(together), 0).max(axis=1),
        "heads_within": articles.total(np.nan_to_num(context.traits["is_title"]) * context.is_text),
        "around.sureness": around @ context.role_confidence / around.sum(axis=1).clip(1e-6),
        "page.sureness": np.full(len(around), np.average(context.role_confidence, weights=context.bulk)),
        "page.body": np.full(len(around), np.average(context.has(Role.BODY), weights=context.bulk)),
        "page.adverts": np.full(
            len(around), np.average(context.has(Role.ADVERT), weights=layout.width * layout.height)
        ),
    }
    for name in ("under_head_rule", "under_first_column", "under_folio"):
        features[name] = articles.most(layout.traits[name])
    for role in (Role.ADVERT, Role.FURNITURE, Role.BODY):
        features[f"around.{role}"] = around @ context.has(role) / around.sum(axis=1).clip(1e-6)
    for name in (
        "digits",
        "capitals",
        "common_words",
        "justified",
        "trade_signs",
        "legibility",
        "sure_letters",
        "selling",
    ):
        features[name] = articles.mean(layout.traits[name])
    return features


def _steps_taken(articles: Groups, group: list[int], bonds: Array) -> Array:
    """For each block of text after the first, its strongest bond with one before it."""
    text = [index for index in group if articles.context.flows[index]]
    before = np.triu(np.ones((len(text), len(text)), bool), 1)
    strongest: Array = np.where(before, bonds[np.ix_(text, text)], UNLIKELY).max(axis=0, initial=UNLIKELY)
    return strongest[1:]
