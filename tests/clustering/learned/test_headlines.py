import pytest
from learning_pages import block, lines

from dia.clustering.learned.headlines import settle_titles
from dia.model import Role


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
