"""Puts the page, its styles, its scripts, the issue and the scans into one file."""

from __future__ import annotations

import gzip
import html
import json
import logging
import threading
from base64 import b64encode
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from hashlib import sha256
from pathlib import Path
from string import Template
from urllib.parse import quote

from dia.formats import issue_xml
from dia.formats.normalization import cleaned, settle
from dia.model import Issue, Limits
from dia.viewer.content import Json, describe_issue, describe_site
from dia.viewer.scans import NO_IMAGE, Scan, prepare_scan
from dia.viewer.site import Site

log = logging.getLogger("dia")

_HERE = Path(__file__).parent
PALETTE = _HERE / "styles" / "palette.css"
_START = 'import "dia/main.js";'
_DEFAULT_LIMITS = Limits()


def render_html(
    issue: Issue,
    folder: Path,
    *,
    name: str = "issue",
    password: str | None = None,
    limits: Limits = _DEFAULT_LIMITS,
) -> bytes:
    """The viewer for `issue`. The file that it saves is named after `name` and belongs in `folder`.

    Images outside the folder of the issue's `source` are opened only if `limits` allows it.
    """
    scans = [prepare_scan(page, issue.source, password, limits) for page in issue.pages]
    _warn_of_unopened(issue, scans)
    return _document(issue, name, scans, None, *_prepared(issue, folder, name, scans))


class ServedViewer:
    """The viewer as a page of a server. It opens no image. What it saves belongs in `folder`.

    Describing an issue takes a third of a second a page, so that is done once for all who open it.
    """

    def __init__(self, issue: Issue, folder: Path, *, name: str = "issue") -> None:
        self._issue, self._name, self._lock = issue, name, threading.Lock()
        self._prepared = lru_cache(maxsize=1)(partial(_prepared, issue, folder, name))

    def render(self, site: Site) -> bytes:
        scans = tuple(Scan(url=url) if (url := site.scan(page)) else NO_IMAGE for page in self._issue.pages)
        with self._lock:
            prepared = self._prepared(scans)
        return _document(self._issue, self._name, scans, site, *prepared)


def _prepared(issue: Issue, folder: Path, name: str, scans: Sequence[Scan]) -> tuple[Json, bytes]:
    """What the scripts are told of the issue, and its file, packed."""
    issue_file = issue_xml.to_bytes(settle(cleaned(issue)), folder)
    # What is shown is read back from what will be saved, so the two agree and hold only what XML can.
    written = issue_xml.from_bytes(issue_file, folder)
    described = describe_issue(written, list(scans), name) | {"checksum": sha256(issue_file).hexdigest()}
    return described, gzip.compress(issue_file, compresslevel=6, mtime=0)


def _document(
    issue: Issue, name: str, scans: Sequence[Scan], site: Site | None, described: Json, packed: bytes
) -> bytes:
    described = described | {"site": site and describe_site(site, issue)}
    content = json.dumps(described, ensure_ascii=False, separators=(",", ":"))
    # The file names its images' folders, which a reader who cannot save has no need to know.
    embedded = b"" if site and not site.editing else packed
    import_map = _import_map()
    document = Template(_read(_HERE / "page.html")).substitute(
        title=html.escape(" · ".join(filter(None, [issue.metadata.get("publication"), name]))),
        policy=_content_policy([import_map, _START], is_served=site is not None),
        styles="\n".join(_read(path) for path in sorted(_HERE.glob("styles/*.css"))),
        import_map=import_map,
        start=_START,
        # With no "<" in it, no text can end its element.
        content=content.replace("<", "\\u003c"),
        issue_file=_base64(embedded),
        scans="\n".join(_scan_elements(scans)),
    )
    # A file name that is not valid Unicode must not cost the whole page.
    return document.encode(errors="replace")


def _warn_of_unopened(issue: Issue, scans: list[Scan]) -> None:
    unopened = [
        (page, scan) for page, scan in zip(issue.pages, scans, strict=True) if page.image and not scan.webp
    ]
    if unopened:
        page, scan = unopened[0]
        others = f" ({len(unopened) - 1} more pages lack their images too)" if len(unopened) > 1 else ""
        log.warning("page %d: %s%s", page.number, scan.note, others)


def _import_map() -> str:
    """Each script as a module under the name that the others import it by, so that none is bundled."""
    modules = {
        f"dia/{path.name}": "data:text/javascript;charset=utf-8," + quote(_read(path), safe=" =,;:(){}[]/")
        for path in sorted(_HERE.glob("scripts/*.js"))
    }
    return json.dumps({"imports": modules}, indent=0)


def _content_policy(inline_scripts: list[str], *, is_served: bool) -> str:
    """Forbids any inline script but these, and any request but to the page's own server."""
    hashes = " ".join(f"'sha256-{_base64(sha256(script.encode()).digest())}'" for script in inline_scripts)
    requests = "img-src blob: data: 'self'; connect-src 'self'" if is_served else "img-src blob: data:"
    return f"default-src 'none'; {requests}; style-src 'unsafe-inline'; script-src data: {hashes}"


def _scan_elements(scans: Sequence[Scan]) -> Iterator[str]:
    """The images as inert text, which the browser decodes only when their page is shown."""
    for index, scan in enumerate(scans):
        if scan.webp:
            yield f'<script type="text/plain" id="scan-{index}">{_base64(scan.webp)}</script>'


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _base64(data: bytes) -> str:
    return b64encode(data).decode("ascii")
