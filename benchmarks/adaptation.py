"""Measures correcting and retraining: python -m benchmarks.adaptation CORPUS

A model that never saw a publication is adapted, as by `dia train`, to three of its true pages. These show
whether corrections hold, its other pages what was learned, and other publications what it cost.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import zip_longest
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.accuracy import SET_ASIDE
from benchmarks.held_out import fold_mates, model_path
from benchmarks.scoring import blind_issue
from benchmarks.training_set import truth_files
from dia.adapted.memory import Memory
from dia.formats import read_issue
from dia.model import Box
from dia.pipeline.model_file import Model, load_model
from dia.training.assessing import article_scores
from dia.training.train import adapt_and_save
from dia.training.true_pages import TruePage

GROUPS = ("scans", "layouts")
CORRECTED_PAGES = 3
_TIMED_PAGES = 10
# Of each other publication, so many pages show what adapting costs there.
_PAGES_OF_OTHERS = 2
# The targets.
_LEAST_TRAINED, _LEAST_REMOVED, _MOST_FALL, _MOST_SECONDS = 0.92, 1 / 3, 0.02, 60


class Row(NamedTuple):
    """Each is `whole`."""

    trained: float
    trained_by_trees: float
    """With the memory of blocks left out."""
    before: float
    after: float
    others_before: float
    others_after: float

    @property
    def removed(self) -> float:
        return (self.after - self.before) / (1 - self.before) if self.before < 1 else self.after - 1


@cache
def pages_of(folder: Path) -> list[TruePage]:
    """The publication's pages that have articles, in order. Scans come from the cache of OCR."""
    pages = []
    for path in truth_files(folder):
        truth = read_issue(path)
        told = {name for article in truth.articles for name in article.blocks}
        read = blind_issue(path).pages if any(page.image for page in truth.pages) else []
        pages += [
            TruePage(str(path), truth, page, {Box(0, 0, seen.width, seen.height): seen} if seen else None)
            for page, seen in zip_longest(truth.pages, read)
            if any(block.id in told for block in page.blocks)
        ]
    return pages


def spread(pages: Sequence[TruePage], count: int, start: int = 0) -> list[TruePage]:
    """Evenly over the run of pages, and so chosen without a look at them."""
    count = min(count, len(pages))
    return [pages[(start + len(pages) * part // count) % len(pages)] for part in range(count)]


def whole(pages: Sequence[TruePage], model: Model) -> float:
    return article_scores(pages, [_result(page, model) for page in pages])["whole"]


# An old model's results serve every draw, and every publication of its fold.
_result = lru_cache(maxsize=300)(TruePage.result)
_base = cache(load_model)


def adapted(base: Model, pages: Sequence[TruePage]) -> tuple[Model, float]:
    """The model as it is read back from its file, and its `whole` on the pages."""
    with TemporaryDirectory() as folder:
        report = adapt_and_save(base, pages, Path(folder) / "adapted")
        return load_model(report.model), report.figures_trained["whole"]


def measure(
    chosen: Sequence[TruePage], own: Sequence[TruePage], others: Sequence[Sequence[TruePage]], base: Model
) -> Row:
    rest = [page for page in own if page not in chosen]
    model, trained = adapted(base, chosen)
    forgetful = replace(
        model, adaptations=tuple(replace(each, memory=Memory()) for each in model.adaptations)
    )
    return Row(
        trained,
        whole(chosen, forgetful),
        *(whole(rest, each) for each in (base, model)),
        *(fmean(whole(pages, each) for pages in others) for each in (base, model)),
    )


def strangers_too(folder: Path, folders: Sequence[Path]) -> list[list[TruePage]]:
    """Pages of the other publications that the same model never saw. For the shipped one, they are PDFs."""
    mates = set(fold_mates(folder.name)) - {folder.name}
    others = [each for each in folders if each.name in mates] or sorted(
        (folder.parents[1] / "pdfs").iterdir()
    )
    return [spread(pages_of(each), _PAGES_OF_OTHERS, start=1) for each in others]


def print_targets(rows: Sequence[Row]) -> None:
    least, removed = min(row.trained for row in rows), fmean(row.removed for row in rows)
    worst, cost = max(r.before - r.after for r in rows), fmean(r.others_before - r.others_after for r in rows)
    for what, value, target, is_met in (
        ("least whole on pages trained on", least, _LEAST_TRAINED, least >= _LEAST_TRAINED),
        ("errors removed on other pages", removed, _LEAST_REMOVED, removed >= _LEAST_REMOVED),
        ("greatest fall on other pages", worst, _MOST_FALL, worst <= _MOST_FALL),
        ("mean fall on other publications", cost, _MOST_FALL, cost <= _MOST_FALL),
    ):
        print(f"{what}: {value:.3f}, target {target:.2f}: {'met' if is_met else 'MISSED'}")


def print_time(folders: Sequence[Path]) -> None:
    """For the ten pages with most blocks."""
    pages = [page for folder in folders for page in pages_of(folder)]
    counts = {page: sum(len(side.blocks) for side in page.sides.values()) for page in pages}
    crowded = sorted(pages, key=lambda page: -counts[page])[:_TIMED_PAGES]
    started = time.process_time()
    adapted(load_model(), crowded)
    seconds, blocks = time.process_time() - started, sum(counts[page] for page in crowded)
    verdict = f"target {_MOST_SECONDS}: {'met' if seconds <= _MOST_SECONDS else 'MISSED'}"
    print(f"{len(crowded)} pages of {blocks} blocks: {seconds:.0f} CPU seconds, {verdict}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds scans/, layouts/ and pdfs/")
    parser.add_argument("--only", nargs="+", choices=(*GROUPS, "time"), default=(*GROUPS, "time"))
    parser.add_argument("--pages", type=int, default=CORRECTED_PAGES, help="how many are corrected")
    parser.add_argument("--draws", type=int, default=2, help="choices of those pages to average over")
    parser.add_argument("--stale-models", action="store_true", help="use cached models made by older code")
    parser.add_argument(
        "--set-aside", action="store_true", help="score the scans that are otherwise left out"
    )
    arguments = parser.parse_args()
    folders = [folder for group in GROUPS for folder in sorted((arguments.corpus / group).iterdir())]
    open_folders = [folder for folder in folders if folder.name not in SET_ASIDE]
    scored = [folder for folder in folders if (folder.name in SET_ASIDE) == arguments.set_aside]
    for group in (group for group in GROUPS if group in arguments.only):
        print(
            f"\n| {group} | other pages | trained on | by trees alone | before | after | errors removed ",
            end="",
        )
        print("| others before | others after |\n|---" + "|--:" * 8 + "|")
        rows = []
        for folder in (folder for folder in scored if folder.parent.name == group):
            if len(own := pages_of(folder)) <= arguments.pages:
                continue
            base = _base(model_path(arguments.corpus, folder.name, stale=arguments.stale_models))
            others = strangers_too(folder, open_folders)
            draws = [
                measure(spread(own, arguments.pages, start), own, others, base)
                for start in range(arguments.draws)
            ]
            rows.append(Row(*map(fmean, zip(*draws, strict=True))))
            _print_row(folder.name, str(len(own) - arguments.pages), rows[-1], rows[-1].removed)
        if rows:
            mean = Row(*map(fmean, zip(*rows, strict=True)))
            _print_row("**mean**", "", mean, fmean(row.removed for row in rows))
            print()
            print_targets(rows)
    if "time" in arguments.only:
        print_time(open_folders)


def _print_row(name: str, pages: str, row: Row, removed: float) -> None:
    cells = [*(f"{value:.3f}" for value in row[:4]), f"{removed:.0%}", *(f"{value:.3f}" for value in row[4:])]
    print(f"| {name} | {pages} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
