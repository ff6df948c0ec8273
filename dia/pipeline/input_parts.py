"""Opens what was named, a file, a folder or an archive, into layouts and pages to read."""

from __future__ import annotations

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from dia.formats import is_layout, read_issue
from dia.formats.archived_issue import issue_folder, subfolders, with_original_names
from dia.formats.packages import kind_of_file, kinds_in
from dia.formats.page_formats import best_forms
from dia.inputs.sources import PageSource, find_pages, is_page_file, page_files
from dia.io.archives import archive_of, is_packed
from dia.io.scratch_copies import unpacked
from dia.model import InputError, Issue, Page
from dia.pipeline.settings import Settings

log = logging.getLogger("dia")


@dataclass(frozen=True)
class LayoutFile:
    path: Path
    issue: Issue


Part = LayoutFile | PageSource
"""What a file holds: a layout, or a page to read."""


def named_parts(paths: Sequence[Path], settings: Settings) -> list[Part]:
    """A bad file is refused."""
    parts = [part for path in paths for part in _parts(path, settings)]
    packages = [path for path in paths if path.is_dir() or is_packed(path) or kind_of_file(path) == "mets"]
    _warn_of_joining(parts, packages if len(packages) > 1 else [])
    return parts


def found_parts(files: Sequence[Path], settings: Settings) -> list[Part]:
    """A bad file costs its own page."""
    parts = _tolerated(files, settings)
    _warn_of_joining(parts, [])
    return parts


def scanned_parts(paths: Sequence[Path], settings: Settings) -> list[PageSource]:
    """For inputs that must be images or PDFs."""
    parts = [part for path in paths for part in _unpacking(path, settings, _scans)]
    return [part for part in parts if isinstance(part, PageSource)]


def _parts(path: Path, settings: Settings) -> Sequence[Part]:
    if is_packed(path) and is_layout(path):
        return [LayoutFile(path, read_issue(path, settings.limits))]
    return _unpacking(path, settings, _parts_on_disk)


def _parts_on_disk(path: Path, settings: Settings) -> Sequence[Part]:
    # Any XML goes to the layout reader, which can say what is wrong with it.
    if not is_page_file(path) and (is_layout(path) or kind_of_file(path)):
        return [LayoutFile(path, read_issue(path, settings.limits))]
    if path.is_dir() and not page_files(path) and (files := _layout_files(path)):
        # Read together, PAGE files keep the articles that run from one to another.
        with suppress(InputError):
            return [LayoutFile(path, read_issue(path, settings.limits))]
        return _tolerated(files, settings)
    return _scans(path, settings)


def _scans(path: Path, settings: Settings) -> Sequence[Part]:
    pages = find_pages([path], password=settings.password, limits=settings.limits)
    if path.is_dir():
        _warn_of_other_pages(path, len(pages))
    return pages


def _warn_of_other_pages(folder: Path, read: int) -> None:
    """Only a folder's own scans are read."""
    with suppress(InputError, OSError):
        if len(best_forms(kinds_in(folder))) > read:
            log.warning("only the scans were read, though the folder has layout files for more pages")
        inner = (each for each in subfolders(folder) if ".dia" not in each.name and page_files(each))
        if other := next(inner, None):
            log.warning("the pages in the subfolder %s were not read; for a tree, use dia batch", other.name)


def _unpacking(
    path: Path, settings: Settings, read: Callable[[Path, Settings], Sequence[Part]]
) -> Sequence[Part]:
    """What `read` gives, on a copy if the path is an archive or leads into one."""
    archive = archive_of(path)
    if archive is None:
        return read(path, settings)
    # A layout file needs the files round it.
    is_markup = path != archive and path.name.lower().endswith((".xml", ".gz", ".mets"))
    with unpacked(path.parent if is_markup else path) as copy:
        place = issue_folder(copy, _holds_pages) if path == archive else copy.of(path)
        return [
            replace(part, path=copy.original(part.path))
            if isinstance(part, PageSource)
            else LayoutFile(archive, with_original_names(part.issue, copy))
            for part in read(place, settings)
        ]


def _holds_pages(folder: Path) -> bool:
    return bool(page_files(folder) or _layout_files(folder))


def _layout_files(folder: Path) -> list[Path]:
    kinds = kinds_in(folder)
    return best_forms(kinds) or [path for path in kinds if is_layout(path)]


def _tolerated(files: Sequence[Path], settings: Settings) -> list[Part]:
    parts: list[Part] = []
    errors = []
    for file in files:
        try:
            parts += _parts(file, settings)
        except InputError as error:
            errors.append(error)
            parts.append(LayoutFile(file, Issue([Page(1, 0, 0, error=str(error))], lang="")))
    if len(errors) == len(files):
        raise errors[0]
    return parts


def _warn_of_joining(parts: Sequence[Part], packages: Sequence[Path]) -> None:
    """A file of several pages is most likely a whole issue, as is each of several folders or packages."""
    volumes = [part.path for part in parts if _has_several_pages(part)]
    files = sum(isinstance(part, LayoutFile) or (part.frame or 1) == 1 for part in parts)
    if wholes := packages or (volumes if files > 1 else []):
        log.warning(
            "joining the inputs into one issue, though %s looks like a whole issue; "
            "for a result each, use dia batch",
            wholes[0],
        )


def _has_several_pages(part: Part) -> bool:
    return len(part.issue.pages) > 1 if isinstance(part, LayoutFile) else (part.frame or 1) > 1
