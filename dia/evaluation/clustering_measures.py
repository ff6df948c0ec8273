"""Measures of how a page's blocks were grouped into articles."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from math import comb

from dia.evaluation.alignment import AlignedBlock
from dia.evaluation.ratio import Ratio, Ratios

LEAST_OVERLAP = {"article_f1": 0.5, "whole_article_f1": 0.9}
"""The share of two articles' joint text that both must have, to count as the same article."""


class Overlaps:
    """How much each true article, each result article and each pair of them holds."""

    def __init__(self, amounts: Iterable[tuple[int | None, int | None, int]]) -> None:
        self.true: Counter[int] = Counter()
        self.found: Counter[int] = Counter()
        self.shared: Counter[tuple[int, int]] = Counter()
        for true, found, amount in amounts:
            if true is not None:
                self.true[true] += amount
            if found is not None:
                self.found[found] += amount
            if true is not None and found is not None:
                self.shared[true, found] += amount

    @classmethod
    def in_blocks(cls, blocks: list[AlignedBlock]) -> Overlaps:
        return cls((block.true.article if block.true else None, block.found, 1) for block in blocks)

    @classmethod
    def in_letters(cls, blocks: list[AlignedBlock]) -> Overlaps:
        return cls(
            (block.true.article if block.true else None, found, letters)
            for block in blocks
            for found, letters in block.letters.items()
        )

    def partners(self) -> dict[int, int]:
        """The result article of each true one, one to one. Those that share most are paired first."""
        partners: dict[int, int] = {}
        taken = set()
        for true, found in sorted(
            self.shared, key=lambda pair: (-self.shared[pair], -self.overlap(*pair), pair)
        ):
            if true not in partners and found not in taken:
                partners[true] = found
                taken.add(found)
        return partners

    def overlap(self, true: int, found: int) -> float:
        shared = self.shared[true, found]
        return shared / (self.true[true] + self.found[found] - shared) if shared else 0.0


def edge_measures(blocks: list[AlignedBlock]) -> Ratios:
    """Aiello and Pegoretti's: an edge joins every two blocks of an article."""
    overlaps = Overlaps.in_blocks(blocks)
    right, found, true = (
        sum(comb(size, 2) for size in sizes.values())
        for sizes in (overlaps.shared, overlaps.found, overlaps.true)
    )
    return {"edge_precision": [Ratio(right, found)], "edge_recall": [Ratio(right, true)]}


def distribution(true_articles: int, found_articles: int) -> Ratio:
    return Ratio(min(true_articles, found_articles), max(true_articles, found_articles))


def weighted_harmonic_mean(
    precision: float | None, recall: float | None, spread: float | None
) -> float | None:
    """Precision and recall count twice as much as distribution. It is 0 if any of them is."""
    if 0 in (precision, recall, spread):
        return 0.0
    if precision is None or recall is None or spread is None:
        return None
    return 5 / (2 / precision + 2 / recall + 1 / spread)


def retrieval_measures(blocks: list[AlignedBlock]) -> Ratios:
    """NewsReader's: each true article is a query, and its partner's blocks are the answer."""
    overlaps = Overlaps.in_blocks(blocks)
    partners = overlaps.partners()
    right = {true: overlaps.shared[true, found] for true, found in partners.items()}
    placed = [
        block.found is not None and block.found == partners.get(block.true.article)
        for block in blocks
        if block.true and not block.is_title
    ]
    return {
        "article_precision": [Ratio(right[true], overlaps.found[found]) for true, found in partners.items()],
        "article_recall": [Ratio(right.get(true, 0), size) for true, size in overlaps.true.items()],
        "blocks_placed": [Ratio(sum(placed), len(placed))],
    }


def f1_measures(letters: Overlaps) -> Ratios:
    matches = [letters.overlap(true, found) for true, found in letters.partners().items()]
    articles = len(letters.true) + len(letters.found)
    return {
        name: [Ratio(2 * sum(overlap >= least for overlap in matches), articles)]
        for name, least in LEAST_OVERLAP.items()
    }
