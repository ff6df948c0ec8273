"""What the writers share, so that all formats hold the same text in the same order, under the same names."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from dia.formats.values import clean
from dia.geometry.upright import with_boxes
from dia.model import Advert, Article, Block, Issue, Line, Page, Word

_OPENING_LETTERS = 60


@dataclass
class Group:
    """What a page holds of one article or advert, or a single block that is in neither."""

    article: Article | None
    blocks: list[Block] = field(default_factory=list)
    places: list[int] = field(default_factory=list)
    """Each block's place in the whole article or advert."""
    advert: Advert | None = None


@dataclass
class ArrangedPage:
    page: Page
    """With every box on the page, since viewers refuse negative coordinates."""
    groups: list[Group]
    """In reading order. Every block is in one."""

    @property
    def blocks(self) -> list[Block]:
        return [block for group in self.groups for block in group.blocks]


def arranged_pages(issue: Issue) -> Iterator[ArrangedPage]:
    """An article or advert stands where the first of its blocks does in the page's order."""
    items: list[Article | Advert] = [*issue.adverts, *issue.articles]
    homes = {name: (item, place) for item in items for place, name in enumerate(item.blocks)}
    for page in map(_clipped, issue.pages):
        groups: dict[int, Group] = {}
        for block in page.blocks:
            item = homes[block.id][0] if block.id in homes else None
            group = Group(None, advert=item) if isinstance(item, Advert) else Group(item)
            groups.setdefault(id(item or block), group).blocks.append(block)
        for group in groups.values():
            if group.article or group.advert:
                group.blocks.sort(key=lambda block: homes[block.id][1])
                group.places = [homes[block.id][1] for block in group.blocks]
        yield ArrangedPage(page, list(groups.values()))


def printed_lines(block: Block) -> list[Line]:
    return [line for line in block.lines if line.text]


def words_of(line: Line) -> list[Word]:
    """Where the line has no word boxes, each word gets the share of its width that its letters have."""
    if line.words:
        return line.words
    box, step = line.box, line.box.width / len(line.text)
    return [
        Word(
            box._replace(
                left=box.left + round(word.start() * step), right=box.left + round(word.end() * step)
            ),
            word[0],
        )
        for word in re.finditer("[^ ]+", line.text)
    ]


def heading_of(item: Article | Advert) -> str:
    """The title, or else the opening words."""
    if isinstance(item, Article) and item.title:
        return item.title
    opening = textwrap.wrap(item.text[: 2 * _OPENING_LETTERS], _OPENING_LETTERS)
    return f"{opening[0]}{' …' if opening[1:] else ''}" if opening else "(no text)"


def issue_label(issue: Issue) -> str:
    """Such as "Estuary Gazette, 1935-08-02". Empty if neither is known."""
    return ", ".join(filter(None, map(issue.metadata.get, ("publication", "date"))))


def page_label(page: Page) -> str:
    """Its place in the issue, and the number printed on it if that is another."""
    printed = clean(page.printed_number or "")
    return str(page.number) if printed in ("", str(page.number)) else f"{page.number} (printed {printed})"


def source_lines(issue: Issue, items: Iterable[Article | Advert]) -> Iterator[str]:
    """For each, such as "Estuary Gazette, 1935-08-02, pages 1, 4"."""
    page_of = issue.pages_by_block()
    for item in items:
        pages = list(dict.fromkeys(page_label(page_of[name]) for name in item.blocks))
        where = f"page{'s' if pages[1:] else ''} {', '.join(pages)}" if pages else ""
        yield ", ".join(filter(None, [issue_label(issue), where]))


def share(value: float | None) -> float | None:
    """A confidence as the schemas want it."""
    return None if value is None else round(min(max(value, 0), 1), 4)


def _clipped(page: Page) -> Page:
    return with_boxes(page, lambda box: box.clipped(page.width, page.height))
