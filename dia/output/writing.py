"""Writes an issue in any format."""

from __future__ import annotations

import gzip
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dia.formats import issue_json, issue_xml, readable
from dia.formats.checksums import marked_as_edited
from dia.formats.naming import (
    ONE_PAGE_FORMATS,
    PACKAGE_FORMATS,
    files_in,
    format_for,
    is_archive,
    is_gzip,
    issue_name,
    output_files,
)
from dia.formats.normalization import cleaned, settle
from dia.formats.streams import read_file
from dia.formats.table_files import issue_table
from dia.formats.values import Fault
from dia.formats.web_addresses import NO_ADDRESSES, Addresses
from dia.io.files import check_output, refuse_inputs, write_together
from dia.model import InputError, Issue, Limits, OutputError, UsageError
from dia.output.packing import Files, layout_files, one_page_files, zipped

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
        check_output(each / "a1.jpg" if format == "clippings" and not is_archive(path, format) else each)


def write_issue(
    issue: Issue,
    path: Path,
    format: str | None = None,
    *,
    inputs: Iterable[Path] = (),
    password: str | None = None,
    limits: Limits = _DEFAULT_LIMITS,
    addresses: Addresses = NO_ADDRESSES,
) -> list[Path]:
    """Write all the files or none, and return them. Neither `inputs` nor the pages' images are replaced."""
    format = format_for(path, format)
    _check_has_pages(issue, format)
    protected = [*inputs, *(page.image for page in issue.pages if page.image)]
    check_outputs(path, format, (page.number for page in issue.pages), protected)
    written: list[Path] = []

    def checked(files: Files) -> Files:
        for each, data in files:
            refuse_inputs([each], protected)
            written.append(each)
            yield each, gzip.compress(data, compresslevel=6, mtime=0) if is_gzip(each) else data

    with _writing():
        if format in (*ONE_PAGE_FORMATS, *PACKAGE_FORMATS):
            files = _package(settle(cleaned(issue)), path, format, password, limits, addresses)
        else:
            data = render(issue, format, path.parent, name=issue_name(path), password=password, limits=limits)
            files = [(path, marked_as_edited(data) if _revises_source(issue, path, format, data) else data)]
        write_together(checked(files))
    return written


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

    `password` and `limits` are for the pages' images.
    """
    format = format_for(None, format)
    _check_is_one_file(format, len(issue.pages))
    _check_has_pages(issue, format)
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
            case "pdf":
                from dia.output.page_scans import Scans
                from dia.output.pdf.writer import to_pdf

                return to_pdf(issue, name, Scans(issue.source, password, limits))
        return one_page_files(issue, format, folder)[0]


def _package(
    issue: Issue, path: Path, format: str, password: str | None, limits: Limits, addresses: Addresses
) -> Files:
    """Images are made as they are asked for. A zip names files as if unpacked where it lies."""
    is_zip, numbers = is_archive(path, format), [page.number for page in issue.pages]
    paths = files_in(path.parent, format, numbers) if is_zip else output_files(path, format, numbers)
    if format in ("clippings", "iiif"):
        from dia.output.clippings.cutting import clipping_files
        from dia.output.iiif_files import iiif_files
        from dia.output.page_scans import Scans

        scans = Scans(issue.source, password, limits)
        files: Files = (
            iiif_files(issue, paths[0], issue_name(issue.source or path), addresses, scans)
            if format == "iiif"
            else clipping_files(issue, paths[0], scans)
        )
    else:
        files = layout_files(issue, paths, format)
    return [(path, zipped(files))] if is_zip else files


def _revises_source(issue: Issue, path: Path, format: str, data: bytes) -> bool:
    """A program that reads a result, changes it and writes it back has edited it."""
    with suppress(OSError, InputError):
        if format in ("xml", "json") and issue.source and issue.source.samefile(path):
            return read_file(path, _DEFAULT_LIMITS) != data
    return False


def _check_is_one_file(format: str, pages: int) -> None:
    if format in PACKAGE_FORMATS or (format in ONE_PAGE_FORMATS and pages != 1):
        unit = "article" if format == "clippings" else "page"
        raise UsageError(
            f"{format} takes a file for each {unit}, so it cannot go to standard output; give -o FOLDER"
        )


def _check_has_pages(issue: Issue, format: str) -> None:
    if not issue.pages and format in (*ONE_PAGE_FORMATS, "pdf", "iiif"):
        raise OutputError(f"the issue has no pages to write as {format}; choose another format")


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise OutputError(f"the issue cannot be written: {fault}; correct it first") from fault
