"""Puts remembered articles and adverts in the place of what the trees and rules made of their blocks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from dia.model import Advert, Article, Page, Role

_REASON = "placed as in the corrections that the model was trained on"


def with_known_articles(page: Page, found: Sequence[Article], known: Sequence[list[str]]) -> list[Article]:
    """The other blocks stay together as they were found, but pictures alone make no article."""
    blocks = {block.id: block for block in page.blocks}
    home = {name: number for number, names in enumerate(known) for name in names}
    for block in page.blocks:
        if block.id in home:
            block.reason = _REASON
        if block.anchor and home.get(block.anchor) != home.get(block.id):
            block.anchor = None
    articles = [Article("", list(names), confidence=1.0) for names in known]
    for article in found:
        rest = [name for name in article.blocks if name not in home]
        if any(blocks[name].role is not Role.PICTURE for name in rest):
            articles.append(replace(article, blocks=rest))
    return articles


def with_known_adverts(found: Sequence[Advert], known: Sequence[list[str]]) -> list[Advert]:
    placed = {name for names in known for name in names}
    rests = ([name for name in advert.blocks if name not in placed] for advert in found)
    return [Advert(f"d{number}", names) for number, names in enumerate([*known, *filter(None, rests)], 1)]
