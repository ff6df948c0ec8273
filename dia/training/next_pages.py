"""Picks the pages that are most worth correcting next."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from dia.adapted.paper_format import resemblance
from dia.formats import read_issue
from dia.geometry.upright import upright
from dia.language.folding import folded_words
from dia.language.nameplate_words import nameplate_words
from dia.model import InputError, Issue, Limits, Page
from dia.training.true_pages import TruePage

_NAMED = 3
# Reading a stored page takes up to a seventh of a second.
_MOST_PAGES_READ = 60
# A page is worth the work if it is expected to have this many wrong articles.
_LEAST_ERRORS = 0.5
# A page with no name that is less like those trained on is taken for another paper's.
_LEAST_LIKENESS = 0.65
# Fractions of successive multiples of this are spread evenly, however few are taken.
_GOLDEN = 0.6180339887


class Untrained(NamedTuple):
    """A page of a result that nobody has corrected."""

    path: Path
    issue: Issue
    page: Page


def sampled_pages(results: Sequence[Path], near: Sequence[Path], limits: Limits) -> Iterator[Untrained]:
    """Pages from all over the results, first of those that share most folders with the files `near`."""
    folders = {folder for path in near for folder in path.parents}
    ranked = sorted(
        enumerate(results),
        key=lambda each: (-len(folders.intersection(each[1].parents)), each[0] * _GOLDEN % 1),
    )
    count = 0
    for _, path in ranked:
        if count >= _MOST_PAGES_READ:
            return
        try:
            issue = read_issue(path, limits)
        except InputError:
            continue  # It is only not suggested.
        count += max(len(issue.pages), 1)
        yield from (Untrained(path, issue, page) for page in issue.pages)


def papers_of(issues: Iterable[Issue]) -> dict[str, str]:
    """The publications that the issues name, by what "THE HERALD" and "herald" have in common."""
    papers = {}
    for name in (issue.metadata.get("publication", "") for issue in issues):
        if words := [word for word in folded_words(name) if word not in nameplate_words().articles]:
            papers[" ".join(words)] = name
    return papers


def worth_correcting(pages: Iterable[Untrained], trained: Sequence[TruePage]) -> list[tuple[Path, int]]:
    """Those with most articles in doubt, unless their name or their format shows another paper."""
    papers = papers_of(page.issue for page in trained).keys()
    formats = [each for page in trained for each in page.formats]
    worth: dict[tuple[Path, int], float] = {}
    for path, issue, page in pages:
        if (errors := _expected_errors(issue, page)) < _LEAST_ERRORS:
            continue
        likeness, own = resemblance(upright(page), formats), papers_of([issue])
        if (not papers.isdisjoint(own)) if papers and own else likeness >= _LEAST_LIKENESS:
            worth[path, page.number] = errors * likeness
    return sorted(worth, key=lambda key: -worth[key])[:_NAMED]


def _expected_errors(issue: Issue, page: Page) -> float:
    names = {block.id for block in page.blocks}
    return sum(
        1 - article.confidence
        for article in issue.articles
        if article.confidence is not None and not names.isdisjoint(article.blocks)
    )
