"""An open PDF page: whether it is a scan, how many pixels it has, and what it looks like."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

from dia.inputs.pdf.masks import mask_sizes
from dia.inputs.pdf.objects import PATH, TEXT, Painted, Rect, painted_objects
from dia.inputs.pdf.page_kind import SCAN_SHARE, PageKind
from dia.inputs.pdf.scan_resolution import finest_resolution
from dia.inputs.pixels import Pixels, check_size
from dia.model import Box, Limits

_TYPESET_SCALE = 300 / 72
# Page sizes lie, so the longer side of a typeset page is held between these numbers of pixels.
_LONGER_SIDE = (3000, 7500)
# Pixels along the page in which to look for print: enough for a broadsheet's.
_GLANCE_SIDE = 3000
# More paths than this are type that was turned into outlines, which needs pixels of its own.
_FEW_PATHS = 100


class PdfPage:
    def __init__(self, path: Path, page: Any, index: int) -> None:
        self.path = path
        self.index = index
        self.raw = page
        self.bounds = Rect(0, 0, *page.get_size())
        self.to_page = _display_matrix(page)
        self.objects = painted_objects(page, self.to_page, self.bounds)
        self.kind = PageKind(self.objects, self.bounds, self._glance)
        self.images = self.kind.images

    @property
    def is_typeset(self) -> bool:
        return self.kind.is_typeset

    @cached_property
    def scale(self) -> float:
        """Pixels to the point. A scan keeps its own pixels, whatever size the page claims to be."""
        least, most = (side / max(self.bounds) for side in _LONGER_SIDE)
        usual = min(max(_TYPESET_SCALE, least), most)
        if not (own := self._own_scale):
            return usual
        if self.kind.image_share < SCAN_SHARE:
            own = min(own, most)
        has_outlines = sum(item.kind == PATH for item in self.objects) > _FEW_PATHS
        # A soft mask that is set in the graphics state has no size that can be known.
        fills = (i for i in self.objects if i.kind == PATH and i.shown.area >= SCAN_SHARE * self.bounds.area)
        is_blended = any(pdfium.FPDFPageObj_HasTransparency(item.handle) for item in (*self.images, *fills))
        return max(own, usual) if has_outlines or is_blended else own

    @cached_property
    def size(self) -> tuple[int, int]:
        return max(1, round(self.bounds.right * self.scale)), max(1, round(self.bounds.bottom * self.scale))

    def box(self, rect: Rect) -> Box:
        left, top, right, bottom = (round(side * self.scale) for side in rect)
        return Box(left, top, max(right, left + 1), max(bottom, top + 1)).clipped(*self.size)

    def check(self, limits: Limits) -> None:
        # The images come first, since finding the page's size may decode them.
        for image in self.images:
            check_size(self.path, image.image_size(), limits)
        check_size(self.path, self.size, limits)

    def render(
        self, part: Box | None = None, *, zoom: float = 1, colour: bool = False, paper: int = 255
    ) -> Pixels:
        """The page, or a part of it, with `zoom` pixels for each of its own."""
        whole = Box(0, 0, *self.size).scaled(zoom)
        # A rounding error of one pixel in the scan's size would otherwise blur all of it.
        flags = pdfium.FPDF_RENDER_NO_SMOOTHIMAGE if self._own_scale == self.scale * zoom else 0
        return self._paint(whole, part.scaled(zoom) if part else whole, flags, colour, paper)

    def _glance(self) -> Pixels:
        whole = Box(0, 0, *(round(side * _GLANCE_SIDE / max(self.bounds)) for side in self.bounds[2:]))
        with self.showing_only(self.images):
            return self._paint(whole, whole)

    def _paint(self, whole: Box, part: Box, flags: int = 0, colour: bool = False, paper: int = 255) -> Pixels:
        width, height = max(1, part.width), max(1, part.height)
        pixels = np.full((height, width, 3) if colour else (height, width), paper, np.uint8)
        layout = pdfium.FPDFBitmap_BGR if colour else pdfium.FPDFBitmap_Gray
        flags |= pdfium.FPDF_REVERSE_BYTE_ORDER if colour else 0
        bitmap = pdfium.FPDFBitmap_CreateEx(width, height, layout, pixels.ctypes.data, pixels.strides[0])
        try:
            pdfium.FPDF_RenderPageBitmap(
                bitmap, self.raw, -part.left, -part.top, whole.width, whole.height, 0, flags
            )
        finally:
            pdfium.FPDFBitmap_Destroy(bitmap)
        return pixels

    def show_text(self, on: bool) -> None:
        """Text that is declared invisible goes off either way."""
        for item in self.objects:
            if item.kind == TEXT:
                item.switch(on and not item.is_invisible_text)

    @contextmanager
    def showing_only(self, items: Collection[Painted]) -> Iterator[None]:
        wanted = set(items)
        changed = [item for item in self.objects if item.is_on != (item in wanted)]
        for item in changed:
            item.switch(item in wanted)
        try:
            yield
        finally:
            for item in changed:
                item.switch(item not in wanted)

    def remove(self, items: set[Painted]) -> None:
        """For good, in memory."""
        for item in items:
            item.switch(False)
        self.objects = [item for item in self.objects if item not in items]

    def turned(self, angle: int) -> "PdfPage":
        """The page turned anticlockwise by right angles, in memory. This object is then out of date."""
        self.raw.set_rotation((self.raw.get_rotation() - angle) % 360)
        return PdfPage(self.path, self.raw, self.index)

    @cached_property
    def _own_scale(self) -> float | None:
        """The resolution of the scan, if the page is one."""
        if self.is_typeset or not self.images:
            return None
        masks = mask_sizes(self.path, self.raw.pdf, self.index)
        return finest_resolution(self.raw, self.images, masks, _LONGER_SIDE[1] / max(self.bounds))


def _display_matrix(page: Any) -> Any:
    """From PDF space to points from the top left of the page, cropped and turned as a viewer shows it."""
    left, bottom, right, top = page.get_bbox()
    return {
        0: PdfMatrix(1, 0, 0, -1, -left, top),
        90: PdfMatrix(0, 1, 1, 0, -bottom, -left),
        180: PdfMatrix(-1, 0, 0, 1, right, -bottom),
        270: PdfMatrix(0, -1, -1, 0, top, right),
    }[page.get_rotation()]
