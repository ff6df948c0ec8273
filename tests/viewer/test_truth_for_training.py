"""What a saved issue tells `dia train`: which pages are truth, and how their blocks look."""

from playwright.sync_api import expect
from viewer_user import outline, pick, press, reopened, retype

from dia.formats.training_pages import training_pages
from dia.model.page import Appearance

ROMAN = Appearance(0.98, 0.25, 0.125, 0.004, 0.61, 3.1, 0.52)
BOLD = Appearance(1.0, 0.4, 0.1, -0.01, 0.3, 2.5, 0.95)
HALFTONE = Appearance(0.7, 0.5, 0.45)


def numbers(issue):
    return [page.number for page in training_pages(issue)]


def test_measures_are_kept_through_typing_a_new_role_a_split_a_join_and_a_closed_tab(view, issue, saved):
    old = issue.blocks_by_id()
    for name, looks in {"p1b2": BOLD, "p1b3": ROMAN, "p1b4": ROMAN, "p1b5": HALFTONE, "p1b9": ROMAN}.items():
        old[name].appearance = looks
    old["p1b9"].reversed = True
    tab = view(issue)
    press(tab, "Correct")
    retype(tab, "p1b4", "The last bolts went in on")
    pick(tab, "p1b5")
    press(tab, "Table")
    pick(tab, "p1b9")
    press(tab, "Edit text")
    press(tab, "Split the block above line 2")
    press(tab, "Done")
    pick(tab, "p1b2")
    outline(tab, "p1b3").click(modifiers=["Control"])
    press(tab, "Join blocks")
    tab = reopened(tab)
    tab.locator("#save.unsaved").wait_for()

    new = saved(tab).blocks_by_id()
    assert {name: block.appearance for name, block in new.items() if block.appearance} == {
        "p1b2": BOLD,
        "p1b4": ROMAN,
        "p1b5": HALFTONE,
        "p1b9": ROMAN,
        "p1b12": ROMAN,
    }
    assert new["p1b9"].reversed and new["p1b12"].reversed
    measures = {name: [(line.size, line.weight) for line in new[name].lines] for name in new}
    assert measures["p1b2"] == [(40, 2), (20, 2)]
    assert measures["p1b4"] == measures["p1b9"] + measures["p1b12"] == [(20, 2), (20, 2)]


def test_a_corrected_page_is_for_training_and_the_person_has_the_last_word(tab, view, saved):
    press(tab, "Correct")
    box = tab.get_by_label("Train on this page")
    expect(box).not_to_be_checked()
    pick(tab, "p2b4")
    press(tab, "Split here")
    expect(box).to_be_checked()
    assert numbers(saved(tab)) == [2]
    box.uncheck()
    assert numbers(saved(tab)) == []
    pick(tab, "p1b2")
    box.check()

    tab = reopened(tab)
    tab.locator("#save.unsaved").wait_for()
    result = saved(tab)
    assert numbers(result) == [1]

    tab = view(result)
    press(tab, "Correct")
    retype(tab, "p2b1", "close for the summer.")
    assert numbers(saved(tab)) == [1, 2]


def test_a_corrected_file_that_names_no_pages_stays_truth_throughout(view, issue, saved):
    tab = view(issue, name="gazette.corrected")
    press(tab, "Correct")
    retype(tab, "p2b1", "close for the summer.")
    assert numbers(saved(tab)) == [1, 2, 3]
