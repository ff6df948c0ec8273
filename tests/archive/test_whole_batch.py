import base64
import csv
import datetime
import gzip
import json
import re
import shutil
import sys
from pathlib import Path

import duckdb
import pandas
import pytest
from dia_user import names_in, write_layout
from small_archive import issue_of

import dia
from dia.archive import sweep
from dia.archive.results import Archive
from dia.formats import FORMATS, parquet_file
from dia.formats.normalization import settle
from dia.formats.table_files import TABLE_FORMATS, table_pieces
from dia.formats.table_rows import COLUMNS, rows_of

UIDS = [f"gazette_1902-03-01_{end}" for end in ("a1", "a2", "a3", "a4", "d1", "d2")]
UIDS += ["herald_1903-06-30_a1", "herald_1903-07-01_a1"]
READERS = {
    "csv": pandas.read_csv,
    "parquet": pandas.read_parquet,
    "jsonl": lambda path: pandas.read_json(path, lines=True),
}


def rows(cli, folder="out"):
    return [
        json.loads(line) for line in cli("convert", folder, "--format", "jsonl", "-o", "-").out.splitlines()
    ]


def test_a_row_has_all_that_is_known_of_an_item(cli, out):
    found = rows(cli)
    first, advert = found[0], found[4]
    assert first.pop("boxes")[0] == {"page": 1, "left": 50, "top": 100, "right": 402, "bottom": 140}
    assert first.pop("text").startswith("Repairs end early\n\nThe last rivets went in on Monday")
    assert first == {
        "uid": UIDS[0],
        "kind": "article",
        "publication": "Estuary Gazette",
        "date": "1902-03-01",
        "pages": [1],
        "title": "Bridge to reopen",
        "subtitle": "Repairs end early",
        "byline": None,
        "words": 26,
        "lang": "eng",
        "confidence": 0.9,
        "ocr_confidence": round((25 * 0.95 + 2 * 0.25) / 27, 4),
        "issue": "gazette/1902-03-01",
        "id": "a1",
        "source": "gazette/1902-03-01.dia.xml",
        "images": ["../tree/gazette/1902-03-01/page 1.png"],
        "blocks": ["p1b2", "p1b3", "p1b4", "p1b5", "p1b6", "p1b7"],
        "open_jumps": [],
    }
    assert (advert["kind"], advert["title"]) == ("advert", None) and "waterproof soles" in advert["text"]


@pytest.mark.parametrize("format", TABLE_FORMATS)
def test_pandas_and_duckdb_read_the_table(cli, out, format):
    assert cli("convert", "out", "-o", f"all.{format}").out == f"8 rows from 3 issues; wrote all.{format}\n"
    table = READERS[format](f"all.{format}")
    assert tuple(table.columns) == COLUMNS and list(table.uid) == UIDS and "café on board" in table.text[1]
    database = duckdb.connect(config={"autoinstall_known_extensions": False})
    found = database.sql(f"SELECT uid, date, words FROM 'all.{format}' WHERE year(date) = 1903 LIMIT 1")
    assert found.fetchall() == [(UIDS[6], datetime.date(1903, 6, 30), 7)]


def test_uids_are_the_same_from_a_part_from_one_file_and_after_a_move(cli, out):
    assert [row["uid"] for row in rows(cli, "out/herald")] == UIDS[6:]
    assert [row["uid"] for row in rows(cli, "out/herald/1903-07-01.dia.xml")] == UIDS[7:]
    shutil.copy(out / "herald/1903-07-01.dia.xml", out / "twin.dia.xml")
    out.rename("moved")
    assert [row["uid"] for row in rows(cli, "moved")] == [*UIDS, "twin_a1"]


def test_a_spreadsheet_takes_no_cell_for_a_formula(cli, in_empty_folder):
    titles = ["=1+1", "+1", "-1 for all", "@SUM(A1)", 'Plain, "quoted" é']
    dia.write(issue_of(*((title, "Text.") for title in titles), publication="=cmd"), "results/-a.xml")
    assert cli("convert", "results", "-o", "all.csv").code == 0
    assert Path("all.csv").read_bytes().startswith(b"\xef\xbb\xbfuid,")
    with Path("all.csv").open(encoding="utf-8-sig", newline="") as file:
        table = list(csv.DictReader(file))
    assert [row["title"] for row in table] == [*(f"'{title}" for title in titles[:4]), titles[4]]
    assert not any(cell.startswith(tuple("=+-@")) for row in table for cell in row.values())


def test_what_a_format_cannot_show_is_warned_of(cli, in_empty_folder):
    dia.write(issue_of(("Long", "word " * 7000), date="spring 1902"), "results/a.dia.xml")
    assert "too long for Excel: 1" in cli("convert", "results", "-o", "all.csv").err
    assert pandas.read_csv("all.csv").text[0].count("word") == 7000
    assert "'spring 1902' is not a day" in cli("convert", "results", "-o", "all.parquet").err


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_damaged_result_is_reported_and_skipped(cli, out, monkeypatch, jobs):
    monkeypatch.setattr(sweep, "_BYTES_WORTH_WORKERS", 0)
    (out / "herald/1903-06-30.dia.xml").write_text("<issue><page")
    done = cli("convert", "out", "-o", "all.jsonl.gz", "--jobs", jobs)
    assert done.code == 5 and "herald/1903-06-30.dia.xml" in done.err and "skipped 1 result of 3" in done.err
    lines = gzip.decompress(Path("all.jsonl.gz").read_bytes()).splitlines()
    assert [json.loads(line)["uid"] for line in lines] == [*UIDS[:6], UIDS[7]]


def test_an_earlier_table_stays_if_no_result_can_be_read(cli, out):
    for result in out.rglob("*.xml"):
        result.write_text("")
    Path("all.csv").write_text("earlier")
    assert cli("convert", "out", "-o", "all.csv").code == 3
    assert Path("all.csv").read_text() == "earlier" and names_in(".") == ["all.csv", "out", "tree"]


@pytest.mark.parametrize("format", TABLE_FORMATS)
def test_a_table_is_written_while_its_rows_still_come(monkeypatch, format):
    monkeypatch.setattr(parquet_file, "_GROUP_BYTES", 1)
    (row,) = rows_of(settle(issue_of(("Lantern",))), "a", Path())
    source = iter([row] * 1000)
    assert any(b"Lantern" in piece for piece in table_pieces(source, format))
    assert len(list(source)) >= 800


def test_parquet_without_pyarrow_names_the_extra(cli, out, monkeypatch):
    monkeypatch.delitem(sys.modules, "dia.formats.parquet_file")
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert cli("convert", "out", "-o", "all.parquet").refuses(4, ".[parquet]")


@pytest.mark.parametrize("format", [each for each in FORMATS if each not in TABLE_FORMATS])
def test_any_other_format_is_written_for_each_issue(cli, out, format):
    done = cli("convert", "out", "--format", format, "-o", "site", "--jobs", 1)
    assert done.code == 0 and "outside" not in done.err, done.err
    names = (path.relative_to("site").as_posix() for path in Path("site").glob("*/*"))
    # Each is marked as dia's, so that no batch takes it for an input.
    written = {re.sub(r"(-000\d)?\.dia\..*", "", name) for name in names}
    assert written == {"gazette/1902-03-01", "herald/1903-06-30", "herald/1903-07-01"}


def test_exports_go_beside_the_results_prefer_corrections_and_are_no_results(cli, out):
    dia.write(issue_of(("Bridge trolls",)), out / "herald/1903-06-30.corrected.dia.xml")
    for format in ("json", "page", "txt"):
        assert cli("convert", "out", "--format", format).code == 0
    assert "Bridge trolls" in (out / "herald/1903-06-30.dia.txt").read_text()
    assert [row["uid"] for row in rows(cli)] == UIDS


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("-o all.md", 2, "give -o a folder"),
        ("--format txt -o -", 2, "give -o a folder"),
        ("-o all", 2, "add --format"),
        ("--format xml", 2, "among the results"),
        ("--format json -o out/json", 2, "among the results"),
        ("--format csv -o out/herald/1903-06-30.dia.xml", 3, "is an input"),
    ],
)
def test_outputs_that_make_no_sense_are_refused(cli, out, arguments, code, words):
    assert cli("convert", "out", *arguments.split()).refuses(code, words)


def test_view_writes_a_viewer_for_each_issue_with_its_scans_and_a_list_of_them(cli, out):
    dia.write(issue_of(("A",), publication="<b>Bold</b>"), out / "a #1.dia.xml")
    done = cli("view", "out")
    assert done.code == 0 and "dia serve out" in done.err and "out.dia.site/index.html" in done.out
    contents = Path("out.dia.site/index.html").read_text()
    assert 'href="gazette/1902-03-01.dia.html"' in contents and 'href="a%20%231.dia.html"' in contents
    assert "&lt;b&gt;Bold" in contents and "30 June 1903" in contents
    assert 'id="scan-0"' in Path("out.dia.site/gazette/1902-03-01.dia.html").read_text()


def test_what_a_batchs_viewer_saves_finds_its_scans_from_beside_the_result(cli, out):
    assert cli("view", "out", "-o", "far/away/site/", "--jobs", 1).code == 0
    page = Path("far/away/site/gazette/1902-03-01.dia.html").read_text()
    saved = out / "gazette/1902-03-01.corrected.dia.xml"
    saved.write_bytes(gzip.decompress(base64.b64decode(re.search('id="issue-file">(.*?)<', page)[1])))
    assert dia.read(saved).pages[0].image.is_file()


def test_a_batch_records_its_tree_and_where_its_links_led(cli, in_empty_folder):
    for path in (
        "tree/a.xml",
        "disk/linked/b.xml",
        "disk/c.xml",
        "disk/private.xml",
        "tree/a.dia.iiif/d.xml",
    ):
        write_layout(Path(path), "A")
    Path("tree/linked").symlink_to("../disk/linked")
    Path("tree/c.xml").symlink_to("../disk/c.xml")
    assert cli("batch", "tree", "-o", "out", "--jobs", 1).out.startswith("3 issues")
    Path("tree/later.png").symlink_to("../disk/private.xml")
    asked = [
        "tree/1.png",
        "disk/linked/1.png",
        "disk/c.xml",
        "out/1.png",
        "disk/private.xml",
        "tree/later.png",
    ]
    for archive in (Archive(Path("out")), Archive(Path("out/linked"))):
        opened = [path for path in asked if archive.may_open(Path(path).absolute())]
        assert opened == asked[: 4 if archive.folder == archive.root else 3]


def test_the_record_of_scans_in_format_1_is_read(in_empty_folder):
    shutil.copytree(Path(__file__).parents[1] / "fixtures/batch-scans-1", "out/.dia-batch")
    archive = Archive(Path("out"))
    assert archive.may_open(Path("tree/1.png")) and not archive.may_open(Path("1.png"))


def test_the_first_releases_output_opens_and_running_its_batch_again_records_the_scans(cli, in_empty_folder):
    fixtures = Path(__file__).parents[1] / "fixtures"
    shutil.copytree(fixtures / "batch-state-1", "out/.dia-batch")
    Path("out/herald").mkdir()
    shutil.copy(fixtures / "issue-format-1.xml", "out/herald/1902-03-01.dia.xml")
    assert rows(cli)[0]["uid"] == "herald_1902-03-01_a1"
    assert not Archive(Path("out")).may_open(Path("tree/1.png"))
    write_layout(Path("tree/a.xml"), "A")
    assert cli("batch", "tree", "-o", "out", "--jobs", 1).code == 0
    assert Archive(Path("out")).may_open(Path("tree/1.png"))
