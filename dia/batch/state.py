"""What a batch has done so far, kept in a hidden folder of its output.

    state.json              the format's version
    scans.json              where the scans lie, for dia.archive.scan_places
    <id>/issue.json         an issue's row of the report, and the stamp of what it was made from
    <id>/<key>.xml.gz       a finished page, as an issue file; the key stands for its content and settings

Every file is written atomically, and one that is missing or damaged only means that work is done again.
"""

from __future__ import annotations

import gzip
import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import asdict
from pathlib import Path

from dia.batch.locking import locked
from dia.batch.report_file import Row
from dia.formats.result_names import BATCH_FOLDER
from dia.io.files import PARTIAL_SUFFIX, write_atomically
from dia.model import InputError, OutputError

FORMAT = 1
_DAMAGE = (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError)


class IssueState:
    def __init__(self, out: Path, source: str) -> None:
        name = digest(source)
        # Two levels, so that no folder has more than a few hundred entries for a million pages.
        self._folder = out / BATCH_FOLDER / name[:2] / name[2:]
        self._record = self._folder / "issue.json"

    def finished_row(self, stamp: str) -> Row | None:
        """The issue's row, if it was finished without a failure from inputs and settings with this stamp."""
        try:
            record = json.loads(self._record.read_bytes())
            row = Row(**record["row"])
            return row if record["stamp"] == stamp and row.status == "done" and _is_sound(row) else None
        except _DAMAGE:
            return None

    def saved_page(self, key: str) -> bytes | None:
        try:
            return gzip.decompress(self._page(key).read_bytes())
        except (OSError, EOFError, zlib.error):
            return None

    def save_page(self, key: str, page: bytes) -> None:
        _write(self._page(key), gzip.compress(page, compresslevel=3, mtime=0))

    def finish(self, output: Path, result: bytes, row: Row, stamp: str, keys: Sequence[str]) -> None:
        """Write the result and vouch for it, in an order that is safe to stop at any point."""
        with _writing(self._folder):
            self._record.unlink(missing_ok=True)
            _write(output, result)
            for stale in set(self._folder.glob("*")) - {self._page(key) for key in keys}:
                stale.unlink()
            _write(self._record, json.dumps({"stamp": stamp, "row": asdict(row)}).encode())

    def _page(self, key: str) -> Path:
        return self._folder / f"{key}.xml.gz"


@contextmanager
def claimed(out: Path) -> Iterator[None]:
    """Hold the output folder for one batch."""
    with ExitStack() as held:
        with _writing(out):
            (out / BATCH_FOLDER).mkdir(parents=True, exist_ok=True)
            held.enter_context(locked(out / BATCH_FOLDER / "lock", out))
        _check_format(out / BATCH_FOLDER / "state.json")
        yield


def remove_partial_files(folders: Iterable[Path]) -> None:
    """Clear away what a killed batch was in the middle of writing."""
    for folder in folders:
        with _writing(folder):
            for partial in folder.glob(f".*{PARTIAL_SUFFIX}"):
                partial.unlink()


def digest(*facts: object) -> str:
    """A short name for some plain values."""
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:24]


def _is_sound(row: Row) -> bool:
    """The report and the closing line add these up."""
    counts = (row.pages, row.failed_pages, row.articles, row.adverts, row.low_confidence)
    is_named = isinstance(row.issue, str) and isinstance(row.warnings, list)
    return is_named and all(isinstance(count, int) for count in counts)


def _check_format(path: Path) -> None:
    if not path.exists():
        _write(path, json.dumps({"format": FORMAT}).encode())
    try:
        version = int(json.loads(path.read_bytes())["format"])
    except _DAMAGE:
        raise InputError(f"{path} is damaged; delete {path.parent} to start the batch afresh") from None
    if version > FORMAT:
        raise InputError(
            f"{path.parent} is batch state of format {version}, and this dia reads up to {FORMAT}; "
            "upgrade dia, or choose another -o"
        )


def _write(path: Path, data: bytes) -> None:
    with _writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, data)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OutputError(
            f"cannot write {path}: {error.strerror}; make room or choose another -o, then run the batch again"
        ) from None
