"""Writes an issue in any format."""

from __future__ import annotations

import gzip
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from dia.formats import issue_json, issue_xml, readable
from dia.formats.blockpage import blockpage_files
from dia.formats.checksums import marked_as_edited, sealed_by_comment
from dia.formats.mets.writer import mets_files
from dia.formats.naming import ONE_PAGE_FORMATS, format_for, is_archive, is_gzip, issue_name, output_files
from dia.formats.normalization import cleaned, settle
from dia.formats.page.writer import page_files
from dia.formats.streams import read_file
from dia.formats.table_files import issue_table
from dia.formats.values import Fault
from dia.io.files import check_output, refuse_inputs, write_together
from dia.model import InputError, Issue, Limits, OutputError, UsageError

_DEFAULT_LIMITS = Limits()


def check_outputs(
    path: Path | None, format: str | None, page_numbers: Iterable[int], inputs: Iterable[Path] = ()
) -> None:
    """Raise now whatever writing these pages would raise later. A `path` of None is standard output."""
    format, numbers = format_for(path, format), list(page_numbers)
    if path is None:
        _check_is_one_file(format, len(numbers))
        return
    paths = output_files(path, format, numbers)
    refuse_inputs([path, *paths], inputs)
    for each in paths:
        check_output(each)


def write_issue(
    issue: Issue,
    path: Path,
    format: str | None = None,
    *,
    inputs: Iterable[Path] = (),
    password: str | None = None,
    limits: Limits = _DEFAULT_LIMITS,
) -> list[Path]:
    """Write all the files or none, and return them. Neither `inputs` nor the pages' images are replaced."""
    format = format_for(path, format)
    paths = output_files(path, format, (page.number for page in issue.pages))
    if not paths:
        raise OutputError(f"the issue has no pages to write as {format}; choose another format")
    refuse_inputs(paths, [*inputs, *(page.image for page in issue.pages if page.image)])
    folder = paths[0].parent
    with _writing():
        if is_archive(path, format):
            contents = [_archive(settle(cleaned(issue)), folder)]
        elif format == "mets":
            contents = mets_files(settle(cleaned(issue)), paths[:-1], folder)
        elif format in ONE_PAGE_FORMATS:
            contents = _page_files(settle(cleaned(issue)), format, folder)
        else:
            name = issue_name(path)
            data = render(issue, format, folder, name=name, password=password, limits=limits)
            contents = [marked_as_edited(data) if _revises_source(issue, path, format, data) else data]
    write_together(
        (each, gzip.compress(data, compresslevel=6, mtime=0) if is_gzip(each) else data)
        for each, data in zip(paths, contents, strict=True)
    )
    return paths


def render(
    issue: Issue,
    format: str,
    folder: Path,
    *,
    name: str = "issue",
    password: str | None = None,
    limits: Limits = _DEFAULT_LIMITS,
) -> bytes:
    """The issue as one file that will lie in `folder`.

    `password` and `limits` are for html's images.
    """
    format = format_for(None, format)
    _check_is_one_file(format, len(issue.pages))
    with _writing():
        issue = settle(cleaned(issue))
        match format:
            case "xml":
                return issue_xml.to_bytes(issue, folder)
            case "json":
                return issue_json.to_bytes(issue, folder)
            case "jsonl" | "csv" | "parquet":
                return issue_table(issue, name, folder, format)
            case "md":
                return readable.to_markdown(issue)
            case "txt":
                return readable.to_text(issue)
            case "html":
                from dia.viewer import render_html

                return render_html(issue, folder, name=name, password=password, limits=limits)
        return _page_files(issue, format, folder)[0]


def _revises_source(issue: Issue, path: Path, format: str, data: bytes) -> bool:
    """A program that reads a result, changes it and writes it back has edited it."""
    with suppress(OSError, InputError):
        if format in ("xml", "json") and issue.source and issue.source.samefile(path):
            return read_file(path, _DEFAULT_LIMITS) != data
    return False


def _check_is_one_file(format: str, pages: int) -> None:
    if format == "mets" or (format in ONE_PAGE_FORMATS and pages != 1):
        raise UsageError(
            f"{format} takes a file for each page, so it cannot go to standard output; give -o FOLDER"
        )


def _page_files(issue: Issue, format: str, folder: Path) -> list[bytes]:
    files = page_files(issue, folder) if format == "page" else blockpage_files(issue)
    return [sealed_by_comment(data) for data in files]


def _archive(issue: Issue, folder: Path) -> bytes:
    """A METS package without its images, which it names as if it were unpacked in `folder`."""
    paths = output_files(folder / "mets.xml", "mets", (page.number for page in issue.pages))
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for path, data in zip(paths, mets_files(issue, paths[:-1], folder), strict=True):
            member = ZipInfo(path.name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, ZIP_DEFLATED)
    return buffer.getvalue()


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise OutputError(f"the issue cannot be written: {fault}; correct it first") from fault
