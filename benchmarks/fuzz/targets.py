"""For each parser, a function that gives it some bytes, and then uses what it made as dia would."""

from __future__ import annotations

import gzip
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from dia.adapted.memory import recall
from dia.archive.results import Archive
from dia.archive.scan_places import ScanPlaces
from dia.archive.search.filters import Filters
from dia.archive.search.finding import SORTS, find
from dia.archive.search.index import Index
from dia.archive.search.query import parse_query
from dia.archive.search.snippets import marks_in, snippet_of
from dia.batch.report_file import Report
from dia.batch.state import IssueState, claimed
from dia.clustering.newsreader.scores_file import read_scores
from dia.formats import read_issue
from dia.formats.mets.dates import iso_date
from dia.formats.result_names import BATCH_FOLDER
from dia.formats.web_addresses import Addresses
from dia.inputs import images
from dia.inputs.loading import load_image
from dia.inputs.pdf.document import open_page
from dia.inputs.pdf.layer import read_layer
from dia.inputs.pdf.stamps import lift_stamps
from dia.inputs.signatures import PDF, kind_of
from dia.inputs.sources import find_pages
from dia.language.jump_words import load_wording
from dia.language.jumps import find_jump
from dia.language.traineddata import Traineddata
from dia.language.word_list import WordList
from dia.model import Block, Box, DiaError, Limits, Line, OutputError, Page
from dia.ocr.ctc import Decoder
from dia.ocr.network import UnsupportedModelError, read_network
from dia.ocr.onnx_graph import column_graph, sequence_graph
from dia.output.writing import render
from dia.pipeline.model_file import load_model
from dia.pipeline.path_identity import named_by
from dia.pipeline.plan import plan_issue
from dia.pipeline.settings import Settings

Target = Callable[[bytes, Path], None]

NEXT_FILE = b"\n=== "
"""In an input of several files, this starts the line that names each."""
BATCH_ISSUE, BATCH_STAMP, BATCH_PAGE = "1902/mar.xml", "1fbdbaa40e896b6ca4555b53", "page"
_LIMITS = Limits(megapixels=10)
_PAGES = 3
_RESULT = Path(__file__).parents[2] / "tests/fixtures/issue-format-1.xml"
_LONGEST_TYPED = 1000
"""Bytes of a query, a path or an address."""
_PLAIN_NAME = re.compile(rb"\w[\w. ]{0,40}(/\w[\w. ]{0,40}){0,3}")


def tolerating(target: Target) -> Target:
    """A refusal is a right answer, if it can be shown."""

    def run(data: bytes, folder: Path) -> None:
        try:
            target(data, folder)
        except DiaError as error:
            assert str(error)
        except UnsupportedModelError:
            # Tesseract itself is given such a model.
            pass

    return run


def _saved(data: bytes, path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
    return path


def _layout(data: bytes, folder: Path) -> None:
    _read_and_write(_saved(data, folder / "layout"), folder)


def _read_and_write(path: Path, folder: Path) -> None:
    issue = read_issue(path, _LIMITS)
    render(issue, "xml", folder)


def _package(data: bytes, folder: Path) -> None:
    for part in data.split(NEXT_FILE):
        name, _, content = part.partition(b"\n")
        if _PLAIN_NAME.fullmatch(name):
            try:
                _saved(content, folder / name.decode())
            except OSError:
                return
    _read_and_write(folder, folder)


def _archive(data: bytes, folder: Path) -> None:
    """A tar's headers get right checksums, or no change to one would be read."""
    mended = bytearray(data)
    for start in range(0, len(data) - 511, 512):
        if (header := data[start : start + 512])[257:262] == b"ustar":
            mended[start + 148 : start + 156] = b"%06o\0 " % (sum(header[:148] + header[156:]) + 8 * 32)
    plan_issue([_saved(bytes(mended), folder / "pages")], Settings(limits=_LIMITS))


def _image(data: bytes, folder: Path) -> None:
    path = _saved(data, folder / "page")
    if (kind := kind_of(path)) != PDF:
        images.page_sizes(path, kind, _LIMITS)
        for source in find_pages([path], limits=_LIMITS)[:_PAGES]:
            load_image(source, limits=_LIMITS)


def _pdf(data: bytes, folder: Path) -> None:
    """Without the fallback to Poppler, which is another program."""
    with open_page(_saved(data, folder / "page.pdf"), 1, None) as page:
        page.check(_LIMITS)
        if not (page.is_typeset and read_layer(page, 1)):
            lift_stamps(page)
            page.render(colour=False)


def _traineddata(data: bytes, folder: Path) -> None:
    file = Traineddata(_saved(data, folder / "eng.traineddata"))
    words = WordList(file)
    words.knows("Ab"), words.knows_start("a"), words.word_ends("abab")
    network = read_network(file)
    column_graph(network), sequence_graph(network)
    decoder = Decoder(network, words)
    found = np.random.default_rng(0).dirichlet([0.3] * len(network.alphabet), 12).astype(np.float32)
    decoder.with_full_stops(decoder.searched(decoder.greedy(found), found, ""), found, True)


def _model(data: bytes, folder: Path) -> None:
    """JSON is packed first, or its checksum would turn every change away."""
    packed = gzip.compress(data, 1) if data.startswith(b"{") else data
    model = load_model(_saved(packed, folder / "model"))
    lines = [Line(Box(0, 20 * row, 400, 20 * row + 16), "ab") for row in range(50)]
    page = Page(1, 2000, 3000, [Block("b", Box(0, 0, 400, 1000), lines)])
    recall(page, model.memory)
    for forest in model.suited_to(page).forests().values():
        features = dict.fromkeys(["any", *forest.features], np.array([0, 1, np.nan]))
        assert np.isfinite(forest.probabilities(features)).all()


def _batch_state(data: bytes, folder: Path) -> None:
    """The format's version, an issue's record and a saved page."""
    version, record, page, *_ = *data.split(NEXT_FILE), b"", b""
    state = IssueState(folder, BATCH_ISSUE)
    state.save_page(BATCH_PAGE, page)
    (saved,) = folder.rglob("*.gz")
    _saved(record, saved.with_name("issue.json"))
    _saved(version, folder / BATCH_FOLDER / "state.json")
    with claimed(folder):
        report = Report(folder, [BATCH_ISSUE])
        if row := state.finished_row(BATCH_STAMP):
            report.add(row)
        report.write()
        sum(row.pages + row.articles + len(row.warnings) for row in report.rows)
        state.saved_page(BATCH_PAGE)


def _jump_words(data: bytes, folder: Path) -> None:
    wording = load_wording(_saved(data, folder / "words.toml"))
    for line in ("Continued on page 4", "See the back page", "From page one, column 2"):
        find_jump(line, wording)


def _scores(data: bytes, folder: Path) -> None:
    read_scores(_saved(data, folder / "scores.toml"))


def _scan_places(data: bytes, folder: Path) -> None:
    _saved(data, folder / BATCH_FOLDER / "scans.json")
    places = ScanPlaces(folder)
    places.hold(folder / "page.png")
    places.record(folder, [])


@cache
def _archive_to_search() -> tuple[Index, object]:
    """With its folder, which lasts as long as it is held."""
    scratch = tempfile.TemporaryDirectory()
    _saved(_RESULT.read_bytes(), Path(scratch.name, "herald/1902-03-01.dia.xml"))
    return Index(Archive(Path(scratch.name)), jobs=1), scratch


def _query(data: bytes, folder: Path) -> None:
    """A query, a text to mark, a paper and a date, each on a line. An SQL error would pass for a refusal."""
    typed, text, paper, date, *_ = *os.fsdecode(data[:_LONGEST_TYPED]).split("\n"), "", "", ""
    query = parse_query(typed)
    snippet_of(text, query)
    assert all(0 <= start < end <= len(text) for start, end in marks_in(text, query))
    filters = Filters(publication=paper or None, date_from=date or None)
    try:
        find(_archive_to_search()[0], typed, filters, sort=SORTS[len(data) % len(SORTS)])
    except OutputError as error:
        raise AssertionError(error) from error


def _names(data: bytes, folder: Path) -> None:
    """One text as a path, a library's date and a IIIF address."""
    text = os.fsdecode(data[:_LONGEST_TYPED])
    named_by(text.split("/")), iso_date(text)
    addresses = Addresses(image_service=text) if "{" in text else Addresses(text)
    addresses.of_file("manifest.json"), addresses.of_service(Page(1, 1, 1, image=folder / "1.tif"), "issue")


# Files are known by content, so the corpus decides which reader a layout target reaches.
TARGETS: dict[str, Target] = {
    **dict.fromkeys(["issue-xml", "issue-json", "alto", "page", "hocr", "blockpage"], _layout),
    "mets": _package,
    "archive": _archive,
    "image": _image,
    "pdf": _pdf,
    "traineddata": _traineddata,
    "model": _model,
    "batch-state": _batch_state,
    "jump-words": _jump_words,
    "scores": _scores,
    "scan-places": _scan_places,
    "query": _query,
    "names": _names,
}
