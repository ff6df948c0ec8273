"""Drop capitals."""

from dataclasses import replace
from itertools import pairwise

from dia.model import Role
from dia.prose.hyphens import Speller
from dia.prose.paragraphs import PrintedLine
from dia.prose.pieces import Piece

# Heights of the line beside it. A drop capital is at least two lines deep, less its missing descender.
DROP_CAPITAL_HEIGHT = 1.4
_OPENING_QUOTES = "\"'“‘„«¿¡ "


def restore_drop_capitals(pieces: list[Piece], speller: Speller) -> None:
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
