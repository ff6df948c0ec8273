"""The first inputs: the files that the readers' tests make, and tiny stand-ins for large ones."""

from __future__ import annotations

import base64
import gzip
import hashlib
import json
import re
import struct
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from benchmarks.fuzz.targets import NEXT_FILE
from dia.formats.html_tree import HOCR
from dia.formats.packages import kind_of_file
from dia.formats.streams import JSON
from dia.inputs.signatures import PDF, kind_of
from dia.inputs.sources import is_page_file
from dia.io.archives import is_packed
from dia.language.traineddata import Part
from dia.trees import LEAF

_ROOT = Path(__file__).parents[2]
_FIXTURES = _ROOT / "tests" / "fixtures"
_TESTS = ["tests/formats", "tests/inputs", "tests/pipeline/test_input_parts.py"]
_NO_SEEDS = ["tests/formats/test_properties.py", "tests/inputs/test_real_files.py"]
_BY_KIND = {
    "issue": "issue-xml",
    JSON: "issue-json",
    "alto": "alto",
    "PcGts": "page",
    HOCR: "hocr",
    "blockPage": "blockpage",
}
_PACKED_STREAM = re.compile(
    rb"/Filter ?(\[ /ASCII85Decode /FlateDecode \]|/FlateDecode)([^>]*>>\s*stream\r?\n)(.*?)endstream",
    re.DOTALL,
)


def seed(folder: Path, longest: int) -> None:
    with tempfile.TemporaryDirectory() as made:
        left_out = [f"--ignore={path}" for path in _NO_SEEDS]
        subprocess.run(
            [sys.executable, "-m", "pytest", "-q", "--basetemp", made, *_TESTS, *left_out], cwd=_ROOT
        )
        fill(folder, Path(made), longest)


def fill(folder: Path, made: Path, longest: int) -> None:
    files = [path for root in (_FIXTURES, made) for path in root.rglob("*") if path.is_file()]
    for target, data in [*_sorted(path for path in files if path.stat().st_size <= longest), *stand_ins()]:
        if len(data) <= longest:
            (corpus := folder / target / "corpus").mkdir(parents=True, exist_ok=True)
            (corpus / hashlib.sha1(data).hexdigest()).write_bytes(data)


def _sorted(paths: Iterator[Path]) -> Iterator[tuple[str, bytes]]:
    for path in paths:
        data = path.read_bytes()
        if is_packed(path):
            yield "archive", data
        elif is_page_file(path):
            yield ("pdf", _PACKED_STREAM.sub(_unpacked, data)) if kind_of(path) == PDF else ("image", data)
        elif (kind := kind_of_file(path)) == "mets":
            yield "mets", _joined(path.parent)
        elif kind in _BY_KIND:
            yield _BY_KIND[kind], data


def _unpacked(stream: re.Match[bytes]) -> bytes:
    """A page's drawing commands as text, so that they can be changed. PDFium mends lengths and offsets."""
    try:
        data = base64.a85decode(stream[3].strip(), adobe=True) if b"85" in stream[1] else stream[3]
        text = zlib.decompressobj().decompress(data)
    except (ValueError, zlib.error):
        return stream[0]
    return stream[2] + text + b"\nendstream" if re.search(rb" (Tf|cm|re)\s", text) else stream[0]


def _joined(folder: Path) -> bytes:
    return NEXT_FILE.join(
        b"%s\n%s" % (path.relative_to(folder).as_posix().encode(errors="replace"), path.read_bytes())
        for path in sorted(folder.rglob("*.xml"))
        if path.is_file()
    )


def stand_ins() -> Iterator[tuple[str, bytes]]:
    yield "traineddata", tiny_traineddata()
    yield "model", tiny_model()
    yield "model", gzip.decompress((_FIXTURES / "format-2-adapted.dia-model").read_bytes())
    yield "model", gzip.compress(tiny_model(), mtime=0)
    state = _FIXTURES / "batch-state-1"
    version, record, page = (
        next(state.rglob(name)).read_bytes() for name in ("state.json", "issue.json", "*.gz")
    )
    yield "batch-state", NEXT_FILE.join([version, record, gzip.decompress(page)])
    yield (
        "jump-words",
        b'[eng]\nto = ["turn to", "see"]\nfrom = "from"\npage = ["leaf"]\n[eng.names]\n1 = ["cover"]',
    )
    yield "scores", b"top_title = 20\nstrong = 12.5\nreduction_step = 4\nemergency = -3\n"
    yield "scan-places", next((_FIXTURES / "batch-scans-1").rglob("scans.json")).read_bytes()
    yield (
        "query",
        '"the harbour" bridge* -tolls\nÉté: the Harbour bridges of Straße 港\nherald\n1902-03'.encode(),
    )
    yield "names", b"https://example.org:80/The Herald/1902/03/01/Saturday 1 March 1902"
    yield "names", b"http://example.org/13. II. 1901/19010213/{folder}%2F{name}"


def tiny_model() -> bytes:
    """The stored model with one stump for each set of trees, as JSON."""
    model = json.loads(gzip.decompress((_FIXTURES / "format-1.dia-model").read_bytes()))
    stump = {"roots": [0], "classes": [0], "feature": [0, LEAF, LEAF], "value": [0.5, 1, 2]}
    stump |= {"left": [1, 0, 0], "missing_right": [1, 0, 0]}
    for forest in (each for each in model.values() if isinstance(each, dict)):
        forest |= stump | {"features": forest["features"][:2]}
    return json.dumps(model).encode()


def tiny_traineddata() -> bytes:
    """A model of the usual shape, with one unit a layer, that knows the word "ab"."""
    letters = ["NULL", "Joined", "|Broken|0|1", *"ab.,A"]
    count = len(letters)
    network = _layer(
        "Series",
        _layer("Input", data=struct.pack("<5i", 1, 36, 0, 1, 0)),
        _layer(
            "Series", _layer("Convolve", data=struct.pack("<2i", 1, 1)), _layer("Tanh", data=_matrix(1, 10))
        ),
        _layer("Maxpool", data=struct.pack("<2i", 3, 3)),
        _layer("XYTranspose", _lstm("SummLSTM")),
        _lstm("LSTM"),
        _layer("RTLReversed", _lstm("LSTM")),
        _layer("Softmax", data=_matrix(count, 2)),
    )
    bits = count.bit_length()
    edges = ((1 << 3 | 1) << bits | letters.index("a"), 5 << bits | letters.index("b"))
    parts = {
        Part.NETWORK: network + _string("") + struct.pack("<4i", 0, 0, 0, 2),
        Part.WORD_LIST: struct.pack("<HII2Q", 42, count, 2, *edges),
        Part.UNICHARSET: "\n".join([str(count), *(f"{each} 3 0 Latin 0 0" for each in letters)]).encode(),
        Part.RECODER: struct.pack("<I", count) + b"".join(struct.pack("<BIi", 1, 1, n) for n in range(count)),
    }
    starts = dict(
        zip(map(int, parts), accumulate(map(len, parts.values()), initial=4 + 24 * 8), strict=False)
    )
    return struct.pack("<I24q", 24, *(starts.get(part, -1) for part in range(24))) + b"".join(parts.values())


def _layer(kind: str, *inner: bytes, data: bytes = b"") -> bytes:
    content = struct.pack("<I", len(inner)) + b"".join(inner) if inner else data
    return b"\0" + _string(kind) + bytes(struct.calcsize("<2B4i")) + _string("") + content


def _lstm(kind: str) -> bytes:
    return _layer(kind, data=struct.pack("<i", 2) + 4 * _matrix(1, 3))


def _matrix(rows: int, columns: int) -> bytes:
    """Of bytes, with a scale for each row."""
    weights = struct.pack("<B2I", 129, rows, columns) + b"\1" * (rows * columns + 1)
    return weights + struct.pack(f"<I{rows}d", rows, *[0.5] * rows)


def _string(text: str) -> bytes:
    return struct.pack("<I", len(text)) + text.encode()
