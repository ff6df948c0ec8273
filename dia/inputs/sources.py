"""Finds the pages in files and folders, without decoding any."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from dia.inputs.signatures import PDF, kind_of
from dia.io.files import natural_key
from dia.model import InputError, Limits

DEFAULT_LIMITS = Limits()
_PAGE_SUFFIXES = frozenset(
    {".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".j2k", ".jpx", ".pdf", ".webp", ".bmp", ".gif"}
    | {".pbm", ".pgm", ".ppm", ".pnm"}
    # These cannot be decoded, and fail as pages rather than go missing.
    | {".heic", ".heif", ".avif", ".jxl"}
)
# Libraries keep one page in several forms under one name. The first of these is read.
_BEST_FIRST = ("TIFF", "PNG", "JPEG2000", "JPEG", PDF, "PPM", "BMP", "WEBP", "GIF")
_STRAY_ENDINGS = (".dia", "overlay", "thumb", "thumbnail")


@dataclass(frozen=True, slots=True)
class PageSource:
    path: Path
    frame: int | None = None
    """The page of a PDF or multi-page TIFF, from 1."""


def find_pages(
    paths: Iterable[Path], *, password: str | None = None, limits: Limits = DEFAULT_LIMITS
) -> list[PageSource]:
    """The pages of the files and folders, in order.

    A bad file that is named raises InputError. One that lies in a folder keeps its place, and
    raises when it is loaded, so that it costs one page and not the issue.
    """
    pages = []
    for path in paths:
        pages += _folder_pages(path, password) if path.is_dir() else _file_pages(path, password, limits)
    return pages


def is_page_file(path: Path) -> bool:
    """Whether the file starts as an image or a PDF does."""
    return _kind_or_none(path) is not None


def page_files(folder: Path) -> list[Path]:
    """The folder's images and PDFs in natural order, damaged ones too, without the strays."""
    try:
        paths = sorted(folder.iterdir(), key=natural_key)
    except OSError as error:
        raise InputError(f"{folder} cannot be read ({error.strerror}); check its permissions") from None
    forms: dict[str, list[Path]] = {}
    for path in paths:
        is_stray = path.name.startswith(".") or path.stem.lower().endswith(_STRAY_ENDINGS) or path.is_dir()
        if not is_stray and (path.suffix.lower() in _PAGE_SUFFIXES or is_page_file(path)):
            # In "page.001", what looks like an extension is the page's number.
            name = path.stem if path.suffix.lower() in _PAGE_SUFFIXES else path.name
            forms.setdefault(name, []).append(path)
    return [min(same, key=_rank) for same in forms.values()]


def holds_thumbnails(folder: Path) -> bool:
    return folder.name.lower().strip("_").removesuffix("s") in ("thumb", "thumbnail")


def needs_ocr(source: PageSource, *, ocr: str = "auto", password: str | None = None) -> bool:
    """Whether the page is a scan. Other pages may have parts that need OCR, but can do without it."""
    if ocr == "always" or _kind_or_none(source.path) != PDF:
        return True
    from dia.inputs.pdf.document import open_page

    try:
        with open_page(source.path, source.frame or 1, password) as page:
            return not page.is_typeset
    except InputError:
        return True


def _kind_or_none(path: Path) -> str | None:
    try:
        return kind_of(path)
    except InputError:
        return None


def _rank(path: Path) -> int:
    kind = _kind_or_none(path)
    return _BEST_FIRST.index(kind) if kind in _BEST_FIRST else len(_BEST_FIRST)


def _folder_pages(folder: Path, password: str | None) -> list[PageSource]:
    pages = []
    for path in page_files(folder):
        try:
            pages += _file_pages(path, password, None)
        except InputError:
            pages.append(PageSource(path))
    if not pages:
        raise InputError(f"{folder} holds no images or PDFs; give the folder that has the pages in it")
    return pages


def _file_pages(path: Path, password: str | None, limits: Limits | None) -> list[PageSource]:
    kind = kind_of(path)
    if kind == PDF:
        from dia.inputs.pdf.document import count_pages

        return [PageSource(path, frame + 1) for frame in range(count_pages(path, password, limits))]

    from dia.inputs.images import page_sizes
    from dia.inputs.pixels import check_size

    sizes = page_sizes(path, kind, limits)
    if limits:
        for size in sizes:
            check_size(path, size, limits)
    return [PageSource(path)] if len(sizes) == 1 else [PageSource(path, n + 1) for n in range(len(sizes))]
