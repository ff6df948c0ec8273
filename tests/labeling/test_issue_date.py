import pytest
from front_pages import DATELINE, dateline, inside, name, page, printed, read


def date(text, confidence, *others, says=()):
    return read(page(name(), dateline(text, confidence=confidence), says=says), *others).get("date")


@pytest.mark.parametrize(
    ("text", "confidence", "expected"),
    [
        (DATELINE, 0.6, "1902-03-15"),
        (DATELINE, None, "1902-03-15"),
        (DATELINE, 0.3, None),
        ("March 15, 1902", 0.95, "1902-03-15"),
        ("March 15, 1902", 0.8, None),
        ("March 15, 1902", None, None),
        ("Founded March 15, 1902", 0.99, None),
        ("Friday, March 15, 1902", 0.99, None),
    ],
)
def test_one_dateline_needs_its_weekday_or_sure_figures(text, confidence, expected):
    assert date(text, confidence) == expected


def test_a_day_that_may_be_a_week_off_is_checked_against_the_news():
    text = "Saturday, March 29, 1902"
    assert date(text, 0.7) is None
    assert date(text, 0.7, says=["LONDON, March 28."]) == "1902-03-29"
    assert date(text, None) == "1902-03-29"
    assert date(text, None, says=["LONDON, March 21.", "PARIS, March 22."]) is None


def test_a_day_that_may_have_lost_a_figure_is_checked_against_the_news():
    text = "Saturday, March 1, 1902"
    assert date(text, None, says=["The fair opens on March 8."]) == "1902-03-01"
    assert date(text, None, says=["LONDON, March 14.", "PARIS, March 14."]) is None


def test_a_year_that_may_be_decades_off_is_checked_against_the_news():
    text = "Saturday, March 17, 1804"
    assert date(text, None) == "1804-03-17"
    assert date(text, None, says=["the budget for 1894"]) is None


def test_running_heads_bear_out_a_date_outvote_it_or_leave_it_in_doubt():
    heads = [inside(number, "March 15, 1902", confidence=None) for number in (2, 3)]
    assert date("March 15, 1902", None, heads[0]) == "1902-03-15"
    assert date("Saturday, March 8, 1902", 0.99, *heads) == "1902-03-15"
    assert date("Saturday, March 8, 1902", 0.99, heads[0]) is None


def test_a_date_is_read_across_blocks_and_down_an_ear():
    across = dateline("Saturday,", left=100), dateline("15 March 1902", left=900, confidence=0.6)
    words = enumerate(("SATURDAY", "15", "MARCH 1902"))
    down = [printed(text, (1200, 60 + 30 * row, 1350, 80 + 30 * row)) for row, text in words]
    assert read(page(name(), *across))["date"] == read(page(name(), *down))["date"] == "1902-03-15"


def test_a_date_in_the_news_or_in_an_advert_is_not_the_issues():
    assert "date" not in read(page(name(), says=[DATELINE]))
    offer = dateline("Coats and hats and boots and shoes for all the family at half price", 60, role="advert")
    assert "date" not in read(page(offer, dateline(top=250, role="advert")))
