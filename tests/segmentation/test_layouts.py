import numpy as np
import pytest
from PIL import Image
from printed_pages import HARBOUR, ORCHARD, Sheet, block_at, two_columns
from stage_runs import segment_scan

from dia.model import BlockType, Box, InputError, Limits, UsageError


def line_counts(page):
    return sorted(len(block.lines) for block in page.blocks)


@pytest.mark.parametrize("method", ["hybrid", "rlsa", "rlso", "xycut"])
def test_each_method_parts_a_headline_and_two_columns(method):
    sheet, headline, left, right = two_columns(gutter=50)
    page = segment_scan(sheet.pixels, 1, method=method)
    first, second = block_at(page, left[7][0]), block_at(page, right[7][0])
    assert first is not second
    assert len(first.lines) == len(second.lines) == 15
    assert all(block.box.bottom < left[0][0].top for block in page.blocks if block.box.shared_area(headline))


def test_an_unknown_method_names_the_known_ones():
    with pytest.raises(UsageError, match="hybrid, rlsa, rlso, xycut"):
        segment_scan(Sheet().pixels, 1, method="voronoi")


@pytest.mark.parametrize("shift", [0, 1, 3, 7])
def test_a_narrow_gutter_holds_under_shift_and_noise(shift):
    sheet, *_ = two_columns(gutter=13)
    random = np.random.default_rng(shift)
    pixels = np.roll(sheet.pixels, (shift, shift), (0, 1)) + random.normal(0, 10, (680, 1100))
    pixels[random.random(pixels.shape) < 0.001] = 0
    assert line_counts(segment_scan(pixels.clip(0, 255).astype(np.uint8), 1)) == [1, 15, 15]


def test_a_headline_stays_whole_where_its_space_lies_over_a_gutter():
    sheet = Sheet()
    first = sheet.line(130, 30, "Harbour board", 56, bold=True)
    sheet.line(first.right + 16, 30, "meets again", 56, bold=True)
    sheet.column(first.right - 460, 130, 458, HARBOUR, rows=15)
    sheet.column(first.right + 18, 130, 460, ORCHARD, rows=15)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [1, 15, 15]


@pytest.mark.parametrize(("dash", "gap"), [(500, 0), (90, 25), (3, 5)], ids=["solid", "broken", "dotted"])
def test_a_slanted_rule_is_found_whole(dash, gap):
    sheet, *_ = two_columns(gutter=36)
    for y in range(140, 600, dash + gap):
        end = min(y + dash - 1, 600)
        sheet.draw.line([(535 + y / 120, y), (535 + end / 120, end)], 0, 3)
    page = segment_scan(sheet.pixels, 1)
    [rule] = page.rules
    assert rule.height > 420
    assert 525 < rule.centre[0] < 550
    assert line_counts(page) == [1, 15, 15]


@pytest.mark.parametrize("thickness", [2, 24])
def test_a_frame_is_four_rules(thickness):
    sheet = Sheet()
    sheet.column(120, 120, 600, HARBOUR, rows=14)
    sheet.draw.rectangle((70, 70, 770, 610), outline=0, width=thickness)
    page = segment_scan(sheet.pixels, 1)
    assert sorted(rule.width > rule.height for rule in page.rules) == [False, False, True, True]
    assert line_counts(page) == [14]


def test_a_rule_cuts_a_column():
    sheet = Sheet()
    sheet.column(60, 60, 460, HARBOUR, rows=8)
    sheet.draw.line([(220, 314), (360, 314)], 0, 2)
    sheet.column(60, 316, 460, ORCHARD, rows=9)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [8, 9]


def test_a_short_slanted_rule_is_no_line_of_type():
    sheet = Sheet()
    sheet.column(60, 60, 460, HARBOUR, rows=8)
    sheet.draw.line([(230, 332), (350, 337)], 0, 6)
    sheet.column(60, 360, 460, ORCHARD, rows=9)
    page = segment_scan(sheet.pixels, 1)
    assert (len(page.rules), line_counts(page)) == (1, [8, 9])


def test_headlines_of_two_sizes_a_space_apart_stay_apart():
    sheet = Sheet(1300, 700)
    small = sheet.line(60, 50, "Harbour board meets", 46, bold=True)
    large = sheet.line(small.right + 22, 36, "Apple crop is large", 70, bold=True)
    sheet.column(60, 330, 1100, HARBOUR, rows=9)
    page = segment_scan(sheet.pixels, 1)
    assert block_at(page, small) is not block_at(page, large)


def test_the_rows_of_a_table_in_a_column_are_whole():
    sheet = Sheet()
    sheet.column(60, 60, 460, HARBOUR, rows=9)
    for row, grain in enumerate(["Wheat", "Barley", "Oats", "Beans", "Lentils", "Millet", "Hemp"]):
        for x, cell in ((60, grain), (300, "314"), (480, "628")):
            sheet.line(x, 380 + 31 * row, cell)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [7, 9]


def test_small_type_between_the_descenders_of_a_nameplate_is_kept():
    sheet = Sheet(1300, 800)
    sheet.line(60, 0, "giant fig", 300, bold=True)
    motto = sheet.line(350, 335, "Price one penny")
    sheet.column(60, 460, 1100, HARBOUR, rows=9)
    lines = [line.box for block in segment_scan(sheet.pixels, 1).blocks for line in block.lines]
    assert any(np.allclose(line, motto, atol=6) for line in lines)


def test_a_pale_sky_is_part_of_its_photo():
    sheet = Sheet()
    sheet.draw.rectangle((60, 60, 660, 300), 205)
    sheet.photo(Box(60, 300, 660, 480))
    sheet.column(60, 510, 900, HARBOUR, rows=10)
    [picture] = [block for block in segment_scan(sheet.pixels, 1).blocks if block.type is BlockType.GRAPHIC]
    assert np.allclose(picture.box, (60, 60, 660, 480), atol=12)


def test_a_centred_crosshead_in_body_type_is_its_own_block():
    sheet = Sheet()
    sheet.column(60, 60, 460, HARBOUR, rows=8)
    sheet.line(198, 60 + 8 * 31, "Work to be done")
    sheet.column(60, 60 + 9 * 31, 460, ORCHARD, rows=9)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [1, 8, 9]


def test_text_wrapped_round_a_photo_does_not_cover_it():
    sheet = Sheet()
    photo = Box(60, 70, 330, 300)
    sheet.photo(photo)
    sheet.column(60, 60, 700, HARBOUR, rows=16, indents=[295] * 8)
    page = segment_scan(sheet.pixels, 1)
    picture = block_at(page, photo)
    assert picture.type is BlockType.GRAPHIC
    assert np.allclose(picture.box, photo, atol=6)
    assert line_counts(page) == [0, 8, 8]


def test_a_blot_that_joins_two_lines_breaks_neither():
    sheet = Sheet()
    sheet.column(60, 60, 600, HARBOUR, rows=12)
    sheet.draw.ellipse((340, 228, 362, 272), 0)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [12]


def test_a_photo_that_bleeds_off_the_page_is_no_surround():
    sheet = Sheet()
    sheet.photo(Box(0, 0, 1100, 600))
    sheet.column(60, 630, 900, HARBOUR, rows=7)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [0, 7]


def test_the_dark_surround_of_a_film_is_no_block():
    framed = np.pad(two_columns()[0].pixels, 70, constant_values=15)
    assert line_counts(segment_scan(framed, 1)) == [1, 15, 15]


@pytest.mark.parametrize("angle", [-9.5, -2, 0.7, 6, 90, 180, 270])
def test_boxes_of_a_turned_page_refer_to_the_source_image(angle):
    sheet, *_ = two_columns()
    pixels = np.array(sheet.image.rotate(angle, Image.BICUBIC, expand=True, fillcolor=255))
    page = segment_scan(pixels, 1)
    assert (page.angle + angle + 180) % 360 - 180 == pytest.approx(0, abs=0.25)
    assert (page.height, page.width) == pixels.shape
    assert line_counts(page) == [1, 15, 15]
    for line in (line for block in page.blocks for line in block.lines):
        assert line.box == line.box.clipped(page.width, page.height)
        pixels[
            max(line.box.top - 3, 0) : line.box.bottom + 3, max(line.box.left - 3, 0) : line.box.right + 3
        ] = 255
    assert (pixels < 128).sum() < 200


@pytest.mark.parametrize("factor", [0.6, 3])
def test_resolution_does_not_change_the_blocks(factor):
    image = two_columns()[0].image
    pixels = np.array(image.resize((round(image.width * factor), round(image.height * factor))))
    assert line_counts(segment_scan(pixels, 1)) == [1, 15, 15]


@pytest.mark.parametrize("shape", [(1, 1), (3, 900), (900, 3), (800, 600)])
@pytest.mark.parametrize("level", [0, 128, 255])
def test_a_plain_page_has_no_blocks(shape, level):
    assert segment_scan(np.full(shape, level, np.uint8), 1).blocks == []


def test_noise_gives_few_blocks():
    noise = np.random.default_rng(0).integers(0, 256, (700, 700), np.uint8)
    assert len(segment_scan(noise, 1).blocks) < 50


def test_too_many_blocks_are_refused():
    with pytest.raises(InputError, match="3 blocks, over the limit of 2"):
        segment_scan(two_columns()[0].pixels, 1, limits=Limits(blocks=2))


def test_a_line_does_not_run_on_through_the_break_in_a_column_rule():
    sheet, *_ = two_columns(gutter=12)
    sheet.draw.line([(526, 135), (526, 330)], 0, 2)
    sheet.draw.line([(526, 400), (526, 610)], 0, 2)
    sheet.draw.line([(526, 362), (526, 378)], 0, 3)
    page = segment_scan(sheet.pixels, 1)
    assert line_counts(page) == [1, 15, 15]
    assert [rule.height > 460 for rule in page.rules] == [True]


@pytest.mark.parametrize("angle", [0, 2])
def test_a_turn_keeps_a_heavy_rule_and_makes_none_of_the_films_edge(angle):
    sheet, *_ = two_columns()
    sheet.draw.rectangle((60, 108, 1010, 126), 0)
    sheet.draw.rectangle((0, 0, 1099, 679), outline=0, width=8)
    film = Image.fromarray((sheet.pixels * 0.7).astype(np.uint8))
    page = segment_scan(np.array(film.rotate(angle, Image.BICUBIC, expand=True, fillcolor=255)), 1)
    assert line_counts(page) == [1, 15, 15]
    assert [900 < rule.width < 1000 for rule in page.rules] == [True]


def test_a_tinted_panel_is_framed_by_four_rules():
    sheet, *_ = two_columns()
    pixels = sheet.pixels
    pixels[20:120, 40:1040] = pixels[20:120, 40:1040] * 0.7
    page = segment_scan(pixels, 1)
    assert line_counts(page) == [1, 15, 15]
    assert len(page.rules) == 4


def test_a_row_of_empty_boxes_is_not_taken_for_outlined_letters():
    sheet = Sheet()
    sheet.column(60, 30, 900, ORCHARD, rows=5)
    sheet.column(60, 500, 900, HARBOUR, rows=10)
    for x in range(60, 800, 200):
        sheet.draw.rectangle((x, 240, x + 180, 440), outline=0, width=3)
    page = segment_scan(sheet.pixels, 1)
    assert line_counts(page) == [5, 10]
    assert len(page.rules) >= 10


def test_a_headlines_line_with_few_tall_letters_stays_with_it():
    sheet = Sheet()
    sheet.line(60, 20, "School Board decides", 60, bold=True)
    sheet.line(60, 90, "no more seven a.m. exams soon", 60, bold=True)
    sheet.line(60, 160, "nor summer courses at noon, says head", 60, bold=True)
    sheet.column(60, 280, 900, HARBOUR, rows=12)
    assert line_counts(segment_scan(sheet.pixels, 1)) == [3, 12]
