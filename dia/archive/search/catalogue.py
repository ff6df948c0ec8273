"""What the index knows of papers, years and issues, for browsing."""

from __future__ import annotations

import os
import sqlite3
from dataclasses import dataclass

from dia.archive.search.filters import Filters
from dia.formats.result_names import CORRECTED


@dataclass(frozen=True)
class Paper:
    key: str
    publication: str | None
    issues: int
    articles: int
    first: str | None
    last: str | None


@dataclass(frozen=True)
class Listed:
    """An issue."""

    uid: str
    name: str
    publication: str | None
    date: str | None
    pages: int
    articles: int
    is_corrected: bool


def papers(database: sqlite3.Connection) -> list[Paper]:
    # Of a name's spellings, the greatest is one that is not all in capitals.
    rows = database.execute(
        "SELECT paper, max(publication), count(*), sum(articles), min(date), max(date) "
        "FROM issues GROUP BY paper ORDER BY paper = '', paper"
    )
    return [Paper(*row) for row in rows]


def years(database: sqlite3.Connection, filters: Filters) -> dict[str | None, int]:
    """The number of issues in each year. Those without a date come last, under None."""
    condition, values = filters.on_issues(database)
    rows = database.execute(
        f"SELECT substr(date, 1, 4) AS year, count(*) FROM issues WHERE {condition or 1} "
        "GROUP BY year ORDER BY year IS NULL, year",
        values,
    )
    return dict(rows)


def issues_of(
    database: sqlite3.Connection, filters: Filters, year: str | None, limit: int, offset: int
) -> list[Listed]:
    condition, values = filters.on_issues(database)
    rows = database.execute(
        "SELECT uid, name, publication, date, pages, articles, ending FROM issues "
        f"WHERE {condition or 1} AND substr(date, 1, 4) IS ? ORDER BY date, paper, name LIMIT ? OFFSET ?",
        [*values, year, limit, offset],
    )
    return [
        Listed(uid, os.fsdecode(name), publication, date, pages, articles, ending.startswith(CORRECTED))
        for uid, name, publication, date, pages, articles, ending in rows
    ]


def name_of_issue(database: sqlite3.Connection, uid: str) -> str | None:
    row = database.execute("SELECT name FROM issues WHERE uid = ?", [uid]).fetchone()
    return os.fsdecode(row[0]) if row else None
