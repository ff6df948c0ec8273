import pytest
from learning_pages import blind, block, lines, page_of, unseen_truth

from dia.features.layout import page_layouts
from dia.labeling.classifier import label_page
from dia.labeling.splitting import split_mixed_blocks
from dia.labeling.titles import merge_titles
from dia.model import Block, BlockType, Box, Role
from dia.pipeline.model_file import load_model
from dia.training.examples import without


def labelled(page):
    label_page(page, load_model().classifier)
    return page


def anchors(*blocks):
    page = page_of(*blocks, block("far", lines(1500, 1500, 40), Role.BODY))
    (layout,) = page_layouts(page)
    merge_titles(layout)
    return {each.id: each.anchor for each in page.blocks if each.anchor}


@pytest.mark.parametrize(
    "lacking",
    [{}, {"text": True}, {"type_measures": True, "rules": True}],
    ids=["all", "no text", "no pixels"],
)
def test_most_lines_get_their_true_type(lacking):
    right = []
    for number in range(4):
        truth = unseen_truth(number).pages[0]
        page = labelled(without(blind(truth), **lacking))
        right += [a.type is b.type for a, b in zip(truth.blocks, page.blocks, strict=True) for _ in a.lines]
    assert sum(right) / len(right) > 0.9


def test_a_given_role_is_kept_and_a_given_type_narrows_the_choice():
    page = blind(unseen_truth(0).pages[0])
    first, second = sorted(page.blocks, key=lambda each: -len(each.lines))[:2]
    first.role, second.type = Role.JUMP, BlockType.TITLE
    labelled(page)
    assert (first.role, first.type, first.confidence) == (Role.JUMP, BlockType.TEXT, None)
    assert second.role in (Role.HEADLINE, Role.SUBTITLE)


@pytest.mark.parametrize("box", [Box(0, 0, 500, 500), Box(5, 5, 5, 5)])
def test_a_lone_block_without_lines_is_no_text(box):
    (only,) = labelled(page_of(Block("a", box))).blocks
    assert only.role in (Role.PICTURE, Role.ADVERT, Role.FURNITURE)


def test_kicker_and_deck_join_the_largest_fragment():
    assert anchors(
        block("kicker", lines(0, 0, 1, 300, 24), Role.SUBTITLE),
        block("main", lines(0, 40, 1, 820, 70), Role.HEADLINE),
        block("second", lines(0, 120, 1, 700, 66), Role.HEADLINE),
        block("deck", lines(0, 200, 2, 400, 30), Role.SUBTITLE),
    ) == {"kicker": "main", "second": "main", "deck": "main"}


def test_a_banner_does_not_swallow_the_small_headline_under_it():
    banner = block("banner", lines(0, 0, 1, 1240, 90), Role.HEADLINE)
    assert not anchors(banner, block("other", lines(840, 110, 2, 400, 34), Role.HEADLINE))


def test_headlines_side_by_side_stay_apart():
    heads = [block(f"head{x}", lines(x, 0, 1, 400, 40), Role.HEADLINE) for x in (0, 420)]
    assert not anchors(*heads, *(block(f"text{x}", lines(x, 60, 9), Role.BODY) for x in (0, 420)))


def test_a_headline_cut_at_a_space_is_mended():
    words = [block(name, lines(x, 0, 1, 200, 80), Role.HEADLINE) for name, x in (("one", 0), ("two", 240))]
    assert anchors(*words, block("text", lines(0, 100, 9), Role.BODY)) == {"two": "one"}


def mixed_column():
    return [*lines(0, 0, 10), *lines(20, 270, 2, 360, 40), *lines(0, 380, 10)]


def test_a_whole_column_is_cut_at_its_headline_and_keeps_every_line():
    page = page_of(block("c", mixed_column()), block("c-2", lines(420, 0, 5)))
    split_mixed_blocks(page)
    assert [(each.id, len(each.lines)) for each in page.blocks] == [
        ("c", 10),
        ("c-3", 2),
        ("c-4", 10),
        ("c-2", 5),
    ]
    assert [line for each in page.blocks[:3] for line in each.lines] == mixed_column()


def test_a_block_with_a_role_is_not_cut():
    page = page_of(block("c", mixed_column(), Role.BODY))
    split_mixed_blocks(page)
    assert len(page.blocks) == 1


def test_a_display_advert_is_not_cut():
    advert = [*lines(0, 0, 2, 400, 60), *lines(100, 200, 5, 200), *lines(50, 400, 2, 300, 40)]
    page = page_of(block("advert", advert), block("text", lines(420, 0, 40)))
    split_mixed_blocks(page)
    assert len(page.blocks) == 2
