import pytest
from learning_pages import block, lines, page_of

from dia.model import Box, Line, Word
from dia.ocr.cut_paragraphs import join_cut_paragraphs

CREASE = Box(20, 117, 380, 119)


def mended(last, first, *, top=120, rules=(), width=400):
    """Five lines that end in `last`, over five that start with `first`."""
    upper, lower = lines(0, 0, 5), lines(0, top, 5, width)
    upper[-1].text, lower[0].text = last, first
    page = page_of(block("a", upper), block("b", lower), rules=rules)
    join_cut_paragraphs(page, 16)
    return [len(each.lines) for each in page.blocks], page.rules


def test_a_crease_within_a_sentence_is_no_rule():
    assert mended("heard that the", "dredger would come", rules=[CREASE]) == ([10], [])


def test_a_sentence_reads_on_into_a_name():
    assert mended("a letter from", "Captain Holt was read") == ([10], [])


@pytest.mark.parametrize(
    ("last", "first", "setting"),
    [
        ("went home.", "de Vries said", {}),
        ("apply at the quay", "Coal for sale", {"rules": [CREASE]}),
        ("apply at the quay", "oal for sale", {"rules": [Box(0, 122, 400, 124)], "top": 130}),
        ("heard that the", "dredger would come", {"width": 250}),
    ],
    ids=["full stop", "rule before a capital", "rule with room of its own", "round a picture"],
)
def test_other_blocks_and_rules_stay(last, first, setting):
    assert mended(last, first, **setting) == ([5, 5], setting.get("rules", []))


@pytest.mark.parametrize(
    ("right", "text"), [(200, "the dredger"), (400, "the")], ids=["beside", "read twice"]
)
def test_a_stray_word_goes_back_into_its_line(right, text):
    def line(box, word):
        return Line(box, word, words=[Word(box, word)])

    host = lines(0, 0, 5)
    host[2] = line(host[2].box._replace(right=right), "the")
    page = page_of(block("a", host), block("b", [line(Box(250, 48, 400, 68), "dredger")]))
    join_cut_paragraphs(page, 16)
    assert [each.lines[2].text for each in page.blocks] == [text]
