"""Looks again, in the grey page, for a hairline in each white gap between two blocks of a column.

Microfilm often leaves no more of a dash than a few pale pieces, which only their place tells from dirt.
"""

from __future__ import annotations

from collections.abc import Iterator

import cv2
import numpy as np

from dia.geometry.boxes import Boxes
from dia.model import Block, Box
from dia.segmentation.raster import Grey, px, window

# Lengths are in text heights, unless another unit is given.
LOWEST_GAP, TALLEST_GAP = 0.6, 7
"""The white between two blocks. A lower gap has no room for a rule."""
NARROWEST_COLUMN = 10
MARGIN_LINES = 4
"""Lines on each side of a gap that show the column's margins."""
SIDE = 0.25
"""A hairline has paper this far above and below its middle. Type that shows through has not."""
LEAST_DEPTH = 9
"""Grey levels by which it is darker than that paper."""
GRAIN_MARGIN = 5
"""It is also this many times as deep as the paper's grain."""
SMOOTHING = 0.4
"""Grain is averaged out over this length."""
WIDEST_BREAK = 2.5
LEAST_SEEN = 1.8
"""The length of all the pieces together."""
LEAST_SEEN_SHARE = 0.4
"""The same, as a share of the rule's length."""
LEAST_GAIN = 1
"""A rule that was found is left as it is, unless it would grow by this."""
SMALLEST_PRINT = 0.65
"""A block that is lower or narrower is a speck, or the beads in the middle of a dash."""
OFF_CENTRE = 1.5
"""A dash reaches this near the middle of its column, though one half be lost."""


def with_faint_rules(grey: Grey, blocks: list[Block], rules: list[Box]) -> list[Box]:
    """The horizontal rules, with those that were missed, and with the pieces of a worn one made whole."""
    for gap in _gaps(blocks):
        known = [rule for rule in rules if gap.top - 2 <= rule.centre[1] <= gap.bottom + 2]
        known = [rule for rule in known if rule.overlap_x(gap) > 0]
        if any(rule.width > gap.width - px(WIDEST_BREAK) for rule in known):
            continue
        found = _hairline(grey, gap) or max(known, key=lambda rule: rule.width, default=None)
        if not found:
            continue
        parts = [rule for rule in known if rule.overlap_y(found) > -px(SIDE)]
        whole = Box.around([found, *parts])
        if not known or (parts and whole.width > max(part.width for part in parts) + px(LEAST_GAIN)):
            rules = [rule for rule in rules if rule not in parts] + [whole]
    return rules


def _gaps(blocks: list[Block]) -> Iterator[Box]:
    blocks = [block for block in blocks if min(block.box.width, block.box.height) > px(SMALLEST_PRINT)]
    # A column may lean, so only the lines next to a gap show where its margins are.
    texts = [block.lines for block in blocks if block.lines]
    heads = Boxes.of([Box.around(line.box for line in lines[:MARGIN_LINES]) for lines in texts])
    printed = Boxes.of(
        [line.box for lines in texts for line in lines] + [b.box for b in blocks if not b.lines]
    )
    for lines in texts:
        foot = Box.around(line.box for line in lines[-MARGIN_LINES:])
        is_under = heads.overlap_x(foot) > np.minimum(heads.width, foot.width) / 2
        under = heads[is_under & (heads.y > foot.bottom)]
        if not len(under):
            continue
        head = under.box(under.top.argmin())
        gap = Box.around([foot, head])._replace(top=foot.bottom, bottom=head.top)
        if (
            px(LOWEST_GAP) <= gap.height <= px(TALLEST_GAP)
            and gap.width > px(NARROWEST_COLUMN)
            and not ((printed.overlap_x(gap) > px(SMALLEST_PRINT)) & (printed.overlap_y(gap) > 0)).any()
        ):
            yield gap


def _hairline(grey: Grey, gap: Box) -> Box | None:
    side = px(SIDE)
    strip = cv2.blur(grey[window(gap)], (px(SMOOTHING), 1)).astype(np.int16)
    if len(strip) <= 2 * side:
        return None
    depth = np.minimum(strip[: -2 * side], strip[2 * side :]) - strip[side:-side]
    grain = np.median(np.abs(strip[side:] - strip[:-side]))
    ridge = (depth > max(LEAST_DEPTH, GRAIN_MARGIN * grain)).view(np.uint8)
    # A rule wanders by a pixel or two, but the best row is the one that it truly lies in.
    near = cv2.dilate(ridge, np.ones((side, 1), np.uint8))
    row = int((near.sum(axis=1) + ridge.sum(axis=1)).argmax())
    seen = np.flatnonzero(near[row])
    run = max(np.split(seen, np.flatnonzero(np.diff(seen) > px(WIDEST_BREAK)) + 1), key=len)
    if len(run) < px(LEAST_SEEN) or len(run) < LEAST_SEEN_SHARE * (run[-1] - run[0]):
        return None
    if not run[0] - px(OFF_CENTRE) < gap.width / 2 < run[-1] + px(OFF_CENTRE):
        return None
    y = gap.top + side + row
    return Box(gap.left + int(run[0]), y - 2, gap.left + int(run[-1]) + 1, y + 2)
