"""Converts a whole archive: to one table, or issue by issue to any other format."""

from __future__ import annotations

import logging
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from dia.archive.results import Archive, Result
from dia.archive.sweep import Progress, skipped, sweep
from dia.formats.naming import default_output, is_gzip
from dia.formats.table_files import table_pieces
from dia.formats.table_rows import Row, rows_of
from dia.formats.web_addresses import NO_ADDRESSES, Addresses
from dia.io.files import check_output, natural_key, write_atomically
from dia.io.terminal import STANDARD_OUTPUT, send
from dia.model import InputError, UsageError
from dia.output.converting import write_result, write_viewer
from dia.output.edited_results import refuse_edited
from dia.pipeline.settings import Settings
from dia.workers.failure import Failure

log = logging.getLogger("dia")

T = TypeVar("T")

_WITHOUT_IMAGES = ("xml", "json", "md", "txt", "page", "mets", "blockpage", "alto", "hocr")
_AS_GZIP = 31


class Written(NamedTuple):
    name: str
    file: Path
    publication: str | None
    date: str | None
    articles: int


@dataclass
class Converted:
    issues: int = 0
    skipped: int = 0
    rows: int = 0
    written: list[Written] = field(default_factory=list)


def write_table(
    archive: Archive, output: Path, format: str, jobs: int | None = None, progress: Progress | None = None
) -> Converted:
    results, tally = _in_order(archive), Converted()

    def rows() -> Iterator[Row]:
        for own in _sound(sweep(partial(issue_rows, archive), results, jobs, progress), tally):
            tally.rows += len(own)
            yield from own
        if not tally.issues:
            raise InputError(f"no result in {archive.given} can be read; run the batch again")

    pieces = table_pieces(rows(), format)
    if output == STANDARD_OUTPUT:
        for piece in pieces:
            send(piece)
    else:
        check_output(output, map(archive.path_of, results))
        write_atomically(output, _gzipped(pieces) if is_gzip(output) else pieces)
    return tally


def write_each(
    archive: Archive,
    folder: Path,
    format: str,
    *,
    overwrite: bool = False,
    password: str | None = None,
    addresses: Addresses = NO_ADDRESSES,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Converted:
    """Write each issue under `folder`, in a tree of the archive's shape."""
    results, tally = _in_order(archive), Converted()
    # Beside its result, JSON is passed over. Anywhere else in the archive it would be a second issue.
    is_result = format == "xml" or (format == "json" and folder.resolve() != archive.folder)
    if is_result and folder.resolve().is_relative_to(archive.root):
        raise UsageError("the copies would stand among the results; give -o a folder outside them")
    check_output(folder / default_output(Path("issue"), "txt").name)
    task = partial(_write_one, archive, folder.absolute(), format, overwrite, password, addresses)
    outcomes = sweep(task, results, jobs, progress, opens_images=format not in _WITHOUT_IMAGES)
    tally.written = list(_sound(outcomes, tally))
    return tally


def issue_rows(archive: Archive, result: Result) -> list[Row]:
    return list(rows_of(archive.read(result), result.name, archive.folder))


def _write_one(
    archive: Archive,
    folder: Path,
    format: str,
    overwrite: bool,
    password: str | None,
    addresses: Addresses,
    result: Result,
) -> Written:
    issue, source = archive.read(result), archive.path_of(result)
    place = (archive.root / result.name).relative_to(archive.folder)
    # Named as an input is, so that a corrected issue takes the place of its earlier export.
    output = default_output(folder / f"{place}.in", format)
    if not overwrite:
        refuse_edited(output, format, (page.number for page in issue.pages))
    limits, addresses = archive.limits_for(issue), addresses.below(output.relative_to(folder))
    settings = Settings(password=password, limits=limits)
    if format == "html":
        write_viewer(issue, source, output, settings)
    else:
        write_result(issue, output, format, settings, [source], addresses)
    about = issue.metadata
    return Written(result.name, output, about.get("publication"), about.get("date"), len(issue.articles))


def _in_order(archive: Archive) -> list[Result]:
    if not (results := archive.results()):
        raise archive.nothing_found()
    return sorted(results, key=lambda result: natural_key(Path(result.name)))


def _sound(outcomes: Iterable[tuple[Result, T | Failure]], tally: Converted) -> Iterator[T]:
    for result, outcome in outcomes:
        if isinstance(outcome, Failure):
            log.warning("%s", skipped(result, outcome))
            tally.skipped += 1
        else:
            tally.issues += 1
            yield outcome


def _gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(wbits=_AS_GZIP)
    yield from map(packer.compress, pieces)
    yield packer.flush()
