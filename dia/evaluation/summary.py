"""The scores of a set of pages, as numbers, as a table and as JSON."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dia.evaluation.clustering_measures import distribution, weighted_harmonic_mean
from dia.evaluation.figures import FIGURES, mean_row
from dia.evaluation.ratio import Ratio, Ratios, mean, pooled

JSON_FORMAT = 1
WORST_SHOWN = 5
MEASURES = {
    "edge_precision": ("Edge precision", "found edges"),
    "edge_recall": ("Edge recall", "true edges"),
    "distribution": ("Distribution", "articles"),
    "weighted_harmonic_mean": ("Weighted harmonic mean", ""),
    "article_precision": ("Per-article precision", "found blocks"),
    "article_recall": ("Per-article recall", "true blocks"),
    "blocks_placed": ("Blocks placed", "text blocks"),
    "next_block_recall": ("Next-block recall", "true steps"),
    "link_accuracy": ("Link accuracy", "true links"),
    "link_precision": ("Link precision", "found links"),
    "article_f1": ("Article F1, half overlap", "true and found articles"),
    "whole_article_f1": ("Article F1, 90% overlap", "true and found articles"),
    "character_error_rate": ("Character error rate", "characters"),
}
"""Each measure's heading, and what its denominator counts."""
_RANKED_BY = ("article_f1", "whole_article_f1", "blocks_placed", "next_block_recall")
_HARMONIC_TERMS = ("edge_precision", "edge_recall", "distribution")


class Measure(NamedTuple):
    """A mean is None where there was nothing to measure."""

    micro: float | None
    """From the counts of all pages together."""
    macro: float | None
    """The mean over pages; for the per-article measures, over articles."""
    part: int | None
    whole: int | None
    """`micro` is `part` over `whole`. The weighted harmonic mean has neither."""


@dataclass(frozen=True)
class PageScore:
    issue: str
    """The ground truth's file, if it has one."""
    page: int
    true_articles: int
    found_articles: int
    ratios: Ratios
    """Of the measures and the figures."""
    publication: str = ""

    def samples(self, name: str) -> list[Ratio]:
        if name == "distribution":
            return [distribution(self.true_articles, self.found_articles)]
        return self.ratios.get(name, [])

    def value(self, name: str) -> float | None:
        if name == "weighted_harmonic_mean":
            return weighted_harmonic_mean(*map(self.value, _HARMONIC_TERMS))
        return pooled(self.samples(name)).value

    def shortfall(self) -> tuple[float, ...]:
        """How far the page is from perfect: in its articles first, then their order, then its text."""
        values = map(self.value, _RANKED_BY)
        return (
            *(0 if value is None else 1 - value for value in values),
            self.value("character_error_rate") or 0,
        )


@dataclass(frozen=True)
class Evaluation:
    """Scores against ground truth. To pool several evaluations, make one from all their pages."""

    pages: list[PageScore]
    warnings: list[str] = field(default_factory=list)

    @property
    def measures(self) -> dict[str, Measure]:
        return {name: self._measure(name) for name in MEASURES}

    @property
    def publications(self) -> dict[str, dict[str, float]]:
        """The figures of each publication, from the counts of all its pages. "" stands for no name."""
        pages = defaultdict(list)
        for page in self.pages:
            pages[page.publication].append(page)
        return {name: _figures(pages[name]) for name in sorted(pages, key=str.casefold)}

    @property
    def figures(self) -> dict[str, float]:
        """The mean of the publications' figures. One that nothing could be measured for is absent."""
        return mean_row(self.publications.values())

    def worst_pages(self) -> list[PageScore]:
        """The pages that are not perfect, worst first."""
        return sorted(
            (page for page in self.pages if any(page.shortfall())), key=PageScore.shortfall, reverse=True
        )

    def table(self) -> str:
        true, found = self._article_counts()
        rows = [f"Pages: {len(self.pages)}. Articles, page by page: {true} true, {found} found.", ""]
        rows += [*self._figure_rows(), ""]
        rows.append(f"{'':<26}{'micro':>7}{'macro':>7}  count")
        for name, measure in self.measures.items():
            heading, unit = MEASURES[name]
            count = f"{measure.part:,} of {measure.whole:,} {unit}" if measure.whole else ""
            rows.append(f"{heading:<26}{_figure(measure.micro)}{_figure(measure.macro)}  {count}".rstrip())
        if worst := self.worst_pages()[:WORST_SHOWN]:
            rows += ["", "Worst pages", f"{'F1':>7}{'F1 90%':>7}{'placed':>7}{'next':>7}{'errors':>7}"]
            rows += map(_page_row, worst)
        if self.warnings:
            rows += ["", *(f"Warning: {warning}" for warning in self.warnings)]
        return "\n".join(rows) + "\n"

    def to_json(self) -> str:
        record = {
            "format": JSON_FORMAT,
            "figures": self.figures,
            "publications": self.publications,
            "measures": {name: measure._asdict() for name, measure in self.measures.items()},
            "worst_pages": [
                {"issue": page.issue, "page": page.page} for page in self.worst_pages()[:WORST_SHOWN]
            ],
            "pages": [_page_record(page) for page in self.pages],
            "warnings": self.warnings,
        }
        return json.dumps(record, indent=2) + "\n"

    def _figure_rows(self) -> list[str]:
        """The name comes last, so that no width of character upsets the columns."""
        means, publications = self.figures, self.publications
        named = [(name or "(no publication)", row) for name, row in publications.items()]
        rows = [*(named if list(publications) != [""] else ()), ("mean", means)]
        return [
            "".join(f"{figure:>8}" for figure in means),
            *(
                "".join(f" {_figure(row.get(figure))}" for figure in means) + f"  {name}"
                for name, row in rows
            ),
        ]

    def _article_counts(self) -> tuple[int, int]:
        return sum(page.true_articles for page in self.pages), sum(page.found_articles for page in self.pages)

    def _measure(self, name: str) -> Measure:
        if name == "weighted_harmonic_mean":
            micro = weighted_harmonic_mean(*(self._measure(term).micro for term in _HARMONIC_TERMS))
            return Measure(micro, mean(page.value(name) for page in self.pages), None, None)
        samples = [ratio for page in self.pages for ratio in page.samples(name)]
        total = distribution(*self._article_counts()) if name == "distribution" else pooled(samples)
        return Measure(total.value, mean(ratio.value for ratio in samples), *total)


def _figures(pages: Sequence[PageScore]) -> dict[str, float]:
    values = {name: pooled(ratio for page in pages for ratio in page.samples(name)).value for name in FIGURES}
    return {name: value for name, value in values.items() if value is not None}


def _figure(value: float | None) -> str:
    return f"{'-':>7}" if value is None else f"{value:7.3f}"


def _page_row(page: PageScore) -> str:
    figures = "".join(_figure(page.value(name)) for name in (*_RANKED_BY, "character_error_rate"))
    return f"{figures}  {page.issue}{', ' if page.issue else ''}page {page.page}"


def _page_record(page: PageScore) -> dict[str, object]:
    return {
        "issue": page.issue,
        "page": page.page,
        "true_articles": page.true_articles,
        "found_articles": page.found_articles,
        "publication": page.publication,
        **{name: page.value(name) for name in MEASURES},
        "figures": _figures([page]),
    }
