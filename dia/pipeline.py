"""From pages of text to an issue of articles.

`dia.jobs` reads each page (segmentation and OCR, a PDF's own text, or a layout file), `analyse_page` finds
its articles, and `assemble` joins the pages. Both take and give source coordinates and change no argument.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from clustering.page import find_articles
from dia.model import Article, Issue, Page
from dia.model.upright import upright
from dia.restoring import restored
from dia.settings import Settings
from dia.training.model_file import Model
from labeling.classifier import label_page
from labeling.splitting import split_mixed_blocks
from labeling.titles import merge_titles

Explain = Callable[[str], None]


def analyse_page(
    page: Page, settings: Settings, model: Model, explain: Explain | None = None
) -> tuple[Page, list[Article]]:
    """The page with its blocks labelled and in reading order, and its articles."""
    standing = upright(page)
    split_mixed_blocks(standing)
    label_page(standing, model.classifier)
    merge_titles(standing)
    articles = find_articles(standing, settings.cluster_options(), model.chains, explain)
    return restored(standing, page), articles


def label_only(page: Page, model: Model) -> Page:
    """The page with a role on every block, for a page whose articles are known."""
    standing = upright(page)
    label_page(standing, model.classifier)
    return restored(standing, page)


def assemble(
    results: Iterable[tuple[Page, list[Article]]], settings: Settings, explain: Explain | None = None
) -> Issue:
    """The issue that the pages make, with stories followed from page to page and written out as prose."""
    # A worker that only analyses pages starts sooner without these.
    from clustering.linking.link import link_articles
    from dia.prose import compose

    results = list(results)
    articles = _numbered(article for _, found in results for article in found)
    issue = Issue([upright(page) for page, _ in results], articles, lang=settings.language)
    link_articles(issue, settings.link_options(), explain)
    issue.articles = _numbered(issue.articles)
    issue.pages = [restored(standing, page) for standing, (page, _) in zip(issue.pages, results, strict=True)]
    compose(issue)
    return issue


def _numbered(articles: Iterable[Article]) -> list[Article]:
    return [
        replace(article, id=f"a{number}", blocks=list(article.blocks), open_jumps=list(article.open_jumps))
        for number, article in enumerate(articles, 1)
    ]
