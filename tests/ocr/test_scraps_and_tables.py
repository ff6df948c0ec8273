import pytest
from printed_pages import HARBOUR, ORCHARD, Sheet, face
from stage_runs import read_scan

from dia.geometry.upright import Turn
from dia.model import Article, Block, Box, Issue, Line, Page, Role, Word
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.scraps import set_edges_aside, set_scraps_aside
from dia.prose.passages import compose

MIDDLE = 215


def two_stories():
    sheet = Sheet(620, 440)
    return sheet, sheet.column(60, 30, 500, HARBOUR, rows=5) + sheet.column(60, 250, 500, ORCHARD, rows=5)


def crosses(sheet):
    for x in range(250, 370, 30):
        sheet.draw.line([(x, MIDDLE), (x + 20, MIDDLE)], 0, 5)
        sheet.draw.line([(x + 10, MIDDLE - 10), (x + 10, MIDDLE + 10)], 0, 5)


def stars(sheet):
    for x in (180, 300, 420):
        sheet.line(x, MIDDLE - 14, "*", 44, bold=True)


def bar(sheet):
    sheet.draw.rectangle((200, MIDDLE - 10, 420, MIDDLE + 10), 0)


def diamonds(sheet):
    for x in range(280, 341, 15):
        sheet.draw.regular_polygon((x, MIDDLE, 5), 4, 45, 0)


def wave(sheet):
    sheet.draw.line([(x, MIDDLE + (5 if x % 20 else -5)) for x in range(200, 421, 10)], 0, 3)


@pytest.mark.parametrize("draw", [crosses, stars, bar, diamonds, wave])
def test_a_divider_is_a_rule_and_no_word(draw):
    sheet, _ = two_stories()
    draw(sheet)
    page = read_scan(sheet.pixels, 1, engine=EngineChoice())
    assert [len(block.lines) for block in page.blocks] == [5, 5]
    assert [rule.grown(4).holds(310, MIDDLE) for rule in page.rules] == [True]


@pytest.mark.parametrize("heading", ["III", "1000", "NOON", "XXX"])
def test_a_short_heading_that_repeats_itself_is_text(heading):
    sheet, _ = two_stories()
    sheet.line(280, MIDDLE - 18, heading, 28, bold=True)
    page = read_scan(sheet.pixels, 1, engine=EngineChoice())
    assert [(len(block.lines), block.role) for block in page.blocks] == [(5, None), (1, None), (5, None)]
    assert not page.rules


def test_a_stain_is_furniture_and_keeps_what_was_read():
    sheet, lines = two_stories()
    lines.append((sheet.line(250, MIDDLE - 15, "wqzx kj", fill=205), "eas Er"))
    blocks = [
        Block("", box, [Line(box, text, words=[Word(box, word, confidence=0.9) for word in text.split()])])
        for box, text in lines
    ]
    page = Page(1, 620, 440, blocks)
    set_scraps_aside(Scan(sheet.pixels, Turn(620, 440, 0)), page, EngineChoice().word_lists(), 14)
    assert [(block.text, block.role) for block in page.blocks if block.role] == [("eas Er", Role.FURNITURE)]


ROWS = [("Wheat", 112, 140), ("Barley", 98, 105), ("Winter oats", 74, 80), ("Rye", 66, 71)] * 2


@pytest.mark.parametrize("has_leaders", [False, True])
def test_a_table_is_one_block_of_rows_apart_from_the_prose(has_leaders):
    sheet = Sheet(1300, 620)
    sheet.column(60, 30, 560, HARBOUR, rows=4)
    for index, (name, low, high) in enumerate(ROWS):
        y = 154 + 31 * index
        end = sheet.line(60, y, name).right
        for x in range(end + 12, 460, 10) if has_leaders else ():
            sheet.line(x, y, ".")
        for right, figure in (510, low), (620, high):
            sheet.line(right - face(26).getlength(str(figure)), y, str(figure))
    sheet.column(60, 402, 560, ORCHARD, rows=5)
    sheet.column(650, 30, 560, ORCHARD, rows=17)
    page = read_scan(sheet.pixels, 1, engine=EngineChoice())
    assert sorted(len(block.lines) for block in page.blocks) == [4, 5, 8, 17]
    [table] = [block for block in page.blocks if block.box.shared_area(Box(60, 200, 620, 300))]
    assert table.text.replace(".", "").splitlines() == [" ".join(map(str, row)) for row in ROWS]
    assert not page.rules


def test_a_narrow_graphic_outside_the_print_is_furniture():
    boxes = [Box(100, y, 600, y + 15) for y in range(100, 500, 20)]
    lines = [Line(box, "text", words=[Word(box, "text", confidence=0.9)]) for box in boxes]
    clamp, vignette, photo = Box(0, 200, 60, 400), Box(300, 200, 360, 260), Box(100, 520, 600, 900)
    blocks = [Block("", Box.around(boxes), lines), *(Block("", box) for box in (clamp, vignette, photo))]
    set_edges_aside(blocks, 12)
    assert [block.box for block in blocks if block.role is Role.FURNITURE] == [clamp]


def test_a_table_without_figures_is_one_block_and_keeps_its_rows():
    rows = [("Harbour", "Captain Holt"), ("Customs", "Mary Finch"), ("Pilots", "John Reed")] * 2
    sheet = Sheet(1000, 520)
    for left in 40, 520:
        sheet.column(left, 20, 440, HARBOUR, rows=6)
    for index, (office, name) in enumerate(rows):
        sheet.line(260, 280 + 31 * index, office)
        sheet.line(540, 280 + 31 * index, name)
    page = read_scan(sheet.pixels, 1, engine=EngineChoice())
    [table] = [block for block in page.blocks if block.box.top > 250]
    issue = Issue([page], [Article("a1", [table.id])])
    compose(issue)
    assert [passage.text for passage in issue.articles[0].passages] == [" ".join(row) for row in rows]


def read_as(box, text, confidence=0.95):
    return Line(box, text, words=[Word(box, text, confidence=confidence)], size=18)


def test_a_speck_between_a_headline_and_its_deck_parts_them():
    sheet = Sheet(620, 200)
    headline, deck = sheet.line(60, 30, "THE HARBOUR BOARD MEETS"), sheet.line(60, 100, HARBOUR[:32])
    sheet.draw.ellipse((220, 75, 226, 88), 0)
    lines = [read_as(headline, "HARBOUR"), read_as(Box(220, 75, 226, 88), "t", 0.3), read_as(deck, "Monday")]
    page = Page(1, 620, 200, [Block("", Box.around([headline, deck]), lines)])
    set_scraps_aside(Scan(sheet.pixels, Turn(620, 200, 0)), page, EngineChoice().word_lists(), 14)
    assert [block.role for block in page.blocks] == [None, Role.FURNITURE, None]


def test_specks_beside_a_heading_are_no_words_of_it():
    sheet = Sheet(620, 100)
    sure, unsure = sheet.line(60, 30, "Harbour", bold=True), sheet.line(180, 30, "Qwyx", bold=True)
    for x, y in (270, 40), (295, 52), (325, 44):
        sheet.draw.ellipse((x, y, x + 2, y + 2), 0)
    read = [(sure, "Harbour", 0.95), (unsure, "Qwyx", 0.4), (Box(270, 38, 330, 56), "tii", 0.4)]
    words = [Word(box, text, confidence=confidence) for box, text, confidence in read]
    line = Line(Box.around(word.box for word in words), "Harbour Qwyx tii", words=words)
    page = Page(1, 620, 100, [Block("", line.box, [line])])
    set_scraps_aside(Scan(sheet.pixels, Turn(620, 100, 0)), page, EngineChoice().word_lists(), 14)
    assert [block.text for block in page.blocks] == ["Harbour Qwyx"]


def test_the_beads_that_are_left_of_a_dash_are_a_rule():
    sheet, lines = two_stories()
    beads = Box(280, MIDDLE - 4, 340, MIDDLE + 4)
    for left, right in (280, 291), (296, 301), (305, 324), (331, 340):
        sheet.draw.ellipse((left, beads.top, right, beads.bottom), 0)
    printed = [read_as(box, text) for box, text in lines] + [read_as(beads, "poie", 0.85)]
    page = Page(1, 620, 440, [Block("", line.box, [line]) for line in printed])
    set_scraps_aside(Scan(sheet.pixels, Turn(620, 440, 0)), page, EngineChoice().word_lists(), 15)
    assert (page.rules, len(page.blocks)) == ([beads], len(lines))
