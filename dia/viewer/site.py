"""What a server tells the viewer, and what the viewer sends back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from dia.formats import issue_xml
from dia.formats.integrity import reading
from dia.formats.normalization import settle
from dia.model import Advert, Article, InputError, Issue, Page

_SAVED = "the corrected issue"


@dataclass(frozen=True, slots=True, kw_only=True)
class Links:
    """How an article or an advert is cited."""

    address: str
    citation: str
    clipping: str | None = None
    record: str | None = None
    """The address of the citation in RIS."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Editing:
    """Where corrections go. A refusal is any other status than 200, with the reason as plain text."""

    save: str
    """Is PUT the issue file, with `version` in If-Match. Answers {"version": ...}, or 412 if that is old.

    The browser keeps unsaved corrections under this address, so it must not change.
    """
    read: str
    """Is POSTed {"page": number, "box": [left, top, right, bottom]}. Answers with `lines_reply`."""
    version: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Site:
    """The server round the viewer. Every address is on the viewer's own origin."""

    scan: Callable[[Page], str | None]
    """The address of what `scan_image` makes of the page; None to draw the page as boxes."""
    links: Callable[[Article | Advert], Links | None] = lambda item: None
    title: str | None = None
    """In place of the issue's publication and date, as its file spells them."""
    home: str | None = None
    opened_at: Article | Advert | None = None
    opened_page: int | None = None
    """The number of the page to show, if no article or advert is given."""
    query: str = ""
    editing: Editing | None = None
    """None to allow no corrections."""


def read_saved(data: bytes, shown: Issue, folder: Path) -> Issue:
    """The issue that the viewer of `shown` sent. A request never chooses which images dia opens."""
    saved = issue_xml.from_bytes(data, folder, _SAVED)
    if [page.number for page in saved.pages] != [page.number for page in shown.pages]:
        raise InputError(f"{_SAVED} has other pages than the result; load the page again")
    for page, known in zip(saved.pages, shown.pages, strict=True):
        page.image, page.frame = known.image, known.frame
        page.width, page.height = known.width, known.height
        page.angle, page.pixel_aspect = known.angle, known.pixel_aspect
    with reading(_SAVED):
        return replace(settle(saved), source=shown.source)
