"""Takes a page over from the PDF that it came from, so that its type and images stay as they are."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

import pikepdf
from pikepdf import Array, Matrix, Name, Object, Pdf

from dia.inputs.pdf.document import open_page
from dia.inputs.signatures import PDF, kind_of
from dia.io.scratch_copies import on_disk
from dia.model import InputError, Page
from dia.output.page_scans import Scans

_TEXT_OPERATORS = frozenset({"Tf", "Tj", "TJ", "'", '"'})
# From the unit square to itself, as a viewer turns a page clockwise by its /Rotate.
_ROTATIONS = {90: (0, -1, 1, 0, 0, 1), 180: (-1, 0, 0, -1, 1, 1), 270: (0, 1, -1, 0, 1, 0)}


@dataclass(frozen=True)
class BorrowedPage:
    form: Object
    to_unit_square: Matrix
    size: tuple[float, float]
    """In points, as a viewer shows it."""
    shows_text: bool


class Lender:
    """Keeps the source files open until `files` closes, as their streams are read only on saving."""

    def __init__(self, pdf: Pdf, scans: Scans, files: ExitStack) -> None:
        self._pdf, self._scans, self._files = pdf, scans, files
        self._opened: dict[Path, tuple[Path, Pdf | None]] = {}

    def borrow(self, page: Page) -> BorrowedPage | None:
        """None if the page is not from a PDF, or is safer taken as pixels."""
        if not (image := self._scans.allowed_image(page)):
            return None
        with suppress(InputError, pikepdf.PdfError, pikepdf.PasswordError, IndexError):
            if image not in self._opened:
                self._opened[image] = self._open(image)
            path, source = self._opened[image]
            if source is not None:
                with open_page(path, page.frame or 1, self._scans.password) as seen:
                    seen.check(self._scans.limits)
                    bounds, rotation = seen.raw.get_bbox(), seen.raw.get_rotation()
                    shows_text = seen.kind.shows_text
                return self._copy(source.pages[(page.frame or 1) - 1], bounds, rotation, shows_text)
        return None

    def _open(self, image: Path) -> tuple[Path, Pdf | None]:
        with ExitStack() as files:
            path = files.enter_context(on_disk(image))
            if kind_of(path) != PDF:
                return path, None
            try:
                source = files.enter_context(Pdf.open(path))
            except pikepdf.PasswordError:
                source = files.enter_context(Pdf.open(path, password=self._scans.password or ""))
            if _hides_layers(source):
                return path, None
            self._files.enter_context(files.pop_all())
            return path, source

    def _copy(
        self, page: pikepdf.Page, bounds: tuple[float, ...], rotation: int, shows_text: bool
    ) -> BorrowedPage:
        left, bottom, right, top = bounds
        width, height = right - left, top - bottom
        # Pages may share one list of everything in the file.
        page.remove_unreferenced_resources()
        form = page.as_form_xobject(handle_transformations=False)
        form.write(form.read_bytes())
        form.BBox = Array(bounds)
        if not shows_text:
            _remove_text(form, set())
        matrix = Matrix(1 / width, 0, 0, 1 / height, -left / width, -bottom / height)
        matrix @= Matrix(*_ROTATIONS.get(rotation, ()))
        size = (height, width) if rotation % 180 else (width, height)
        return BorrowedPage(self._pdf.copy_foreign(form), matrix, size, shows_text)


def _hides_layers(source: Pdf) -> bool:
    """Outside their file, its hidden layers would show."""
    shown = source.Root.get("/OCProperties")
    shown = shown.get("/D") if isinstance(shown, pikepdf.Dictionary) else None
    if not isinstance(shown, pikepdf.Dictionary):
        return False
    return shown.get("/BaseState") == Name.OFF or shown.get("/OFF") not in (None, Array())


def _remove_text(form: Object, seen: set[tuple[int, int]]) -> None:
    """An older OCR layer gives way to ours."""
    seen.add(form.objgen)
    steps = pikepdf.parse_content_stream(form)
    kept = [step for step in steps if str(step.operator) not in _TEXT_OPERATORS]
    if len(kept) < len(steps):
        form.write(pikepdf.unparse_content_stream(kept))
    resources = form.get("/Resources")
    inner = resources.get("/XObject") if isinstance(resources, pikepdf.Dictionary) else None
    for _, each in inner.items() if isinstance(inner, pikepdf.Dictionary) else ():
        if isinstance(each, pikepdf.Stream) and each.get("/Subtype") == Name.Form and each.objgen not in seen:
            _remove_text(each, seen)
