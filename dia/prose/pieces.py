"""An article's blocks as a reader takes them: upright, drop capitals in place, jump lines passed over."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from dia.model import Block, BlockType, Box, Page, Role
from dia.model.upright import Turn
from dia.prose.hyphens import Speller
from dia.prose.paragraphs import PrintedLine

# Heights of the line beside it. A drop capital is at least two lines deep, less its missing descender.
DROP_CAPITAL_HEIGHT = 1.4
_OPENING_QUOTES = "\"'“‘„«¿¡ "


@dataclass(eq=False, slots=True)
class Piece:
    """A block that has text."""

    role: Role
    page: int
    box: Box
    lines: list[PrintedLine]


def readable_pieces(blocks: Sequence[tuple[Block, Page]], speller: Speller) -> list[Piece]:
    pieces = [_piece(block, page) for block, page in blocks if block.text.strip()]
    pieces = [piece for piece in pieces if piece.role is not Role.JUMP]
    _restore_drop_capitals(pieces, speller)
    return [piece for piece in pieces if piece.lines]


def _piece(block: Block, page: Page) -> Piece:
    is_upright = page.angle == 0 and page.pixel_aspect == 1
    stand = (lambda box: box) if is_upright else Turn.of(page).box_upright
    printed = [(text, line.box) for line in block.lines if (text := " ".join(line.text.split()))]
    lines = [PrintedLine(text, stand(box), index == 0) for index, (text, box) in enumerate(printed)]
    role = block.role or (Role.HEADLINE if block.type is BlockType.TITLE else Role.BODY)
    return Piece(role, page.number, stand(block.box), lines)


def _restore_drop_capitals(pieces: list[Piece], speller: Speller) -> None:
    """Move each large initial, whether a line or a block of its own, into the line that it begins."""
    lines = [(piece, index) for piece in pieces for index in range(len(piece.lines))]
    # From the end, so that taking a line out moves none that is still to come.
    for (holder, at), (piece, index) in reversed(list(pairwise(lines))):
        if piece.role is Role.BODY and index < len(piece.lines):
            capital, line = holder.lines[at], piece.lines[index]
            if _is_drop_capital(capital, line):
                text = speller.with_drop_capital(capital.text, line.text)
                piece.lines[index] = replace(line, text=text, opens_block=True)
                del holder.lines[at]


def _is_drop_capital(capital: PrintedLine, line: PrintedLine) -> bool:
    letter = capital.text.lstrip(_OPENING_QUOTES)
    return (
        len(letter) == 1
        and letter.isalpha()
        and capital.box.height >= DROP_CAPITAL_HEIGHT * line.box.height
        and capital.box.overlap_y(line.box) > 0
    )
