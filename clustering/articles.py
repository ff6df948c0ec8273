"""Finds the articles of one page, by any cluster method with any order method."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from dia.clustering import grouping
from dia.clustering.figures import add_figures
from dia.clustering.learned.chains import ChainModel, find_chains, order_by_steps
from dia.clustering.lexical import MOST_AGGLOMERATED
from dia.clustering.options import ClusterOptions
from dia.clustering.pieces import MOST_PIECES, Piece, block_ids, find_pieces, indices_of
from dia.clustering.reading_order import Reader
from dia.features.beliefs import Beliefs
from dia.model import Article, Block, BlockType, Page, Role


@dataclass(frozen=True)
class Clusters:
    """A page's articles, before they and their blocks are put in order."""

    page: Page
    pieces: Sequence[Piece]
    articles: list[Article]
    cluster: str
    order: str
    """The two methods, which on an overcrowded page are not those asked for."""
    lang: str
    chain_model: ChainModel | None
    trace: Iterable[str]

    def explanation(self) -> list[str]:
        """The account of what tied which blocks."""
        merged = [f"{p.name} is {' '.join(block_ids([p]))}" for p in self.pieces if len(p.blocks) > 1]
        return [f"page {self.page.number}: {line}" for line in (*merged, *self.trace)]


def cluster_blocks(
    page: Page,
    options: ClusterOptions,
    chain_model: ChainModel | None = None,
    beliefs: Sequence[Beliefs] = (),
) -> Clusters:
    """Groups the blocks of an upright, labelled page, and gives each one in an article its reason.

    `beliefs` are what labeling these very blocks returned.
    """
    for block in page.blocks:
        block.reason = None
    pieces = find_pieces(page)
    cluster, order = _affordable_methods(page, pieces, options)
    if cluster == "learned":
        articles, trace = _learned_articles(page, pieces, options, _required(chain_model), beliefs)
    else:
        articles, trace = _grouped_articles(page, pieces, options, cluster)
    return Clusters(page, pieces, articles, cluster, order, options.lang, chain_model, trace)


def order_articles(clusters: Clusters) -> list[Article]:
    """The articles in reading order, each with its blocks in order. Sorts the page's blocks too."""
    page, articles = clusters.page, clusters.articles
    reader = Reader(page, clusters.pieces, clusters.order)
    if clusters.order != "learned":
        for article in articles:
            article.blocks = reader.order_article(article.blocks)
    elif clusters.cluster != "learned":
        unordered = [article.blocks for article in articles]
        groups = order_by_steps(page, unordered, _required(clusters.chain_model), clusters.lang)
        articles = [Article("", group) for group in groups]
    articles = reader.order_page(articles)
    for number, article in enumerate(articles, 1):
        article.id = f"a{number}"
    return articles


def _affordable_methods(page: Page, pieces: Sequence[Piece], options: ClusterOptions) -> tuple[str, str]:
    """The cluster and order methods asked for, or column order on a page with too many pieces for them."""
    count, most = len(pieces), MOST_PIECES
    if count <= most and options.cluster == "agglomerative":
        count, most = len(indices_of(pieces, BlockType.TEXT)), MOST_AGGLOMERATED
    if count <= most:
        return options.cluster, options.order
    warning = (
        f"{count} separate pieces of print are too many to compare (the most is {most}), so the articles "
        "are column order cut at headlines; check that this is one page, and not noise"
    )
    if warning not in page.warnings:
        page.warnings.append(warning)
    return "columns", "columns"


def _learned_articles(
    page: Page,
    pieces: Sequence[Piece],
    options: ClusterOptions,
    chain_model: ChainModel,
    beliefs: Sequence[Beliefs],
) -> tuple[list[Article], Iterable[str]]:
    def trace() -> Iterable[str]:
        yield from (f"newsreader: {line}" for line in grouping.by_newsreader(page, pieces, options).trace)
        yield from (f"learned: {block.id}: {block.reason}" for block in page.blocks if block.reason)

    return find_chains(page, chain_model, options.lang, beliefs), trace()


def _grouped_articles(
    page: Page, pieces: Sequence[Piece], options: ClusterOptions, method: str
) -> tuple[list[Article], Iterable[str]]:
    if method == "newsreader":
        found = grouping.by_newsreader(page, pieces, options)
    elif method == "columns":
        found = grouping.by_columns(pieces)
    else:
        found = grouping.by_words(pieces, options)
    groups = add_figures(pieces, found.articles)
    for index in (index for group in groups for index in group):
        for block in pieces[index].blocks:
            block.reason = found.reasons.get(index) or _reason_by_role(block, pieces[index])
    articles = [Article("", block_ids(pieces[index] for index in group)) for group in groups]
    return articles, (f"{method}: {line}" for line in found.trace)


def _reason_by_role(block: Block, piece: Piece) -> str:
    if piece.type is BlockType.TITLE:
        return f"part of the title {block.anchor}" if block.anchor else "a headline of the article"
    if block.role is Role.CAPTION:
        return "a caption, which goes with the picture or story next to it"
    return "a picture in or next to the article"


def _required(chain_model: ChainModel | None) -> ChainModel:
    if chain_model is None:
        raise ValueError("the learned methods need a chain model")
    return chain_model
