import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from small_archive import issue_of

import dia
from dia.archive.search.query import folded, parse_query
from dia.archive.search.snippets import marks_in, snippet_of

CASES = json.loads((Path(__file__).parents[1] / "fixtures/search-cases.json").read_text())


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    dia.write(
        issue_of(*((item["title"], *item["paragraphs"]) for item in CASES["items"])), folder / "a.dia.xml"
    )
    return folder


@pytest.mark.parametrize("case", CASES["words"], ids=lambda case: case["words"][0])
def test_text_is_folded_into_words(case):
    assert folded(case["text"]).split() == case["words"]


def test_the_letters_that_are_spelled_out():
    assert {letter: folded(letter) for letter in CASES["spelled_out"]} == CASES["spelled_out"]


@pytest.mark.parametrize("case", CASES["queries"], ids=lambda case: case["query"])
def test_a_query_finds_ranks_and_marks(results, case):
    found = [hit.id for hit in dia.search(results, case["query"])]
    assert sorted(found) == case["finds"]
    assert found[: len(case.get("first", []))] == case.get("first", [])
    texts = {item["id"]: "\n".join([item["title"] or "", *item["paragraphs"]]) for item in CASES["items"]}
    for name, words in case.get("marks", {}).items():
        assert [
            texts[name][start:end] for start, end in marks_in(texts[name], parse_query(case["query"]))
        ] == words


@given(
    st.lists(
        st.sampled_from([*"\"'*-():^{}+,\\\0\udce9 ", "NEAR", "NOT", "title", "frost"]) | st.text(max_size=2)
    )
)
def test_no_query_is_an_error(results, pieces):
    found = {hit.id for hit in dia.search(results, "frost " + "".join(pieces))}
    assert found <= {"a6", "a7"}


def test_a_snippet_shows_where_the_words_come_together_and_cuts_no_word():
    filler = "Straße und Plätze. " * 30
    snippet = snippet_of(
        f"A harbour. {filler}The harbour has a bridge. {filler}", parse_query("bridge harbour")
    )
    assert "The harbour has a bridge." in snippet and len(snippet) < 210
    words = snippet.strip("…").split()
    assert snippet[0] == snippet[-1] == "…" and {words[0], words[-1]} <= set(filler.split())
    assert (
        snippet_of("By A. Scribe\nIt rained.\nAll day.", parse_query("x"))
        == "By A. Scribe · It rained. All day."
    )
