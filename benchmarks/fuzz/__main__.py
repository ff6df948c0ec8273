"""Fuzzes one parser with atheris: python -m benchmarks.fuzz TARGET FOLDER.

FOLDER/TARGET keeps the corpus, the totals and an input for each fault, so a run goes on from the last.
The target `seed` fills the corpora from the files that the tests make, and `all` runs every other in turn.
"""

from __future__ import annotations

import argparse
import json
import logging
import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import NoReturn

import dia
from benchmarks.fuzz.mutations import mutator

MEMORY_MB = 2048
LONGEST_INPUT = 1 << 16
"""Bytes."""
HANG = 20
"""CPU seconds on one input."""
_LAYOUT_CODE = ("formats", "io")
_CODE = {
    "archive": (*_LAYOUT_CODE, "pipeline/input_parts"),
    "image": ("inputs/images", "inputs/tiff_pages", "inputs/netpbm", "inputs/signatures"),
    "pdf": ("inputs/pdf",),
    "traineddata": ("language/traineddata", "language/word_list", "ocr/network"),
    "model": ("pipeline/model_file", "trees"),
    "batch-state": ("batch/state",),
    "jump-words": ("language/jump", "io"),
    "scores": ("clustering/newsreader/scores", "io"),
    "scan-places": ("archive/scan_places", "formats/paths"),
    "query": ("archive/search",),
    "names": ("pipeline/path_identity", "formats/mets/dates", "formats/web_addresses"),
}
"""The paths in dia whose coverage guides each target. Watching the rest only costs time."""
_NEVER = 1_000_000
"""Seconds. The time limit of libFuzzer itself goes by the clock, which runs on in a pause."""
_SAVE_EVERY = 2
"""CPU seconds. A crash in a library loses at most this much of the totals."""


class Hang(BaseException):
    """Not an Exception, so that no parser can take it for damage."""


class Campaign:
    """Goes on after a fault, and counts CPU time, so that it can be paused or run at a low priority."""

    def __init__(self, target: Callable[[bytes, Path], None], folder: Path, seconds: float) -> None:
        self._target, self._folder, self._seconds = target, folder, seconds
        self._record = folder / "totals.json"
        self._totals = {"cpu_seconds": 0.0, "executions": 0}
        if self._record.exists():
            self._totals = json.loads(self._record.read_text())
        self._counted = time.process_time()

    def __call__(self, data: bytes) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            signal.setitimer(signal.ITIMER_PROF, HANG)
            try:
                self._target(data, Path(scratch))
            except (Exception, Hang) as error:
                self._keep(data, error)
            signal.setitimer(signal.ITIMER_PROF, 0)
        self._totals["executions"] += 1
        if time.process_time() - self._counted >= _SAVE_EVERY:
            self._save()

    def _keep(self, data: bytes, error: BaseException) -> None:
        """One input for each kind of error and place."""
        frames = traceback.extract_tb(error.__traceback__)
        place = [frame for frame in frames if "site-packages" not in frame.filename][-1]
        path = self._folder / "faults" / f"{type(error).__name__}-{Path(place.filename).stem}-{place.name}"
        if not path.exists():
            path.write_bytes(data)
            path.with_name(f"{path.name}.txt").write_text(
                "".join(traceback.format_exception(error, limit=-12)), errors="replace"
            )

    def _save(self) -> None:
        now = time.process_time()
        self._totals["cpu_seconds"] += now - self._counted
        self._counted = now
        self._record.write_text(json.dumps(self._totals))
        if self._totals["cpu_seconds"] >= self._seconds:
            faults = [path for path in (self._folder / "faults").iterdir() if path.suffix != ".txt"]
            print(f"{self._totals}; faults: {len(faults)}", flush=True)
            # libFuzzer takes any other way out for a crash.
            os._exit(bool(faults))


def _hang(*_: object) -> NoReturn:
    raise Hang


def _other_modules(target: str) -> list[str]:
    root = Path(dia.__file__).parent
    paths = (
        path.relative_to(root) for pattern in ("*.py", "*/*.py", "*/*/*.py") for path in root.glob(pattern)
    )
    names = (path.with_suffix("").as_posix() for path in paths)
    return [
        f"dia.{name.replace('/', '.')}"
        for name in names
        if not name.startswith(_CODE.get(target, _LAYOUT_CODE))
    ]


def _run_all(folder: Path, seconds: float) -> bool:
    """Whether any target has a fault. libFuzzer never returns, so each needs a process."""
    codes = []
    for target in import_module("benchmarks.fuzz.targets").TARGETS:
        print(f"== {target}", flush=True)
        command = [sys.executable, "-m", "benchmarks.fuzz", target, str(folder), f"--seconds={seconds}"]
        codes.append(subprocess.run(command).returncode)
    return any(codes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", help="seed, all, or one of TARGETS in targets.py")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=600, help="of CPU time, with that of earlier runs")
    options = parser.parse_args()
    if options.target == "seed":
        import_module("benchmarks.fuzz.seeds").seed(options.folder, LONGEST_INPUT)
        return
    if options.target == "all":
        sys.exit(_run_all(options.folder, options.seconds))

    atheris = import_module("atheris")
    with atheris.instrument_imports(include=["dia"], exclude=_other_modules(options.target)):
        targets = import_module("benchmarks.fuzz.targets")
    folder = options.folder / options.target
    if options.target not in targets.TARGETS or not (folder / "corpus").is_dir():
        parser.error(f"run the target seed first, then one of {', '.join(targets.TARGETS)}")
    (folder / "faults").mkdir(exist_ok=True)
    logging.disable()
    signal.signal(signal.SIGPROF, _hang)
    # Libraries reserve more than they use. libFuzzer watches what is used.
    resource.setrlimit(resource.RLIMIT_AS, (2 * MEMORY_MB << 20,) * 2)
    flags = [f"-rss_limit_mb={MEMORY_MB}", f"-max_len={LONGEST_INPUT}", f"-artifact_prefix={folder}/faults/"]
    atheris.Setup(
        [
            sys.argv[0],
            *flags,
            f"-timeout={_NEVER}",
            f"-report_slow_units={_NEVER}",
            "-len_control=0",
            str(folder / "corpus"),
        ],
        Campaign(targets.tolerating(targets.TARGETS[options.target]), folder, options.seconds),
        # Fuzz replaces Mutate, so that is looked up late.
        custom_mutator=mutator(lambda data, longest: atheris.Mutate(data, longest)),
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main()
