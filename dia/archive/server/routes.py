"""The server's addresses, which people cite, so none may change. No route takes a file's path."""

from __future__ import annotations

import logging
import re

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from dia.archive.search.index import Index
from dia.archive.server.access import Access
from dia.archive.server.browsing import Browsing
from dia.archive.server.correcting import Correcting
from dia.archive.server.guard import Guard
from dia.archive.server.issue_pages import IssuePages
from dia.archive.server.issue_store import IssueStore
from dia.archive.server.rendering import page
from dia.archive.server.scan_work import ScanWork
from dia.model import DiaError, UsageError
from dia.pipeline.settings import Settings
from dia.workers.pool import Pool

log = logging.getLogger("dia")


def application(index: Index, access: Access, pool: Pool, settings: Settings) -> ASGIApp:
    store, scans = IssueStore(index), ScanWork(index.archive, pool, settings)
    browsing, issues = Browsing(store), IssuePages(store, scans, access.edit)
    correcting = Correcting(store, scans)
    routes = [
        Route("/", browsing.search),
        Route("/browse", browsing.browse),
        Route("/issues/{uid}", issues.issue),
        Route("/issues/{uid}", correcting.save, methods=["PUT"]),
        Route("/issues/{uid}/ocr", correcting.read, methods=["POST"]),
        Route("/issues/{uid}/scans/{number:int}.webp", issues.scan),
        Route("/articles/{uid}", issues.article),
        Route("/articles/{uid}/clipping.jpg", issues.clipping),
        Route("/articles/{uid}/citation.ris", issues.citation),
    ]
    return Guard(
        Starlette(routes=routes, exception_handlers={HTTPException: _refusal, DiaError: _refusal}), access
    )


def _refusal(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        status, reason = error.status_code, error.detail
    else:
        log.warning("%s", error)
        status, reason = 400 if isinstance(error, UsageError) else 500, _without_folders(str(error))
    if "text/html" in request.headers.get("accept", ""):
        return page("refusal.html", status, reason=reason)
    return PlainTextResponse(reason.encode(errors="replace"), status)


def _without_folders(message: str) -> str:
    """Visitors need not learn where the server keeps things."""
    return re.sub(r"(?<!\S)(?:[A-Z]:)?[/\\][^;:,()]*[/\\]", "", message)
