"""Reads an issue's date from its dateline, running heads and masthead, where they leave no doubt."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from dia.labeling.datelines import folio_lines, head_runs, lone_lines
from dia.labeling.masthead import imprint_lines
from dia.labeling.nameplate import Nameplate
from dia.labeling.news_dates import NewsDates
from dia.labeling.page_head import PageHead
from dia.language.printed_dates import PrintedDate, find_dates, find_months, names_weekday, tokens_of
from dia.model import Line, Role

# OCR's confidence in the figures: enough with nothing to check them by; enough when the weekday agrees
# and the news does not speak against them; and enough when all that can be checked agrees.
_SURE, _CLEAR, _PLAUSIBLE = 0.9, 0.85, 0.5
# A 22 has been read as 29 at 0.89, so a day with such a twin needs a margin.
_BEYOND_DOUBT = 0.95
# A date stands against another if it is read on this many times as many pages.
_MAJORITY = 2
# In pages, for a date with no weekday: alone on its line, and among other words.
_FEWEST_ALONE, _FEWEST_RUNNING = 2, 3


def read_date(heads: Sequence[PageHead], plate: Nameplate | None) -> str | None:
    """In ISO form: the day, or the month where no day is printed. `plate` is that of the first head."""
    if not heads:
        return None
    news = NewsDates([head.page for head in heads])
    by_page = [[*_dates_in(head, plate if head is heads[0] else None)] for head in heads]
    if any(by_page) or any(by_page := [[*_masthead_dates(head)] for head in heads]):
        day = _agreed_date(by_page, news)
        return day.isoformat() if day else None
    day = _running_date(heads)
    if day or not (plate and plate.is_certain):
        return day.isoformat() if day else None
    day = _mended_date(heads[0], plate, news)
    return day.isoformat() if day else _month(heads[0], plate)


def _dates_in(head: PageHead, plate: Nameplate | None) -> Iterator[PrintedDate]:
    for run in head_runs(head, plate):
        yield from (printed for printed in find_dates(tokens_of(run)) if printed.has_weekday)
    for printed in _each_date(lone_lines(head, plate)):
        # "4 March 1902" may head page 4 of a monthly.
        if printed.is_alone and (plate or printed.day.day != head.page.number):
            yield printed


def _masthead_dates(head: PageHead) -> Iterator[PrintedDate]:
    return (each for each in _each_date(imprint_lines(head.page)) if each.is_alone and each.has_weekday)


def _each_date(lines: Iterable[Line]) -> Iterator[PrintedDate]:
    return (printed for line in lines for printed in find_dates(tokens_of([line])))


def _agreed_date(by_page: Sequence[Sequence[PrintedDate]], news: NewsDates) -> date | None:
    pages = Counter(day for found in by_page for day in dict.fromkeys(printed.day for printed in found))
    (day, count), *rivals = pages.most_common(2)
    if rivals and count < _MAJORITY * rivals[0][1]:
        return None
    readings = [printed for found in by_page for printed in found if printed.day == day]
    if count > 1 and any(_is_read(printed, _PLAUSIBLE) for printed in readings):
        return day
    return day if any(_is_sure_alone(printed, news) for printed in readings) else None


def _running_date(heads: Sequence[PageHead]) -> date | None:
    """With no weekday, or away from the head, a date is the issue's only if page after page has it."""
    alone = [[each for each in _each_date(folio_lines(head)) if each.is_alone] for head in heads]
    running = [[*_each_date(head.top_row())] for head in heads[1:]]
    for by_page, fewest in ((running, _FEWEST_RUNNING), (alone, _FEWEST_ALONE)):
        clear = ({printed.day for printed in found if _is_read(printed, _CLEAR)} for found in by_page)
        days = Counter(day for found in clear for day in found)
        if len(days) == 1 and days.total() >= fewest:
            return next(iter(days))
    return None


def _mended_date(head: PageHead, plate: Nameplate, news: NewsDates) -> date | None:
    """The news too has days without a year, so only furniture is mended."""
    runs = [
        tokens_of(run)
        for run in head_runs(head, plate)
        if names_weekday(run) and all(head.block_of(line).role is Role.FURNITURE for line in run)
    ]
    found = [printed for run in runs for printed in news.with_year_mended(run)]
    return _agreed_date([found], news) if found else None


def _month(head: PageHead, plate: Nameplate) -> str | None:
    """A weekday, or figures in the block beside, show that there is a day too."""
    lines = (tokens_of([line]) for line in lone_lines(head, plate))
    sure = (tokens for tokens in lines if all((token.confidence or 0) >= _SURE for token in tokens))
    months = {month for tokens in sure for month in find_months(tokens)}
    is_monthly = not any(
        names_weekday(run) or any(find_dates(tokens_of(run))) for run in head_runs(head, plate)
    )
    return months.pop().isoformat()[:7] if is_monthly and len(months) == 1 else None


def _is_read(printed: PrintedDate, least: float) -> bool:
    return printed.confidence is None or printed.confidence >= least


def _is_sure_alone(printed: PrintedDate, news: NewsDates) -> bool:
    is_sure = (printed.confidence or 0) >= _SURE
    if not (is_sure or (printed.has_weekday and _is_read(printed, _PLAUSIBLE))):
        return False
    day = printed.day_confidence
    is_doubted = day is not None and day < _CLEAR
    if (day or 0) < _BEYOND_DOUBT and news.may_be_weeks_off(printed, is_doubted=is_doubted):
        return False
    return is_sure or not news.may_be_decades_off(printed)
