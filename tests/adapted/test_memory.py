from dataclasses import replace

import pytest
from learning_pages import block, lines, page_of

from dia.adapted.memory import Item, Memory, Whole, marks_of, recall
from dia.adapted.regrouping import with_known_articles
from dia.geometry.upright import with_boxes
from dia.model import Article, Role

SOAP = "Use Harbour soap for clean hands and bright linen"
OTHER = "Mr Quigley will not vex my judge with a box of figs"


def memory_of(whole, role, *blocks):
    return Memory(items=(Item(whole, marks_of(page_of(*blocks)), (role,) * len(blocks)),))


@pytest.mark.parametrize(
    ("printed", "is_known"),
    [
        (lines(0, 0, 3, text=SOAP), True),
        (lines(900, 1500, 3, text=SOAP), True),
        (lines(0, 0, 3, text=SOAP.replace("clean", "clcan")), True),
        (lines(0, 0, 3, text=OTHER), False),
        (lines(0, 0, 3, width=420, text=SOAP), False),
    ],
    ids=["the same", "moved", "misread", "other words", "another size"],
)
def test_a_standing_advert_is_known_again(printed, is_known):
    memory = memory_of(Whole.ADVERT, Role.ADVERT, block("then", lines(0, 0, 3, text=SOAP)))
    page = page_of(block("now", printed))
    assert recall(page, memory).adverts == [["now"]] * is_known
    assert page.blocks[0].role is (Role.ADVERT if is_known else None)


def test_a_few_letters_are_known_only_in_their_place_but_at_any_resolution():
    memory = memory_of(Whole.NOTHING, Role.FURNITURE, block("then", lines(0, 0, 1, text="The Gazette")))
    page = page_of(
        *(block(name, lines(0, top, 1, text="The Gazette")) for name, top in (("a", 0), ("b", 900)))
    )
    page = replace(with_boxes(page, lambda box: box.scaled(2)), width=4000, height=6000)
    recall(page, memory)
    assert [each.role for each in page.blocks] == [Role.FURNITURE, None]


def test_part_of_an_article_gets_its_role_but_makes_no_article():
    head, text = block("h", lines(0, 0, 1, text="Local news")), block("t", lines(0, 50, 9, text=SOAP))
    memory = memory_of(Whole.ARTICLE, Role.CROSSHEAD, head, text)
    page = page_of(head, block("new", lines(0, 50, 9, text=OTHER)))
    assert not recall(page, memory).articles
    assert [each.role for each in page.blocks] == [Role.CROSSHEAD, None]


def test_a_role_that_was_given_stands():
    memory = memory_of(Whole.ARTICLE, Role.BODY, block("then", lines(0, 0, 3)))
    page = page_of(block("now", lines(0, 0, 3), Role.ADVERT))
    assert not recall(page, memory).articles
    assert page.blocks[0].role is Role.ADVERT


def test_no_text_is_lost_when_a_known_article_is_taken_out_of_another():
    page = page_of(*(block(name, lines(0, 100 * n, 3), Role.BODY) for n, name in enumerate("abc")))
    articles = with_known_articles(page, [Article("", ["a", "b", "c"])], [["b"]])
    assert [article.blocks for article in articles] == [["b"], ["a", "c"]]
