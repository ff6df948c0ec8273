"""Tells pictures, and the scanner's border, from large letters."""

from __future__ import annotations

import cv2
import numpy as np

from dia.geometry.boxes import Boxes, Flags, Mask
from dia.model import Box
from dia.segmentation.binarization import Binarized
from dia.segmentation.bitmap import Bitmap
from dia.segmentation.raster import Components, closed, opened, px, window
from dia.segmentation.rows import Row

# Lengths are in text heights, unless another unit is given.
LARGEST_LETTER = 26
"""Anything taller is pictorial, whatever its shape."""
SMALLEST_PICTURE = 3.5
"""Anything smaller is too easily confused with a bold letter or a blot."""
TONE_PATCH = 2.2
"""A patch this wide with no paper showing is no part of a line of type."""
LIGHTEST_LETTER = 0.11
"""The share of its box that a letter inks. A small frame or a drawing inks less."""
MOST_COUNTERS = 2.5
"""Holes in each square of a mark's height. Letters have few, engravings many."""

# The scanner's border.
EDGE_BAND = 0.6
"""The width of a band along the scan's edge. A border may stop just short of the edge itself."""
HOLLOW = 0.4
"""A long piece that inks less than this share of its box runs round the page."""
BLEED_SHARE = 0.3
"""A piece that inks more than this share of the page's middle is a picture."""
ALL_BLACK = 0.99
"""A piece that inks this share of the page is a black scan, not a picture."""
SHORTEST_EDGE = 6
"""A shorter piece at the edge may be a letter that the scan cut through."""
EDGE_ASPECT = 7
"""Long side over short side. More is the shadow of the paper's edge."""

# Large letters.
THINNEST_BAR = 2.2
"""A long piece that is lower may be a line of text that has run together."""
BAR_ASPECT = 9
"""Width over height. A wider piece is a band or an ornament, not a word."""
SMALLEST_DISPLAY = 2
"""Narrower marks are not tested for shape, and lower ones do not vouch for a large letter."""
WIDEST_ORNATE = 3
"""Width over height. A wider piece is not taken for a letter on its neighbours' word."""
SAME_BASELINE = 0.15
"""Heights of the piece. Letters whose feet are this near its own stand on its line."""
DESCENDER_OVERLAP = 0.9
"""A piece with a descender still spans this share of its neighbour's height."""
DESCENDER_WIDTH = 0.65
"""Width over height, under which such a piece is a letter and no portrait."""
LOWEST_ALIKE = 0.5
"""Heights of the piece. Small letters beside a capital are taller than this."""
TALLEST_ALIKE = 1.5
"""Heights of the piece. Capitals beside a small letter are lower than this."""
LETTER_GAP = 0.35
"""Heights of the piece. One letter must be this near, as within a word."""
WORD_REACH = 2.5
"""Heights of the piece. Two letters must be this near, since one may be chance."""
SMALLEST_COUNTER = 8
"""Working pixels. A smaller hole is a flaw in the inking."""
COUNTERS_A_SQUARE = 1500
"""So is a hole that fits more than this many times in the square of the mark's height."""
LEAST_CORE = 50
"""Working pixels. Fewer within the strokes do not show whether they are shaded."""
MOST_SHADING = 24
"""Grey levels of standard deviation. A letter's strokes are evenly black."""
THICKEST_STROKE = 0.27
"""Half a stroke's thickness, in heights of the mark. Thicker is a blot or a photograph."""
LONGEST_OUTLINE = 11
"""Heights of the mark, for each square of it. Drawings have longer outlines than letters."""

# The extent of a picture.
DOT_GAP = 0.4
"""Gaps this narrow are closed, so that dots and hatching become tone."""
LEAST_SEED = 0.15
"""The share of an area that must be solid or tone. With less it is loose type or dirt."""
THINNEST_PALE = 1
"""Thinner light tone is dropped, so that it does not tie a picture to its neighbours."""
RECTANGULAR = 0.75
"""The share of its box that a pale picture fills. A stain is less regular."""
ALREADY_FOUND = 0.9
"""Pale tone adds nothing to a picture that covers this share of its box."""
NO_TYPE = 0.01
"""The share of its box that type may cover in a pale or sparse picture. With more it is a panel or frame."""
DENSE = 0.2
"""A piece that fills more than this share of its box is more than a frame."""
TYPE_IN_DENSE = 0.04
"""The share of such a piece's box that type may cover, as lettering in a picture does."""
PART_GAP = 1
"""Gaps this narrow are closed before a sprawling piece is parted, so that hatching holds together."""
THINNEST_PART = 2.5
"""Thinner parts of a sprawling piece are its frame or its rules."""
TYPE_IN_PART = 0.25
"""A thick part with this share of its box under type is a panel."""
MOSTLY_INSIDE = 0.7
"""A box with more than this share in a larger picture is part of it, type or no type."""
TYPE_IN_UNION = 0.03
"""The share of type under which two overlapping boxes are joined. More would swallow a caption."""


def is_border(binary: Binarized, pieces: Components) -> Flags:
    """Pieces that come in from the edge of the scan and are too long or thin to be a picture."""
    height, width = binary.ink.shape
    boxes = pieces.boxes
    short, long = np.minimum(boxes.width, boxes.height), np.maximum(boxes.width, boxes.height)
    is_large = (long > px(SHORTEST_EDGE)) | (boxes.width > width / 2) | (boxes.height > height / 2)
    touching = pieces.area_in(binary.outside.dilated(px(EDGE_BAND), px(EDGE_BAND)).mask(), is_large) > 0
    hollow = pieces.area < HOLLOW * boxes.width * boxes.height
    wide, tall = boxes.width > width / 2, boxes.height > height / 2
    middle = Box(width // 4, height // 4, 3 * width // 4, 3 * height // 4)
    # A picture that bleeds off the page covers the middle. A surround leaves it free.
    is_picture = (
        pieces.area_in(Boxes.of([middle]).painted(binary.ink.shape), wide & tall) > BLEED_SHARE * middle.area
    )
    is_picture &= pieces.area < ALL_BLACK * width * height
    surrounds = (wide & tall & ~is_picture) | ((wide | tall) & hollow)
    return np.asarray(touching & (surrounds | ((long > px(SHORTEST_EDGE)) & (long > EDGE_ASPECT * short))))


def is_pictorial(binary: Binarized, pieces: Components) -> Flags:
    """Pieces that cannot be a letter, or letters that have run together."""
    boxes = pieces.boxes
    pictorial = (boxes.height > px(LARGEST_LETTER)) | (
        (boxes.height > px(THINNEST_BAR)) & (boxes.width > BAR_ASPECT * boxes.height)
    )
    for index in np.flatnonzero(
        ~pictorial & (boxes.height > px(SMALLEST_PICTURE)) & (boxes.width > px(SMALLEST_DISPLAY))
    ):
        pictorial[index] = not _is_letter(pieces.piece(index), binary.grey[window(boxes.box(index))])
    for index in np.flatnonzero(
        pictorial & (boxes.height < px(LARGEST_LETTER)) & (boxes.width < WIDEST_ORNATE * boxes.height)
    ):
        pictorial[index] = not _stands_among_letters(
            boxes.box(index), boxes[~pictorial & (boxes.height > px(SMALLEST_DISPLAY))]
        )
    return np.asarray(pictorial)


def _stands_among_letters(box: Box, letters: Boxes) -> bool:
    """An ornate, shaded or blotted letter is known by its neighbours on the baseline."""
    level = np.abs(letters.bottom - box.bottom) < SAME_BASELINE * box.height
    # With a descender it reaches lower. A portrait beside a headline would not be so narrow.
    level |= (letters.overlap_y(box) > DESCENDER_OVERLAP * letters.height) & (
        box.width < DESCENDER_WIDTH * box.height
    )
    alike = (letters.height > LOWEST_ALIKE * box.height) & (letters.height < TALLEST_ALIKE * box.height)
    gaps = -letters[level & alike].overlap_x(box)
    return bool((gaps < LETTER_GAP * box.height).any() and (gaps < WORD_REACH * box.height).sum() >= 2)


def _is_letter(piece: Mask, grey: np.ndarray) -> bool:
    height, width = piece.shape
    if piece.mean() < LIGHTEST_LETTER:
        return False
    padded = np.pad(piece, 1)
    depth = cv2.distanceTransform(padded, cv2.DIST_L2, 3)[1:-1, 1:-1]
    outlines, _ = cv2.findContours(padded, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    squares = max(1.0, width / height)
    smallest = max(SMALLEST_COUNTER, height**2 / COUNTERS_A_SQUARE)
    counters = sum(cv2.contourArea(outline) > smallest for outline in outlines) - 1
    edge = sum(cv2.arcLength(outline, True) for outline in outlines if len(outline) > 12)
    core = grey[depth > 2]
    is_shaded = core.size > LEAST_CORE and core.std() > MOST_SHADING
    is_blot = depth.max() > THICKEST_STROKE * height
    is_intricate = counters > MOST_COUNTERS * squares + 1 or edge > LONGEST_OUTLINE * height * squares
    return not (is_blot or is_shaded or is_intricate)


def find_pictures(binary: Binarized, solid: Mask, rows: list[Row], not_picture: Bitmap) -> list[Box]:
    """Boxes round the pictorial pieces, and round the tone, dots and strokes that go with them."""
    type_boxes = Boxes.of([row.box.grown(2) for row in rows if row.is_type])
    free = ~(Bitmap.of(type_boxes.painted(solid.shape)) | not_picture)
    shades = (Bitmap.of(binary.faint) & free).closed(px(DOT_GAP), px(DOT_GAP))
    tone = shades.opened(px(TONE_PATCH), px(TONE_PATCH))
    loose = Boxes.of([row.box for row in rows if not row.is_type])
    # Large letters that stand alone are solid enough to pass for tone.
    seeds = tone & ~Bitmap.of(loose[loose.height > px(TONE_PATCH)].painted(solid.shape))
    shaded = (shades & free).mask()
    areas = Components(shaded | solid)
    boxes = areas.boxes
    large = np.minimum(boxes.width, boxes.height) >= px(SMALLEST_PICTURE)
    seeded = areas.area_in(seeds.mask() | solid, large)
    found = []
    for index in np.flatnonzero(large & (seeded > LEAST_SEED * areas.area)):
        found += _solid_parts(areas.piece(index), boxes.box(index), type_boxes)
    return _merged(found + _pale_pictures(binary.tint.mask() | shaded, found, type_boxes), type_boxes)


def _pale_pictures(tone: Mask, pictures: list[Box], type_boxes: Boxes) -> list[Box]:
    """Rectangles of light tone, such as sky, that hold a picture's darker parts and no type."""
    if not pictures:
        return []
    step = 4
    coarse = np.ascontiguousarray((tone | Boxes.of(pictures).painted(tone.shape))[::step, ::step])
    areas = Components(opened(coarse, px(THINNEST_PALE) // step, px(THINNEST_PALE) // step))
    is_full = areas.area > RECTANGULAR * areas.boxes.width * areas.boxes.height
    is_full &= areas.area * step**2 > px(SMALLEST_PICTURE) ** 2 / 2
    return [
        box
        for box in Boxes(areas.boxes[is_full].sides * step).each()
        if any(0 < box.shared_area(picture) < ALREADY_FOUND * box.area for picture in pictures)
        and _type_share(box, type_boxes) < NO_TYPE
    ]


def _type_share(box: Box, type_boxes: Boxes) -> float:
    shared = type_boxes.overlap_x(box).clip(0) * type_boxes.overlap_y(box).clip(0)
    return float(shared.sum() / max(box.area, 1))


def _solid_parts(piece: Mask, box: Box, type_boxes: Boxes) -> list[Box]:
    """The piece's box, or the boxes of its thick parts where it is a frame or sprawls round type."""
    if _type_share(box, type_boxes) < (TYPE_IN_DENSE if piece.mean() > DENSE else NO_TYPE):
        return [box]
    thick = opened(closed(piece, px(PART_GAP), px(PART_GAP)), px(THINNEST_PART), px(THINNEST_PART))
    parts = Components(thick).boxes
    parts = parts[np.minimum(parts.width, parts.height) >= px(SMALLEST_PICTURE)]
    found = Boxes(parts.sides + np.array(box[:2] * 2, np.int32)).each()
    return [part for part in found if _type_share(part, type_boxes) < TYPE_IN_PART]


def _merged(boxes: list[Box], type_boxes: Boxes) -> list[Box]:
    """Joins boxes that overlap, unless that would take in type."""
    merged: list[Box] = []
    for box in sorted(boxes, key=lambda box: -box.area):
        for index, other in enumerate(merged):
            union = Box.around([box, other])
            if other.shared_area(box) > MOSTLY_INSIDE * box.area or (
                other.shared_area(box) > 0 and _type_share(union, type_boxes) < TYPE_IN_UNION
            ):
                merged[index] = union
                break
        else:
            merged.append(box)
    return merged if len(merged) == len(boxes) else _merged(merged, type_boxes)
