"""Keeps a result that a person has edited from being overwritten."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from pathlib import Path

from dia.formats import checksums, streams
from dia.formats.naming import format_for, output_files
from dia.formats.packages import kind_of_file
from dia.formats.page_formats import PAGE_KINDS
from dia.io.fingerprints import has_changed
from dia.io.terminal import STANDARD_OUTPUT
from dia.model import InputError, Limits, OutputError

_ANY_SIZE = Limits(blocks=sys.maxsize)
_GROUND_TRUTH = re.compile(rb"<issue\s[^<>]*\blabels\s*=")
# Editors of PAGE drop the comment that has the checksum, but they keep the creator and note the time.
_CHANGED_PAGE = re.compile(rb"Creator>dia<.{0,99}?Created>(\d[^<]*)<.{0,99}?LastChange>(?!\1<)\d", re.DOTALL)


def refuse_edited(output: Path, format: str | None, page_numbers: Iterable[int]) -> None:
    """Raise OutputError if writing these pages would replace an edited file."""
    paths = (
        [] if output == STANDARD_OUTPUT else output_files(output, format_for(output, format), page_numbers)
    )
    if path := next(filter(is_edited, paths), None):
        raise OutputError(
            f"{path} was edited after dia wrote it; name another output, or add --overwrite to lose the edits"
        )


def is_edited(path: Path) -> bool:
    if kind_of_file(path) not in ("issue", streams.JSON, "mets", *PAGE_KINDS):
        return has_changed(path)
    try:
        data = streams.read_file(path, _ANY_SIZE)
    except InputError:
        return False
    if checksums.has_checksum(data):
        return checksums.is_edited(data)
    return ".corrected." in path.name or bool(_GROUND_TRUTH.search(data) or _CHANGED_PAGE.search(data))
