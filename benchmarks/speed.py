"""Times `dia run` against whole-page Tesseract: python -m benchmarks.speed CORPUS

Run it on an idle machine. It needs the `tesseract` program, and Linux or macOS.
"""

from __future__ import annotations

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median

import cv2
from threadpoolctl import threadpool_limits

import dia
from benchmarks.scoring import analysed
from dia.inputs.loading import load_image
from dia.inputs.sources import find_pages
from dia.language.word_list import word_list
from dia.model import Issue
from dia.ocr.batched import load_language
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.trial import try_reading
from dia.output.writing import write_issue
from dia.pipeline.model_file import load_model
from dia.pipeline.scan import read_scan
from dia.segmentation.segmenter import segment
from dia.workers.garbage import collect_garbage_rarely

DIA = (sys.executable, "-m", "dia")
BATCH_PAGES = 2
"""Of each publication."""
REPEATS = 3
# Inside pages, since a front page may be only a cover. Tesseract 5.3.0 crashes on the Park Record's.
PAGES = {
    "cambridge-chronicle": "1973-01-04/0002.jp2",
    "park-record": "1935-08-02/0001.jp2",
    "times-of-india": "2018-01-01/0002.jpg",
    "yale-daily-news": "1985-02-22/0002.jp2",
}
DENSE = {"chicago-times": "1888-07-31-p1/0001.pdf"}
LANGUAGES = {
    "yale-daily-news": PAGES["yale-daily-news"],
    "narodni-listy": "1881-11-15/0001.jpg",
    "der-nordstern": "1878-01-03-p1/0001.pdf",
    "der-erzaehler": "1840-02-21-p1/0001.jp2",
    "uusi-suometar": "1869-01-04/0001.png",
    "to-vima": "1968-12-31/0001.jpg",
}


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float
    """The peak of the largest process."""


def cost_of(*command: str | Path) -> Cost:
    started = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(
        command, stdout=quiet, stderr=quiet, env=os.environ | {"OMP_THREAD_LIMIT": "1"}
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    unit = 1e6 if sys.platform == "darwin" else 1e3
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit)


def median_cost(*command: str | Path) -> Cost:
    return _median([cost_of(*command) for _ in range(REPEATS)])


def _median(costs: Sequence[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.cpu)[len(costs) // 2]


def print_row(*cells: str | float) -> None:
    print(
        "|", " | ".join(cell if isinstance(cell, str) else f"{cell:.2f}" for cell in cells), "|", flush=True
    )


def print_head(*names: str) -> None:
    print()
    print_row(*names)
    print("|---|" + "--:|" * (len(names) - 1))


def pages(corpus: Path, group: dict[str, str]) -> dict[str, Path]:
    return {name: corpus / "scans" / name / path for name, path in group.items()}


def _plain_tesseract(page: Path, scratch: Path) -> Cost:
    """Tesseract does not read PDFs, so it gets the scan as a file that costs nothing to decode."""
    if page.suffix == ".pdf":
        cv2.imwrite(str(scratch / "page.pgm"), load_image(find_pages([page])[0]).pixels)
        page = scratch / "page.pgm"
    return cost_of("tesseract", page, scratch / "plain", "tsv")


def against_tesseract(group: dict[str, str], corpus: Path, scratch: Path) -> None:
    print_head("page", "Tesseract s", "dia CPU s", "dia wall s", "CPU ratio", "wall ratio", "dia peak MB")
    pairs = []
    for name, page in pages(corpus, group).items():
        theirs = _plain_tesseract(page, scratch)
        ours = median_cost(*DIA, "run", page, "-o", scratch / "out.xml")
        pairs.append((theirs, ours))
        _print_ratios(name, [theirs], [ours])
    if len(pairs) > 1:
        _print_ratios("together", *zip(*pairs, strict=True))


def _print_ratios(name: str, theirs: Sequence[Cost], ours: Sequence[Cost]) -> None:
    their_cpu, cpu = (sum(cost.cpu for cost in costs) for costs in (theirs, ours))
    their_wall, wall = (sum(cost.wall for cost in costs) for costs in (theirs, ours))
    peak = max(cost.megabytes for cost in ours)
    print_row(name, their_cpu, cpu, wall, f"{cpu / their_cpu:.3f}", f"{wall / their_wall:.3f}", f"{peak:.0f}")


def stages(corpus: Path, scratch: Path) -> None:
    # As in a worker.
    cv2.setNumThreads(1)
    threadpool_limits(1)
    collect_garbage_rarely()
    model = load_model(None)
    print_head(
        "CPU s",
        "megapixels",
        "decoding",
        "segmentation",
        "OCR",
        "articles",
        "writing",
        "all but decoding and OCR",
    )
    for name, image in pages(corpus, PAGES | DENSE).items():
        clock = [time.process_time()]
        grey = load_image(find_pages([image])[0]).pixels
        clock.append(time.process_time())
        blocks = segment(grey, 1)
        clock.append(time.process_time())
        page = read_scan(blocks, EngineChoice(detect=True))
        clock.append(time.process_time())
        issue = analysed(Issue([page]), model)
        clock.append(time.process_time())
        write_issue(issue, scratch / "out.xml")
        clock.append(time.process_time())
        decoding, layout, reading, articles, writing = (end - start for start, end in pairwise(clock))
        rest = layout + articles + writing
        print_row(name, f"{grey.size / 1e6:.0f}", decoding, layout, reading, articles, writing, rest)


def language(corpus: Path, scratch: Path) -> None:
    """What the trial reading costs beyond that with the language named, models' loading included."""
    print_head("page", "language", "finding it, CPU s", "dia run, CPU s", "share")
    cv2.setNumThreads(1)
    for name, image in pages(corpus, LANGUAGES).items():
        found = segment(load_image(find_pages([image])[0]).pixels, 1)
        trial = partial(
            try_reading, Scan(found.grey, found.turn, found.orientation.negative), found.page.blocks
        )
        lang = trial(EngineChoice(detect=True)).choice.lang
        extra = median(
            _from_cold(partial(trial, EngineChoice(detect=True)))
            - _from_cold(partial(trial, EngineChoice(lang)))
            for _ in range(REPEATS)
        )
        whole = median_cost(*DIA, "run", image, "-o", scratch / "out.xml").cpu
        print_row(name, lang, extra, whole, extra / whole)


def _from_cold(work: Callable[[], object]) -> float:
    load_language.cache_clear()
    word_list.cache_clear()
    started = time.process_time()
    work()
    return time.process_time() - started


def without_ocr(corpus: Path, scratch: Path) -> None:
    print_head("command", "pages", "wall s", "s a page")
    print_row("dia --help", "", median_cost(*DIA, "--help").wall, "")
    for pdf in {path.parts[-3]: path for path in sorted(corpus.glob("pdfs/*/*/*.pdf"))}.values():
        pages, wall = len(find_pages([pdf])), median_cost(*DIA, "run", pdf, "-o", scratch / "out.xml").wall
        print_row(f"dia run, PDF of {pdf.parts[-3]}", str(pages), wall, wall / pages)
    for package in sorted(corpus.glob("native/*.zip")):
        with zipfile.ZipFile(package) as archive:
            altos = [name for name in sorted(archive.namelist()) if b"<alto" in archive.read(name)[:2000]]
            alto = archive.extract(altos[0], scratch)
        wall = median_cost(*DIA, "run", alto, "-o", scratch / "out.xml").wall
        print_row(f"dia run, first ALTO file of {package.stem}", "1", wall, wall)


def batch(corpus: Path, scratch: Path) -> None:
    issues = [sorted(page.parent.glob(f"*{page.suffix}")) for page in pages(corpus, PAGES).values()]
    images = [image for issue in issues for image in issue[:BATCH_PAGES]]
    (tree := scratch / "tree").mkdir()
    for number, image in enumerate(images):
        (tree / f"{number}{image.suffix}").write_bytes(image.read_bytes())
    print_head(
        f"dia batch, {len(images)} scans", "wall s", "CPU s a page", "pages a minute", "kB a page", "peak MB"
    )
    walls = []
    for jobs in ("1", "2"):
        outs = [scratch / f"batch-{jobs}-{run}" for run in range(REPEATS)]
        cost, out = (
            _median([cost_of(*DIA, "batch", tree, "-o", out, "--jobs", jobs) for out in outs]),
            outs[0],
        )
        kilobytes = sum(file.stat().st_size for file in out.rglob("*") if file.is_file()) / 1e3 / len(images)
        rate = 60 * len(images) / cost.wall
        print_row(
            f"--jobs {jobs}",
            cost.wall,
            cost.cpu / len(images),
            rate,
            f"{kilobytes:.0f}",
            f"{cost.megabytes:.0f}",
        )
        walls.append(cost.wall)
    print(f"\nTwo jobs are {walls[0] / walls[1]:.2f} times as fast as one.")


PARTS: dict[str, Callable[[Path, Path], None]] = {
    "tesseract": partial(against_tesseract, PAGES),
    "dense": partial(against_tesseract, DENSE),
    "stages": stages,
    "language": language,
    "no-ocr": without_ocr,
    "batch": batch,
}


def _compile_dia() -> None:
    """As pip does when it installs. With PYTHONDONTWRITEBYTECODE set, a checkout compiles on every run."""
    for path in Path(dia.__file__).parent.iterdir():
        (compileall.compile_dir if path.is_dir() else compileall.compile_file)(path, quiet=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    _compile_dia()
    with tempfile.TemporaryDirectory() as scratch:
        for part in arguments.only:
            PARTS[part](arguments.corpus, Path(scratch))


if __name__ == "__main__":
    main()
