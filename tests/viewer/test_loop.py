"""From the command line: view a result, correct it, then convert, evaluate and train on what was saved."""

import json
import shutil
import subprocess
import sys
from importlib.resources import files

from playwright.sync_api import expect
from small_gazette import gazette
from viewer_user import draw, listed, outline, press, retype

import dia
from dia.model import Role

SOME_PAGES_FAILED = 5


def command(folder, *arguments, exit_code=0):
    done = subprocess.run(
        [sys.executable, "-m", "dia", *arguments], cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == exit_code, done.stderr
    return done


def test_a_scan_is_run_corrected_saved_and_trained_on(open_file, save, samples, tmp_path):
    shutil.copy(samples / "scan.png", tmp_path)
    command(tmp_path, "run", "scan.png")
    (tmp_path / "elsewhere").mkdir()
    command(tmp_path, "view", "scan.dia.xml", "-o", "elsewhere/scan.html")
    result = dia.read(tmp_path / "scan.dia.xml")
    longest = max(result.articles, key=lambda article: len(article.blocks))
    cut = longest.blocks[-1]

    tab = open_file(tmp_path / "elsewhere" / "scan.html")
    press(tab, "Correct")
    outline(tab, cut).click()
    press(tab, "Split here")
    press(tab, "Crosshead")
    saved = save(tab)

    assert saved.name == "scan.corrected.dia.xml"
    corrected = dia.read(saved)
    assert corrected.pages[0].image.samefile(tmp_path / "scan.png")
    assert corrected.blocks_by_id()[cut].role is Role.CROSSHEAD
    rows = command(tmp_path, "convert", saved.name, "--format", "jsonl", "-o", "-").stdout.splitlines()
    assert len(rows) == len(result.articles) + 1
    [scores] = json.loads(command(tmp_path, "eval", saved.name, "scan.dia.xml", "--json").stdout)["pages"]
    assert scores["true_articles"] == scores["found_articles"] + 1
    command(tmp_path, "train", saved.name, "-o", "own.dia-model")
    assert (tmp_path / "own.dia-model").read_bytes() != (
        files("dia") / "data" / "default.dia-model"
    ).read_bytes()
    assert dia.run(saved, model=tmp_path / "own.dia-model", afresh=True, jobs=1).articles


def test_typed_text_is_what_every_format_and_the_scores_use(tab, issue, save, tmp_path):
    dia.write(issue, tmp_path / "gazette.dia.xml")
    press(tab, "Correct")
    retype(tab, "p1b4", "The last trenails went in on")
    draw(tab, 550, 700, 850, 800)
    tab.keyboard.type("Found: a spaniel")
    saved = save(tab)

    assert "dropped" not in command(tmp_path, "convert", saved.name, "-o", "gazette.md").stderr
    formats = ("xml", "json", "jsonl", "csv", "txt", "page", "mets", "alto", "hocr")
    for format in formats:
        dia.write(dia.read(saved), tmp_path / format / f"gazette.{format}", format=format)
    for place in ("gazette.md", *formats):
        paths = [tmp_path / place, *(tmp_path / place).rglob("*")]
        text = "".join(path.read_text(encoding="utf-8") for path in paths if path.is_file())
        assert ("trenails" in text, "spaniel" in text, "rivets" in text) == (True, True, False), place
    scores = json.loads(command(tmp_path, "eval", saved.name, "gazette.dia.xml", "--json").stdout)["pages"]
    assert [page["character_error_rate"] > 0 for page in scores[:2]] == [True, False]


def test_run_writes_the_viewer_itself(open_file, tmp_path):
    dia.write(gazette(tmp_path), tmp_path / "gazette.xml")
    command(
        tmp_path, "run", "gazette.xml", "--format", "html", "-o", "gazette.html", exit_code=SOME_PAGES_FAILED
    )
    tab = open_file(tmp_path / "gazette.html")
    assert listed(tab)[0] == "Bridge to reopen"
    expect(tab.locator("#print image")).to_be_visible()


def test_view_opens_no_image_outside_the_results_folder_unless_allowed(open_file, tmp_path):
    dia.write(gazette(tmp_path), tmp_path / "results" / "gazette.xml")
    refused = command(tmp_path, "view", "results/gazette.xml", "-o", "boxes.html")
    assert "--allow-outside-paths" in refused.stderr
    expect(open_file(tmp_path / "boxes.html").locator("#notes")).to_contain_text("drawn as boxes")
    command(tmp_path, "view", "results/gazette.xml", "-o", "scans.html", "--allow-outside-paths")
    expect(open_file(tmp_path / "scans.html").locator("#print image")).to_be_visible()
