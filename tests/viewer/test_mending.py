"""Correcting text, blocks, and the issue's publication and date."""

import pytest
from playwright.sync_api import expect
from small_gazette import gazette, line
from viewer_user import (
    drag_box,
    draw,
    listed,
    on_screen,
    outline,
    passages,
    pick,
    press,
    retype,
    selected,
    typed_over,
)

from dia.formats import read_issue
from dia.geometry.upright import Turn, in_source
from dia.model import Box, Role
from dia.prose import compose
from dia.viewer import lines_reply


@pytest.fixture
def tab(tab):
    press(tab, "Correct")
    return tab


RETYPE = """async ([printed, texts]) => {
    const { lineFrom, retyped } = await import("dia/lines.js");
    const { issue } = await import("dia/issue.js");
    const words = (text) => retyped(lineFrom(issue.pages[0], printed), text, [0, 0, 400, 20]).words;
    const shown = ({ text, box, confidence }) => [text, box[0], box[2], confidence];
    return texts.map((text) => words(text).map(shown));
}"""


def test_untouched_words_keep_their_boxes_and_new_ones_take_the_room_of_the_old(tab):
    tho, the, ofit = ["tho", 100, 133, 0.95], ["the", 144, 177, 0.95], ["ofit", 188, 232, 0.95]
    expected = {
        " tho  the ofit\x01": [tho, the, ofit],
        "the the ofit": [["the", 100, 133, None], the, ofit],
        "tho the of it": [tho, the, ["of", 188, 206, None], ["it", 214, 232, None]],
        "thothe ofit": [["thothe", 100, 177, None], ofit],
        "tho ofit": [tho, ofit],
        "the ofit": [the, ofit],
        "tho a the ofit": [tho, ["a", 133, 144, None], the, ofit],
        "So tho the ofit all": [["So", 67, 100, None], tho, the, ofit, ["all", 232, 276, None]],
        "": [],
    }
    [printed] = lines_reply([line(100, 0, "tho the ofit")])["lines"]
    assert dict(zip(expected, tab.evaluate(RETYPE, [printed, list(expected)]), strict=True)) == expected


def test_doubtful_words_are_mended_or_accepted_by_keyboard(tab, issue, saved):
    tab.keyboard.press("d")
    assert typed_over(tab) == "rivets"
    expect(tab.get_by_role("img", name="Line 1 as printed")).to_be_visible()
    for key, word in [("Alt+ArrowDown", "engin-"), ("Alt+ArrowUp", "rivets")]:
        tab.keyboard.press(key)
        assert typed_over(tab) == word
    tab.keyboard.type("<b>iron</b> bolts\n")
    assert typed_over(tab) == "engin-"
    tab.keyboard.press("Enter")
    expect(tab.locator("#toast")).to_have_text("No doubtful words are left.")
    tab.keyboard.press("Escape")
    assert passages(tab)[2].startswith(
        "The last <b>iron</b> bolts went in on Monday, and the county engineer"
    )

    result = saved(tab)
    before, after = (each.blocks_by_id()["p1b4"].lines for each in (issue, result))
    assert after[0].words[:2] + after[0].words[4:] == before[0].words[:2] + before[0].words[3:]
    assert Box.around(word.box for word in after[0].words[2:4]) == before[0].words[2].box
    assert [word.confidence for word in after[1].words] == [0.95] * 4 + [None]
    assert result.articles[0].confidence == issue.articles[0].confidence


def test_a_double_click_opens_the_word_and_typing_is_kept_when_something_else_is_clicked(tab):
    tab.mouse.dblclick(*on_screen(tab, 100, 770))
    assert typed_over(tab) == "crossing"
    tab.keyboard.type("ticket")
    tab.locator("#list").get_by_text("Bridge to reopen").click()
    assert selected(tab) == "p1b2"
    press(tab, "Done")
    tab.locator("#reader .doubt").last.dblclick()
    assert typed_over(tab) == "engin-"
    tab.get_by_role("searchbox").fill("ticket")
    expect(tab.locator("#list .excerpt")).to_contain_text("A ticket will cost more")


def test_blocks_are_split_joined_drawn_and_deleted_and_all_is_undone(tab, issue, saved):
    pick(tab, "p1b9")
    press(tab, "Edit text")
    press(tab, "Split the block above line 2")
    press(tab, "Done")
    pick(tab, "p1b2")
    outline(tab, "p1b3").click(modifiers=["Control"])
    press(tab, "Join blocks")
    pick(tab, "p1b10")
    press(tab, "Delete")
    draw(tab, 550, 700, 850, 800)
    tab.keyboard.type("A lost dog was\nfound on Friday.")
    press(tab, "Publication and date")
    tab.get_by_label("Publication", exact=True).fill("Estuary <Times>")
    for date in ("1902-02-30", "1902-03-01"):
        tab.get_by_label("Date", exact=True).fill(date)
        press(tab, "Set")
    expect(tab.locator("h1")).to_have_text("Estuary <Times> · 1902-03-01")

    result = saved(tab)
    old, new = issue.blocks_by_id(), result.blocks_by_id()
    assert [" ".join(article.blocks) for article in result.articles[:3]] == [
        "p1b2 p1b4 p1b5 p1b6 p1b7",
        "p1b8 p1b9 p1b12",
        "p1b13",
    ]
    assert old.keys() - new.keys() == {"p1b3", "p1b10"}
    assert new["p1b2"].lines == old["p1b2"].lines + old["p1b3"].lines
    assert new["p1b2"].box == Box.around([old["p1b2"].box, old["p1b3"].box])
    for name, printed in zip(("p1b9", "p1b12"), old["p1b9"].lines, strict=True):
        assert (new[name].lines, new[name].box, new[name].role) == ([printed], printed.box, Role.BODY)
    assert new["p1b13"].box == pytest.approx((550, 700, 850, 800), abs=3)
    assert new["p1b13"].text == "A lost dog was\nfound on Friday."
    assert result.metadata == {"publication": "Estuary <Times>", "date": "1902-03-01", "training-pages": "1"}

    for _ in range(6):
        tab.keyboard.press("Control+z")
    compose(issue)
    assert saved(tab) == issue
    for _ in range(6):
        tab.keyboard.press("Control+y")
    assert saved(tab) == result


def test_a_box_gathers_blocks_into_an_advert_or_an_article(tab, saved):
    tab.keyboard.down("Shift")
    drag_box(tab, 20, 680, 500, 860)
    tab.keyboard.up("Shift")
    expect(tab.locator("#block-name")).to_have_text("3 blocks")
    press(tab, "One advert")
    press(tab, "Select")
    drag_box(tab, 20, 260, 500, 530)
    press(tab, "One article")
    press(tab, "Select")
    pick(tab, "p2b1")
    tab.keyboard.type("Nm")
    result = saved(tab)
    assert ["p1b8", "p1b9", "p1b10"] in [advert.blocks for advert in result.adverts]
    assert [" ".join(article.blocks) for article in result.articles] == [
        "p1b2 p1b3 p1b4 p1b7",
        "p1b5 p1b6",
        "p2b2 p2b3 p2b4 p2b1",
    ]


def test_a_run_of_briefs_is_given_headlines_and_split_at_once(tab):
    pick(tab, "p2b3")
    outline(tab, "p2b4").click(modifiers=["Control"])
    tab.keyboard.type("hs")
    assert listed(tab)[3:] == [
        "Choir wins a cup",
        "The judges praised the basses.",
        "Rain is expected by Friday.",
    ]


def test_a_scrap_is_deleted_among_the_doubtful_words_and_a_block_is_split_on_the_page(view, issue, saved):
    issue.blocks_by_id()["p1b3"].lines[0].words[0].confidence = 0.1
    tab = view(issue)
    tab.keyboard.press("d")
    assert typed_over(tab) == "Repairs"
    tab.keyboard.press("Alt+Delete")
    assert typed_over(tab) == "rivets"
    press(tab, "Fit the whole page")
    tab.keyboard.down("Alt")
    tab.mouse.click(*on_screen(tab, 100, 783))
    tab.keyboard.up("Alt")
    blocks = saved(tab).blocks_by_id()
    assert "p1b3" not in blocks
    assert blocks["p1b12"].text == "and the café on board will"


def test_by_keyboard_a_block_is_drawn_and_pieces_of_one_line_are_joined(tab, saved):
    tab.keyboard.type("nnn")
    for key in ("r", "Enter", "ArrowRight", "Shift+ArrowDown", "Enter"):
        tab.keyboard.press(key)
    tab.keyboard.type("Stop press")
    tab.keyboard.press("Escape")
    tab.keyboard.press("h")
    pick(tab, "p1b4")
    outline(tab, "p1b7").click(modifiers=["Control"])
    tab.keyboard.press("u")
    result = saved(tab)
    assert "Stop press" in [article.title for article in result.articles]
    joined = result.blocks_by_id()["p1b4"].lines[0]
    assert joined.text == "The last rivets went in on eer walked the whole span."
    assert len(joined.words) == 11


@pytest.mark.parametrize(("angle", "aspect"), [(90, 1), (-3, 2)])
def test_on_a_turned_page_boxes_are_saved_in_the_source_image(view, save, angle, aspect):
    issue = gazette()
    turn = Turn(1400, 1000 if angle == 90 else 700, angle, aspect)
    issue.pages[0] = in_source(issue.pages[0], turn)
    tab = view(issue)
    press(tab, "Correct")
    retype(tab, "p1b4", "The last bolts went in on")
    draw(tab, 550, 700, 850, 800)
    old, new = issue.blocks_by_id(), read_issue(save(tab)).blocks_by_id()
    assert new["p1b4"].lines[0].text == "The last bolts went in on"
    for before, after in zip(old["p1b4"].lines, new["p1b4"].lines, strict=True):
        assert [each.box for each in (after, *after.words)] == [each.box for each in (before, *before.words)]
    assert new["p1b12"].box == pytest.approx(turn.box_in_source(Box(550, 700, 850, 800)), abs=4)
