"""Writes an issue in any format."""

from __future__ import annotations

import gzip
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from dia.files import refuse_inputs, write_atomically
from dia.formats import issue_xml
from dia.model import Issue
from dia.prose import compose

FORMATS = ("xml",)


def format_for(path: Path) -> str:
    return "xml"


def default_output(input_path: Path, format: str) -> Path:
    return input_path.with_name(input_path.stem + ".dia.xml")


def render(issue: Issue, format: str, folder: Path) -> bytes:
    issue = replace(issue, articles=[replace(article) for article in issue.articles])
    compose(issue)
    return issue_xml.to_bytes(issue, folder)


def write_issue(issue: Issue, path: Path, format: str | None = None, *, inputs: Iterable[Path] = ()) -> None:
    refuse_inputs([path], inputs)
    data = render(issue, format or format_for(path), path.parent)
    write_atomically(path, gzip.compress(data, mtime=0) if path.suffix == ".gz" else data)
