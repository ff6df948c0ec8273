"""An issue as Markdown or plain text: the articles, then each page's adverts and whatever else is on it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dia.formats.exporting import source_lines
from dia.formats.values import clean
from dia.model import Article, Issue, Jump, Passage
from dia.prose.hyphens import Speller
from dia.prose.passages import loose_passages

_MARKDOWN = {
    "title": "# {}",
    "subtitle": "## {}",
    "crosshead": "### {}",
    "byline": "**{}**",
    "caption": "*{}*",
}
_MARKS = re.compile(r"[\\`*_\[\]#|~${}^]")
_ENTITY = re.compile(r"&(?=#?\w+;)")
_LIST_MARK = re.compile(r"^(\d+(?=[.)])|(?=[-+=:]))")


@dataclass(frozen=True)
class _Note:
    """What dia says about an article. Square brackets set it apart from what was printed."""

    words: str
    kind = "caption"

    @property
    def text(self) -> str:
        return f"[{self.words}]"


def to_markdown(issue: Issue) -> bytes:
    sections = (
        "\n\n".join(_MARKDOWN.get(passage.kind, "{}").format(_escaped(passage.text)) for passage in section)
        for section in _sections(issue)
    )
    return _file("\n\n---\n\n".join(sections))


def to_text(issue: Issue) -> bytes:
    """A passage a line, a blank line between passages, and two between articles."""
    return _file(
        "\n\n\n".join("\n\n".join(passage.text for passage in section) for section in _sections(issue))
    )


def _sections(issue: Issue) -> Iterator[Sequence[Passage | _Note]]:
    for article, source in zip(issue.articles, source_lines(issue, issue.articles), strict=True):
        if article.passages:
            yield _annotated(article, source)
    speller, placed = Speller(issue), {name for article in issue.articles for name in article.blocks}
    placed |= {name for advert in issue.adverts for name in advert.blocks}
    page_of = issue.pages_by_block()
    for page in issue.pages:
        if page.error is not None:
            yield [Passage("p", f"Page {page.number} could not be read: {page.error}")]
        adverts = (each for each in issue.adverts if each.passages and page_of[each.blocks[0]] is page)
        for number, advert in enumerate(adverts, 1):
            yield [Passage("subtitle", f"Page {page.number}, advert {number}"), *advert.passages]
        loose = [block for block in page.blocks if block.id not in placed]
        if others := loose_passages(loose, page, speller):
            yield [Passage("subtitle", f"Page {page.number}, outside the articles"), *others]


def _annotated(article: Article, source: str) -> list[Passage | _Note]:
    """Where it is from stands under the title. A jump stands at the end at which text is missing."""
    title = article.passages[:1] if article.passages[0].kind == "title" else []
    before = [_Note(source)] if source else []
    before += [_unfollowed(jump) for jump in article.open_jumps if jump.direction == "from"]
    after = [_unfollowed(jump) for jump in article.open_jumps if jump.direction == "to"]
    return [*title, *before, *article.passages[len(title) :], *after]


def _unfollowed(jump: Jump) -> _Note:
    page = f"page {clean(jump.page)}" if clean(jump.page) else "another page"
    if jump.direction == "to":
        return _Note(f"Continued on {page}; the rest was not found")
    return _Note(f"Continued from {page}; the beginning was not found")


def _escaped(text: str) -> str:
    """Text that any Markdown reader shows as it is. Not all of them take a backslash before "<"."""
    text = _MARKS.sub(r"\\\g<0>", _ENTITY.sub("&amp;", text.strip()))
    return _LIST_MARK.sub(r"\1\\", text.replace("<", "&lt;").replace(">", "&gt;"))


def _file(text: str) -> bytes:
    return (text + "\n").encode() if text else b""
