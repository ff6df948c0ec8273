"""Opens layout files, plain or packed, and refuses oversized ones before they are held in memory."""

from __future__ import annotations

import gzip
import re
from collections.abc import Callable, Iterator
from io import BufferedIOBase
from pathlib import Path
from typing import IO, TypeAlias

from dia.formats import markup
from dia.formats.html_tree import HOCR, is_hocr, parse_hocr
from dia.formats.integrity import check_block_count
from dia.io.unpacking import most_unpacked, too_large, unpacking
from dia.model import InputError, Limits

Opener: TypeAlias = Callable[[], IO[bytes] | BufferedIOBase]

JSON = "JSON"
"""The kind of our JSON. The kind of an XML file is its root element's name."""

_GZIP = b"\x1f\x8b"
_HEAD_BYTES = 1 << 16
_CHUNK_BYTES = 1 << 20
# The look-ahead passes quickly over the commonest tags: end tags, String, SP, Word, Unicode and Coords.
_XML_MARKS = re.compile(
    rb"<(?![/SWUC])(?:\w{1,20}+:)?(?:([Pp]age)|block|TextBlock|Illustration|TextRegion)[\s/>]"
)
_JSON_MARKS = re.compile(rb'"(?:(number)|lines)" ?:')
_HOCR_MARKS = re.compile(rb"""class=["']?ocr_(?:(page)|par|photo)["' >]""")
_LONGEST_MARK = 40
_JSON_START = re.compile(r'\{\s*"(format|checksum|lang|metadata|articles|adverts|pages)"')
_JSON_LIST = re.compile(r'"(articles|adverts|pages)"\s*:\s*\[')


def kind_of(opener: Opener, name: str) -> str | None:
    """What a file is, from its first bytes. An empty file is of kind ""."""
    with unpacking(name), opener() as stream:
        return kind_of_head(stream.read(_HEAD_BYTES))


def kind_of_head(start: bytes) -> str | None:
    head = markup.head_text(start)
    if _JSON_START.match(head) and _JSON_LIST.search(head):
        return JSON
    if is_hocr(head):
        return HOCR
    return markup.root_name(head) if head else ""


def parse(data: bytes, name: str) -> markup.Element:
    """The root element of a file of XML or hOCR."""
    return (parse_hocr if is_hocr(markup.head_text(data[:_HEAD_BYTES])) else markup.parse)(data, name)


def file_opener(path: Path) -> Opener:
    """Opens the file, unpacking it if its content is gzipped."""
    with unpacking(str(path)):
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not an ordinary file; save it as one and give its path")
        with path.open("rb") as file:
            is_gzipped = file.read(len(_GZIP)) == _GZIP
    return (lambda: gzip.GzipFile(path)) if is_gzipped else (lambda: path.open("rb"))


def read_file(path: Path, limits: Limits) -> bytes:
    """The content. A first pass, which keeps nothing, counts its bytes and each page's blocks."""
    opener, name = file_opener(path), str(path)
    most_bytes = most_unpacked(path.stat().st_size)
    marks = {JSON: _JSON_MARKS, HOCR: _HOCR_MARKS}.get(kind_of(opener, name) or "", _XML_MARKS)
    with unpacking(name):
        blocks = 0
        for mark in _find(marks, _chunks(opener, name, most_bytes)):
            blocks = 0 if mark[1] else blocks + 1
            check_block_count(blocks, name, limits)
        with opener() as stream:
            return stream.read()


def _chunks(opener: Opener, name: str, most_bytes: int) -> Iterator[bytes]:
    with opener() as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            most_bytes -= len(chunk)
            if most_bytes < 0:
                raise too_large(name)
            # Without its zero bytes, markup in UTF-16 reads as ASCII.
            yield chunk.replace(b"\0", b"")


def _find(marks: re.Pattern[bytes], chunks: Iterator[bytes]) -> Iterator[re.Match[bytes]]:
    """Each match once, also where it straddles two chunks."""
    tail = b""
    for chunk in chunks:
        text = tail + chunk
        yield from (mark for mark in marks.finditer(text) if mark.end() > len(tail))
        tail = text[-_LONGEST_MARK:]
