"""Does one thing with each result of an archive, on several cores. A bad result costs only itself."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from functools import partial
from itertools import islice
from typing import TypeVar

from dia.archive.results import Result
from dia.model import DiaError, EngineError, UsageError
from dia.workers.caught_warnings import caught_warnings
from dia.workers.failure import Failure, describe_bug
from dia.workers.pool import Pool, Timed, job_count

log = logging.getLogger("dia")

T = TypeVar("T")
Progress = Callable[[int, int], None]
"""Takes the number of issues done, and the number in all."""

# Less than this is read before workers would have started.
_BYTES_WORTH_WORKERS = 4 << 20
_IN_FLIGHT_A_WORKER = 3
_SECONDS_AN_ISSUE = 3600


def sweep(
    task: Callable[[Result], T],
    results: Sequence[Result],
    jobs: int | None = None,
    progress: Progress | None = None,
    *,
    opens_images: bool = False,
) -> Iterator[tuple[Result, T | Failure]]:
    """Each result with what the task gave, in order. A decoder may crash, so images go to workers."""
    size = min(job_count(jobs), len(results))
    is_large = size > 1 and sum(result.size for result in results) > _BYTES_WORTH_WORKERS
    outcomes = (
        _in_workers(task, results, size)
        if is_large or (opens_images and results)
        else (_attempt(task, result) for result in results)
    )
    for done, (outcome, result) in enumerate(zip(outcomes, results, strict=True), 1):
        if isinstance(outcome, Failure) and isinstance(outcome.error, EngineError | UsageError):
            raise outcome.error
        yield result, outcome
        if progress:
            progress(done, len(results))


def _attempt(task: Callable[[Result], T], result: Result) -> T | Failure:
    try:
        return task(result)
    except DiaError as error:
        return Failure(str(error), error)
    except Exception as error:
        return Failure(describe_bug(error))


def _in_workers(task: Callable[[Result], T], results: Sequence[Result], size: int) -> Iterator[T | Failure]:
    with Pool(size) as pool:
        waiting = (pool.submit(partial(_logged, task, result), _SECONDS_AN_ISSUE) for result in results)
        flying: deque[Future[Timed[tuple[T, list[str]]]]] = deque(islice(waiting, size * _IN_FLIGHT_A_WORKER))
        for result in results:
            outcome, _ = flying.popleft().result()
            flying.extend(islice(waiting, 1))
            if isinstance(outcome, Failure):
                yield outcome
                continue
            for warning in outcome[1]:
                log.warning("%s", warning if result.name in warning else f"{result.name}: {warning}")
            yield outcome[0]


def _logged(task: Callable[[Result], T], result: Result) -> tuple[T, list[str]]:
    """With the warnings, which no one would see in a worker."""
    with caught_warnings() as warnings:
        return task(result), warnings


def skipped(result: Result, failure: Failure) -> str:
    """The warning for a result that is left out."""
    file = result.name + result.ending
    return f"skipped {failure.message}" if file in failure.message else f"skipped {file}: {failure.message}"
