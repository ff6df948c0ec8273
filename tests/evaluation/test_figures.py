import json

import pytest
from scored_issues import issue

import dia
from dia.evaluation import evaluate
from dia.geometry.upright import with_boxes
from dia.model import Advert, Block, Box, Issue, Line, Page, Role

HEAD, DECK, BODY, AD = Role.HEADLINE, Role.SUBTITLE, Role.BODY, Role.ADVERT


def figures(truth, result):
    return evaluate(truth, result).figures


def test_articles_are_weighed_by_their_text():
    result = issue([1, 2, 3], [4], [5, 6], outside=[7])
    result.blocks_by_id()["b7"].lines = []
    found = figures(issue([1, 2, 3, 4], [5, 6], [7]), result)
    assert [found[name] for name in ("found", "f1", "whole", "placed")] == [6 / 7, 4 / 6, 2 / 6, 5 / 7]


def test_a_result_of_another_size_scores_the_same():
    truth, result = issue([1, 2, 3], [4]), issue([1, 2], [3, 4])
    before = figures(truth, result)
    result.pages = [with_boxes(result.pages[0], lambda box: box.scaled(3))]
    result.pages[0].width, result.pages[0].height = 3000, 6000
    assert figures(truth, result) == before


@pytest.mark.parametrize(
    ("found", "share"),
    [([[0, 5, 1, 2]], 1), ([[0, 5], [1, 2]], 1 / 2), ([[0, 5, 2, 1]], 0), ([[5, 0, 1, 2]], 1 / 2)],
)
def test_turns_are_steps_up_to_another_column(found, share):
    # Block 5 lies under block 0, and blocks 1 and 2 are the next columns.
    assert figures(issue([0, 5, 1, 2]), issue(*found))["turns"] == share


def test_a_story_that_leaves_its_page_and_returns_takes_no_turn():
    assert "turns" not in figures(issue([0, 100, 1]), issue([0, 100, 1]))


def test_links_are_an_f1():
    truth = issue([1, 101, 201], [2, 202], [3], [102], [4, 104])
    assert figures(truth, issue([1, 101], [201], [2, 202], [3, 102], [4], [104]))["links"] == 4 / 7


@pytest.mark.parametrize(
    ("articles", "roles", "share"),
    [
        ([[1, 2, 3], [4, 5]], {1: HEAD, 4: HEAD}, 1),
        ([[1, 2, 3], [4, 5]], {1: HEAD, 2: HEAD, 4: HEAD}, 1),
        ([[1, 2, 3], [4, 5]], {2: HEAD, 4: HEAD}, 1 / 2),
        ([[1, 2, 3], [4, 5]], {1: HEAD, 3: HEAD, 4: HEAD}, 1 / 2),
        ([[1], [2, 3], [4, 5]], {1: HEAD, 4: HEAD}, 1 / 2),
        ([[1, 2, 3, 4, 5]], {1: HEAD, 4: HEAD}, 0),
    ],
)
def test_a_story_is_headed_by_its_own_headline_and_no_other(articles, roles, share):
    truth = issue([1, 2, 3], [4, 5], roles={1: HEAD, 2: DECK, 3: BODY, 4: HEAD, 5: BODY})
    assert figures(truth, issue(*articles, roles=roles))["headed"] == share


def test_titles_and_adverts_are_scored_where_the_truth_is_sure():
    roles = {1: HEAD, 2: BODY, 3: Role.CROSSHEAD, 4: BODY, 5: AD, 6: AD}
    truth = issue([1, 2, 3, 4], outside=[5, 6, 7], roles=roles)
    result = issue([1, 2, 3], outside=[4, 5, 6, 7], roles={1: DECK, 2: HEAD, 3: HEAD, 4: AD, 5: AD, 7: AD})
    found = figures(truth, result)
    assert (found["titles"], found["adverts"]) == (2 / 3, 1 / 2)


def advertising(*adverts):
    numbers = [number for advert in adverts for number in advert]
    made = issue([1], outside=numbers, roles=dict.fromkeys(numbers, AD))
    made.adverts = [Advert(f"d{each[0]}", [f"b{n}" for n in each]) for each in adverts if each[1:]]
    return made


def test_items_are_whole_adverts():
    truth = advertising([2, 3, 4], [5], [6])
    assert figures(truth, advertising([2, 3], [4], [5], [6]))["items"] == 6 / 7
    assert figures(truth, advertising([2, 3, 4], [5, 6]))["items"] == 2 / 5


def test_items_need_truth_that_tells_adverts_apart(tmp_path):
    truth, result = advertising([2], [3]), advertising([2])
    assert "items" not in figures(truth, result)
    truth.pages[0].image, path = tmp_path / "scan.png", tmp_path / "truth.xml"
    dia.write(truth, path)
    assert figures(path, result)["items"] == 2 / 3
    path.write_text(path.read_text().replace('id="b3"', 'id="b3" several="true"'))
    assert figures(path, result)["items"] == 1


def lettered(*texts):
    lines = [Line(Box(0, 20 * row, 100, 20 * row + 16), text) for row, text in enumerate(texts)]
    return Issue([Page(1, 100, 100, [Block("b1", Box(0, 0, 100, 100), lines)])])


@pytest.mark.parametrize(
    ("found", "words", "chars"),
    [
        (('a "ﬁne" harbour',), 1, 1),
        (("A “fine” har¬", "b0ur"), 2 / 3, 14 / 16),
        (("“fine” harbour", "a"), 1, 12 / 16),
        (("x" * 99,), 0, 0),
    ],
)
def test_words_ignore_order_and_case_and_chars_do_not(found, words, chars):
    assert figures(lettered("a “fine” har-", "bour"), lettered(*found)) == {"words": words, "chars": chars}


def test_what_the_truth_lacks_gives_no_figure():
    truth = issue([0, 1, 101], order="none", links="none", text="ocr")
    assert list(figures(truth, truth)) == ["found", "f1", "whole", "placed"]


def test_counts_are_pooled_by_publication_and_publications_weigh_the_same(tmp_path):
    good, bad = issue([1, 2, 3]), issue([1], [2], [3])
    for name, result in (("herald/a", good), ("herald/b", bad), ("other/c", good)):
        named = {"publication": "Courier"} if "other" in name else {}
        dia.write(issue([1, 2, 3], **named), tmp_path / "truth" / f"{name}.xml")
        dia.write(result, tmp_path / "results" / f"{name}.xml")
    evaluation = evaluate(tmp_path / "truth", tmp_path / "results")
    assert {name: row["f1"] for name, row in evaluation.publications.items()} == {
        "Courier": 1,
        "herald": 2 / 6,
    }
    assert evaluation.figures["f1"] == pytest.approx(2 / 3)
    record = json.loads(evaluation.to_json())
    assert (record["figures"], record["publications"]) == (evaluation.figures, evaluation.publications)
    rows = [row.split() for row in evaluation.table().splitlines()[2:6]]
    assert [(row[1], row[-1]) for row in rows[1:]] == [
        ("1.000", "Courier"),
        ("0.333", "herald"),
        ("0.667", "mean"),
    ]
    assert rows[0][1] == "f1"
