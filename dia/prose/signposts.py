"""Leaves out what only guides the reader from page to page: jump lines and jump headlines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from clustering.linking.jumps import EdgeJump, jump_at_foot, jump_at_head
from clustering.linking.wording import folded_words
from dia.model import Role
from dia.prose.pieces import Piece

_TITLE_ROLES = (Role.HEADLINE, Role.SUBTITLE)
# Share of a later headline's words that must be in the first for it to be a repeat.
REPEAT = 0.6


def without_signposts(pieces: Sequence[Piece]) -> list[Piece]:
    kept: list[Piece] = []
    was_sent = False
    for _, group in groupby(pieces, key=lambda piece: piece.page):
        part, is_received = _without_jump_lines(list(group), jump_at_head, at=0)
        part, sends = _without_jump_lines(part, jump_at_foot, at=-1)
        part = [piece for piece in part if piece.role is not Role.JUMP]
        if any(piece.role is Role.BODY for piece in kept):
            heading = [
                p for p in takewhile(lambda p: p.role is not Role.BODY, part) if p.role in _TITLE_ROLES
            ]
            if was_sent or is_received or _repeats(heading, kept):
                part = [piece for piece in part if piece not in heading]
        kept += part
        was_sent = sends
    # An article of nothing else keeps them, rather than have no text.
    return kept or list(pieces)


def _without_jump_lines(
    part: list[Piece], find: Callable[[Sequence[str]], EdgeJump | None], at: int
) -> tuple[list[Piece], bool]:
    """A page's pieces without the jump lines at one end, and whether there were any."""
    body = [piece for piece in part if piece.role is Role.BODY]
    kept, found = [], False
    for piece in part:
        edge = find([line.text for line in piece.lines])
        # Inside the text, only the plainest wording is sure to be no part of it.
        kinds = ("plain",) if piece.role is Role.BODY and piece is not body[at] else ("plain", "brief")
        if edge and edge.line.kind in kinds:
            found = True
            pairs = zip(piece.lines, edge.remainder, strict=True)
            lines = [replace(line, text=text.strip()) for line, text in pairs if text.strip()]
            kept += [replace(piece, lines=lines)] if lines else []
        else:
            kept.append(piece)
    return kept, found


def _repeats(heading: Sequence[Piece], earlier: Sequence[Piece]) -> bool:
    words = _words(heading)
    return len(words & _words([piece for piece in earlier if piece.role in _TITLE_ROLES])) >= REPEAT * len(
        words
    )


def _words(pieces: Sequence[Piece]) -> set[str]:
    return {word for piece in pieces for line in piece.lines for word in folded_words(line.text)}
