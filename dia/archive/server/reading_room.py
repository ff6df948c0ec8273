"""The pages of one issue: its viewer, scans, clippings and citations, and the saving of corrections."""

from __future__ import annotations

import json
from contextlib import suppress
from urllib.parse import quote, urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, RedirectResponse, Response

from dia.archive.citation import citation, day_name, paper_name, ris_record
from dia.archive.corrections import Conflict, save_correction
from dia.archive.server.browsing import page_number
from dia.archive.server.rendering import address
from dia.archive.server.shelf import Opened, Shelf
from dia.archive.server.studio import Studio
from dia.formats.integrity import check_block_count
from dia.formats.values import Fault, box_of
from dia.model import Advert, Article, InputError, UsageError
from dia.output.clippings import clipping_name
from dia.viewer import Editing, Links, Site, lines_reply, read_saved

# Some five hundred pages.
_LARGEST_ISSUE, _LARGEST_BOX = 200 << 20, 1 << 10
# The viewer states the rest of its policy itself.
_VIEWER_HEADERS = {"Content-Security-Policy": "frame-ancestors 'none'"}
_KEPT_A_WHILE = {"Cache-Control": "private, max-age=300"}


class ReadingRoom:
    def __init__(self, shelf: Shelf, studio: Studio, edit: bool) -> None:
        self._shelf, self._studio, self._edit = shelf, studio, edit

    def issue(self, request: Request) -> Response:
        return self._viewer(request, self._shelf.open(request.path_params["uid"]), None)

    def article(self, request: Request) -> Response:
        opened = self._holder(request)
        if item := opened.item(request.path_params["uid"]):
            return self._viewer(request, opened, item)
        # A correction may have joined it to another.
        return RedirectResponse(address(f"/issues/{opened.issue.uid}", q=request.query_params.get("q")), 302)

    async def scan(self, request: Request) -> Response:
        opened = await run_in_threadpool(self._shelf.open, request.path_params["uid"])
        image = await self._studio.scan(opened, opened.page(request.path_params["number"]))
        return Response(image, media_type="image/webp", headers=_KEPT_A_WHILE)

    async def clipping(self, request: Request) -> Response:
        opened, item = await run_in_threadpool(self._item, request)
        image = await self._studio.clipping(opened, item)
        return Response(
            image, media_type="image/jpeg", headers=_download(f"{opened.issue.uid}_{clipping_name(item)}")
        )

    def citation(self, request: Request) -> Response:
        opened, item = self._item(request)
        record = ris_record(opened.issue, item, f"{request.base_url}articles/{item.uid}")
        kind = "application/x-research-info-systems; charset=utf-8"
        return Response(record, media_type=kind, headers=_download(f"{item.uid}.ris"))

    async def save(self, request: Request) -> Response:
        if not (version := request.headers.get("if-match", "").removeprefix("W/").strip('"')):
            raise HTTPException(428, "Name the version that was corrected, in If-Match.")
        data = await _body(request, _LARGEST_ISSUE)
        return JSONResponse(
            {"version": await run_in_threadpool(self._save, request.path_params["uid"], data, version)}
        )

    async def read(self, request: Request) -> Response:
        try:
            asked = json.loads(await _body(request, _LARGEST_BOX))
            number, box = asked["page"], box_of(asked["box"])
        except (ValueError, LookupError, TypeError, RecursionError, Fault):
            raise UsageError('send JSON like {"page": 1, "box": [left, top, right, bottom]}') from None
        opened = await run_in_threadpool(self._shelf.open, request.path_params["uid"])
        page = opened.page(number)
        return JSONResponse(lines_reply(await self._studio.read(opened, page, box)))

    def _save(self, uid: str, data: bytes, version: str) -> str:
        opened, archive = self._shelf.open(uid), self._shelf.archive
        try:
            issue = read_saved(data, opened.issue, archive.path_of(opened.result).parent)
            for page in issue.pages:
                check_block_count(len(page.blocks), "the corrected issue", archive.limits)
        except InputError as error:
            raise HTTPException(422, str(error)) from None
        try:
            saved = save_correction(archive, opened.result.name, issue, version)
        except Conflict as error:
            raise HTTPException(412, str(error)) from None
        self._shelf.note_saved(opened.result.name)
        return saved

    def _holder(self, request: Request) -> Opened:
        return self._shelf.open(request.path_params["uid"].rpartition("_")[0])

    def _item(self, request: Request) -> tuple[Opened, Article | Advert]:
        opened = self._holder(request)
        if not (item := opened.item(request.path_params["uid"])):
            raise HTTPException(404, "The issue has no such article.")
        return opened, item

    def _viewer(self, request: Request, opened: Opened, item: Article | Advert | None) -> Response:
        issue, here = opened.issue, f"/issues/{opened.issue.uid}"

        def links(each: Article | Advert) -> Links:
            own = f"/articles/{each.uid}"
            return Links(address=own, citation=citation(issue, each), clipping=f"{own}/clipping.jpg")

        site = Site(
            scan=lambda page: f"{here}/scans/{page.number}.webp" if self._studio.shows(page) else None,
            links=links,
            title=f"{paper_name(issue.metadata.get('publication'))} · {day_name(issue.metadata.get('date'))}",
            home=_way_back(request),
            opened_at=item,
            opened_page=page_number(request),
            query=request.query_params.get("q", ""),
            editing=Editing(save=here, read=f"{here}/ocr", version=opened.version) if self._edit else None,
        )
        return HTMLResponse(opened.viewer.render(site), headers=_VIEWER_HEADERS)


def _way_back(request: Request) -> str:
    """To the list that the reader came from, with its filters."""
    with suppress(ValueError):
        before = urlsplit(request.headers.get("referer", ""))
        if before.netloc == request.headers["host"] and before.path in ("/", "/browse"):
            return f"{before.path}?{before.query}".removesuffix("?")
    return address("/", q=request.query_params.get("q"))


def _download(name: str) -> dict[str, str]:
    return {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}


async def _body(request: Request, most: int) -> bytes:
    data = bytearray()
    async for chunk in request.stream():
        data += chunk
        if len(data) > most:
            raise HTTPException(413, "The request is too large.")
    return bytes(data)
