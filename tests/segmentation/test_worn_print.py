import pytest
from printed_pages import HARBOUR, ORCHARD, Sheet, block_at, two_columns

from dia.model import Box
from dia.segmentation.segmenter import segment


def two_stories(draw_between):
    """The page, with whatever is drawn in the white between two stories."""
    sheet = Sheet(600, 560)
    sheet.column(60, 30, 460, HARBOUR, rows=7)
    sheet.column(60, 310, 460, ORCHARD, rows=7)
    draw_between(sheet)
    return segment(sheet.pixels, 1).page


def test_the_pale_pieces_of_a_worn_dash_are_one_rule():
    def draw(sheet):
        for left, right in (210, 235), (255, 300), (325, 345), (360, 372):
            sheet.draw.line((left, 280, right, 280), 225, 2)

    [rule] = two_stories(draw).rules
    assert rule.left < 215 and rule.right > 365 and rule.top <= 280 <= rule.bottom


def test_type_that_shows_through_is_no_rule():
    assert not two_stories(lambda sheet: sheet.line(70, 262, HARBOUR[:38], fill=232)).rules


def test_a_pale_scratch_at_the_margin_is_no_rule():
    assert not two_stories(lambda sheet: sheet.draw.line((70, 280, 170, 280), 225, 2)).rules


def test_a_short_dash_parts_a_headline_from_a_deck_of_its_size():
    sheet = Sheet(600, 560)
    headline = sheet.line(90, 20, "Harbour Board Meets", 44, bold=True)
    sheet.draw.line((265, 82, 315, 82), 0, 3)
    deck = sheet.line(90, 84, "Channel Is To Be Dug", 44, bold=True)
    sheet.column(60, 170, 460, HARBOUR, rows=11)
    page = segment(sheet.pixels, 1).page
    assert block_at(page, headline) is not block_at(page, deck)


@pytest.mark.parametrize("width", [16, 24])
def test_lines_that_a_blot_ties_together_stay_whole(width):
    sheet = Sheet(600, 420)
    lines = sheet.column(60, 30, 460, HARBOUR, rows=11)
    sheet.draw.rectangle((280, lines[3][0].top + 6, 280 + width, lines[5][0].bottom - 8), 0)
    [block] = segment(sheet.pixels, 1).page.blocks
    assert len(block.lines) == len(lines)
    assert all(line.box.width > 440 for line in block.lines)


def test_a_crease_along_a_line_does_not_tie_two_columns():
    sheet, _, left, right = two_columns()
    y = left[7][0].centre[1]
    sheet.draw.line((505, y, 565, y), 0, 5)
    page = segment(sheet.pixels, 1).page
    gutter = Box(522, 140, 548, 680)
    lines = [line.box for block in page.blocks for line in block.lines if line.box.top > 130]
    assert not [box for box in lines if box.left < gutter.left and box.right > gutter.right]
    assert block_at(page, left[0][0]) is block_at(page, left[-1][0])
    assert block_at(page, right[0][0]) is block_at(page, right[-1][0])


def test_a_long_dash_that_ends_a_line_is_no_rule():
    sheet = Sheet(600, 420)
    sheet.column(60, 30, 460, HARBOUR, rows=5)
    line = sheet.line(60, 185, "along the quiet valley of W")
    sheet.draw.line((line.right + 2, line.centre[1], line.right + 70, line.centre[1]), 0, 2)
    sheet.column(60, 216, 460, ORCHARD, rows=5)
    assert not segment(sheet.pixels, 1).page.rules
