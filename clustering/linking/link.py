"""Joins an issue's articles across its pages."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from dia.clustering.linking.auto import likely_links
from dia.clustering.linking.evidence import Evidence
from dia.clustering.linking.likeness import Likeness
from dia.clustering.linking.matching import MATCHERS, match_parts
from dia.clustering.linking.merging import merge_parts
from dia.clustering.linking.page_numbers import PageNumbers
from dia.clustering.linking.parts import Link, Part, parts_of
from dia.clustering.linking.placing import place_jump_lines
from dia.clustering.linking.running_heads import drop_running_heads
from dia.clustering.linking.seams import Seams
from dia.clustering.linking.serials import serial_bands
from dia.language.jump_words import Wording, load_wording
from dia.model import Issue, UsageError

METHODS = ("auto", *MATCHERS, "none")


@dataclass(frozen=True, kw_only=True)
class LinkOptions:
    method: str = "auto"
    stemming: bool = True
    resolve_conflicts: bool = True
    """For the paper's methods; `auto` always weighs rival links."""
    jump_words: Path | None = None
    """A file of wording to add to the shipped one."""

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise UsageError(f"there is no link method {self.method!r}; choose from {', '.join(METHODS)}")
        if self.jump_words is not None:
            load_wording(self.jump_words)


def link_articles(issue: Issue, options: LinkOptions, explain: Callable[[str], None] | None = None) -> None:
    """Merge the parts of each story, on upright pages. A merged article keeps its first part's id."""
    explain = explain or (lambda _: None)
    wording = load_wording(options.jump_words)
    place_jump_lines(issue, wording)
    if options.method == "auto":
        drop_running_heads(issue)
    parts = parts_of(issue, wording)
    jump_lines = [line for part in parts for line in (part.goes_to, part.comes_from) if line]
    named = [line.page for line in jump_lines if line.kind != "pointer"]
    numbers = PageNumbers(issue.pages, wording, named)
    links: Iterable[Link] = []
    if options.method != "none" and len({part.first_page for part in parts}) > 1:
        if options.method == "auto":
            parts, links = _auto(issue, parts, numbers, wording, options, explain)
        else:
            links = _matches(parts, numbers, options, issue.lang)
    merge_parts(issue, parts, links, explain)


def _auto(
    issue: Issue,
    parts: Sequence[Part],
    numbers: PageNumbers,
    wording: Wording,
    options: LinkOptions,
    explain: Callable[[str], None],
) -> tuple[list[Part], list[Link]]:
    """The links, and the parts as they are once the links have been cut free."""
    serials = serial_bands(parts)
    seams = Seams(issue, parts, serials, wording)
    likeness = Likeness(seams.pieces, issue.lang, stemming=options.stemming)
    evidence = Evidence(seams.pieces, numbers, likeness, serials)
    return seams.settle(list(likely_links(evidence, explain)))


def _matches(parts: Sequence[Part], numbers: PageNumbers, options: LinkOptions, lang: str) -> Iterable[Link]:
    targets = {
        part: page
        for part in parts
        if part.goes_to
        and (page := numbers.named_by(part.goes_to, part.last_page))
        and page != part.last_page
    }
    return match_parts(
        parts,
        targets,
        options.method,
        lang,
        stemming=options.stemming,
        resolve_conflicts=options.resolve_conflicts,
    )
