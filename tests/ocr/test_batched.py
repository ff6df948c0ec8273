import os
import struct
import subprocess
import sys
from pathlib import Path

import cv2
import numpy as np
import pytest
from dia_user import write_scan
from hypothesis import given
from hypothesis import strategies as st
from printed_pages import HARBOUR, Sheet, two_columns
from rapidfuzz import fuzz
from stage_runs import read_scan

from dia.geometry.upright import Turn
from dia.language.tessdata import installed_file, language_file
from dia.language.traineddata import Part, Traineddata
from dia.language.word_list import WordList, word_list
from dia.model import Box, EngineError, Line
from dia.ocr.batched import Language
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Run, Scan
from dia.ocr.ctc import Decoder
from dia.ocr.line_images import line_images
from dia.ocr.network import UnsupportedModelError, read_network
from dia.ocr.runtime import Runtime
from dia.ocr.tuned import tuned

ENGLISH = Traineddata(language_file("eng"))
NETWORK = read_network(ENGLISH)


def scan_of(pixels):
    return Scan(pixels, Turn(*pixels.shape[::-1], 0))


def write_model(path, parts):
    offsets, place = [-1] * 24, 4 + 24 * 8
    for part in sorted(parts):
        offsets[part], place = place, place + len(parts[part])
    path.write_bytes(struct.pack("<I24q", 24, *offsets) + b"".join(bytes(parts[p]) for p in sorted(parts)))
    return path


def probabilities(*steps):
    """Each step is a letter, or letters with their shares. A blank follows each."""
    rows = np.zeros((2 * len(steps), len(NETWORK.alphabet)), np.float32)
    rows[1::2, NETWORK.blank] = 1
    for row, step in zip(rows[::2], steps, strict=True):
        for letter, share in ({step: 1} if isinstance(step, str) else step).items():
            row[NETWORK.alphabet.index(letter)] = share
    return rows


def decoded(*steps, carried=""):
    decoder, found = Decoder(NETWORK, WordList(ENGLISH)), probabilities(*steps)
    return decoder.searched(decoder.greedy(found), found, carried)


def test_the_stock_model_runs_as_it_is():
    sheet, _, left, _ = two_columns()
    lines = Language(NETWORK, WordList(ENGLISH)).read(
        scan_of(sheet.pixels), [Run([Line(box) for box, _ in left])]
    )
    text = " ".join(word.text for line in lines for word in line)
    assert fuzz.ratio(text, " ".join(text for _, text in left)) > 99


def test_a_line_gives_the_same_bits_in_any_batch():
    sheet, _, left, right = two_columns()
    images = line_images(scan_of(sheet.pixels), [Line(box) for box, _ in left + right], NETWORK.height)
    images = [image.pixels[:, : 90 + 9 * index] for index, image in enumerate(images)]
    runtime = Runtime(NETWORK)
    together = runtime.probabilities(images)
    for size in (1, 3, 8):
        apart = [
            each for i in range(0, len(images), size) for each in runtime.probabilities(images[i : i + size])
        ]
        assert all(map(np.array_equal, together, apart))


def test_a_curled_line_is_straightened():
    sheet = Sheet(1100, 160)
    text = "the harbour board agreed to deepen the channel before the winter storms"
    box = sheet.line(30, 30, text, 28)
    xs, ys = np.meshgrid(np.arange(1100, dtype="f4"), np.arange(160, dtype="f4"))
    curled = cv2.remap(sheet.pixels, xs, ys - 22 * (xs / box.right) ** 3, cv2.INTER_LINEAR, borderValue=255)
    line = Line(box._replace(bottom=box.bottom + 22), size=20)
    [words] = EngineChoice().reader().read_runs(scan_of(curled), [Run([line])])
    assert " ".join(word.text for word in words) == text
    assert words[-1].box.bottom - words[0].box.bottom == pytest.approx(20, abs=4)


def test_the_word_list_settles_a_doubt():
    [token] = decoded(*"harb", {"0": 0.6, "o": 0.4}, *"ur")
    assert token.text == "harbour" and token.is_listed


def test_a_broken_word_is_looked_up_whole():
    tail = *"ed", {"q": 0.7, "g": 0.3}, *"ement"
    assert decoded(*tail, carried="acknowl")[0].text == "edgement"


@pytest.mark.parametrize(
    ("steps", "text"),
    [
        ((*"Harb", {"e": 0.95, "o": 0.05}, *"ur"), "Harbeur"),
        (({"2": 0.6, "I": 0.4}, *"nd"), "2nd"),
        ((*"1", {"3": 0.6, "8": 0.4}, *"50"), "1350"),
    ],
)
def test_a_name_or_a_number_is_not_corrected(steps, text):
    assert [token.text for token in decoded(*steps)] == [text]


def test_confidence_follows_the_evidence():
    sure, doubtful, unlisted = (
        decoded(*"harb", letter, *"ur")[0].confidence
        for letter in ("o", {"o": 0.65, "x": 0.35}, {"q": 0.65, "x": 0.35})
    )
    assert sure > 0.99 > doubtful > 0.5 > unlisted


def test_soft_heavy_full_stops_stay_full_stops_and_threes_stay_threes():
    sheet = Sheet(1100, 700)
    sheet.column(40, 40, 1000, "The fare is 33 cents. It was 3 cents in 1833. Mr. Holt paid it.", rows=14)
    spread = cv2.GaussianBlur(cv2.erode(sheet.pixels, np.ones((2, 2), np.uint8)), (0, 0), 1.3)
    text = " ".join(block.text for block in read_scan(spread, 1, engine=EngineChoice()).blocks)
    assert "," not in text and text.count(".") > 40
    assert text.count("8") == text.count("1833") > 10


def test_tuned_weights_replace_only_the_model_that_they_were_made_from(tmp_path):
    assert not np.array_equal(tuned(NETWORK, ENGLISH).dense, NETWORK.dense)
    parts = ENGLISH.parts | {Part.NETWORK: bytes(ENGLISH.parts[Part.NETWORK]) + b"the user's own"}
    assert tuned(NETWORK, Traineddata(write_model(tmp_path / "eng.traineddata", parts))) is NETWORK


def test_a_model_of_floats_reads_as_one_of_bytes(tmp_path):
    """Tesseract's "best" models keep each matrix as doubles."""
    data, matrices = bytes(ENGLISH.parts[Part.NETWORK]), [NETWORK.convolution]
    matrices += [*(gate for lstm in NETWORK.lstms for gate in np.split(lstm, 4)), NETWORK.dense]
    rewritten, place = b"", 0
    for matrix in matrices:
        start = data.index(struct.pack("<2I", *matrix.shape), place + 1) - 1
        doubles = struct.pack("<B2Id", 128, *matrix.shape, 0) + matrix.astype("<f8").tobytes()
        rewritten += data[place:start] + doubles
        place = start + 10 + matrix.size + 4 + 8 * len(matrix)
    path = write_model(
        tmp_path / "best.traineddata", ENGLISH.parts | {Part.NETWORK: rewritten + data[place:]}
    )
    best = read_network(Traineddata(path))
    assert all(map(np.array_equal, (*best.lstms, best.dense), (*NETWORK.lstms, NETWORK.dense)))


def test_a_model_that_the_reader_cannot_run_goes_to_tesseract(tmp_path, monkeypatch):
    write_model(tmp_path / "odd.traineddata", ENGLISH.parts)
    monkeypatch.setattr("dia.ocr.network._MOST_UNUSUAL", -1)
    choice, (sheet, *_) = EngineChoice("odd", tmp_path), two_columns()
    assert choice.reader() is None
    assert read_scan(sheet.pixels, 1, engine=choice).blocks[0].text == "Harbour channel to be deepened"


@given(st.sampled_from([*Part]), st.integers(0, 1200), st.binary(min_size=1, max_size=4), st.booleans())
def test_a_damaged_model_is_read_or_refused(tmp_path_factory, part, place, noise, is_cut):
    data = bytes(ENGLISH.parts[part])
    data = data[:place] + noise + (b"" if is_cut else data[place + len(noise) :])
    path = write_model(tmp_path_factory.mktemp("model") / "x.traineddata", ENGLISH.parts | {part: data})
    try:
        assert " " in read_network(Traineddata(path)).alphabet
        assert not word_list(path).knows("qqqqzzzzqqqq")
    except UnsupportedModelError:
        pass
    except EngineError as error:
        assert "cannot load 'x'" in str(error)
    path.unlink()


@pytest.mark.skipif(not installed_file("fra"), reason="needs French")
def test_two_languages_each_read_their_own_words():
    sheet = Sheet(1000, 500)
    sheet.column(40, 40, 900, "Les élèves ont été reçus à la fête de la forêt, près du château.", rows=4)
    sheet.column(40, 280, 900, HARBOUR, rows=4)
    french, english = (
        block.text for block in read_scan(sheet.pixels, 1, engine=EngineChoice("eng+fra")).blocks
    )
    assert french.startswith("Les élèves ont été reçus à la fête de la forêt, près du château.")
    assert english.startswith(HARBOUR[:50])


@pytest.mark.skipif(not installed_file("fra"), reason="needs French")
def test_a_second_language_reads_only_the_lines_in_doubt(monkeypatch):
    sheet = Sheet(1000, 200)
    texts = "harbour board agreed deepen channel", "les élèves ont été reçus à la fête"
    lines = [Line(sheet.line(40, 40 + 50 * row, text), size=19) for row, text in enumerate(texts)]
    counts, run = [], Runtime.probabilities
    monkeypatch.setattr(Runtime, "probabilities", lambda self, b: counts.append(len(b)) or run(self, b))
    read = EngineChoice("eng+fra").reader().read_runs(scan_of(sheet.pixels), [Run(lines)])
    assert tuple(" ".join(word.text for word in words) for words in read) == texts
    assert counts == [2, 1]


def test_a_run_leaves_nothing_in_a_fresh_home(tmp_path):
    """Left to itself, ONNX Runtime keeps a device identifier and a queue of events there."""
    (home := tmp_path / "home").mkdir()
    environment = {
        "PATH": os.environ["PATH"],
        "HOME": str(home),
        "PYTHONPATH": os.environ.get("PYTHONPATH", ""),
    }
    scan = write_scan(tmp_path / "scan.png", "Harbour news")
    subprocess.run([sys.executable, "-m", "dia", "run", scan], env=environment, check=True)
    assert "Harbour news" in (tmp_path / "scan.dia.xml").read_text()
    assert list(home.rglob("*")) == []


def test_telemetry_is_off_before_the_runtime_is_imported():
    program = """
import os, sys
def hook(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime":
        print(os.environ.get("ORT_DISABLE_TELEMETRY"), flush=True)
        os._exit(0)
sys.addaudithook(hook)
import dia.ocr.batched
"""
    environment = os.environ | {"ORT_DISABLE_TELEMETRY": "0"}
    assert subprocess.check_output([sys.executable, "-c", program], env=environment, text=True) == "1\n"


def test_without_tesseract_everything_is_read(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import sys; sys.modules.update(tesserocr=None, pytesseract=None)"
    )
    scan = write_scan(tmp_path / "scan.png", "Harbour news")
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "PATH": ""}
    subprocess.run([sys.executable, "-m", "dia", "run", scan], env=environment, check=True)
    assert "<title>Harbour news</title>" in Path(tmp_path, "scan.dia.xml").read_text()


def test_a_condensed_headline_keeps_its_letters():
    sheet = Sheet(2400, 140)
    sheet.line(60, 10, "FULL MILL WILL HALT ALL ITS LOOMS", 100, bold=True)
    page = Sheet(900, 520)
    page.image.paste(sheet.image.resize((800, 140)), (20, 20))
    page.column(40, 190, 800, HARBOUR, rows=8)
    found = read_scan(page.pixels, 1, engine=EngineChoice(name="batched"))
    assert found.blocks[0].text == "FULL MILL WILL HALT ALL ITS LOOMS"


@pytest.mark.parametrize(
    ("rest", "stop", "ends_paragraph", "word"),
    [(" It", 0.1, False, "mine."), (" it", 0.1, False, "mine,"), (" It", 0.001, False, "mine,"),
     ("", 0.1, True, "mine."), ("", 0.1, False, "mine,")],
)  # fmt: skip
def test_a_doubtful_comma_that_ends_a_sentence_is_a_full_stop(rest, stop, ends_paragraph, word):
    decoder, found = (
        Decoder(NETWORK, WordList(ENGLISH)),
        probabilities(*"mine", {",": 1 - stop, ".": stop}, *rest),
    )
    assert decoder.with_full_stops(decoder.greedy(found), found, ends_paragraph)[0].text == word


def test_the_cells_of_a_table_stay_apart():
    sheet = Sheet(700, 100)
    boxes = [sheet.line(x, 30, text) for x, text in ((30, "Barley"), (300, "24"), (420, "29"), (640, "7"))]
    [words] = (
        EngineChoice().reader().read_runs(scan_of(sheet.pixels), [Run([Line(Box.around(boxes), size=19)])])
    )
    assert [word.text for word in words] == ["Barley", "24", "29", "7"]
