"""Progress on standard error: a bar in a terminal, and plain lines anywhere else."""

from __future__ import annotations

import sys
import time
from datetime import timedelta
from typing import TYPE_CHECKING, Self

from dia.io.plurals import counted
from dia.io.terminal import note

if TYPE_CHECKING:
    from rich.progress import Progress

    from dia.batch.report_file import Row
    from dia.batch.tally import Tally

_LOG_EVERY_SECONDS = 30


class Meter:
    def __init__(self) -> None:
        self._is_terminal = bool(sys.stderr and sys.stderr.isatty())
        self._bar: Progress | None = None
        self._logged = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar:
            self._bar.stop()

    def pages(self, done: int, total: int) -> None:
        if self._is_terminal:
            # A lone page has no steps to show, so its bar pulses.
            self._draw(f"{done} of {counted(total, 'page')}", done, total if total > 1 else None)
        elif done:
            note(f"{done} of {counted(total, 'page')} done")

    def issues(self, done: int, total: int) -> None:
        status = f"{done:,} of {counted(total, 'issue')}"
        if self._is_terminal:
            self._draw(status, done, total)
        elif time.monotonic() - self._logged > _LOG_EVERY_SECONDS:
            self._logged = time.monotonic()
            note(f"{status} done")

    def batch(self, tally: Tally, row: Row | None) -> None:
        left = "?" if tally.seconds_left is None else timedelta(seconds=round(tally.seconds_left))
        status = (
            f"{tally.issues_done} of {counted(tally.issues, 'issue')}, {counted(tally.pages, 'page')}, "
            f"{tally.pages_a_minute:.1f} pages a minute, {left} left"
        )
        if self._is_terminal:
            self._draw(status, tally.size_done, tally.size)
            if row and row.error:
                note(f"{row.status}: {row.issue}: {row.error}")
        elif row or time.monotonic() - self._logged > _LOG_EVERY_SECONDS:
            self._logged = time.monotonic()
            outcome = (
                f" {row.status}: {row.issue}: {row.error or counted(row.articles, 'article')}" if row else ""
            )
            note(f"[{status}]{outcome}")
        if row:
            for warning in row.warnings:
                note(f"dia: warning: {row.issue}: {warning}")

    def _draw(self, status: str, done: float, total: float | None) -> None:
        if self._bar is None:
            self._bar = _new_bar()
            self._bar.add_task(status, total=total)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], description=status, completed=done)


def _new_bar() -> Progress:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    return Progress(
        BarColumn(),
        TextColumn("{task.description}", markup=False),
        TimeElapsedColumn(),
        console=Console(stderr=True, markup=False, emoji=False, highlight=False),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=5,
    )
