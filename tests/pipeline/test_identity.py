import datetime
from pathlib import Path

import pytest
from front_pages import dateline, name, page

import dia
from dia.model import Issue, Role

pytestmark = pytest.mark.usefixtures("in_empty_folder")

PRINTED = {"publication": "The Harbour Courier", "date": "1902-03-15"}


def write_front_page(path, **metadata):
    dia.write(Issue([page(name(), dateline())], metadata=metadata), path)
    return path


def test_flags_outrank_a_layout_file_which_outranks_the_nameplate(cli):
    assert dia.run(write_front_page("bare.xml"), jobs=1).metadata == PRINTED
    write_front_page("in.xml", date="1902-03-16")
    assert dia.run("in.xml", jobs=1).metadata == PRINTED | {"date": "1902-03-16"}
    assert cli("run", "in.xml", "--publication", " Le  Phare ", "--date", "1902-03-17", "-j", 1).code == 0
    assert dia.read("in.dia.xml").metadata == {"publication": "Le Phare", "date": "1902-03-17"}
    assert dia.run("in.xml", date=datetime.date(1902, 3, 18), jobs=1).metadata["date"] == "1902-03-18"


def test_several_layout_files_give_what_they_agree_on():
    files = [write_front_page(f"{day}.xml", publication="Le Phare", date=f"1902-04-0{day}") for day in (1, 2)]
    assert dia.run(files, jobs=1).metadata == PRINTED | {"publication": "Le Phare"}


def test_the_sample_issue_is_named_and_its_nameplate_is_in_no_article(samples):
    issue = dia.run(samples / "issue.pdf", jobs=1)
    truth = dia.read(samples / "issue.truth.xml")
    assert issue.metadata["publication"].casefold() == truth.metadata["publication"].casefold()
    assert "date" not in issue.metadata, "its dateline has no year"
    plate = min(issue.pages[0].blocks, key=lambda block: block.box.top)
    assert plate.role is Role.FURNITURE and all(plate.id not in article.blocks for article in issue.articles)


@pytest.mark.parametrize("command", [("run", "tree/in.xml"), ("batch", "tree", "-o", "out")])
@pytest.mark.parametrize(
    ("flag", "value", "words"),
    [
        ("--date", "1902-02-30", "like 1935-08-02"),
        ("--date", "03/04/1902", "like 1935-08-02"),
        ("--date", "1902-W11-6", "like 1935-08-02"),
        ("--publication", " ", "is not a name"),
        ("--publication", "Phare\x07", "is not a name"),
    ],
)
def test_a_bad_name_or_date_is_refused(cli, command, flag, value, words):
    Path("tree").mkdir()
    write_front_page("tree/in.xml")
    assert cli(*command, flag, value).refuses(2, flag, words)


def test_the_path_stands_between_a_layout_file_and_the_nameplate(cli):
    write_front_page("tree/herald/1902-03-01.xml")
    write_front_page("tree/herald/1902-03-08.xml", date="1902-03-09")
    write_front_page("tree/herald/01-03-1902.xml")
    assert cli("batch", "tree", "-o", "out", "-j", 1).code == 0
    for stem, date in (("1902-03-01",) * 2, ("1902-03-08", "1902-03-09"), ("01-03-1902", PRINTED["date"])):
        assert dia.read(f"out/herald/{stem}.dia.xml").metadata == {"publication": "herald", "date": date}
