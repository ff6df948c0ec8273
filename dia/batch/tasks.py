"""The three things that workers do for a batch. They read the tree and write nothing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dia.batch.discovery import Entry
from dia.batch.freshness import page_keys, saved_form
from dia.batch.report_file import Row
from dia.formats.issue_xml import from_bytes
from dia.model import Issue
from dia.output.writing import render
from dia.pipeline.assembly import finish_issue
from dia.pipeline.job import PageJob, PageResult
from dia.pipeline.plan import Plan, plan_found_files
from dia.pipeline.settings import Settings
from dia.pipeline.work import run_job
from dia.workers.caught_warnings import caught_warnings


@dataclass(frozen=True)
class Planned:
    plan: Plan
    keys: list[str]
    warnings: list[str]
    """Those that were logged, which no one would see in a worker."""


def plan_entry(entry: Entry, settings: Settings) -> Planned:
    with caught_warnings() as warnings:
        plan = plan_found_files(entry.inputs, settings)
    plan.check_engine()
    return Planned(plan, page_keys(plan), warnings)


def do_page(job: PageJob, settings: Settings) -> bytes:
    result = run_job(job, settings)
    return saved_form(result.page, result.articles, result.adverts)


def finish_entry(
    entry: Entry, plan: Plan, pages: Sequence[tuple[bytes, Path | None]], out: Path
) -> tuple[bytes, Row]:
    """The issue file and its row, from each page's saved form and image."""
    results = []
    for saved, image in pages:
        alone = from_bytes(saved, Path())
        results.append(
            PageResult(replace(alone.pages[0], image=image), alone.articles, adverts=alone.adverts)
        )
    issue = finish_issue(plan, results)
    return render(issue, "xml", (out / entry.output).parent), _row(entry, issue)


def _row(entry: Entry, issue: Issue) -> Row:
    errors = [f"page {page.number}: {page.error}" for page in issue.pages if page.error]
    return Row(
        issue=entry.name,
        output=entry.output,
        status="done" if not errors else "partial" if len(errors) < len(issue.pages) else "failed",
        pages=len(issue.pages),
        failed_pages=len(errors),
        articles=len(issue.articles),
        adverts=len(issue.adverts),
        low_confidence=sum(article.doubtful for article in issue.articles),
        error=errors[0] if errors else None,
        warnings=[f"page {page.number}: {warning}" for page in issue.pages for warning in page.warnings],
    )
