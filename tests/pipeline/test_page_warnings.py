"""A page whose result cannot be trusted says so."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from layout_samples import alto, alto_block, saved
from pdf_pages import STORY, pdf
from PIL import Image, ImageOps
from printed_pages import HARBOUR, Sheet, two_columns
from reportlab.pdfbase import cidfonts, pdfmetrics
from stage_runs import segment_scan

from dia.formats import read_issue
from dia.inputs.sources import PageSource
from dia.model import Block, Box, Line, Page, Role
from dia.ocr.choice import EngineChoice
from dia.output.writing import write_issue
from dia.pipeline import scan, typeset
from dia.pipeline.direction import (
    RIGHT_TO_LEFT,
    VERTICAL,
    direction_warning,
    warning_of_language,
    warning_of_shape,
)
from dia.pipeline.job import PageJob
from dia.pipeline.page_warnings import NO_ARTICLE, ONLY_ADVERTS
from dia.pipeline.scan import read_side
from dia.pipeline.settings import Settings
from dia.pipeline.unread_print import MOSTLY_UNREAD, unread_print_warning
from dia.pipeline.work import run_job
from dia.segmentation.segmenter import segment

HEBREW, ARABIC = "הסירות חזרו אל הנמל לפני הסערה", "عادت القوارب إلى الميناء قبل العاصفة"
JAPANESE, ENGLISH = "嵐の前に船は港へ戻り桟橋は静かになった", "The boats came home before the storm"


def page_of(texts, role=None, size=(400, 20)):
    lines = [Line(Box(0, 25 * n, size[0], 25 * n + size[1]), text) for n, text in enumerate(texts)]
    block = Block("b", Box.around(line.box for line in lines), lines, role=role, type=role and role.type)
    return Page(1, 1000, 1000, [block])


def warnings_of(**job):
    return run_job(PageJob(number=1, **job), Settings()).page.warnings


@pytest.mark.parametrize(
    ("texts", "size", "wanted"),
    [
        ([HEBREW] * 3, (400, 20), RIGHT_TO_LEFT),
        ([ARABIC, ENGLISH] * 2, (400, 20), RIGHT_TO_LEFT),
        ([HEBREW] + [ENGLISH] * 9, (400, 20), None),
        ([JAPANESE] * 3, (20, 400), VERTICAL),
        (JAPANESE * 2, (20, 20), VERTICAL),
        ([JAPANESE] * 3, (400, 20), None),
        ([ENGLISH] * 3, (20, 400), None),
    ],
)
def test_the_text_shows_its_direction(texts, size, wanted):
    assert direction_warning(page_of(texts, size=size), "eng") == wanted


def test_without_text_the_language_shows_it():
    assert direction_warning(page_of([""]), "yid+deu") == RIGHT_TO_LEFT
    assert [*map(warning_of_language, ["jpn_vert", "jpn", "eng+ara"])] == [VERTICAL, None, None]


@pytest.mark.parametrize("is_vertical", [True, False])
def test_a_pdf_shows_it_by_where_its_glyphs_go(tmp_path, is_vertical):
    pdfmetrics.registerFont(cidfonts.UnicodeCIDFont("HeiseiMin-W3"))
    with pdf(tmp_path / "a.pdf", (300, 300)) as sheet:
        for line in range(8):
            for place, letter in enumerate(JAPANESE):
                x, y = (
                    (250 - 15 * line, 40 + 10 * place) if is_vertical else (40 + 10 * place, 40 + 15 * line)
                )
                sheet.text(x, y, letter, font="HeiseiMin-W3")
    assert (VERTICAL in warnings_of(source=PageSource(tmp_path / "a.pdf", 1))) == is_vertical


def paragraphs():
    sheet = Sheet(1100, 760)
    for x in (50, 570):
        for y in range(40, 700, 124):
            sheet.column(x, y, 470, " ".join(HARBOUR.split()[:22]) + " is", indents=[30])
    return sheet.image


def test_a_scan_that_cannot_be_read_shows_it_by_its_lines():
    mirrored = read_side(segment(np.array(ImageOps.mirror(paragraphs())), 1), EngineChoice("eng"))
    assert RIGHT_TO_LEFT in mirrored.warnings
    page = segment_scan(np.array(paragraphs()), 1)
    assert (warning_of_shape(page), warning_of_shape(replace(page, angle=90))) == (None, VERTICAL)


def test_a_language_that_was_guessed_from_misread_print_does_not_hide_its_direction(monkeypatch):
    read_scan = scan.read_scan
    monkeypatch.setattr(scan, "read_scan", lambda *arguments: replace(read_scan(*arguments), lang="frk"))
    mirrored = read_side(segment(np.array(ImageOps.mirror(paragraphs())), 1), EngineChoice("eng"))
    assert RIGHT_TO_LEFT in mirrored.warnings


@pytest.mark.parametrize(
    ("role", "lines", "wanted"),
    [
        (Role.FURNITURE, 30, [NO_ARTICLE]),
        (Role.ADVERT, 30, [ONLY_ADVERTS]),
        (Role.FURNITURE, 3, []),
        (Role.BODY, 30, []),
    ],
)
def test_much_print_and_no_article(role, lines, wanted):
    page = page_of([ENGLISH] * lines, role)
    page.warnings = [NO_ARTICLE]
    assert warnings_of(given=page) == wanted


def test_a_library_may_say_that_a_page_has_no_article():
    assert warnings_of(given=page_of([ENGLISH] * 30, Role.ADVERT), has_articles=True) == []


@pytest.mark.parametrize("turn", [0, 90])
@pytest.mark.parametrize(("read", "wanted"), [(0, MOSTLY_UNREAD), (4, MOSTLY_UNREAD), (18, None), (30, None)])
def test_print_that_gave_no_text(read, wanted, turn):
    sheet, _, left, right = two_columns()
    image = Image.new("L", (2000, 2000), 255)
    image.paste(sheet.image)
    lines = [
        Line(Box(b.top, 2000 - b.right, b.bottom, 2000 - b.left) if turn else b, text)
        for b, text in (left + right)[:read]
    ]
    page = Page(1, 2000, 2000, [Block("b", Box(0, 0, 2000, 2000), lines)], angle=-turn)
    assert unread_print_warning(page, lambda: np.array(image.rotate(turn))) == wanted


def test_a_photograph_is_no_print():
    sheet = Sheet()
    sheet.photo(Box(50, 50, 1050, 850))
    screened = np.array(sheet.image.convert("1").convert("L"))
    for pixels in (sheet.pixels, screened):
        assert unread_print_warning(Page(1, 1100, 900), lambda pixels=pixels: pixels) is None


def test_a_text_layer_that_lost_its_blocks_is_noticed(tmp_path, monkeypatch):
    with pdf(tmp_path / "a.pdf") as sheet:
        sheet.column(40, 40, STORY * 3)
    source = PageSource(tmp_path / "a.pdf", 1)
    assert warnings_of(source=source) == []
    monkeypatch.setattr(typeset, "_number_blocks", lambda page, _: page.blocks.clear())
    assert warnings_of(source=source) == [MOSTLY_UNREAD]


@pytest.mark.usefixtures("in_empty_folder")
def test_warnings_reach_the_result_the_terminal_and_the_report(cli):
    issue = read_issue(saved(Path(), alto(alto_block("b", 100, *[HEBREW] * 25), image="")))
    issue.pages[0].blocks[0].assign(Role.ADVERT)
    write_issue(issue, Path("tree/a.xml"))
    outcome = cli("run", "tree/a.xml", "-o", "b.xml")
    assert outcome.code == 0 and RIGHT_TO_LEFT in outcome.err and ONLY_ADVERTS in outcome.err
    assert read_issue(Path("b.xml")).pages[0].warnings == [RIGHT_TO_LEFT, ONLY_ADVERTS]
    assert cli("batch", "tree", "-o", "out").code == 0
    row = json.loads(Path("out/report.jsonl").read_text())
    assert row["warnings"] == [f"page 1: {RIGHT_TO_LEFT}", f"page 1: {ONLY_ADVERTS}"]
