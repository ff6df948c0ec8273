"""What is to be printed, before it has a place on the page."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field

from dia.model import Block, Role


@dataclass
class Paragraph:
    words: deque[str]
    """Those that are still to be set."""
    role: Role = Role.BODY
    started: bool = False

    @classmethod
    def of(cls, text: str) -> Paragraph:
        """A leading "# " marks a crosshead, and a leading "| " a table: rows on lines, cells between bars."""
        if text.startswith("| "):
            return cls(deque(row.strip("| ") for row in text.splitlines()), Role.TABLE)
        if text.startswith("# "):
            return cls(deque(text[2:].split()), Role.CROSSHEAD)
        return cls(deque(text.split()))


@dataclass(kw_only=True)
class Story:
    paragraphs: deque[Paragraph] = field(default_factory=deque)
    """Those that are still to be set: after a jump, the rest of the story."""
    kicker: str = ""
    headline: str = ""
    decks: list[str] = field(default_factory=list)
    byline: str = ""
    scene: str = "hills"
    caption: str = ""
    credit: str = ""
    quote: str = ""
    blocks: list[Block] = field(default_factory=list)
    """What has been set so far, in reading order."""


@dataclass(frozen=True, kw_only=True)
class Advert:
    name: str
    slogan: str = ""
    scene: str = ""
    pitch: str = ""
    offers: list[str] = field(default_factory=list)
    address: str = ""


@dataclass(frozen=True, kw_only=True)
class Masthead:
    name: str
    date: str
    number: str
    price: str
    ears: list[str] = field(default_factory=list)
    """Two notes, to the left and right of the name, or none."""
    terms: list[str] = field(default_factory=list)
    """Small print side by side under the name, such as the rates for subscribers."""
