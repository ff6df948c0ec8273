"""Scores the publication and date that dia reads in print: python -m benchmarks.nameplates CORPUS

The truth is in the folders' names, as in GROUP/evening-star/1915-03-22. Where the print says otherwise,
a TOML file corrects them; see nameplates.toml. A folder whose name ends in "-p3" holds an inside page.
"""

from __future__ import annotations

import argparse
import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile
from pathlib import Path
from typing import Any

from benchmarks.accuracy import SET_ASIDE
from benchmarks.scoring import analysed, blind_issue
from benchmarks.speed import print_head, print_row
from dia.formats import read_issue
from dia.language.folding import folded_words
from dia.language.nameplate_words import nameplate_words
from dia.model import Page
from dia.pipeline.identity import as_printed
from dia.pipeline.model_file import load_model

GROUPS = ("scans", "pdfs", "layouts")
FIELDS = ("publication", "date")
VERDICTS = ("right", "wrong")
PAGES = 12
"""As many as dia looks at."""
INSIDE = "inside pages, each alone"


@dataclass(frozen=True)
class Truth:
    names: Sequence[str]
    """Any of them is right."""
    date: str
    """As far as it is known: "2008-10" stands for any day of that month."""
    is_front: bool

    @classmethod
    def of(cls, folder: Path, corrections: Mapping[str, Any]) -> Truth:
        paper = corrections.get(folder.parent.name, {})
        known = paper | paper.get(folder.name, {})
        day = re.match(r"\d{4}(-\d\d){1,2}", folder.name)
        return cls(
            known.get("names", [folder.parent.name]),
            known.get("date", day[0] if day else ""),
            known.get("front", not re.search(r"-(p[2-9]|p\d\d|inside)$", folder.name)),
        )

    def verdict(self, field: str, read: str | None) -> str:
        if read is None:
            return "left out"
        is_right = read.startswith(self.date) if field == "date" else _key(read) in map(_key, self.names)
        return "right" if is_right else "wrong"


def _key(name: str) -> str:
    """Case, accents, spaces and the article do not count."""
    return "".join(dropwhile(nameplate_words().articles.__contains__, folded_words(name)))


def trials(pages: Sequence[Page], has_front: bool) -> Iterator[tuple[bool, Sequence[Page]]]:
    """The issue from its front page; and each other page as if it were a first, which must not mislead."""
    if has_front:
        yield True, pages
    yield from ((False, [replace(page, number=1)]) for page in pages[has_front:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--truth", type=Path, default=Path(__file__).with_suffix(".toml"))
    parser.add_argument("--set-aside", action="store_true", help="score the publications that are set aside")
    arguments = parser.parse_args()
    corrections = tomllib.loads(arguments.truth.read_text(encoding="utf-8"))
    tallies: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for path in (path for group in GROUPS for path in sorted(arguments.corpus.glob(f"{group}/*/*/truth.*"))):
        group, paper, name = path.parts[-4:-1]
        if (paper in SET_ASIDE) != arguments.set_aside:
            continue
        truth, issue = Truth.of(path.parent, corrections), blind_issue(path)
        pages = analysed(replace(issue, pages=issue.pages[:PAGES]), load_model()).pages
        for is_front, shown in trials(pages, truth.is_front and read_issue(path).pages[0].number == 1):
            read = as_printed(shown)
            verdicts = [(field, truth.verdict(field, read[field])) for field in FIELDS]
            for row in (f"{group}/{paper}", f"all {group}", "all front pages") if is_front else (INSIDE,):
                tallies[row].update(verdicts)
            if is_front or any(verdict == "wrong" for _, verdict in verdicts):
                said = (f"{read[field] or field} ({verdict})" for field, verdict in verdicts)
                print(f"{group}/{paper}/{name}{'' if is_front else ', inside'}:", *said, flush=True)
    print_head("", "pages", *(f"{field} {verdict}" for field in FIELDS for verdict in VERDICTS))
    for row in sorted(tallies, key=lambda row: ("/" not in row, row)):
        counts = (tallies[row][field, verdict] for field in FIELDS for verdict in VERDICTS)
        print_row(row, str(tallies[row].total() // len(FIELDS)), *map(str, counts))


if __name__ == "__main__":
    main()
