"""Decides what has to be done for each page of an issue, before any of it is done."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from dia.formats.mets.reader import NO_TEXT_FILE
from dia.formats.paths import may_open
from dia.formats.training_pages import TRAINING_PAGES
from dia.inputs.sources import PageSource, needs_ocr
from dia.io.archives import archive_of
from dia.model import Advert, Article, InputError, Page, UsageError
from dia.pipeline.block_ids import make_ids_unique
from dia.pipeline.column_blocks import rebuild_wide_blocks
from dia.pipeline.input_parts import LayoutFile, Part, found_parts, named_parts, scanned_parts
from dia.pipeline.job import PageJob
from dia.pipeline.settings import IDENTITY_FIELDS, Settings

_RANGE = re.compile(r"\s*(\d{1,9})\s*(?:(-)\s*(\d{1,9})?\s*)?")


@dataclass
class Plan:
    jobs: list[PageJob]
    settings: Settings
    """With the language settled."""
    articles: list[Article] = field(default_factory=list)
    """The articles of the layout files, where they stand."""
    adverts: list[Advert] = field(default_factory=list)
    metadata: dict[str, str] = field(default_factory=dict)
    is_linked: bool = False
    """Whether those articles are all that there are, and already run from page to page."""
    paths: list[Path] = field(default_factory=list)
    """Of the images, PDFs and layout files that were given."""
    layouts: list[Path] = field(default_factory=list)
    refused_images: dict[Path, Path] = field(default_factory=dict)
    """Images that may not be opened, each with the layout file outside whose folder it lies."""

    @property
    def images(self) -> set[Path]:
        return {job.image for job in self.jobs if job.image}

    def check_engine(self) -> None:
        """Raise EngineError if some page needs OCR and cannot have it."""
        if any(map(self._needs_engine, self.jobs)):
            self.settings.engine_choice().check()

    def _needs_engine(self, job: PageJob) -> bool:
        if job.source is None:
            return False
        return bool(job.given) or needs_ocr(
            job.source, ocr=self.settings.ocr, password=self.settings.password
        )


def plan_issue(paths: Sequence[Path], settings: Settings, pages: str | Iterable[int] | None = None) -> Plan:
    """The plan for files and folders that were named. A bad one is refused."""
    return _selected(_plan(named_parts(paths, settings), settings), pages)


def plan_found_files(files: Sequence[Path], settings: Settings) -> Plan:
    """The plan for the files of a folder. A bad one costs its own page."""
    return _plan(found_parts(files, settings), settings)


def _plan(parts: Sequence[Part], settings: Settings) -> Plan:
    layouts = [part.issue for part in parts if isinstance(part, LayoutFile)]
    if settings.lang is None:
        # A file that states no language reads as English, so that word of it is not taken on trust.
        stated = (issue.lang for issue in layouts if issue.lang.strip() not in ("", "eng"))
        settings = replace(settings, lang=next(stated, None))
    plan = Plan([], settings, paths=list(dict.fromkeys(part.path for part in parts)))
    for part in parts:
        if isinstance(part, PageSource):
            plan.jobs.append(PageJob(number=len(plan.jobs) + 1, source=part))
        else:
            _add_layout(plan, part, renumber=len(parts) > 1)
    if len(parts) == len(layouts) == 1:
        plan.metadata = layouts[0].metadata if plan.articles else _about_the_paper(layouts[0].metadata)
        plan.is_linked = all(job.has_articles for job in plan.jobs)
    elif layouts:
        make_ids_unique(layouts, [job.number for job in plan.jobs if job.given is None])
        for name in IDENTITY_FIELDS:
            if len(values := {value for issue in layouts if (value := issue.metadata.get(name))}) == 1:
                plan.metadata[name] = values.pop()
    return plan


def plan_scans(paths: Sequence[Path], settings: Settings, pages: str | Iterable[int] | None = None) -> Plan:
    """The plan for inputs that must be images or PDFs."""
    sources = scanned_parts(paths, settings)
    jobs = [PageJob(number=number, source=source) for number, source in enumerate(sources, 1)]
    return _selected(Plan(jobs, settings), pages)


def _add_layout(plan: Plan, layout: LayoutFile, renumber: bool) -> None:
    issue = layout.issue
    if not issue.pages:
        raise InputError(f"{layout.path} has no pages; give a layout file that has some")
    if not plan.settings.keeps_articles:
        issue.articles = []
    rebuild_wide_blocks(issue)
    plan.articles += issue.articles
    plan.adverts += [] if plan.settings.afresh else issue.adverts
    plan.layouts.append(layout.path)
    placed = {block_id for article in issue.articles for block_id in article.blocks}
    has_text = any(block.text for page in issue.pages for block in page.blocks)
    for page in issue.pages:
        if renumber:
            page.number = len(plan.jobs) + 1
        if page.image and not may_open(layout.path, page.image, plan.settings.limits):
            plan.refused_images[page.image] = layout.path
        # In a file with text, a page without any is blank or all pictures, unless it failed.
        is_missing = bool(page.error) or NO_TEXT_FILE in page.warnings
        is_unread = not has_text or (is_missing and not any(block.text for block in page.blocks))
        source = _source_of(page, plan) if is_unread or plan.settings.ocr == "always" else None
        was_missed = bool(page.error) and placed.isdisjoint(block.id for block in page.blocks)
        plan.jobs.append(_layout_job(page, source, has_articles=bool(placed) and not was_missed))


def _layout_job(page: Page, source: PageSource | None, has_articles: bool) -> PageJob:
    if source and not page.blocks:
        return PageJob(number=page.number, source=source)
    if page.blocks:
        page.error = None
    return PageJob(number=page.number, source=source, given=page, has_articles=has_articles)


def _source_of(page: Page, plan: Plan) -> PageSource | None:
    """Where the page's text can be read."""
    if not page.image or not (page.image.is_file() or archive_of(page.image)):
        if any(block.text for block in page.blocks):
            raise InputError(
                f"page {page.number} has no image for --ocr always to read; supply it or drop the flag"
            )
        if page.blocks:
            _warn_of_no_text(page)
        elif page.image or NO_TEXT_FILE in page.warnings:
            page.error = (
                page.error or f"it has no text and {_absence(page)}; supply the image to have it read"
            )
            page.warnings = [warning for warning in page.warnings if warning != NO_TEXT_FILE]
        return None
    if layout := plan.refused_images.get(page.image):
        raise InputError(
            f"{layout} needs OCR of {page.image}, which is outside its folder; "
            "add --allow-outside-paths if you trust the file"
        )
    return PageSource(page.image, page.frame)


def _absence(page: Page) -> str:
    return f"its image {page.image.name} is not where the file says" if page.image else "it names no image"


def _warn_of_no_text(page: Page) -> None:
    warning = f"the blocks have no text and {_absence(page)}; supply the image to have them read"
    if warning not in page.warnings:
        page.warnings.append(warning)


def _about_the_paper(metadata: dict[str, str]) -> dict[str, str]:
    """Without the attributes that vouch for ground truth, which would be false of articles found here."""
    vouching = ("labels", "order", "links", TRAINING_PAGES)
    return {name: value for name, value in metadata.items() if name not in vouching}


def _selected(plan: Plan, pages: str | Iterable[int] | None) -> Plan:
    """The plan for some of the pages, which keep their numbers."""
    if pages is None:
        return plan
    numbers = {job.number for job in plan.jobs}
    wanted: set[int] = set()
    for first, last in _ranges(pages if isinstance(pages, str) else ",".join(map(str, pages))):
        if missing := {first, last or first} - numbers:
            raise UsageError(
                f"the issue has no page {min(missing)}; give --pages from {min(numbers)} to {max(numbers)}"
            )
        wanted |= {number for number in numbers if first <= number <= (last or number)}
    jobs = [job for job in plan.jobs if job.number in wanted]
    kept = {block.id for job in jobs if job.given for block in job.given.blocks}
    articles = [
        replace(article, blocks=[b for b in article.blocks if b in kept]) for article in plan.articles
    ]
    return replace(plan, jobs=jobs, articles=[article for article in articles if article.blocks])


def _ranges(pages: str) -> Iterable[tuple[int, int | None]]:
    """The first and last page of each range; the last is None in "5-"."""
    for piece in pages.split(","):
        match = _RANGE.fullmatch(piece)
        if not match or (match[3] and int(match[3]) < int(match[1])):
            raise UsageError(f"--pages {pages!r} is not a list of pages; write it like 1-3,5,8-")
        yield int(match[1]), (int(match[3]) if match[3] else None) if match[2] else int(match[1])
