"""Finds the issue in an unpacked archive, and gives its files their names in the archive."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from dia.formats.mets.sorting import mets_in
from dia.inputs.sources import holds_thumbnails
from dia.io.files import natural_key
from dia.io.scratch_copies import Copy
from dia.model import InputError, Issue


def issue_folder(copy: Copy, holds_pages: Callable[[Path], object]) -> Path:
    """Archives wrap their files in any number of folders."""
    found = folders_with(copy.root, mets_in) or folders_with(copy.root, holds_pages)
    if not found:
        raise InputError(f"{copy.archive} holds no pages that this command reads; check what is in it")
    if len(found) > 1:
        first, second = (folder.relative_to(copy.root) for folder in found[:2])
        raise InputError(
            f"{copy.archive} has pages in several folders, such as {first} and {second}; "
            "use dia batch on the folder that it is in, or unpack it"
        )
    return found[0]


def folders_with(root: Path, wanted: Callable[[Path], object]) -> list[Path]:
    """The outermost ones."""
    found, waiting = [], [root]
    while waiting:
        if wanted(folder := waiting.pop()):
            found.append(folder)
        else:
            waiting += subfolders(folder)
    return sorted(found, key=natural_key)


def subfolders(folder: Path) -> list[Path]:
    """Those that may hold pages."""
    visible = (path for path in folder.iterdir() if path.is_dir() and not path.name.startswith("."))
    return sorted((path for path in visible if not holds_thumbnails(path)), key=natural_key)


def with_original_names(issue: Issue, copy: Copy) -> Issue:
    for page in issue.pages:
        page.image = page.image and copy.original(page.image)
        page.error = page.error and copy.told(page.error)
    issue.source = copy.archive
    return issue
