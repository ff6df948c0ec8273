"""Reads a layout file of any format, known by its content."""

from __future__ import annotations

import gzip
from pathlib import Path

from dia.formats import issue_xml, markup
from dia.model import Issue, Limits
from dia.model.decoding import unreadable
from dia.prose import compose

_DEFAULT_LIMITS = Limits()


def is_layout(path: Path) -> bool:
    return path.is_file() and markup.root_name(markup.head_text(_content(path)[:65536])) == "issue"


def read_issue(path: Path, limits: Limits = _DEFAULT_LIMITS) -> Issue:
    issue = issue_xml.from_bytes(_content(path), path.parent, str(path))
    compose(issue)
    return issue


def _content(path: Path) -> bytes:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
