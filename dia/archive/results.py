"""Finds the results in a folder, and reads them."""

from __future__ import annotations

import logging
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from dia.archive.scan_places import ScanPlaces
from dia.formats import is_layout, read_issue
from dia.formats.packages import kind_of_file, kinds_in
from dia.formats.page_formats import best_forms
from dia.formats.result_names import CORRECTED, batch_root
from dia.model import InputError, Issue, Limits
from dia.model.uids import give_uids, issue_uid
from dia.pipeline.path_identity import named_by

log = logging.getLogger("dia")

_FORMS = (".dia.xml", ".dia.xml.gz", ".dia.json")
# Outside a batch's output, an issue file may have any name. These are known by their content.
_UNMARKED = (".xml", ".xml.gz")
_ENDINGS = (*(CORRECTED + form for form in _FORMS), *_FORMS, *_UNMARKED)
"""Of an issue's files, the one whose ending comes first counts."""
_DEFAULT_LIMITS = Limits()

File = tuple[str, int, int]
"""Its path in the archive, its size and its time."""


class Result(NamedTuple):
    name: str
    """Its path in the archive, without the ending."""
    ending: str
    size: int
    changed: int

    @property
    def is_corrected(self) -> bool:
        return self.ending.startswith(CORRECTED)


class Archive:
    """A part of a batch's output keeps the names, and so the uids, that it has in the whole."""

    def __init__(self, folder: Path, limits: Limits = _DEFAULT_LIMITS) -> None:
        if not os.path.isdir(folder):  # noqa: PTH112 - Path.is_dir raises on a name that is too long.
            raise InputError(f"{folder} is not a folder; give the one that dia batch wrote")
        self.given, self.limits = folder, limits
        self.folder = Path(os.path.realpath(folder))
        self.batch = batch_root(folder)
        self.root = self.batch or self.folder
        self._warned: set[str] = set()

    def listing(self) -> list[File]:
        """Every file that may be a result. Each search begins with this, so it does no more than it must."""
        files: list[File] = []
        folders = [
            (str(self.folder), "".join(f"{part}/" for part in self.folder.relative_to(self.root).parts))
        ]
        for folder, prefix in folders:
            try:
                folders += self._list(folder, prefix, files)
            except FileNotFoundError:
                continue
            except OSError as error:
                self._warn(f"{folder} cannot be read ({error.strerror}), so its results are left out")
        return files

    def results(self, listing: list[File] | None = None) -> list[Result]:
        """One for each issue, in no order."""
        found: dict[str, Result] = {}
        for file, size, changed in self.listing() if listing is None else listing:
            ending = next(filter(file.endswith, _ENDINGS))
            other = found.get(name := file.removesuffix(ending))
            is_better = not other or _ENDINGS.index(ending) < _ENDINGS.index(other.ending)
            if is_better and self._is_result(name, ending):
                found[name] = Result(name, ending, size, changed)
        return list(found.values())

    def current(self, name: str) -> Result | None:
        """The issue's file as it is now, which may be a correction that was saved a moment ago."""
        for ending in _ENDINGS:
            path = self.root / f"{name}{ending}"
            if path.is_file() and self._holds(path) and self._is_result(name, ending):
                status = path.stat()
                return Result(name, ending, status.st_size, status.st_mtime_ns)
        return None

    def path_of(self, result: Result) -> Path:
        return self.root / f"{result.name}{result.ending}"

    def read(self, result: Result) -> Issue:
        """A result of an earlier release gets from its place what a batch now takes from the tree."""
        issue = read_issue(self.path_of(result), self.limits)
        if not (issue.metadata.get("publication") and issue.metadata.get("date")):
            named = named_by(result.name.split("/")).items()
            issue.metadata |= {name: value for name, value in named if not issue.metadata.get(name)}
        return give_uids(issue, issue_uid(result.name))

    def may_open(self, image: Path) -> bool:
        """Whether the image lies among the results, or among the scans that their batch read."""
        return self._holds(image) or self._scan_places.hold(image)

    def limits_for(self, issue: Issue) -> Limits:
        """Those under which the writers open the issue's scans, unless one of them lies elsewhere."""
        is_known = all(self.may_open(page.image) for page in issue.pages if page.image)
        return replace(self.limits, outside_paths=is_known)

    def nothing_found(self) -> InputError:
        return InputError(f"{self.given} holds no results; give the folder that dia batch wrote")

    @cached_property
    def _scan_places(self) -> ScanPlaces:
        return ScanPlaces(self.root)

    def _holds(self, path: Path) -> bool:
        return self.limits.outside_paths or Path(os.path.realpath(path)).is_relative_to(self.folder)

    def _list(self, folder: str, prefix: str, files: list[File]) -> list[tuple[str, str]]:
        """Add the folder's files, and give the folders in it."""
        below = []
        with _entries(folder) as entries:
            for entry in entries:
                name = entry.name
                if name[0] == "." or (entry.is_symlink() and not self._follows(Path(folder, name))):
                    continue
                if entry.is_dir():
                    below.append((os.path.join(folder, name), f"{prefix}{name}/"))  # noqa: PTH118
                elif name.endswith(_ENDINGS):
                    try:
                        status = entry.stat()
                        files.append((prefix + name, status.st_size, status.st_mtime_ns))
                    except OSError:
                        # Reading it will say why.
                        files.append((prefix + name, 0, 0))
        return below

    def _follows(self, path: Path) -> bool:
        if not path.exists():
            self._warn(f"{path} is a link that leads nowhere")
        elif path.is_dir():
            self._warn(f"{path} is a link to a folder, and is not followed")
        elif path.name.endswith(_ENDINGS) and not self._holds(path):
            self._warn(f"{path} leads out of the results; add --allow-outside-paths to read it")
        else:
            return True
        return False

    def _is_result(self, name: str, ending: str) -> bool:
        if ending not in _UNMARKED:
            return True
        is_loose = not self.batch and not name.endswith(".blocks")
        return is_loose and kind_of_file(self.root / f"{name}{ending}") == "issue"

    def _warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            log.warning("%s", message)


@contextmanager
def _entries(folder: str) -> Iterator[Iterator[os.DirEntry[str]]]:
    """Through a descriptor where the system allows, so that it need not walk the path for each file."""
    with ExitStack() as stack:
        place: str | int = folder
        if os.scandir in os.supports_fd:
            place = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
            stack.callback(os.close, place)
        yield stack.enter_context(os.scandir(place))


def is_archive(path: Path) -> bool:
    """Whether the path is a folder of results. A METS package, or a folder of ALTO files, is one issue."""
    if not os.path.isdir(path):  # noqa: PTH112
        return False
    if batch_root(path) and Archive(path).results():
        return True
    return not (is_layout(path) or best_forms(kinds_in(path))) and bool(Archive(path).results())
