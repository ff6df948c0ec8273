"""A page and what is printed on it."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from dia.model.box import Box


class BlockType(StrEnum):
    TITLE = "title"
    TEXT = "text"
    GRAPHIC = "graphic"


class Role(StrEnum):
    HEADLINE = "headline"
    SUBTITLE = "subtitle"
    BODY = "body"
    CROSSHEAD = "crosshead"
    BYLINE = "byline"
    CAPTION = "caption"
    JUMP = "jump"
    FURNITURE = "furniture"
    PICTURE = "picture"
    TABLE = "table"
    ADVERT = "advert"

    @property
    def type(self) -> BlockType:
        if self in (Role.HEADLINE, Role.SUBTITLE):
            return BlockType.TITLE
        if self in (Role.PICTURE, Role.TABLE, Role.ADVERT):
            return BlockType.GRAPHIC
        return BlockType.TEXT


OUTSIDE_ARTICLES = frozenset({Role.ADVERT, Role.FURNITURE})


@dataclass(slots=True)
class Word:
    box: Box
    text: str
    _: KW_ONLY
    confidence: float | None = None
    """From 0 to 1."""

    def __reduce__(self) -> tuple[object, ...]:
        """Words travel between processes in thousands, and plain values pickle twice as fast."""
        return _unpickled_word, (tuple(self.box), self.text, self.confidence)


def _unpickled_word(sides: tuple[int, int, int, int], text: str, confidence: float | None) -> Word:
    return Word(Box(*sides), text, confidence=confidence)


@dataclass(slots=True)
class Line:
    """A line as printed, hyphens and all. Where it has words, `text` is theirs joined by spaces."""

    box: Box
    text: str = ""
    _: KW_ONLY
    words: list[Word] = field(default_factory=list)
    size: float | None = None
    """Type size in pixels, where it was measured. Compare it only with other lines of the page."""
    weight: float | None = None
    """Thickness of the strokes in pixels, where it was measured."""


class Appearance(NamedTuple):
    """What a block's pixels show. The measures of type are None for a picture."""

    tone: float
    """The brightness of the ground, as a share of the paper's: under 1 on a tint or a stain."""
    ink: float
    """The share that is dark."""
    texture: float
    """The share that is neither ink nor ground, which is high in a halftone."""
    slant: float | None = None
    """The lean of the stems, as run over rise: about 0.2 in italics."""
    serifs: float | None = None
    """The length of level edges over that of upright ones: low in a sans serif."""
    stems: float | None = None
    """Stems to a type size along the line: high in condensed type."""
    x_height: float | None = None
    """The height of the line's dense middle, in type sizes: near 1 in capitals."""

    def known(self) -> list[float]:
        return [measure for measure in self if measure is not None]


@dataclass(slots=True)
class Block:
    """A rectangle of one kind of print. Its id is unique in the issue."""

    id: str
    box: Box
    lines: list[Line] = field(default_factory=list)
    _: KW_ONLY
    type: BlockType | None = None
    """May be known before the role is: segmentation knows a graphic, but not whether it is an advert."""
    role: Role | None = None
    confidence: float | None = None
    """The classifier's probability for the role; None where the role was given."""
    anchor: str | None = None
    """For a title fragment (kicker, further headline line, deck), the id of its title's main block."""
    reason: str | None = None
    """Why the block is in its article, in words."""
    reversed: bool = False
    """Light type on a dark ground."""
    unread: bool = False
    """Ink that looked like type and gave no text."""
    appearance: Appearance | None = None
    """Known for the blocks of a scan."""

    @property
    def text(self) -> str:
        """The lines as printed, one a row."""
        return "\n".join(line.text for line in self.lines if line.text)

    def assign(self, role: Role) -> None:
        """Set the role, and the type that goes with it."""
        self.role, self.type = role, role.type


@dataclass(slots=True)
class Page:
    """One page. Its boxes are in pixels of the source image; in a result, blocks are in reading order."""

    number: int
    """The page's place in the issue, from 1."""
    width: int
    height: int
    blocks: list[Block] = field(default_factory=list)
    _: KW_ONLY
    rules: list[Box] = field(default_factory=list)
    image: Path | None = None
    frame: int | None = None
    """The page of a PDF or multi-page TIFF, from 1."""
    angle: float = 0.0
    """Degrees by which the image must be turned anticlockwise to stand upright."""
    pixel_aspect: float = 1.0
    """A pixel's height over its width: about 2 in a fax."""
    printed_number: str | None = None
    lang: str | None = None
    """Tesseract's code for the page's language, where that was found to differ from the issue's."""
    error: str | None = None
    """Why the page failed; None if it did not."""
    warnings: list[str] = field(default_factory=list)
