"""Sorts the files of a tree into issues, and says of every other file why it is in none."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Literal

from dia.formats import is_layout, streams
from dia.formats.mets.sorting import CONTENTS_FOLDER, REEL, mets_in, sort_mets
from dia.formats.packages import is_page_folder, kind_of_file, kinds_in
from dia.formats.page_formats import PAGE_KINDS, best_forms
from dia.formats.result_names import BATCH_FOLDER
from dia.inputs.signatures import PDF, kind_of
from dia.inputs.sources import find_pages, holds_thumbnails, is_page_file, page_files
from dia.io.archives import is_packed
from dia.io.files import natural_key
from dia.io.scratch_copies import Copy, unpacked
from dia.model import InputError, Limits

Kind = Literal["images", "pdf", "layout"]

_ANY_SIZE = Limits(megapixels=math.inf)
_ARCHIVE_ENDINGS = (".zip", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz")
# Word processors' files and e-books are zips too, and these files mark them.
_DOCUMENT_MARKS = ("[Content_Types].xml", "mimetype")

_HIDDEN = "hidden"
_EXPORT = "a folder that dia wrote"
_UNKNOWN = "neither an image, a PDF nor a layout file"
_OTHER_FORM = "a thumbnail, old OCR or another form of the pages beside it"
_UNLISTED = "not listed by the METS file of its folder"
_NESTED = "an archive inside an archive"
_NO_PAGES = "an archive without pages"


@dataclass(frozen=True)
class Found:
    place: Path
    """The issue's file, or the folder of its pages."""
    inputs: Sequence[Path]
    kind: Kind
    files: Sequence[Path]
    """Those on disk that it is made from."""
    is_folder: bool = False
    archive: Path | None = None
    """The one that it shares with other issues."""


class Walk:
    def __init__(self, out: Path | None, in_archive: bool = False) -> None:
        self._out, self._in_archive = out, in_archive
        self.passed_over: dict[Path, str] = {}

    def issues(
        self, folder: Path, above: tuple[Path, ...] = (), listed: frozenset[Path] | None = None
    ) -> Iterator[Found]:
        """Below a METS file, whose files are `listed`, only other METS files make issues."""
        try:
            files, folders = self._listing(folder, above)
        except OSError:
            # Planning it will put the reason in the report.
            yield Found(folder, [folder], "layout", [folder], is_folder=True)
            return
        real = folder.resolve()
        packages, listed = self._packages(folder, files, listed)
        if packages:
            parts = list(self._all_files(folder, above))
            for mets in packages:
                is_alone = len(packages) == 1
                inputs = [mets if mets.parent == folder else folder]
                yield Found(folder if is_alone else mets, inputs, "layout", parts, is_folder=is_alone)
        rest = [file for file in files if file not in packages and file not in self.passed_over]
        if listed is None and above and holds_thumbnails(folder):
            self.passed_over |= dict.fromkeys(rest, _OTHER_FORM)
        elif listed is None:
            yield from self._issues_among(folder, rest)
        else:
            self.passed_over |= {file: _UNLISTED for file in rest if real / file.name not in listed}
        for below in folders:
            yield from self.issues(below, (*above, real), listed)

    def _packages(
        self, folder: Path, files: Sequence[Path], listed: frozenset[Path] | None
    ) -> tuple[list[Path], frozenset[Path] | None]:
        """The METS files that stand for an issue, and the files that packages list, from here down."""
        real = folder.resolve()
        paths = [file for file in files if ".dia." not in file.name and kind_of_file(file) == "mets"]
        if listed is not None and folder.name == CONTENTS_FOLDER:
            return [], listed | {real / path.name for path in paths}
        if listed is None and not paths and (folder / CONTENTS_FOLDER).is_dir():
            with suppress(InputError):
                paths = mets_in(folder)
        found = sort_mets([path for path in paths if real / path.name not in (listed or ())], _ANY_SIZE)
        self.passed_over |= {mets.path: reason for mets, reason in found.others}
        if not found.issues and any(reason == REEL for _, reason in found.others):
            self.passed_over |= dict.fromkeys(files, REEL)
        issues = [mets for mets in found.issues if not (listed and mets.pages and mets.pages <= listed)]
        if issues:
            listed = frozenset(listed or ()).union(*(mets.files for mets in issues))
        return [mets.path for mets in issues], listed

    def _issues_among(self, folder: Path, files: Sequence[Path]) -> Iterator[Found]:
        if not files:
            return
        # First, since a tar that begins with a PDF passes for one.
        archives = [file for file in files if is_packed(file) or file.name.lower().endswith(_ARCHIVE_ENDINGS)]
        files = sorted(set(files) - set(archives), key=natural_key)
        scans = [file for file in page_files(folder) if file not in archives]
        volumes = [file for file in files if _is_tiff_volume(file)]
        pdfs = [file for file in files if _is_pdf(file)]
        pages = [file for file in scans if file not in volumes and not _is_pdf(file)]
        if len(pages) > 1 and [pdf.stem for pdf in pdfs] == [page.stem for page in pages]:
            pdfs = []
        others = [file for file in files if not is_page_file(file)]
        layouts = [file for file in others if is_layout(file)]
        # Layout files beside scans are old OCR of those scans, and would do the same pages twice.
        sheets = best_forms(kinds_in(folder)) if layouts and not scans else []
        wholes = [file for file in layouts if not scans and kind_of_file(file) not in PAGE_KINDS]
        known = {*layouts, *(set(files) - set(others))}
        taken = {*pages, *sheets, *volumes, *pdfs, *wholes}
        self.passed_over |= {
            file: _OTHER_FORM if file in known else _UNKNOWN for file in files if file not in taken
        }
        if pages:
            yield Found(folder, pages, "images", pages, is_folder=True)
        elif sheets:
            yield Found(folder, [folder], "layout", sheets, is_folder=True)
        yield from (Found(file, [file], "images", [file]) for file in volumes)
        yield from (Found(file, [file], "pdf", [file]) for file in pdfs)
        for file in sorted([*wholes, *archives], key=natural_key):
            yield from self._issues_in(file) if file in archives else [Found(file, [file], "layout", [file])]

    def _issues_in(self, archive: Path) -> list[Found]:
        """It is walked as a folder is, on a copy that has only the start of each file but the METS."""
        if self._in_archive:
            self.passed_over[archive] = _NESTED
            return []
        try:
            with unpacked(archive, lambda head: streams.kind_of_head(head) == "mets") as copy:
                inner = Walk(None, in_archive=True)
                is_document = any((copy.root / mark).exists() for mark in _DOCUMENT_MARKS)
                found = [] if is_document else [_packed(each, copy) for each in inner.issues(copy.root)]
                passed_over = {copy.original(path): reason for path, reason in inner.passed_over.items()}
        except InputError:
            # Planning it will put the reason in the report.
            return [Found(archive, [archive], "layout", [archive])]
        self.passed_over |= passed_over if found else {archive: _NO_PAGES}
        if len(found) != 1:
            return found
        is_package = found[0].kind == "layout" and is_layout(archive) and not passed_over
        return [Found(archive, [archive] if is_package else found[0].inputs, found[0].kind, [archive])]

    def _listing(self, folder: Path, above: tuple[Path, ...]) -> tuple[list[Path], list[Path]]:
        """The visible files and folders, without any batch's results and without links that lead back up."""
        own = (path.iterdir() if is_page_folder(path) else [path] for path in folder.iterdir())
        everything = sorted(chain.from_iterable(own), key=natural_key)
        self.passed_over |= {path: _HIDDEN for path in everything if path.name.startswith(".")}
        self.passed_over |= {path: _EXPORT for path in everything if ".dia." in path.name and path.is_dir()}
        paths = [path for path in everything if self.passed_over.get(path) not in (_HIDDEN, _EXPORT)]
        shut = {self._out, folder.resolve(), *above}
        folders = [path for path in paths if path.is_dir() and path.resolve() not in shut]
        results = [path for path in folders if os.path.lexists(path / BATCH_FOLDER)]
        self.passed_over |= dict.fromkeys(results, _EXPORT)
        return [path for path in paths if not path.is_dir()], [
            each for each in folders if each not in results
        ]

    def _all_files(self, folder: Path, above: tuple[Path, ...]) -> Iterator[Path]:
        with suppress(OSError):
            files, folders = self._listing(folder, above)
            yield from files
            for below in folders:
                yield from self._all_files(below, (*above, folder.resolve()))


def _packed(found: Found, copy: Copy) -> Found:
    inputs = [copy.original(path) for path in found.inputs]
    return replace(
        found, place=copy.original(found.place), inputs=inputs, files=[copy.archive], archive=copy.archive
    )


def _is_pdf(path: Path) -> bool:
    """A damaged one counts by its name, so that it is reported."""
    return kind_of(path) == PDF if is_page_file(path) else path.suffix.lower() == ".pdf"


def _is_tiff_volume(path: Path) -> bool:
    try:
        return kind_of(path) == "TIFF" and len(find_pages([path], limits=_ANY_SIZE)) > 1
    except InputError:
        return False
