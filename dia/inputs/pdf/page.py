"""An open PDF page: whether it is a scan, how many pixels it has, and what it looks like."""

import math
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

from dia.inputs.pdf.objects import IMAGE, TEXT, Painted, Rect, painted_objects
from dia.inputs.pixels import Pixels, check_size
from dia.model import Box, Limits

_TYPESET_SCALE = 300 / 72
# Page sizes lie, so the longer side of a typeset page is held between these numbers of pixels.
_LONGER_SIDE = (3000, 7500)
# Visible text that covers less of the page than this is a library's stamp, if it lies on a scan.
_STAMP_SHARE = 0.03
# An image this large, against the largest, is a strip or a layer of the scan and not a logo.
_LAYER_SHARE = 0.2
# Images that cover less of the page than this do not make it a scan.
_SCAN_SHARE = 0.5


class PdfPage:
    def __init__(self, path: Path, page: Any) -> None:
        self.path = path
        self.raw = page
        self.bounds = Rect(0, 0, *page.get_size())
        self.to_page = _display_matrix(page)
        self.objects = painted_objects(page, self.to_page, self.bounds)
        self.images = [item for item in self.objects if item.kind == IMAGE and item.shown().area > 0]

    @cached_property
    def is_typeset(self) -> bool:
        """Whether the page shows text of its own. An old OCR layer is invisible, or lies under the scan."""
        covers = [image.shown() for image in self.images]
        is_pictorial = sum(cover.area for cover in covers) >= _SCAN_SHARE * self.bounds.area
        enough = _STAMP_SHARE * self.bounds.area if is_pictorial else 0
        text_area = 0.0
        above: list[Rect] = []
        for item in reversed(self.objects):
            if item.kind == IMAGE and is_pictorial:
                above.append(item.shown())
            elif item.kind == TEXT and not item.is_invisible_text():
                shown = item.bounds.within(self.bounds)
                text_area += max(0, shown.area - sum(shown.within(cover).area for cover in above))
                if text_area > enough:
                    return True
        return False

    @cached_property
    def scale(self) -> float:
        """Pixels to the point. A scan keeps its own pixels, whatever size the page claims to be."""
        areas = [image.shown().area for image in self.images]
        is_only_images = bool(areas) and len(areas) == len(self.objects)
        if not self.is_typeset and (is_only_images or sum(areas) >= _SCAN_SHARE * self.bounds.area):
            layers = (
                i for i, area in zip(self.images, areas, strict=True) if area >= _LAYER_SHARE * max(areas)
            )
            own = max(map(_resolution, layers))
            if own > 0 and (
                sum(areas) >= _SCAN_SHARE * self.bounds.area or own < self._scale_to(_LONGER_SIDE[1])
            ):
                return own
        return min(max(_TYPESET_SCALE, self._scale_to(_LONGER_SIDE[0])), self._scale_to(_LONGER_SIDE[1]))

    @property
    def size(self) -> tuple[int, int]:
        return max(1, round(self.bounds.right * self.scale)), max(1, round(self.bounds.bottom * self.scale))

    def box(self, rect: Rect) -> Box:
        return Box(*(round(side * self.scale) for side in rect)).clipped(*self.size)

    def check(self, limits: Limits) -> None:
        for size in (self.size, *(image.image_size() for image in self.images)):
            check_size(self.path, size, limits)

    def render(self, part: Box | None = None, *, zoom: float = 1, colour: bool = False) -> Pixels:
        """The page, or a part of it, with `zoom` pixels for each of its own."""
        whole = Box(0, 0, *self.size).scaled(zoom)
        part = part.scaled(zoom) if part else whole
        width, height = max(1, part.width), max(1, part.height)
        pixels = np.full((height, width, 3) if colour else (height, width), 255, np.uint8)
        layout = pdfium.FPDFBitmap_BGR if colour else pdfium.FPDFBitmap_Gray
        flags = pdfium.FPDF_REVERSE_BYTE_ORDER if colour else 0
        bitmap = pdfium.FPDFBitmap_CreateEx(width, height, layout, pixels.ctypes.data, pixels.strides[0])
        try:
            pdfium.FPDF_RenderPageBitmap(
                bitmap, self.raw, -part.left, -part.top, whole.width, whole.height, 0, flags
            )
        finally:
            pdfium.FPDFBitmap_Destroy(bitmap)
        return pixels

    def show_text(self, on: bool) -> None:
        for item in self.objects:
            if item.kind == TEXT:
                item.switch(on)

    def turned(self, angle: int) -> "PdfPage":
        """The page turned anticlockwise by right angles, in memory. This object is then out of date."""
        self.raw.set_rotation((self.raw.get_rotation() - angle) % 360)
        return PdfPage(self.path, self.raw)

    def _scale_to(self, longer_side: int) -> float:
        return longer_side / max(self.bounds)


def _resolution(image: Painted) -> float:
    """The image's pixels to the point, in the direction in which it has more."""
    (width, height), matrix = image.image_size(), image.matrix()
    return max(width / math.hypot(matrix.a, matrix.b), height / math.hypot(matrix.c, matrix.d))


def _display_matrix(page: Any) -> Any:
    """From PDF space to points from the top left of the page, cropped and turned as a viewer shows it."""
    left, bottom, right, top = page.get_bbox()
    return {
        0: PdfMatrix(1, 0, 0, -1, -left, top),
        90: PdfMatrix(0, 1, 1, 0, -bottom, -left),
        180: PdfMatrix(-1, 0, 0, 1, right, -bottom),
        270: PdfMatrix(0, -1, -1, 0, top, right),
    }[page.get_rotation()]
