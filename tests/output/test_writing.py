import copy
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
from layout_samples import linked_gazette, roles, stories
from lxml import etree, html
from small_gazette import gazette, line
from standard_schemas import assert_sound, assert_valid

from dia.formats import FORMATS, default_output, format_for, read_issue
from dia.model import Article, Block, Box, Issue, Line, OutputError, Page, Role, UsageError
from dia.output.writing import check_outputs, render, write_issue

STANDARD = ["page", "mets", "alto"]
TIDES = [(0, 0, "Monday"), (1, 0, "high"), (0, 1, "Tuesday"), (1, 1, "low")]


def names(paths):
    return [path.name for path in paths]


def one_paragraph(text):
    box = Box(0, 0, 900, 20)
    return Issue([Page(1, 900, 900, [Block("b", box, [Line(box, text)])])], [Article("a1", ["b"])])


@pytest.fixture
def issue(tmp_path):
    return linked_gazette(tmp_path)


@pytest.mark.parametrize("format", STANDARD)
def test_a_standard_format_is_valid(tmp_path, issue, schemas, format):
    issue.pages += [Page(4, 900, 900), Page(5, 0, 0, error="no image")]
    assert_valid(write_issue(issue, tmp_path / "out", format), schemas)


@pytest.mark.parametrize(
    ("format", "name"), [("page", "out"), ("page", "out.zip"), ("mets", "out"), ("mets", "out.zip")]
)
def test_a_standard_format_reads_back_to_the_same_articles(tmp_path, issue, format, name):
    issue.pages[1].angle, issue.lang = 1.5, "eng+fra"
    write_issue(issue, tmp_path / name, format)
    again = read_issue(tmp_path / name)
    assert (stories(again), roles(again), again.lang) == (stories(issue), roles(issue), "eng+fra")
    assert [article.id for article in again.articles] == ["a1", "a2", "a4"]
    for field in ("image", "rules", "angle", "printed_number", "error", "warnings"):
        assert [getattr(page, field) for page in again.pages] == [
            getattr(page, field) for page in issue.pages
        ]
    assert again.pages[0].blocks[3].lines[0].words == issue.pages[0].blocks[3].lines[0].words


@pytest.mark.parametrize("format", STANDARD)
def test_boxes_that_stick_out_are_cut_to_the_page(tmp_path, issue, format):
    block = issue.pages[0].blocks[0]
    block.box = block.lines[0].box = block.lines[0].words[0].box = Box(-7, -3, 1040, 60)
    assert_sound(write_issue(issue, tmp_path / "out", format))
    assert read_issue(tmp_path / "out").pages[0].blocks[0].box == Box(0, 0, 1000, 60)


def test_alto_marks_a_word_broken_between_columns(tmp_path, issue):
    root = etree.parse(write_issue(issue, tmp_path / "out", "mets")[0])
    halves = [
        [each.get(key) for key in ("CONTENT", "SUBS_TYPE", "SUBS_CONTENT")]
        for each in root.iterfind(".//*[@SUBS_TYPE]")
    ]
    assert halves == [["engin-", "HypPart1", "engineer"], ["eer", "HypPart2", "engineer"]]


@pytest.mark.parametrize("format", ["alto", "hocr"])
def test_alto_and_hocr_read_back_to_the_same_words(tmp_path, issue, format):
    issue.pages[0].blocks[0].lines = [line(400, 30, "<b>R&D</b> Ελλάς")]
    issue.pages[0].image = issue.pages[0].image.rename(tmp_path / 'a;"b".png')
    assert len(write_issue(issue, tmp_path / "out", format)) == 3
    again = read_issue(tmp_path / "out")

    def printed(page):
        words = [word for block in page.blocks for each in block.lines for word in each.words]
        return words, page.image, page.rules, page.printed_number

    assert list(map(printed, again.pages)) == list(map(printed, issue.pages))


def test_hocr_is_nested_as_a_parser_of_html_expects(tmp_path, issue):
    text = write_issue(issue, tmp_path / "out", "hocr")[0].read_bytes()
    assert not re.search(rb"<(div|p|span|title)\b[^>]*/>", text)
    root = html.fromstring(text)
    steps = "/".join(f"*[@class='ocr{name}']" for name in ("_page", "_carea", "_par", "_line", "x_word"))
    assert root.xpath(f"//{steps}") == root.find_class("ocrx_word") != []
    declared = root.xpath("//meta[@name='ocr-capabilities']/@content")[0].split()
    assert set(root.xpath("//@class")) <= set(declared)
    headline = root.get_element_by_id("p1b8").getparent()
    assert headline.get("title") == 'bbox 50 700 402 740; cflow "a2"; x_role headline'
    assert headline.text_content().split() == ["Ferry", "fares", "rise"]


def test_a_mets_article_points_into_both_its_pages(tmp_path, issue):
    root = etree.parse(write_issue(issue, tmp_path / "out", "mets")[-1])
    ferry = root.find(".//{*}div[@TYPE='ARTICLE'][@LABEL='Ferry fares rise']")
    assert [area.get("FILEID") for area in ferry.iter("{*}area")] == ["ALTO00001"] * 3 + ["ALTO00002"]
    assert root.findtext(f"{{*}}dmdSec[@ID='{ferry.get('DMDID')}']//{{*}}title") == "Ferry fares rise"


def test_page_marks_articles_both_ways(tmp_path, issue):
    root = etree.parse(write_issue(issue, tmp_path / "out", "page")[1])
    groups = [
        (each.get("type"), each.get("caption"), each.get("continuation"))
        for each in root.iter("{*}OrderedGroupIndexed")
    ]
    assert groups == [("article", "Ferry fares rise", "true"), ("article", "Choir wins a cup", None)]
    assert (
        root.find(".//{*}TextLine").get("custom")
        == "readingOrder {index:0;} structure {id:a2; type:article;}"
    )


def test_a_region_retyped_in_another_tool_is_believed(tmp_path, issue):
    path = write_issue(issue, tmp_path / "out", "page")[0]
    path.write_text(path.read_text().replace('id="p1b3" type="heading"', 'id="p1b3" type="caption"'))
    assert roles(read_issue(path))["p1b3"] == "caption"


def test_alto_and_page_hold_the_same_text_in_the_same_order(tmp_path, issue):
    issue.pages[0].blocks.reverse()
    alto, page = (etree.parse(write_issue(issue, tmp_path / name, name)[0]) for name in ("mets", "page"))
    rows = [
        " ".join(each.get("CONTENT") for each in line.iter("{*}String")) for line in alto.iter("{*}TextLine")
    ]
    regions = [
        page.findtext(f".//*[@id='{name}']/{{*}}TextEquiv/{{*}}Unicode")
        for name in page.xpath("//@regionRef")
    ]
    assert rows[0] == "Buy stout boots today"
    assert "\n".join(rows) == "\n".join(filter(None, regions))


@pytest.mark.parametrize("format", FORMATS)
def test_the_same_issue_gives_the_same_bytes_and_is_left_unchanged(tmp_path, issue, format):
    issue.articles[0].passages = []
    before = copy.deepcopy(issue)
    first, second = (write_issue(issue, tmp_path / name / "a.out.gz", format) for name in "ab")
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]
    assert issue == before


def test_html_shows_only_the_images_that_the_layout_file_may_name(tmp_path, issue):
    (near,) = write_issue(replace(issue, source=tmp_path / "a.xml"), tmp_path / "near.html")
    write_issue(issue, tmp_path / "elsewhere" / "a.xml")
    (far,) = write_issue(read_issue(tmp_path / "elsewhere" / "a.xml"), tmp_path / "far.html")
    assert ('id="scan-0"' in near.read_text(), 'id="scan-0"' in far.read_text()) == (True, False)


def test_json_lines_has_a_row_an_article(tmp_path, issue):
    (path,) = write_issue(issue, tmp_path / "monday.dia.jsonl")
    rows = [json.loads(line) for line in path.read_text().splitlines()]
    assert len({tuple(row) for row in rows}) == 1
    assert [(row["issue"], row["title"], row["pages"]) for row in rows] == [
        ("monday", "Bridge to reopen", [1]),
        ("monday", "Ferry fares rise", [1, 2]),
        ("monday", "Choir wins a cup", [2]),
    ]
    assert rows[1]["text"].endswith("on board will close for the winter.")


@pytest.mark.parametrize("format", ["md", "txt"])
def test_readable_formats_give_the_articles_and_then_the_rest(tmp_path, issue, format):
    text = render(issue, format, tmp_path).decode()
    expected = [
        "Bridge to reopen",
        "county engineer walked",
        "outside the articles",
        "stout boots",
        "engine crashed",
    ]
    assert re.findall("|".join(expected), text) == expected
    assert text.startswith("# Bridge" if format == "md" else "Bridge")


@pytest.mark.parametrize(
    ("text", "markdown"),
    [
        ("# *a* _b_ `c` [d](e) | ~f~", r"\# \*a\* \_b\_ \`c\` \[d\](e) \| \~f\~"),
        ("<b>&amp; ]]> AT&T", r"&lt;b&gt;&amp;amp; \]\]&gt; AT&T"),
        ("1901. A year", r"1901\. A year"),
        ("- no list\x0c\x00", r"\- no list"),
        ("===", r"\==="),
    ],
)
def test_markdown_marks_stay_text(tmp_path, text, markdown):
    assert render(one_paragraph(text), "md", tmp_path).decode() == f"*\\[page 1\\]*\n\n{markdown}\n"


def test_an_article_shows_its_page_and_date_and_the_jumps_that_were_not_followed(tmp_path):
    issue = gazette()
    issue.metadata["date"] = "1935-08-02"
    _, ferry, rest, *_ = (
        part.split("\n\n") for part in render(issue, "txt", tmp_path).decode().split("\n\n\n")
    )
    assert ferry == [
        "Ferry fares rise",
        "[Estuary Gazette, 1935-08-02, page 1]",
        "A crossing will cost more, and the café on board will",
        "[Continued on page 2; the rest was not found]",
    ]
    assert rest == [
        "[Estuary Gazette, 1935-08-02, page 2 (printed A2)]",
        "[Continued from page 1; the beginning was not found]",
        "close for the winter.",
    ]
    assert "the rest was not found\\]*\n" in render(issue, "md", tmp_path).decode()
    joined = render(linked_gazette(), "txt", tmp_path).decode()
    assert "pages 1, 2 (printed A2)]" in joined and "not found" not in joined


def tide_table(given_as):
    cells = [line(50 + 200 * x, 50 + 30 * y, text) for x, y, text in TIDES]
    if given_as == "columns":
        cells.sort(key=lambda cell: cell.box.left)
    groups = [[cell] for cell in cells] if given_as == "a block a cell" else [cells]
    return [
        Block(f"b{n}", Box.around(cell.box for cell in group), group, role=Role.TABLE)
        for n, group in enumerate(groups)
    ]


@pytest.mark.parametrize("given_as", ["rows", "columns", "a block a cell"])
@pytest.mark.parametrize(
    ("format", "in_article"),
    [*((name, True) for name in ("md", "txt", "xml", "json", "jsonl")), ("md", False), ("txt", False)],
)
def test_a_table_keeps_its_rows_in_every_text_format(tmp_path, given_as, format, in_article):
    blocks = tide_table(given_as)
    issue = Issue([Page(1, 900, 900, blocks)], [Article("a1", [b.id for b in blocks])] if in_article else [])
    text = render(issue, format, tmp_path).decode()
    assert re.search(r"Monday high\b(\n\n|\\n\\n|</p>\s*<p>)Tuesday low\b", text)


@pytest.mark.parametrize("format", ["md", "txt", "jsonl"])
def test_a_blank_page_gives_no_text(tmp_path, format):
    assert render(Issue([Page(1, 900, 900)]), format, tmp_path) == b""


def test_one_page_formats_take_a_file_for_each_page(tmp_path, issue):
    assert names(write_issue(one_paragraph("x"), tmp_path / "a.xml", "page")) == ["a.xml"]
    assert names(write_issue(issue, tmp_path / "b.xml", "page")) == ["b-0001.xml", "b-0002.xml", "b-0003.xml"]
    assert names(write_issue(issue, tmp_path / "c", "page"))[0] == "page-0001.xml"
    assert names(write_issue(issue, tmp_path / "d.mets.xml"))[-2:] == ["d.mets.alto-0003.xml", "d.mets.xml"]
    assert names(write_issue(issue, tmp_path / "e.alto.xml"))[0] == "e.alto-0001.xml"
    assert names(write_issue(issue, tmp_path / "f", "hocr"))[2] == "hocr-0003.hocr"
    assert names(write_issue(issue, tmp_path / "g.dia.hocr"))[0] == "g-0001.dia.hocr"
    for format in ("page", "blockpage", "mets", "alto", "hocr", "iiif", "clippings"):
        with pytest.raises(UsageError, match="cannot go to standard output"):
            check_outputs(None, format, [1, 2])


def test_no_file_of_a_package_replaces_an_input(tmp_path, issue):
    precious = tmp_path / "out.alto-0002.xml"
    precious.write_text("the library's")
    before = set(tmp_path.iterdir())
    with pytest.raises(OutputError, match="is an input"):
        check_outputs(tmp_path / "out.xml", "mets", [1, 2], [precious])
    with pytest.raises(OutputError, match="is an input"):
        write_issue(issue, tmp_path / "out.xml", "mets", inputs=[precious])
    with pytest.raises(OutputError, match="is an input"):
        write_issue(issue, issue.pages[0].image, "xml")
    assert (set(tmp_path.iterdir()), precious.read_text()) == (before, "the library's")


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("page.xml", "xml"),
        ("a.JSON.gz", "json"),
        ("1901.05.md", "md"),
        ("a.page.xml", "page"),
        ("a.zip", "mets"),
        ("a.clippings.zip", "clippings"),
        ("a.alto.xml", "alto"),
        ("a.hocr.html", "hocr"),
        ("a.iiif.json", "iiif"),
        ("result", "xml"),
    ],
)
def test_the_extension_names_the_format(name, format):
    assert format_for(Path(name)) == format


def test_an_unknown_format_lists_the_known_ones():
    for arguments in ((Path("a.docx"),), (Path("a.xml"), "docx")):
        with pytest.raises(UsageError, match="xml, json, jsonl"):
            format_for(*arguments)


@pytest.mark.parametrize(
    ("name", "format", "output"),
    [
        ("scan.png", "xml", "scan.dia.xml"),
        ("truth.xml.gz", "md", "truth.dia.md"),
        ("scan.dia.xml", "page", "scan.dia.page.xml"),
        ("scan.dia.mets.xml", "html", "scan.dia.html"),
        ("scan.dia.xml", "xml", "scan.new.dia.xml"),
        ("1901.05.04", "xml", "1901.05.04.dia.xml"),
    ],
)
def test_default_outputs_lie_beside_the_input(tmp_path, name, format, output):
    (tmp_path / "1901.05.04").mkdir()
    assert default_output(tmp_path / name, format) == tmp_path / output
