"""Keeps a person's corrections beside a result, and finds them again."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock

from dia.archive.results import Archive, Result
from dia.archive.search.index import INDEX_FOLDER
from dia.formats.checksums import marked_as_edited
from dia.formats.result_names import CORRECTED, batch_root
from dia.io.encodings import unreadable
from dia.io.files import natural_key, write_atomically
from dia.model import InputError, Issue, Limits, OutputError
from dia.output.edited_results import is_edited
from dia.output.writing import render

_LOCK = Path(INDEX_FOLDER, "corrections.lock")
_SECONDS_TO_WAIT = 30
_saving = threading.Lock()


class Conflict(OutputError):
    """The issue has changed since it was opened for correcting."""


def version_of(archive: Archive, result: Result) -> str:
    path = archive.path_of(result)
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:24]
    except OSError as error:
        raise unreadable(path, error) from None


def save_correction(archive: Archive, name: str, issue: Issue, version: str) -> str:
    """Write the issue beside its result, if that still has this version, and give the new version."""
    path = archive.root / f"{name}{CORRECTED}.dia.xml"
    # So marked, it is replaced by no batch and no conversion.
    data = marked_as_edited(render(issue, "xml", path.parent))
    with _alone(archive.root):
        current = archive.current(name)
        if not current or version_of(archive, current) != version:
            raise Conflict("someone else has changed this issue since you opened it; nothing was saved")
        if path.is_symlink():
            raise OutputError(f"{path} is a link, and saving would change another file; remove the link")
        write_atomically(path, data)
        return version_of(archive, Result(name, f"{CORRECTED}.dia.xml", 0, 0))


def corrected_issues(archive: Archive) -> list[Result]:
    """Those with a corrected copy, and those that were edited in place."""
    found = [each for each in archive.results() if each.is_corrected or is_edited(archive.path_of(each))]
    if not found:
        raise InputError(
            f"{archive.given} holds no corrected issue; correct some with dia serve --edit, or name the files"
        )
    return sorted(found, key=lambda result: natural_key(Path(result.name)))


def truths_among(paths: Iterable[Path], limits: Limits) -> tuple[list[Path], Limits]:
    """The paths, with each batch's output replaced by its corrected issues, and the limits for opening them.

    Their scans lie outside the output, and may be opened if no file names any but those that its batch read.
    """
    truths: list[Path] = []
    are_known = True
    for path in paths:
        if path.is_dir() and batch_root(path) and (archive := Archive(path, limits)).results():
            found = corrected_issues(archive)
            truths += map(archive.path_of, found)
            are_known &= all(archive.limits_for(archive.read(each)).outside_paths for each in found)
        else:
            truths.append(path)
            are_known = False
    return truths, replace(limits, outside_paths=limits.outside_paths or are_known)


@contextmanager
def _alone(folder: Path) -> Iterator[None]:
    """Among this server's threads, and among servers."""
    try:
        with _saving, FileLock(folder / _LOCK, timeout=_SECONDS_TO_WAIT):
            yield
    except OSError as error:
        raise OutputError(
            f"cannot save in {folder} ({error.strerror or error}); check its permissions"
        ) from None
