from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import numpy as np
import pytest
from PIL import Image, ImageDraw
from small_gazette import block, gazette

from dia.geometry.upright import Turn, in_source, with_boxes
from dia.model import Advert, Article, Box, Issue, Limits, OutputError, Page, Passage, Role
from dia.output.clippings import clipping, clipping_name
from dia.output.writing import write_issue

ROW = "twenty letters a row"
INKS = {
    "head": (255, 0, 0),
    "first": (0, 160, 0),
    "second": (0, 0, 255),
    "jumped": (255, 0, 255),
    "stranger": (0, 200, 255),
}


def painted(page):
    """Each block's lines in an ink of its own."""
    image = Image.new("RGB", (page.width, page.height), "white")
    for each in page.blocks:
        for line in each.lines:
            ImageDraw.Draw(image).rectangle(line.box.grown(-2), INKS[each.id])
    return image


def inked(image, name):
    return np.abs(np.asarray(image.convert("RGB"), int) - INKS[name]).max(axis=2) < 70


def extent(image, name):
    rows, columns = np.nonzero(inked(image, name))
    return Box(columns.min(), rows.min(), columns.max(), rows.max())


def cut(issue, item=None, **options):
    return Image.open(BytesIO(clipping(issue, item or issue.articles[0], **options)))


@pytest.fixture
def issue(tmp_path):
    """A story that runs right to left over the page, past another, and ends on the next page."""
    front = [
        block("head", Role.HEADLINE, 400, 50, "A headline that is wide"),
        block("first", Role.BODY, 700, 120, *[ROW] * 20),
        block("stranger", Role.BODY, 400, 120, *[ROW] * 20),
        block("second", Role.BODY, 50, 800, *[ROW] * 10),
    ]
    pages = [
        Page(1, 1000, 1400, front),
        Page(2, 1000, 1400, [block("jumped", Role.BODY, 50, 50, *[ROW] * 10)]),
    ]
    for page in pages:
        page.image = tmp_path / f"{page.number}.png"
        painted(page).save(page.image)
    return Issue(pages, [Article("a1", ["head", "first", "second", "jumped"])])


def assert_whole_and_in_order(image, issue):
    head, first, second, jumped = (extent(image, name) for name in issue.articles[0].blocks)
    assert head.bottom < first.top and first.right < second.left and second.bottom < jumped.top
    assert not inked(image, "stranger").any()
    for name, page in issue.pages_by_block().items():
        if name in ("first", "second", "jumped"):
            assert inked(image, name).sum() == pytest.approx(inked(painted(page), name).sum(), rel=0.1)


def test_a_clipping_has_all_of_its_article_in_reading_order_and_nothing_else(issue):
    assert_whole_and_in_order(cut(issue), issue)


@pytest.mark.parametrize("angle", [3, 90])
def test_a_turned_scan_gives_an_upright_clipping(issue, angle):
    page = issue.pages[0]
    image = painted(page).rotate(-angle, Image.Resampling.BICUBIC, expand=True, fillcolor="white")
    image.save(page.image)
    turn = Turn(*image.size, angle)
    dx, dy = ((turned - plain) // 2 for turned, plain in zip(turn.upright_size, (1000, 1400), strict=True))
    moved = with_boxes(page, lambda box: Box(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy))
    assert_whole_and_in_order(cut(replace(issue, pages=[in_source(moved, turn), issue.pages[1]])), issue)


def test_a_long_column_is_cut_between_lines_into_even_ones(tmp_path):
    page = Page(1, 300, 5000, [block("first", Role.BODY, 20, 20, *[ROW] * 200)], image=tmp_path / "1.png")
    painted(page).save(page.image)
    image = cut(Issue([page], [Article("a1", ["first"])]))
    assert 0.8 < image.height / image.width < 1.8
    box = extent(image, "first")
    assert inked(image, "first").sum() == pytest.approx(inked(painted(page), "first").sum(), rel=0.1)
    for x in (box.left + 100, box.right - 100):
        edges = np.flatnonzero(np.diff(inked(image, "first")[:, x]))
        assert len(edges) == 2 * 50 and min(edges[1::2] - edges[::2]) >= 15


def test_an_advert_is_cut_out_as_printed(issue):
    for name in ("first", "stranger"):
        issue.blocks_by_id()[name].assign(Role.ADVERT)
    image = cut(issue, Advert("d1", ["first", "stranger"]))
    assert extent(image, "first").left - extent(image, "stranger").left == pytest.approx(300, abs=2)


def test_a_scan_outside_the_results_folder_is_opened_only_if_allowed(issue, tmp_path, caplog):
    issue.source = tmp_path / "results" / "a.xml"
    assert cut(issue).mode == "L"
    assert "--allow-outside-paths" in caplog.text
    assert inked(cut(issue, limits=Limits(outside_paths=True)), "first").any()


def test_each_article_gets_a_file_of_its_own(tmp_path):
    issue = gazette(tmp_path)
    issue.articles += [Article("A?", ["p2b5"]), Article("a!", [])]
    files = ["a-2.jpg", "a.jpg", "a1-bridge-to-reopen.jpg", "a2-ferry-fares-rise.jpg"]
    files += ["a3-close-for-the-winter.jpg", "a4-choir-wins-a-cup.jpg"]
    write_issue(issue, tmp_path / "out", "clippings")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == files
    write_issue(issue, tmp_path / "out.clippings.zip")
    assert sorted(ZipFile(tmp_path / "out.clippings.zip").namelist()) == files


def test_no_clipping_is_written_if_one_cannot_be(tmp_path):
    (tmp_path / "out" / "a4-choir-wins-a-cup.jpg").mkdir(parents=True)
    with pytest.raises(OutputError, match="is a folder"):
        write_issue(gazette(tmp_path), tmp_path / "out", "clippings")
    assert len(list((tmp_path / "out").iterdir())) == 1
    with pytest.raises(OutputError, match="is not a folder"):
        write_issue(gazette(), tmp_path / "page 1.png", "clippings")
    with pytest.raises(OutputError, match="no articles to clip"):
        write_issue(replace(gazette(), articles=[]), tmp_path / "out", "clippings")


@pytest.mark.parametrize(
    ("name", "title", "file"),
    [
        ("a1", "Ferry fares: up 10%?", "a1-ferry-fares-up-10.jpg"),
        ("../../x", "a/b\\c", "x-a-b-c.jpg"),
        ("a2", "Η ΕΛΛΑΣ", "a2-η-ελλας.jpg"),
        ("a3", "ü" * 20 + " " + "é" * 300, f"a3-{'ü' * 20}.jpg"),
        ("con", "*", "con-clipping.jpg"),
    ],
)
def test_names_are_safe(name, title, file):
    assert clipping_name(Article(name, [], passages=[Passage("title", title)])) == file
