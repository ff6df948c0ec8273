"""Starts worker processes, hands them tasks, and replaces those that die.

Workers are new interpreters that talk over pipes. Unlike `multiprocessing`, that neither forks the caller's
threads nor imports the caller's script again, so it works in notebooks and without a `__main__` guard.
"""

from __future__ import annotations

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from queue import LifoQueue
from typing import Any, Self, TypeVar

import cloudpickle

from dia.model import UsageError
from dia.workers.failure import Failure, cannot_import

T = TypeVar("T")

ONE_THREAD = dict.fromkeys(
    (
        "OMP_NUM_THREADS",
        "OMP_THREAD_LIMIT",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
        "OPENCV_FOR_THREADS_NUM",
    ),
    "1",
)
"""Pages run side by side, so libraries that start threads of their own only fight over the cores."""

# By default glibc hands each large array back to the system, and pays for its pages again with the next.
# And with one arena, the threads that read a page reuse the memory that segmenting it freed.
_KEEP_MEMORY = {
    "MALLOC_MMAP_THRESHOLD_": str(16 << 20),
    "MALLOC_TRIM_THRESHOLD_": str(64 << 20),
    "MALLOC_ARENA_MAX": "1",
}
# A new process now and then returns whatever the C libraries have leaked.
_TASKS_A_PROCESS = 500
_BOOTSTRAP = Path(__file__).with_name("bootstrap.py")

Timed = tuple[T | Failure, float]
"""What a task gave, and the seconds that it took."""


class Worker:
    """One process, replaced whenever it dies. Linux kills it when the thread that started it ends.

    `warm_up` names a function, as "module:function", that each process calls before its first task.
    """

    def __init__(self, warm_up: str = "") -> None:
        self._warm_up = warm_up
        self._process: subprocess.Popen[bytes] | None = None
        self._scratch: str | None = None
        self._tasks = 0
        self._closed = False
        self._lock = threading.Lock()

    def start(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._closed:
                raise RuntimeError("the worker is closed")
            if self._process is None or self._process.poll() is not None or self._tasks >= _TASKS_A_PROCESS:
                self._stop()
                # A killed process cannot clear up, so its temporary files go in a folder of ours.
                with suppress(OSError):
                    self._scratch = tempfile.mkdtemp(prefix="dia-")
                self._process, self._tasks = _spawn(self._warm_up, self._scratch), 0
            return self._process

    def call(self, task: Callable[[], T], seconds: float) -> Timed[T]:
        started = time.monotonic()
        return self._outcome(task, seconds), time.monotonic() - started

    def _outcome(self, task: Callable[[], T], seconds: float) -> T | Failure:
        request = cloudpickle.dumps(task)
        process = self.start()
        assert process.stdin and process.stdout
        expired = threading.Event()
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), _expire, (process, expired))
        timer.daemon = True
        is_ready = self._tasks > 0
        self._tasks += 1
        try:
            if not is_ready and (fault := pickle.load(process.stdout)):
                with self._lock:
                    self._stop()
                return cannot_import(fault)
            is_ready = True
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            # The worker answers once it has taken the task up: its start is not on the task's clock.
            pickle.load(process.stdout)
            timer.start()
            outcome: T | Failure = pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            with self._lock:
                self._stop()
            if not is_ready and process.returncode >= 0:
                return cannot_import(f"it ended with exit code {process.returncode}")
            return _overran(seconds) if expired.is_set() else _crashed(process.returncode)
        finally:
            timer.cancel()
        return outcome

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._stop()

    def _stop(self) -> None:
        if process := self._process:
            self._process = None
            _kill(process)
            process.wait()
            for pipe in filter(None, (process.stdin, process.stdout)):
                with suppress(OSError):
                    pipe.close()
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)
            self._scratch = None


class Pool:
    """Up to `size` workers. The first starts at once, and loads its libraries while the caller plans."""

    def __init__(self, size: int, warm_up: str = "") -> None:
        self.size = size
        self._workers = [Worker(warm_up) for _ in range(size)]
        self._idle: LifoQueue[Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(size)
        self._workers[-1].start()

    def submit(self, task: Callable[[], T], seconds: float) -> Future[Timed[T]]:
        return self._threads.submit(self._call, task, seconds)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: Any) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()
        self._threads.shutdown()

    def _call(self, task: Callable[[], T], seconds: float) -> Timed[T]:
        worker = self._idle.get()
        try:
            return worker.call(task, seconds)
        finally:
            self._idle.put(worker)


def job_count(jobs: int | None) -> int:
    """The number asked for, or else the cores that this process may use."""
    if jobs is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if jobs < 1:
        raise UsageError(f"--jobs {jobs} would do no work; give 1 or more")
    return jobs


def _spawn(warm_up: str, scratch: str | None) -> subprocess.Popen[bytes]:
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    arguments = [os.path.realpath(script) if script else "", warm_up, *map(str, sys.path)]
    return subprocess.Popen(
        [sys.executable, "-P", _BOOTSTRAP, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=None if os.environ.get("DIA_DEBUG") else subprocess.DEVNULL,
        env=_KEEP_MEMORY | os.environ | ONE_THREAD | ({"TMPDIR": scratch} if scratch else {}),
        # Ctrl-C then reaches the parent alone, and killing the group ends any `tesseract` too.
        process_group=0,
    )


def _expire(process: subprocess.Popen[bytes], expired: threading.Event) -> None:
    expired.set()
    _kill(process)


def _kill(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(OSError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)


def _overran(seconds: float) -> Failure:
    return Failure(f"it ran past the time limit of {seconds:g} s; raise the limit with --timeout")


def _crashed(code: int) -> Failure:
    how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
    return Failure(f"its worker crashed ({how}); if memory ran out, try again with fewer --jobs")
