"""The twelve figures by which results are compared: counted line by line, and pooled by publication."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from statistics import fmean

from dia.evaluation import role_figures, story_figures
from dia.evaluation.alignment import places_in
from dia.evaluation.ratio import Ratio
from dia.evaluation.text_figures import text_figures
from dia.evaluation.tracing import TracedLine, trace
from dia.formats import streams
from dia.formats.markup import Element
from dia.formats.packages import kind_of_file
from dia.model import Issue, Limits, Page, Role

FIGURES = (
    *("found", "f1", "whole", "placed", "turns", "links"),
    *("headed", "titles", "adverts", "items", "words", "chars"),
)
PagePairs = Sequence[tuple[Page, Page]]
"""Each true page, and the result's."""


def has_corrected_text(truth: Issue) -> bool:
    return truth.metadata.get("text") not in ("ocr", "none")


def traced_pages(truth: Issue, result: Issue, pairs: PagePairs) -> list[list[TracedLine]]:
    true, found = places_in(truth), places_in(result)
    return [trace(index, *pair, true, found) for index, pair in enumerate(pairs)]


def page_figures(
    truth: Issue, result: Issue, pairs: PagePairs, runs: Collection[str] = ()
) -> list[dict[str, Ratio]]:
    """For each page, those that this truth can give. `runs` are its blocks that hold several adverts."""
    pages = traced_pages(truth, result, pairs) if truth.articles else [[] for _ in pairs]
    marked = {line.true.role for lines in pages for line in lines}
    adverts = role_figures.advert_numbers(truth), role_figures.advert_numbers(result)
    # A library's layout file cuts an advert into many blocks, and does not say which belong together.
    knows_items = (truth.adverts or any(page.image for page in truth.pages)) and any(
        block.lines and block.id in adverts[0] and block.id not in runs
        for block in truth.blocks_by_id().values()
    )
    figures = []
    steps = story_figures.turns(pages), story_figures.links(pages)
    for pair, lines, turns, links in zip(pairs, pages, *steps, strict=True):
        ratios = story_figures.article_figures(lines) | {"headed": story_figures.headed(lines)}
        if truth.metadata.get("order") != "none":
            ratios["turns"] = turns
        if truth.metadata.get("links") != "none":
            ratios["links"] = links
        if marked & {Role.HEADLINE, Role.SUBTITLE}:
            ratios["titles"] = role_figures.titles(lines)
        if Role.ADVERT in marked:
            ratios["adverts"] = role_figures.adverts(lines)
        if knows_items:
            ratios["items"] = role_figures.items(lines, *adverts, runs)
        figures.append(ratios | text_figures(*pair) if has_corrected_text(truth) else ratios)
    return figures


def mean_row(rows: Iterable[Mapping[str, float]]) -> dict[str, float]:
    """Each figure over the rows that have it."""
    listed = list(rows)
    columns = {name: [row[name] for row in listed if name in row] for name in FIGURES}
    return {name: fmean(values) for name, values in columns.items() if values}


def advert_runs(truth: Issue, limits: Limits) -> set[str]:
    """Only ground truth marks them, so the mark is no part of the model, and is read from the file."""
    path = truth.source
    if path is None or not path.is_file() or kind_of_file(path) != "issue":
        return set()
    return marked_as_several(streams.parse(streams.read_file(path, limits), str(path)))


def marked_as_several(root: Element) -> set[str]:
    return {block.get("id", "") for block in root.iter("{*}block") if block.get("several") in ("true", "1")}
