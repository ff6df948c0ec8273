"""The default method: take the best-supported links first, and none that is in doubt."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from dia.clustering.linking.evidence import PRIOR, Evidence, Sign
from dia.clustering.linking.parts import Link, Part

# Log-odds by which a link must beat every other that its two ends could still make on the same pages.
LEAD = 0.5
# Log-odds for each doubling of the pages skipped. It only settles which link is taken first.
DISTANCE = 0.2


class _Candidate(NamedTuple):
    first: Part
    second: Part
    signs: list[Sign]
    log_odds: float


def likely_links(evidence: Evidence, explain: Callable[[str], None]) -> Iterator[Link]:
    by_pages = defaultdict(list)
    for first, second in evidence.pairs():
        signs = evidence.signs(first, second)
        if (log_odds := PRIOR + sum(sign.weight for sign in signs)) > 0:
            by_pages[first.last_page, second.first_page].append(_Candidate(first, second, signs, log_odds))
    continued: set[Part] = set()
    continuing: set[Part] = set()

    def is_free(candidate: _Candidate) -> bool:
        return candidate.first not in continued and candidate.second not in continuing

    candidates = [candidate for group in by_pages.values() for candidate in group]
    for best in filter(is_free, sorted(candidates, key=_rank)):
        first, second = best.first, best.second
        rivals = [
            other.log_odds
            for other in filter(is_free, by_pages[first.last_page, second.first_page])
            if (other.first is first) != (other.second is second) and not _are_siblings(other.first, first)
        ]
        if rivals and best.log_odds - max(rivals) < LEAD:
            explain(f"no link {first.name} -> {second.name}: another fits as well")
            continue
        continued.add(first)
        continuing.add(second)
        reason = ", ".join(f"{sign.name} {sign.weight:+.1f}" for sign in best.signs if round(sign.weight, 1))
        odds = math.exp(best.log_odds)
        chance = odds / (1 + odds + sum(map(math.exp, rivals)))
        yield Link(first, second, reason, chance, evidence.leads_on(first, second))


def _are_siblings(one: Part, other: Part) -> bool:
    """Two pieces of one article are no rivals: the one has its headline, and the other its last words."""
    return one is not other and one.article.id == other.article.id


def _rank(candidate: _Candidate) -> float:
    """Best first. The third part of a story matches the first as the second does, so a page skipped costs."""
    return (
        DISTANCE * math.log2(abs(candidate.second.first_page - candidate.first.last_page))
        - candidate.log_odds
    )
