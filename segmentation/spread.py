"""Finds the fold of a scan that shows two pages, and parts them.

A fold is a channel near the middle that no print crosses. So are some gutters of a wide page, so a fold
must also be blank and far wider than any other, or lie in shadow, or part pages that lean differently.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import cv2
import numpy as np

from dia.geometry.boxes import Boxes, Flags, Floats, Mask
from dia.geometry.upright import Turn
from dia.model import Box, Limits
from dia.segmentation.binarization import Binarized, binarize
from dia.segmentation.orientation import Orientation, find_orientation
from dia.segmentation.raster import UNIT, Components, Grey, closed, opencv_threads, opened, px, window
from dia.segmentation.segmenter import Segmentation, segment

LEAST_SHAPE = 0.9
"""Width over height. Two of the narrowest broadsheets make a square."""
LEAST_SHARE = 0.28
"""Of the print's width, for the narrower page."""
MOST_SLANT, SLANT_STEP = 5, 0.25
"""Degrees between the fold and the upright, which follows only one of the pages."""
CROSSING = 0.012
"""A share of the print in a usual column. So little may lie in a fold: dirt, or a page's number."""
DISPLAY_WEIGHT = 3
"""Large letters count this much more, so that a single headline closes a channel."""
WIDER = 2
"""How many times wider than any other channel a white fold is."""
OTHER_LEAN = 0.7
"""Degrees. The two sides of one curled page differ by less. Any but the widest channel needs twice this."""
SHADED, DIRT = 0.9, 0.015
"""Shares of the print's height: the least for a shadow, and the most ink on blank paper."""

# In text heights.
NARROWEST_FOLD = 1.5
NARROWEST_WHITE_FOLD = 5
"""Two margins. Gutters are one to three wide."""
NARROWEST_SHADOW = 0.7
"""Wider than a column rule."""
MARGIN = 2
"""Above and below the print, there is at least this much of the page."""
SMALLEST_PAGE = (45, 15)
"""Across and down. One column is no page."""
SMALL_LETTERS = (0.45, 2.5)
LARGEST_LETTER = 25
SHORTEST_RUN = 3
"""Specks seldom make a row this long."""

Point = tuple[float, float]


@dataclass(frozen=True)
class Side:
    """One of the pages that a scan shows."""

    box: Box
    """In the source image."""
    grey: Grey
    orientation: Orientation


@dataclass(frozen=True)
class _Channel:
    """Its edges are where it meets the top of the working image."""

    left: int
    right: int
    slope: float
    widest_other: int

    @property
    def width(self) -> int:
        return self.right - self.left


def segment_sides(
    grey: Grey, number: int, *, method: str, pixel_aspect: float, limits: Limits, threads: int
) -> dict[Box, Segmentation]:
    """Each page of the scan segmented alone, by where it lies."""
    with opencv_threads(threads):
        sides = sides_of(grey, pixel_aspect)
    alone = partial(segment, method=method, pixel_aspect=pixel_aspect, limits=limits, threads=threads)
    return {side.box: alone(side.grey, number, orientation=side.orientation) for side in sides}


def sides_of(grey: Grey, pixel_aspect: float = 1.0) -> list[Side]:
    """The two pages of a spread, or else the whole scan."""
    orientation = find_orientation(grey, pixel_aspect)
    whole = [Side(Box(0, 0, grey.shape[1], len(grey)), grey, orientation)]
    turn = Turn(grey.shape[1], len(grey), orientation.angle, pixel_aspect)
    if turn.upright_size[0] < LEAST_SHAPE * turn.upright_size[1]:
        return whole
    binary = binarize(grey, turn, orientation.text_height, orientation.negative)
    marks = _print_of(binary)
    channel = _middle_channel(marks)
    if not channel or not _parts_two_pages(channel, marks):
        return whole
    shadow, blank = _shadow_in(channel, binary, marks), _blank_columns(channel, binary, marks)
    if shadow is None and len(blank) < px(NARROWEST_FOLD):
        return whole
    x = float(np.median(blank)) if shadow is None else shadow
    top, foot = (
        turn.point_in_source((x + y * channel.slope) / binary.scale, y / binary.scale)
        for y in (0, len(binary.ink))
    )
    first, second = _side(grey, top, foot, pixel_aspect), _side(grey, foot, top, pixel_aspect)
    is_wide = len(blank) >= px(NARROWEST_WHITE_FOLD) and channel.width >= WIDER * channel.widest_other
    is_white = is_wide and not _is_bridged(channel, binary, marks)
    lean = abs((first.orientation.angle - second.orientation.angle + 45) % 90 - 45)
    leans = lean >= (OTHER_LEAN if channel.width > channel.widest_other else 2 * OTHER_LEAN)
    return [first, second] if is_white or leans or shadow is not None else whole


def _print_of(binary: Binarized) -> Boxes:
    """Runs of small letters, and large letters. Rules, shadows, the film's edges and specks are left out."""
    pieces = binary.pieces
    width, height = pieces.boxes.width, pieces.boxes.height
    is_small = (height >= px(SMALL_LETTERS[0])) & (height <= px(SMALL_LETTERS[1])) & (width < 8 * height)
    runs = Components(closed(pieces.mask_of(is_small), px(1), 1)).boxes
    runs = runs[(runs.width >= px(SHORTEST_RUN)) & (runs.width > 2 * runs.height)]
    is_large = (height > px(SMALL_LETTERS[1])) & (height < px(LARGEST_LETTER)) & (width > height / 4)
    large = pieces.boxes[is_large & (width < 2 * height)]
    return Boxes(np.vstack([runs.sides, large[_has_neighbour(large)].sides]))


def _has_neighbour(marks: Boxes) -> Flags:
    """Whether a like mark stands beside each, as a letter does and a blot does not."""
    found = np.zeros(len(marks), bool)
    for index, box in enumerate(marks.each()):
        is_level = np.abs(marks.bottom - box.bottom) + np.abs(marks.top - box.top) < box.height / 2
        found[index] = np.count_nonzero(is_level & (np.abs(marks.x - box.centre[0]) < 2 * box.height)) > 1
    return found


def _middle_channel(marks: Boxes) -> _Channel | None:
    """The widest, at any slant."""
    angles = sorted(np.arange(-MOST_SLANT, MOST_SLANT + SLANT_STEP / 2, SLANT_STEP), key=abs)
    found = [_channel_at(float(np.tan(np.radians(angle))), marks) for angle in angles if len(marks)]
    return max(filter(None, found), key=lambda channel: channel.width, default=None)


def _channel_at(slope: float, marks: Boxes) -> _Channel | None:
    lefts = np.round(marks.left - marks.y * slope).astype(int)
    origin = int(lefts.min())
    cover = _cover(lefts - origin, marks)
    usual = np.percentile(cover, 75)
    printed = np.flatnonzero(cover > CROSSING * usual)
    # A strip of the next page, or a caption on the film, is no part of the width.
    start, end = np.searchsorted(np.cumsum(cover), cover.sum() * np.array([0.005, 0.995]))
    printed = printed[(printed >= start) & (printed <= end)]
    gaps, places = np.diff(printed) - 1, (printed[1:] + printed[:-1]) / 2
    middle = gaps * (np.abs(places - (start + end) / 2) <= (0.5 - LEAST_SHARE) * (end - start))
    if middle.max(initial=0) < px(NARROWEST_FOLD):
        return None
    best = int(middle.argmax())
    others = np.delete(gaps, best)
    return _Channel(origin + printed[best] + 1, origin + printed[best + 1], slope, others.max(initial=0))


def _cover(lefts: np.ndarray, marks: Boxes) -> Floats:
    """The height of print at each place across the page."""
    weights = np.where(marks.width < 2 * marks.height, DISPLAY_WEIGHT * marks.height, UNIT)
    size = int((lefts + marks.width).max()) + 1
    return np.cumsum(np.bincount(lefts, weights, size) - np.bincount(lefts + marks.width, weights, size))


def _parts_two_pages(channel: _Channel, marks: Boxes) -> bool:
    is_left = marks.x - marks.y * channel.slope < (channel.left + channel.right) / 2
    pages = (Box.around(marks[own].each()) for own in (is_left, ~is_left))
    return all(page.width >= px(SMALLEST_PAGE[0]) and page.height >= px(SMALLEST_PAGE[1]) for page in pages)


def _strip(channel: _Channel, mask: Mask, top: int, bottom: int) -> Flags:
    """The channel's pixels between two rows, stood straight."""
    rows = np.arange(max(top, 0), min(bottom, len(mask)))[:, None]
    places = np.round(np.arange(channel.left, channel.right) + rows * channel.slope).astype(int)
    return np.asarray(mask[rows, places.clip(0, mask.shape[1] - 1)], bool)


def _blank_columns(channel: _Channel, binary: Binarized, marks: Boxes) -> Floats:
    """Those that no picture crosses either."""
    inked = _strip(channel, binary.ink, marks.top.min(), marks.bottom.max()).mean(axis=0)
    return np.asarray(channel.left + np.flatnonzero(inked <= DIRT), float)


def _shadow_in(channel: _Channel, binary: Binarized, marks: Boxes) -> float | None:
    """The middle of a dark band that runs down the channel. An advert's border stops short of the margins."""
    shaded = _strip(channel, binary.faint, marks.top.min() - px(MARGIN), marks.bottom.max() + px(MARGIN))
    # The band need not be quite parallel to the channel, so each row is judged alone.
    bands = opened(shaded.view(np.uint8), px(NARROWEST_SHADOW), 1)
    rows, ends = bands.max(axis=1), px(MARGIN)
    if rows.mean() < SHADED or not (rows[:ends].any() and rows[-ends:].any()):
        return None
    return channel.left + float(np.median(np.nonzero(bands)[1]))


def _is_bridged(channel: _Channel, binary: Binarized, marks: Boxes) -> bool:
    """Whether a rule or a frame runs from one side to the other."""
    strip = _strip(channel, binary.ink, marks.top.min() - px(MARGIN), marks.bottom.max() + px(MARGIN))
    return bool((Components(strip.view(np.uint8)).boxes.width == channel.width).any())


def _side(grey: Grey, start: Point, end: Point, pixel_aspect: float) -> Side:
    """What lies to one side of a line. The rest of its box is filled with paper."""
    height, width = grey.shape
    along = np.subtract(end, start)
    along *= 2 * (width + height) / np.hypot(*along)
    across = np.array([-along[1], along[0]])
    ends = np.array([start - along, start + along])
    own, other = (np.vstack([ends, ends[::-1] + step]).astype(np.float32) for step in (across, -across))
    frame = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    corners = cv2.intersectConvexConvex(own, frame)[1].reshape(-1, 2)
    box = Box(*(round(float(side)) for side in (*corners.min(axis=0), *corners.max(axis=0))))
    box = box.clipped(width, height)
    pixels = grey[window(box)].copy()
    cv2.fillConvexPoly(
        pixels, np.round(other - box[:2]).astype(np.int32), (float(np.median(pixels[::8, ::8])),)
    )
    return Side(box, pixels, find_orientation(pixels, pixel_aspect))
