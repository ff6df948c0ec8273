"""The dates in an issue's news, such as "Paris, 19 novembre", which check its dateline."""

from __future__ import annotations

from calendar import monthrange
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from dia.language.printed_dates import (
    PrintedDate,
    Token,
    dates_in_year,
    days_named,
    find_dates,
    is_year,
    tokens_of,
)
from dia.model import Page

# In days: how old a dispatch may be, if it is to show the year.
_FRESH = 3


class NewsDates:
    def __init__(self, pages: Sequence[Page]) -> None:
        self._pages = pages

    @cached_property
    def _words(self) -> list[Token]:
        return tokens_of(line for page in self._pages for block in page.blocks for line in block.lines)

    def may_be_weeks_off(self, printed: PrintedDate, *, is_doubted: bool) -> bool:
        """The weekday cannot tell 22 from 29, or 2 from 23. Dispatches of the day and its eve can."""
        year, month, day = printed.day.timetuple()[:3]
        same_weekday = range(day % 7 or 7, monthrange(year, month)[1] + 1, 7)
        twins = [other for other in same_weekday if other != day and other // 10 in (day // 10, day)]
        dispatches = Counter(named + later for named in days_named(self._words, month) for later in (0, 1))
        # The dateline is counted among them. If OCR doubted it, it counts for nothing, and a tie is lost.
        return any(dispatches[day] - 2 * is_doubted < dispatches[twin] for twin in twins)

    def may_be_decades_off(self, printed: PrintedDate) -> bool:
        """Nor can it tell 1804 from 1894. But a paper does not speak of years that are decades ahead."""
        day = printed.day
        return any(
            year % 10 == day.year % 10
            and year > day.year
            and sum(map(str.__ne__, str(year), str(day.year))) == 1
            and monthrange(year, day.month) == monthrange(day.year, day.month)
            for year in (int(token.text) for token in self._words if is_year(token.text))
        )

    def with_year_mended(self, dateline: Sequence[Token]) -> Iterator[PrintedDate]:
        """A garbled year is the one that the news names most, if a dispatch and the weekday then agree."""
        dated = [printed.day for printed in find_dates(self._words)]
        years = Counter(day.year for day in dated)
        year = max(years, key=lambda year: (years[year], year), default=0)
        # An older year is that of a column such as "Fifty years ago".
        if years and year + 1 >= max(years):
            for printed in dates_in_year(dateline, year):
                if any(0 <= (printed.day - day).days <= _FRESH for day in dated):
                    yield printed
