"""Gathers blocks into items: stories, adverts and clusters of furniture."""

from __future__ import annotations

import heapq

import numpy as np

from dia.trees import Array, sigmoid

# Log odds below which two groups are not joined at all.
_APART = -4.0


def togetherness(count: int, first: Array, second: Array, log_odds: Array) -> Array:
    """For each two blocks, the probability that they are in one item, from the log odds for neighbours.

    This is agglomerative clustering by average linkage, so one wrong link does not join two items.
    """
    members = {block: [block] for block in range(count)}
    links: list[dict[int, tuple[float, int]]] = [{} for _ in range(count)]
    queue = []
    for a, b, odds in zip(first.tolist(), second.tolist(), log_odds.tolist(), strict=True):
        links[a][b] = links[b][a] = odds, 1
        queue.append((-odds, a, b))
    heapq.heapify(queue)
    levels, lowest = np.where(np.eye(count), np.inf, -np.inf), np.inf
    while queue and -queue[0][0] > _APART:
        cost, a, b = heapq.heappop(queue)
        if a not in members or b not in members or -cost != links[a][b][0] / links[a][b][1]:
            continue
        a, b = (a, b) if len(members[a]) >= len(members[b]) else (b, a)
        lowest = min(lowest, -cost)
        levels[np.ix_(members[a], members[b])] = lowest
        members[a] += members.pop(b)
        for other, (total, number) in links[b].items():
            if other != a and other in members:
                before = links[a].get(other, (0.0, 0))
                links[a][other] = links[other][a] = total, number = total + before[0], number + before[1]
                heapq.heappush(queue, (-total / number, a, other))
    return sigmoid(np.maximum(levels, levels.T))
