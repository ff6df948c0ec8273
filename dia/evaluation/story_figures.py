"""The figures that say whether stories are whole, in order and under their own headlines."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from dia.evaluation.clustering_measures import LEAST_OVERLAP, Overlaps
from dia.evaluation.ratio import Ratio
from dia.evaluation.tracing import Holder, TracedLine
from dia.model import Block, BlockType, Role

_RUNNING_TEXT = (None, Role.BODY, Role.CROSSHEAD)
_SAME_COLUMN = 0.2
"""Share of the narrower block's width that two blocks of one column have in common, at the least."""
_MOST_BETWEEN = 3
"""Lines that the result may put between the foot of a column and the head of the next."""
_LEAST_OF_HEADLINE, _LEAST_OWN_TITLE = 0.5, 0.9


def weight_of(lines: Iterable[TracedLine]) -> int:
    return sum(line.weight for line in lines)


def article_overlaps(lines: Sequence[TracedLine]) -> Overlaps:
    return Overlaps(
        (line.story, line.found.article, line.weight) for line in lines if line.counts_for_articles
    )


def article_figures(lines: Sequence[TracedLine]) -> dict[str, Ratio]:
    """`found`, `f1`, `whole` and `placed`, for one page."""
    overlaps = article_overlaps(lines)
    pairs = overlaps.partners().items()
    text, articles = overlaps.true.total(), len(overlaps.true) + len(overlaps.found)

    def f1(measure: str) -> Ratio:
        return Ratio(2 * sum(overlaps.overlap(*pair) >= LEAST_OVERLAP[measure] for pair in pairs), articles)

    told = (line for line in lines if line.counts_for_articles and line.story is not None)
    return {
        "found": Ratio(weight_of(line for line in told if line.found.block and line.found.block.lines), text),
        "f1": f1("article_f1"),
        "whole": f1("whole_article_f1"),
        "placed": Ratio(sum(overlaps.shared[pair] for pair in pairs), text),
    }


def turns(pages: Sequence[Sequence[TracedLine]]) -> list[Ratio]:
    """For each page, how many of its true steps up to another column the result takes too."""
    scored = [line for lines in pages for line in lines if line.counts_for_articles]
    read = sorted((x for x in scored if x.found.place), key=lambda x: (x.found.place, x.box.centre[1]))
    position = {id(line): index for index, line in enumerate(read)}
    listed = sorted((line for line in scored if line.true.place), key=lambda line: line.true.place or ())
    taken: list[list[bool]] = [[] for _ in pages]
    for above, below in pairwise(list(block) for _, block in groupby(listed, lambda line: line.true.place)):
        if above[0].page == below[0].page and _is_turn(above[0].true, below[0].true):
            foot = next((line for line in reversed(above) if line.found.place), None)
            head = next((line for line in below if line.found.place), None)
            taken[above[0].page].append(
                foot is not None
                and head is not None
                and foot.found.article == head.found.article
                and 0 <= position[id(head)] - position[id(foot)] - 1 <= _MOST_BETWEEN
            )
    return [Ratio(sum(page), len(page)) for page in taken]


def _is_turn(first: Holder, second: Holder) -> bool:
    if not (first.block and second.block and first.article == second.article):
        return False
    box, other = first.block.box, second.block.box
    is_beside = box.overlap_x(other) < _SAME_COLUMN * min(box.width, other.width)
    return (
        is_beside and other.top < box.bottom and first.role in _RUNNING_TEXT and second.role in _RUNNING_TEXT
    )


def links(pages: Sequence[Sequence[TracedLine]]) -> list[Ratio]:
    """The F1 of continuations, each counted on the page that it leaves."""
    true_pages: dict[int, list[int]] = defaultdict(list)
    found_parts: dict[int, list[tuple[int, int | None]]] = defaultdict(list)
    for page, lines in enumerate(pages):
        contents: dict[int | None, Counter[int | None]] = defaultdict(Counter)
        for line in (line for line in lines if line.counts_for_articles):
            contents[line.found.article][line.story] += line.weight
        for story in {story for stories in contents.values() for story in stories if story is not None}:
            true_pages[story].append(page)
        for article, stories in contents.items():
            if article is not None:
                found_parts[article].append((page, stories.most_common(1)[0][0]))
    # A step is the two pages, each with the true story that is there.
    true = [((p, story), (q, story)) for story, own in true_pages.items() for p, q in pairwise(own)]
    found = [step for parts in found_parts.values() for step in pairwise(parts)]
    right = Counter(page for (page, _), _ in set(found).intersection(true))
    steps = Counter(page for (page, _), _ in (*true, *found))
    return [Ratio(2 * right[page], steps[page]) for page in range(len(pages))]


def headed(lines: Sequence[TracedLine]) -> Ratio:
    """Of a page's stories with a headline and text, those whose text stands under it and under no other."""
    stories: dict[int, list[TracedLine]] = defaultdict(list)
    headlines: dict[int | None, list[TracedLine]] = defaultdict(list)
    for line in lines:
        if line.true.article is not None:
            stories[line.true.article].append(line)
        if line.found.article is not None and line.found.role is Role.HEADLINE:
            headlines[line.found.article].append(line)
    verdicts = []
    for story, own in stories.items():
        headline = [line for line in own if line.true.role is Role.HEADLINE]
        homes: Counter[int | None] = Counter()
        for line in (line for line in own if line.true.role in (Role.BODY, Role.TABLE)):
            homes[line.found.article] += line.weight
        if headline and homes.total():
            shown = headlines[homes.most_common(1)[0][0]]
            titles = [line for line in shown if line.true.article == story and is_title(line.true.block)]
            kept = weight_of(line for line in titles if line.true.role is Role.HEADLINE)
            verdicts.append(
                kept >= _LEAST_OF_HEADLINE * weight_of(headline)
                and weight_of(titles) >= _LEAST_OWN_TITLE * weight_of(shown)
            )
    return Ratio(sum(verdicts), len(verdicts))


def is_title(block: Block | None) -> bool:
    return block is not None and (block.role.type if block.role else block.type) is BlockType.TITLE
