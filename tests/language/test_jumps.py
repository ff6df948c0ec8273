import pytest

from dia.language.jumps import find_jump, jump_at_foot, jump_at_head


@pytest.mark.parametrize(
    ("text", "direction", "page"),
    [
        ("(Continued on page 4)", "to", "4"),
        ("Continued on Page A15", "to", "A15"),
        ("see BUDGET, page A12", "to", "A12"),
        ("See BUDGET, A-12", "to", "A12"),
        ("Please turn to Page 6B", "to", "6B"),
        ("Continued on Page Twenty-one, Column 3", "to", "21"),
        ("Continued on Page 3, Section 2, Column 4", "to", "3"),
        ("Continued overleaf", "to", "next"),
        ("CONTINUED ON SECOND PAGE.", "to", "2"),
        ("Continued on the next page", "to", "next"),
        ("Continued on back ▶", "to", "last"),
        ("(Cont'd on p. 9)", "to", "9"),
        ("from first page", "from", "1"),
        ("BUDGET from page A1", "from", "A1"),
        ("Continued from front", "from", "1"),
        ("Continued From 1st Page", "from", "1"),
        ("segue a pagina 3", "to", "3"),
        ("SEGUE DALLA PRIMA", "from", "1"),
        ("segue da pag. 2", "from", "2"),
        ("Συνέχεια στη σελίδα 7", "to", "7"),
        ("ΣΥΝΕΧΕΙΑ ΕΙΣ ΤΗΝ 5ην ΣΕΛΙΔΑ", "to", "5"),
        ("ΣΥΝΕΧΕΙΑ ΕΚ ΤΗΣ 1ης ΣΕΛΙΔΟΣ", "from", "1"),
        ("Συνέχεια από τη σελ. 1", "from", "1"),
        ("(Lire la suite en 3e page)", "to", "3"),
        ("La suite à la page 12", "to", "12"),
        ("Suite page 4", "to", "4"),
        ("Suite page 2, colonnes 3 et 4", "to", "2"),
        ("(Suite et fin page 54)", "to", "54"),
        ("(Voir le début en première page)", "from", "1"),
        ("Suite de la première page", "from", "1"),
        ("Fortsetzung auf Seite 2", "to", "2"),
        ("Fortſetzung von der erſten Seite", "from", "1"),
        ("Fortsetzung S. 8", "to", "8"),
        ("Continúa en página 2", "to", "2"),
        ("Pasa a la pág. 14", "to", "14"),
        ("Viene de la primera página", "from", "1"),
        ("Lees verder op pagina 5", "to", "5"),
        ("Vervolg van de voorpagina", "from", "1"),
        ("Continua na página 6", "to", "6"),
        ("(Continuação da 1.ª página)", "from", "1"),
    ],
)
def test_jump_lines_of_each_language(text, direction, page):
    line = find_jump(text)
    assert (line.direction, line.page) == (direction, page)
    assert line.kind in ("plain", "brief")


@pytest.mark.parametrize(
    ("text", "direction", "page"),
    [
        ("(Contmued on pagc 4)", "to", "4"),
        ("Con tinued frorn puge I)", "from", "1"),
        ("Continuedon page1O", "to", "10"),
        ("Continued on Page Al2", "to", "A12"),
        ("Continued from page |", "from", "1"),
        ("Contin-\nued on page S", "to", "5"),
        ("Continued on Page Scven", "to", "7"),
        ("Continued on page ~", "to", ""),
        ("(Continued on page 3) x", "to", "3"),
        ("Fortfetzung auf Seitc 3", "to", "3"),
    ],
)
def test_jump_lines_through_ocr_errors(text, direction, page):
    line = find_jump(text)
    assert (line.direction, line.page) == (direction, page)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "The strike continued on Monday",
        "continued on Route 4",
        "from one",
        "Suite 200",
        "a report of 52 pages",
        "from the age of 4",
        "he read aloud from page 4 of the report",
        "made the front page",
        "à la suite de la première",
        "From 9 to 5",
    ],
)
def test_prose_is_no_jump_line(text):
    assert find_jump(text) is None


def test_keyword_names_the_story():
    assert find_jump("See CITY BUDGET on Page 4").keyword == "city budget"


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("(PAG. 5)", "pointer"),
        ("Budget, Page B1", "pointer"),
        ("Suite page 4", "plain"),
        ("Voir page 4", "brief"),
        ("(À suivre.)", "later"),
        ("See page 2", "brief"),
    ],
)
def test_kinds(text, kind):
    assert find_jump(text).kind == kind


@pytest.mark.parametrize(
    ("lines", "remainder"),
    [
        (["the mayor said that", "Continued on page 4"], ["the mayor said that", ""]),
        (["the mayor said that", "Continued on", "Page 4"], ["the mayor said that", "", ""]),
        (["said the Mayor", "Of Leeds", "See page 4"], ["said the Mayor", "Of Leeds", ""]),
        (["the mayor said (Continued on page 4)"], ["the mayor said"]),
    ],
)
def test_jump_line_at_the_foot_of_a_block(lines, remainder):
    edge = jump_at_foot(lines)
    assert (edge.line.page, edge.remainder) == ("4", remainder)


def test_jump_line_at_the_head_of_a_block():
    assert jump_at_head(["(Continued from", "page one)", "the rest"]).remainder == ["", "", "the rest"]
    assert jump_at_head(["(From page 1) the rest"]).remainder == ["the rest"]


def test_a_jump_line_under_its_headline_or_above_a_speck():
    lines = ["HARBOUR TRUSTEES VOTE", "TO DREDGE THE CHANNEL", "(Continued from page 1)", "the rest"]
    assert jump_at_head(lines).remainder == [*lines[:2], "", "the rest"]
    assert jump_at_foot(["said that", "Continued on page 4", "wv rn ~ iii"]).remainder[1:] == [
        "",
        "wv rn ~ iii",
    ]
    assert jump_at_head(["The list is long, and is", "continued from page 1", "of the report."]) is None


def test_the_end_of_a_sentence_is_no_jump_line():
    assert jump_at_foot(["For the timetable,", "see page 4."]) is None
