"""Tells a typeset PDF page from a scan, which may have an old OCR layer, a watermark or a stamp."""

from collections.abc import Callable
from functools import cached_property

from dia.inputs.pdf.lettering import count_letters
from dia.inputs.pdf.objects import IMAGE, TEXT, Painted, Rect
from dia.inputs.pixels import Pixels

# Shares are of the page's area.
SCAN_SHARE = 0.5
"""Images that cover less are pictures on the page, and not the page."""
_FULL_SHARE = 0.85
_STAMP_SHARE = 0.03
"""So little visible text does not make a scan typeset."""
_LONGEST_STAMP = 600
"""Letters, not counting those in the margin, where a library's terms of use may be of any length."""
_LEAST_PRINT = 60
"""Letters. A photograph may have a placard in it."""
_PRINT_OVER_STAMP = 2
"""A ratio of letters. An old OCR layer has as many as its scan."""
_SHORTEST_REPEAT = 3
"""Letters. Shorter runs are of one size by chance."""
_TILE_SHAPES = 8
"""Many runs of so few sizes are a tiled watermark: the lines, words or letters of prose have more."""


class PageKind:
    def __init__(self, objects: list[Painted], bounds: Rect, glance: Callable[[], Pixels]) -> None:
        """`glance` renders the page without its text, which is slow, and seldom needed."""
        self._objects, self._bounds, self._glance = objects, bounds, glance
        self.images = [item for item in objects if item.kind == IMAGE and item.shown.area > 0]
        self.image_share = sum(image.shown.area for image in self.images) / bounds.area

    @cached_property
    def is_typeset(self) -> bool:
        """Whether the page shows text of its own. An old OCR layer is invisible, or lies under the scan."""
        enough = _STAMP_SHARE * self._bounds.area if self._looks_scanned else 0
        return sum(self._open_areas.values()) > enough and not self.stamps

    @cached_property
    def stamps(self) -> list[Painted]:
        """All the text that is added to a scan of print. Empty on any other page."""
        if not self.images:
            return []
        added = [
            item
            for item, area in self._open_areas.items()
            if area > item.bounds.within(self._bounds).area / 2 or _is_tinted_or_slanted(item)
        ]
        letters = _letters([item for item in added if not item.is_in_margin(self._bounds)])
        if not added or letters > _LONGEST_STAMP or not self._could_be_stamps(added):
            return []
        if self._looks_scanned and _letters(self._ocr_layer) > _LONGEST_STAMP:
            return added
        grey, least = self._glance(), max(_LEAST_PRINT, _PRINT_OVER_STAMP * letters, _letters(added))
        # The scan may lie on its side.
        is_print = count_letters(grey) >= least or count_letters(grey.T.copy()) >= least
        return added if is_print else []

    @cached_property
    def shows_text(self) -> bool:
        return any(self._open_areas.values())

    def _could_be_stamps(self, added: list[Painted]) -> bool:
        # Where flattening has turned most of the text into images, the rest of it is no stamp.
        buried = [
            item for item in self._open_areas.keys() - set(added) if item.bounds.within(self._bounds).area
        ]
        if {item.face for item in buried} & {item.face for item in added}:
            return False
        if self._looks_scanned:
            return True
        # A clipping on a sheet, or a scan with wide margins.
        scan = Rect.around(image.shown for image in self.images)
        is_large = self.image_share >= SCAN_SHARE
        return all(
            item.is_overlay
            or (is_large and (scan.holds(*item.bounds.centre) or item.is_in_margin(self._bounds)))
            for item in added
        )

    @cached_property
    def _open_areas(self) -> dict[Painted, float]:
        """How much of each run of text is on the page, and under no scan."""
        areas = {}
        above: list[Rect] = []
        for item in reversed(self._objects):
            if item.kind == IMAGE and self.image_share >= SCAN_SHARE:
                above.append(item.shown)
            elif item.kind == TEXT and not item.is_invisible_text:
                shown = item.bounds.within(self._bounds)
                areas[item] = max(0, shown.area - sum(shown.within(cover).area for cover in above))
        return areas

    @cached_property
    def _looks_scanned(self) -> bool:
        if not SCAN_SHARE <= self.image_share < _FULL_SHARE:
            return self.image_share >= _FULL_SHARE
        return bool(self._ocr_layer) or any(image.is_bilevel_scan() for image in self.images)

    @cached_property
    def _ocr_layer(self) -> list[Painted]:
        return [item for item in self._objects if item.kind == TEXT and item.is_invisible_text]


def _is_tinted_or_slanted(item: Painted) -> bool:
    return item.is_overlay or (item.is_pale and not item.is_white)


def _letters(items: list[Painted]) -> float:
    """About how many, from the shapes of the runs. A watermark that is tiled over the page counts once."""
    total, seen = 0.0, set()
    shapes = [(round(item.bounds.width, 1), round(item.bounds.height, 1)) for item in items]
    is_tiled = len(set(shapes)) <= _TILE_SHAPES < len(shapes)
    for item, shape in zip(items, shapes, strict=True):
        short, long = sorted((item.bounds.width, item.bounds.height))
        # A letter is half as wide as its line is high.
        letters = 2 * long / short if short else 0
        is_repeat = shape in seen and (
            item.is_overlay or ((item.is_pale or is_tiled) and letters > _SHORTEST_REPEAT)
        )
        total += 0 if is_repeat else letters
        seen.add(shape)
        if total > _LONGEST_STAMP:
            break
    return total
