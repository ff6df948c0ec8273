"""Tells which of a folder's METS files stand for an issue, and why the others do not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dia.formats.markup import descendants
from dia.formats.mets.inventory import listed_files
from dia.formats.mets.logical_map import marks_articles
from dia.formats.packages import Package, kind_of_file, kinds_in
from dia.formats.values import Fault
from dia.formats.vocabulary import plain
from dia.model import InputError, Limits

CONTENTS_FOLDER = "toc"
"""Where the Bibliothèque nationale de France keeps the METS file that has an issue's articles."""
REEL = "the description and test targets of a microfilm reel"
SERIES = "a list of other METS files"
COPY = "a second description of an issue"
_ESSAY = "an essay on a newspaper"
_NOT_SCANNED = "a note that a day's paper was not scanned"


@dataclass(frozen=True)
class MetsFile:
    path: Path
    files: frozenset[Path] = frozenset()
    """All that it names."""
    pages: frozenset[Path] = frozenset()
    """Its layout files, or its images if it has none."""
    has_articles: bool = False
    no_issue: str | None = None
    """What it is instead."""
    validated_copy: Path | None = None
    """The X_1.xml that NDNP's validator makes of X.xml."""


@dataclass
class Sorted:
    issues: list[MetsFile] = field(default_factory=list)
    others: list[tuple[MetsFile, str]] = field(default_factory=list)
    """Each with what it is."""


def sort_mets(paths: Sequence[Path], limits: Limits) -> Sorted:
    """Of files that name the same pages, one with articles is taken, or else the last."""
    found, taken = Sorted(), set[frozenset[Path]]()
    for mets in sorted((_survey(path, limits) for path in reversed(paths)), key=lambda m: not m.has_articles):
        is_copy = (mets.pages and mets.pages in taken) or mets.validated_copy in paths
        if reason := mets.no_issue or (COPY if is_copy else None):
            found.others.append((mets, reason))
        else:
            found.issues.append(mets)
            taken.add(mets.pages)
    found.issues.sort(key=lambda mets: paths.index(mets.path))
    return found


def mets_in(folder: Path) -> list[Path]:
    """The folder's own METS files. Where the manifest was not kept, the table of contents stands for it."""
    for place in (folder, folder / CONTENTS_FOLDER):
        if place.is_dir() and (found := [path for path, kind in kinds_in(place).items() if kind == "mets"]):
            return found
    return []


def only_issue(paths: Sequence[Path], place: Path, limits: Limits) -> Path:
    found = sort_mets(paths, limits)
    if not found.issues:
        raise InputError(f"{place} holds {found.others[0][1]}, not an issue; use dia batch on it")
    if len(found.issues) > 1:
        raise InputError(f"{place} holds {len(found.issues)} METS files; give one of them, or use dia batch")
    return found.issues[0].path


def _survey(path: Path, limits: Limits) -> MetsFile:
    package = Package(path, limits)
    try:
        root = package.own_root()
        files = listed_files(root, package).values()
    except (InputError, Fault):
        # Reading it as an issue will say what is wrong.
        return MetsFile(path)
    texts = frozenset(file.path for file in files if file.path and file.is_xml and not file.is_contents)
    images = frozenset(file.path for file in files if file.path and file.is_image)
    kind = plain(root.get("TYPE"))
    points_on = bool(texts) or next(descendants(root, "mptr"), None) is not None
    is_series = points_on and not images and all(kind_of_file(text) == "mets" for text in texts)
    return MetsFile(
        path,
        frozenset(file.path for file in files if file.path),
        texts or images,
        marks_articles(root),
        _no_issue(kind, bool(files)) or (SERIES if is_series else None),
        path.with_stem(f"{path.stem}_1") if "ndnp" in kind else None,
    )


def _no_issue(kind: str, has_files: bool) -> str | None:
    """By the types of NDNP's METS files."""
    if kind.endswith("microfilmreel"):
        return REEL
    if "ndnp" not in kind:
        return None
    return _ESSAY if "encyclopedia" in kind else None if has_files else _NOT_SCANNED
