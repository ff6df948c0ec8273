"""The formats that take several files, loose or in a zip."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from dia.formats.alto.writer import alto_files
from dia.formats.blockpage import blockpage_files
from dia.formats.checksums import sealed_by_comment
from dia.formats.hocr.writer import hocr_files
from dia.formats.mets.writer import mets_files
from dia.formats.page.writer import page_files
from dia.model import Issue

Files = Iterable[tuple[Path, bytes]]


def layout_files(issue: Issue, paths: Sequence[Path], format: str) -> Files:
    """For METS and the one-page formats, whose files are all known beforehand."""
    folder = paths[0].parent
    if format == "mets":
        return zip(paths, mets_files(issue, paths[:-1], folder), strict=True)
    return zip(paths, one_page_files(issue, format, folder), strict=True)


def one_page_files(issue: Issue, format: str, folder: Path) -> list[bytes]:
    writers = {"alto": alto_files, "hocr": hocr_files, "page": page_files}
    files = writers[format](issue, folder) if format in writers else blockpage_files(issue)
    return [sealed_by_comment(data) for data in files]


def zipped(files: Files) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for path, data in files:
            member = ZipInfo(path.name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, ZIP_DEFLATED)
    return buffer.getvalue()
