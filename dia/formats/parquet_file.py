"""The table as Parquet. It needs the extra of that name."""

from __future__ import annotations

import datetime
import io
import logging
from collections.abc import Iterable, Iterator
from itertools import islice

import pyarrow as pa
import pyarrow.parquet as pq

from dia.formats.table_rows import COLUMNS, Row

log = logging.getLogger("dia")

_TYPES = {
    "date": pa.date32(),
    "pages": pa.list_(pa.int32()),
    "words": pa.int32(),
    "confidence": pa.float64(),
    "ocr_confidence": pa.float64(),
    "images": pa.list_(pa.string()),
    "boxes": pa.list_(pa.struct([(name, pa.int32()) for name in ("page", "left", "top", "right", "bottom")])),
    "blocks": pa.list_(pa.string()),
    "open_jumps": pa.list_(pa.struct([("direction", pa.string()), ("page", pa.string())])),
}
_SCHEMA = pa.schema([(name, _TYPES.get(name, pa.string())) for name in COLUMNS])
# A row group is held in memory, several times over while it is encoded.
_GROUP_BYTES = 12 << 20
# Python's form of a row is far larger than Arrow's.
_ROWS_CONVERTED_AT_ONCE = 200


class _Outlet(io.RawIOBase):
    """A file whose bytes are taken away as they come."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def writable(self) -> bool:
        return True

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._pieces.append(bytes(data))
        return len(data)

    def taken(self) -> list[bytes]:
        pieces, self._pieces = self._pieces, []
        return pieces


def parquet_pieces(rows: Iterable[Row]) -> Iterator[bytes]:
    outlet, group, size = _Outlet(), [], 0
    # The least and greatest of a text are of no use, and would be kept for each group until the end.
    summed = [name for name in COLUMNS if name != "text"]
    with pq.ParquetWriter(outlet, _SCHEMA, compression="zstd", write_statistics=summed) as writer:
        for batch in _batches(_with_days(rows)):
            group.append(batch)
            size += batch.nbytes
            if size >= _GROUP_BYTES:
                writer.write_table(pa.Table.from_batches(group))
                group, size = [], 0
                yield from outlet.taken()
        if group:
            writer.write_table(pa.Table.from_batches(group))
    yield from outlet.taken()


def _batches(rows: Iterator[Row]) -> Iterator[pa.RecordBatch]:
    while some := list(islice(rows, _ROWS_CONVERTED_AT_ONCE)):
        yield pa.RecordBatch.from_pylist(some, _SCHEMA)


def _with_days(rows: Iterable[Row]) -> Iterator[Row]:
    warned_of = None
    for row in rows:
        try:
            day = row["date"] and datetime.date.fromisoformat(row["date"])
        except ValueError:
            day = None
            if warned_of != (warned_of := row["issue"]):
                log.warning(
                    "%s: the date %r is not a day, so parquet has none for it", warned_of, row["date"]
                )
        yield row | {"date": day}
