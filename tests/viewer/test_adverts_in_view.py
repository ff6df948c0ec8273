"""Reading and correcting adverts."""

import pytest
from playwright.sync_api import expect
from small_gazette import gazette, with_adverts
from viewer_user import draw, listed, merge_with, move_to, passages, pick, press, selected

from dia.model import Role
from dia.prose import compose

BOOTS = "Advert: Buy stout boots today Hobb & <b>Sons</b> make waterproof…"
PIANO = "Advert: Piano lessons given"


@pytest.fixture
def issue(tmp_path):
    return with_adverts(gazette(tmp_path))


def chains(issue):
    return [" ".join(advert.blocks) for advert in issue.adverts]


def test_an_advert_is_listed_and_read_whole_with_its_text_as_text(tab):
    tab.get_by_text("2 adverts").click()
    tab.locator("#list").get_by_role("button", name=BOOTS).click()
    assert passages(tab) == ["Buy stout boots today", "Hobb & <b>Sons</b> make waterproof soles."]
    expect(tab.get_by_role("img", name="Advert on page 1")).to_be_visible()
    expect(tab.locator("#overlay .advert.current")).to_have_count(1)


def test_a_search_leads_to_the_block_of_an_advert(tab):
    tab.locator("#search").fill("waterproof")
    assert listed(tab) == [BOOTS]
    tab.locator("#search").press("Enter")
    assert selected(tab) == "p1b12"


def test_saving_keeps_the_adverts(tab, issue, saved):
    press(tab, "Correct")
    compose(issue)
    assert saved(tab) == issue


def test_adverts_follow_the_roles(tab, saved):
    press(tab, "Correct")
    for block, role in [("p1b12", "Body"), ("p1b14", "Furniture"), ("p2b4", "Advert")]:
        pick(tab, block)
        press(tab, role)
    pick(tab, "p1b8")
    press(tab, "Whole article is an advert")
    result = saved(tab)
    assert chains(result) == ["p1b11 p1b13", "p1b8 p1b9 p1b10", "p2b4"]
    assert result.adverts[0].text == "Buy stout boots today"
    adverts = {name for name, block in result.blocks_by_id().items() if block.role is Role.ADVERT}
    assert adverts == set(" ".join(chains(result)).split())


def test_an_advert_becomes_an_article_and_a_block_drawn_in_one_joins_it(tab, saved):
    press(tab, "Correct")
    draw(tab, 700, 1200, 840, 1240)
    tab.keyboard.type("Quay Street")
    tab.keyboard.press("Escape")
    assert chains(saved(tab)) == ["p1b11 p1b12 p1b13 p1b15", "p1b14"]
    press(tab, "Whole advert is an article")
    result = saved(tab)
    assert chains(result) == ["p1b14"]
    blocks = [result.blocks_by_id()[name] for name in result.articles[2].blocks]
    assert [(block.id, block.role) for block in blocks] == [
        ("p1b11", Role.BODY),
        ("p1b12", Role.BODY),
        ("p1b13", Role.PICTURE),
        ("p1b15", Role.BODY),
    ]


def test_blocks_move_between_adverts_and_articles(tab, saved):
    press(tab, "Correct")
    pick(tab, "p1b11")
    move_to(tab, "Ferry fares rise")
    pick(tab, "p1b6")
    move_to(tab, PIANO)
    result = saved(tab)
    assert chains(result) == ["p1b12 p1b13", "p1b14 p1b6"]
    assert result.blocks_by_id()["p1b6"].role is Role.ADVERT and "p1b6" not in result.articles[0].blocks


def test_adverts_are_split_and_merged_and_that_is_undone(tab, saved):
    press(tab, "Correct")
    pick(tab, "p1b12")
    press(tab, "Split here")
    pick(tab, "p1b11")
    merge_with(tab, PIANO)
    assert chains(saved(tab)) == ["p1b11 p1b14", "p1b12 p1b13"]
    press(tab, "Undo")
    press(tab, "Undo")
    assert chains(saved(tab)) == ["p1b11 p1b12 p1b13", "p1b14"]
