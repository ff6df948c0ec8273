"""The newspaper's name and the issue's date, from a METS file's records."""

from __future__ import annotations

import re
from collections.abc import Iterator

from dia.formats.markup import Element, children, descendants, text_of
from dia.formats.mets.dates import iso_date
from dia.formats.mets.logical_map import is_article
from dia.formats.values import clean
from dia.formats.vocabulary import plain

# The divisions whose records describe the issue. Those of articles have the same elements.
_WHOLES = ("newspaper", "periodical", "volume", "issue", "physsequence", "npissue", "group")
_DATED_LABEL = re.compile(r"(.+?)[\s,:-]+(\d{4}-\d\d-\d\d)\b.*")
# Catalogues mark the words that a title is not filed under.
_FILING_MARKS = re.compile("<<|>>|¬")


def describe(root: Element) -> dict[str, str]:
    records = _records(root)
    label = clean(root.get("LABEL", ""))
    dated = _DATED_LABEL.fullmatch(label)
    mods = [each for record in records for each in descendants(record, "mods")]
    hosts = [item for each in mods for item in children(each, "relatedItem") if item.get("type") == "host"]
    in_dublin_core = [text_of(each) for record in records for each in _dublin_core(record, "title")]
    titles = [
        *map(_title, hosts),
        *map(_title, mods),
        # The BnF's title of an issue is its date and number.
        *(title for title in in_dublin_core if not re.match(r"\d{4}", title)),
        dated[1] if dated else "" if iso_date(label) else label,
    ]
    # The innermost record goes first, since the newspaper's own has the day on which it was founded.
    dates = [text for record in reversed(records) for text in _dates(record)] + ([dated[2]] if dated else [])
    found = {
        "publication": next(filter(None, titles), ""),
        "date": next(filter(None, [*map(iso_date, dates[:1]), *_fuller(dates), *dates]), ""),
    }
    return {name: value for name, value in found.items() if value}


def _records(root: Element) -> list[Element]:
    """From the outermost division to the issue's own."""
    sections = {each.get("ID"): each for each in children(root, "dmdSec")}
    wholes = [each for each in descendants(root, "div") if plain(each.get("TYPE")) in _WHOLES]
    wholes.sort(key=lambda each: plain(each.get("TYPE")).endswith("issue"))
    # Whatever a library calls it, the division that holds a whole map is no article.
    outermost = [each for each in root.iterfind("{*}structMap/{*}div") if each not in wholes]
    for divisions in (wholes, [each for each in outermost if not is_article(each)]):
        names = [name for each in divisions for name in each.get("DMDID", "").split() if name in sections]
        if names:
            return [sections[name] for name in names]
    claimed = {name for each in descendants(root, "div") for name in each.get("DMDID", "").split()}
    return [section for name, section in sections.items() if name not in claimed][:1]


def _title(record: Element) -> str:
    """Abbreviated, translated and other further titles have a type."""
    for title in sorted(children(record, "titleInfo"), key=lambda each: "type" in each.attrib):
        if main := text_of(title.find("{*}title")):
            article = text_of(title.find("{*}nonSort"))
            space = "" if article.endswith(("'", "’", "-")) else " "
            return clean(_FILING_MARKS.sub("", article + space + main))
    return ""


def _dates(record: Element) -> Iterator[str]:
    origins = [each for each in record.iterfind(".//{*}mods/{*}originInfo") if not _is_of_the_scans(each)]
    issued = [date for origin in origins for date in children(origin, "dateIssued")]
    # NDNP marks a date that the paper misprinted as questionable, and gives the true one too.
    issued.sort(
        key=lambda each: (
            each.get("qualifier") == "questionable",
            each.get("point") == "end",
            each.get("keyDate") != "yes",
        )
    )
    in_parts = [
        *record.iterfind(".//{*}mods/{*}part/{*}date"),
        *record.iterfind(".//{*}mods/{*}relatedItem[@type='host']/{*}part/{*}date"),
    ]
    return filter(None, map(text_of, [*issued, *in_parts, *_dublin_core(record, "date")]))


def _is_of_the_scans(origin: Element) -> bool:
    """German libraries describe the digital edition beside the printed one."""
    marks = origin.get("eventType"), text_of(origin.find("{*}edition"))
    return any(plain(mark).startswith(("digiti", "electronic")) for mark in marks)


def _dublin_core(record: Element, name: str) -> list[Element]:
    return [] if record.find(".//{*}mods") is not None else list(descendants(record, name))


def _fuller(dates: list[str]) -> Iterator[str]:
    """The days that are given further on, in the year of the first date."""
    return (day for day in map(iso_date, dates) if day and day[:4] in dates[0])
