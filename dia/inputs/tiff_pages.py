"""Tells the pages of a TIFF file from its masks, thumbnails and pyramid levels."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import Image
from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2

from dia.inputs.bounded_file import BoundedFile

# Bits of NewSubfileType: a reduced copy of another image, or a transparency mask.
_REDUCED, _MASK = 0b001, 0b100
_REDUCED_SUBFILE = 2
_MASK_PHOTOMETRIC = 4
# Some scanners leave their thumbnails unmarked. No page is this much shorter than its neighbours.
_THUMBNAIL_SHARE = 0.15
_THUMBNAIL_SIDE = 512
_LEAST_REDUCTION = 1.2
"""A ratio of sides. Pages of one scan differ by less."""
_ROUNDING = 2
"""Pixels by which repeated halving may miss the true proportions."""
_COMPARED_SIDE = 256
"""Pixels: words still show as blots, so two pages in one layout differ."""
_ALIKE = 0.35
"""A correlation. Other words in the same layout give about 0.1; every fourth pixel of the page gives 0.4."""


@dataclass(frozen=True, slots=True)
class Directory:
    """The header of one image."""

    offset: int
    size: tuple[int, int]
    is_reduced: bool
    is_mask: bool
    """Both as the file marks it."""


def page_directories(path: Path, look: Callable[[Directory], Image.Image | None]) -> Iterator[Directory]:
    """The pages in order. `look` gives an image in grey, or None if it is too large to decode."""
    every = list(_directories(path))
    pictures = [directory for directory in every if not directory.is_mask] or every[:1]
    unmarked = [directory for directory in pictures if not directory.is_reduced] or pictures
    shortest = min(_THUMBNAIL_SIDE, _THUMBNAIL_SHARE * max(max(directory.size) for directory in unmarked))
    images = [directory for directory in unmarked if max(directory.size) > shortest]
    look = lru_cache(maxsize=2)(look)
    is_level = False
    for index, image in enumerate(images):
        # A pyramid's levels stand together, from the largest or from the smallest.
        before, after = (list(_ever_larger(images, index, step)) for step in (-1, 1))
        # The top of a pyramid is too coarse to compare.
        goes_on = is_level and bool(before)
        is_level = goes_on or any(_show_the_same(look(other), look(image)) for other in before + after)
        if not is_level:
            yield image


class StartingAt(BoundedFile):
    """A TIFF file whose header names another first image: Pillow opens none that starts with a mask."""

    def __init__(self, path: Path, directory: Directory) -> None:
        header = _header(path)
        super().__init__(path)
        half = len(header) // 2
        self._header = header[:half] + directory.offset.to_bytes(
            half, "little" if header.startswith(b"II") else "big"
        )

    def read(self, size: int | None = -1, /) -> bytes:
        start, data = self.tell(), super().read(size)
        changed = self._header[start : start + len(data)]
        return changed + data[len(changed) :] if changed else data


def _header(path: Path) -> bytes:
    """Its second half is the offset of the first directory. BigTIFF's is twice as long."""
    with path.open("rb") as file:
        start = file.read(16)
    return start[: 16 if b"+" in start[2:4] else 8]


def _directories(path: Path) -> Iterator[Directory]:
    with BoundedFile(path) as file:
        tags = ImageFileDirectory_v2(_header(path))
        waiting, seen = [tags.next or 0], {0}
        while waiting:
            if (offset := waiting.pop()) in seen:
                continue
            seen.add(offset)
            file.seek(offset)
            tags.load(file)
            marks = tags.get(Tag.NewSubfileType, 0)
            is_reduced = bool(marks & _REDUCED) or tags.get(Tag.SubfileType) == _REDUCED_SUBFILE
            is_mask = bool(marks & _MASK) or tags.get(Tag.PhotometricInterpretation) == _MASK_PHOTOMETRIC
            size = int(tags[Tag.ImageWidth]), int(tags[Tag.ImageLength])
            yield Directory(offset, size, is_reduced, is_mask)
            # In TIFF/EP a thumbnail comes first, and the image hangs under it.
            under = np.ravel(tags.get(Tag.SubIFDs, ())).tolist() if is_reduced else []
            waiting += [tags.next or 0, *reversed(under)]


def _ever_larger(images: list[Directory], index: int, step: int) -> Iterator[Directory]:
    while 0 <= index + step < len(images) and _could_reduce(images[index + step], images[index]):
        index += step
        yield images[index]


def _could_reduce(large: Directory, small: Directory) -> bool:
    factor = max(large.size) / max(small.size)
    return factor >= _LEAST_REDUCTION and all(
        abs(long / factor - short) <= _ROUNDING for long, short in zip(large.size, small.size, strict=True)
    )


def _show_the_same(large: Image.Image | None, small: Image.Image | None) -> bool:
    """Size alone would drop a page that was scanned at half the resolution of the one before it."""
    if large is None or small is None:
        return True
    factor = max(1, max(small.size) / _COMPARED_SIDE)
    size = max(2, round(small.width / factor)), max(2, round(small.height / factor))
    a, b = (np.asarray(image.resize(size, Image.Resampling.BILINEAR), float) for image in (large, small))
    # Steps both ways leave out what all pages share: margins, rules and the lines of print.
    a, b = (np.diff(np.diff(pixels, axis=0), axis=1) for pixels in (a, b))
    if not (a.std() and b.std()):
        return bool(a.std() == b.std())
    return bool(np.corrcoef(a.ravel(), b.ravel())[0, 1] >= _ALIKE)
