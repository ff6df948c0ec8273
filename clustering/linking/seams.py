"""Cuts articles, on trial, where a continuation may have been run on to a neighbour on its page.

A page's articles are found without the other pages, and so without the best sign of where a continuation
begins. A cut stands only if a link needs it, and so does the taking of text from the adverts.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from dia.clustering.linking.among_adverts import possible_continuations
from dia.clustering.linking.flow import opening_block
from dia.clustering.linking.jump_heads import Headlines
from dia.clustering.linking.parts import Link, Part, fresh_ids, part_of
from dia.language.jump_words import Wording
from dia.language.jumps import jump_at_foot
from dia.model import Article, Block, Issue, Role

_FIGURES = (Role.CAPTION, Role.PICTURE)


class Seams:
    """`pieces` are the parts, cut at every seam. The issue is not changed until they are settled."""

    def __init__(
        self, issue: Issue, parts: Sequence[Part], serials: Mapping[int, Sequence[Block]], wording: Wording
    ) -> None:
        self._issue, self._wording = issue, wording
        self._blocks, self._pages = issue.blocks_by_id(), issue.pages_by_block()
        headlines = Headlines(parts)
        found = [part for part in parts if part.is_found and part.body and part.first_page == part.last_page]
        self._jump_heads = {name for part in found for name in self._repeats(part, headlines)}
        self._in_serial = {block.id for band in serials.values() for block in band}
        self._openings = _openings(parts, self._in_serial) | {band[0].id for band in serials.values() if band}
        self._cut = {part: [part] for part in parts} | {part: self._pieces(part) for part in found}
        self._from_adverts = dict(self._among_adverts({part.first_page for part in parts}, headlines))
        self.pieces = [*(piece for pieces in self._cut.values() for piece in pieces), *self._from_adverts]

    def settle(self, links: Sequence[Link]) -> tuple[list[Part], list[Link]]:
        """Makes the changes that the links need; gives the issue's parts and the links as they then are."""
        left, entered = {link.first for link in links}, {link.second for link in links}
        ended = {link.first for link in links if link.is_from_end}
        for block in (block for piece in entered for block in piece.heading):
            if block.id in self._jump_heads and block.confidence is not None:
                block.assign(Role.HEADLINE)
        names = fresh_ids(self._issue)
        settled: dict[Part, Part] = {}
        added: dict[int, list[Article]] = defaultdict(list)
        for part, pieces in self._cut.items():
            runs = _runs(pieces, left, entered, ended)
            if runs == [pieces]:
                settled |= dict.fromkeys(pieces, part)
                continue
            added[id(part.article)] = [replace(part.article, id=next(names), open_jumps=[]) for _ in runs[1:]]
            for article, run in zip([part.article, *added[id(part.article)]], runs, strict=True):
                article.blocks = [name for piece in run for name in piece.article.blocks]
                settled |= dict.fromkeys(run, self._part(article))
        self._issue.articles = [each for old in self._issue.articles for each in (old, *added[id(old)])]
        for piece in (piece for piece in self._from_adverts if piece in entered):
            for copy in self._from_adverts[piece]:
                block = self._blocks[copy.id]
                block.role, block.type = copy.role, copy.type
                block.reason = "taken for an advert, but part of a continuation"
            self._issue.articles.append(replace(piece.article, id=next(names)))
            settled[piece] = self._part(self._issue.articles[-1])
        return list(dict.fromkeys(settled.values())), [
            replace(link, first=settled[link.first], second=settled[link.second]) for link in links
        ]

    def _part(self, article: Article) -> Part:
        return part_of(article, self._blocks, self._pages, self._wording, self._jump_heads)

    def _repeats(self, part: Part, headlines: Headlines) -> Iterator[str]:
        """The blocks that repeat an earlier headline, and have text after them."""
        names = part.article.blocks
        for block in (self._blocks[name] for name in names[: names.index(part.body[-1].id)]):
            could_head = block.role not in (*_FIGURES, Role.JUMP, Role.BYLINE)
            if could_head and headlines.repeated_by(block, part.first_page):
                yield block.id

    def _among_adverts(
        self, pages: Collection[int], headlines: Headlines
    ) -> Iterator[tuple[Part, list[Block]]]:
        in_articles = {name for article in self._issue.articles for name in article.blocks}
        for page in (page for page in self._issue.pages if page.number > min(pages)):
            for run in possible_continuations(page, in_articles, headlines, self._wording):
                copies = {block.id: block for block in run}
                part = part_of(Article("", list(copies)), copies, self._pages, self._wording)
                part.is_among_adverts = True
                yield part, run

    def _pieces(self, part: Part) -> list[Part]:
        names = part.article.blocks
        starts = sorted({0, *self._seams(part)})
        if len(starts) == 1 and self._jump_heads.isdisjoint(names):
            return [part]
        runs = (names[start:end] for start, end in pairwise([*starts, len(names)]))
        return [self._part(replace(part.article, blocks=run)) for run in runs]

    def _seams(self, part: Part) -> Iterator[int]:
        """The places in the article before which it is cut. Each piece has some text."""
        body = {block.id for block in part.body} - self._jump_heads
        last: Block | None = None
        between: dict[int, Block] = {}
        for place, block in enumerate(self._blocks[name] for name in part.article.blocks):
            if block.id in body:
                if (seam := self._seam(last, between, block, place)) is not None:
                    yield seam
                last, between = block, {}
            elif block.text.strip() and block.role not in _FIGURES:
                between[place] = block

    def _seam(self, last: Block | None, between: Mapping[int, Block], text: Block, place: int) -> int | None:
        """The place for a cut, if any, between the last block of text and that at `place`."""
        if text.id in self._openings:
            above = [at for at, other in between.items() if other.box.centre[1] < text.box.top]
            return min(above, default=place) if last or (between and not above) else None
        if last is None:
            return None
        if repeats := [at for at, other in between.items() if other.id in self._jump_heads]:
            return repeats[0]
        heads = [at for at, other in between.items() if other.role is not Role.JUMP]
        start = min(heads, default=place)
        if (last.id in self._in_serial) != (text.id in self._in_serial):
            return start
        # With no heading, text in another column may be the story's own, out of order.
        is_apart = bool(heads) or (text.box.top > last.box.top and text.box.overlap_x(last.box) > 0)
        closing = [last, *(other for at, other in between.items() if at < start)]
        return start if is_apart and any(map(self._sends_on, closing)) else None

    def _sends_on(self, block: Block) -> bool:
        edge = jump_at_foot(block.text.split("\n"), self._wording)
        return edge is not None and edge.line.kind == "plain"


def _openings(parts: Sequence[Part], in_serial: Collection[str]) -> set[str]:
    """The first block of body text on each page but the first."""
    by_page: dict[int, list[Block]] = defaultdict(list)
    for part in parts:
        if part.first_page == part.last_page:
            by_page[part.first_page] += [block for block in part.body if block.id not in in_serial]
    front = min(by_page, default=0)
    return {opening_block(text).id for page, text in by_page.items() if text and page > front}


def _runs(
    pieces: list[Part], left: Collection[Part], entered: Collection[Part], ended: Collection[Part]
) -> list[list[Part]]:
    """The pieces, joined again unless a link enters there or leaves from there. One link may leave a run."""
    runs = [[pieces[0]]]
    for before, after in pairwise(pieces):
        if before in ended or after in entered or (after in left and any(each in left for each in runs[-1])):
            runs.append([])
        runs[-1].append(after)
    # Text with no heading that was read before the page's opening is the rest of it, out of order.
    if len(runs) > 1 and runs[1][0] in entered:
        is_loose = not any(piece.heading or piece in left or piece in entered for piece in runs[0])
        if (
            is_loose
            and not (runs[1][0].heading or runs[1][0].comes_from)
            and not any(piece in left for piece in runs[1])
        ):
            runs[:2] = [runs[1] + runs[0]]
    return runs
