"""The figures for titles and adverts."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from dia.evaluation.clustering_measures import Overlaps
from dia.evaluation.ratio import Ratio
from dia.evaluation.story_figures import is_title
from dia.evaluation.tracing import TracedLine
from dia.model import Issue, Role

_SURELY_TYPED = (Role.HEADLINE, Role.SUBTITLE, Role.BODY, Role.BYLINE)
"""Sources disagree on whether a crosshead or a nameplate is a title."""
_SAME_ADVERT = 0.5
"""Two adverts are the same if they share more than this of their joint text."""


def titles(lines: Sequence[TracedLine]) -> Ratio:
    return _f1(
        (is_title(line.true.block), is_title(line.found.block), 1)
        for line in lines
        if line.true.role in _SURELY_TYPED
    )


def adverts(lines: Sequence[TracedLine]) -> Ratio:
    return _f1(
        (line.true.role is Role.ADVERT, line.found.role is Role.ADVERT, line.weight)
        for line in filter(_is_known, lines)
    )


def advert_numbers(issue: Issue) -> dict[str, int]:
    """A number for the advert of each advert block. A block that is in none is an advert by itself."""
    blocks = (block for page in issue.pages for block in page.blocks if block.role is Role.ADVERT)
    numbers = {block.id: number for number, block in enumerate(blocks, len(issue.adverts))}
    return numbers | {name: number for number, advert in enumerate(issue.adverts) for name in advert.blocks}


def items(
    lines: Sequence[TracedLine], true: dict[str, int], found: dict[str, int], runs: Collection[str]
) -> Ratio:
    """`true` and `found` are the two sides' advert numbers. `runs` are true blocks of several adverts."""
    overlaps = Overlaps(
        (true.get(block.id), found.get(line.found.block.id) if line.found.block else None, line.weight)
        for line in filter(_is_known, lines)
        if (block := line.true.block) and block.id not in runs
    )
    same = sum(overlaps.overlap(*pair) > _SAME_ADVERT for pair in overlaps.shared)
    return Ratio(2 * same, len(overlaps.true) + len(overlaps.found))


def _is_known(line: TracedLine) -> bool:
    """What is neither an advert nor in an article may be either."""
    return line.true.role is Role.ADVERT or line.true.article is not None


def _f1(cases: Iterable[tuple[bool, bool, int]]) -> Ratio:
    """From what the truth says, what the result says, and the weight."""
    right = said = 0
    for true, found, weight in cases:
        right += 2 * weight * (true and found)
        said += weight * (true + found)
    return Ratio(right, said)
