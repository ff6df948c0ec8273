"""Work on scans. It is done in worker processes, since decoders may crash and PDFium allows one thread."""

from __future__ import annotations

import asyncio
import logging
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from starlette.exceptions import HTTPException

from dia.archive.results import Archive
from dia.archive.server.issue_store import Opened
from dia.model import Advert, Article, Box, DiaError, InputError, Line, Page
from dia.output.clippings import clipping
from dia.pipeline.drawn_block import read_drawn_block
from dia.pipeline.settings import Settings
from dia.viewer import scan_image
from dia.workers.failure import Failure
from dia.workers.pool import Pool

log = logging.getLogger("dia")

T = TypeVar("T")

# A page is about a megabyte.
_IMAGES_KEPT = 64


class ScanWork:
    def __init__(self, archive: Archive, pool: Pool, settings: Settings) -> None:
        self._archive, self._pool, self._settings = archive, pool, settings
        self._images: OrderedDict[Hashable, asyncio.Task[bytes]] = OrderedDict()
        self._has_warned = False

    def shows(self, page: Page) -> bool:
        if page.image is None or self._archive.may_open(page.image):
            return page.image is not None
        if not self._has_warned:
            self._has_warned = True
            log.warning(
                "%s is not where a batch is known to have read, so such scans are not shown; "
                "run dia batch again, or add --allow-outside-paths",
                page.image,
            )
        return False

    async def scan(self, opened: Opened, page: Page) -> bytes:
        self._check(page)
        task = partial(scan_image, page, password=self._settings.password, limits=self._settings.limits)
        return await self._kept((opened.result, page.number), task)

    async def clipping(self, opened: Opened, item: Article | Advert) -> bytes:
        """A page whose scan may not be shown is drawn from its text."""
        own = set(item.blocks)
        pages = [page for page in opened.issue.pages if any(block.id in own for block in page.blocks)]
        pages = [page if self.shows(page) else replace(page, image=None) for page in pages]
        issue = replace(opened.issue, pages=pages, source=None)
        task = partial(clipping, issue, item, password=self._settings.password, limits=self._settings.limits)
        return await self._kept((opened.result, item.uid), task)

    async def read(self, opened: Opened, page: Page, box: Box) -> list[Line]:
        self._check(page)
        settings = replace(self._settings, lang=page.lang or opened.issue.lang)
        return await self._done(partial(read_drawn_block, replace(page, blocks=[]), box, settings))

    def _check(self, page: Page) -> None:
        if not self.shows(page):
            raise HTTPException(404, "The page has no scan among the results, or where their batch read.")

    async def _kept(self, key: Hashable, task: Callable[[], bytes]) -> bytes:
        """Those who ask for one image at once wait for the same work."""
        if key not in self._images:
            self._images[key] = asyncio.create_task(self._done(task))
            if len(self._images) > _IMAGES_KEPT:
                self._images.popitem(last=False)
        self._images.move_to_end(key)
        try:
            return await asyncio.shield(self._images[key])
        except DiaError:
            self._images.pop(key, None)
            raise

    async def _done(self, task: Callable[[], T]) -> T:
        outcome, _ = await asyncio.wrap_future(self._pool.submit(task, self._settings.limits.seconds))
        if isinstance(outcome, Failure):
            raise outcome.error or InputError(outcome.message)
        return outcome
