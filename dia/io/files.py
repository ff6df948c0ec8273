"""Writes files whole or not at all, and orders them as people do."""

from __future__ import annotations

import os
import re
import stat
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dia.io.fingerprints import note_content
from dia.model import OutputError

PARTIAL_SUFFIX = ".dia-partial"
"""Ends the name of a hidden file that is still being written. Only a killed process leaves one."""


def natural_key(path: Path) -> tuple[list[list[str | int]], str]:
    """Sorts page9 before page10, whatever the case and however accents are composed."""
    parts = [re.split(r"(\d+)", unicodedata.normalize("NFKD", part).casefold()) for part in path.parts]
    return [[int(run) if i % 2 else run for i, run in enumerate(runs)] for runs in parts], str(path)


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Raise OutputError if `path` cannot be written or is one of `inputs`. Nothing is left on disk."""
    refuse_inputs([path], inputs)
    with _reporting(path):
        if _is_stream(path):
            return
        if path.is_dir():
            raise OutputError(f"{path} is a folder; name a file to write")
        if path.exists() and not os.access(path, os.W_OK):
            raise OutputError(f"{path} is read-only; name another output")
        folder = next(parent for parent in _target(path).parents if parent.exists())
        if not folder.is_dir():
            raise OutputError(f"{path} cannot be written, as {folder} is not a folder; name another output")
        tempfile.TemporaryFile(dir=folder).close()


def refuse_inputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Raise OutputError if an output is an input under any name."""
    protected = {_identity(path) for path in inputs} - {None}
    for path in outputs:
        if _identity(path) in protected:
            raise OutputError(f"{path} is an input and would be overwritten; name another output")


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Write one file, whole or piece by piece, making its folder if need be."""
    write_together([(path, data)])


def write_together(files: Iterable[tuple[Path, bytes | Iterable[bytes]]]) -> None:
    """Write files so that none takes its place until all are on disk. They do so in the order given."""
    staged: list[tuple[Path, Path]] = []
    try:
        for path, data in files:
            pieces = [data] if isinstance(data, bytes) else data
            with _reporting(path):
                if _is_stream(path):
                    with path.open("wb") as stream:
                        stream.writelines(pieces)
                    continue
                partial = _target(path).with_name(f".{os.urandom(8).hex()}{PARTIAL_SUFFIX}")
                staged.append((partial, path))
                _stage(partial, path, pieces)
        for partial, path in staged:
            with _reporting(path):
                partial.replace(_target(path))
    finally:
        for partial, _ in staged:
            with suppress(OSError):
                partial.unlink()


def _stage(partial: Path, path: Path, pieces: Iterable[bytes]) -> None:
    if path.is_dir():
        raise OutputError(f"{path} is a folder; name a file to write")
    partial.parent.mkdir(parents=True, exist_ok=True)
    with partial.open("xb") as file:
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())
    note_content(partial)
    if path.exists():
        partial.chmod(stat.S_IMODE(path.stat().st_mode))


def _target(path: Path) -> Path:
    """Writing goes through a symbolic link, and leaves it in place."""
    return Path(os.path.realpath(path))


def _is_stream(path: Path) -> bool:
    """A pipe or a device, which must be written to and not replaced."""
    return path.is_char_device() or path.is_fifo()


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(
            f"{path} cannot be written ({error.strerror or error}); "
            "check the folder's permissions and free space, or name another output"
        ) from error
