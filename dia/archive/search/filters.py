"""Which issues and items a search looks at."""

from __future__ import annotations

import datetime
import re
import sqlite3
from dataclasses import dataclass

from dia.archive.search.index import paper_key
from dia.model import UsageError

KINDS = ("article", "advert")


@dataclass(frozen=True, kw_only=True)
class Filters:
    date_from: str | None = None
    date_to: str | None = None
    """A year or a month counts to its end."""
    publication: str | None = None
    kind: str | None = None

    def __post_init__(self) -> None:
        for date in (self.date_from, self.date_to):
            if date is not None and not _is_date(date):
                raise UsageError(f"{date!r} is not a year, month or day; write 1902, 1902-03 or 1902-03-01")
        if self.date_from and self.date_to and self.date_from > _end_of(self.date_to):
            raise UsageError(f"{self.date_from} is after {self.date_to}; give the earlier date first")
        if self.kind not in (None, *KINDS):
            raise UsageError(f"there is no kind {self.kind!r}; choose {' or '.join(KINDS)}")

    def on_issues(self, database: sqlite3.Connection) -> tuple[str, list[str]]:
        """A condition on the table of issues, and its values. It is empty if every issue passes."""
        conditions, values = [], []
        if self.date_from:
            # An issue that is dated by its month alone may be of any day in it.
            conditions, values = ["date >= substr(?, 1, length(date))"], [self.date_from]
        if self.date_to:
            conditions.append("date <= ?")
            values.append(_end_of(self.date_to))
        if self.publication is not None:
            key = paper_key(self.publication)
            is_known = database.execute("SELECT 1 FROM issues WHERE paper = ?", [key]).fetchone()
            # "herald" is the paper of that name if there is one, and else any with that word in its name.
            conditions.append("paper = ?" if is_known else "instr(' ' || paper || ' ', ?)")
            values.append(key if is_known else f" {key} ")
        return " AND ".join(conditions), values


def _is_date(text: str) -> bool:
    if not re.fullmatch(r"[0-9]{4}(-[0-9]{2}){0,2}", text):
        return False
    try:
        return bool(datetime.date.fromisoformat(f"{text}-01-01"[:10]))
    except ValueError:
        return False


def _end_of(date: str) -> str:
    return f"{date}-99"
