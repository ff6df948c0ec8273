from copy import deepcopy
from random import Random
from statistics import mean

import numpy as np
import pytest
from learning_pages import analysed, blind, block, lines, page_of, unseen_truth
from scipy.optimize import linear_sum_assignment

import dia
from dia.clustering.learned.bands import Bands
from dia.clustering.learned.chains import find_chains
from dia.clustering.learned.decoding import assignment, best_chains, matched_chains, splice, step_matrix
from dia.clustering.learned.run_on import run_on_features
from dia.features.layout import page_layouts
from dia.model import OUTSIDE_ARTICLES, Block, Box, Role
from dia.pipeline.model_file import load_model
from dia.training.examples import without
from pagegen import LAYOUTS

PICTURE = Box(420, 80, 1240, 500)


def steps_of(count, **log_odds):
    pairs = np.array([["abcdef".index(letter) for letter in name] for name in log_odds])
    return step_matrix(count, *pairs.T, np.array(list(log_odds.values())))


def head(name, left, top, width=400):
    return block(
        name,
        lines(left, top, 1, width, 50, "Harbour trustees vote to dredge the channel again"),
        Role.HEADLINE,
    )


def text(name, left, top, count):
    """Whole sentences, in words that no other block has."""
    words = " ".join("".join(Random(f"{name}{n}").choices("aeilmnorst", k=5)) for n in range(7))
    return block(name, lines(left, top, count, text=f"{words[:39].capitalize()}."), Role.BODY)


def articles_of(*blocks, rules=(), **settings):
    return [" ".join(article.blocks) for article in analysed(page_of(*blocks, rules=rules), **settings)[1]]


def text_of(truth, ids):
    blocks = truth.blocks_by_id()
    return tuple(id_ for id_ in ids if blocks[id_].role is Role.BODY)


def test_the_likelier_of_two_rival_steps_is_taken():
    assert best_chains(steps_of(3, ac=1, bc=3), range(3)) == [[0], [1, 2]]


def test_a_circle_is_cut_at_its_weakest_step():
    assert best_chains(steps_of(3, ab=1, bc=3, ca=2), range(3)) == [[1, 2, 0]]


def matched(steps, open_ends=(), open_starts=()):
    blocks = np.arange(len(steps))
    return sorted(matched_chains(steps, blocks, np.isin(blocks, open_ends), np.isin(blocks, open_starts)))


def test_a_block_gives_way_to_one_that_has_no_second_choice():
    assert matched(steps_of(4, ac=3, ad=2.5, bc=2.5)) == [[0, 3], [1, 2]]


def test_a_doubtful_step_is_taken_only_where_a_sentence_is_left_open():
    assert matched(steps_of(2, ab=-1)) == [[0], [1]]
    assert (
        matched(steps_of(2, ab=-1), open_ends=[0]) == matched(steps_of(2, ab=-1), open_starts=[1]) == [[0, 1]]
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_auction_gains_as_much_as_scipy_s_matching(seed):
    gains = np.random.default_rng(seed).uniform(-1, 1, (12, 12))
    best = gains.clip(0)[linear_sum_assignment(gains.clip(0), maximize=True)].sum()
    assert sum(gains[row, column] for column, row in assignment(gains).items()) == pytest.approx(
        best, abs=0.025
    )


def test_the_rest_of_the_page_tells_which_start_completes_a_broken_word():
    written = "the new har-", "bour is deep", "vest is late", "ships left the harbours early"
    blocks = [block(str(n), lines(0, 0, 1, 2000, text=each)) for n, each in enumerate(written)]
    assert run_on_features(blocks, np.array([0, 0]), np.array([1, 2]))["completes_word"].tolist() == [1, 0]


def test_a_stray_leg_is_spliced_in_where_it_reads_best():
    assert splice([0, 1], [2], steps_of(3, ab=0.5, ac=-0.1, cb=1.5)) == [0, 2, 1]
    assert splice([0, 1], [2], steps_of(3, ab=0.5)) == [0, 1, 2]


def test_a_story_wraps_round_its_picture_and_takes_the_caption():
    assert articles_of(
        head("h", 0, 0, 1240),
        text("one", 0, 80, 35),
        Block("photo", PICTURE, role=Role.PICTURE),
        block("words", lines(420, 510, 1, 800), Role.CAPTION),
        text("two", 420, 560, 15),
        text("three", 840, 560, 15),
        head("next", 0, 980, 1240),
        *(text(f"leg{n}", 420 * n, 1060, 12) for n in range(3)),
    ) == ["h one two three photo words", "next leg0 leg1 leg2"]


def test_a_serial_across_the_foot_is_read_by_itself():
    upper = [part for n in range(3) for part in (head(f"h{n}", 420 * n, 0), text(f"t{n}", 420 * n, 70, 40))]
    serial = [
        head("serial", 0, 1090),
        text("s0", 0, 1160, 17),
        text("s1", 420, 1090, 20),
        text("s2", 840, 1090, 20),
    ]
    found = articles_of(*upper, *serial, rules=[Box(0, 1055, 1240, 1060)])
    assert sorted(found) == ["h0 t0", "h1 t1", "h2 t2", "serial s0 s1 s2"]


def test_a_white_band_is_measured_where_it_crosses_the_page_and_where_it_does_not():
    upper = text("a", 0, 0, 10), text("b", 420, 0, 20)
    (layout,) = page_layouts(
        page_of(*upper, text("c", 0, 260, 9), text("d", 0, 524, 5), text("e", 420, 524, 5))
    )
    under = Bands(layout).beside("below")
    assert under["band.share"][:2] == pytest.approx([420 / 820, 1], abs=0.01)
    assert under["band.thickness"][:2] == pytest.approx([0, 2])


def test_text_from_the_last_page_does_not_join_the_story_under_it():
    blocks = text("rest", 0, 0, 40), head("h", 0, 980), text("one", 0, 1050, 4), text("two", 420, 0, 48)
    assert articles_of(*blocks) == ["rest", "h one two"]


def test_a_headline_over_another_is_no_article_by_itself():
    blocks = head("banner", 0, 0, 1240), head("deck", 0, 80), text("one", 0, 150, 30)
    assert articles_of(*blocks, text("two", 420, 80, 33), text("three", 840, 80, 33)) == [
        "banner deck one two three"
    ]


def test_a_story_resumes_halfway_down_the_next_column():
    first = head("h", 0, 0), text("one", 0, 70, 60), text("two", 420, 820, 29)
    other = head("other", 420, 0), text("own", 420, 70, 29)
    assert articles_of(*first, *other, rules=[Box(420, 790, 820, 796)]) == ["h one two", "other own"]


def test_text_does_not_go_on_across_a_rule_as_wide_as_its_column():
    blocks = head("h", 0, 0), text("one", 0, 70, 29), text("two", 0, 820, 29)
    assert articles_of(*blocks, rules=[Box(0, 790, 400, 796)]) == ["h one", "two"]


def test_a_story_passes_a_boxed_one():
    outer = head("h", 0, 0), text("one", 0, 70, 20), text("two", 0, 920, 20)
    boxed = head("box", 20, 590, 360), block("inside", lines(20, 660, 9, 360), Role.BODY)
    frame = [Box(0, y, 400, y + 2) for y in (570, 895)] + [Box(x, 570, x + 2, 895) for x in (0, 398)]
    assert articles_of(*outer, *boxed, rules=frame) == ["h one two", "box inside"]


def test_byline_crosshead_and_table_are_read_in_place():
    assert articles_of(
        head("h", 0, 0),
        block("by", lines(0, 70, 1, 200), Role.BYLINE),
        text("one", 0, 100, 15),
        block("cross", lines(120, 475, 1, 160), Role.CROSSHEAD),
        text("two", 0, 505, 10),
        block("rows", lines(0, 755, 4), Role.TABLE),
        block("more", lines(0, 860, 4), Role.TABLE),
        text("three", 0, 965, 10),
    ) == ["h by one cross two rows more three"]


def test_a_page_with_no_title_still_gives_its_text():
    assert articles_of(text("a", 0, 0, 60), text("b", 420, 0, 60)) == ["a b"]


def test_a_page_of_adverts_has_no_articles():
    assert articles_of(block("a", lines(0, 0, 9), Role.ADVERT)) == []


def test_learned_order_serves_another_clusterer():
    blocks = text("right", 420, 80, 20), text("left", 0, 80, 20), head("h", 0, 0, 820)
    assert articles_of(*blocks, cluster="newsreader", order="learned") == ["h left right"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_most_generated_articles_come_out_whole_and_in_order(layout):
    right = []
    for number in range(5):
        truth = unseen_truth(number, layout)
        found = {text_of(truth, article.blocks) for article in analysed(blind(truth.pages[0]))[1]}
        right += [
            text_of(truth, each.blocks) in found for each in truth.articles if text_of(truth, each.blocks)
        ]
    assert mean(right) > 0.75


def test_all_news_is_in_one_article_with_a_reason_and_nothing_else_is():
    page, articles = analysed(blind(unseen_truth(1).pages[0]))
    placed = [id_ for article in articles for id_ in article.blocks]
    assert len(placed) == len(set(placed))
    for each in page.blocks:
        assert each.role is Role.PICTURE or (each.id in placed) == (each.role not in OUTSIDE_ARTICLES)
        assert each.reason or each.id not in placed


def test_given_roles_are_never_changed():
    page = deepcopy(unseen_truth(2).pages[0])
    for each in page.blocks:
        if each.role is Role.ADVERT and each.lines:
            each.assign(Role.BODY)
    given = [each.role for each in page.blocks]
    find_chains(page, load_model().chains, "eng")
    assert [each.role for each in page.blocks] == given


def test_confidence_is_higher_where_the_article_is_right():
    right, wrong = [], []
    for number in range(30):
        truth = unseen_truth(number, "interlocking")
        true = {text_of(truth, article.blocks) for article in truth.articles}
        poorer = without(blind(truth.pages[0]), text=True, type_measures=True, rules=True)
        for article in analysed(poorer)[1]:
            (right if text_of(truth, article.blocks) in true else wrong).append(article.confidence)
    assert 0 <= mean(wrong) < mean(right) - 0.1 <= 0.9


def test_thousands_of_blocks_are_all_placed():
    page = page_of(*(text(f"b{n}", 420 * (n // 100), 60 * (n % 100), 2) for n in range(1500)))
    placed = [id_ for article in find_chains(page, load_model().chains, "eng") for id_ in article.blocks]
    assert sorted(placed) == sorted(each.id for each in page.blocks)


@pytest.mark.parametrize("name", ["scan", "columns", "issue"])
def test_the_samples_come_out_right(samples, name):
    truth = dia.read(samples / f"{name}.truth.xml")
    result = dia.run(truth.pages[0].image)
    assert len(result.articles) == len(truth.articles)
    for true in truth.articles:
        words = set(true.text.split())
        assert (
            max(len(words & set(a.text.split())) / len(words | set(a.text.split())) for a in result.articles)
            > 0.75
        )
