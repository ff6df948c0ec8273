"""The functions that `dia` exports. Each imports what it needs when it is called."""

from __future__ import annotations

import datetime
import logging
import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from dia.archive.search.hits import Hits
from dia.clustering.newsreader.rule import Rule
from dia.io.encodings import unreadable
from dia.io.terminal import STANDARD_OUTPUT
from dia.model import Issue, Limits, UsageError
from dia.pipeline import WARM_UP
from dia.pipeline.settings import Settings
from dia.workers.pool import Pool, job_count

if TYPE_CHECKING:
    from dia.evaluation import Evaluation
    from dia.training.report import TrainingReport

StrPath = str | os.PathLike[str]

log = logging.getLogger("dia")

_LIMITS = Limits()


def run(
    inputs: StrPath | Iterable[StrPath],
    *,
    output: StrPath | None = None,
    format: str | None = None,
    overlay: StrPath | None = None,
    overwrite: bool = False,
    base_url: str | None = None,
    image_service: str | None = None,
    pages: str | Iterable[int] | None = None,
    lang: str | None = None,
    tessdata: StrPath | None = None,
    engine: str = "auto",
    ocr: str = "auto",
    segment: str = "hybrid",
    model: StrPath | None = None,
    cluster: str = "learned",
    index: str | None = None,
    threshold: float | None = None,
    scores: StrPath | None = None,
    rules: Sequence[Rule] = (),
    order: str = "learned",
    link: str = "auto",
    stemming: bool = True,
    resolve_conflicts: bool = True,
    jump_words: StrPath | None = None,
    afresh: bool = False,
    publication: str | None = None,
    date: str | datetime.date | None = None,
    password: str | None = None,
    limits: Limits = _LIMITS,
    jobs: int | None = None,
    explain: Callable[[str], None] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Issue:
    """Find the articles of one issue: images, PDFs, layout files or a folder, in the order given.

    A page that fails has its `error` set, and the others are kept. Any other fault raises a `DiaError`.

    Args:
        inputs: A path, or several that make one issue.
        output: Where to write the result. Nothing is written without it.
        format: The output's format, such as "jsonl". By default, the one that its extension names.
        overlay: An image on which to draw what was found. Several pages get numbered files.
        overwrite: Replace the output even if a person has edited it.
        base_url: For "iiif", where the output's folder will be on the web.
        image_service: For "iiif", each page's address on an image server, with fields such as {stem}.
        pages: Only these pages, as "1-3,5,8-" or as numbers.
        lang: The languages, such as "fra", "fr", "French" or "eng+fra". By default, a layout file's own,
            or else the one that each page is found to be in.
        tessdata: A folder of .traineddata files, searched before the installed ones.
        engine: What reads the print. "auto" is dia's batched reader, with Tesseract for doubtful display
            type. "batched" is the reader alone, and "tesserocr" and "pytesseract" are Tesseract alone.
        ocr: "auto" reads only what has no text yet. "always" sets a file's own text aside.
        segment: How a page is cut into blocks: "hybrid", "rlsa", "rlso" or "xycut".
        model: A file made by `train`, in place of the shipped model.
        cluster: How blocks are grouped: "learned", "newsreader", "columns", or by their words with
            "simple", "comparative" or "agglomerative".
        index: The terms that those three compare: "base", "stop" (the default) or "bigram".
        threshold: Their least similarity, from 0 to 1. By default, the published one.
        scores: A TOML file of scores for the rules of "newsreader".
        rules: Your own rules for "newsreader"; see `Rule`.
        order: How blocks are ordered: "learned", "spare", "argumentation" or "xycut".
        link: How a story is followed to another page: "auto", "title-title", "title-text", "text-text"
            or "none".
        stemming: Whether linking compares stems, or else whole words.
        resolve_conflicts: Whether linking weighs rival matches against each other.
        jump_words: A TOML file of more ways to say "continued on page 4".
        afresh: Find articles even if a layout file has some. Choosing a model or a method does so too.
        publication: The paper's name, for `Issue.metadata`. By default, a layout file's, the path's
            or the nameplate's.
        date: The issue's day, such as "1935-08-02", likewise.
        password: Opens an encrypted PDF.
        limits: Bounds on a page's size and time, and on which files a layout file may name.
        jobs: The number of cores to use. By default, all.
        explain: Called with each line of the account of what tied which blocks.
        progress: Called with the number of pages done and the number in all.
    """
    paths = _paths(inputs)
    settings = Settings(
        lang=lang,
        tessdata=_optional(tessdata),
        engine=engine,
        ocr=ocr,
        segment=segment,
        model=_optional(model),
        cluster=cluster,
        index=index,
        threshold=threshold,
        scores=_optional(scores),
        rules=rules,
        order=order,
        link=link,
        stemming=stemming,
        resolve_conflicts=resolve_conflicts,
        jump_words=_optional(jump_words),
        afresh=afresh,
        publication=publication,
        date=_iso(date),
        password=password,
        limits=limits,
    )
    with Pool(job_count(jobs), WARM_UP) as pool:
        from dia.formats.web_addresses import Addresses
        from dia.output.targets import Outputs
        from dia.pipeline.execution import run_pages
        from dia.pipeline.plan import plan_issue
        from dia.pipeline.work import run_job

        plan = plan_issue(paths, settings, pages)
        addresses = Addresses(base_url, image_service)
        outputs = Outputs(plan, _optional(output), format, _optional(overlay), overwrite, addresses)
        outputs.check()
        settings.check()
        plan.check_engine()
        if plan.articles:
            log.info("kept the articles that the input already has; --afresh finds them anew")
        threads = max(1, pool.size // len(plan.jobs))
        work = partial(run_job, settings=plan.settings, threads=threads, explain=explain is not None)
        results = run_pages(plan, work, pool, progress)
    from dia.formats.result_names import with_uids
    from dia.pipeline.assembly import finish_issue

    if explain:
        for line in (line for result in results for line in result.explanation):
            explain(line)
    found = Counter(result.page.lang for result in results if result.page.lang)
    if found and not plan.settings.lang:
        log.info(
            "the language is %s, by the text; name another with --lang", ", ".join(dict(found.most_common()))
        )
    named_after = outputs.result if outputs.result and outputs.result != STANDARD_OUTPUT else paths[0]
    issue = with_uids(finish_issue(plan, results, explain), named_after)
    outputs.write(issue)
    return issue


def segment(
    inputs: StrPath | Iterable[StrPath],
    *,
    output: StrPath | None = None,
    format: str | None = None,
    overlay: StrPath | None = None,
    overwrite: bool = False,
    pages: str | Iterable[int] | None = None,
    method: str = "hybrid",
    password: str | None = None,
    limits: Limits = _LIMITS,
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Issue:
    """Find the blocks, lines and rules of images or PDFs, with no OCR. The keywords are as in `run`."""
    paths = _paths(inputs)
    settings = Settings(segment=method, password=password, limits=limits)
    with Pool(job_count(jobs), WARM_UP) as pool:
        from dia.output.targets import Outputs
        from dia.pipeline.execution import run_pages
        from dia.pipeline.plan import plan_scans
        from dia.pipeline.work import segment_job

        plan = plan_scans(paths, settings, pages)
        outputs = Outputs(plan, _optional(output), format, _optional(overlay), overwrite)
        outputs.check()
        results = run_pages(plan, partial(segment_job, settings=settings), pool, progress)
    issue = Issue([result.page for result in results])
    outputs.write(issue)
    return issue


def train(
    truths: StrPath | Iterable[StrPath],
    output: StrPath,
    *,
    model: StrPath | None = None,
    from_scratch: bool = False,
    lang: str | None = None,
    tessdata: StrPath | None = None,
    password: str | None = None,
    limits: Limits = _LIMITS,
    progress: Callable[[str], None] | None = None,
) -> TrainingReport:
    """Adapt `model`, or else the shipped one, to corrected pages, and write the new model to `output`.

    Of a batch's output, only the corrected issues are taken.
    """
    from dia.archive.corrections import truths_among
    from dia.archive.uncorrected import uncorrected_among
    from dia.training.train import train as train_model

    paths, limits = truths_among(given := _paths(truths), limits)
    return train_model(
        map(_from_here, paths),
        Path(output),
        base=_optional(model),
        from_scratch=from_scratch,
        uncorrected=[*map(_from_here, uncorrected_among(given, paths, limits))],
        lang=lang,
        tessdata=_optional(tessdata),
        password=password,
        limits=limits,
        progress=progress,
    )


def read(path: StrPath, *, limits: Limits = _LIMITS) -> Issue:
    """Read a result, or any layout file that `run` takes, as it stands."""
    from dia.formats import read_issue
    from dia.formats.result_names import with_uids

    return with_uids(read_issue(Path(path), limits), Path(path))


def write(
    issue: Issue,
    path: StrPath,
    format: str | None = None,
    *,
    base_url: str | None = None,
    image_service: str | None = None,
    password: str | None = None,
    limits: Limits = _LIMITS,
) -> None:
    """Write atomically, in `format` or else in the format that the path's extension names.

    `password` and `limits` are for the formats that hold the pages' images. The addresses are as in `run`.
    """
    from dia.formats.web_addresses import Addresses
    from dia.output.converting import write_result

    settings, addresses = Settings(password=password, limits=limits), Addresses(base_url, image_service)
    write_result(issue, Path(path), format, settings, addresses=addresses)


def evaluate(truth: StrPath | Issue, result: StrPath | Issue, *, limits: Limits = _LIMITS) -> Evaluation:
    """Score a result against ground truth. Each is a file, a folder or an issue."""
    from dia.evaluation import evaluate as evaluate_result

    return evaluate_result(truth, result, limits=limits)


def search(
    results: StrPath,
    query: str,
    *,
    date_from: str | int | datetime.date | None = None,
    date_to: str | int | datetime.date | None = None,
    publication: str | None = None,
    kind: str | None = None,
    sort: str = "relevance",
    limit: int | None = 100,
    offset: int = 0,
    limits: Limits = _LIMITS,
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Hits:
    """Search a folder of results. Its index is built on first use, and brought up to date on each.

    Args:
        results: The folder that `dia batch` wrote, or any that holds issue files.
        query: Words, "phrases", prefix* and -excluded words. Case and accents do not matter.
        date_from: The first year, month or day, such as 1902 or "1902-03". Undated issues are then left out.
        date_to: The last one, to its end.
        publication: The paper's name, or some words of it.
        kind: Only "article", or only "advert".
        sort: "relevance", "oldest" or "newest".
        limit: The most hits to give; None for all. The list's `total` says how many there are.
        offset: The number of hits to pass over.
        limits: Bounds on the results that are read.
        jobs: The number of cores on which results are read. By default, all.
        progress: Called with the number of issues indexed and the number that are due.
    """
    from dia.archive.results import Archive
    from dia.archive.search.filters import Filters
    from dia.archive.search.finding import find
    from dia.archive.search.index import Index

    filters = Filters(date_from=_iso(date_from), date_to=_iso(date_to), publication=publication, kind=kind)
    index = Index(Archive(Path(results), limits), jobs)
    return find(index, query, filters, sort=sort, limit=limit, offset=offset, refresh=True, progress=progress)


def _iso(date: str | int | datetime.date | None) -> str | None:
    return date.isoformat()[:10] if isinstance(date, datetime.date) else None if date is None else str(date)


def _paths(given: StrPath | Iterable[StrPath]) -> list[Path]:
    paths = [Path(given)] if isinstance(given, str | os.PathLike) else [Path(path) for path in given]
    if not paths:
        raise UsageError("the list of inputs is empty; give at least one file or folder")
    for path in paths:
        try:
            path.stat()
        except OSError as error:
            raise unreadable(path, error) from None
    return paths


def _from_here(path: Path) -> Path:
    """A batch's files are found by their real paths, which are long to read."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _optional(path: StrPath | None) -> Path | None:
    return None if path is None else Path(path)
