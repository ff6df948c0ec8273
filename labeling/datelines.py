"""The places where a paper prints its own date. A date anywhere else belongs to a story or an advert."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dia.labeling.nameplate import Nameplate
from dia.labeling.page_head import PageHead, rows_of
from dia.language.printed_dates import gives_number
from dia.model import Line, Role

# In lines: an ear may set the weekday, the day, the month and the year one under another.
_TALLEST_STACK = 4
# In words. With more than a motto above it, a date far from any nameplate is not the issue's.
_MOST_WORDS_ABOVE = 12
# Share of the page's width by which a centred dateline may miss the middle.
_OFF_CENTRE = 0.08


def head_runs(head: PageHead, plate: Nameplate | None) -> list[list[Line]]:
    """The print by the nameplate or at the top of the page, read across its rows and down its ears."""
    top_row = {id(line) for line in head.top_row()}

    def is_set_as_dateline(line: Line) -> bool:
        is_centred = abs(line.box.centre[0] / head.page.width - 0.5) < _OFF_CENTRE
        return is_centred and head.block_of(line).role is Role.FURNITURE

    def is_at_top(line: Line) -> bool:
        above = sum(len(other.text.split()) for other in head.lines if other.box.bottom <= line.box.top)
        return id(line) in top_row or above <= _MOST_WORDS_ABOVE

    lines = [
        line
        for line in head.lines
        if _is_by_plate(line, head, plate) or is_set_as_dateline(line) or is_at_top(line)
    ]
    return [row.lines for row in rows_of(lines)] + [_stack(line, head.lines) for line in lines]


def lone_lines(head: PageHead, plate: Nameplate | None) -> Iterator[Line]:
    """Those by the nameplate, or in the running head, that are a block by themselves."""
    top_row = {id(line) for line in head.top_row()}
    for line in head.lines:
        block = head.block_of(line)
        is_running_head = id(line) in top_row and block.role is Role.FURNITURE
        if (_is_by_plate(line, head, plate) or is_running_head) and len(block.lines) == 1:
            yield line


def folio_lines(head: PageHead) -> Iterator[Line]:
    """Wherever they stand: a running foot, or the number and date on a cover or over the contents."""
    for block in head.page.blocks:
        if len(block.lines) <= 2:
            yield from (line for line in block.lines if block.role is Role.FURNITURE or gives_number(line))


def _is_by_plate(line: Line, head: PageHead, plate: Nameplate | None) -> bool:
    return bool(plate and plate.is_certain and plate.reaches(line.box, head.text_height))


def _stack(line: Line, lines: Sequence[Line]) -> list[Line]:
    """The line, and those that stand close under it."""
    stack = [line]
    for other in lines:
        last = stack[-1].box
        is_under = other.box.centre[1] > last.bottom and other.box.overlap_x(last) > 0
        if is_under and other.box.top - last.bottom < max(last.height, other.box.height):
            stack.append(other)
    return stack[:_TALLEST_STACK]
