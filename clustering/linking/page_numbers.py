"""Finds the numbers printed on the pages, which jump lines use and the file's order may not follow.

Running heads are noisy and full of other numbers. So the pages are taken as runs that count upwards, and
the numbering chosen is the one that most readings support with the fewest breaks.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from dia.language.jump_words import Wording
from dia.language.jumps import JumpLine
from dia.language.page_references import is_a, line_words, page_number
from dia.model import Page, Role

# Share of the printed area's height, at its head and foot, in which a page number is looked for.
MARGIN = 0.06
# What a reading is worth: at an end of a running head, alone or after "page", and named by a jump line too.
AMONG_WORDS, ALONE, NAMED_BY_JUMP = 1.0, 2.0, 3.0
GIVEN = 1000.0
# What a break in the count costs. One reading may be a misreading, so a few missing pages take two, or one
# that a jump line names. A section that starts at 1 takes less, and a long leap more.
NEW_SECTION, SHORT_BREAK, LONG_BREAK = 1.5, 2.5, 4.5
FEW_PAGES = 8
_FOLIO = re.compile(r"([A-Z]?)(\d{1,5})([A-Z]?)")


class Folio(NamedTuple):
    section: str
    number: int

    @classmethod
    def parse(cls, printed: str) -> Folio | None:
        match = _FOLIO.fullmatch(re.sub(r"[\s-]", "", printed.upper()))
        return None if match is None else cls(match[1] or match[3], int(match[2]))


class _Run(NamedTuple):
    """Pages whose printed numbers exceed their places in the file by the same amount."""

    section: str
    offset: int


class PageNumbers:
    """Which page a jump line means. Making one sets `printed_number` on the pages where it was read."""

    def __init__(self, pages: Sequence[Page], wording: Wording, named: Collection[str] = ()) -> None:
        """`named` holds the pages that the issue's jump lines name."""
        wanted = {Folio.parse(page) for page in named}
        readings = [_readings(page, wording, wanted) for page in pages]
        self._folios: dict[int, Folio] = {}
        for page, read, run in zip(pages, readings, _best_runs(pages, readings), strict=True):
            self._folios[page.number] = Folio(run.section, page.number + run.offset)
            if run in read and page.printed_number is None:
                page.printed_number = read[run][1]
        self._read = {page.number for page in pages if page.error is None}
        self._places = {folio: place for place, folio in reversed(self._folios.items())}

    def named_by(self, line: JumpLine, source: int) -> int | None:
        """The place in the file of the page that a jump line on page `source` names, if it is there."""
        place = self._find(line.page, source)
        is_odd = place is None or (line.direction == "from" and place > source)
        if is_odd and line.unclosed and line.page.endswith("1"):
            return self._find(line.page[:-1], source)
        return place

    def are_consecutive(self, place: int, later: int) -> bool:
        """Whether the pages from the one to the other were all read, with none of the issue missing."""
        places = range(place, later + 1)
        return self._read.issuperset(places) and not any(
            here.section == there.section and 1 < there.number - here.number <= FEW_PAGES + 1
            for here, there in pairwise(self._folios[each] for each in places)
        )

    def _find(self, named: str, source: int) -> int | None:
        here = self._folios[source]
        if named == "last":
            return max(place for place, folio in self._folios.items() if folio.section == here.section)
        if named in ("next", "previous"):
            return self._places.get(Folio(here.section, here.number + (1 if named == "next" else -1)))
        folio = Folio.parse(named)
        if folio is None:
            return None
        if not folio.section:
            return self._places.get(Folio(here.section, folio.number)) or self._places.get(folio)
        # Pages that show no section letter are the first section.
        unlettered = self._places.get(Folio("", folio.number)) if folio.section == "A" else None
        return self._places.get(folio) or unlettered


def _readings(
    page: Page, wording: Wording, wanted: Collection[Folio | None]
) -> dict[_Run, tuple[float, str]]:
    """The runs that the page could be in, each with its support and the number as printed."""
    given = _numbers_in_line(page.printed_number or "", wording, is_furniture=True)
    found = [(GIVEN, printed) for _, printed in given] or _numbers_in_margins(page, wording)
    readings = {}
    for worth, printed in sorted(found):
        if folio := Folio.parse(printed):
            vouched = NAMED_BY_JUMP * (folio in wanted and worth >= ALONE)
            readings[_Run(folio.section, folio.number - page.number)] = (worth + vouched, printed)
    return readings


def _numbers_in_margins(page: Page, wording: Wording) -> list[tuple[float, str]]:
    if not page.blocks:
        return []
    top, bottom = min(block.box.top for block in page.blocks), max(block.box.bottom for block in page.blocks)
    margin = MARGIN * max(bottom - top, page.height / 2)
    # The foot of a front page is where the contents are listed.
    foot = page.height if page.number == 1 else bottom - margin
    return [
        number
        for block in page.blocks
        if block.role in (Role.FURNITURE, None) or (block.role is not Role.JUMP and len(block.lines) == 1)
        for line in block.lines
        if not top + margin < line.box.centre[1] < foot
        for number in _numbers_in_line(line.text, wording, is_furniture=block.role in (Role.FURNITURE, None))
    ]


def _numbers_in_line(text: str, wording: Wording, *, is_furniture: bool) -> Iterator[tuple[float, str]]:
    words = line_words(text)
    if words and is_a("page", words[0], wording):
        words = words[1:]
    # A stray letter would pass for a misread digit, and a common word for a misread name.
    is_legible = any(map(str.isdigit, text)) or all(word in wording.names for word in words)
    if 0 < len(words) <= 2 and is_legible and (number := page_number(words, wording)):
        yield ALONE, number
    elif is_furniture:
        for index, word in enumerate(words):
            after_page = index > 0 and is_a("page", words[index - 1], wording)
            at_an_end = index in (0, len(words) - 1) and any(map(str.isdigit, word))
            if (after_page or at_an_end) and (number := page_number([word], wording)):
                yield (ALONE if after_page else AMONG_WORDS), number


def _best_runs(pages: Sequence[Page], readings: Sequence[dict[_Run, tuple[float, str]]]) -> list[_Run]:
    """Each page's run, by the Viterbi algorithm. Of equal numberings, the one that breaks latest wins."""
    paths: dict[_Run, tuple[float, list[_Run]]] = {_Run("", 0): (0.0, [])}
    runs = list(dict.fromkeys([*paths, *(run for read in readings for run in read)]))
    for page, read in zip(pages, readings, strict=True):
        # A run may begin on a page where it is read, or on a front page, which seldom shows its number.
        opening = [run for run in runs if run in read or page.number + run.offset == 1 or page is pages[0]]
        stepped = dict(paths)
        for run in opening:
            if page.number + run.offset >= 1:
                entries = ((worth - _cost(old, run, page), path) for old, (worth, path) in paths.items())
                stepped[run] = max(entries, key=lambda entry: entry[0])
        paths = {
            run: (worth + read.get(run, (0, ""))[0], [*path, run]) for run, (worth, path) in stepped.items()
        }
        floor = max(worth for worth, _ in paths.values()) - LONG_BREAK
        paths = {run: entry for run, entry in paths.items() if entry[0] >= floor}
    return max(paths.values(), key=lambda entry: entry[0])[1]


def _cost(old: _Run, new: _Run, page: Page) -> float:
    if old == new:
        return 0.0
    if old.section == new.section:
        return SHORT_BREAK if 0 < new.offset - old.offset <= FEW_PAGES else LONG_BREAK

    number = page.number + new.offset
    return NEW_SECTION if number == 1 else SHORT_BREAK if number <= FEW_PAGES else LONG_BREAK
