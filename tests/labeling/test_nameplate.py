import pytest
from front_pages import dateline, name, page, printed, read
from story_pages import HARBOUR, story

from dia.labeling.nameplate import mark_nameplate
from dia.model import Block, BlockType, Box, Page, Role


def roles_after(*head, number=1):
    mark_nameplate(page(*head, number=number))
    return [block.role.value for block in head]


def test_a_nameplate_and_dateline_taken_for_titles_become_furniture_and_the_banner_stays():
    banner = name("Bridge falls", top=230, height=140, role="headline")
    head = name(role="headline"), dateline(role="subtitle"), banner
    assert roles_after(*head) == ["furniture", "furniture", "headline"]


def test_a_name_cut_at_its_emblem_is_one_nameplate():
    head = name("Harbour", right=600, role="headline"), name("Courier", left=800, role="advert"), dateline()
    assert roles_after(*head) == ["furniture"] * 3
    assert read(page(*head))["publication"] == "Harbour Courier"


def ear(role="body"):
    return printed("Fair tonight", (30, 80, 200, 100), role)


def test_an_ear_over_the_folio_line_is_furniture_unless_it_is_an_advert():
    price = printed("ONE CENT", (30, 180, 160, 200))
    assert roles_after(ear(), name(), dateline(), price)[0] == "furniture"
    assert roles_after(ear("advert"), name(), dateline(), price)[0] == "advert"


def test_an_ear_over_the_rule_under_the_nameplate_is_furniture():
    front = page(weather := ear(), name(), dateline())
    front.rules = [Box(20, 210, 1380, 213)]
    mark_nameplate(front)
    assert weather.role is Role.FURNITURE


def test_a_column_of_news_that_starts_beside_the_nameplate_is_no_ear():
    [news] = story(("body", HARBOUR), column=0, top=120)
    front = page(title := ear("headline"), news, name(left=450, right=950), dateline())
    front.rules = [Box(440, 210, 960, 213), Box(20, 108, 220, 110)]
    mark_nameplate(front)
    assert (title.role, news.role) == (Role.HEADLINE, Role.BODY)


def test_a_given_role_stands():
    plate = name(role="headline")
    plate.confidence = None
    assert roles_after(plate, dateline()) == ["headline", "furniture"]


@pytest.mark.parametrize("number", [1, 2])
def test_a_banner_under_a_running_head_is_no_nameplate(number):
    head = dateline(top=30), name("Bridge Falls", top=70, role="headline")
    assert roles_after(*head, number=number) == ["furniture", "headline"]
    assert read(page(*head, number=number)) == {"date": "1902-03-15"}


def test_the_label_of_a_section_is_no_nameplate():
    assert "publication" not in read(page(name("City News", height=55), dateline(top=125)))


def test_a_numbered_inside_page_has_no_nameplate():
    head = name("City News"), dateline()
    assert "publication" in read(page(*head))
    assert "publication" not in read(page(*head, printed("Page 4", (20, 40, 90, 60))))


def test_a_banner_is_not_taken_for_a_nameplate_that_is_a_picture():
    head = dateline("No. 74. Saturday, March 15, 1902", top=120), name("Bridge Falls", 160, role="headline")
    picture = Block("art", Box(250, 10, 1150, 110), type=BlockType.GRAPHIC, role=Role.PICTURE)
    assert roles_after(picture, *head) == ["picture", "furniture", "headline"]
    assert "publication" not in read(page(picture, *head))


def test_a_banner_flown_over_the_nameplate_is_not_the_name():
    head = name("Bridge Falls", top=20, role="headline"), name(top=140), dateline(top=260)
    assert roles_after(*head)[0] == "headline"
    assert read(page(*head)).get("publication") != "Bridge Falls"


def test_no_pages_and_blank_pages_give_nothing():
    assert read() == read(Page(1, 1400, 2000)) == read(Page(1, 0, 0, [name()])) == {}


def test_a_second_reading_of_the_same_type_is_no_title():
    head = name(), name("Tbe Harb", top=70, right=800, height=70, role="headline"), dateline()
    assert roles_after(*head) == ["furniture"] * 3
