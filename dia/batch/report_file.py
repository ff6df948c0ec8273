"""The batch's report: JSON Lines, a row an issue."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from dia.formats.result_names import BATCH_REPORT
from dia.io.files import write_atomically

# Rewriting the report whenever it has grown by this share keeps the cost in step with its size.
_GROWTH = 1.02


@dataclass(frozen=True, kw_only=True)
class Row:
    issue: str
    """The issue's path in the tree."""
    output: str | None = None
    """The result's path in the output folder."""
    status: Literal["done", "partial", "failed"]
    pages: int = 0
    failed_pages: int = 0
    articles: int = 0
    adverts: int = 0
    low_confidence: int = 0
    seconds: float = 0
    error: str | None = None
    warnings: list[str] = field(default_factory=list)


class Report:
    """The file is always whole, and its rows stand in the order of the tree."""

    def __init__(self, out: Path, issues: list[str]) -> None:
        self.path = out / BATCH_REPORT
        self._issues = issues
        self._rows: dict[str, Row] = {}
        self._written = 0

    @property
    def rows(self) -> list[Row]:
        return [self._rows[issue] for issue in self._issues if issue in self._rows]

    def add(self, row: Row) -> None:
        self._rows[row.issue] = row

    def write(self) -> None:
        write_atomically(self.path, "".join(json.dumps(asdict(row)) + "\n" for row in self.rows).encode())
        self._written = len(self._rows)

    def write_if_due(self) -> None:
        if len(self._rows) > _GROWTH * self._written:
            self.write()
