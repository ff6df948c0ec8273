"""Makes one article of each chain of linked parts, and records the jumps that lead nowhere."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from statistics import fmean

from dia.clustering.linking.parts import Link, Part
from dia.model import Block, Issue, Jump


def merge_parts(
    issue: Issue, parts: Sequence[Part], links: Iterable[Link], explain: Callable[[str], None]
) -> None:
    onward = _consistent(links, explain)
    continuing = {link.second for link in onward.values()}
    blocks = issue.blocks_by_id()
    for part in parts:
        if part in continuing:
            continue
        chain = _chain(part, onward)
        article = part.article
        for link in chain:
            reason = f"continues from page {link.first.last_page}: {link.reason}"
            explain(f"link {link.first.name} -> {link.second.name}: {link.reason}")
            _give_reason(link.second, reason, blocks)
            article.blocks += link.second.article.blocks
        if article.confidence is not None:
            article.confidence = _confidence(article.confidence, chain)
        for jump in _open_jumps(part, chain[-1].second if chain else part):
            if jump not in article.open_jumps:
                article.open_jumps.append(jump)
                explain(f"open jump in {part.name}: {jump.direction} page {jump.page or '?'}")
    absorbed = {id(part.article) for part in continuing}
    issue.articles = [article for article in issue.articles if id(article) not in absorbed]


def _consistent(links: Iterable[Link], explain: Callable[[str], None]) -> dict[Part, Link]:
    """Each part's onward link, less those that would use a continuation twice or close a loop."""
    onward: dict[Part, Link] = {}
    taken: set[Part] = set()
    for link in links:
        if link.second in taken or any(step.second is link.first for step in _chain(link.second, onward)):
            explain(f"no link {link.first.name} -> {link.second.name}: that part is already placed")
        else:
            onward[link.first] = link
            taken.add(link.second)
    return onward


def _chain(part: Part, onward: dict[Part, Link]) -> list[Link]:
    chain = []
    while link := onward.get(part):
        chain.append(link)
        part = link.second
    return chain


def _give_reason(part: Part, reason: str, blocks: dict[str, Block]) -> None:
    """The blocks that open the part are in the article by the link; the rest follow from them."""
    for block in [blocks[part.article.blocks[0]], *part.body[:1]]:
        block.reason = reason


def _open_jumps(head: Part, tail: Part) -> list[Jump]:
    jumps = [Jump("from", head.comes_from.page)] if head.comes_from else []
    if tail.goes_to:
        is_trailer = tail.goes_to.kind == "pointer" and (tail.is_short or not tail.breaks_off)
        jumps += [] if is_trailer else [Jump("to", tail.goes_to.page)]
    return jumps


def _confidence(first: float, chain: Sequence[Link]) -> float:
    """A paper's stories tend to be right or wrong in all their parts, so a product would claim too little."""
    later = (link.second.article.confidence for link in chain)
    parts = [first, *(confidence for confidence in later if confidence is not None)]
    return fmean(parts) * math.sqrt(math.prod(link.chance for link in chain))
