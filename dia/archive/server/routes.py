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
from dia.archive.server.guard import Guard
from dia.archive.server.reading_room import ReadingRoom
from dia.archive.server.rendering import page
from dia.archive.server.shelf import Shelf
from dia.archive.server.studio import Studio
from dia.model import DiaError, UsageError
from dia.pipeline.settings import Settings
from dia.workers.pool import Pool

log = logging.getLogger("dia")


def application(index: Index, access: Access, pool: Pool, settings: Settings) -> ASGIApp:
    shelf = Shelf(index)
    browsing, room = Browsing(shelf), ReadingRoom(shelf, Studio(index.archive, pool, settings), access.edit)
    routes = [
        Route("/", browsing.search),
        Route("/browse", browsing.browse),
        Route("/issues/{uid}", room.issue),
        Route("/issues/{uid}", room.save, methods=["PUT"]),
        Route("/issues/{uid}/ocr", room.read, methods=["POST"]),
        Route("/issues/{uid}/scans/{number:int}.webp", room.scan),
        Route("/articles/{uid}", room.article),
        Route("/articles/{uid}/clipping.jpg", room.clipping),
        Route("/articles/{uid}/citation.ris", room.citation),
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
