"""Lists what a PDF page paints, in the order of painting, with forms opened."""

import ctypes
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

TEXT, PATH, IMAGE = pdfium.FPDF_PAGEOBJ_TEXT, pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_IMAGE
PAPER = 250
"""Grey levels from here up are white."""
_INVISIBLE = pdfium.FPDF_TEXTRENDERMODE_INVISIBLE


class Rect(NamedTuple):
    """A rectangle in points, from the top left of the page as it is shown."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, rects: Iterable["Rect"]) -> "Rect":
        lefts, tops, rights, bottoms = zip(*rects, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        """0 for what `within` gives when the two do not meet."""
        return max(0.0, self.right - self.left) * max(0.0, self.bottom - self.top)

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def grown(self, margin: float) -> "Rect":
        return Rect(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def within(self, other: "Rect") -> "Rect":
        return Rect(
            max(self.left, other.left),
            max(self.top, other.top),
            min(self.right, other.right),
            min(self.bottom, other.bottom),
        )


@dataclass(eq=False)
class Painted:
    """A run of text, a path, an image or a shading. Its handle dies with the page."""

    handle: Any
    kind: int
    bounds: Rect
    to_page: Any
    """The matrix from the space of the form that holds it."""
    form_clip: Rect

    @cached_property
    def clip(self) -> Rect:
        return _clip(self.handle, self.to_page, self.form_clip)

    @property
    def shown(self) -> Rect:
        return self.bounds.within(self.clip)

    def matrix(self) -> Any:
        """From the object's own space to the page."""
        return _matrix(self.handle).multiply(self.to_page)

    def image_size(self) -> tuple[int, int]:
        width, height = ctypes.c_uint(), ctypes.c_uint()
        pdfium.FPDFImageObj_GetImagePixelSize(self.handle, width, height)
        return width.value, height.value

    def is_bilevel_scan(self) -> bool:
        """Whether the image is packed in a way that is meant for scanned print."""
        name = ctypes.create_string_buffer(32)
        last = pdfium.FPDFImageObj_GetImageFilterCount(self.handle) - 1
        pdfium.FPDFImageObj_GetImageFilter(self.handle, last, name, len(name))
        return name.value in (b"CCITTFaxDecode", b"JBIG2Decode")

    @cached_property
    def fill(self) -> tuple[int, ...]:
        """Red, green, blue and opacity, each to 255."""
        channels = [ctypes.c_uint(128) for _ in range(4)]
        pdfium.FPDFPageObj_GetFillColor(self.handle, *channels)
        return tuple(channel.value for channel in channels)

    @property
    def is_white(self) -> bool:
        return min(self.fill[:3]) >= PAPER

    @cached_property
    def is_invisible_text(self) -> bool:
        mode = pdfium.FPDFTextObj_GetTextRenderMode(self.handle)
        return bool(mode == _INVISIBLE or (mode == pdfium.FPDF_TEXTRENDERMODE_FILL and self.fill[3] == 0))

    def switch(self, on: bool) -> None:
        """Whether later renderings paint it."""
        pdfium.FPDFPageObj_SetIsActive(self.handle, on)


def painted_objects(page: Any, to_page: Any, bounds: Rect) -> list[Painted]:
    handles = (pdfium.FPDFPage_GetObject(page, n) for n in range(pdfium.FPDFPage_CountObjects(page)))
    return list(_walk(handles, to_page, bounds))


def address(handle: Any) -> int:
    """What identifies an object: ctypes makes a new pointer for it at every call."""
    return ctypes.addressof(handle.contents) if handle else 0


def _walk(handles: Iterator[Any], to_page: Any, clip: Rect) -> Iterator[Painted]:
    sides = [ctypes.c_float() for _ in range(4)]
    for handle in handles:
        kind = pdfium.FPDFPageObj_GetType(handle)
        if kind == pdfium.FPDF_PAGEOBJ_FORM:
            count = pdfium.FPDFFormObj_CountObjects(handle)
            inner = iter([pdfium.FPDFFormObj_GetObject(handle, n) for n in range(count)])
            yield from _walk(inner, _matrix(handle).multiply(to_page), _clip(handle, to_page, clip))
        elif pdfium.FPDFPageObj_GetBounds(handle, *sides):
            bounds = Rect(*to_page.on_rect(*(side.value for side in sides)))
            yield Painted(handle, kind, bounds, to_page, clip)


def _matrix(handle: Any) -> Any:
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(handle, matrix)
    return PdfMatrix.from_raw(matrix)


def _clip(handle: Any, to_page: Any, clip: Rect) -> Rect:
    """The rectangle around what the object's clipping paths let through."""
    paths = pdfium.FPDFPageObj_GetClipPath(handle)
    x, y = ctypes.c_float(), ctypes.c_float()
    for path in range(pdfium.FPDFClipPath_CountPaths(paths) if paths else 0):
        xs, ys = [], []
        for n in range(pdfium.FPDFClipPath_CountPathSegments(paths, path)):
            pdfium.FPDFPathSegment_GetPoint(pdfium.FPDFClipPath_GetPathSegment(paths, path, n), x, y)
            xs.append(x.value)
            ys.append(y.value)
        if xs:
            clip = clip.within(Rect(*to_page.on_rect(min(xs), min(ys), max(xs), max(ys))))
    return clip
