"""The questions that are put to the model, in turn, and what comes of each answer."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dia.clustering.learned.candidates import candidate_pairs
from dia.clustering.learned.confidence import confidence_features
from dia.clustering.learned.context import CUT_OFF, Context
from dia.clustering.learned.decoding import step_matrix
from dia.clustering.learned.follows import follows_features
from dia.clustering.learned.groups import Groups, floats
from dia.clustering.learned.joins import (
    join_candidates,
    join_features,
    join_groups,
    readiness,
)
from dia.clustering.learned.rescoring import rescoring_features
from dia.clustering.learned.sections import department_prior
from dia.trees import Array, Features, Forest

# Log odds: about one chance in 400.
_WORTH_A_SECOND_LOOK = -6.0
_SAY_OF_ITEMS = 0.6
# No probability counts as nearer to 0 or 1 than this.
_UNSURE = 0.005
# In columns. A wider title has several blocks under it, and only one of them comes next.
_ONE_COLUMN = 1.3


@dataclass(frozen=True)
class ChainModel:
    follows: Forest
    """Is block B read right after block A?"""
    rescoring: Forest
    """Is it still so, given the other offers that the two blocks have?"""
    joins: Forest
    """Does this picture, table or stray chain belong to that story?"""
    confidence: Forest
    """Is this article right?"""


@dataclass(frozen=True)
class Steps:
    """Steps from block to block that a reader might take."""

    context: Context
    first: Array
    second: Array
    features: Features

    @classmethod
    def possible(cls, context: Context) -> Steps:
        first, second = candidate_pairs(context)
        return cls(context, first, second, follows_features(context, first, second))

    def rescored(self, follows: Forest) -> Steps:
        """Those worth a second look, with what the first look found."""
        matrix = self.matrix(follows)
        kept = matrix[self.first, self.second] > _WORTH_A_SECOND_LOOK
        first, second = self.first[kept], self.second[kept]
        features = {name: values[kept] for name, values in self.features.items()}
        return Steps(
            self.context, first, second, features | rescoring_features(self.context, matrix, first, second)
        )

    def matrix(self, forest: Forest) -> Array:
        """The log odds of the step from each block to each."""
        is_cut_off = self.features["next_below"] & self.context.is_cut_off(self.first, self.second)
        log_odds = forest.log_odds(self.features) - CUT_OFF * is_cut_off
        if "first_look" in self.features:
            log_odds += self._towards_items() + department_prior(self.features)
        return step_matrix(len(self.context.layout), self.first, self.second, log_odds)

    def _towards_items(self) -> Array:
        """Straight down a column, the border trees judge a break better than the first look did."""
        features = self.features
        is_one_column = ~self.context.is_title[self.first] | (features["a.width"] < _ONE_COLUMN)
        together = features["together"].clip(_UNSURE, 1 - _UNSURE)
        most = np.log((1 - _UNSURE) / _UNSURE)
        difference = np.log(together / (1 - together)) - features["first_look"].clip(-most, most)
        runs_down = features["next_below"] & features["next_above"] & is_one_column
        pull: Array = _SAY_OF_ITEMS * np.nan_to_num(difference) * runs_down
        return pull


def weigh_steps(context: Context, model: ChainModel) -> Array:
    return Steps.possible(context).rescored(model.follows).matrix(model.rescoring)


class Chains:
    """The best chains of steps, the floating blocks beside them, and the joins that might be made."""

    def __init__(self, context: Context, steps: Array) -> None:
        self.steps = steps
        self.groups = Groups(context, context.chains(steps, np.flatnonzero(context.flows)) + floats(context))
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
        self.groups = Groups(chains.groups.context, members)

    @cached_property
    def features(self) -> Features:
        chains = self.chains
        guests, hosts = chains.groups.first[chains.guests], chains.groups.first[chains.hosts]
        flowing = chains.groups.flows[chains.guests]
        ties = step_matrix(len(chains.steps), guests[flowing], hosts[flowing], self.log_odds[flowing])
        return confidence_features(self.groups, chains.steps, ties)
