"""A second try, through the optional pdf2image, at files that PDFium refuses."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dia.inputs.pixels import Pixels, check_size
from dia.model import InputError, Limits

# Poppler does not say what resolution a scan has. This many pixels give a broadsheet about 270 dpi.
_LONGER_SIDE = 6000


def count_pages(path: Path, password: str | None, refusal: InputError) -> int:
    with _pdf2image(refusal) as pdf2image:
        info = pdf2image.pdfinfo_from_path(str(path.absolute()), userpw=password, timeout=Limits().seconds)
    if not info["Pages"]:
        raise refusal
    return int(info["Pages"])


def render_page(
    path: Path, frame: int, password: str | None, limits: Limits, colour: bool, refusal: InputError
) -> Pixels:
    from dia.inputs.images import to_pixels

    with _pdf2image(refusal) as pdf2image:
        images = pdf2image.convert_from_path(
            path.absolute(),
            first_page=frame,
            last_page=frame,
            size=_LONGER_SIDE,
            userpw=password,
            use_cropbox=True,
            grayscale=not colour,
            timeout=limits.seconds,
        )
    # Poppler answers with a single pixel for a page that it cannot find.
    if not images or max(images[0].size) == 1:
        raise refusal
    check_size(path, images[0].size, limits)
    return to_pixels(images[0], colour)


@contextmanager
def _pdf2image(refusal: InputError) -> Iterator[Any]:
    try:
        import pdf2image
        from pdf2image import exceptions
    except ImportError:
        raise InputError(f"{refusal}, or install Poppler and dia-toolkit[poppler] for a second try") from None
    try:
        yield pdf2image
    except exceptions.PopplerNotInstalledError:
        raise InputError(f"{refusal}, or install Poppler for a second try") from None
    except (exceptions.PDFPageCountError, exceptions.PDFPopplerTimeoutError, ValueError):
        raise refusal from None
