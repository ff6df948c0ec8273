"""Where a page's columns begin and end, which is where text runs on to the next page unannounced."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from clustering.linking.parts import Part
from dia.model import Box

# A serial is a band of at least this share of the text's width, which starts below this share of its height.
SERIAL_WIDTH, SERIAL_TOP = 0.6, 0.4
# Lines. So little text with no headline is a running head, an imprint or a stray, and is passed over.
STRAY_LINES = 3
# How well a part is placed that is in the page's outer column, but has other text beyond it there.
OUTER_COLUMN = 0.5


@dataclass
class PageFlow:
    """How well each part is placed to open or to close the page, from 0 to 1."""

    opens: dict[Part, float] = field(default_factory=dict)
    closes: dict[Part, float] = field(default_factory=dict)
    serial: Part | None = None
    """The part that runs across the foot. It is a flow of its own."""


def page_flow(parts: Sequence[Part], page: int) -> PageFlow:
    """`parts` are those that have body text and begin or end on the page."""
    within = [part for part in parts if part.first_page == part.last_page]
    flow = PageFlow(serial=_serial(within))
    for part in parts:
        others = [
            (block.box, len(block.lines) + STRAY_LINES * other.has_headline)
            for other in within
            if other not in (part, flow.serial)
            for block in other.body
        ]
        if part.first_page == page:
            flow.opens[part] = _place(
                _turned_round(part.body[0].box), [(_turned_round(b), n) for b, n in others]
            )
        if part.last_page == page:
            flow.closes[part] = _place(part.body[-1].box, others)
    return flow


def _place(last: Box, others: Sequence[tuple[Box, int]]) -> float:
    """How near a block is to being the last in column order."""
    to_the_right = sum(lines for box, lines in others if box.left > last.right - last.width / 4)
    if to_the_right > STRAY_LINES:
        return 0.0
    below = sum(lines for box, lines in others if box.top > last.centre[1] and box.right > last.centre[0])
    return OUTER_COLUMN if below > STRAY_LINES else 1.0


def _turned_round(box: Box) -> Box:
    """The first block of a page is the last of the page upside down."""
    return Box(-box.right, -box.bottom, -box.left, -box.top)


def _serial(parts: Sequence[Part]) -> Part | None:
    if len(parts) < 2:
        return None
    extents = {part: Box.around(block.box for block in part.body) for part in parts}
    text = Box.around(extents.values())
    bands = [
        part
        for part, box in extents.items()
        if box.width >= SERIAL_WIDTH * text.width
        and box.top >= text.top + SERIAL_TOP * text.height
        and not any(other.top >= box.bottom and other.overlap_x(box) > 0 for other in extents.values())
    ]
    return max(bands, key=lambda part: extents[part].area, default=None)
