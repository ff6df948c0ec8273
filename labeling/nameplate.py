"""Finds a front page's nameplate, and tells it from a banner headline or the label of a section."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from dia.labeling.ears import ears_of
from dia.labeling.page_head import PageHead, Row, head_of, rows_of
from dia.language.folding import folded_words
from dia.language.jump_words import load_wording
from dia.language.nameplate_words import is_worded_as_title, nameplate_words, names_month_or_weekday
from dia.language.printed_dates import gives_number, has_parts_of_date, is_year, tokens_of
from dia.model import Box, Line, Page, Role

# In heights of the page's usual line: the least type of a nameplate, and how far off its dateline may stand.
_LEAST_HEIGHT = 1.8
_REACH = 8.0
# Shares of the page's height that the name's type takes. The label of a section stays under the usual
# share, and few headlines pass the great one.
_LEAST_SHARE, _USUAL_SHARE, _GREAT_SHARE = 0.02, 0.033, 0.06
# Share of the page's height. Large type that starts lower has left room for a nameplate above it.
_LOWEST_TOP = 0.12
# In the nameplate's own heights: the widest gap in it, which leaves room for an emblem.
_WIDEST_GAP = 2.5
# Shares of the page's width. A nameplate is centred, or else so wide that there is room for one ear only.
_LEAST_WIDTH = 0.25
_OFF_CENTRE = 0.07
_LEAST_WIDTH_OFF_CENTRE = 0.55
# A second title, such as "and Commercial Advertiser", is under this share of the name's height.
_SECOND_TITLE = 0.7
# More words than this are a sentence.
_MOST_WORDS = 7
# The probability claimed for a role set here. The classifier's was for another role.
_CONFIDENCE = 0.95
# Share of the page's width, on either side, in which a lone number is the page's.
_FOLIO_MARGIN = 0.15
_WEB_ADDRESS = re.compile(r"([\w-]+)\.(?:com|org|net|co\.[a-z]{2}|[a-z]{2})\b")
_FOLIO = re.compile(r"[2-9]|[1-9][0-9]")


@dataclass(frozen=True)
class Nameplate:
    name: Row
    datelines: list[Line]
    """The lines by it that give a date, or the number of the issue."""
    is_certain: bool
    """Whether the page alone shows that this is a nameplate. If not, running heads may still show it."""

    def reaches(self, box: Box, text_height: float) -> bool:
        return _is_near(self.name, box, text_height)


def mark_nameplate(page: Page) -> None:
    """Make furniture of the first page's nameplate, datelines and ears, unless their roles were given."""
    if page.number != 1:
        return
    head = head_of(page)
    plate = find_nameplate(head)
    if not (plate and plate.is_certain):
        return
    lines = {id(line) for line in (*plate.name.lines, *plate.datelines)}
    lines |= {id(line) for ear in ears_of(plate.name, plate.datelines, head) for line in ear.lines}
    # Outlined or overprinted type may have been read twice.
    lines |= {id(line) for line in head.lines if 2 * line.box.shared_area(plate.name.box) > line.box.area}
    for block in page.blocks:
        own = sum(line.box.area for line in block.lines if id(line) in lines)
        is_open = block.confidence is not None and block.role is not Role.FURNITURE
        if is_open and 2 * own > sum(line.box.area for line in block.lines):
            block.confidence = _CONFIDENCE
            block.assign(Role.FURNITURE)


def find_nameplate(head: PageHead) -> Nameplate | None:
    rows = [
        row
        for row in _display_rows(head)
        if row.box.width > _LEAST_WIDTH * head.page.width and row.height >= _LEAST_SHARE * head.page.height
    ]
    if not rows:
        return None
    small = [line for line in head.lines if line.box.height < rows[0].height * _SECOND_TITLE]
    dated = [line for row in rows_of(small) if has_parts_of_date(row.lines) for line in row.lines]
    dated = [line for line in dated if _is_part_of_date(line) and _stands_apart(line, head)]
    numbered = [line for line in small if gives_number(line) and _stands_apart(line, head)]

    # A banner may be flown over the nameplate, but none stands between that and the dateline under it.
    under = [line.box.top for line in dated if line.box.top > rows[0].box.centre[1]]
    over = [row for row in rows if under and row.box.centre[1] < under[0]] or rows[:1]
    rivals = [row for row in over if row.height > _SECOND_TITLE * max(row.height for row in over)]
    # Outlined or overprinted type may have been read twice.
    name = max((row for row in rivals if row.box.shared_area(rivals[-1].box)), key=lambda row: row.box.area)
    if len(name.text.split()) > _MOST_WORDS:
        return None

    dated, numbered = (
        [line for line in lines if _is_near(name, line.box, head.text_height)] for lines in (dated, numbered)
    )
    is_certain = (
        all(row.box.shared_area(name.box) for row in rivals)
        and _is_placed_as_name(name.box, head.page)
        and not _may_hide_the_name(name, dated, head.page)
        and _is_on_front_page(name, dated, numbered, head)
    )
    return Nameplate(name, dated + numbered, is_certain)


def _is_on_front_page(name: Row, dated: list[Line], numbered: list[Line], head: PageHead) -> bool:
    """An inside page too may have large type under a date, or furniture that names a section."""
    share = name.height / head.page.height
    words = folded_words(name.text)
    is_titled = is_worded_as_title(words) and words[-1] not in nameplate_words().sections
    if _has_web_address(name, head):
        return True
    if share < _USUAL_SHARE:
        return bool(dated and (numbered or (is_titled and not _has_folio(head))))
    signs = (
        bool(dated) or any(head.block_of(line).role is Role.FURNITURE for line in name.lines),
        any(line.box.top > name.box.top for line in dated),
        bool(numbered),
        is_titled,
        share > _GREAT_SHARE,
    )
    return sum(signs) - _has_folio(head) >= 2


def _has_web_address(name: Row, head: PageHead) -> bool:
    letters = "".join(folded_words(name.text))
    sites = (site for line in head.lines for site in _WEB_ADDRESS.findall(line.text))
    return any("".join(folded_words(site)) == letters for site in sites)


def _may_hide_the_name(name: Row, dated: list[Line], page: Page) -> bool:
    """Whether the true nameplate may have been taken for a picture, and this be a banner by it."""
    foot = max([name.box.top, *(line.box.top for line in dated)])
    return name.box.top > _LOWEST_TOP * page.height or any(
        not block.text
        and block.box.bottom <= foot
        and block.box.width > _LEAST_WIDTH * page.width
        and block.box.height > _USUAL_SHARE * page.height
        and block.box.overlap_y(name.box) < name.height / 2
        for block in page.blocks
    )


def _display_rows(head: PageHead) -> list[Row]:
    large = [
        line
        for line in head.lines
        if line.box.height > _LEAST_HEIGHT * head.text_height and any(map(str.isalpha, line.text))
    ]
    rows: list[Row] = []
    for row in rows_of(large):
        # The type of an ear may be large too.
        lines = [line for line in row.lines if line.box.height > row.height / 2]
        rows.append(Row(lines[:1]))
        for left, right in pairwise(lines):
            if -left.box.overlap_x(right.box) > _WIDEST_GAP * row.height:
                rows.append(Row([]))
            rows[-1].lines.append(right)
    return rows


def _is_placed_as_name(box: Box, page: Page) -> bool:
    """A piece of a nameplate whose rest was not read is off centre."""
    is_centred = abs(box.centre[0] / page.width - 0.5) < _OFF_CENTRE
    has_unread_neighbour = any(
        not block.text
        and box.height / 2 < block.box.overlap_y(box)
        and block.box.height < _WIDEST_GAP * box.height
        and -box.height < block.box.overlap_x(box) < block.box.width / 2
        and block.box.width > box.height
        for block in page.blocks
    )
    return is_centred or (box.width > _LEAST_WIDTH_OFF_CENTRE * page.width and not has_unread_neighbour)


def _is_near(name: Row, box: Box, text_height: float) -> bool:
    return -name.box.overlap_y(box) < max(_REACH * text_height, name.height)


def _stands_apart(line: Line, head: PageHead) -> bool:
    """Whether the line is no part of a paragraph."""
    block = head.block_of(line)
    return len(block.lines) <= 2 or block.role is Role.FURNITURE


def _is_part_of_date(line: Line) -> bool:
    words = (token.text for token in tokens_of([line]))
    return any(is_year(word) or names_month_or_weekday(word) for word in words)


def _has_folio(head: PageHead) -> bool:
    """Whether the top row numbers the page as one after the first."""
    page_words = load_wording().phrases["page"]
    for line in head.top_row():
        words = [word for word in folded_words(line.text) if word not in page_words]
        in_margin = abs(line.box.centre[0] / head.page.width - 0.5) > 0.5 - _FOLIO_MARGIN
        is_small = line.box.height < _LEAST_HEIGHT * head.text_height
        if in_margin and is_small and _FOLIO.fullmatch(" ".join(words)):
            return True
    return False
