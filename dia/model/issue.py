"""An issue: pages, the articles that run over them, and the adverts."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from typing import Literal

from dia.model.page import Block, Page

DOUBTFUL_BELOW = 0.5

PassageKind = Literal["title", "subtitle", "byline", "p", "crosshead", "caption"]


@dataclass(frozen=True, slots=True)
class Passage:
    """A piece of an article's or an advert's readable text."""

    kind: PassageKind
    text: str


@dataclass(frozen=True, slots=True)
class Jump:
    """A printed "continued on" or "continued from" whose other end was not found."""

    direction: Literal["to", "from"]
    page: str
    """The page as printed, such as "4" or "A12"; empty if the line names none."""


@dataclass(slots=True)
class Article:
    id: str
    blocks: list[str]
    """Block ids in reading order, over all the article's pages."""
    _: KW_ONLY
    confidence: float | None = None
    """The estimated probability that the article is right, from 0 to 1."""
    passages: list[Passage] = field(default_factory=list)
    """The readable text. It is made from the blocks."""
    open_jumps: list[Jump] = field(default_factory=list)
    uid: str | None = field(default=None, compare=False)
    """Unique in an archive, and the same on a rerun. It is given when an issue is run or read."""

    @property
    def doubtful(self) -> bool:
        """Whether the article is more likely wrong than right."""
        return self.confidence is not None and self.confidence < DOUBTFUL_BELOW

    @property
    def title(self) -> str | None:
        return next((passage.text for passage in self.passages if passage.kind == "title"), None)

    @property
    def text(self) -> str:
        """Everything but the title, with a blank line between passages."""
        return "\n\n".join(passage.text for passage in self.passages if passage.kind != "title")


@dataclass(slots=True)
class Advert:
    """One advertisement. Its blocks have the role `advert`, and are in no article."""

    id: str
    blocks: list[str]
    """Block ids in reading order."""
    _: KW_ONLY
    passages: list[Passage] = field(default_factory=list)
    """The readable text, as paragraphs. It is made from the blocks."""
    uid: str | None = field(default=None, compare=False)
    """As an article's."""

    @property
    def text(self) -> str:
        """All of it, with a blank line between passages."""
        return "\n\n".join(passage.text for passage in self.passages)


@dataclass(slots=True)
class Issue:
    pages: list[Page] = field(default_factory=list)
    articles: list[Article] = field(default_factory=list)
    _: KW_ONLY
    adverts: list[Advert] = field(default_factory=list)
    lang: str = "eng"
    """Tesseract's language codes, joined by "+"."""
    metadata: dict[str, str] = field(default_factory=dict)
    """Further attributes of the issue file's root, such as `publication` in ground truth."""
    source: Path | None = field(default=None, compare=False)
    """The layout file that the issue was read from. Images outside its folder are opened only if allowed."""
    uid: str | None = field(default=None, compare=False)
    """What the uids of its articles and adverts begin with."""

    def blocks_by_id(self) -> dict[str, Block]:
        return {block.id: block for page in self.pages for block in page.blocks}

    def pages_by_block(self) -> dict[str, Page]:
        """The page of each block, by the block's id."""
        return {block.id: page for page in self.pages for block in page.blocks}
