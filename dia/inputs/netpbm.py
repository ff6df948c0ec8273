"""Finds the images of a raw Netpbm file. Scanning programs write one after another, and Pillow sees one."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from PIL import Image
from PIL.PpmImagePlugin import PpmImageFile

from dia.inputs.bounded_file import BoundedFile

_RAW = re.compile(rb"\s*(P[456])\s")
_LOOK_AHEAD = 16
"""Bytes."""


def netpbm_images(path: Path) -> Iterator[tuple[int, tuple[int, int]]]:
    """The offset and size of each."""
    with BoundedFile(path) as file:
        offset = 0
        while True:
            file.seek(offset)
            image = PpmImageFile(file)
            yield offset, image.size
            end = image.tile[0][2] + _raster_bytes(image)
            file.seek(min(end, path.stat().st_size))
            if not (following := _RAW.match(file.read(_LOOK_AHEAD))):
                return
            offset = end + following.start(1)


@contextmanager
def open_netpbm(path: Path, offset: int) -> Iterator[Image.Image]:
    with BoundedFile(path) as file:
        file.seek(offset)
        with closing(PpmImageFile(file)) as image:
            yield image


def _raster_bytes(image: PpmImageFile) -> int:
    width, height = image.size
    if image.mode == "1":
        return (width + 7) // 8 * height
    # Pillow's decoder is told the greatest value, unless that is 255 or the image has mode I.
    arguments = image.tile[0][3]
    is_deep = image.mode == "I" or (
        image.tile[0][0] == "ppm" and isinstance(arguments, tuple) and arguments[-1] > 255
    )
    return width * height * len(image.getbands()) * (2 if is_deep else 1)
