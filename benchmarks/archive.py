"""Times export, indexing, search and serving on generated archives: python -m benchmarks.archive FOLDER

The issues are made in FOLDER, and kept for the next run. It needs Linux, and the extras parquet and serve.
"""

from __future__ import annotations

import argparse
import datetime
import http.client
import os
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from functools import cache, partial
from itertools import accumulate, product
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlencode

import dia
from dia.archive.results import Archive
from dia.archive.search.index import Index
from dia.formats import issue_xml
from dia.model import Advert, Article, Block, Box, Issue, Line, Page, Role
from dia.prose import compose

DIA = (sys.executable, "-m", "dia")
PAPERS = ("herald", "gazette", "courier", "evening-star", "observer")
ARTICLES, ADVERTS, LINES, WORDS_A_LINE = 8, 2, 10, 7
VOCABULARY = 100_000
CLIENTS, REQUESTS_A_CLIENT = 20, 25
REPEATS = 5


@cache
def vocabulary() -> tuple[list[str], list[float]]:
    """Made-up words, and their running weights by Zipf's law. The first is as common as "the"."""
    syllables = ["".join(pair) for pair in product("bcdfghklmnprstvw", "aeiou")]
    words = random.Random(0).sample(["".join(each) for each in product(syllables, repeat=3)], VOCABULARY)
    return words, list(accumulate(1 / rank for rank in range(1, VOCABULARY + 1)))


def queries() -> dict[str, dict[str, str]]:
    word = vocabulary()[0]
    return {
        "a rare word": {"query": word[20_000]},
        "two words": {"query": f"{word[200]} {word[300]}"},
        "a phrase": {"query": f'"{word[20]} {word[30]}"'},
        "a prefix": {"query": f"{word[500][:4]}*"},
        "an exclusion": {"query": f"{word[200]} -{word[10]}"},
        "paper and dates": {
            "query": word[50],
            "publication": "herald",
            "date_from": "1900",
            "date_to": "1901",
        },
        "the commonest word": {"query": word[0]},
        "the same, oldest first": {"query": word[0], "sort": "oldest"},
        "the two commonest": {"query": f'"{word[0]} {word[1]}"'},
    }


def generated_issue(number: int) -> Issue:
    """One page. Its words have no boxes of their own, which would only make each file slower to read."""
    chance, (words, weights) = random.Random(number), vocabulary()
    page = Page(1, 4000, 6000)

    def block(role: Role, lines: int) -> str:
        left, top = 900 * (len(page.blocks) // 6), 950 * (len(page.blocks) % 6)
        own = []
        for y in range(top, top + 40 * lines, 40):
            texts = chance.choices(words, cum_weights=weights, k=WORDS_A_LINE)
            own.append(Line(Box(left, y, left + 820, y + 30), " ".join(texts)))
        name = f"p1b{len(page.blocks) + 1}"
        page.blocks.append(Block(name, Box.around(line.box for line in own), own, type=role.type, role=role))
        return name

    articles = [
        Article(f"a{n + 1}", [block(Role.HEADLINE, 1), block(Role.BODY, LINES)]) for n in range(ARTICLES)
    ]
    adverts = [Advert(f"d{n + 1}", [block(Role.ADVERT, LINES // 2)]) for n in range(ADVERTS)]
    issue = Issue([page], articles, adverts=adverts)
    compose(issue)
    return issue


def generated_archive(folder: Path, issues: int) -> Path:
    out = folder / f"{issues}-issues"
    (out / ".dia-batch").mkdir(parents=True, exist_ok=True)
    for number in range(issues):
        days, paper = divmod(number, len(PAPERS))
        day = datetime.date(1900, 1, 1) + datetime.timedelta(days)
        path = out / PAPERS[paper] / str(day.year) / f"{day}.dia.xml"
        if not path.exists():
            issue = generated_issue(number)
            issue.metadata = {"publication": PAPERS[paper], "date": str(day)}
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(issue_xml.to_bytes(issue, path.parent))
    return out


def cost(*arguments: object) -> str:
    """Of a command on one core, which then starts no workers."""
    began = time.monotonic()
    process = subprocess.Popen([*DIA, *map(str, arguments), "--jobs", "1"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"dia {arguments[0]} failed")
    cpu, wall = usage.ru_utime + usage.ru_stime, time.monotonic() - began
    return f"{cpu:.1f} s CPU, {wall:.1f} s wall, {usage.ru_maxrss / 1024:.0f} MB"


def timed(work: Callable[[], object]) -> str:
    walls, cpus = [], []
    for _ in range(REPEATS):
        wall, cpu = time.monotonic(), time.process_time()
        work()
        walls.append(time.monotonic() - wall)
        cpus.append(time.process_time() - cpu)
    return f"{1000 * median(cpus):.0f} ms CPU, {1000 * median(walls):.0f} ms wall"


def search(out: Path, options: dict[str, str]) -> dia.Hits:
    return dia.search(out, limit=20, **options)  # type: ignore[arg-type]


def indexed(path: Path) -> int:
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
        return int(database.execute("SELECT count(*) FROM issues").fetchone()[0])
    return 0


def after_a_kill(out: Path, issues: int) -> str:
    """Kills an indexing a third of the way through, and compares the answers with an unbroken one's."""
    expected, path = [search(out, options) for options in queries().values()], Index(Archive(out)).path
    shutil.rmtree(path.parent)
    with subprocess.Popen([*DIA, "search", out, "word", "--jobs", "1"]) as process:
        while (kept := indexed(path)) < issues / 3 and process.poll() is None:
            time.sleep(0.1)
        process.kill()
    read = [0]
    dia.search(out, "word", jobs=1, progress=lambda done, total: read.append(done))
    found = [search(out, options) for options in queries().values()]
    is_same = [(hits, hits.total) for hits in found] == [(hits, hits.total) for hits in expected]
    return f"{kept:,} kept, {read[-1]:,} read after it, {'the same' if is_same else 'OTHER'} hits"


def under_load(out: Path) -> str:
    """Each client searches, browses and opens hits, without a pause."""
    words, hits = vocabulary()[0], dia.search(out, vocabulary()[0][100], limit=CLIENTS * REQUESTS_A_CLIENT)

    def client(port: int, seed: int) -> list[tuple[int, float]]:
        chance, answers = random.Random(seed), []
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=300)) as connection:
            for _ in range(REQUESTS_A_CLIENT):
                searches = [f"/?{urlencode({'q': chance.choice(words[:2000])})}"] * 3
                path = chance.choice(
                    [*searches, "/browse?publication=herald", f"/articles/{chance.choice(hits).uid}"]
                )
                began = time.monotonic()
                connection.request("GET", path)
                answer = connection.getresponse()
                answer.read()
                answers.append((answer.status, time.monotonic() - began))
        return answers

    with subprocess.Popen([*DIA, "serve", out, "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            port = int(server.stdout.readline().strip("/\n").rpartition(":")[2])
            with ThreadPoolExecutor(CLIENTS) as threads:
                answers = [each for own in threads.map(partial(client, port), range(CLIENTS)) for each in own]
        finally:
            server.send_signal(signal.SIGTERM)
            usage = os.wait4(server.pid, 0)[2]
    waits, errors = [wait for _, wait in answers], sum(status != 200 for status, _ in answers)
    return (
        f"{len(answers)} requests, {errors} errors, median {median(waits):.2f} s, "
        f"95% in {quantiles(waits, n=20)[-1]:.2f} s; {usage.ru_utime + usage.ru_stime:.1f} s CPU, "
        f"{usage.ru_maxrss / 1024:.0f} MB"
    )


def measures(out: Path, issues: int, parts: list[str]) -> Iterator[tuple[str, str]]:
    index = Index(Archive(out)).path
    yield "results", f"{sum(result.size for result in Archive(out).results()) / 1e6:.0f} MB"
    for format in (each for each in ("parquet", "csv", "jsonl") if each in parts):
        table = out.with_suffix(f".{format}")
        yield (
            f"export, {format}",
            f"{cost('convert', out, '-o', table)}; {table.stat().st_size / 1e6:.0f} MB file",
        )
        table.unlink()
    if "index" in parts:
        shutil.rmtree(index.parent, ignore_errors=True)
        yield "indexing", f"{cost('search', out, 'word')}; {index.stat().st_size / 1e6:.0f} MB file"
    if "search" in parts:
        yield "looking for changes", timed(Index(Archive(out)).refresh)
        for name, options in queries().items():
            yield (
                f"search, {name}",
                f"{timed(partial(search, out, options))}; {search(out, options).total:,} hits",
            )
        yield "dia search, with Python's start", cost("search", out, queries()["two words"]["query"])
    if "serve" in parts:
        yield f"{CLIENTS} clients", under_load(out)
    if "kill" in parts:
        yield "a kill during indexing", after_a_kill(out, issues)


def main() -> None:
    parts = ["parquet", "csv", "jsonl", "index", "search", "serve", "kill"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--issues", type=int, nargs="+", default=[1000, 10_000])
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    options = parser.parse_args()
    for issues in options.issues:
        print(f"\n{issues:,} issues")
        for name, figure in measures(
            generated_archive(options.folder.resolve(), issues), issues, options.only
        ):
            print(f"  {name:<34}{figure}", flush=True)


if __name__ == "__main__":
    main()
