import pytest
from learning_pages import block, lines

from dia.clustering.learned.headlines import settle_titles
from dia.model import Role, Word


def settled(*parts, confidence=0.9):
    """Each part is a role and the height of its type."""
    blocks = [
        block(f"b{index}", lines(0, 100 * index, 1, height=height), Role(role))
        for index, (role, height) in enumerate(parts)
    ]
    for each in blocks:
        each.confidence = confidence
    settle_titles(blocks)
    return " ".join(each.role for each in blocks)


@pytest.mark.parametrize(
    ("parts", "roles"),
    [
        (
            [("headline", 30), ("headline", 60), ("headline", 34), ("body", 20)],
            "subtitle headline subtitle body",
        ),
        ([("crosshead", 20), ("body", 20), ("crosshead", 20), ("body", 20)], "headline body crosshead body"),
        ([("headline", 60), ("headline", 56), ("body", 20)], "headline headline body"),
        ([("subtitle", 30), ("subtitle", 40), ("body", 20)], "subtitle headline body"),
        ([("headline", 40), ("body", 20), ("headline", 40), ("body", 20)], "headline body subtitle body"),
    ],
)
def test_an_article_has_one_main_headline_in_its_largest_type(parts, roles):
    assert settled(*parts) == roles


def test_a_doubtful_title_in_mid_story_is_a_crosshead():
    assert (
        settled(("headline", 40), ("body", 20), ("headline", 24), confidence=0.5) == "headline body crosshead"
    )


def test_roles_that_were_given_stay():
    assert (
        settled(("headline", 30), ("headline", 60), ("body", 20), confidence=None) == "headline headline body"
    )


def titled(*texts, word_confidence=0.9):
    """The roles that titles of one size get, over a paragraph."""
    blocks = [block(text, lines(0, 50 * n, 1, 900, 30, text), Role.HEADLINE) for n, text in enumerate(texts)]
    for each in blocks:
        each.confidence = 0.9
        each.lines[0].words = [Word(each.box, each.text, confidence=word_confidence)]
    settle_titles([*blocks, block("text", lines(0, 200, 9), Role.BODY)])
    return " ".join(each.role for each in blocks)


def test_a_deck_as_large_as_a_headline_in_capitals_is_still_a_deck():
    assert titled("STRIKE TIES UP CARS.", "Only a Few Are Running.") == "headline subtitle"
    assert titled("STRIKE TIES UP", "ALL THE CARS.") == "headline headline"


def test_a_few_unsure_letters_are_no_title_and_a_short_sure_word_is():
    assert titled("BSS", word_confidence=0.2) == "body"
    assert titled("WAR") == "headline"
