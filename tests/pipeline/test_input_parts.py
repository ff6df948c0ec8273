import tarfile
import tempfile
from pathlib import Path

import pytest
from dia_user import write_layout, write_scan
from layout_samples import alto, alto_block, saved
from library_packages import files_of, mets_of, packed

import dia
from dia.pipeline.plan import plan_issue
from dia.pipeline.settings import Settings
from dia.viewer.scans import prepare_scan

pytestmark = pytest.mark.usefixtures("in_empty_folder")

TEXT = alto(alto_block("b", 254, "The tide came in")).encode()


def planned(*names):
    return plan_issue([Path(name) for name in names], Settings())


@pytest.fixture
def scan():
    return write_scan(Path("made/scan.png"), "Harbour news").read_bytes()


@pytest.mark.parametrize("name", ["a.zip", "a.tar", "a.tar.gz", "a.tar.bz2", "a.tar.xz"])
def test_an_archive_of_images_is_their_folder(name, scan):
    strays = {"__MACOSX/x/._2.png": b"fork", "x/y/.DS_Store": b"", "read-me.txt": b"hello"}
    packed(Path(name), {"./x/y/10.png": scan, "x/y/9.png": scan, **strays})
    assert [job.source.path for job in planned(name).jobs] == [Path(name, "x/y", f"{n}.png") for n in (9, 10)]


def test_pages_are_read_and_shown_from_the_archive_and_nothing_is_left_behind(cli, scan, monkeypatch):
    Path("scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(Path("scratch").absolute()))
    monkeypatch.setattr(tempfile, "tempdir", None)
    packed(Path("a.tar.bz2"), {"1.png": scan, "2.png": scan[:200]})
    assert cli("run", "a.tar.bz2", "--jobs", 1).code == 5
    issue = dia.read("a.dia.xml")
    assert issue.articles[0].title == "Harbour news"
    assert issue.pages[0].image == Path("a.tar.bz2/1.png").absolute()
    assert issue.pages[1].error.startswith("a.tar.bz2/2.png ")
    assert prepare_scan(issue.pages[0], issue.source, None, dia.Limits()).webp
    assert list(Path("scratch").iterdir()) == []


def test_an_archive_is_not_overwritten_by_its_result(cli, scan):
    packed(Path("a.zip"), {"1.png": scan})
    assert cli("run", "a.zip", "-o", "a.zip", "--jobs", 1).refuses(3, "is an input")


def test_an_archive_of_layout_files_is_their_folder():
    packed(Path("a.tar.gz"), {"ocr/1.xml": TEXT, "ocr/2.xml": TEXT})
    assert [page.blocks[0].text for page in dia.read("a.tar.gz").pages] == ["The tide came in"] * 2
    packed(Path("b.zip"), {"1.xml": TEXT, "2.xml": TEXT[:-30]})
    good, bad = (job.given for job in planned("b.zip").jobs)
    assert good.blocks and bad.error.startswith("b.zip/2.xml is not well-formed")


def test_a_packed_mets_package_uses_its_images(scan):
    packed(Path("a.tar"), {"i/mets.xml": mets_of([["img/1.png"]]).encode(), "i/img/1.png": scan})
    assert planned("a.tar").jobs[0].source.path == Path("a.tar/i/img/1.png")


@pytest.mark.parametrize("ending", ["zip", "tar.gz"])
@pytest.mark.parametrize(
    ("files", "problem"),
    [
        ({"a/1.xml": TEXT, "b/1.xml": TEXT}, "several folders, such as a and b; use dia batch"),
        ({"notes.txt": b"hello"}, "holds no pages"),
        ({"../1.xml": TEXT}, "would lie outside it"),
        ({f"{n}.png": bytes(9_000_000) for n in range(3)}, "more than 50 times its size"),
    ],
)
def test_an_archive_that_is_not_one_sound_issue_is_refused(ending, files, problem):
    with pytest.raises(dia.InputError, match=problem):
        planned(packed(Path(f"a.{ending}"), files))


def test_a_tar_that_ends_between_two_files_or_holds_a_link_is_refused():
    path = packed(Path("a.tar"), {"1.xml": TEXT, "2.xml": TEXT})
    with tarfile.open(path) as archive:
        second = archive.getmember("2.xml").offset
    saved(Path(), path.read_bytes()[:second], "cut.tar")
    with pytest.raises(dia.InputError, match="cut short"):
        planned("cut.tar")
    Path("3.xml").symlink_to("a.tar")
    with tarfile.open(path, "a") as archive:
        archive.add("3.xml")
    with pytest.raises(dia.InputError, match="holds the link"):
        planned("a.tar")


def test_a_page_without_a_text_file_is_read_from_its_image_or_fails_and_names_it(cli, scan):
    saved(Path(), TEXT, "1.xml"), saved(Path(), scan, "2.png"), saved(Path(), alto(""), "4.xml")
    pages = [["1.xml"], ["2.png"], ["https://library.invalid/3.jpg"], ["4.xml", "blank.png"]]
    done = cli("run", saved(Path(), mets_of(pages), "mets.xml"), "-o", "out.xml", "--jobs", 1)
    assert done.code == 5 and "page 3 failed: it has no text and its image 3.jpg is not" in done.err
    issue = dia.read("out.xml")
    assert [bool(page.error) for page in issue.pages] == [False, False, True, False]
    assert "Harbour news" in [article.title for article in issue.articles]


@pytest.mark.parametrize(
    ("names", "warns"),
    [
        (["a.pdf", "b.tif"], True),
        (["a.pdf", "1.png"], True),
        (["two.xml", "one.xml"], True),
        (["jan", "feb.zip"], True),
        (["both"], True),
        (["a.pdf"], False),
        (["two.xml"], False),
        (["1.png", "page.pdf", "one.xml"], False),
    ],
)
def test_joining_whole_issues_is_said(caplog, names, warns):
    for name in ("a.pdf", "b.tif", "both/a.pdf", "both/b.pdf"):
        write_scan(Path(name), "One", "Two")
    for name in ("1.png", "page.pdf", "jan/1.png"):
        write_scan(Path(name), "One")
    write_layout(Path("two.xml"), "A", "B"), write_layout(Path("one.xml"), "A")
    packed(Path("feb.zip"), files_of(Path("jan")))
    planned(*names)
    assert ("joining the inputs into one issue" in caplog.text and "dia batch" in caplog.text) == warns


@pytest.mark.parametrize(
    ("others", "warning"),
    [
        (["pages/2.png"], "the pages in the subfolder pages were not read"),
        (["1.xml", "2.xml"], "layout files for more pages"),
        (["1.xml", "1.gif", "thumbs/1.png", "x.dia.iiif/1.png"], None),
    ],
)
def test_pages_that_are_left_unread_beside_the_scans_are_named(caplog, scan, others, warning):
    packed(Path("a.zip"), {"1.png": scan} | {name: TEXT if "xml" in name else scan for name in others})
    assert len(planned("a.zip").jobs) == 1
    assert warning in caplog.text if warning else not caplog.text


def test_a_page_in_a_format_that_cannot_be_decoded_keeps_its_place(scan):
    packed(Path("a.zip"), {"1.png": scan, "2.heic": b"\0\0\0\x18ftypheic", "3.png": scan})
    assert [job.source.path.name for job in planned("a.zip").jobs] == ["1.png", "2.heic", "3.png"]
