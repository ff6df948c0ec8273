"""Runs the pipeline on corpus issues, and scores the results with the figures of `dia eval`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from benchmarks.cache import cached_issue
from dia.evaluation.figures import FIGURES, marked_as_several, mean_row, page_figures, traced_pages
from dia.evaluation.page_pairs import with_partners
from dia.evaluation.story_figures import article_overlaps
from dia.formats import issue_xml, read_issue, streams
from dia.formats.markup import Element
from dia.model import Block, Issue, Limits
from dia.pipeline.assembly import assemble
from dia.pipeline.job import PageJob
from dia.pipeline.model_file import Model
from dia.pipeline.settings import Settings
from dia.pipeline.stages import analyse_page

Tally = Counter[tuple[str, int]]
"""Each figure is its count at 0 over its count at 1."""


def read_truth(path: Path) -> Element:
    return streams.parse(streams.read_file(path, Limits()), str(path))


def add_figures(truth: Element, result: Element, tally: Tally) -> None:
    true, found = _as_issue(truth), _as_issue(result)
    for page in page_figures(true, found, with_partners(true, found), marked_as_several(truth)):
        tally.update({(name, side): ratio[side] for name, ratio in page.items() for side in (0, 1)})


def summarise(tallies: Mapping[str, Tally]) -> dict[str, dict[str, float]]:
    """A row for each tally, and then their mean."""
    rows = {
        key: {name: tallies[key][name, 0] / whole for name in FIGURES if (whole := tallies[key][name, 1])}
        for key in sorted(tallies)
    }
    return rows | {"mean": mean_row(rows.values())}


def blind_issue(truth_path: Path, *, roles: bool = False) -> Issue:
    """What dia is given: the pages as read from their images, or else the blocks without answers."""
    truth = read_issue(truth_path)
    if any(page.image for page in truth.pages):
        return cached_issue(truth_path)
    if not roles:
        for page in truth.pages:
            page.blocks = [Block(block.id, block.box, block.lines) for block in page.blocks]
    return replace(truth, articles=[], metadata={})


def analysed(issue: Issue, model: Model) -> Issue:
    settings = Settings(lang=issue.lang)
    jobs = (PageJob(number=page.number, given=None if page.image else page) for page in issue.pages)
    results = (analyse_page(page, job, settings, model) for page, job in zip(issue.pages, jobs, strict=True))
    return assemble(((result.page, result.articles) for result in results), settings)


def as_element(issue: Issue) -> Element:
    return issue_xml.to_root(issue, Path.cwd())


def overlaps(truth: Element, result: Element) -> list[tuple[int, str | None, float]]:
    """Each result article on each page (from 0), and the most text that it shares with a true one.

    A true article that nothing shares half with comes too, as None.
    """
    true, found = _as_issue(truth), _as_issue(result)
    made: list[tuple[int, str | None, float]] = []
    missed: list[tuple[int, str | None, float]] = []
    for page, lines in enumerate(traced_pages(true, found, with_partners(true, found))):
        amounts = article_overlaps(lines)
        shares = {pair: amounts.overlap(*pair) for pair in amounts.shared}
        for article in amounts.found:
            best = max((share for (_, other), share in shares.items() if other == article), default=0.0)
            made.append((page, found.articles[article].id, best))
        matched = {story for (story, _), share in shares.items() if share >= 0.5}
        missed += [(page, None, 0.0) for story in amounts.true if story not in matched]
    return made + missed


def _as_issue(root: Element) -> Issue:
    return issue_xml.from_root(root, Path(), "the issue")
