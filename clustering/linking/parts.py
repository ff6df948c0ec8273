"""What linking needs to know of an article as it stands on its page."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from statistics import median_low

from dia.clustering.linking.setting import Setting
from dia.language.jump_words import Wording
from dia.language.jumps import JumpLine, jump_at_foot, jump_at_head
from dia.language.sentences import ends_in_hyphen, ends_sentence
from dia.language.terms import tokens
from dia.model import Article, Block, Issue, Page, Role

# A line is full if it has this share of the characters of the longest of the last few.
FULL_LINE, LINES_FOR_MEASURE = 0.6, 5
# Lines. A text this short may only announce a story that is told whole elsewhere.
TRAILER_LINES = 20
# Times the size of the text under it, from which a few opening lines are a headline whatever their role.
HEADLINE_SIZE, HEADLINE_LINES = 1.25, 3
# Blocks at each end of a text from which its setting is measured.
END_BLOCKS = 3
_HEADING_ROLES = (Role.HEADLINE, Role.SUBTITLE, Role.CROSSHEAD)
_BODY_ROLES = (Role.BODY, Role.TABLE, None)


@dataclass(eq=False, slots=True)
class Part:
    """An article that may be a part of a longer one."""

    article: Article
    first_page: int
    last_page: int
    heading: list[Block]
    """The headlines, decks and crossheads that stand before its text."""
    body: list[Block]
    lines: list[str]
    """The lines of the body, without jump lines."""
    title: str
    has_byline: bool
    """Whether a byline stands before its text."""
    goes_to: JumpLine | None
    comes_from: JumpLine | None
    opening: Setting = field(default_factory=Setting)
    closing: Setting = field(default_factory=Setting)
    """How its first and its last text are set."""
    is_among_adverts: bool = False
    """Whether its blocks were taken for an advert. It is a part only if it continues another."""

    @property
    def name(self) -> str:
        """Its first block's id. Articles are numbered afresh once they are linked."""
        return self.article.blocks[0]

    @property
    def is_found(self) -> bool:
        """Whether the learned method made it. Given articles, and the papers' methods', are not put right."""
        return self.article.confidence is not None

    @property
    def text(self) -> str:
        return "\n".join([self.title, *self.lines])

    @property
    def breaks_off(self) -> bool:
        """Whether the text stops in the middle of a sentence. A lost full stop leaves a short line."""
        if not self.lines or ends_sentence(self.lines[-1]):
            return False
        longest = max(map(len, self.lines[-LINES_FOR_MEASURE:]))
        return ends_in_hyphen(self.lines[-1]) or len(self.lines[-1]) >= FULL_LINE * longest

    @property
    def has_words(self) -> bool:
        """Whether its text is more than a number or a speck."""
        return any(map(tokens, self.lines))

    @property
    def has_headline(self) -> bool:
        return any(block.role not in (Role.SUBTITLE, Role.CROSSHEAD) for block in self.heading)

    @property
    def is_short(self) -> bool:
        return len(self.lines) <= TRAILER_LINES


@dataclass(frozen=True, slots=True)
class Link:
    first: Part
    second: Part
    reason: str
    chance: float = 1.0
    """That the link is right, where the method can tell."""
    is_from_end: bool = True
    """Whether the very end of the first part leads on, by a jump line or by its place on the page."""


def parts_of(issue: Issue, wording: Wording) -> list[Part]:
    """The issue's articles that have any text."""
    blocks, pages = issue.blocks_by_id(), issue.pages_by_block()
    return [
        part_of(article, blocks, pages, wording)
        for article in issue.articles
        if any(blocks[name].text.strip() for name in article.blocks)
    ]


def part_of(
    article: Article,
    blocks: Mapping[str, Block],
    pages: Mapping[str, Page],
    wording: Wording,
    jump_heads: Collection[str] = (),
) -> Part:
    """The article must have text. Blocks in `jump_heads` may head it, whatever their roles."""
    printed = [blocks[name] for name in article.blocks if blocks[name].text.strip()]
    numbers = [pages[block.id].number for block in printed]
    part = Part(article, numbers[0], numbers[-1], [], [], [], "", False, None, None)
    text_size = _type_size([block for block in printed if block.role in _BODY_ROLES] or printed)
    for block, page in zip(printed, numbers, strict=True):
        if block.role in (Role.CAPTION, Role.PICTURE):
            continue
        lines = block.text.split("\n")
        if head := jump_at_head(lines, wording):
            lines = head.remainder
            if page == part.first_page:
                part.comes_from = _surer(part.comes_from, head.line)
        if foot := jump_at_foot(lines, wording):
            lines = foot.remainder
            if page == part.last_page:
                part.goes_to = _surer(foot.line, part.goes_to)
        if lines := [line.strip() for line in lines if line.strip()]:
            is_heading = not part.body and (block.id in jump_heads or _is_heading(block, text_size))
            _add_text(part, block, lines, is_heading)
    part.opening = Setting.of(part.body[:END_BLOCKS], pages[printed[0].id])
    part.closing = Setting.of(part.body[-END_BLOCKS:], pages[printed[-1].id])
    return part


def fresh_ids(issue: Issue) -> Iterator[str]:
    """Ids that none of the issue's articles has now."""
    taken = {article.id for article in issue.articles}
    return (name for number in count(1) if (name := f"a{number}") not in taken)


def _add_text(part: Part, block: Block, lines: list[str], is_heading: bool) -> None:
    if is_heading:
        part.heading.append(block)
        part.title = "\n".join([part.title, *lines]).strip()
    elif block.role in _BODY_ROLES:
        part.body.append(block)
        part.lines += lines
    elif not part.body and block.role is Role.BYLINE:
        part.has_byline = True


def _is_heading(block: Block, text_size: float) -> bool:
    if block.role not in _BODY_ROLES:
        return block.role in _HEADING_ROLES
    is_measured = all(line.size for line in block.lines)  # Boxes alone grow too much with skew and dirt.
    return (
        is_measured
        and len(block.lines) <= HEADLINE_LINES
        and _type_size([block]) >= HEADLINE_SIZE * text_size
    )


def _type_size(blocks: list[Block]) -> float:
    return median_low(line.size or line.box.height for block in blocks for line in block.lines)


def _surer(preferred: JumpLine | None, other: JumpLine | None) -> JumpLine | None:
    """A story may also send its reader to a related one; the plain jump line is the one that counts."""
    if preferred is None or (other is not None and other.kind == "plain" and preferred.kind != "plain"):
        return other
    return preferred
