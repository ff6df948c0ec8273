"""Reads a publication and a date from a path such as herald/1902-03-01/0001.tif."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from dia.language.folding import folded_words
from dia.language.nameplate_words import nameplate_words

# A folder named with these alone sorts one paper's files, so the paper's name may stand above it.
_SORTING = re.compile(
    r"p|pp|pg|pages?|seiten?|n[or]?|num|issues?|ed|editions?|morning|evening|supplement|v|vol|volume|years?"
    r"|reels?|pdfs?|tiff?s?|jpe?gs?|jp|pngs?|images?|masters?|alto|mets|ocr|xml|zip|tar|gz|tgz"
)
# A folder named with these alone may hold anything, so neither it nor what is above it names a paper.
_STORAGE = re.compile(
    r"archives?|archiv|scans?|scanned|data|datasets?|corpus|collections?|(news)?papers?|zeitungen|journaux"
    r"|in|inputs?|inbox|incoming|out|outputs?|results?|raw|originals?|sources?|src|files?|tree|batch(es)?"
    r"|deliver(y|ies)|uploads?|downloads?|documents?|desktop|pictures|photos?|samples?|tests?|misc|new|old|my"
    r"|tmp|temp|work|home|mnt|media|srv|var|volumes|shared?|backups?|exports?"
)
# From this year on, a date in a path may be the day on which the file was made.
_FIRST_SCANS = 1990
_MADE_BY_DEVICE = re.compile(r"\b(img|dsc|pxl|scan|screenshot|photo|whatsapp)\b|\d\d (t )?\d{6}")

# The patterns match words and numbers that are parted by one space or one slash, with March as "m3".
_YEAR = r"(?P<year>(?:1[6-9]|20)\d\d)"
_DAY = r"(?P<day>\d\d?)"
_ORDERS = [
    re.compile(rf"\b{pattern}\b")
    for pattern in (
        rf"{_YEAR} m?(?P<month>\d\d?) {_DAY}",
        rf"{_YEAR}[ /]m?(?P<month>\d\d?)[ /]{_DAY}(?! \d)",
        # Libraries add two figures for the edition.
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)(?:0[1-9])?",
        rf"{_YEAR}/(?P<month>\d\d)(?P<day>\d\d)(?=/|$)",
        rf"{_DAY} m?(?P<month>\d\d?) {_YEAR}",
        rf"m?(?P<month>\d\d?) {_DAY} {_YEAR}",
        rf"(?P<day>\d\d)(?P<month>\d\d){_YEAR}",
        rf"(?P<month>\d\d)(?P<day>\d\d){_YEAR}",
    )
]
_ONLY_A_YEAR = re.compile(rf"{_YEAR}( m?\d\d?)?")
_LETTERS_OR_DIGITS = re.compile(r"\d+|\D+")
_DATE_ONWARDS = re.compile(
    r"(?<!\d)(\d\d?[\W_]+\d\d?[\W_]+|\d{4})?(1[6-9]|20)\d\d(\d{4}|\d{6})?(?!\d).*|\.(zip|tar|tgz)\b.*"
)
_DEEPEST_DATE = 3


def named_by_paths(paths: Iterable[Path]) -> dict[str, str]:
    """What the files or folders of one issue all say."""
    said = []
    for path in (Path(os.path.normpath(path.absolute())) for path in paths):
        # Whoever keeps a file in their home folder has not named its paper after themselves.
        home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home raises where there is none.
        parts = path.relative_to(home if path.is_relative_to(home) else path.anchor).parts
        said.append(named_by(parts, is_folder=path.is_dir()).items())
    return dict(each for each in said[0] if all(each in other for other in said)) if said else {}


def named_by(parts: Sequence[str], is_folder: bool = False) -> dict[str, str]:
    """The date that ends nearest the issue, unless it can be read in two ways, and the name before it."""
    for end in range(len(parts), 0, -1):
        spelled = [_spelled(part) for part in parts[max(end - _DEEPEST_DATE, 0) : end]]
        days, year = set(_days_ending(spelled)), _ONLY_A_YEAR.fullmatch(spelled[-1])
        if any(day.year >= _FIRST_SCANS for day in days) and _MADE_BY_DEVICE.search(spelled[-1]):
            continue
        if days or (year and int(year["year"]) < _FIRST_SCANS):
            known = {"publication": _name_in(parts[:end]), "date": len(days) == 1 and days.pop().isoformat()}
            return {name: value for name, value in known.items() if value}
        if (is_folder or end < len(parts)) and not all(map(_SORTING.fullmatch, _words(parts[end - 1]))):
            break
    return {}


def _days_ending(spelled: Sequence[str]) -> Iterator[date]:
    """Every reading of a date that ends in the last part."""
    text = "/".join(spelled)
    for found in (found for order in _ORDERS for found in order.finditer(text)):
        if found.end() > len(text) - len(spelled[-1]):
            with suppress(ValueError):
                yield date(int(found["year"]), int(found["month"]), int(found["day"]))


def _name_in(parts: Sequence[str]) -> str | None:
    for part in reversed(parts):
        words = _words(name := _before_date(part))
        if not all(_SORTING.fullmatch(word) or _STORAGE.fullmatch(word) for word in words):
            return name
        if name == part and any(map(_STORAGE.fullmatch, words)):
            break
    return None


def _before_date(part: str) -> str:
    name = _DATE_ONWARDS.sub("", part)
    if name == part:
        return part
    # The day, month and weekday of "Herald, Saturday 1 March 1902".
    pieces = re.findall(r"[^\W_]+[\W_]*", name)
    while pieces and not _words(pieces[-1]) and len(pieces[-1].strip(" ,._-")) != 4:
        pieces.pop()
    return "".join(pieces).strip(" ,._-([")


def _tokens(part: str) -> list[str]:
    return [token for word in folded_words(part) for token in _LETTERS_OR_DIGITS.findall(word)]


def _spelled(part: str) -> str:
    months = nameplate_words().months
    return " ".join(f"m{months[token]}" if token in months else token for token in _tokens(part))


def _words(part: str) -> list[str]:
    """Those that are no part of a date."""
    known = nameplate_words()
    words = (token for token in _tokens(part) if not token.isdecimal())
    return [word for word in words if word not in known.months and word not in known.weekdays]
