import json
from pathlib import Path

import pytest
from dia_user import write_layout, write_scan
from layout_samples import alto, alto_block, saved
from library_packages import bnf_package, files_of, mets_of, ndnp_batch, packed

from dia.batch.discovery import find_issues
from dia.formats import read_issue
from dia.model import InputError, UsageError

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.fixture
def tree(tmp_path):
    (tmp_path / "tree").mkdir()
    return tmp_path / "tree"


def found(tree, out="out"):
    entries = find_issues(tree, Path(out).absolute())
    return {entry.output: [path.relative_to(tree).as_posix() for path in entry.inputs] for entry in entries}


def test_each_kind_of_issue_is_found_and_the_tree_is_mirrored(tree):
    write_scan(tree / "1901/jan.PDF", "News")
    write_scan(tree / "1901/feb.tif", "One", "Two")
    for name in ("page10.png", "page9.tif"):
        write_scan(tree / "1902/1.2 é" / name, "News")
    (tree / "1902/1.2 é/notes.txt").write_text("stray")
    write_layout(tree / "1903/package/mets.xml", "One", "Two", format="mets")
    write_scan(tree / "1903/package/images/1.png", "News")
    write_layout(tree / "1903/packed.zip", "One", format="mets")
    write_layout(tree / "1904", "One", "Two", format="page")
    write_scan(tree / "loose.png", "News")
    write_scan(tree / ".hidden/page.png", "News")
    assert found(tree) == {
        "tree.dia.xml": ["loose.png"],
        "1901/feb.dia.xml": ["1901/feb.tif"],
        "1901/jan.dia.xml": ["1901/jan.PDF"],
        "1902/1.2 é.dia.xml": ["1902/1.2 é/page9.tif", "1902/1.2 é/page10.png"],
        "1903/package.dia.xml": ["1903/package/mets.xml"],
        "1903/packed.dia.xml": ["1903/packed.zip"],
        "1904.dia.xml": ["1904"],
    }


def test_issues_of_one_name_get_results_of_their_own(tree):
    write_scan(tree / "a.pdf", "News"), write_scan(tree / "a.tif", "One", "Two")
    write_scan(tree / "A/1.png", "News"), write_scan(tree / "tree/1.png", "News")
    write_scan(tree / "loose.png", "News")
    assert found(tree) == {
        "a.pdf.dia.xml": ["a.pdf"],
        "a.tif.dia.xml": ["a.tif"],
        "A.dia.xml": ["A/1.png"],
        "tree.dia.xml": ["loose.png"],
        "tree-2.dia.xml": ["tree/1.png"],
    }


def test_pages_kept_in_several_forms_are_done_once_and_the_log_says_so(tree, caplog):
    caplog.set_level("INFO", "dia")
    for page in "12":
        write_scan(tree / f"jan/{page}.tif", "News"), write_scan(tree / f"jan/{page}.pdf", "News")
        write_layout(tree / f"jan/{page}.xml", "News", format="page")
    assert found(tree) == {"jan.dia.xml": ["jan/1.tif", "jan/2.tif"]}
    assert "4, such as jan/1.pdf" in caplog.text


def test_results_inside_the_tree_and_links_that_lead_back_are_not_inputs(tree):
    write_scan(tree / "jan/1.png", "News")
    (tree / "jan/loop").symlink_to(tree)
    for out in ("out", "older"):
        write_layout(tree / out / "jan.dia.xml", "News")
    (tree / "older/.dia-batch").mkdir()
    assert found(tree, tree / "out") == {"jan.dia.xml": ["jan/1.png"]}
    assert passed_over(tree) == {"older": "a folder that dia wrote"}


def test_a_tree_without_issues_or_a_place_for_results_is_refused(tree):
    with pytest.raises(InputError, match="holds no"):
        found(tree)
    with pytest.raises(InputError, match="not a folder"):
        found(tree / "absent")
    with pytest.raises(UsageError, match="folder of their own"):
        found(tree, tree)


def passed_over(tree):
    reasons = {}
    find_issues(tree, Path("out").absolute(), reasons.update)
    return reasons


def test_an_ndnp_batch_is_one_issue_a_folder(tree):
    ndnp_batch(tree)
    assert found(tree) == {"sn1/0001/1901020301.dia.xml": ["sn1/0001/1901020301/1901020301_1.xml"]}
    reasons = passed_over(tree)
    assert {Path(name).name for name in reasons} == {
        "batch.xml",
        "0001.xml",
        "0001_1.xml",
        "1.xml",
        "1901020301.xml",
    }
    assert "microfilm reel" in reasons["sn1/0001/1.xml"]


def test_what_else_an_ndnp_batch_holds_is_no_issue(tree):
    reel, kind = ndnp_batch(tree), 'TYPE="urn:library-of-congress:ndnp:mets:{}"'
    issue = kind.format("newspaper:issue")
    saved(reel, mets_of([["./2.tif"]], attributes=issue), "1901020301/1901020301.xml")
    for ending in (".xml", "_1.xml"):
        saved(reel, mets_of([], attributes=issue), f"1901020401/1901020401{ending}")
        saved(tree, mets_of([["e.html"]], attributes=kind.format("encyclopedia:entry")), f"sn1/essay{ending}")
    assert list(found(tree)) == ["sn1/0001/1901020301.dia.xml"]
    assert "not scanned" in passed_over(tree)["sn1/0001/1901020401/1901020401_1.xml"]


def test_the_page_folders_of_bulk_ocr_are_one_issue(tree):
    edition = tree / "sn1/1901/02/03/ed-1"
    for number in (1, 2, 10):
        saved(edition, alto(alto_block("b", 254, f"Page {number}"), image=""), f"seq-{number}/ocr.xml")
        saved(edition, "Page", f"seq-{number}/ocr.txt")
    assert found(tree) == {"sn1/1901/02/03/ed-1.dia.xml": ["sn1/1901/02/03/ed-1"]}
    assert [page.blocks[0].text for page in read_issue(edition).pages] == ["Page 1", "Page 2", "Page 10"]


def test_a_folder_of_thumbnails_is_no_issue(tree):
    write_scan(tree / "jan/1.png", "News"), write_scan(tree / "jan/Thumbs/1.png", "News")
    assert found(tree) == {"jan.dia.xml": ["jan/1.png"]}
    assert list(passed_over(tree)) == ["jan/Thumbs/1.png"]


def test_a_table_of_contents_belongs_to_its_package(tree):
    bnf_package(tree / "a", "toc/M7.xml"), bnf_package(tree / "b", None)
    assert found(tree) == {"a.dia.xml": ["a/manifest.xml"], "b.dia.xml": ["b"]}
    assert passed_over(tree) == {}


def test_archives_are_walked_as_folders(cli, tree, report):
    ndnp_batch(Path("made"))
    write_layout(Path("made/feb"), "A", "B", format="page")
    packed(tree / "many.tar.gz", files_of(Path("made")))
    packed(tree / "one.zip", {"scans/1.png": write_scan(Path("1.png"), "News").read_bytes()})
    assert cli("batch", "tree", "-o", "out", "--jobs", 1).code == 0
    assert {name: (row["output"], row["pages"]) for name, row in report().items()} == {
        "many.tar.gz/feb": ("many/feb.dia.xml", 2),
        "many.tar.gz/sn1/0001/1901020301": ("many/sn1/0001/1901020301.dia.xml", 1),
        "one.zip": ("one.dia.xml", 1),
    }
    assert 'image="../tree/one.zip/scans/1.png"' in Path("out/one.dia.xml").read_text()


def test_a_tar_of_pdfs_is_an_issue_for_each(tree):
    pdf = write_scan(Path("made.pdf"), "News").read_bytes()
    packed(tree / "year.tar", {"jan.pdf": pdf, "feb.pdf": pdf})
    assert found(tree) == {"year/feb.dia.xml": ["year.tar/feb.pdf"], "year/jan.dia.xml": ["year.tar/jan.pdf"]}


def test_every_file_that_is_in_no_issue_is_listed(cli, tree):
    write_layout(tree / "jan/mets.xml", "A", format="mets")
    write_layout(tree / "feb", "A", format="page")
    picture = write_scan(tree / "jan/extra/unlisted.png", "News").read_bytes()
    packed(Path("letter.zip"), {"[Content_Types].xml": b"", "media/1.png": picture}).rename(
        tree / "letter.docx"
    )
    strays = ["feb/.hidden", "feb/empty.xml", "feb/scan.djvu", "notes.txt"]
    for name in strays:
        (tree / name).touch()
    done = cli("batch", "tree", "-o", "out", "--jobs", 1)
    rows = [json.loads(row) for row in Path("out/passed-over.jsonl").read_text().splitlines()]
    assert sorted(row["file"] for row in rows) == sorted([*strays, "jan/extra/unlisted.png", "letter.docx"])
    assert done.code == 0 and all(row["file"] in done.err and row["reason"] in done.err for row in rows)
    for row in rows:
        (tree / row["file"]).unlink()
    cli("batch", "tree", "-o", "out", "--jobs", 1)
    assert not Path("out/passed-over.jsonl").exists()
