"""The pages of one issue: its viewer, scans, clippings and citations."""

from __future__ import annotations

from contextlib import suppress
from urllib.parse import quote, urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from dia.archive.citation import citation, day_name, paper_name, ris_record
from dia.archive.server.browsing import page_number
from dia.archive.server.issue_store import IssueStore, Opened
from dia.archive.server.rendering import address
from dia.archive.server.scan_work import ScanWork
from dia.model import Advert, Article
from dia.output.clippings import clipping_name
from dia.viewer import Editing, Links, Site

# The viewer states the rest of its policy itself.
_VIEWER_HEADERS = {"Content-Security-Policy": "frame-ancestors 'none'"}
_KEPT_A_WHILE = {"Cache-Control": "private, max-age=300"}


class IssuePages:
    def __init__(self, store: IssueStore, scans: ScanWork, edit: bool) -> None:
        self._store, self._scans, self._edit = store, scans, edit

    def issue(self, request: Request) -> Response:
        return self._viewer(request, self._store.open(request.path_params["uid"]), None)

    def article(self, request: Request) -> Response:
        opened = self._holder(request)
        if item := opened.item(request.path_params["uid"]):
            return self._viewer(request, opened, item)
        # A correction may have joined it to another.
        return RedirectResponse(address(f"/issues/{opened.issue.uid}", q=request.query_params.get("q")), 302)

    async def scan(self, request: Request) -> Response:
        opened = await run_in_threadpool(self._store.open, request.path_params["uid"])
        image = await self._scans.scan(opened, opened.page(request.path_params["number"]))
        return Response(image, media_type="image/webp", headers=_KEPT_A_WHILE)

    async def clipping(self, request: Request) -> Response:
        opened, item = await run_in_threadpool(self._item, request)
        image = await self._scans.clipping(opened, item)
        return Response(
            image, media_type="image/jpeg", headers=_download(f"{opened.issue.uid}_{clipping_name(item)}")
        )

    def citation(self, request: Request) -> Response:
        opened, item = self._item(request)
        record = ris_record(opened.issue, item, f"{request.base_url}articles/{item.uid}")
        kind = "application/x-research-info-systems; charset=utf-8"
        return Response(record, media_type=kind, headers=_download(f"{item.uid}.ris"))

    def _holder(self, request: Request) -> Opened:
        return self._store.open(request.path_params["uid"].rpartition("_")[0])

    def _item(self, request: Request) -> tuple[Opened, Article | Advert]:
        opened = self._holder(request)
        if not (item := opened.item(request.path_params["uid"])):
            raise HTTPException(404, "The issue has no such article.")
        return opened, item

    def _viewer(self, request: Request, opened: Opened, item: Article | Advert | None) -> Response:
        issue, here = opened.issue, f"/issues/{opened.issue.uid}"

        def links(each: Article | Advert) -> Links:
            own = f"/articles/{each.uid}"
            clipping, record = f"{own}/clipping.jpg", f"{own}/citation.ris"
            return Links(address=own, citation=citation(issue, each), clipping=clipping, record=record)

        site = Site(
            scan=lambda page: f"{here}/scans/{page.number}.webp" if self._scans.shows(page) else None,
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
