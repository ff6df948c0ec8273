"""What the viewer asks of `dia serve --edit`: to save an issue, and to read a block that was drawn."""

from __future__ import annotations

import json

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from dia.archive.corrections import Conflict, save_correction
from dia.archive.server.issue_store import IssueStore
from dia.archive.server.scan_work import ScanWork
from dia.formats.integrity import check_block_count
from dia.formats.values import Fault, box_of
from dia.model import InputError, UsageError
from dia.viewer import lines_reply, read_saved

# In bytes. The first is some five hundred pages.
_LARGEST_ISSUE, _LARGEST_BOX = 200 << 20, 1 << 10


class Correcting:
    def __init__(self, store: IssueStore, scans: ScanWork) -> None:
        self._store, self._scans = store, scans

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
        opened = await run_in_threadpool(self._store.open, request.path_params["uid"])
        page = opened.page(number)
        return JSONResponse(lines_reply(await self._scans.read(opened, page, box)))

    def _save(self, uid: str, data: bytes, version: str) -> str:
        opened, archive = self._store.open(uid), self._store.archive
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
        self._store.note_saved(opened.result.name)
        return saved


async def _body(request: Request, most: int) -> bytes:
    data = bytearray()
    async for chunk in request.stream():
        data += chunk
        if len(data) > most:
            raise HTTPException(413, "The request is too large.")
    return bytes(data)
