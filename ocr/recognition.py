"""Reads a page's blocks, and gives each line its words."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import accumulate, pairwise
from math import ceil
from typing import TypeVar

from dia.model import Block, Line
from dia.ocr.choice import EngineChoice
from dia.ocr.cleaning import attach_stops, mend_lost_hyphens, with_words
from dia.ocr.condensed import OF_READER, widening
from dia.ocr.cropping import Run, Scan, type_size
from dia.ocr.drop_cap_text import without_capital
from dia.ocr.engine_reading import SHORT_BLOCK, read_lines
from dia.ocr.word_confidence import confidence, sure_characters

T = TypeVar("T")
R = TypeVar("R")

LINES_A_RUN = 40
"""Longer columns are read in parts, which share out evenly between threads."""
LINES_A_TASK = 128
THREADS_AN_ENGINE = 2
LINES_AN_ENGINE = 12
"""Starting Tesseract takes as long as reading this many lines with it."""
DISPLAY = 1.5
"""Type this many times the page's usual size is display type, which Tesseract often reads better."""
FEWEST_FOR_BODY = 8
"""Fewer lines, such as a nameplate drawn in a PDF, show no usual size."""
ASSUMED_BODY = 20
"""Pixels: body type at about 250 dpi."""
SURE_DISPLAY = 0.7
"""Display type whose every word has this confidence is not read again."""
SEVERAL_LINES = 2.3
"""In type sizes: a line's box this tall may hold two."""
SURE_LINE = 0.85
CREDIBLE = 0.5
"""Tesseract gives nearly this confidence to what it makes of ornaments."""
SHORTEST_LINE = 1.5
"""Width over height. A doubtful mark that is shorter is an ornament, and not worth a second reading."""


def read_blocks(
    scan: Scan, blocks: list[Block], choice: EngineChoice, *, squeeze: float = 1, threads: int = 1
) -> None:
    """Fills in the text of blocks whose lines are known. Boxes are those of the upright page."""
    parts = [
        (block, block.lines[start : start + LINES_A_RUN])
        for block in blocks
        for start in range(0, len(block.lines), LINES_A_RUN)
    ]
    runs = [Run(lines, block.reversed, squeeze if len(lines) > SHORT_BLOCK else 1) for block, lines in parts]
    results = (_read_with_care if choice.reader() else _by_engine)(scan, runs, choice, threads)
    for block in blocks:
        block.lines = []
    for (block, _), lines in zip(parts, results, strict=True):
        block.lines += lines
    for block in blocks:
        block.lines.sort(key=lambda line: line.box.centre[1])
        block.unread = any(not line.text for line in block.lines)
    attach_stops(blocks, choice.lang)
    mend_lost_hyphens(blocks, choice.word_lists())


def read_quickly(scan: Scan, runs: Sequence[Run], choice: EngineChoice) -> list[list[Line]]:
    """Each run's lines, read once by the batched reader. Without that, by Tesseract."""
    if not (reader := choice.reader()):
        return _by_engine(scan, runs, choice)
    bare = [replace(run, lines=[*map(without_capital, run.lines)]) for run in runs]
    found = iter(reader.read_runs(scan, bare))
    return [[with_words(line, next(found)) for line in run.lines] for run in runs]


def _read_with_care(scan: Scan, runs: Sequence[Run], choice: EngineChoice, threads: int) -> list[list[Line]]:
    """By the batched reader, and then again wherever that leaves doubt."""
    printed = [line for run in runs for line in run.lines]
    usual = type_size(printed) if len(printed) >= FEWEST_FOR_BODY else ASSUMED_BODY
    # Tesseract has a tenth of the work, and is slow to start. So threads share it.
    engines = threading.Semaphore(max(1, threads // THREADS_AN_ENGINE))

    def read(task: list[int]) -> dict[int, list[Line]]:
        own = [runs[index] for index in task]
        lines = _with_condensed_widened(scan, own, read_quickly(scan, own, choice), choice)
        with engines:
            return dict(zip(task, _with_second_looks(scan, own, lines, choice, usual), strict=True))

    if threads > 1:
        choice.import_engine()
    tasks = _tasks(runs, usual, threads)
    done = {index: lines for each in _mapped(read, tasks, threads) for index, lines in each.items()}
    return [done[index] for index in range(len(runs))]


def _tasks(runs: Sequence[Run], usual_size: float, threads: int) -> list[list[int]]:
    """Even shares of the work. Display type goes first, so that Tesseract works while the body is read.

    Then runs of about one width go together, so that their lines make even batches.
    """
    sizes = [type_size(run.lines) for run in runs]
    widths = [max(line.box.width for line in run.lines) / size for run, size in zip(runs, sizes, strict=True)]
    order = sorted(range(len(runs)), key=lambda i: (sizes[i] <= DISPLAY * usual_size, -widths[i]))
    work = [*accumulate((widths[index] * len(runs[index].lines) for index in order), initial=0)]
    count = threads * ceil(sum(len(run.lines) for run in runs) / (threads * LINES_A_TASK))
    tasks = defaultdict(list)
    for index, (start, end) in zip(order, pairwise(work), strict=True):
        tasks[int(count * (start + end) / (2 * work[-1] + 1))].append(index)
    return [*tasks.values()]


def _with_condensed_widened(
    scan: Scan, runs: Sequence[Run], results: list[list[Line]], choice: EngineChoice
) -> list[list[Line]]:
    again = {
        id(read): Run([line], run.is_reversed, factor)
        for run, lines in zip(runs, results, strict=True)
        for line, read in zip(run.lines, lines, strict=True)
        if (factor := widening(line, read.words, OF_READER, run.squeeze))
    }
    wider = dict(zip(again, read_quickly(scan, [*again.values()], choice), strict=True))
    return [
        [
            max([read, *wider.get(id(read), ())], key=lambda line: sure_characters(line.words))
            for read in lines
        ]
        for lines in results
    ]


def _with_second_looks(
    scan: Scan, runs: Sequence[Run], results: list[list[Line]], choice: EngineChoice, usual_size: float
) -> list[list[Line]]:
    again = {
        id(read): replace(run, lines=[line], squeeze=1)
        for run, size, lines in zip(runs, (type_size(run.lines) for run in runs), results, strict=True)
        for line, read in zip(run.lines, lines, strict=True)
        if line.words or _is_worth_a_second_look(read, size, usual_size)
    }
    second = dict(zip(again, _by_engine(scan, [*again.values()], choice), strict=True))

    def better(read: Line) -> list[Line]:
        if id(read) not in again:
            return [read]
        other, has_capital = second[id(read)], bool(again[id(read)].lines[0].words)
        # Only the second reading includes a drop capital.
        return other if has_capital or _is_better(other, read) else [read]

    return [[line for read in lines for line in better(read)] for lines in results]


def _is_worth_a_second_look(line: Line, block_size: float, usual_size: float) -> bool:
    size, box = type_size([line]), line.box
    if box.height > SEVERAL_LINES * min(size, block_size) and box.width > 4 * size:
        return confidence(line.words) < SURE_LINE or box.height > 1.5 * SEVERAL_LINES * size
    least = min((word.confidence or 0 for word in line.words), default=0)
    return size > DISPLAY * usual_size and box.width > SHORTEST_LINE * box.height and least < SURE_DISPLAY


def _is_better(second: list[Line], first: Line) -> bool:
    words = [word for line in second for word in line.words]
    is_credible = confidence(words) >= CREDIBLE or not first.words
    return is_credible and sure_characters(words) > sure_characters(first.words)


def _by_engine(scan: Scan, runs: Sequence[Run], choice: EngineChoice, threads: int = 1) -> list[list[Line]]:
    def read(run: Run) -> list[Line]:
        with choice.borrowed() as engine:
            return read_lines(engine, scan, list(run.lines), run.is_reversed, run.squeeze)

    if threads > 1:
        choice.import_engine()
    return _mapped(read, runs, min(threads, sum(len(run.lines) for run in runs) // LINES_AN_ENGINE))


def _mapped(work: Callable[[T], R], tasks: Sequence[T], threads: int) -> list[R]:
    if threads < 2 or len(tasks) < 2:
        return [*map(work, tasks)]
    with ThreadPoolExecutor(threads) as pool:
        return [*pool.map(work, tasks)]
