import pytest
from layout_samples import (
    alto,
    alto_block,
    area,
    div,
    hocr,
    hocr_page,
    hocr_paragraph,
    page_xml,
    region,
    saved,
)
from library_packages import bnf_package, mets_of, ndnp_batch, record
from lxml import etree
from PIL import Image

import dia
from dia.formats import input_files, read_issue
from dia.formats.mets.dates import iso_date
from dia.model import InputError

TEXT = alto(alto_block("b", 254, "The tide came in"))


def test_an_ndnp_issue_is_read_once_and_a_reel_is_no_issue(tmp_path):
    reel = ndnp_batch(tmp_path)
    issue = read_issue(reel / "1901020301")
    assert (len(issue.pages), issue.metadata) == (1, {"publication": "The Tide (Hull)", "date": "1901-02-03"})
    with pytest.raises(InputError, match="microfilm reel, not an issue"):
        read_issue(reel)


def test_of_two_descriptions_the_one_with_articles_is_read(tmp_path):
    saved(tmp_path, TEXT, "1.xml")
    saved(tmp_path, mets_of([["1.xml"]], logical=div("ARTICLE", area("F0", "b"), ID="kept")), "articles.xml")
    saved(tmp_path, mets_of([["1.xml"]]), "plain.xml")
    assert [article.id for article in read_issue(tmp_path).articles] == ["kept"]


@pytest.mark.parametrize("listed", ["toc/T7.xml", "toc/M7.xml", None])
def test_the_bnfs_articles_come_from_the_table_of_contents(tmp_path, listed):
    bnf_package(tmp_path, listed)
    issue = read_issue(tmp_path)
    assert [(article.id, article.text) for article in issue.articles] == [("theirs", "The tide came in")]
    assert len(issue.pages) == 1
    assert tmp_path / "ocr/X1.xml" in input_files(tmp_path)


def test_a_missing_table_of_contents_is_named(tmp_path):
    bnf_package(tmp_path, "toc/T7.xml")
    (tmp_path / "toc/T7.xml").unlink()
    assert "articles are in T7.xml, which is missing" in read_issue(tmp_path).pages[0].warnings[0]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("listed", "image", "width"),
    [
        (["small.png", "middle.png", "large.png", "gone.tif"], "large.png", 1000),
        (["small.png", "gone.tif"], "gone.tif", 2540),
        (["small.png"], "small.png", 2540),
    ],
)
def test_the_largest_image_is_used_and_a_thumbnail_shrinks_nothing(tmp_path, step, listed, image, width):
    for name, across in (("small", 100), ("middle", 500), ("large", 1000)):
        Image.new("1", (across, across * 3 // 2)).save(tmp_path / f"{name}.png")
    saved(tmp_path, TEXT, "1.xml")
    (page,) = read_issue(saved(tmp_path, mets_of([[*listed[::step], "1.xml"]]))).pages
    assert (page.image.name, page.width) == (image, width)


def test_page_xml_keeps_the_image_that_it_was_measured_on(tmp_path):
    Image.new("1", (1000, 1400)).save(tmp_path / "scan.png")
    Image.new("1", (1100, 1480)).save(tmp_path / "deskewed.png")
    saved(tmp_path, page_xml(region("r", 0, ("Rain", None))), "1.xml")
    path = saved(tmp_path, mets_of([["deskewed.png", "scan.png", "1.xml"]]))
    assert read_issue(path).pages[0].image.name == "scan.png"


def test_pages_may_be_hocr(tmp_path):
    saved(tmp_path, hocr(hocr_page(hocr_paragraph("b", 0, "Rain is due"))), "1.hocr")
    assert read_issue(saved(tmp_path, mets_of([["1.hocr"]]))).pages[0].blocks[0].text == "Rain is due"


def title(main, article="", attributes=""):
    return f"<titleInfo {attributes}><nonSort>{article}</nonSort><title>{main}</title></titleInfo>"


def issued(*dates):
    return f"<originInfo>{''.join(f'<dateIssued>{date}</dateIssued>' for date in dates)}</originInfo>"


PRINTED, DAY = issued("1901-02-03"), {"date": "1901-02-03"}


@pytest.mark.parametrize(
    ("logical", "metadata"),
    [(div("Ausgabe", DMDID="R"), DAY), (div("issue"), DAY), (div("ARTICLE", DMDID="R"), {})],
    ids=["any type", "no link", "an article's"],
)
def test_the_record_of_the_whole_is_found_by_its_place(tmp_path, logical, metadata):
    saved(tmp_path, TEXT, "1.xml")
    text = mets_of([["1.xml"]], logical=logical, head=record("R", PRINTED))
    assert read_issue(saved(tmp_path, text)).metadata == metadata


def test_a_page_without_text_or_a_sound_image_is_read_from_its_pdf(tmp_path):
    (tmp_path / "all.pdf").touch()
    text = mets_of([["1.jp2", "ALL.PDF"], ["2.jp2"]]).replace('FILEID="F2"', 'FILEID="F1"')
    pages = read_issue(saved(tmp_path, text)).pages
    assert [(page.image.name, page.frame) for page in pages] == [("all.pdf", 1), ("all.pdf", 2)]


@pytest.mark.parametrize(
    ("paper", "issue", "metadata"),
    [
        ("", title("Bote", "Der ") + issued("03.02.1901"), {"publication": "Der Bote", "date": "1901-02-03"}),
        ("", title("Éc.", "", 'type="abbreviated"') + title("Écho", "L'"), {"publication": "L'Écho"}),
        (
            "",
            title("Nr. 5") + f'<relatedItem type="host">{title("Bote")}</relatedItem>',
            {"publication": "Bote"},
        ),
        (
            title("Bote") + issued("1850-01-01"),
            issued("19010203"),
            {"publication": "Bote", "date": "1901-02-03"},
        ),
        (issued("1850-01-01"), issued("1901", "1901-02-03"), {"date": "1901-02-03"}),
        (issued("1850-01-01"), issued("03/02/1901"), {"date": "03/02/1901"}),
        (
            "",
            issued("1901-02-02", "1901-02-03").replace("Issued>", 'Issued qualifier="questionable">', 1),
            DAY,
        ),
        ("", issued("2015-06-01").replace("Info>", 'Info eventType="digitization">', 1) + PRINTED, DAY),
        ("", issued("2015").replace("Info>", "Info><edition>[Electronic ed.]</edition>", 1) + PRINTED, DAY),
        ("", '<relatedItem type="host"><part><date>1901-02-03</date></part></relatedItem>', DAY),
    ],
)
def test_titles_are_whole_and_the_date_is_the_issues(tmp_path, paper, issue, metadata):
    saved(tmp_path, TEXT, "1.xml")
    logical = div("Newspaper", div("ISSUE", DMDID="I"), DMDID="N")
    text = mets_of([["1.xml"]], logical=logical, head=record("N", paper) + record("I", issue))
    assert read_issue(saved(tmp_path, text)).metadata == metadata


@pytest.mark.parametrize(
    "text",
    [
        *("1901-02-13T00:00:00Z", "19010213", "1901/2/13", "[1901.02.13]", "13.2.1901", "13. 02. 1901"),
        *("13/02/1901", "02/13/1901", "February 13th, 1901", "mardi 13 février 1901", "13. Feb. 1901"),
        *("13. II. 1901", "13. února 1901", "mar. 13 févr. 1901", "Mittwoch, den 13. Februar 1901"),
    ],
)
def test_dates_become_iso(text):
    assert iso_date(text) == "1901-02-13"


@pytest.mark.parametrize("text", ["03/02/1901", "1901", "1901-02", "31.02.1901", "1901-02-03/1901-02-09", ""])
def test_a_date_that_is_not_one_certain_day_is_not_guessed(text):
    assert iso_date(text) is None


def test_what_we_write_has_an_identifier_of_its_own_and_names_files_as_files(tmp_path):
    def written(text, name):
        issue = read_issue(saved(tmp_path, text.replace("scan.png", "my scan.png")))
        dia.write(issue, tmp_path / name, "mets")
        return etree.parse(tmp_path / name / "mets.xml").getroot()

    (tmp_path / "my scan.png").touch()
    first, again, other = written(TEXT, "a"), written(TEXT, "b"), written(TEXT.replace("tide", "ship"), "c")
    assert first.get("OBJID") == again.get("OBJID") != other.get("OBJID")
    assert first.findtext(".//{*}identifier[@type='urn']") == first.get("OBJID")
    assert [list(each.attrib.values()) for each in first.iter("{*}FLocat")] == [
        ["OTHER", "FILE", "../my scan.png"],
        ["OTHER", "FILE", "mets.alto-0001.xml"],
    ]


@pytest.mark.parametrize(
    ("name", "is_there", "location"),
    [
        ("l’e\u0301te\u0301 #1; a=b.png", True, ["OTHER", "FILE", "../l’e\u0301te\u0301 #1; a=b.png"]),
        ("scan[1].png", True, ["URL", "file://./../scan%5B1%5D.png"]),
        ("pages.zip/1.png", False, ["URL", "file://./../pages.zip/1.png"]),
    ],
)
def test_an_image_that_no_tool_could_open_by_its_name_is_given_as_a_url(tmp_path, name, is_there, location):
    issue = read_issue(saved(tmp_path, TEXT))
    issue.pages[0].image = image = tmp_path / name
    if is_there:
        image.touch()
    dia.write(issue, tmp_path / "out", "mets")
    assert list(etree.parse(tmp_path / "out/mets.xml").find(".//{*}FLocat").attrib.values()) == location
    assert read_issue(tmp_path / "out").pages[0].image == image
