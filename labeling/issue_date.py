"""Reads an issue's date from its dateline and running heads, where they leave no doubt."""

from __future__ import annotations

from calendar import monthrange
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date

from dia.labeling.nameplate import Nameplate
from dia.labeling.page_head import PageHead, rows_of
from dia.language.printed_dates import PrintedDate, Token, days_named, find_dates, is_year, tokens_of
from dia.model import Line, Role

# OCR's confidence in the figures: enough with nothing to check them by; enough when the weekday agrees
# and the news does not speak against them; and enough when all that can be checked agrees.
_SURE, _CLEAR, _PLAUSIBLE = 0.9, 0.85, 0.5
# A 22 has been read as 29 at 0.89, so a day with such a twin needs a margin.
_BEYOND_DOUBT = 0.95
# A date stands against another if it is read on this many times as many pages.
_MAJORITY = 2
# In pages, for a date that nothing else bears out.
_FEWEST_RUNNING = 3
# In lines: an ear may set the weekday, the day, the month and the year one under another.
_TALLEST_STACK = 4
# In words. With more than a motto above it, a date far from any nameplate belongs to a story or an advert.
_MOST_WORDS_ABOVE = 12
# Share of the page's width by which a centred dateline may miss the middle.
_OFF_CENTRE = 0.08


def read_date(heads: Sequence[PageHead], plate: Nameplate | None) -> date | None:
    """`plate` is that of the first head."""
    by_page = [list(_dates_in(head, plate if head is heads[0] else None)) for head in heads]
    pages = Counter(day for found in by_page for day in dict.fromkeys(printed.day for printed in found))
    if not pages:
        return _running_date(heads[1:])
    (day, count), *rivals = pages.most_common(2)
    if rivals and count < _MAJORITY * rivals[0][1]:
        return None
    readings = [printed for found in by_page for printed in found if printed.day == day]
    if count > 1 and any(_is_read(printed, _PLAUSIBLE) for printed in readings):
        return day
    return day if any(_is_sure_alone(printed, heads) for printed in readings) else None


def _running_date(inside: Sequence[PageHead]) -> date | None:
    """With no weekday and among other words, a date is the issue's only if it heads page after page."""
    by_page = [
        {
            printed.day
            for line in head.top_row()
            for printed in find_dates(tokens_of([line]))
            if _is_read(printed, _CLEAR)
        }
        for head in inside
    ]
    days = Counter(day for found in by_page for day in found)
    return next(iter(days)) if len(days) == 1 and days.total() >= _FEWEST_RUNNING else None


def _is_read(printed: PrintedDate, least: float) -> bool:
    return printed.confidence is None or printed.confidence >= least


def _is_sure_alone(printed: PrintedDate, heads: Sequence[PageHead]) -> bool:
    is_sure = (printed.confidence or 0) >= _SURE
    if not (is_sure or (printed.has_weekday and _is_read(printed, _PLAUSIBLE))):
        return False
    news = tokens_of(line for head in heads for block in head.page.blocks for line in block.lines)
    return not _may_be_a_week_off(printed, news) and (is_sure or not _may_be_decades_off(printed.day, news))


def _may_be_a_week_off(printed: PrintedDate, news: Sequence[Token]) -> bool:
    """The weekday cannot tell 22 from 29. The dates of the news, that day's and the eve's, can."""
    if (printed.day_confidence or 0) >= _BEYOND_DOUBT:
        return False
    day = printed.day.day
    twin = day + 7 if day % 10 < 3 else day - 7
    if twin // 10 != day // 10 or not 0 < twin <= monthrange(printed.day.year, printed.day.month)[1]:
        return False
    named = Counter(days_named(news, printed.day.month))
    of_the_day, of_the_twin = (named[last] + named[last - 1] for last in (day, twin))
    # The dateline is one of those mentions, and counts for nothing if OCR doubted it.
    is_doubted = printed.day_confidence is not None and printed.day_confidence < _CLEAR
    return of_the_day - is_doubted <= of_the_twin


def _may_be_decades_off(day: date, news: Sequence[Token]) -> bool:
    """Nor can it tell 1804 from 1894. But a paper does not speak of years that are decades ahead."""
    ahead = (int(token.text) for token in news if is_year(token.text))
    return any(
        year % 10 == day.year % 10
        and year > day.year
        and sum(map(str.__ne__, str(year), str(day.year))) == 1
        and monthrange(year, day.month) == monthrange(day.year, day.month)
        for year in ahead
    )


def _dates_in(head: PageHead, plate: Nameplate | None) -> Iterator[PrintedDate]:
    top_row = {id(line) for line in head.top_row()}

    def is_by_plate(line: Line) -> bool:
        return bool(plate and plate.is_certain and plate.reaches(line.box, head.text_height))

    def is_set_as_dateline(line: Line) -> bool:
        is_centred = abs(line.box.centre[0] / head.page.width - 0.5) < _OFF_CENTRE
        return is_centred and head.block_of(line).role is Role.FURNITURE

    def is_at_top(line: Line) -> bool:
        above = sum(len(other.text.split()) for other in head.lines if other.box.bottom <= line.box.top)
        return id(line) in top_row or above <= _MOST_WORDS_ABOVE

    lines = [line for line in head.lines if is_by_plate(line) or is_set_as_dateline(line) or is_at_top(line)]
    runs = [row.lines for row in rows_of(lines)] + [_stack(line, lines) for line in lines]
    for run in runs:
        yield from (printed for printed in find_dates(tokens_of(run)) if printed.has_weekday)
    for line in lines:
        block = head.block_of(line)
        is_running_head = id(line) in top_row and block.role is Role.FURNITURE
        if (is_by_plate(line) or is_running_head) and len(block.lines) == 1:
            yield from (printed for printed in find_dates(tokens_of([line])) if printed.is_alone)


def _stack(line: Line, lines: Sequence[Line]) -> list[Line]:
    """The line, and those that stand close under it."""
    stack = [line]
    for other in lines:
        last = stack[-1].box
        is_under = other.box.centre[1] > last.bottom and other.box.overlap_x(last) > 0
        if is_under and other.box.top - last.bottom < max(last.height, other.box.height):
            stack.append(other)
    return stack[:_TALLEST_STACK]
