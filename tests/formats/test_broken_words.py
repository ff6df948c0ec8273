import pytest
from layout_samples import alto, at, read_saved, saved

from dia.formats import read_issue
from dia.model import Article
from dia.prose import compose


def half(content, part, whole):
    given = f'SUBS_CONTENT="{whole}"' if whole else ""
    marks = f'SUBS_TYPE="HypPart{part}" {given}' if whole is not None else ""
    return f'<String CONTENT="{content}" {marks} {at(200, 0, 90, 20)}/>'


def word(content):
    return f'<String CONTENT="{content}" {at(0, 0, 90, 20)}/>'


def block(name, *rows):
    lines = (
        f"<TextLine {at(0, 25 * n, 600, 20)}>{'<SP/>'.join(row)}</TextLine>" for n, row in enumerate(rows)
    )
    return f'<TextBlock ID="{name}">{"".join(lines)}</TextBlock>'


def prose(issue, *blocks):
    issue.articles = [Article("a", list(blocks))]
    compose(issue)
    return " ".join(issue.articles[0].text.split())


@pytest.mark.parametrize(
    ("first", "second", "wholes", "text"),
    [
        ("engin", "eer,", ("engineer", "engineer"), "engineer,"),
        ("engineer", "engineer", ("engineer", "engineer"), "engineer"),
        ("engineer", "eer", ("engineer", "engineer"), "engineer"),
        ("engineer", "", ("engineer", "engineer"), "engineer"),
        ("", "eer", ("engineer", "engineer"), "engineer"),
        ("engin", "~~", ("engineer", "engineer"), "engineer"),
        ("^", "eer", ("engineer", "engineer"), "engineer"),
        ("(cngin-", "ecr),", ("engineer", "engineer"), "(engineer),"),
        ("cngin", "ecr", ("engineer.", ""), "engineer."),
        ("cngin", "eer", ("engineer", None), "engineer"),
        ("engin-", "ecr", (None, "engineer"), "engineer"),
        ("well", "known", ("well-known", "well-known"), "well-known"),
        ("Mac", "Donald", ("MacDonald", "MacDonald"), "MacDonald"),
        ("Zuk", "ker", ("Zucker", "Zucker"), "Zucker"),
        ("l'ingé", "nieur", ("ingénieur", "ingénieur"), "l'ingénieur"),
    ],
)
def test_a_broken_word_is_the_given_one_once(tmp_path, first, second, wholes, text):
    rows = [word("the"), half(first, 1, wholes[0])], [half(second, 2, wholes[1]), word("came")]
    issue = read_saved(tmp_path, alto(block("b", *rows)))
    assert prose(issue, "b") == f"the {text} came"
    assert all(" ".join(w.text for w in line.words) == line.text for line in issue.pages[0].blocks[0].lines)


def test_halves_that_spell_the_word_stay_as_printed(tmp_path):
    issue = read_saved(tmp_path, alto(block("b", [half("en", 1, "engine")], [half("gine", 2, "engine")])))
    assert issue.pages[0].blocks[0].text == "en-\ngine"


def test_halves_are_paired_across_pages_and_out_of_order(tmp_path):
    start, end = [word("the"), half("pier", 1, "pier")], [half("pier", 2, "pier"), word("fell")]
    saved(tmp_path, alto(block("a", start)), "1.xml"), saved(tmp_path, alto(block("b", end)), "2.xml")
    assert prose(read_issue(tmp_path), "a", "b") == "the pier fell"
    assert prose(read_saved(tmp_path, alto(block("b", end) + block("a", start))), "a", "b") == "the pier fell"


def test_a_producer_that_only_glues_halves_does_not_decide_on_hyphens(tmp_path):
    def broken(name, head, tail):
        return block(name, [half(head, 1, head + tail)], [half(tail, 2, head + tail)])

    others = "".join(broken(f"x{n}", "en", "gine") for n in range(60))
    assert prose(read_saved(tmp_path, alto(others + broken("b", "twenty", "two"))), "b") == "twenty-two"


def test_such_a_producer_is_still_believed_about_a_listed_word(tmp_path):
    def broken(name, head, tail):
        return block(name, [half(head, 1, head + tail)], [half(tail, 2, head + tail)])

    others = "".join(broken(f"x{n}", "en", "gine") for n in range(60)) + block(
        "w", [word("some"), word("times")]
    )
    assert prose(read_saved(tmp_path, alto(others + broken("b", "some", "times"))), "b") == "sometimes"


def test_a_given_word_without_letters_leaves_the_halves_alone(tmp_path):
    broken = block("b", [half("en", 1, "--")], [half("gine", 2, "engine")])
    assert prose(read_saved(tmp_path, alto(broken)), "b") == "engine"


FIRST, SECOND = half("cngin", 1, "engineer"), half("ecr,", 2, "engineer")
UNTYPED = FIRST.replace('SUBS_TYPE="HypPart1"', "") + '<HYP CONTENT="-"/>'


@pytest.mark.parametrize(
    "rows",
    [
        [[word("the"), FIRST, SECOND, word("came")]],
        [[word("the"), FIRST + word("-")], [SECOND, word("came")]],
        [[word("the"), UNTYPED], [half("eer,", 2, None), word("came")]],
        [
            [word("the"), half("en", 1, "engineer")],
            [half("gin-", 2, "engineer")],
            [half("eer,", 2, "engineer"), word("came")],
        ],
    ],
    ids=["in one line", "a string for the hyphen", "no SUBS_TYPE", "three lines"],
)
def test_other_ways_to_write_a_broken_word(tmp_path, rows):
    assert prose(read_saved(tmp_path, alto(block("b", *rows))), "b") == "the engineer, came"
