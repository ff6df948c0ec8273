import pytest
from front_pages import DATELINE, dateline, inside, name, page, read


def publication(text, confidence, *others, says=(), **place):
    front = page(name(text, confidence=confidence, **place), dateline(), says=says)
    return read(front, *others).get("publication")


def test_a_sure_name_is_given_without_its_stop_and_long_s():
    assert publication("„Der Küſtenbote.", 0.99) == "Der Küstenbote"


@pytest.mark.parametrize("confidence", [0.9, None])
def test_a_doubtful_name_stands_only_if_it_recurs(confidence):
    assert publication("HARBOURCOURIER", confidence) is None
    assert publication("HARBOURCOURIER", confidence, says=["to the Harbour Courier"]) == "Harbour Courier"


def test_small_type_corrects_a_misread_name():
    assert publication("Che Harbour Conrier", 0.6, says=["in The Harbour Courier"]) == "The Harbour Courier"


@pytest.mark.parametrize(
    ("read_as", "small"),
    [("Heue Hafen Zeitung", "Der Hafen Zeitung 9. Jahrgang"), ("The Quay Recorder", "in The Recorder today")],
)
def test_a_phrase_with_another_word_or_a_word_less_corrects_nothing(read_as, small):
    assert publication(read_as, 0.6, says=[small, small]) is None


def test_a_misreading_that_is_confident_or_is_a_word_is_left_out():
    assert publication("Rarbour Courier", 0.97) is None
    assert publication("The Harbour far", 0.85, says=["not far off"]) is None


def test_a_piece_of_a_name_is_left_out():
    assert publication("The Harbour", 0.99, right=750, says=["at The Harbour"]) is None


def test_ornaments_at_the_ends_are_dropped():
    plate = name("ee The Harbour Courier FS")
    plate.lines[0].words[0].confidence = plate.lines[0].words[-1].confidence = 0.2
    assert read(page(plate, dateline(), says=["THE HARBOUR COURIER"]))["publication"] == "The Harbour Courier"


def running(text):
    return [inside(number, f"{text}, {DATELINE}") for number in (2, 3, 4)]


def test_running_heads_give_a_name_that_the_nameplate_does_not():
    says = ["write to the Harbour Courier"]
    assert publication("rbour Cl ier", 0.2, *running("HARBOUR COURIER"), says=says) == "HARBOUR COURIER"
    assert publication("xx", 0.2, *running("The Harbour Courier, Leeds"), says=says) == "The Harbour Courier"


def test_running_heads_give_neither_the_town_nor_a_misreading_that_they_share():
    says = ["the Harbour Courier of New Leeds"]
    assert publication("xx", 0.2, *running("New Leeds"), says=says) is None
    assert publication("xx", 0.2, *running("The Harsour Courier"), says=says) is None


IMPRINT = "Published every Saturday", "Subscription, two dollars a year"


def with_masthead(text, left=40, under=IMPRINT):
    lines = [dateline(line, top=80 + 30 * row, left=left, role="body") for row, line in enumerate(under)]
    return page(dateline(text, top=40, left=left, role="headline"), *lines, number=2)


def test_the_masthead_gives_a_name_that_the_first_page_lacks():
    assert read(page(), with_masthead("The Harbour Gazette"))["publication"] == "The Harbour Gazette"


@pytest.mark.parametrize(
    "other",
    [
        with_masthead("The Harbour Gazette", left=900),
        with_masthead("The Oldest Harbour Daily"),
        with_masthead("Harbour News", under=["The board met on Monday", "and the editor spoke"]),
    ],
    ids=["an advert", "a motto", "a department"],
)
def test_what_only_looks_like_a_masthead_gives_nothing(other):
    assert "publication" not in read(page(), other)


def test_a_masthead_does_not_stand_against_a_nameplate_that_is_unlike_it():
    assert publication("Xhe Qnay Recorber", 0.3, with_masthead("The Harbour Gazette")) is None


def test_a_lone_inside_page_gives_the_name_beside_its_date_but_not_a_section():
    assert read(inside(3, f"The Harbour Gazette, {DATELINE}"))["publication"] == "The Harbour Gazette"
    assert "publication" not in read(inside(3, f"Harbour News, {DATELINE}"))


def test_an_elided_article_may_be_misread():
    says = ["dans /'Avenir-Maritime hier", "de J'Avenir-Maritime"]
    assert publication("LAvenir-Maritirne", None, says=says) == "Avenir-Maritime"


def test_a_name_with_no_confidence_must_be_of_listed_words():
    assert publication("Atlantic Gazette", None) == "Atlantic Gazette"
    assert publication("Atlantlc Gazette", None) is None


def test_a_web_address_shows_that_large_type_is_the_name():
    plate = name("HARBOUR VOICE", role="headline")
    assert "publication" not in read(page(plate))
    assert read(page(plate, dateline("www.harbourvoice.org")))["publication"] == "HARBOUR VOICE"


def test_a_date_among_other_words_must_head_several_pages():
    pages = [inside(number, "Weekend, March 15, 1902") for number in (2, 3, 4)]
    assert read(page(), *pages)["date"] == "1902-03-15"
    assert "date" not in read(page(), *pages[:2])


def test_a_word_that_many_names_have_needs_less_confidence():
    def with_last(word):
        plate = name(f"The Harbour {word}")
        plate.lines[0].words[-1].confidence = 0.6
        return read(page(plate, dateline(), says=["a stir"])).get("publication")

    assert (with_last("Star"), with_last("Stir")) == ("The Harbour Star", None)


def test_a_listed_word_in_capitals_needs_less_than_one_that_may_be_black_letter():
    assert publication("THE ATLANTIC", 0.92) == "THE ATLANTIC"
    assert publication("The Atlantic", 0.92) is publication("THE ATLANTLC", 0.92) is None


def test_a_running_head_that_is_cut_gives_no_piece_of_the_name():
    def cut(number):
        pieces = dateline("THE NORTH", top=40, left=100), dateline("REFORMER.", top=40, left=700)
        return page(*pieces, number=number)

    says = ["in the North Harbour Reformer"]
    assert publication("xx", 0.2, cut(2), cut(3), says=says) is None


def test_the_title_of_a_supplement_is_not_the_papers():
    head = name("METRO", top=80, height=130), dateline(top=230)
    assert read(page(*head))["publication"] == "METRO"
    assert "publication" not in read(page(dateline("The Harbour Gazette", top=40), *head))


def test_a_running_head_is_found_under_the_edge_of_a_film_and_apart_from_its_date():
    edge = dateline("EVER AF", top=2, confidence=0.3)
    head = dateline("THE HARBOUR GAZETTE", top=70), dateline(top=70, left=950)
    assert read(page(edge, *head, number=2))["publication"] == "THE HARBOUR GAZETTE"
