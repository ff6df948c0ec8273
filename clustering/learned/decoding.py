"""Decodes the scores of "B follows A" into chains."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from dia.trees import Array, sigmoid

UNLIKELY = -9.0
"""The log odds of a step that was not even a candidate."""
# For each end that is open, a step needs only this share of the probability that it would.
_OPEN = 0.36
# The matching is the best to within this much probability a step.
_LEAST_BID = 0.002
# The probability that a story needs to go on past a title.
_PAST_A_TITLE = 0.6


def step_matrix(count: int, first: Array, second: Array, log_odds: Array) -> Array:
    steps = np.full((count, count), UNLIKELY)
    steps[first, second] = np.maximum(log_odds, UNLIKELY)
    return steps


def matched_chains(
    log_odds: Array, members: Array, open_end: Array, open_start: Array, needed: float = 0.5
) -> list[list[int]]:
    """The chains whose steps are likeliest all together: a block gives way if another has no second choice.

    A block that stops or starts in mid-sentence must have a partner, so a less likely step will do for it.
    """
    least = needed * np.outer(np.where(open_end, _OPEN, 1), np.where(open_start, _OPEN, 1))
    within = np.ix_(members, members)
    gains, taken = (sigmoid(log_odds) - least)[within], np.zeros(log_odds.shape)
    for column, row in assignment(gains).items():
        taken[members[row], members[column]] = gains[row, column]
    return best_chains(taken, members.tolist())


def cut_at_titles(chain: list[int], log_odds: Array, is_paragraph: Array, is_title: Array) -> list[list[int]]:
    """A story runs on past a title only if all the steps from the paragraph before to the one after hold."""
    probabilities = sigmoid(log_odds[chain[:-1], chain[1:]])
    cuts = [
        start + 1 + int(probabilities[start:end].argmin())
        for start, end in pairwise(np.flatnonzero(is_paragraph[chain]).tolist())
        if is_title[chain[start:end]].any() and probabilities[start:end].prod() < _PAST_A_TITLE
    ]
    return [chain[start:end] for start, end in pairwise([0, *cuts, len(chain)])]


def assignment(gains: Array) -> dict[int, int]:
    """The row for each column in the matching of greatest gain, by Bertsekas's auction.

    SciPy has this too, but importing it takes longer than clustering a page.
    """
    prices, owners = np.zeros(len(gains)), dict[int, int]()
    bidders = deque(np.flatnonzero((gains > 0).any(axis=1)).tolist())
    while bidders:
        row = bidders.popleft()
        values = gains[row] - prices
        column = int(values.argmax())
        if (best := values[column]) > 0:
            values[column] = 0
            prices[column] += best - values.max() + _LEAST_BID
            bidders.extend([owners[column]] if column in owners else [])
            owners[column] = row
    return owners


def best_chains(log_odds: Array, members: Iterable[int]) -> list[list[int]]:
    """Take the likely steps, likeliest first, that lead from the end of one chain to the start of another."""
    starting_at = {block: [block] for block in members}
    ending_at = dict(starting_at)
    first, second = np.nonzero(log_odds > 0)
    for step in np.argsort(-log_odds[first, second], kind="stable"):
        a, b = int(first[step]), int(second[step])
        if a in ending_at and b in starting_at and ending_at[a] is not starting_at[b]:
            chain = ending_at.pop(a)
            chain += starting_at.pop(b)
            ending_at[chain[-1]] = chain
    return list(starting_at.values())


def splice(host: list[int], guest: list[int], steps: Array) -> list[int]:
    """The two chains as one, with the guest where it reads best. With nothing to go by, it comes last."""
    into = np.append(0, steps[host, guest[0]])
    out_of = np.append(steps[guest[-1], host], 0)
    broken = np.concatenate([[0], steps[host[:-1], host[1:]], [0]])
    gains = into + out_of - broken
    place = len(host) - int(gains[::-1].argmax())
    return host[:place] + guest + host[place:]
