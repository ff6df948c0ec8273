"""What the server has at hand: an index that it keeps fresh, and the issues that were last opened."""

from __future__ import annotations

import logging
import threading
import time
from dataclasses import dataclass
from functools import lru_cache, partial

from starlette.exceptions import HTTPException

from dia.archive.corrections import version_of
from dia.archive.results import Result
from dia.archive.search.catalogue import name_of_issue
from dia.archive.search.index import Index
from dia.formats.result_names import CORRECTED
from dia.model import Advert, Article, DiaError, Issue, Page
from dia.viewer import ServedViewer

log = logging.getLogger("dia")

_ISSUES_KEPT = 6
# In a large archive, looking for changes takes this share of the time.
_LOOKING_SHARE = 0.05
_LONGEST_PAUSE_SECONDS = 60
# A small archive is up to date before the answer. A large one is answered meanwhile, from what is indexed.
_FEW_ISSUES, _PATIENCE_SECONDS = 500, 2.0


@dataclass(frozen=True)
class Opened:
    """It is shared among requests, and none changes it."""

    result: Result
    issue: Issue
    version: str
    viewer: ServedViewer

    def item(self, uid: str) -> Article | Advert | None:
        items: list[Article | Advert] = [*self.issue.articles, *self.issue.adverts]
        return next((item for item in items if item.uid == uid), None)

    def page(self, number: object) -> Page:
        for page in self.issue.pages:
            if page.number == number:
                return page
        raise HTTPException(404, "The issue has no such page.")


class IssueStore:
    def __init__(self, index: Index) -> None:
        self.archive, self._index = index.archive, index
        self._read = lru_cache(_ISSUES_KEPT)(self._read_anew)
        self._reading, self._starting = threading.Lock(), threading.Lock()
        self._looking = threading.Thread()
        self._next_look, self._is_quick = 0.0, index.size <= _FEW_ISSUES

    def index(self) -> Index:
        with self._starting:
            if is_due := not self._looking.is_alive() and time.monotonic() >= self._next_look:
                self._looking = threading.Thread(target=self._look, daemon=True)
                self._looking.start()
            looking = self._looking
        if is_due and self._is_quick:
            looking.join(_PATIENCE_SECONDS)
        return self._index

    def note_saved(self, name: str) -> None:
        """Whoever has just saved a word expects to find it."""
        if result := self.archive.current(name):
            self._index.take_in(result)

    def open(self, uid: str) -> Opened:
        question = partial(name_of_issue, uid=uid)
        name = self._index.ask(question) or self.index().ask(question)
        if not (result := name and self.archive.current(name)):
            raise HTTPException(404, "The archive has no such issue.")
        # One at a time: reading holds the interpreter anyway, and many may want the same issue.
        with self._reading:
            return self._read(result)

    def _read_anew(self, result: Result) -> Opened:
        # The version first: if the file changes meanwhile, saving is refused, and nothing is lost.
        version = version_of(self.archive, result)
        issue, place = self.archive.read(result), self.archive.root / result.name
        name = place.name + CORRECTED * result.is_corrected
        return Opened(result, issue, version, ServedViewer(issue, place.parent, name=name))

    def _look(self) -> None:
        began = time.monotonic()
        try:
            self._index.refresh()
        except DiaError as error:
            log.warning("%s", error)
        took = time.monotonic() - began
        self._is_quick = self._index.size <= _FEW_ISSUES
        pause = min(took / _LOOKING_SHARE, _LONGEST_PAUSE_SECONDS)
        self._next_look = 0.0 if self._is_quick else time.monotonic() + pause
