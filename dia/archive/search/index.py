"""Keeps an SQLite index of an archive in step with its results. It holds nothing that they do not."""

from __future__ import annotations

import hashlib
import logging
import marshal
import os
import sqlite3
import time
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from dia.archive.results import Archive, File, Result
from dia.archive.search.query import folded
from dia.archive.sweep import Progress, skipped, sweep
from dia.language.nameplate_words import nameplate_words
from dia.model import Advert, Article, EngineError, OutputError
from dia.model.uids import issue_uid
from dia.workers.failure import Failure

log = logging.getLogger("dia")

T = TypeVar("T")

FORMAT = 1
INDEX_FOLDER = ".dia-index"
ITEM_BITS = 24
"""An item's rowid is its issue's, then its place in that, then 1 for an advert. So filters need no join."""

# Words are folded before SQLite sees them, so its tokenizer only splits at spaces, and it keeps no copy.
_SCHEMA = """
CREATE TABLE IF NOT EXISTS issues (
    id INTEGER PRIMARY KEY, name BLOB UNIQUE, ending TEXT, size INTEGER, changed INTEGER,
    uid TEXT UNIQUE, publication TEXT, paper TEXT, date TEXT, pages INTEGER, articles INTEGER, adverts INTEGER
);
CREATE INDEX IF NOT EXISTS by_paper ON issues (paper, date);
CREATE INDEX IF NOT EXISTS by_date ON issues (date);
CREATE TABLE IF NOT EXISTS items (
    id INTEGER PRIMARY KEY, uid TEXT, own_id TEXT, page INTEGER, title TEXT, subtitle TEXT, text TEXT
);
CREATE TABLE IF NOT EXISTS matched (listing BLOB);
CREATE VIRTUAL TABLE IF NOT EXISTS words USING fts5(title, subtitle, text, content='', tokenize='ascii');
"""
# Taking an item out of the index means folding its text again, which must give the same words.
_FILE = f"search-{FORMAT}-unicode-{unicodedata.unidata_version}.sqlite"
# No query can hold this sign, so no phrase runs from one passage into the next.
_BETWEEN_PASSAGES = " ¶ "
# What a kill can cost, and what is held in memory meanwhile.
_SECONDS_A_COMMIT, _CHARACTERS_A_COMMIT = 2.0, 4 << 20
_SECONDS_TO_WAIT = 120
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


class Item(NamedTuple):
    is_advert: bool
    uid: str | None
    id: str
    page: int | None
    texts: tuple[str, str, str]
    """The title, the subtitles, and the rest."""


class Entry(NamedTuple):
    result: Result
    publication: str | None
    date: str | None
    pages: int
    items: list[Item]


class Index:
    def __init__(self, archive: Archive, jobs: int | None = None) -> None:
        self.archive, self._jobs = archive, jobs
        self.path = _place_for(archive.folder) / _FILE
        self.troubles: list[str] = []
        """Why each result that is not in the index was left out."""
        self.size = 0
        """About how many results there are."""

    def refresh(self, progress: Progress | None = None) -> None:
        """Read the results that are new or changed, and forget those that are gone."""
        self._mending(partial(self._update, progress))

    def take_in(self, result: Result) -> None:
        """Read one result, without looking at the others."""
        entry = _entry(self.archive, result)

        def commit() -> None:
            with self._opened() as database:
                _commit(database, [entry], set())

        self._mending(commit)

    def ask(self, question: Callable[[sqlite3.Connection], T]) -> T:
        """The answer, from one state of the index."""

        def answer() -> T:
            with self._opened() as database:
                database.execute("BEGIN")
                return question(database)

        if not self.path.exists():
            self.refresh()
        return self._mending(answer)

    def ask_fresh(self, question: Callable[[sqlite3.Connection], T], progress: Progress | None = None) -> T:
        """As `refresh` and then `ask`. Mostly nothing has changed, so the two are done side by side."""

        def answer_if_matched(database: sqlite3.Connection) -> dict[bytes, T]:
            return {digest: question(database) for (digest,) in database.execute("SELECT * FROM matched")}

        if self.path.exists():
            with ThreadPoolExecutor(1) as thread:
                looking = thread.submit(self.archive.listing)
                answers = self.ask(answer_if_matched)
            if (digest := self._digest(listing := looking.result())) in answers:
                return answers[digest]
            self._mending(partial(self._update, progress, listing))
        else:
            self.refresh(progress)
        return self.ask(question)

    def _digest(self, listing: list[File]) -> bytes:
        return hashlib.sha256(marshal.dumps([bool(self.archive.batch), listing], 2)).digest()

    def _mending(self, work: Callable[[], T]) -> T:
        try:
            try:
                return work()
            except sqlite3.DatabaseError as error:
                if getattr(error, "sqlite_errorcode", 0) & 0xFF not in _DAMAGED:
                    raise
            log.warning("the search index was damaged, and is built again")
            self.path.unlink(missing_ok=True)
            self._update()
            return work()
        except (sqlite3.Error, OSError) as error:
            if "fts5" in str(error) and "no such module" in str(error):
                raise EngineError("this Python's SQLite lacks FTS5; use a Python that has it") from None
            raise OutputError(
                f"the search index cannot be used ({error}); make room, or delete {self.path.parent}"
            ) from None

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        """With a rollback journal, since WAL does not work on the network disks where archives lie."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(self.path, _SECONDS_TO_WAIT, isolation_level=None)) as database:
            if not database.execute("PRAGMA user_version").fetchone()[0]:
                database.executescript(f"BEGIN IMMEDIATE; {_SCHEMA} PRAGMA user_version = {FORMAT}; COMMIT;")
            yield database

    def _update(self, progress: Progress | None = None, listing: list[File] | None = None) -> None:
        listing, troubles = listing or self.archive.listing(), []
        if not (self.path.exists() or self.archive.batch or self.archive.results(listing)):
            raise self.archive.nothing_found()
        digest = self._digest(listing)
        with self._opened() as database:
            if not database.execute("SELECT 1 FROM matched WHERE listing = ?", [digest]).fetchone():
                results = set(self.archive.results(listing))
                known = _known(database)
                due = sorted(results - known)
                _commit(database, [], {each.name for each in known - results} - {each.name for each in due})
                troubles = self._read_in(database, due, progress) if due else []
                if not troubles:
                    _note_match(database, results, digest)
        for trouble in set(troubles).difference(self.troubles):
            log.warning("%s", trouble)
        self.troubles, self.size = troubles, len(listing)

    def _read_in(
        self, database: sqlite3.Connection, due: Sequence[Result], progress: Progress | None
    ) -> list[str]:
        """A damaged result is not noted, so it is tried again each time."""
        troubles, entries, size, began = [], [], 0, time.monotonic()
        for result, entry in sweep(partial(_entry, self.archive), due, self._jobs, progress):
            if isinstance(entry, Failure):
                troubles.append(skipped(result, entry))
                _commit(database, [], {result.name})
                continue
            entries.append(entry)
            size += sum(len(item.texts[-1]) for item in entry.items)
            if size > _CHARACTERS_A_COMMIT or time.monotonic() - began > _SECONDS_A_COMMIT:
                _commit(database, entries, set())
                entries, size, began = [], 0, time.monotonic()
        _commit(database, entries, set())
        return troubles


def paper_key(publication: str) -> str:
    """What "THE HERALD", "The Herald" and "herald" have in common."""
    words = folded(publication).split()
    return " ".join(words[1:] if words[1:] and words[0] in nameplate_words().articles else words)


def _place_for(folder: Path) -> Path:
    """Among the results, or in the user's cache if those are read-only."""
    own = folder / INDEX_FOLDER
    if all(os.access(place, os.W_OK) for place in (folder, own, own / _FILE) if place.exists()):
        return own
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return cache / "dia" / hashlib.sha256(os.fsencode(folder)).hexdigest()[:16]


def _entry(archive: Archive, result: Result) -> Entry:
    issue = archive.read(result)
    page_of, items = issue.pages_by_block(), []
    everything: list[Article | Advert] = [*issue.articles, *issue.adverts]
    for item in everything:
        parts: dict[str, list[str]] = {"title": [], "subtitle": [], "text": []}
        for passage in item.passages:
            parts.get(passage.kind, parts["text"]).append(passage.text)
        title, subtitle, text = ("\n".join(part) for part in parts.values())
        page = page_of[item.blocks[0]].number if item.blocks else None
        items.append(Item(isinstance(item, Advert), item.uid, item.id, page, (title, subtitle, text)))
    publication, date = (issue.metadata.get(name) or None for name in ("publication", "date"))
    return Entry(result, publication, date, len(issue.pages), items)


def _known(database: sqlite3.Connection) -> set[Result]:
    rows = database.execute("SELECT name, ending, size, changed FROM issues")
    return {Result(os.fsdecode(name), *stamp) for name, *stamp in rows}


def _note_match(database: sqlite3.Connection, results: set[Result], digest: bytes) -> None:
    """While the listing has this digest, nothing need be compared. Another process may have written since."""
    with database:
        database.execute("BEGIN IMMEDIATE")
        if _known(database) == results:
            database.execute("DELETE FROM matched")
            database.execute("INSERT INTO matched VALUES (?)", [digest])


def _commit(database: sqlite3.Connection, entries: Sequence[Entry], gone: set[str]) -> None:
    """An issue is in the index whole or not at all, also when two processes put it there."""
    if entries or gone:
        with database:
            database.execute("BEGIN IMMEDIATE")
            database.execute("DELETE FROM matched")
            for name in (*gone, *(entry.result.name for entry in entries)):
                _remove(database, name)
            for entry in entries:
                _add(database, entry)


def _remove(database: sqlite3.Connection, name: str) -> None:
    for (issue,) in database.execute("SELECT id FROM issues WHERE name = ?", [os.fsencode(name)]).fetchall():
        span = (issue << ITEM_BITS, (issue + 1 << ITEM_BITS) - 1)
        items = database.execute("SELECT id, title, subtitle, text FROM items WHERE id BETWEEN ? AND ?", span)
        database.executemany(
            "INSERT INTO words (words, rowid, title, subtitle, text) VALUES ('delete', ?, ?, ?, ?)",
            [(rowid, *map(_indexed, texts)) for rowid, *texts in items],
        )
        database.execute("DELETE FROM items WHERE id BETWEEN ? AND ?", span)
        database.execute("DELETE FROM issues WHERE id = ?", [issue])


def _add(database: sqlite3.Connection, entry: Entry) -> None:
    name, *stamp = entry.result
    adverts = sum(item.is_advert for item in entry.items)
    about = (entry.publication, paper_key(entry.publication or ""), entry.date, entry.pages)
    issue = database.execute(
        "INSERT INTO issues VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        (os.fsencode(name), *stamp, issue_uid(name), *about, len(entry.items) - adverts, adverts),
    ).lastrowid
    assert issue
    items = {issue << ITEM_BITS | place << 1 | item.is_advert: item for place, item in enumerate(entry.items)}
    database.executemany(
        "INSERT INTO items VALUES (?, ?, ?, ?, ?, ?, ?)",
        [(rowid, item.uid, item.id, item.page, *item.texts) for rowid, item in items.items()],
    )
    database.executemany(
        "INSERT INTO words (rowid, title, subtitle, text) VALUES (?, ?, ?, ?)",
        [(rowid, *map(_indexed, item.texts)) for rowid, item in items.items()],
    )


def _indexed(text: str) -> str:
    return folded(text).replace("\n", _BETWEEN_PASSAGES)
