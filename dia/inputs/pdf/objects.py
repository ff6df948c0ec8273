"""Lists what a PDF page paints, in the order of painting, with forms opened."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

TEXT, PATH, IMAGE, SHADING = (
    pdfium.FPDF_PAGEOBJ_TEXT,
    pdfium.FPDF_PAGEOBJ_PATH,
    pdfium.FPDF_PAGEOBJ_IMAGE,
    pdfium.FPDF_PAGEOBJ_SHADING,
)
_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)


class Rect(NamedTuple):
    """A rectangle in points, from the top left of the page as it is shown."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def area(self) -> float:
        return max(0.0, self.right - self.left) * max(0.0, self.bottom - self.top)

    def within(self, other: "Rect") -> "Rect":
        return Rect(
            max(self.left, other.left),
            max(self.top, other.top),
            min(self.right, other.right),
            min(self.bottom, other.bottom),
        )


@dataclass(slots=True)
class Painted:
    """A run of text, a path, an image or a shading. Its handle dies with the page."""

    handle: Any
    kind: int
    bounds: Rect
    to_page: Any
    """The matrix from the space of the form that holds it."""
    form_clip: Rect

    def clip(self) -> Rect:
        return _clip(self.handle, self.to_page, self.form_clip)

    def shown(self) -> Rect:
        return self.bounds.within(self.clip())

    def matrix(self) -> Any:
        """From the object's own space to the page."""
        return _matrix(self.handle).multiply(self.to_page)

    def image_size(self) -> tuple[int, int]:
        width, height = ctypes.c_uint(), ctypes.c_uint()
        pdfium.FPDFImageObj_GetImagePixelSize(self.handle, width, height)
        return width.value, height.value

    def is_invisible_text(self) -> bool:
        if pdfium.FPDFTextObj_GetTextRenderMode(self.handle) in _UNPAINTED:
            return True
        return self.colour()[3] == 0

    def colour(self, stroke: bool = False) -> tuple[int, ...]:
        """Red, green, blue and opacity, each to 255. A pattern counts as mid grey."""
        channels = [ctypes.c_uint() for _ in range(4)]
        read = pdfium.FPDFPageObj_GetStrokeColor if stroke else pdfium.FPDFPageObj_GetFillColor
        return tuple(c.value for c in channels) if read(self.handle, *channels) else (128, 128, 128, 255)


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
