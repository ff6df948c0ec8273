"""Decodes image files, through Pillow."""

import os
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from itertools import islice
from pathlib import Path

import numpy as np
from PIL import (
    ExifTags,
    Image,
    ImageOps,
    Jpeg2KImagePlugin,  # noqa: F401 - Pillow would otherwise load every plugin to find it.
)

from dia.inputs.bounded_file import BoundedFile
from dia.inputs.netpbm import netpbm_images, open_netpbm
from dia.inputs.pixels import PageImage, Pixels, check_size
from dia.inputs.tiff_pages import Directory, StartingAt, page_directories
from dia.model import DiaError, InputError, Limits

# Converting a band of rows at a time keeps the peak at the decoded image plus the result.
_BAND_ROWS = 256
_SIDEWAYS = (5, 6, 7, 8)
_FAX_RESOLUTIONS = {(200, 100), (204, 98), (203, 98), (204, 391), (204, 392), (200, 400)}
# Resolution tags lie. Unequal ones are believed if they make a page no longer than this many widths.
_LONGEST_PAGE = 2.2
_NEARLY_SQUARE = 1.1

# Pillow's size limit, the warning filters and standard error all belong to the whole process.
_LOCK = threading.RLock()


def page_sizes(path: Path, kind: str, limits: Limits | None = None) -> list[tuple[int, int]]:
    """The size of each page in the file, from its headers."""
    with _guarded(path, kind):
        if kind == "TIFF":
            return [directory.size for directory in _tiff_pages(path, limits or Limits())]
        if kind == "PPM":
            return [size for _, size in netpbm_images(path)]
        with _opened(path, kind) as image:
            return [image.size]


def decode(path: Path, kind: str, frame: int, *, limits: Limits, colour: bool, threads: int) -> PageImage:
    with _guarded(path, kind), _opened_at(path, kind, frame, limits) as image, _decoder_threads(threads):
        check_size(path, image.size, limits)
        if not colour:
            image.draft("L", None)
        resolution = _resolution(image)
        ImageOps.exif_transpose(image, in_place=True)
        return PageImage(to_pixels(image, colour), _pixel_aspect(resolution, image.size))


def to_pixels(image: Image.Image, colour: bool) -> Pixels:
    """Eight bits a channel, whatever the mode, with white paper behind what is transparent."""
    width, height = image.size
    bands = [(0, top, width, min(top + _BAND_ROWS, height)) for top in range(0, height, _BAND_ROWS)]
    white = None
    if image.mode.startswith(("I", "F")):
        white = _white_level(max(float(np.nanmax(np.asarray(image.crop(band)))) for band in bands))
    pixels = np.empty((height, width, 3) if colour else (height, width), np.uint8)
    for band in bands:
        part = image.crop(band)
        part = _on_paper(part) if white is None else _eight_bits(part, white)
        pixels[band[1] : band[3]] = np.asarray(part.convert("RGB" if colour else "L"))
    # Pillow heeds a TIFF's "white is zero" only up to eight bits.
    is_negative = white and getattr(image, "tag_v2", {}).get(ExifTags.Base.PhotometricInterpretation) == 0
    return 255 - pixels if is_negative else pixels


def _white_level(brightest: float) -> float:
    """The top of the range in use: scanners put 10, 12 or 14 bits in a 16-bit file."""
    return 1.0 if brightest <= 1 else float(2 ** max(8, int(brightest).bit_length()) - 1)


def _eight_bits(image: Image.Image, white: float) -> Image.Image:
    values = np.nan_to_num(np.asarray(image, np.float32)) * (255 / white)
    return Image.fromarray(values.round().clip(0, 255).astype(np.uint8))


def _on_paper(image: Image.Image) -> Image.Image:
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image


def _tiff_pages(path: Path, limits: Limits) -> Iterator[Directory]:
    def look(directory: Directory) -> Image.Image | None:
        if directory.size[0] * directory.size[1] > limits.megapixels * 1e6:
            return None
        with _opened(path, "TIFF", directory) as image:
            ImageOps.exif_transpose(image, in_place=True)
            return Image.fromarray(to_pixels(image, colour=False))

    return page_directories(path, look)


def _resolution(image: Image.Image) -> tuple[float, float]:
    """Pixels to the inch, across and down the image after its EXIF turn."""
    info = image.info
    across, down = info.get("dpi") or info.get("resolution") or info.get("aspect") or (1, 1)
    if not (float(across) > 0 and float(down) > 0):
        return 1.0, 1.0
    if image.getexif().get(ExifTags.Base.Orientation) in _SIDEWAYS:
        across, down = down, across
    return float(across), float(down)


def _pixel_aspect(resolution: tuple[float, float], size: tuple[int, int]) -> float:
    across, down = resolution
    aspect = across / down
    shape = size[1] * aspect / size[0]
    is_fax = (round(across), round(down)) in _FAX_RESOLUTIONS
    is_believable = is_fax or max(shape, 1 / shape) <= _LONGEST_PAGE
    return round(aspect, 4) if is_believable and max(aspect, 1 / aspect) > _NEARLY_SQUARE else 1.0


def _opened_at(path: Path, kind: str, frame: int, limits: Limits) -> AbstractContextManager[Image.Image]:
    if kind != "TIFF" and frame == 1:
        return _opened(path, kind)
    if kind == "PPM" and frame > 1:
        for offset, _ in islice(netpbm_images(path), frame - 1, frame):
            return open_netpbm(path, offset)
    if kind == "TIFF" and frame >= 1:
        for directory in islice(_tiff_pages(path, limits), frame - 1, frame):
            return _opened(path, kind, directory)
    count = len(page_sizes(path, kind, limits))
    raise InputError(f"{path} has no page {frame}; choose one from 1 to {count}")


@contextmanager
def _opened(path: Path, kind: str, directory: Directory | None = None) -> Iterator[Image.Image]:
    # Given a path, Pillow maps an uncompressed file into memory and can mistake its turn.
    with (
        StartingAt(path, directory) if directory else BoundedFile(path) as file,
        closing(Image.open(file, formats=[kind])) as image,
    ):
        yield image


@contextmanager
def _guarded(path: Path, kind: str) -> Iterator[None]:
    """Keeps Pillow quiet, and gives its failures as one error."""
    with _LOCK, warnings.catch_warnings(action="ignore"), ExitStack() as stack:
        # Our own limit takes the place of Pillow's, which is lower and cannot be set for one call.
        stack.callback(setattr, Image, "MAX_IMAGE_PIXELS", Image.MAX_IMAGE_PIXELS)
        Image.MAX_IMAGE_PIXELS = None
        if kind == "TIFF":
            stack.enter_context(_silenced())
        try:
            yield
        except (DiaError, MemoryError):
            raise
        except Exception as error:  # Pillow's decoders raise a dozen kinds on damaged files.
            raise InputError(
                f"{path} is a damaged, cut-off or unsupported {kind} file; copy or export it again"
            ) from error


@contextmanager
def _silenced() -> Iterator[None]:
    """Shut standard error, to which libtiff writes about every tag that it does not know."""
    if sys.__stderr__ is None:
        yield
        return
    saved = os.dup(2)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)


@contextmanager
def _decoder_threads(threads: int) -> Iterator[None]:
    """Pillow has no setting for OpenJPEG's threads, but OpenJPEG reads this variable for each image."""
    name = "OPJ_NUM_THREADS"
    if threads < 2 or name in os.environ:
        yield
        return
    os.environ[name] = str(threads)
    try:
        yield
    finally:
        del os.environ[name]
