import numpy as np
import pytest
from learning_pages import block, lines, page_of

from dia.features.body import body_type
from dia.features.cues import cues
from dia.features.layout import MOST_BLOCKS, NONE, page_layouts
from dia.features.openings import openings
from dia.features.register import register_features
from dia.features.wording import wording
from dia.model import Box


def frame(left, top, right, bottom):
    across = [Box(left, y, right, y + 2) for y in (top, bottom)]
    return across + [Box(x, top, x + 2, bottom) for x in (left, right)]


def texts(*written):
    return wording([block(str(n), lines(0, 0, 1, width=2000, text=text)) for n, text in enumerate(written)])


def test_body_type_is_that_of_most_text():
    body = body_type(page_of(block("head", lines(0, 0, 3, 900, 60)), block("text", lines(0, 300, 30))))
    assert (body.height, body.pitch, body.column, body.letter_width) == (20, 24, 400, 10)
    assert np.isnan(body.weight)


def test_neighbours_and_the_rules_between_them():
    blocks = block("a", lines(0, 0, 5)), block("b", lines(420, 0, 5)), block("c", lines(0, 200, 5))
    (layout,) = page_layouts(page_of(*blocks, rules=[Box(100, 150, 300, 152)]))
    assert layout.next["below"].tolist() == [2, NONE, NONE]
    assert layout.next["left"].tolist() == [NONE, 0, NONE]
    assert layout.rule_across(np.array([0]), np.array([2])) == pytest.approx([0.5])


def test_a_page_without_rules_says_nothing_of_them():
    (layout,) = page_layouts(page_of(block("a", lines(0, 0, 5)), block("b", lines(0, 200, 5))))
    assert np.isnan(layout.rule_across(np.array([0]), np.array([1]))).all()


def test_a_block_is_in_the_smallest_frame_around_it():
    blocks = (
        block("outer", lines(50, 50, 5)),
        block("inner", lines(100, 400, 5)),
        block("free", lines(50, 900, 5)),
    )
    (layout,) = page_layouts(page_of(*blocks, rules=frame(20, 20, 900, 800) + frame(80, 380, 520, 560)))
    assert layout.frame.tolist() == [1, 0, NONE]


def test_two_level_rules_are_no_frame():
    (layout,) = page_layouts(page_of(block("a", lines(50, 50, 5)), rules=frame(20, 20, 500, 300)[:2]))
    assert layout.frame.tolist() == [NONE]


def test_a_crowded_page_is_surveyed_in_parts_that_hold_every_block_once():
    blocks = [block(f"b{n}", lines(n % 40 * 50, n // 40 * 30, 1, 40)) for n in range(2 * MOST_BLOCKS + 1)]
    parts = [layout.blocks for layout in page_layouts(page_of(*blocks))]
    assert max(map(len, parts)) <= MOST_BLOCKS
    assert sorted(each.id for part in parts for each in part) == sorted(each.id for each in blocks)


def test_sentence_ends_and_starts_are_read_in_any_script():
    found = texts("Το λιμάνι άνοιξε.", "και τα πλοία", "« Il est parti ! »")
    assert found["ends_sentence"].tolist() == [1, 0, 1]
    assert found["starts_lower"].tolist() == [0, 1, 0]


def test_text_stored_without_capitals_or_stops_says_nothing_of_sentences():
    found = texts("the harbour opened", "and the boats came in")
    assert np.isnan([found["starts_lower"], found["ends_sentence"]]).all()


@pytest.mark.parametrize(
    ("text", "is_byline", "names_page"),
    [
        ("By ANN HOLT", True, False),
        ("Por: Luis Soto", True, False),
        ("By the light of the moon", False, False),
        ("Bypass opens", False, False),
        ("Harvest plan agreed (PAG. 7)", False, True),
        ("Fortsetzung Seite 12", False, True),
        ("Continued from Page One", False, True),
        ("A page of history", False, False),
        ("Page 4 of the report was read to the whole council", False, False),
    ],
)
def test_bylines_and_pointers_are_known_by_their_wording(text, is_byline, names_page):
    found = cues([block("a", lines(0, 0, 1, width=2000, text=text))])
    assert (found["starts_by"][0], found["ends_with_page"][0]) == (is_byline, names_page)


def test_a_pull_quote_repeats_its_story_and_a_headline_does_not():
    story = [f"{first}{second}" for first in "abcdefgh" for second in "stuvwxyz"]
    found = texts(" ".join(story), " ".join(story[10:18]), " ".join(story[:16:2]))
    assert found["quoted"][1:].tolist() == [1, 0]


def test_a_page_without_columns_has_no_head_over_them():
    (layout,) = page_layouts(page_of(*(block(f"b{n}", lines(0, 100 * n, 2)) for n in range(9))))
    assert np.isnan(layout.traits["under_first_column"]).all()


def test_a_nameplate_stands_over_the_head_rule():
    blocks = (
        block("name", lines(0, 0, 1, 820, 90)),
        block("a", lines(0, 200, 40)),
        block("b", lines(420, 200, 40)),
    )
    (layout,) = page_layouts(page_of(*blocks, rules=[Box(0, 150, 820, 154)]))
    assert (layout.traits["under_head_rule"] < 0).tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("LONDON, August 26. The fleet sailed at dawn", {"dateline"}),
        ("Wien, 3. Mai. Der Kaiser ist abgereist", {"dateline"}),
        ("A TALE OF LOVE.—The miller had a daughter", {"run_in_head", "lead_in"}),
        ("PRIZE WINNER: The miller and his daughter", {"lead_in"}),
        ("(Continued on page 4)", {"jump_line"}),
        ("By the Associated Press.", {"credit"}),
        ("Apply at the mill. mar 5-3t", {"ends_key"}),
        ("MONDAY FEBRUARY THE 21ST 1859 PRICE ONE CENT", {"folio"}),
        ("The miller, who had a daughter, went home.", set()),
    ],
)
def test_the_ways_in_which_an_item_opens_and_closes(text, found):
    features = openings([block("a", lines(0, 0, 1, width=2000, text=text))])
    assert {name for name, values in features.items() if values[0]} == found


def test_selling_and_reporting_are_told_apart_in_several_languages():
    written = "Cheap boots for sale", "Billig zu verkaufen", "Le ministre a déclaré hier", "The mayor said so"
    blocks = [block(text, lines(0, 0, 1, width=2000, text=text)) for text in written]
    assert np.sign(register_features(blocks)["selling"]).tolist() == [1, 1, -1, -1]
