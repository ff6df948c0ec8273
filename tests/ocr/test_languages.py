import shutil
from pathlib import Path

import numpy as np
import pytest
from dia_user import layout
from PIL import Image
from printed_pages import HARBOUR, Sheet
from stage_runs import read_scan

import dia
from dia.language import tessdata
from dia.language.detection import language_of
from dia.language.tessdata import installed_file, language_file, standard_names
from dia.ocr import sample
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.trial import try_reading
from dia.segmentation.segmenter import segment

pytestmark = pytest.mark.usefixtures("in_empty_folder")

FRENCH = (
    "Les ouvriers de la forêt ont décidé, après une très longue réunion, que la grève est finie pour eux."
)
SPANISH = (
    "Los vecinos del puerto han pedido que se abra una escuela para los niños, y el alcalde lo ha prometido."
)
GREEK = "Το συμβούλιο του λιμανιού αποφάσισε χθες να βαθύνει τον δίαυλο πριν από τις καταιγίδες του χειμώνα."
RUSSIAN = "Совет порта решил вчера, что канал будет углублен до зимы, но денег на это у города пока не было."


def scan(name, text):
    sheet = Sheet(900, 640)
    sheet.column(50, 40, 800, text, rows=14)
    sheet.image.save(name)
    return name


def needs(code):
    return installed_file(code) or pytest.skip(f"needs {code}")


@pytest.mark.parametrize(
    ("text", "lang"),
    [(HARBOUR, "eng"), (FRENCH, "fra"), (SPANISH, "spa"), (GREEK, "ell"), (RUSSIAN, "rus"), ("", None),
     ("Jean de Witt, Anna de Vries, Luis de Soto, Max de Beer", None)],
)  # fmt: skip
def test_a_text_shows_its_language(text, lang):
    assert language_of(text) == lang


@pytest.mark.parametrize(("text", "lang", "word"), [(FRENCH, "fra", "grève"), (GREEK, "ell", "λιμανιού")])
def test_a_scan_is_read_in_its_own_language_and_dia_says_which(cli, text, lang, word):
    needs(lang)
    done = cli("run", scan("page.png", text), "--jobs", 1)
    issue = dia.read("page.dia.xml")
    assert issue.lang == lang and f"the language is {lang}" in done.err
    assert word in issue.pages[0].blocks[0].text and issue.pages[0].warnings == []


def test_each_page_has_its_own_language_and_a_named_one_is_obeyed():
    needs("fra")
    pages = [scan("1.png", HARBOUR), scan("2.png", FRENCH), scan("3.png", FRENCH)]
    dia.run(pages, output="out.json")
    issue = dia.read("out.json")
    assert (issue.lang, [page.lang for page in issue.pages]) == ("fra", ["eng", None, None])
    assert dia.run("2.png", lang="English").lang == "eng"


@pytest.mark.parametrize(("text", "lang"), [(FRENCH, "fra"), (RUSSIAN, "rus")])
def test_a_language_that_is_not_installed_is_named_with_its_package(text, lang, monkeypatch):
    from dia.inputs.sources import PageSource
    from dia.pipeline.page_text import read_page
    from dia.pipeline.settings import Settings

    monkeypatch.setattr(tessdata, "SYSTEM_FOLDERS", ())
    page = read_page(PageSource(Path(scan("page.png", text))), 1, Settings())
    assert page.blocks[0].text and page.lang == lang
    assert f"apt install tesseract-ocr-{lang}" in page.warnings[0]


def test_a_script_that_the_detector_misses_is_still_offered_its_package(monkeypatch):
    monkeypatch.setattr(tessdata, "SYSTEM_FOLDERS", ())
    monkeypatch.setattr("dia.ocr.language_search._script_of", lambda *_: None)
    pixels = np.array(Image.open(scan("page.png", GREEK)))
    [warning] = read_scan(pixels, 1, engine=EngineChoice(detect=True)).warnings
    assert "tesseract-ocr-ell for Greek" in warning


def test_a_plain_language_is_found_from_one_sample(monkeypatch):
    needs("fra")
    found, read = segment(np.array(Image.open(scan("page.png", FRENCH))), 1), []
    quickly = sample.read_quickly
    monkeypatch.setattr(
        sample,
        "read_quickly",
        lambda scan, runs, choice: (
            read.extend(choice.lang for run in runs for _ in run.lines) or quickly(scan, runs, choice)
        ),
    )
    assert (
        try_reading(Scan(found.grey, found.turn), found.page.blocks, EngineChoice(detect=True)).lang == "fra"
    )
    assert read == ["eng"] * 8 + ["fra"] * 8


def test_a_files_own_text_gives_its_language():
    issue = layout("Nueva escuela")
    for line in (line for block in issue.pages[0].blocks for line in block.lines):
        line.text, line.words = SPANISH, []
    dia.write(issue, "in.xml")
    assert dia.run("in.xml").lang == "spa"


@pytest.mark.parametrize(
    ("given", "standard"),
    [("fr", "fra"), ("French", "fra"), ("eng,fra", "eng+fra"), ("en + fr_CA + eng", "eng+fra"),
     ("GER", "deu"), ("script/Tibetan", "script/Tibetan"), ("chi_sim", "chi_sim"), ("eng_mine", "eng_mine")],
)  # fmt: skip
def test_languages_are_named_as_people_name_them(given, standard):
    assert standard_names(given) == standard


@pytest.mark.parametrize(
    ("installed", "named"),
    [("frk", "deu_latf"), ("deu_latf", "frk"), ("Fraktur", "script/Fraktur"), ("script/Fraktur", "Fraktur")],
)
def test_a_model_is_found_under_its_other_name(installed, named):
    Path("data/script").mkdir(parents=True)
    (file := Path(f"data/{installed}.traineddata")).touch()
    assert language_file(standard_names(named, Path("data")), Path("data")) == file


@pytest.mark.parametrize(
    ("named", "cure"),
    [("deu_latf", "tesseract-ocr-frk)"), ("script/Fraktur", "tesseract-ocr-script-frak)"),
     ("fr", "tesseract-ocr-fra)"), ("chi_sim", "tesseract-ocr-chi-sim)"), ("klingon", "check its spelling")],
)  # fmt: skip
def test_only_a_package_that_exists_is_advised(named, cure, monkeypatch):
    monkeypatch.setattr(tessdata, "SYSTEM_FOLDERS", ())
    with pytest.raises(dia.EngineError) as raised:
        language_file(standard_names(named))
    assert cure in str(raised.value)


def test_the_systems_english_comes_before_pips(monkeypatch):
    Path("eng.traineddata").touch()
    monkeypatch.setattr(tessdata, "SYSTEM_FOLDERS", (str(Path.cwd()),))
    assert language_file("eng") == Path.cwd() / "eng.traineddata"


@pytest.mark.parametrize("engine", ["auto", "tesserocr", "pytesseract"])
@pytest.mark.parametrize("damage", ["cut short", "overwritten"])
def test_a_named_language_that_fails_to_load_is_exit_4(cli, engine, damage):
    if engine == "pytesseract" and not shutil.which("tesseract"):
        pytest.skip("needs Tesseract")
    data = language_file("eng").read_bytes()
    Path("nld.traineddata").write_bytes(
        data[:5000] if damage == "cut short" else data[:197] + b"\xff" * 99 + data[296:]
    )
    done = cli("run", scan("page.png", HARBOUR), "--lang", "nld+eng", "--tessdata", ".", "--engine", engine)
    assert done.refuses(4, "nld.traineddata")
