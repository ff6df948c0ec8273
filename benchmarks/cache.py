"""Segmentation and OCR of corpus pages, kept by page and code version, so later stages rescore in seconds.

    python -m benchmarks.cache FOLDER...    fills the cache for every issue under the folders

With DIA_CACHE_STALE=1, the newest copy of a page is used whatever code made it.
"""

from __future__ import annotations

import hashlib
import os
import sys
from functools import cache
from pathlib import Path

from dia.formats import issue_xml, read_issue
from dia.inputs.sources import PageSource
from dia.io.files import write_atomically
from dia.model import Issue, Page
from dia.pipeline.page_text import read_page
from dia.pipeline.settings import Settings

ROOT = Path(__file__).resolve().parent.parent
CACHE = ROOT / ".cache" / "pages"
READING_CODE = (
    "segmentation/*.py",
    "ocr/*.py",
    "labeling/appearance.py",
    "labeling/inner_headings.py",
    "dia/pipeline/scan.py",
    "dia/pipeline/typeset.py",
    "dia/inputs/**/*.py",
    "dia/geometry/*.py",
    "dia/data/*.npz",
)


@cache
def code_version() -> str:
    files = sorted(file for pattern in READING_CODE for file in ROOT.glob(pattern))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]


def cached_page(path: Path, frame: int | None, number: int, lang: str) -> Page:
    """The page as `dia run` reads it, before any block has a role."""
    digest = hashlib.sha256(path.read_bytes()).hexdigest()[:16]
    folder = CACHE / f"{digest}-{frame or 1}-{number}-{lang}"
    file = folder / f"{code_version()}.xml"
    if os.environ.get("DIA_CACHE_STALE"):
        file = max(folder.glob("*.xml"), key=lambda old: old.stat().st_mtime, default=file)
    if not file.exists():
        page = read_page(PageSource(path, frame), number, Settings(lang=lang))
        folder.mkdir(parents=True, exist_ok=True)
        write_atomically(file, issue_xml.to_bytes(Issue([page], lang=lang), folder))
    page = issue_xml.from_bytes(file.read_bytes(), folder).pages[0]
    page.image = path
    return page


def cached_issue(truth_path: Path) -> Issue:
    """The pages of a truth file, read from their images and numbered as `dia run` would."""
    truth = read_issue(truth_path)
    pages = [
        cached_page(page.image, page.frame, number, truth.lang)
        for number, page in enumerate(truth.pages, 1)
        if page.image
    ]
    return Issue(pages, lang=truth.lang)


if __name__ == "__main__":
    code_version()
    for truth_file in (file for name in sys.argv[1:] for file in sorted(Path(name).rglob("truth.xml*"))):
        print(truth_file.parent, len(cached_issue(truth_file).pages), "pages", flush=True)
