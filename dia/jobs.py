"""The work on one page. A job is small enough to send anywhere: it holds paths, never pixels."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from dia.failure import Failure
from dia.inputs.sources import PageSource
from dia.model import Article, EngineError, Page, UsageError
from dia.settings import Settings

if TYPE_CHECKING:
    from dia.training.model_file import Model


@dataclass(frozen=True, kw_only=True)
class PageJob:
    """A source alone is read from scratch. Given blocks are kept, and their text is read from any source."""

    number: int
    source: PageSource | None = None
    given: Page | None = None
    has_articles: bool = False
    """Whether the layout file's own articles stand."""

    @property
    def image(self) -> Path | None:
        return self.source.path if self.source else self.given.image if self.given else None


@dataclass(frozen=True)
class PageResult:
    page: Page
    articles: list[Article] = field(default_factory=list)
    explanation: list[str] = field(default_factory=list)


def warm_up() -> None:
    """Load what nearly every job needs, while the first one is still being planned."""
    import_module("dia.pipeline")
    _model(None, None)


def run_job(job: PageJob, settings: Settings, threads: int = 1, explain: bool = False) -> PageResult:
    from dia.pipeline import analyse_page, label_only

    page = _page_with_text(job, settings, threads)
    model = _model(settings.model, settings.model and settings.model.stat().st_mtime_ns)
    if job.has_articles:
        return PageResult(label_only(page, model))
    explanation: list[str] = []
    page, articles = analyse_page(page, settings, model, explanation.append if explain else None)
    return PageResult(page, articles, explanation)


def segment_job(job: PageJob, settings: Settings) -> PageResult:
    from dia.inputs.reading import segment_page

    assert job.source
    return PageResult(
        segment_page(
            job.source,
            job.number,
            method=settings.segment,
            password=settings.password,
            limits=settings.limits,
        )
    )


def result_of(job: PageJob, outcome: PageResult | Failure) -> PageResult:
    """The result, or a page that records the failure and keeps whatever it was given."""
    if not isinstance(outcome, Failure):
        return outcome
    raise_if_fatal(outcome)
    if job.given:
        return PageResult(replace(job.given, error=outcome.message))
    assert job.source
    page = Page(job.number, 0, 0, image=job.source.path, frame=job.source.frame, error=outcome.message)
    return PageResult(page)


def raise_if_fatal(failure: Failure) -> None:
    """A wrong option or a missing language would fail every other page too."""
    if isinstance(failure.error, EngineError | UsageError):
        raise failure.error


def _page_with_text(job: PageJob, settings: Settings, threads: int) -> Page:
    if job.given:
        if job.source:
            _read_blocks(job.given, job.source, settings, threads)
        return job.given
    from dia.inputs.reading import read_page

    assert job.source
    return read_page(
        job.source,
        job.number,
        engine=settings.engine_choice(),
        method=settings.segment,
        ocr=settings.ocr,
        password=settings.password,
        limits=settings.limits,
        threads=threads,
    )


def _read_blocks(page: Page, source: PageSource, settings: Settings, threads: int) -> None:
    from dia.inputs.loading import load_image
    from dia.inputs.pixels import check_size
    from dia.scanning import read_given_blocks

    # The image is scaled to the size that the layout file states.
    check_size(source.path, (page.width, page.height), settings.limits)
    grey = load_image(source, password=settings.password, limits=settings.limits, threads=threads).pixels
    for line in (line for block in page.blocks for line in block.lines):
        line.text, line.words = "", []
    read_given_blocks(page, grey, engine=settings.engine_choice(), threads=threads)


@lru_cache(maxsize=1)
def _model(path: Path | None, _modified: object) -> Model:
    """A cluster's workers outlive a batch, and the model may be retrained before the next."""
    from dia.training.model_file import load_model

    return load_model(path)
