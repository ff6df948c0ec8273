"""Keeps the workers busy until every issue of the tree is done."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import Any, Protocol

from dia.archive.scan_places import ScanPlaces
from dia.batch.discovery import Entry, find_issues
from dia.batch.freshness import issue_stamp, settings_stamp
from dia.batch.passed_over import write_passed_over
from dia.batch.report_file import Report, Row
from dia.batch.state import IssueState, claimed, remove_partial_files
from dia.batch.steps import IssueRun, Step
from dia.batch.tally import Tally
from dia.formats.result_names import BATCH_FOLDER
from dia.model import OutputError
from dia.output.edited_results import is_edited
from dia.pipeline import WARM_UP
from dia.pipeline.settings import Settings
from dia.workers.pool import Pool, Timed, job_count

log = logging.getLogger("dia")

# One task at work and one waiting, so that no worker stands idle while its last page is saved.
_IN_FLIGHT_A_WORKER = 2


class Workers(Protocol):
    @property
    def size(self) -> int: ...

    def submit(self, task: Callable[[], Any], seconds: float) -> Future[Timed[Any]]: ...


def run_batch(
    tree: Path,
    out: Path,
    settings: Settings,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    overwrite: bool = False,
    show: Callable[[Tally, Row | None], None] = lambda tally, row: None,
) -> list[Row]:
    """Do what is not yet done, and give the report's rows."""
    # A cluster's workers have other working folders.
    tree, out, settings = tree.resolve(), out.resolve(), settings.with_absolute_paths()
    settings.check()
    passed_over: dict[str, str] = {}
    entries = find_issues(tree, out, passed_over.update)
    with _workers(entries, settings, jobs, scheduler) as workers, claimed(out):
        report = Report(out, [entry.name for entry in entries])
        to_do = _unfinished(entries, out, settings, report, overwrite)
        remove_partial_files({out, out / BATCH_FOLDER, *((out / entry.output).parent for entry, _ in to_do)})
        report.write()
        write_passed_over(passed_over, out)
        ScanPlaces(out).record(tree, (path for entry in entries for path in entry.inputs))
        tally = Tally(report, len(to_do), sum(entry.size for entry, _ in to_do), show)
        try:
            _drive(
                (IssueRun(entry, stamp, out, settings, tally, overwrite) for entry, stamp in to_do), workers
            )
        except BaseException:
            with suppress(OutputError):
                report.write()
            raise
        report.write()
    return report.rows


def _workers(
    entries: Sequence[Entry], settings: Settings, jobs: int | None, scheduler: str | None
) -> AbstractContextManager[Workers]:
    if scheduler:
        from dia.batch.dask_workers import cluster_workers

        return cluster_workers(scheduler, entries, settings)
    if any(entry.kind == "images" for entry in entries):
        settings.engine_choice().check()
    return Pool(job_count(jobs), WARM_UP)


def _unfinished(
    entries: Sequence[Entry], out: Path, settings: Settings, report: Report, overwrite: bool
) -> list[tuple[Entry, str]]:
    """The issues to do, with their stamps. The others go straight into the report."""
    of_settings = settings_stamp(settings)
    to_do = []
    for entry in entries:
        stamp = issue_stamp(entry, of_settings)
        row = IssueState(out, entry.name).finished_row(stamp)
        result = out / entry.output
        if row and result.is_file() and not (overwrite and is_edited(result)):
            report.add(row)
        else:
            to_do.append((entry, stamp))
    log.info("issues found: %d, of which already done: %d", len(entries), len(entries) - len(to_do))
    return to_do


def _drive(issues: Iterator[IssueRun], workers: Workers) -> None:
    """A new issue is opened only when the open ones have no step to offer, which bounds memory."""
    ready: deque[Step] = deque()
    flying: dict[Future[Timed[Any]], Step] = {}
    while True:
        while len(flying) < _IN_FLIGHT_A_WORKER * workers.size:
            if not ready and (issue := next(issues, None)):
                ready.append(issue.first_step())
            if not ready:
                break
            step = ready.popleft()
            flying[workers.submit(step.task, step.seconds)] = step
        if not flying:
            return
        for future in wait(flying, return_when=FIRST_COMPLETED).done:
            step = flying.pop(future)
            outcome, seconds = future.result()
            step.issue.seconds += seconds
            following = step.then(outcome)
            # An issue's last step goes first, so that its result does not wait for other issues' pages.
            (ready.extendleft if len(following) == 1 else ready.extend)(following)
