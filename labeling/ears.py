"""Finds the ears of a front page: the weather, mottoes and terms that stand round the nameplate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dia.labeling.page_head import PageHead, Row
from dia.model import Block, Box, Line, Role

# In the nameplate's heights: how far an ear may rise above it, and the largest type in one.
_RISE, _LARGEST_TYPE = 0.5, 0.4
# In heights of the page's usual line: how far under the nameplate or its dateline the closing rule may lie.
_RULE_REACH = 3.0


def ears_of(name: Row, datelines: Sequence[Line], head: PageHead) -> Iterator[Block]:
    """A column of news may start level with a narrow nameplate. But it runs on past the folio line."""
    folio = [line.box for line in datelines if line.box.top > name.box.centre[1]]
    foot = max(box.bottom for box in (name.box, *folio))
    closers = [*_closing_rules(name.box, foot, head), *_folio_line(folio, head)]
    for block in head.page.blocks:
        box = block.box
        is_level = box.top > name.box.top - _RISE * name.height and box.bottom <= foot + head.text_height
        is_small = all(line.box.height < _LARGEST_TYPE * name.height for line in block.lines)
        is_closed = any(end.overlap_x(box) > 0 and end.bottom > box.bottom - 1 for end in closers)
        if is_level and is_small and is_closed and block.role is not Role.ADVERT:
            yield block


def _closing_rules(name: Box, foot: int, head: PageHead) -> Iterator[Box]:
    return (
        rule
        for rule in head.page.rules
        if name.bottom < rule.centre[1] < foot + _RULE_REACH * head.text_height
        and rule.overlap_x(name) > name.width / 2
    )


def _folio_line(folio: Sequence[Box], head: PageHead) -> Iterator[Box]:
    """The lone furniture level with the date, such as the price and the number."""
    return (
        block.box
        for block in head.page.blocks
        if len(block.lines) == 1
        and block.role is Role.FURNITURE
        and any(box.overlap_y(block.box) > box.height / 2 for box in folio)
    )
