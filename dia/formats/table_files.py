"""Writes rows as JSON Lines, CSV or Parquet, piece by piece, so that a table may be larger than memory."""

from __future__ import annotations

import codecs
import csv
import io
import json
import logging
from collections.abc import Iterable, Iterator
from pathlib import Path

from dia.formats.table_rows import COLUMNS, Row, rows_of
from dia.model import EngineError, Issue

log = logging.getLogger("dia")

TABLE_FORMATS = ("jsonl", "csv", "parquet")

_FORMULA_STARTS = ("=", "+", "-", "@")
_LONGEST_EXCEL_CELL = 32_767


def issue_table(issue: Issue, name: str, folder: Path, format: str) -> bytes:
    """One issue's JSON Lines have always been of articles alone, and programs count on that."""
    rows = (row for row in rows_of(issue, name, folder) if format != "jsonl" or row["kind"] == "article")
    return b"".join(table_pieces(rows, format))


def table_pieces(rows: Iterable[Row], format: str) -> Iterator[bytes]:
    """A missing library is reported at once, before any row is asked for."""
    if format == "parquet":
        try:
            from dia.formats.parquet_file import parquet_pieces
        except ImportError as error:
            raise EngineError(
                f"parquet needs pyarrow ({error}); install dia with pip install '.[parquet]', or write csv"
            ) from None
        return parquet_pieces(rows)
    return _csv(rows) if format == "csv" else (_encoded(_json(row) + "\n") for row in rows)


def _csv(rows: Iterable[Row]) -> Iterator[bytes]:
    # Without the mark, Excel takes UTF-8 for the local code page.
    yield codecs.BOM_UTF8 + _csv_line(COLUMNS)
    long = 0
    for row in rows:
        cells = [_cell(row[column]) for column in COLUMNS]
        long += any(isinstance(cell, str) and len(cell) > _LONGEST_EXCEL_CELL for cell in cells)
        yield _csv_line(cells)
    if long:
        log.warning("rows with a cell too long for Excel: %d; they are whole, so read them elsewhere", long)


def _cell(value: object) -> object:
    if isinstance(value, list):
        return _json(value)
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS) else value


def _csv_line(cells: Iterable[object]) -> bytes:
    line = io.StringIO()
    csv.writer(line).writerow(cells)
    return _encoded(line.getvalue())


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")
