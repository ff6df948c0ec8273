import pytest
from printed_pages import Sheet

from dia.geometry.upright import Turn
from dia.language import tessdata
from dia.model import Block, BlockType, Box, Line, Page, Word
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.front_head import read_front_head


def text(box, read_as, confidence=0.6):
    words = [Word(box, word, confidence=confidence) for word in read_as.split()]
    return Block("", box, [Line(box, read_as, words=words, size=0.75 * box.height)])


def picture(box):
    return Block("", box, type=BlockType.GRAPHIC)


def read(sheet, *blocks):
    page = Page(1, *sheet.image.size, list(blocks))
    read_front_head(Scan(sheet.pixels, Turn(*sheet.image.size, 0)), page, EngineChoice())
    return page.blocks


@pytest.mark.parametrize("has_fraktur", [True, False])
def test_a_name_that_is_partly_taken_for_a_picture_is_read_whole(has_fraktur, monkeypatch):
    if not has_fraktur:
        monkeypatch.setattr(tessdata, "SYSTEM_FOLDERS", ())
    sheet = Sheet(1200, 1500)
    first, last = sheet.line(200, 30, "The Harbour", 70), sheet.line(630, 30, "Courier", 70)
    [block] = read(sheet, text(first, "Che Harbour"), picture(last))
    assert (block.text, block.type, block.box) == ("The Harbour Courier", None, Box.around([first, last]))
    assert min(word.confidence for word in block.lines[0].words) > 0.9


def test_a_last_letter_that_is_in_no_block_is_read():
    sheet = Sheet(1200, 1500)
    box = sheet.line(200, 30, "The Harbour Times", 70)
    [block] = read(sheet, text(box._replace(right=box.right - 28), "The Harbour Time"))
    assert block.text == "The Harbour Times"


def test_an_ornament_beside_the_name_stays_a_picture():
    sheet, emblem = Sheet(1200, 1500), Box(860, 45, 920, 105)
    box = sheet.line(200, 30, "The Harbour Times", 70)
    sheet.photo(emblem)
    name, beside = read(sheet, text(box, "Che Harbour Cimes"), picture(emblem))
    assert name.text == "The Harbour Times" and beside.type is BlockType.GRAPHIC


def test_two_headlines_side_by_side_stay_two():
    sheet = Sheet(1200, 1500)
    first, last = sheet.line(100, 30, "Mill shuts", 70), sheet.line(470, 30, "Board meets", 70)
    blocks = read(sheet, text(first, "Mill shnts"), text(last, "Board meets"))
    assert [block.text for block in blocks] == ["Mill shuts", "Board meets"]


def test_a_day_that_stands_apart_is_read_with_its_dateline():
    sheet = Sheet(1200, 1500)
    boxes = [sheet.line(x, 150, part) for x, part in ((300, "SATURDAY, MARCH"), (560, "15,"), (620, "1902."))]
    [block] = read(sheet, text(boxes[0], "SATURDAY, MARCH", 0.99), text(boxes[2], "1902.", 0.99))
    assert block.text == "SATURDAY, MARCH 15, 1902."
