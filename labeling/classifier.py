"""Gives each block its role.

A first pass tells broad kinds apart from each block's looks and surroundings. Then the blocks are gathered
into items, and each item is judged as a whole: advert or not. A second pass gives the roles, knowing where in
its item each block stands.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dia.features.beliefs import Beliefs
from dia.features.layout import Layout, page_layouts, weighted_mean
from dia.features.typesetting import is_graphic
from dia.labeling.borders import border_features, neighbour_pairs
from dia.labeling.item_features import item_features
from dia.labeling.items import togetherness
from dia.labeling.priors import advert_prior, with_role_priors
from dia.labeling.role_features import KINDS, first_pass_features, second_pass_features, surroundings
from dia.model import Block, BlockType, Page, Role
from dia.trees import Array, Features, Forest, sigmoid, softmax

ROLES = (
    Role.HEADLINE, Role.SUBTITLE, Role.BODY, Role.CROSSHEAD, Role.BYLINE, Role.CAPTION, Role.JUMP,
    Role.FURNITURE, Role.PICTURE, Role.TABLE, Role.ADVERT,
)  # fmt: skip
"""The second pass's classes. Model files rely on this order."""
# Without items, the second pass lets one wrong neighbour mislead a whole column.
_FIRST_PASS_SAY = 0.6
# No role is ruled out so firmly that a few corrected pages cannot bring it back.
_LEAST_PROBABILITY = 1e-4


@dataclass(frozen=True)
class ItemModel:
    borders: Forest
    """Are these two neighbours parts of one item?"""
    adverts: Forest
    """Is this block's item an advert?"""


@dataclass(frozen=True)
class Classifier:
    kinds: Forest
    roles: Forest
    house_style: Forest
    """What adapting has added. Its scores go on top of the two passes', and the shipped one has no trees."""
    items: ItemModel | None = None
    """Models of format 1 have none."""


def label_page(page: Page, classifier: Classifier, lang: str = "eng") -> list[Beliefs]:
    """Give a role to each block that has none. A block's type, if known, narrows the choice."""
    for block in page.blocks:
        if block.role and not block.type:
            block.assign(block.role)
    if all(block.role for block in page.blocks):
        return [*map(Beliefs, page_layouts(page, lang))]
    found = [believe(layout, classifier) for layout in page_layouts(page, lang)]
    for beliefs in found:
        for block, (role, confidence) in zip(beliefs.layout.blocks, choose_roles(beliefs), strict=True):
            if block.role is None:
                block.assign(role)
                block.confidence = round(confidence, 3)
    return found


def believe(layout: Layout, classifier: Classifier) -> Beliefs:
    features, together = role_features(layout, classifier)
    return beliefs_of(layout, styled(features, classifier.house_style), together)


def beliefs_of(layout: Layout, probabilities: Array, together: Array | None) -> Beliefs:
    """`probabilities` has a column for each role. Roles that a block cannot have are ruled out."""
    probabilities = (probabilities + 1e-9) * _possible(layout.blocks)
    probabilities /= probabilities.sum(axis=1, keepdims=True)
    return Beliefs(layout, dict(zip(ROLES, probabilities.T, strict=True)), together)


def styled(features: Features, house_style: Forest) -> Array:
    """The probability of each role, after the house style has had its say."""
    return softmax(unstyled_scores(features) + house_style.scores(features))


def unstyled_scores(features: Features) -> Array:
    scores: Array = np.log(np.array([features[f"chance.{role}"] for role in ROLES]).T + _LEAST_PROBABILITY)
    return scores


def role_features(layout: Layout, classifier: Classifier) -> tuple[Features, Array | None]:
    """All that the passes saw, with the probability of each role; and which blocks go together."""
    circles = surroundings(layout)
    features = first_pass_features(layout, circles)
    kinds = classifier.kinds.probabilities(features)
    for index, block in enumerate(layout.blocks):
        if block.role:
            kinds[index] = np.eye(len(KINDS))[kind_of(block.role)]
    features |= second_pass_features(layout, circles, kinds)
    together = None
    if items := classifier.items:
        first, second = neighbour_pairs(layout)
        log_odds = items.borders.log_odds(border_features(layout, first, second, features))
        together = togetherness(len(layout), first, second, log_odds)
        features |= item_features(layout, together, features)
        features["advert"] = advert_probability(together, features, items.adverts)
    probabilities = role_probabilities(features, classifier.roles).T
    return features | {
        f"chance.{role}": each for role, each in zip(ROLES, probabilities, strict=True)
    }, together


def advert_probability(together: Array, features: Features, adverts: Forest) -> Array:
    """The blocks of one item share the verdict on it."""
    log_odds = adverts.log_odds(features) + advert_prior(features)
    return sigmoid(weighted_mean(together**3 * np.sqrt(features["lines"] + 1), log_odds))


def role_probabilities(features: Features, second_pass: Forest) -> Array:
    probabilities = second_pass.probabilities(features) + 1e-9
    if "advert" in features:
        probabilities *= 1 - features["advert"][:, None]
        probabilities[:, ROLES.index(Role.ADVERT)] = features["advert"]
    else:
        probabilities *= _towards_first_pass(features, probabilities)
    return softmax(with_role_priors(np.log(probabilities + 1e-30), features, ROLES))


def _towards_first_pass(features: Features, probabilities: Array) -> Array:
    """Factors that draw each kind's total towards what the first pass gave it."""
    kinds = [*map(kind_of, ROLES)]
    first = np.array([features[f"is_{kind}"] for kind in KINDS]).T + 1e-9
    factors: Array = (first / (probabilities @ np.eye(len(KINDS))[kinds]))[:, kinds] ** _FIRST_PASS_SAY
    return factors


def choose_roles(beliefs: Beliefs) -> list[tuple[Role, float]]:
    """The likeliest role of each block, and its probability."""
    probabilities = np.array([beliefs.roles[role] for role in ROLES]).T
    # Two roles of one kind, such as headline and subtitle, must not lose by splitting their vote.
    same_kind = np.array(
        [[kind_of(a) == kind_of(b) != KINDS.index("other") or a is b for a in ROLES] for b in ROLES]
    )
    votes = probabilities @ same_kind + 1e-3 * probabilities
    if beliefs.item_matrix is not None:
        # Nor must news lose to the advert by having many roles.
        advert = ROLES.index(Role.ADVERT)
        votes[:, advert] = probabilities[:, advert] > 0.5
    return [
        (ROLES[index], float(row[index]))
        for index, row in zip(votes.argmax(axis=1), probabilities, strict=True)
    ]


def kind_of(role: Role) -> int:
    name = "title" if role.type is BlockType.TITLE else role.value
    return KINDS.index(name if name in KINDS else "other")


def _possible(blocks: Sequence[Block]) -> Array:
    return np.array([[_can_be(block, role) for role in ROLES] for block in blocks])


def _can_be(block: Block, role: Role) -> bool:
    if block.role:
        return role is block.role
    if is_graphic(block):
        return role in (Role.PICTURE, Role.ADVERT) or (role is Role.FURNITURE and block.type is None)
    return block.type in (None, role.type)
