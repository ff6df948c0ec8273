"""Finds continuations that may have been taken for adverts, among which they often fill the gaps."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from dia.clustering.linking.jump_heads import Headlines
from dia.clustering.linking.parts import HEADLINE_LINES
from dia.clustering.linking.setting import Setting
from dia.language.jump_words import Wording
from dia.language.jumps import jump_at_head
from dia.model import Block, Page, Role

# Line heights of white, at most, under its heading; and between its paragraphs.
UNDER_HEADING, BETWEEN_PARAGRAPHS = 6.0, 1.0
# How far a paragraph's setting may differ from the first's, from 0 to 1. The next advert's differs more.
SAME_SETTING = 0.4


def possible_continuations(
    page: Page, in_articles: Collection[str], headlines: Headlines, wording: Wording
) -> Iterator[list[Block]]:
    """Each run of text under a repeated headline or a "continued from", as copies with a story's roles."""
    free = [
        block
        for block in sorted(page.blocks, key=lambda block: block.box.top)
        if block.id not in in_articles
        and block.text.strip()
        and block.confidence is not None
        and block.role in (Role.ADVERT, Role.JUMP)
    ]
    used: set[str] = set()
    for head in free:
        if head.id in used or not (
            _says_continued(head, wording) or headlines.repeated_by(head, page.number)
        ):
            continue
        if run := _run_from(head, [block for block in free if block.id not in used], page):
            used.update(block.id for block in run)
            yield run


def _says_continued(block: Block, wording: Wording) -> bool:
    edge = jump_at_head(block.text.split("\n"), wording)
    return edge is not None and edge.line.kind == "plain"


def _run_from(head: Block, free: Sequence[Block], page: Page) -> list[Block]:
    """The head, perhaps a jump line, and the column of text under them. Empty if there is no such text."""
    run = [head if head.role is Role.JUMP else _as(head, Role.BODY if _is_text(head) else Role.HEADLINE)]
    while below := _next_below(run[-1], free):
        text = [block for block in run if block.role is Role.BODY]
        if below.role is Role.JUMP:
            run.append(below)
        elif (
            Setting.of([below], page).difference(Setting.of(text, page)) <= SAME_SETTING
            if text
            else len(below.lines) > 1
        ):
            run.append(_as(below, Role.BODY))
        else:
            break
    lines = sum(len(block.lines) for block in run if block.role is Role.BODY)
    return run if lines > HEADLINE_LINES else []


def _next_below(block: Block, free: Sequence[Block]) -> Block | None:
    reach = (BETWEEN_PARAGRAPHS if block.role is Role.BODY else UNDER_HEADING) * block.lines[-1].box.height
    under = (
        other
        for other in free
        if other.box.top > block.lines[-1].box.top
        and other.box.top > block.box.top
        and other.box.top <= block.box.bottom + reach
        and other.box.overlap_x(block.box) >= min(other.box.width, block.box.width) / 2
    )
    return next(under, None)


def _is_text(block: Block) -> bool:
    return len(block.lines) > HEADLINE_LINES


def _as(block: Block, role: Role) -> Block:
    return replace(block, role=role, type=role.type)
