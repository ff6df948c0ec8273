import gzip
import json
import re
from pathlib import Path

import pytest
from dia_user import write_layout
from layout_samples import linked_gazette
from lxml import etree

import dia
from dia.formats import format_for
from dia.output.edited_results import is_edited

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def written(name):
    dia.write(linked_gazette(), name)
    return Path(name)


def edit(path, old, new):
    packing = gzip if path.suffix == ".gz" else None
    data = gzip.decompress(path.read_bytes()) if packing else path.read_bytes()
    changed = re.sub(old.encode(), new.encode(), data, count=1)
    assert changed != data
    path.write_bytes(gzip.compress(changed) if packing else changed)


def test_a_run_replaces_its_own_result_but_an_edited_one_only_with_the_flag(cli):
    run = ("run", write_layout(Path("in.xml"), "Harbour"), "--jobs", 1)
    assert cli(*run).code == cli(*run).code == 0
    result = Path("in.dia.xml")
    first = result.read_bytes()
    edit(result, 'role="headline"', 'role="byline"')
    edited = result.read_bytes()
    assert cli(*run).refuses(3, "in.dia.xml was edited", "--overwrite") and result.read_bytes() == edited
    assert cli(*run, "--overwrite").code == 0 and result.read_bytes() == first


@pytest.mark.parametrize(
    ("output", "file"),
    [
        ("a.json", "a.json"),
        ("a.xml.gz", "a.xml.gz"),
        ("a.page.xml", "a.page.xml"),
        ("a.mets.xml", "a.mets.alto-0001.xml"),
        ("a.blockpage.xml", "a.blockpage.xml"),
    ],
)
def test_every_format_that_is_read_back_is_guarded(cli, output, file):
    convert = ("convert", write_layout(Path("in.xml"), "Harbour"), "-o", output)
    assert cli(*convert).code == cli(*convert).code == 0
    edit(Path(file), "Frost", "Fog")
    assert cli(*convert).refuses(3, f"{file} was edited")
    assert cli(*convert, "--overwrite").code == 0 and not is_edited(Path(file))


def test_another_encoding_or_line_end_is_no_edit():
    path = written("a.xml")
    path.write_bytes(path.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert not is_edited(path)


def test_a_file_without_a_checksum_is_kept_only_if_it_shows_that_people_made_it():
    path = written("a.xml")
    edit(path, ' checksum="[0-9a-f]+"', "")
    assert not is_edited(path)
    path = path.rename("a.corrected.dia.xml")
    assert is_edited(path)
    edit(path := path.rename("a.xml"), "<issue", '<issue labels="people"')
    assert is_edited(path)


def test_page_xml_that_an_editor_saved_is_edited():
    written("a.page.xml")
    path = Path("a.page-0001.xml")
    edit(path, "<!--.*-->", "")
    assert not is_edited(path)
    edit(path, "<LastChange>1970", "<LastChange>2001")
    assert is_edited(path)


def test_a_program_that_changes_a_result_in_place_has_edited_it():
    issue = dia.read(path := written("a.xml"))
    dia.write(issue, path)
    assert not is_edited(path)
    issue.articles.pop()
    dia.write(issue, path)
    assert is_edited(path)


@pytest.mark.parametrize(
    ("old", "new", "warns"),
    [
        ("</p>", "!</p>", True),
        ("<p>[^<]*</p>", "", True),
        (' text-checksum="[0-9a-f]+">\\s*<title>', "><title>Unheard ", True),
        (' text-checksum="[0-9a-f]+"', "", False),
        ("</line>", " more</line>", False),
        ('role="headline"', 'role="body"', False),
    ],
)
def test_an_edit_of_an_articles_text_is_warned_of_and_one_of_its_blocks_is_not(caplog, old, new, warns):
    edit(path := written("a.xml"), old, new)
    first = etree.parse(path).find("article").get("id")
    dia.read(path)
    assert (f"an edit to the text of {first} is dropped" in caplog.text, len(caplog.records)) == (
        warns,
        warns,
    )


@pytest.mark.parametrize("field", ["title", "text", "passages"])
def test_so_is_an_edit_in_json(cli, field):
    record = json.loads(written("a.json").read_text())
    assert "an edit" not in cli("convert", "a.json", "-o", "a.txt").err
    record["articles"][0][field] = [{"kind": "p", "text": "New"}] if field == "passages" else "New"
    Path("a.json").write_text(json.dumps(record))
    assert "warning: a.json: an edit to the text of a1" in cli("convert", "a.json", "-o", "a.txt").err


@pytest.mark.parametrize("name", ["x.tei.xml", "x.JATS.xml.gz", "x.tei.html", "x.coco.json", "x.txt.zip"])
def test_a_name_that_promises_another_format_is_refused(cli, name):
    assert cli("convert", written("a.xml"), "-o", name).refuses(2, "does not write")
    assert not Path(name).exists() and format_for(Path(name), "xml") == "xml"


@pytest.mark.parametrize("name", ["x.alto.dia.xml", "1901.02.03.xml", "st.louis.xml", "tei.xml"])
def test_other_dotted_names_are_issue_files(name):
    assert format_for(Path(name)) == "xml"
