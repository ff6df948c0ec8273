"""Datelines as papers word them, in every language, with what stands beside them."""

import tomllib

import pytest
from front_pages import dateline, inside, name, page, read

from dia.language.jump_words import SHIPPED

DAY = "1902-03-15"
# The dateline of that Saturday; and the day of the paper's founding, another Saturday.
WORDING = {
    "eng": ("No. 74. LEEDS, SATURDAY, MARCH 15, 1902. Price 2d.", "Established Saturday, May 3, 1851"),
    "ita": ("Anno 51 - N. 74 Genova, Sabato 15 Marzo 1902 Cent. 5", "Fondato sabato 3 maggio 1851"),
    "ell": ("Αριθ. 74 Εν Πάτραις, Σάββατον 15 Μαρτίου 1902 Λεπτά 5", "Ιδρύθη το Σάββατον 3 Μαΐου 1851"),
    "fra": ("51e année. N° 74. Samedi 15 mars 1902. 5 centimes", "Fondé le samedi 3 mai 1851"),
    "deu": ("Nr. 74. Kiel, Sonnabend, den 15. März 1902. 51. Jahrg.", "Gegründet am Samstag, 3. Mai 1851"),
    "spa": ("Núm. 74 Cádiz, sábado 15 de marzo de 1902 5 céntimos", "Fundado el sábado 3 de mayo de 1851"),
    "nld": ("No. 74. Zaterdag 15 Maart 1902. 51e Jaargang", "Opgericht op zaterdag 3 mei 1851"),
    "por": ("N.º 74 Porto, sabbado, 15 de março de 1902 10 réis", "Fundado no sábado, 3 de maio de 1851"),
    "ces": ("Číslo 74. V Praze, v sobotu dne 15. března 1902. 6 h", "Založeno v sobotu 3. května 1851"),
    "dan": ("Nr. 74. Lørdag den 15de Marts 1902. 5 Øre", "Grundlagt lørdag den 3. maj 1851"),
    "rus": ("№ 74. Суббота, 15-го марта 1902 г. Цена 5 коп.", "Основана: суббота, 3 мая 1851 г."),
    "swe": ("N:o 74. Lördagen den 15 Mars 1902. 5 öre", "Grundad lördagen den 3 maj 1851"),
}


def date(*lines, confidence=0.99, says=(), others=()):
    head = [dateline(text, top=180 + 60 * row, confidence=confidence) for row, text in enumerate(lines)]
    return read(page(name(), *head, says=says), *others).get("date")


@pytest.mark.parametrize("code", tomllib.loads(SHIPPED.read_text(encoding="utf-8")))
def test_the_dateline_is_read_and_the_day_of_founding_never(code):
    own, founding = WORDING[code]
    assert date(own) == date(own, founding) == date(founding, own) == DAY
    assert date(founding) is None
    assert date(says=[own]) is None


@pytest.mark.parametrize(
    "text",
    [
        "Founded 1851. Saturday, March 15, 1902",
        "No. 74, March 15, 1902",
        "Saturday, March l5, 19O2",
        "Samedi 15 mars ]902",
        "Sonnabend, den 15. März 4902",
        "Samstag, 15. März 1902. Samedi, 15 mars 1902",
        "Samedi 15 mars 1902, 24 ventôse an 110",
        "Saturday, March 15, 1902. Adar 6, 5662",
    ],
)
def test_a_date_is_read_through_misread_figures_and_beside_others(text):
    assert date(text) == DAY


@pytest.mark.parametrize(
    "text",
    [
        "Суббота, 2 марта 1902 г.",
        "Суббота, 15 (2) марта 1902 г.",
        "Vendredi 14 - Samedi 15 mars 1902",
        "Sunday, March 9 - Saturday, March 15, 1902",
        "Saturday, March 15, 1907",
        "Saturday, March 1902",
        "IS March 1902",
        "9-15 March 1902",
        "Established March 1851",
    ],
)
def test_a_julian_date_a_span_and_a_date_without_its_day_are_left_out(text):
    heads = [inside(number, text) for number in (2, 3, 4)]
    assert date(text) is date(text, others=heads) is None


@pytest.mark.parametrize(
    ("text", "month"),
    [
        ("Leeds, March 1902", "1902-03"),
        ("No. 15, March 1902", "1902-03"),
        ("50¢ marzo-abril de 1902", "1902-03"),
        ("December-January 1902", "1901-12"),
    ],
)
def test_a_monthly_is_dated_by_its_first_month_if_that_is_read_surely(text, month):
    assert date(text) == month
    assert date(text, confidence=0.8) is None


def test_the_date_of_a_postal_act_is_not_the_issues():
    act = "Entered as second-class matter March 3, 1879"
    assert (date(act), date(act, WORDING["eng"][0])) == (None, DAY)


def test_a_day_that_stands_apart_makes_no_monthly():
    assert "date" not in read(page(name(), dateline("15", left=90), dateline("March 1902")))


def test_a_page_number_is_no_day():
    assert date("March 1902", others=[inside(2, "2 March 1902")]) == "1902-03"


def test_a_garbled_year_is_that_of_the_weeks_news_if_the_weekday_agrees():
    text = "Samedi 15 mars *Bt?I"
    assert date(text, says=["Paris, 13 mars 1902."]) == DAY
    assert date(text, says=["Paris, 13 mars 1903."]) is None
    assert date(text, says=["Paris, 13 janvier 1902."]) is None
    assert date(text, says=["Paris, 13 mars 1862.", "Paris, 2 mai 1901."]) is None


def test_a_day_in_the_news_is_given_no_year():
    court = dateline("TOWN HALL. Saturday, March 15th.", role="body")
    for head in ([court], [name(), dateline("No. 74", left=90, top=165), court]):
        assert "date" not in read(page(*head, says=["Paris, 13 mars 1902."]))


def test_a_day_that_its_weekday_belies_is_not_mended():
    assert date("Saturday, March 16, 1902", says=5 * ["LONDON, March 14, 1902."]) is None


def with_masthead(*lines, left=40):
    head = [dateline(text, top=40 + 30 * row, left=left, role="body") for row, text in enumerate(lines)]
    motto = dateline(
        "News of the port and the town and of all the county round about it", top=10, role="body"
    )
    return page(motto, *head, number=2)


def test_the_masthead_gives_a_date_that_the_first_page_lacks():
    imprint, own = "Published daily at the office", "Saturday, March 15, 1902"
    far = ["", "", "", "", "", ""]
    assert date(others=[with_masthead(*far, imprint, own)]) == DAY
    assert date(others=[with_masthead(*far, imprint, own, left=900)]) is None
    assert date(others=[with_masthead(*far, imprint, "AUCTION", own)]) is None
    assert date(others=[with_masthead(*far, imprint, "March 15, 1902")]) is None


def test_a_date_at_the_foot_must_stand_on_two_pages():
    feet = [page(dateline("March 15, 1902", top=1950), number=number) for number in (2, 3)]
    assert date(others=feet) == DAY
    assert date(others=feet[:1]) is None
