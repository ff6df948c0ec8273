"""The pages that find things: the front page, a search's hits, and the issues by paper and date."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from starlette.requests import Request
from starlette.responses import Response

from dia.archive.citation import month_name
from dia.archive.search import catalogue
from dia.archive.search.filters import Filters
from dia.archive.search.finding import find
from dia.archive.search.index import paper_key
from dia.archive.search.query import Query, parse_query
from dia.archive.search.snippets import marks_in
from dia.archive.server.issue_store import IssueStore
from dia.archive.server.rendering import page
from dia.model import UsageError

_HITS_A_PAGE, _ISSUES_A_PAGE = 20, 400
_FIELDS = ("q", "publication", "from", "to", "kind", "sort")
_UNDATED = "undated"


class Browsing:
    def __init__(self, store: IssueStore) -> None:
        self._store, self._name = store, store.archive.folder.name

    def search(self, request: Request) -> Response:
        index, number = self._store.index(), page_number(request) or 1
        form = {name: request.query_params.get(name, "").strip() for name in _FIELDS}
        papers = index.ask(catalogue.papers)
        show = partial(
            page, archive=self._name, form=form, papers=papers, chosen=paper_key(form["publication"])
        )
        if not form["q"]:
            return show("front.html", skipped=len(index.troubles))
        try:
            filters = Filters(
                date_from=form["from"] or None,
                date_to=form["to"] or None,
                publication=form["publication"] or None,
                kind=form["kind"] or None,
            )
            offset = (number - 1) * _HITS_A_PAGE
            hits = find(
                index, form["q"], filters, sort=form["sort"] or "relevance", limit=_HITS_A_PAGE, offset=offset
            )
        except UsageError as error:
            return show("mistake.html", 400, mistake=str(error))
        last, marked = -(-hits.total // _HITS_A_PAGE), partial(_marked, parse_query(form["q"]))
        return show(
            "hits.html", hits=hits, number=number, last=last, marked=marked, is_filtered=filters != Filters()
        )

    def browse(self, request: Request) -> Response:
        index, number = self._store.index(), page_number(request) or 1
        publication = request.query_params.get("publication")
        filters = Filters(publication=publication)
        years = index.ask(partial(catalogue.years, filters=filters))
        asked = [each for each in years if (each or _UNDATED) == request.query_params.get("year")]
        year = next(iter(asked or years), None)
        offset = (number - 1) * _ISSUES_A_PAGE
        issues = index.ask(
            partial(catalogue.issues_of, filters=filters, year=year, limit=_ISSUES_A_PAGE, offset=offset)
        )
        return page(
            "browse.html",
            archive=self._name,
            papers=index.ask(catalogue.papers),
            publication=publication,
            chosen=None if publication is None else paper_key(publication),
            years=years,
            year=year,
            months=[(month, list(own)) for month, own in groupby(issues, _month)],
            number=number,
            last=-(-years.get(year, 0) // _ISSUES_A_PAGE),
        )


def page_number(request: Request) -> int | None:
    text = request.query_params.get("page", "")
    return int(text) or None if text.isascii() and text.isdecimal() and len(text) < 10 else None


def _month(issue: catalogue.Listed) -> str:
    return month_name(issue.date) or "Without a month"


def _marked(query: Query, text: str) -> Iterator[tuple[str, bool]]:
    """The text in pieces, each with whether it was searched for."""
    done = 0
    for start, end in marks_in(text, query):
        # The space within a phrase is marked with it.
        yield text[done:start], bool(done) and text[done:start] == " "
        yield text[max(start, done) : end], True
        done = end
    yield text[done:], False
