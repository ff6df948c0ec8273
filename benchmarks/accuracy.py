"""Scores every publication with a model that never saw it: python -m benchmarks.accuracy CORPUS OUT

Segmentation, OCR and the models are cached by code version, so only what has changed is done again.
"""

from __future__ import annotations

import argparse
import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from benchmarks.held_out import FOLDS, stranger_to
from benchmarks.scoring import (
    Tally,
    add_figures,
    analysed,
    as_element,
    blind_issue,
    overlaps,
    read_truth,
    summarise,
)
from benchmarks.training_set import truth_files
from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource
from dia.model import Issue, Page
from dia.output.overlay import draw_overlay
from dia.output.writing import write_issue

# Each row of the table: the corpus's folder, and whether the true roles are given.
ROWS = {
    "scans": ("scans", False),
    "pdfs": ("pdfs", False),
    "layouts-roles": ("layouts", True),
    "layouts": ("layouts", False),
    "text": ("text", False),
}
# Nobody looks at these scans or their scores while choosing features or thresholds.
SET_ASIDE = ("deseret-news", "egyptian-gazette", "jizeran", "kronen-zeitung", "l-impartial")
_FIFTHS = 5


@dataclass
class Outcome:
    tallies: dict[str, Tally] = field(default_factory=lambda: defaultdict(Counter))
    confidences: list[tuple[float, float]] = field(default_factory=list)
    """Each article's confidence, and the share of text that it has in common with a true one."""
    faults: list[tuple[int, str, Issue, Page]] = field(default_factory=list)
    """For each page, the number of articles that are wrong or missed."""


def measure(row: str, arguments: argparse.Namespace) -> Outcome:
    folder, roles = ROWS[row]
    outcome = Outcome()
    for path in truth_files(arguments.corpus / folder):
        publication, name = path.parts[-3:-1]
        if folder == "scans" and (publication in SET_ASIDE) != arguments.set_aside:
            continue
        model = stranger_to(arguments.corpus, publication, arguments.folds, stale=arguments.stale_models)
        issue = analysed(blind_issue(path, roles=roles), model)
        write_issue(issue, arguments.out / row / publication / f"{name}.xml")
        truth, result = read_truth(path), as_element(issue)
        add_figures(truth, result, outcome.tallies[publication])
        shares = overlaps(truth, result)
        confidence = {article.id: article.confidence or 0.0 for article in issue.articles}
        outcome.confidences += [(confidence[article], share) for _, article, share in shares if article]
        faults = Counter(index for index, _, share in shares if share < 0.5)
        outcome.faults += [(n, f"{publication}-{name}", issue, issue.pages[i]) for i, n in faults.items()]
    return outcome


def print_table(name: str, rows: dict[str, dict[str, float]]) -> None:
    figures = list(rows["mean"])
    print(f"| {name} | {' | '.join(figures)} |\n|---|{'--:|' * len(figures)}")
    for publication, row in rows.items():
        print(f"| {publication} | {' | '.join(f'{row[f]:.3f}' if f in row else '' for f in figures)} |")
    print(flush=True)


def print_fifths(confidences: Sequence[tuple[float, float]]) -> None:
    """For each fifth by confidence: what is claimed, and the share that is right to nine tenths."""
    if len(confidences) < _FIFTHS:
        return
    ranked = np.array(sorted(confidences, key=lambda pair: pair[0]))
    parts = np.array_split(ranked, _FIFTHS)
    cells = [f"{part[:, 0].mean():.2f}, {(part[:, 1] >= 0.9).mean():.2f}" for part in parts]
    print(f"| claimed, right | {len(ranked)} articles | {' | '.join(cells)} |\n", flush=True)


def draw_worst(outcome: Outcome, count: int, folder: Path) -> None:
    for faults, name, issue, page in sorted(outcome.faults, key=lambda each: -each[0])[:count]:
        grey = load_image(PageSource(page.image, page.frame)).pixels if page.image else None
        overlay = draw_overlay(grey, page, issue.articles, issue.adverts)
        overlay.save(folder / f"{faults:02}-faults-{name}-{page.number}.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds scans/, pdfs/, layouts/ and text/")
    parser.add_argument("out", type=Path, help="gets a folder for each row, with its results and scores.json")
    parser.add_argument("--only", nargs="+", choices=ROWS, default=list(ROWS), help="the rows to measure")
    parser.add_argument("--folds", type=int, default=FOLDS, help="more folds leave out fewer publications")
    parser.add_argument("--overlays", type=int, default=0, metavar="N", help="draw each row's N worst pages")
    parser.add_argument("--stale-models", action="store_true", help="use cached models made by older code")
    parser.add_argument(
        "--set-aside", action="store_true", help="score the scans that are otherwise left out"
    )
    arguments = parser.parse_args()
    if missing := [row for row in arguments.only if not truth_files(arguments.corpus / ROWS[row][0])]:
        parser.error(f"no truth under {arguments.corpus / ROWS[missing[0]][0]}")
    for row in arguments.only:
        outcome = measure(row, arguments)
        rows = summarise(outcome.tallies)
        (arguments.out / row / "scores.json").write_text(json.dumps(rows, indent=1))
        print_table(row, rows)
        print_fifths(outcome.confidences)
        draw_worst(outcome, arguments.overlays, arguments.out / row)


if __name__ == "__main__":
    main()
