"""The questions that are put to the model, in turn, and what comes of each answer."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clustering.learned.candidates import candidate_pairs
from clustering.learned.follows import follows_features
from clustering.learned.groups import Groups, floats
from clustering.learned.joins import (
    CUT_OFF,
    RULED_OFF,
    join_candidates,
    join_features,
    join_groups,
    readiness,
)
from clustering.learned.matching import best_chains, step_matrix, with_split_votes_settled
from clustering.learned.rivals import rival_features
from clustering.learned.scene import Scene
from clustering.learned.verdicts import verdict_features
from dia.model import Role
from dia.model.forest import Array, Features, Forest

# Log odds: about one chance in 400.
_WORTH_A_SECOND_LOOK = -6.0


@dataclass(frozen=True)
class ChainModel:
    follows: Forest
    """Is block B read right after block A?"""
    rivals: Forest
    """Is it still so, given the other offers that the two blocks have?"""
    joins: Forest
    """Does this picture, table or stray chain belong to that story?"""
    verdicts: Forest
    """Is this article right?"""


@dataclass(frozen=True)
class Steps:
    """Steps from block to block that a reader might take."""

    scene: Scene
    first: Array
    second: Array
    features: Features

    @classmethod
    def possible(cls, scene: Scene) -> Steps:
        first, second = candidate_pairs(scene)
        return cls(scene, first, second, follows_features(scene, first, second))

    def among_rivals(self, follows: Forest) -> Steps:
        """Those worth a second look, with what the first look found."""
        matrix = self.matrix(follows)
        kept = matrix[self.first, self.second] > _WORTH_A_SECOND_LOOK
        first, second = self.first[kept], self.second[kept]
        features = {name: values[kept] for name, values in self.features.items()}
        return Steps(self.scene, first, second, features | rival_features(self.scene, matrix, first, second))

    def matrix(self, forest: Forest) -> Array:
        """The log odds of the step from each block to each."""
        log_odds = forest.log_odds(self.features) - CUT_OFF * self._is_cut_off()
        return step_matrix(len(self.scene.survey), self.first, self.second, log_odds)

    def _is_cut_off(self) -> Array:
        """Steps from text to the text right under it, across a rule as wide as both."""
        is_body = self.scene.has(Role.BODY)
        is_ruled = (self.features["rule_across"] > RULED_OFF) & self.features["next_below"]
        cut_off: Array = is_ruled & is_body[self.first] & is_body[self.second]
        return cut_off


def weigh_steps(scene: Scene, model: ChainModel) -> Array:
    steps = Steps.possible(scene).among_rivals(model.follows).matrix(model.rivals)
    return with_split_votes_settled(steps, scene.is_text)


class Chains:
    """The best chains of steps, the floating blocks beside them, and the joins that might be made."""

    def __init__(self, scene: Scene, steps: Array) -> None:
        self.steps = steps
        self.groups = Groups(scene, best_chains(steps, np.flatnonzero(scene.flows).tolist()) + floats(scene))
        self.guests, self.hosts = join_candidates(self.groups, steps)
        self.features = join_features(self.groups, steps, self.guests, self.hosts)


class Stories:
    """The chains after joining."""

    def __init__(self, chains: Chains, joins: Forest) -> None:
        self.chains = chains
        self.log_odds = joins.log_odds(chains.features) + readiness(
            chains.groups, chains.guests, chains.features
        )
        members, self.joined = join_groups(
            chains.groups, chains.steps, chains.guests, chains.hosts, self.log_odds
        )
        self.groups = Groups(chains.groups.scene, members)

    @cached_property
    def features(self) -> Features:
        chains = self.chains
        guests, hosts = chains.groups.first[chains.guests], chains.groups.first[chains.hosts]
        flowing = chains.groups.flows[chains.guests]
        ties = step_matrix(len(chains.steps), guests[flowing], hosts[flowing], self.log_odds[flowing])
        return verdict_features(self.groups, chains.steps, ties)
