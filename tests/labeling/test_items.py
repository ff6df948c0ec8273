from textwrap import wrap

import numpy as np
import pytest
from learning_pages import analysed, block, lines, page_of

from dia.features.layout import page_layouts
from dia.labeling.borders import neighbour_pairs
from dia.labeling.items import togetherness
from dia.model import Box, Line, Role
from dia.trees import sigmoid

REPORT = (
    "The council met yesterday, and the mayor said that the committee had agreed to the new bridge. Members "
    "were told that the government was ready to pay, and a vote was taken after a long debate. Police "
    "reported that two men were injured when the old one gave way, and he added that nobody was to blame."
)
PUFF = (
    "Do you suffer from headache or a weak stomach? Our pills will cure you, and give you quick relief from "
    "every pain. Ask your druggist for a bottle, price 25 cents, or send to our store for a free sample. "
    "Sold by all dealers, and guaranteed. Try this remedy, and save your nerves. Buy it now.—Adv."
)


def together(count, **log_odds):
    first, second = np.array([["abcdef".index(letter) for letter in name] for name in log_odds]).T
    return togetherness(count, first, second, np.array([*log_odds.values()], float))


def story(name, left, top, words):
    rows = wrap(words, 40)
    text = [
        Line(Box(left, top + 50 + 24 * n, left + 400, top + 70 + 24 * n), row) for n, row in enumerate(rows)
    ]
    return block(f"{name} head", lines(left + 40, top, 1, 320, 32, "A Word In Good Season")), block(
        name, text
    )


def test_two_blocks_are_together_as_surely_as_the_weakest_link_between_them():
    found = together(4, ab=3, bc=1)
    assert found[0] == pytest.approx([1, sigmoid(3), sigmoid(1), 0])
    assert (found == found.T).all()


def test_one_wrong_link_does_not_join_two_items():
    found = together(4, ab=5, cd=5, ac=1, bd=-4)
    assert found[0, 1] > 0.99
    assert found[0, 2] == pytest.approx(sigmoid(-1.5))


def test_a_speck_does_not_keep_two_paragraphs_from_being_neighbours():
    blocks = block("a", lines(0, 0, 5)), block("speck", lines(190, 125, 1, 20)), block("b", lines(0, 150, 5))
    (layout,) = page_layouts(page_of(*blocks))
    assert set(zip(*neighbour_pairs(layout), strict=True)) == {(0, 1), (1, 2), (0, 2)}


@pytest.mark.parametrize(("words", "is_advert"), [(REPORT, False), (PUFF, True)], ids=["report", "puff"])
def test_an_advert_set_like_news_is_told_by_its_words_and_taken_whole(words, is_advert):
    places = [(left, top) for left in (0, 420, 840) for top in range(0, 1500, 300)]
    blocks = [part for n, place in enumerate(places[:-1]) for part in story(f"s{n}", *place, REPORT)]
    rules = [Box(left, top - 24, left + 400, top - 22) for left, top in places if top]
    page, _ = analysed(page_of(*blocks, *story("last", *places[-1], words), rules=rules))
    adverts = {each.id for each in page.blocks if each.role is Role.ADVERT}
    assert adverts == ({"last head", "last"} if is_advert else set())


def test_rows_that_end_in_figures_are_a_table():
    rows = block("rows", lines(0, 250, 6, text="Harbour dues for the month of May 1,170"))
    page, _ = analysed(page_of(*story("a", 0, 0, REPORT), rows, *story("b", 420, 0, REPORT * 2)))
    assert [each.role for each in page.blocks if each.id == "rows"] == [Role.TABLE]


@pytest.mark.parametrize(
    ("words", "role"), [("(Continued on Second Page.)", Role.JUMP), ("SPORTS B8-11", Role.FURNITURE)]
)
def test_a_line_that_only_points_to_pages_is_neither_text_nor_title(words, role):
    pointer = block("pointer", lines(60, 230, 1, 280, text=words))
    page, _ = analysed(page_of(*story("a", 0, 0, REPORT), pointer, *story("b", 420, 0, REPORT * 2)))
    assert [each.role for each in page.blocks if each.id == "pointer"] == [role]
