"""The viewer's search, against the cases that `dia search` is tested with."""

import json
from pathlib import Path

from small_gazette import block
from viewer_user import listed, selected

from dia.model import Article, Box, Issue, Page, Role

CASES = json.loads((Path(__file__).parents[1] / "fixtures" / "search-cases.json").read_text(encoding="utf-8"))

SEARCH = """async ({ words, items, queries }) => {
    const { queryFrom, wordsIn } = await import("dia/query.js");
    const { matches, ranked } = await import("dia/search.js");
    const passage = (text, place) => ({ kind: place ? "p" : "title", text: text ?? "" });
    const entries = items.map((it) => ({ ...it, passages: [it.title, ...it.paragraphs].map(passage) }));
    const hits = (query) => {
        const marks = (each) => matches(each, query).map((stretch) => each.text.slice(...stretch));
        return query ? ranked(entries, query).map(({ id, passages }) => [id, passages.flatMap(marks)]) : [];
    };
    return [
        words.map(({ text }) => wordsIn(text).map(({ word }) => word)),
        queries.map(({ query }) => hits(queryFrom(query))),
    ];
}"""


def test_words_hits_ranks_and_marks_are_those_of_dia_search(tab):
    words, results = tab.evaluate(SEARCH, CASES)
    assert words == [case["words"] for case in CASES["words"]]
    for case, hits in zip(CASES["queries"], map(dict, results), strict=True):
        first, marks = case.get("first", []), case.get("marks", {})
        assert sorted(hits) == case["finds"], case
        assert list(hits)[: len(first)] == first, case
        assert {name: hits[name] for name in marks} == marks, case


def marked(tab):
    sides = tab.locator("#sheet .match").evaluate_all(
        "marks => marks.map((mark) => mark.getBBox()).map((b) => [b.x, b.y, b.x + b.width, b.y + b.height])"
    )
    return [Box(*each) for each in sides]


def test_the_printed_words_of_a_hit_are_marked_and_titles_come_first(tab, issue):
    search, blocks = tab.get_by_role("searchbox"), issue.blocks_by_id()
    search.fill('"county engineer"')
    halves = [*blocks["p1b4"].lines[1].words[-2:], blocks["p1b7"].lines[0].words[0]]
    assert marked(tab) == [word.box for word in halves]
    search.fill("the -bridge -gazette")
    assert marked(tab) == [blocks["p1b9"].lines[1].words[1].box]
    search.fill("a")
    assert listed(tab) == ["Choir wins a cup", "Ferry fares rise"]
    search.press("Enter")
    assert selected(tab) == "p2b2"
    search.press("Enter")
    assert selected(tab) == "p1b9"


def test_a_word_is_found_on_the_page_past_a_jump_line_and_without_word_boxes(view):
    first = block("p1b1", Role.BODY, 50, 100, "The tide rose over", "(Continued on page 2)")
    second = block("p2b1", Role.BODY, 50, 100, "(Continued from page 1)", "the quay at noon.")
    quay = second.lines[1].words[1].box
    second.lines[1].words = []
    tab = view(
        Issue(
            [Page(1, 1000, 1400, [first]), Page(2, 1000, 1400, [second])], [Article("a1", ["p1b1", "p2b1"])]
        )
    )
    tab.get_by_role("searchbox").fill("quay")
    tab.get_by_role("searchbox").press("Enter")
    assert (selected(tab), marked(tab)) == ("p2b1", [quay])
