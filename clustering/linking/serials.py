"""Finds the band across the foot of a page in which a serial, or feuilleton, is printed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from statistics import median

from dia.clustering.linking.parts import Part
from dia.model import Block, Box

# A band has at least this share of the text's width, and starts below this share of its height.
WIDTH, TOP = 0.6, 0.4
# Line heights. The white above a band, where its rule is.
GAP = 0.7
# Times the usual white between paragraphs, which a page shows if it has many.
OVER_SPACING, MANY_PARAGRAPHS = 1.5, 12
# Line heights. More white than this above most of its columns is the place of a picture, not of a rule.
WIDEST_GAP = 5.0
# Line heights by which the tops of two of its columns side by side may differ, as on a skewed page.
LEVEL = 1.25
# Columns that must start level under the gap. Two do so by chance, unless the page has only three.
FEWEST_COLUMNS = 3
# Blocks. A page with more is one of fragments, whose shape is not studied.
MOST_BLOCKS = 1000


def serial_bands(parts: Sequence[Part]) -> dict[int, list[Block]]:
    """For each page, the blocks of body text in its band, in column order."""
    by_page = defaultdict(list)
    for part in parts:
        if part.first_page == part.last_page:
            by_page[part.first_page].append(part)
    return {page: _band(held) for page, held in by_page.items()}


def _band(parts: Sequence[Part]) -> list[Block]:
    """The columns' shape is asked first, since a page's stories often run into the band."""
    text = [block for part in parts for block in part.body]
    if len(text) < 2:
        return []
    area = Box.around(block.box for block in text)
    headings = [block for part in parts for block in part.heading]
    bands = chain(_under_gaps(text, headings, area), _lowest_stories(parts, area))
    band = next((band for band in bands if _could_be_band(_extent(band), area)), [])
    return [block for column in _columns(band) for block in column]


def _could_be_band(box: Box, area: Box) -> bool:
    return box.width >= WIDTH * area.width and box.top >= area.top + TOP * area.height


def _extent(blocks: Sequence[Block]) -> Box:
    return Box.around(block.box for block in blocks)


def _under_gaps(text: Sequence[Block], headings: Sequence[Block], area: Box) -> Iterator[list[Block]]:
    """The text under each gap that runs from the right across columns that have no headings below it."""
    if len(text) > MOST_BLOCKS:
        return
    line = median(line.box.height for block in text for line in block.lines)
    white = {block.box: _white_above(block.box, text) for block in text}
    spacing = [gap for gap in white.values() if gap <= WIDEST_GAP * line]
    least = max(GAP * line, OVER_SPACING * median(spacing) if len(spacing) >= MANY_PARAGRAPHS else 0)
    starts = [box for box, gap in white.items() if gap >= least and box.top >= area.top + TOP * area.height]
    for last in sorted(starts, key=lambda box: box.top):
        if last.right < area.right - last.width / 2:
            continue
        row = [last]
        while beside := [box for box in starts if _is_next_left(box, row[-1], LEVEL * line)]:
            row.append(max(beside, key=lambda box: box.right))
        span = Box.around(row)
        # The column before them holds the serial's title, and so its text starts lower.
        titled = row[-1]._replace(left=span.left - row[-1].width, right=span.left)
        under = span._replace(top=round(span.top - 2 * LEVEL * line), bottom=area.bottom)
        if (
            len(row) + area.holds(*titled.centre) >= FEWEST_COLUMNS
            and (len(row) >= FEWEST_COLUMNS or span.width > area.width / 2)
            and median(white[box] for box in row) <= WIDEST_GAP * line
            and not any(under.holds(*block.box.centre) for block in headings)
        ):
            yield [b for b in text if any(_lies_under(b.box, top, LEVEL * line) for top in (*row, titled))]


def _white_above(box: Box, text: Sequence[Block]) -> float:
    x = box.centre[0]
    above = (b.box.bottom for b in text if b.box.top < box.top and b.box.left < x < b.box.right)
    return box.top - max(above, default=0)


def _is_next_left(box: Box, other: Box, slack: float) -> bool:
    return (
        abs(box.top - other.top) <= slack
        and abs(box.right - other.left) < other.width / 4
        and box.left < other.left
    )


def _lies_under(box: Box, start: Box, slack: float) -> bool:
    return start.left <= box.centre[0] <= start.right and box.top >= start.top - slack / 2


def _lowest_stories(parts: Sequence[Part], area: Box) -> Iterator[list[Block]]:
    """The wide stories with no other under them, largest first."""
    extents = {part: _extent(part.body) for part in parts if part.body}
    for part, box in sorted(extents.items(), key=lambda entry: -entry[1].area):
        under = (other.top >= box.bottom and other.overlap_x(box) > 0 for other in extents.values())
        if _could_be_band(box, area) and not any(under):
            yield part.body


def _columns(blocks: Sequence[Block]) -> list[list[Block]]:
    columns: list[list[Block]] = []
    for block in sorted(blocks, key=lambda block: block.box.left):
        if columns and block.box.left < columns[-1][0].box.centre[0]:
            columns[-1].append(block)
        else:
            columns.append([block])
    return [sorted(column, key=lambda block: block.box.top) for column in columns]
