"""Answers a query from the index."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Sequence

from dia.archive.search.filters import KINDS, Filters
from dia.archive.search.hits import Hit, Hits
from dia.archive.search.index import ITEM_BITS, Index
from dia.archive.search.query import Query, Term, parse_query
from dia.archive.search.snippets import snippet_of
from dia.archive.sweep import Progress
from dia.model import UsageError

_WEIGHTS = "8.0, 3.0, 1.0"
"""Of a mention in the title, in a subtitle and in the text."""
_BY_DATE = {"oldest": "date IS NULL, date, 1", "newest": "date DESC, 1"}
SORTS = ("relevance", *_BY_DATE)
# In words. SQLite's time grows with their number, and no one types more.
_LONGEST_QUERY = 200
_ALL = 1 << 62
_MANY_HITS = 10_000
"""Ranking takes over a microsecond a hit."""
_SPARE = 8
"""Times as many issues as would fill the page, if the hits were spread evenly."""


def find(
    index: Index,
    typed: str,
    filters: Filters,
    *,
    sort: str = "relevance",
    limit: int | None = None,
    offset: int = 0,
    refresh: bool = False,
    progress: Progress | None = None,
) -> Hits:
    query = parse_query(typed)
    if sort not in SORTS:
        raise UsageError(f"there is no sort {sort!r}; choose from {', '.join(SORTS)}")
    if offset < 0 or (limit or 0) < 0:
        raise UsageError("a limit or offset below zero gives no hits; give 0 or more")
    if sum(len(term.words) for term in (*query.wanted, *query.unwanted)) > _LONGEST_QUERY:
        raise UsageError(f"the query has more than {_LONGEST_QUERY} words; search for a part of it")
    count, skip = min(_ALL if limit is None else limit, _ALL), min(offset, _ALL)

    def answer(database: sqlite3.Connection) -> Hits:
        if not query.wanted:
            return Hits(skipped=index.troubles)
        matches = _Matches(database, query, filters)
        rowids = matches.best(count, skip) if sort == "relevance" else matches.by_date(sort, count, skip)
        hits = (_hit(database, index, rowid, query) for rowid in rowids)
        return Hits(hits, total=matches.total, skipped=index.troubles)

    return index.ask_fresh(answer, progress) if refresh else index.ask(answer)


class _Matches:
    def __init__(self, database: sqlite3.Connection, query: Query, filters: Filters) -> None:
        self._database = database
        condition, self._values = filters.on_issues(database)
        self._where = "words MATCH ?"
        if condition:
            self._where += f" AND words.rowid >> {ITEM_BITS} IN (SELECT id FROM issues WHERE {condition})"
        if filters.kind:
            self._where += f" AND words.rowid & 1 = {KINDS.index(filters.kind)}"
        wanted = _joined(query.wanted, "AND")
        without = f" NOT {_joined(query.unwanted, 'OR')}" if query.unwanted else ""
        self._all = wanted + without
        self._in_title = f"(title: {wanted}){without}"
        self._elsewhere = f"({self._all}) NOT (title: {wanted})"
        self.total = self._count(self._all)

    def best(self, count: int, skip: int) -> list[int]:
        """Those whose title has every term come first, and often fill the page."""
        rowids = self._ranked(self._in_title, count, skip)
        if len(rowids) < count:
            skip_more = skip - self._count(self._in_title) if skip and not rowids else 0
            rowids += self._ranked(self._elsewhere, count - len(rowids), skip_more)
        return rowids

    def by_date(self, sort: str, count: int, skip: int) -> list[int]:
        """A common word fills the page from the first few days, which spares sorting all its hits."""
        # CROSS JOIN keeps SQLite from running the query once for each issue.
        tables, order = f"words CROSS JOIN issues ON issues.id = words.rowid >> {ITEM_BITS}", _BY_DATE[sort]
        (issues,) = self._database.execute("SELECT count(*) FROM issues").fetchone()
        if (few := _SPARE * (1 + (count + skip) * issues // max(self.total, 1))) < issues:
            days = f"SELECT date FROM issues ORDER BY {order} LIMIT {few}"
            early = f"words.rowid >> {ITEM_BITS} IN (SELECT id FROM issues WHERE date IN ({days}))"
            if len(rowids := self._rowids(tables, self._all, order, count, skip, early)) == count:
                return rowids
        return self._rowids(tables, self._all, order, count, skip)

    def _ranked(self, match: str, count: int, skip: int) -> list[int]:
        order = "words.rowid" if self._says_nothing() else f"bm25(words, {_WEIGHTS}), 1"
        return self._rowids("words", match, order, count, skip)

    def _says_nothing(self) -> bool:
        """BM25 gives no weight to a word that most items hold, so its many hits are not worth ranking."""
        items = "SELECT sum(articles + adverts) FROM issues"
        return self.total > _MANY_HITS and 2 * self.total > self._database.execute(items).fetchone()[0]

    def _rowids(
        self, tables: str, match: str, order: str, count: int, skip: int, only: str = "1"
    ) -> list[int]:
        rows = self._database.execute(
            f"SELECT words.rowid FROM {tables} WHERE {self._where} AND {only} "
            f"ORDER BY {order} LIMIT ? OFFSET ?",
            [match, *self._values, count, skip],
        )
        return [rowid for (rowid,) in rows]

    def _count(self, match: str) -> int:
        rows = self._database.execute(
            f"SELECT count(*) FROM words WHERE {self._where}", [match, *self._values]
        )
        return int(rows.fetchone()[0])


def _joined(terms: Sequence[Term], operator: str) -> str:
    """In FTS5's language. Folded words hold no quotation mark, so they can only be words there."""
    quoted = (f'"{" ".join(term.words)}"{"*" if term.is_prefix else ""}' for term in terms)
    return f"({f' {operator} '.join(quoted)})"


def _hit(database: sqlite3.Connection, index: Index, rowid: int, query: Query) -> Hit:
    uid, own_id, page, title, subtitle, text, publication, date, name, ending = database.execute(
        "SELECT items.uid, own_id, page, title, subtitle, text, publication, date, name, ending "
        "FROM items, issues WHERE items.id = ? AND issues.id = ?",
        [rowid, rowid >> ITEM_BITS],
    ).fetchone()
    return Hit(
        uid=uid,
        kind=KINDS[rowid & 1],
        publication=publication,
        date=date,
        page=page,
        title=title.replace("\n", " ") or None,
        snippet=snippet_of(f"{subtitle}\n{text}".strip(), query),
        source=index.archive.root / f"{os.fsdecode(name)}{ending}",
        id=own_id,
    )
