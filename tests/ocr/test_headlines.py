"""Headlines of every kind come out whole, and neighbours stay apart."""

import numpy as np
import pytest
from PIL import Image, ImageFilter
from printed_pages import HARBOUR, ORCHARD, Sheet, face
from stage_runs import read_scan

from dia.geometry.upright import Turn
from dia.model import Block, BlockType, Box, Line, Page, Word
from dia.ocr.banners import read_banners
from dia.ocr.checks import warnings_for
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.cut_headlines import join_cut_headlines
from dia.ocr.display_type import blank_unreadable

TEXT_TOP = 250


def headlines(sheet, fill=0):
    """Sets two columns under what is on the sheet, and returns the text of the blocks above them."""
    text = Sheet(*sheet.image.size)
    text.column(60, TEXT_TOP, 460, HARBOUR, rows=7)
    text.column(548, TEXT_TOP, 460, ORCHARD, rows=7)
    paper = text.pixels / 255
    page = read_scan((sheet.pixels * paper + fill * (1 - paper)).astype(np.uint8), 1, engine=EngineChoice())
    assert [len(block.lines) for block in page.blocks if block.box.top > TEXT_TOP - 10] == [7, 7]
    return [block.text for block in page.blocks if block.box.top < TEXT_TOP - 10]


@pytest.fixture
def sheet():
    return Sheet(1100, 520)


@pytest.mark.parametrize(("text", "size"), [("FLOODS", 210), ("BIG FIRE AT MILL", 100)])
def test_an_outlined_headline_is_read(sheet, text, size):
    sheet.draw.text((60, 220), text, 255, face(size, True), "ls", stroke_width=3, stroke_fill=0)
    assert headlines(sheet) == [text]


@pytest.mark.parametrize(("text", "size", "tracking"), [("Storm hits town", 56, 28), ("LOCAL NEWS", 44, 60)])
@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_letter_spaced_headline_is_one_line_of_words(sheet, text, size, tracking, is_reversed):
    sheet.draw.rectangle((40, 120, 1060, 225), 0 if is_reversed else 255)
    x = 60
    for letter in text:
        sheet.line(x, 140, letter, size, bold=True, fill=255 * is_reversed)
        x += face(size, True).getlength(letter) + tracking
    assert headlines(sheet) == [text]


@pytest.mark.parametrize(("ground", "fill"), [(190, 0), (110, 0), (165, 255)])
def test_a_headline_on_a_flat_tint_is_read(sheet, ground, fill):
    sheet.draw.rectangle((40, 120, 1060, 225), ground)
    sheet.line(60, 135, "School plants an orchard", 64, bold=True, fill=fill)
    assert headlines(sheet) == ["School plants an orchard"]


def test_a_headline_on_a_coarse_screen_is_read(sheet):
    y, x = np.mgrid[:105, :1020]
    dots = np.where(np.cos((x + y) / 1.7) + np.cos((x - y) / 1.7) > 0.5, 0, 255).astype(np.uint8)
    sheet.image.paste(Image.fromarray(dots).filter(ImageFilter.GaussianBlur(0.6)), (40, 120))
    sheet.line(60, 135, "School plants an orchard", 64, bold=True)
    assert headlines(sheet) == ["School plants an orchard"]


@pytest.mark.parametrize("fill", [0, 255])
def test_two_lines_whose_spaces_both_lie_on_a_gutter_are_one_headline(sheet, fill):
    sheet.draw.rectangle((30, 50, 1050, 495), 255 - fill)
    for y, start, end in (80, "HARBOUR BOARD", "MEETS AGAIN"), (150, "TO DEEPEN", "THE CHANNEL"):
        sheet.line(527 - face(54, True).getlength(start), y, f"{start} {end}", 54, bold=True, fill=fill)
    assert headlines(sheet, fill) == ["HARBOUR BOARD MEETS AGAIN\nTO DEEPEN THE CHANNEL"]


def test_neighbouring_headlines_in_one_type_stay_apart(sheet):
    sheet.line(520 - face(52, True).getlength("Harbour board met"), 160, "Harbour board met", 52, bold=True)
    sheet.line(548, 160, "Apple crop is large", 52, bold=True)
    assert sorted(headlines(sheet)) == ["Apple crop is large", "Harbour board met"]


def block(left, top, *texts, size=40, width=400, confidence=0.95):
    boxes = [
        Box(left, top + n * size * 5 // 4, left + width, top + size + n * size * 5 // 4) for n in range(9)
    ]
    lines = [
        Line(box, text, words=[Word(box, word, confidence=confidence) for word in text.split()], size=size)
        for box, text in zip(boxes, texts, strict=False)
    ]
    return Block("", Box.around(line.box for line in lines), lines)


@pytest.mark.parametrize(
    ("right", "below", "rules", "is_joined"),
    [
        ("at the hall", "The club will meet", [], True),
        ("At The Hall", "will meet on Monday", [], True),
        ("At The Hall", "The club will meet", [], False),
        ("at the hall", "will meet on Monday", [Box(414, 0, 416, 400)], False),
    ],
)
def test_the_words_show_whether_a_headline_reads_on_over_a_gutter(right, below, rules, is_joined):
    blocks = [block(0, 0, "Winter Games"), block(430, 0, right), block(430, 60, below, "and so on", size=14)]
    texts = [each.text for each in join_cut_headlines(blocks, rules, 12)[1:]]
    assert texts == ([f"Winter Games {right}"] if is_joined else ["Winter Games", right])


def test_a_scrap_of_letters_does_not_stand_for_a_headline():
    blocks = [block(0, 0, "Ss", confidence=0.4), block(0, 100, "Ausland und Inland", confidence=0.2)]
    blank_unreadable(blocks, 12)
    assert [(each.text, each.unread) for each in blocks] == [("", True), ("Ausland und Inland", False)]
    body = [block(0, 200, *["the text below"] * 9, size=14) for _ in range(5)]
    [warning] = warnings_for(Page(1, 500, 500, blocks + body), 12, "eng")
    assert "large type could not be read" in warning


def test_an_unreadable_row_of_letters_and_pictures_is_one_unread_line():
    pictures = [Block("", Box(x, 20, x + 70, 100), type=BlockType.GRAPHIC) for x in (20, 100, 180)]
    blocks = [*pictures, block(260, 20, "DS", size=80, width=150)]
    read_banners(Scan(Sheet(500, 120).pixels, Turn(500, 120, 0)), blocks, EngineChoice(), 12)
    assert [(each.box, each.text, each.unread) for each in blocks] == [(Box(20, 20, 410, 100), "", True)]
