"""Notes on a file what dia wrote in it, for formats that have no place for a checksum.

The note is an extended attribute, so nothing is added to the file or its folder. Where there are none, as on
Windows and macOS, or where an editor drops them, a change goes unseen.
"""

from __future__ import annotations

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path

_ATTRIBUTE = "user.dia.sha256"


def note_content(path: Path) -> None:
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(path, _ATTRIBUTE, _checksum(path))


def has_changed(path: Path) -> bool:
    """False if the file has no note. An emptied one has nothing to lose."""
    if sys.platform == "linux":
        with suppress(OSError):
            return path.stat().st_size > 0 and os.getxattr(path, _ATTRIBUTE) != _checksum(path)
    return False


def _checksum(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest().encode()
