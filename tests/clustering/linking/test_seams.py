"""Links whose parts were wrongly labelled or grouped on their own pages."""

import pytest
from story_pages import (
    CRICKET,
    HARBOUR,
    HARBOUR_REST,
    SCHOOL,
    SCHOOL_REST,
    WEATHER,
    block,
    ids,
    issue_of,
    joined,
    story,
)

from dia.clustering.linking.link import LinkOptions, link_articles
from dia.model import Role
from dia.prose import compose

TITLE = "Channel to be dredged"


def linked(*pages):
    issue = issue_of(*pages)
    link_articles(issue, LinkOptions())
    return issue


def harbour(column=0):
    return story(("headline", TITLE), ("body", HARBOUR), column=column)


def weather(column=2, top=200):
    return story(("headline", "Frost tonight"), ("body", WEATHER), column=column, top=top)


def cricket(column=0, top=200):
    return story(("headline", "Match abandoned"), ("body", CRICKET), column=column, top=top)


def groups(issue):
    return [article.blocks for article in issue.articles]


@pytest.mark.parametrize("role", ["body", "crosshead", "headline"])
def test_a_jump_headline_inside_another_story_is_cut_free(role):
    first, beside, above = harbour(), weather(), cricket()
    rest = story((role, "Channel to be drcdged"), ("body", HARBOUR_REST), top=500)
    issue = linked([first, beside], [above + rest])
    assert groups(issue) == [ids(first, rest), ids(beside), ids(above)]
    assert len({article.id for article in issue.articles}) == 3
    compose(issue)
    assert "drcdged" not in issue.articles[0].text


def test_a_cut_that_no_link_needs_is_not_made():
    first = story(("headline", "Dredging by the harbour trustees"), ("body", SCHOOL_REST))
    whole = cricket() + story(("crosshead", "Trustees meet"), ("body", WEATHER), top=500)
    issue = linked([first, story(("body", HARBOUR_REST), column=2)], [whole])
    assert groups(issue)[-1] == ids(whole)
    assert whole[2].role is Role.CROSSHEAD


def test_a_given_article_is_not_cut():
    whole = cricket() + story(("body", TITLE), ("body", HARBOUR_REST), top=500)
    issue = issue_of([harbour(), weather()], [whole])
    issue.articles[-1].confidence = None
    link_articles(issue, LinkOptions())
    assert groups(issue)[-1] == ids(whole)


def test_a_story_that_was_run_on_past_its_jump_line_ends_there():
    first, below = [*harbour(), block("jump", "Continued on page 2", top=350)], cricket(top=500)
    rest = story(("jump", "Continued from page 1"), ("body", HARBOUR_REST), column=1)
    issue = linked([first + below, weather()], [cricket(), rest])
    assert groups(issue)[:2] == [ids(first, rest), ids(below)]


def test_the_opening_of_a_page_is_cut_from_the_story_it_was_given_to():
    first, rest, other = harbour(column=2), story(("body", HARBOUR_REST)), weather(column=1)
    issue = linked([cricket(), first], [other + rest])
    assert groups(issue)[1:] == [ids(first, rest), ids(other)]


def test_a_continuation_whose_columns_were_out_of_order_is_put_in_order():
    first, rest, end = harbour(column=2), story(("body", HARBOUR_REST)), story(("body", WEATHER), column=1)
    assert joined(linked([cricket(), first], [end + rest])) == [ids(first, rest, end)]


def band(*texts):
    return [block("body", text, column, top=1500) for column, text in enumerate(texts)]


def test_a_serial_is_parted_from_the_news_that_was_run_into_it():
    above = [cricket(top=1370), weather(column=1, top=1370)]
    news = story(("headline", TITLE), ("body", HARBOUR), column=2, top=1320)
    serial, serial_rest = band(WEATHER, CRICKET, SCHOOL), band(SCHOOL_REST, "He wept.", "She had gone.")
    news_rest = story(("body", HARBOUR_REST))
    issue = linked([weather(column=0), *above, news + serial], [news_rest, weather(), serial_rest])
    assert joined(issue) == [ids(news, news_rest), ids(serial, serial_rest)]


def test_level_paragraphs_in_two_columns_are_no_serial():
    def columns(*texts):
        tops = [(column, top) for column in (0, 1) for top in (200, 1370, 1500)]
        return [block("body", texts[top == 1500], column, top) for column, top in tops]

    def headed(title, blocks):
        return [block("headline", title, top=160), *blocks]

    first, second = headed(TITLE, columns(WEATHER, HARBOUR)), headed("New library", columns(CRICKET, SCHOOL))
    assert groups(linked([first], [second])) == [ids(first), ids(second)]


def with_adverts(first, adverts):
    issue = issue_of([first, weather()], [cricket(), adverts])
    issue.articles.pop()
    link_articles(issue, LinkOptions())
    return issue


@pytest.mark.parametrize("head", [TITLE, "(Continued from page 1)"])
def test_a_continuation_is_taken_back_from_the_adverts(head):
    first, rest = harbour(), story(("advert", head), ("advert", HARBOUR_REST), column=1)
    advert = story(("advert", ["Buy soap", "Buy now"]), column=1, top=rest[-1].box.bottom + 4)
    issue = with_adverts(first, rest + advert)
    assert joined(issue) == [ids(first, rest)]
    assert (rest[1].role, advert[0].role) == (Role.BODY, Role.ADVERT)


def test_an_advert_on_the_same_subject_stays_one():
    first = story(("headline", "The harbour trustees meet"), ("body", HARBOUR_REST))
    advert = story(("advert", "Harbour Hotel"), ("advert", SCHOOL_REST), column=1)
    assert joined(with_adverts(first, advert)) == []
    assert {each.role for each in advert} == {Role.ADVERT}


def test_an_advert_whose_role_was_given_stays_one():
    advert = story(("advert", TITLE), ("advert", HARBOUR_REST), column=1)
    for each in advert:
        each.confidence = None
    assert joined(with_adverts(harbour(), advert)) == []


def under_running_head(text, role="headline"):
    return [block(role, ["The Harbour Gazette"], top=40), block("body", text)]


def test_a_running_head_is_no_repeated_headline():
    pages = [under_running_head(text) for text in (HARBOUR_REST, SCHOOL_REST, CRICKET)]
    issue = linked(*([page, weather(column=2, top=200 + 100 * place)] for place, page in enumerate(pages)))
    assert [page[0].role for page in pages] == [Role.FURNITURE] * 3
    assert not {page[0].id for page in pages} & {name for group in groups(issue) for name in group}
    assert all(len(group) == 1 for group in groups(issue) if pages[0][1].id in group)


def test_a_headline_at_the_top_of_two_pages_is_no_running_head():
    first, rest = under_running_head(HARBOUR), under_running_head(HARBOUR_REST)
    assert joined(linked([first], [rest])) == [ids(first, rest)]
