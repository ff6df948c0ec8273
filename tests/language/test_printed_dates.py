import tomllib
from pathlib import Path

import pytest

from dia.language import nameplate_words
from dia.language.folding import folded_words
from dia.language.jump_words import SHIPPED
from dia.language.printed_dates import find_dates, tokens_of
from dia.model import Box, Line

TABLES = tomllib.loads(Path(nameplate_words.__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def dates(text):
    return list(find_dates(tokens_of([Line(Box(0, 0, 9, 9), text)])))


@pytest.mark.parametrize(
    "text",
    [
        "LEEDS, SATURDAY EVENING, MARCH 15th, 1902.—TEN PAGES",
        "Saturday the 15th of March 1902",
        "Sabato 15 Marzo 1902",
        "ΣΑΒΒΑΤΟΝ 15 ΜΑΡΤΙΟΥ 1902",
        "N° 74. SA-MEDI 15 MARS 1902",
        "Sonnabend, den 15. März 1902",
        "sábado 15 de marzo de 1902",
        "Zaterdag 15 Maart 1902",
        "Sábado, 15 de março de 1902",
        "V sobotu dne 15. března 1902",
        "Lørdag den 15de Marts 1902",
        "Суббота, 15-го марта 1902 г.",
        "Lördagen den 15 Mars 1902",
        "Samstag, 15.3.1902",
        "Saturday 3/15/1902",
        "Saturpay, March 15, 1902",
    ],
)
def test_a_date_is_read_with_its_weekday(text):
    assert [(found.day.isoformat(), found.has_weekday) for found in dates(text)] == [("1902-03-15", True)]


@pytest.mark.parametrize(
    "text",
    [
        "Friday, March 15, 1902",
        "March 1902",
        "Founded March 15, 1902",
        "March 15, 4902",
        "9-15 March 1902",
        "1 5 March 1902",
        "No. 15, March 1902",
        "February 30, 1902",
        "15.3.1902",
        "March 15, 902",
        "March 15, 19020",
        "Fesruary 15, 1902",
        "Friday 5/9/1902",
        "March 15, " + "9" * 5000,
    ],
    ids=lambda text: text[:24],
)
def test_what_is_false_partial_or_ambiguous_is_no_date(text):
    assert dates(text) == []


@pytest.mark.parametrize(
    ("text", "is_alone"),
    [
        ("March 15, 1902", True),
        ("$1 • March 15, 1902", True),
        ("Closes March 15, 1902", False),
        ("Vol. 3, No. 74. Saturday, March 15, 1902", True),
        ("12. Jahrgang. 15. März 1902. Nr. 74", True),
    ],
)
def test_a_date_among_other_words_is_not_alone(text, is_alone):
    assert [found.is_alone for found in dates(text)] == [is_alone]


def test_every_language_of_the_jump_words_has_its_calendar_and_no_word_has_two_meanings():
    assert set(TABLES) >= set(tomllib.loads(SHIPPED.read_text(encoding="utf-8")))
    known = nameplate_words.nameplate_words()
    for table in TABLES.values():
        for key, length in (("months", 12), ("weekdays", 7)):
            meanings = [{getattr(known, key)[word] for word in folded_words(forms)} for forms in table[key]]
            assert meanings == [{number} for number in range(1, length + 1)]
    assert known.filler.isdisjoint({*known.months, *known.weekdays})
