"""Carries out the plan for one issue."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import as_completed
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from dia.failure import Failure
from dia.jobs import PageJob, PageResult, result_of
from dia.model import OUTSIDE_ARTICLES, Article, InputError, Issue, Page, Role
from dia.planning import Plan
from dia.workers import Pool

if TYPE_CHECKING:
    from dia.pipeline import Explain

Progress = Callable[[int, int], None]
"""Takes the number of pages done and the number in all."""


def run_pages(
    plan: Plan, work: Callable[[PageJob], PageResult], pool: Pool, progress: Progress | None
) -> list[PageResult]:
    """A result for every page. If not one page could be opened, the input is at fault and this raises."""
    progress = progress or (lambda done, total: None)
    progress(0, len(plan.jobs))
    futures = {pool.submit(partial(work, job), plan.settings.limits.seconds): job for job in plan.jobs}
    # The workers are busy, and the issue cannot be finished without these.
    for module in ("dia.pipeline", "clustering.linking.link", "dia.prose.signposts"):
        import_module(module)
    results = {}
    for done, future in enumerate(as_completed(futures), 1):
        results[future] = result_of(futures[future], future.result()[0])
        progress(done, len(futures))
    outcomes = [future.result()[0] for future in futures]
    errors = [outcome.error if isinstance(outcome, Failure) else None for outcome in outcomes]
    if errors[0] and all(isinstance(error, InputError) for error in errors):
        raise errors[0]
    return [results[future] for future in futures]


def finish_issue(plan: Plan, results: Sequence[PageResult], explain: Explain | None = None) -> Issue:
    from dia.pipeline import assemble
    from dia.prose import compose

    pages = [result.page for result in results]
    given = _given_by_page(plan.articles, pages)
    if plan.is_linked:
        issue = Issue(pages, plan.articles, lang=plan.settings.language)
        compose(issue)
    else:
        found = [(result.page, result.articles + given[result.page.number]) for result in results]
        issue = assemble(found, plan.settings, explain)
    issue.metadata = plan.metadata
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
