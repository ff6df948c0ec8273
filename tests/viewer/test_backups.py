"""Corrections outlast their tab."""

from pathlib import Path

from playwright.sync_api import expect
from viewer_user import draw, listed, merge_with, pick, press, reopened, retype

BACKUP = Path(__file__).parents[1] / "fixtures" / "viewer-backup-1.json"


def test_unsaved_corrections_come_back_and_downloaded_ones_are_offered(tab, saved):
    untouched = listed(tab)
    press(tab, "Correct")
    retype(tab, "p1b2", "Bridge to close")
    pick(tab, "p1b9")
    merge_with(tab, "close for the winter.")
    draw(tab, 550, 700, 850, 800)
    tab.keyboard.type("Half typed")
    corrected = ["Bridge to close", "Ferry fares rise", "Half typed", "Choir wins a cup"]

    tab = reopened(tab)
    expect(tab.locator("#list .name")).to_have_text(corrected)
    press(tab, "Undo")
    assert listed(tab) == untouched
    press(tab, "Redo")
    downloaded = saved(tab)
    assert downloaded.articles[1].blocks == ["p1b8", "p1b9", "p1b10", "p2b1"]

    tab = reopened(tab)
    expect(tab.locator("#resume")).to_be_visible()
    assert listed(tab) == untouched
    press(tab, "Carry on from your last download")
    assert saved(tab) == downloaded


def test_a_backup_of_the_first_format_is_restored(tab, saved):
    tab.evaluate(
        "async (text) => (await import('dia/storage.js')).keep({ earlier: text })", BACKUP.read_text()
    )
    tab.reload()
    expect(tab.locator("#toast")).to_have_text("Unsaved corrections restored.")
    result = saved(tab)
    assert (result.articles[-1].title, result.metadata["date"]) == ("Choir wins a shield", "1902-03-01")
    assert result.blocks_by_id()["p2b2"].lines[0].words[0].confidence == 0.95


def test_a_browser_that_keeps_nothing_says_so(tab):
    tab.add_init_script("Object.defineProperty(window, 'indexedDB', { value: undefined })")
    tab.reload()
    tab.keyboard.type("cb")
    expect(tab.locator("#toast")).to_contain_text("This browser keeps no backup")
