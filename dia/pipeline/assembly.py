"""Makes an issue of its pages: follows stories from page to page, and writes them out as prose."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from dia.clustering.linking.link import link_articles
from dia.geometry.upright import restored, upright
from dia.model import OUTSIDE_ARTICLES, Article, Issue, Page, Role
from dia.pipeline.advert_list import list_adverts
from dia.pipeline.identity import identified
from dia.pipeline.job import Explain, PageResult
from dia.pipeline.plan import Plan
from dia.pipeline.settings import Settings
from dia.prose import compose


def finish_issue(plan: Plan, results: Sequence[PageResult], explain: Explain | None = None) -> Issue:
    pages = [result.page for result in results]
    given = _given_by_page(plan.articles, pages)
    found_adverts = [advert for result in results for advert in result.adverts]
    if plan.is_linked:
        issue = Issue(pages, plan.articles, lang=plan.settings.language)
        _settle_language(issue, plan.settings)
    else:
        found = [(result.page, result.articles + given[result.page.number]) for result in results]
        issue = _linked(found, plan.settings, explain)
    issue.adverts = list_adverts(issue, plan.adverts, found_adverts)
    compose(issue)
    issue.metadata = identified(plan, issue.pages)
    issue.source = next(iter(plan.refused_images.values()), None)
    return issue


def _given_by_page(articles: Sequence[Article], pages: list[Page]) -> dict[int, list[Article]]:
    """The given articles by the page that they start on. They overrule the classifier on their blocks."""
    whole = Issue(pages)
    blocks, page_of = whole.blocks_by_id(), whole.pages_by_block()
    by_page: dict[int, list[Article]] = {page.number: [] for page in pages}
    for article in (article for article in articles if article.blocks):
        by_page[page_of[article.blocks[0]].number].append(article)
        for block in (blocks[block_id] for block_id in article.blocks):
            if block.role in OUTSIDE_ARTICLES and block.confidence is not None:
                block.assign(Role.BODY if block.lines else Role.PICTURE)
                block.confidence = None
    return by_page


def assemble(
    results: Iterable[tuple[Page, list[Article]]], settings: Settings, explain: Explain | None = None
) -> Issue:
    """`finish_issue`, for pages that came from no file."""
    return finish_issue(Plan([], settings), [PageResult(*result) for result in results], explain)


def _linked(
    results: Sequence[tuple[Page, list[Article]]], settings: Settings, explain: Explain | None
) -> Issue:
    articles = _numbered(article for _, found in results for article in found)
    issue = Issue([upright(page) for page, _ in results], articles, lang=settings.language)
    _settle_language(issue, settings)
    link_articles(issue, settings.link_options(), explain)
    issue.articles = _numbered(issue.articles)
    issue.pages = [restored(standing, page) for standing, (page, _) in zip(issue.pages, results, strict=True)]
    return issue


def _settle_language(issue: Issue, settings: Settings) -> None:
    """Unless it was named, the issue's language is that of most of its text. Other pages keep theirs."""
    lengths: Counter[str] = Counter()
    for page in issue.pages:
        if page.lang:
            lengths[page.lang] += sum(len(block.text) for block in page.blocks)
    if lengths and not settings.lang:
        issue.lang = lengths.most_common(1)[0][0]
    for page in issue.pages:
        page.lang = None if page.lang == issue.lang else page.lang


def _numbered(articles: Iterable[Article]) -> list[Article]:
    return [
        replace(article, id=f"a{number}", blocks=list(article.blocks), open_jumps=list(article.open_jumps))
        for number, article in enumerate(articles, 1)
    ]
