"""Finds a page's articles with the learned model."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.clustering.learned.confidence import Verdict, calibrated
from dia.clustering.learned.context import Context
from dia.clustering.learned.headlines import settle_titles
from dia.clustering.learned.inference import ChainModel, Chains, Stories, weigh_steps
from dia.clustering.learned.reasons import give_reasons
from dia.features.beliefs import Beliefs
from dia.features.layout import page_layouts
from dia.model import Article, Block, BlockType, Page, Role
from dia.trees import Array

__all__ = ["ChainModel", "find_chains", "order_by_steps"]

# The probability of being no news at which text leaves the articles. Under a half, as "wrong" takes some.
_NO_NEWS = 0.35
_WORDS_OF_A_LABEL = 3


def find_chains(
    page: Page, chain_model: ChainModel, lang: str, beliefs: Sequence[Beliefs] = ()
) -> list[Article]:
    """The articles of an upright, labelled page, each with its blocks in reading order.

    Sets each block's `reason`. Blocks that the classifier took for news become adverts or furniture if
    the article that they make looks like one. A role that was given is never changed.
    """
    articles: list[Article] = []
    for part in beliefs or map(Beliefs, page_layouts(page, lang)):
        context, layout = Context(part), part.layout
        if not context.is_news.any():
            continue
        stories = Stories(Chains(context, weigh_steps(context, chain_model)), chain_model.joins)
        give_reasons(stories)
        verdicts = chain_model.confidence.probabilities(stories.features)
        for index in np.argsort(context.opinions.place[stories.groups.first]):
            blocks = [layout.blocks[member] for member in stories.groups.members[index]]
            if _is_article(blocks, verdicts[index]):
                settle_titles(blocks)
                confidence = verdicts[index, Verdict.RIGHT] / verdicts[index, : Verdict.ADVERT].sum()
                confidence = calibrated(confidence, part)
                ids = [block.id for block in blocks]
                articles.append(Article(f"a{len(articles) + 1}", ids, confidence=round(float(confidence), 3)))
    return articles


def _is_article(blocks: list[Block], verdict: Array) -> bool:
    """Where the answer is no, the blocks are told why."""
    if all(block.role is Role.PICTURE for block in blocks):
        for block in blocks:
            block.reason = "a picture with no caption, which no story claims"
        return False
    if _is_label(blocks):
        for block in blocks:
            block.assign(Role.FURNITURE)
            block.anchor, block.reason = None, "a few words that head no text, like a section's label"
        return False
    no_news = float(verdict[Verdict.ADVERT] + verdict[Verdict.FURNITURE])
    has_text = any(block.role in (Role.BODY, Role.CAPTION, Role.TABLE) for block in blocks)
    if no_news <= (_NO_NEWS if has_text else min(_NO_NEWS, verdict[Verdict.RIGHT])) or any(
        block.confidence is None for block in blocks
    ):
        return True
    role = Role.ADVERT if verdict[Verdict.ADVERT] > verdict[Verdict.FURNITURE] else Role.FURNITURE
    what = "an advert" if role is Role.ADVERT else "furniture"
    for block in blocks:
        block.assign(role)
        block.confidence, block.anchor = round(no_news, 3), None
        block.reason = f"taken with the blocks around it, this looks like {what}, not news ({no_news:.0%})"
    return False


def _is_label(blocks: list[Block]) -> bool:
    """A teaser is no label: it names its page."""
    text = " ".join(block.text for block in blocks)
    is_title = all(block.type is BlockType.TITLE and block.confidence is not None for block in blocks)
    return is_title and 0 < len(text.split()) <= _WORDS_OF_A_LABEL and not any(map(str.isdigit, text))


def order_by_steps(
    page: Page, articles: Sequence[Sequence[str]], chain_model: ChainModel, lang: str
) -> list[list[str]]:
    """The block ids of articles that another method found, each article's in reading order."""
    ordered: list[list[str]] = [[] for _ in articles]
    for layout in page_layouts(page, lang):
        context = Context(Beliefs(layout))
        steps = weigh_steps(context, chain_model)
        index_of = {block.id: index for index, block in enumerate(layout.blocks)}
        for ids, result in zip(articles, ordered, strict=True):
            members = np.array([index_of[id_] for id_ in ids if id_ in index_of], int)
            result += [layout.blocks[index].id for index in _order(context, members, steps)]
    return ordered


def _order(context: Context, members: Array, steps: Array) -> list[int]:
    """The article's own chains: the title's first, pictures last, and otherwise in column order."""
    chains = context.chains(steps, members)
    is_aside = context.has(Role.PICTURE, Role.CAPTION)
    chains.sort(
        key=lambda chain: (
            not context.is_title[chain[0]],
            is_aside[chain[0]],
            context.opinions.place[chain[0]],
        )
    )
    return [index for chain in chains for index in chain]
