"""Correcting a result, and what Save then writes."""

import random

import pytest
from playwright.sync_api import expect
from small_gazette import gazette
from viewer_user import listed, merge_with, move_to, outline, passages, pick, press, selected

from dia.formats import read_issue
from dia.model import BlockType, Jump, Passage, Role
from dia.prose import compose


@pytest.fixture
def tab(tab):
    press(tab, "Correct")
    return tab


def chains(issue):
    return [" ".join(article.blocks) for article in issue.articles]


def test_saving_loses_nothing(tab, issue, saved):
    compose(issue)
    assert saved(tab) == issue


def test_a_role_changes_the_text_and_nothing_else(tab, issue, saved):
    pick(tab, "p1b3")
    press(tab, "Byline")
    expect(tab.locator("#reader .byline")).to_have_text("Repairs end early")
    changed = issue.blocks_by_id()["p1b3"]
    changed.role, changed.type, changed.confidence, changed.anchor = Role.BYLINE, BlockType.TEXT, None, None
    issue.articles[0].confidence = None
    issue.metadata["training-pages"] = "1"
    compose(issue)
    assert saved(tab) == issue


def test_an_advert_leaves_its_article_and_stops_being_one_when_it_joins_another(tab, saved):
    pick(tab, "p2b4")
    press(tab, "Advert")
    pick(tab, "p1b11")
    move_to(tab, "Ferry fares rise")
    result = saved(tab)
    assert chains(result)[1:] == ["p1b8 p1b9 p1b10 p1b11", "p2b1", "p2b2 p2b3"]
    assert [result.blocks_by_id()[each].role for each in ("p2b4", "p1b11")] == [Role.ADVERT, Role.BODY]


def test_a_whole_article_is_marked_as_an_advert(tab, saved):
    pick(tab, "p2b3")
    press(tab, "Whole article is an advert")
    result = saved(tab)
    assert [article.id for article in result.articles] == ["a1", "a2", "a3"]
    assert [block.role for block in result.pages[1].blocks[1:4]] == [Role.ADVERT] * 3


def test_a_block_moves_to_a_new_article_another_article_or_none(tab, saved):
    pick(tab, "p2b4")
    move_to(tab, "A new article")
    pick(tab, "p2b2")
    move_to(tab, "close for the winter.")
    pick(tab, "p1b10")
    move_to(tab, "No article")
    expect(tab.locator("#reason")).to_contain_text("A correction took it out of its article.")
    result = saved(tab)
    assert chains(result)[1:] == ["p1b8 p1b9", "p2b2 p2b1", "p2b3", "p2b4"]
    assert [article.title for article in result.articles[2:]] == ["Choir wins a cup", None, None]


def test_shift_click_makes_a_block_follow_the_selected_one(tab, saved):
    pick(tab, "p1b4")
    outline(tab, "p1b7").click(modifiers=["Shift"])
    pick(tab, "p2b4", modifiers=["Shift"])
    assert chains(saved(tab))[0] == "p1b2 p1b3 p1b4 p1b7 p2b4 p1b5 p1b6"


def test_reordering_blocks_and_articles_reorders_the_page(tab, saved):
    pick(tab, "p2b4")
    press(tab, "Read block earlier")
    assert passages(tab)[1:] == ["Rain is expected by Friday.", "The judges praised the basses."]
    press(tab, "Read article earlier")
    result = saved(tab)
    assert chains(result)[2:] == ["p2b2 p2b4 p2b3", "p2b1"]
    assert [block.id for block in result.pages[1].blocks] == ["p2b2", "p2b4", "p2b3", "p2b1", "p2b5"]


@pytest.mark.parametrize(
    ("block_id", "other"), [("p1b9", "close for the winter."), ("p2b1", "Ferry fares rise")]
)
def test_merging_across_pages_finishes_the_sentence_and_answers_the_jumps(tab, saved, block_id, other):
    pick(tab, block_id)
    merge_with(tab, other)
    merged = saved(tab).articles[1]
    assert merged.blocks == ["p1b8", "p1b9", "p1b10", "p2b1"]
    assert merged.text == "A crossing will cost more, and the café on board will close for the winter."
    assert (merged.open_jumps, merged.confidence) == ([], None)


def test_splitting_starts_an_article_at_the_block(tab, saved):
    pick(tab, "p1b9")
    press(tab, "Split here")
    head, tail = saved(tab).articles[1:3]
    assert (head.id, head.blocks, head.open_jumps) == ("a2", ["p1b8"], [])
    assert (tail.id, tail.blocks, tail.open_jumps) == ("a5", ["p1b9", "p1b10"], [Jump("to", "2")])


def test_text_that_came_without_lines_survives_a_merge(view, saved):
    issue = gazette()
    for block in issue.blocks_by_id().values():
        block.lines = []
    for article in issue.articles:
        article.passages = [Passage("title", f"Title {article.id}"), Passage("p", f"Text {article.id}")]
    tab = view(issue)
    press(tab, "Correct")
    merge_with(tab, "Title a2")
    assert saved(tab).articles[0].text == "Text a1\n\nTitle a2\n\nText a2"


def test_control_characters_do_not_spoil_the_saved_file(view, saved):
    issue = gazette()
    issue.blocks_by_id()["p1b2"].lines[0].text = "Bridge\x01 <to> ]]> reopen\ud800"
    tab = view(issue)
    press(tab, "Correct")
    merge_with(tab, "Ferry fares rise")
    assert saved(tab).articles[0].title == "Bridge <to> ]]> reopen"


def test_undo_and_redo(tab, issue, saved):
    before = listed(tab)
    merge_with(tab, "Choir wins a cup")
    press(tab, "Furniture")
    after = saved(tab)
    for _ in range(3):
        tab.keyboard.press("Control+z")
    assert listed(tab) == before
    compose(issue)
    assert saved(tab) == issue
    press(tab, "Redo")
    tab.keyboard.press("Control+Shift+z")
    assert saved(tab) == after != issue


def test_corrections_work_by_keyboard_alone(tab, saved):
    tab.keyboard.type("nns>")
    assert selected(tab) == "p1b4"
    tab.get_by_role("button", name="Advert", exact=True).press("Enter")
    expect(tab.get_by_role("button", name="Advert", exact=True)).to_be_focused()
    assert chains(saved(tab))[:2] == ["p1b2 p1b3", "p1b5 p1b6 p1b7"]


def test_leaving_warns_only_while_corrections_are_unsaved(tab, save):
    warnings = []
    tab.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.accept()))
    for finish, expected in [(lambda tab: press(tab, "Undo"), []), (save, []), (selected, ["beforeunload"])]:
        press(tab, "Byline")
        finish(tab)
        tab.reload()
        assert warnings == expected
        press(tab, "Correct")


@pytest.mark.parametrize("seed", range(2))
def test_any_run_of_corrections_keeps_every_block_and_the_text_that_dia_would_compose(
    tab, issue, save, saved, seed
):
    chance = random.Random(seed)
    buttons = ["#next-block"] * 6 + ["#previous-block", "#split", "#move", "#merge", "#undo"]
    buttons += [f"#{subject}-{way}" for subject in ("block", "article") for way in ("earlier", "later")]
    steps = [
        (chance.choice([*buttons, *[f"[value={chance.choice(list(Role))}]"] * 3]), chance.random())
        for _ in range(120)
    ]
    tab.evaluate(
        """steps => steps.forEach(([button, share]) => {
            for (const menu of document.querySelectorAll("#editor select")) {
                menu.selectedIndex = Math.floor(share * menu.length);
                menu.dispatchEvent(new Event("change"));
            }
            document.querySelector(button).click();
        })""",
        steps,
    )
    result = saved(tab)
    assert chains(result) != chains(issue)
    assert {key: block.lines for key, block in result.blocks_by_id().items()} == {
        key: block.lines for key, block in issue.blocks_by_id().items()
    }

    def letters(article):
        return sorted(filter(str.isalnum, f"{article.title or ''}{article.text}"))

    for written, composed in zip(result.articles, read_issue(save(tab)).articles, strict=True):
        assert (written.title, letters(written)) == (composed.title, letters(composed))


def test_a_part_merged_into_a_story_of_two_pages_is_read_before_the_turn(view, issue, saved):
    issue.articles[0].blocks += issue.articles.pop(2).blocks
    tab = view(issue)
    press(tab, "Correct")
    pick(tab, "p1b9")
    merge_with(tab, "Bridge to reopen")
    story = saved(tab).articles[0]
    assert story.blocks[-5:] == ["p1b7", "p1b8", "p1b9", "p1b10", "p2b1"]
    assert [jump.direction for jump in story.open_jumps] == ["to"]
