import gzip

import pytest
from layout_samples import (
    alto,
    alto_block,
    hocr,
    hocr_line,
    hocr_page,
    hocr_paragraph,
    read_saved,
    roles,
    saved,
)
from PIL import Image

from dia.formats import is_layout, read_issue
from dia.model import Box, InputError

PAGE = hocr_page(hocr_paragraph("b1", 254, "La marée monte", "à midi."))
HTML = f"<!doctype html><html><head><meta charset=iso-8859-1></head><body>{PAGE}<br></body></html>"


def texts(tmp_path, content):
    return [block.text for block in read_saved(tmp_path, hocr(hocr_page(content))).pages[0].blocks]


@pytest.mark.parametrize(
    "data",
    [
        hocr(PAGE),
        PAGE,
        HTML.encode("latin-1"),
        HTML.replace("class='ocr_page'", "CLASS=ocr_page").replace("</p>", ""),
        PAGE.replace("class=", "CLASS=").replace("title=", "TITLE="),
        hocr(PAGE).replace("é", "&eacute;"),
        hocr(PAGE).encode("utf-16"),
        gzip.compress(hocr(PAGE).encode()),
    ],
)
def test_xhtml_html_and_fragments_read_alike(tmp_path, data):
    issue = read_saved(tmp_path, data)
    (page,), (block,) = issue.pages, issue.pages[0].blocks
    assert (page.width, page.height, page.image, issue.lang) == (2540, 3810, tmp_path / "scan.png", "fra")
    assert (block.id, block.text, block.lines[0].size) == ("b1", "La marée monte\nà midi.", 22)
    word = block.lines[0].words[1]
    assert (word.box, word.confidence) == (Box(200, 254, 290, 274), 0.91)


def test_coordinates_follow_the_image(tmp_path):
    Image.new("1", (1000, 1500)).save(tmp_path / "scan.png")
    (page,) = read_saved(tmp_path, hocr(PAGE)).pages
    assert (page.width, page.blocks[0].box.top) == (1000, 100)


@pytest.mark.parametrize(
    ("word", "text"),
    [
        ("<strong><em>tide</em></strong>", "tide"),
        ("\n <span class='ocrx_cinfo'>t</span>\n <span class='ocrx_cinfo'>o</span>\n", "to"),
        ("to<span class='ocrx_cinfo' id='lstm_choices_1'><span id='choice_1'>f</span></span>", "to"),
        ("<span class='alternatives'><ins class='alt'>to</ins><del class='alt'>fo</del></span>", "to"),
    ],
)
def test_a_word_is_its_best_reading(tmp_path, word, text):
    assert texts(tmp_path, hocr_line(0, "a WORD").replace("WORD", word)) == [f"a {text}"]


def test_no_text_is_lost_whichever_levels_an_engine_writes(tmp_path):
    def word(text, left, top):
        return f"<span class='ocrx_word' title='bbox {left} {top} {left + 50} {top + 20}'>{text}</span>"

    bare_line = "<span class='ocr_line' title='bbox 0 0 600 20'>only a line</span>"
    stop_outside = f"<span class='ocr_line'>{word('it', 0, 30)} {word('ends', 60, 30)}.</span>"
    no_lines = f"<p class='ocr_par'>{word('one', 0, 60)}{word('row', 60, 60)}{word('two', 0, 90)}</p>"
    no_words = "<p class='ocr_par' title='bbox 0 200 600 240'>plain <b>text</b><br/>here</p>"
    assert texts(tmp_path, bare_line + stop_outside + no_lines + no_words + "stray") == [
        "only a line\nit ends.",
        "one row\ntwo",
        "plain text\nhere",
        "stray",
    ]


def test_areas_give_roles_pictures_and_rules_and_tesseracts_guesses_do_not(tmp_path):
    content = f"""<div class='ocr_header' id='top'>{hocr_line(0, "The Gazette")}</div>
        <p class='ocr_par' id='guess'>{hocr_line(50, "Ferry fares", "ocr_header")}</p>
        <div class='ocr_photo' id='photo' title='bbox 0 100 500 400'></div>
        <div class='ocr_separator' title='bbox 0 410 500 412'></div>"""
    issue = read_saved(tmp_path, hocr(hocr_page(content)))
    assert roles(issue) == {"top": "furniture", "guess": None, "photo": None}
    assert (issue.pages[0].blocks[2].type, issue.pages[0].rules) == ("graphic", [Box(0, 410, 500, 412)])


def test_pages_of_one_image_are_its_frames(tmp_path):
    pages = read_saved(tmp_path, hocr(PAGE, PAGE, hocr_page("", "last.png"))).pages
    assert [(page.number, page.frame) for page in pages] == [(1, 1), (2, 2), (3, None)]


def test_a_page_kept_as_hocr_and_as_alto_is_read_once(tmp_path):
    saved(tmp_path, hocr(PAGE), "1.hocr"), saved(tmp_path, hocr(PAGE), "2.hocr")
    saved(tmp_path, alto(alto_block("b", 0, "From ALTO")), "1.xml")
    assert [page.blocks[0].lines[0].text for page in read_issue(tmp_path).pages] == [
        "From ALTO",
        "La marée monte",
    ]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (hocr(PAGE)[:-60], "cut short"),
        (PAGE[:-6], "cut short"),
        (hocr(PAGE.replace("bbox 100 254 700", "bbox 100 x 700")), "line 4: a box's side is 'x'"),
        (HTML.replace("<p ", "<div>" * 3000 + "<p "), "cannot be parsed"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, text, problem):
    with pytest.raises(InputError, match=problem):
        read_saved(tmp_path, text)


def test_other_html_is_no_layout(tmp_path):
    assert not is_layout(saved(tmp_path, "<html><body><p>An ocr_page has a class.</p></body></html>"))
