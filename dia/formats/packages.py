"""The files round a layout file: those of its folder, or of its archive."""

from __future__ import annotations

import os
import re
from pathlib import Path

from dia.formats import streams
from dia.formats.markup import Element
from dia.formats.paths import may_open, named_file, spellings
from dia.inputs.signatures import PDF, kind_of
from dia.io.files import natural_key
from dia.io.scratch_copies import Copy
from dia.io.unpacking import unpacking
from dia.model import InputError, Limits

_PAGE_FOLDER = re.compile(r"seq-\d+")


class Package:
    """Finds and opens what a layout file on disk names."""

    def __init__(self, layout: Path, limits: Limits, folder: Path | None = None) -> None:
        """`folder` is the package's, where the layout file lies deeper in it."""
        self.layout, self._place = layout, folder or layout
        self.limits = limits
        self.name = str(layout)

    def locate(self, reference: str) -> Path | None:
        """The file that a reference means. It need not exist."""
        names = spellings(reference)
        # Packages get moved and flattened, and their references stay as they were.
        names += [name.rpartition("/")[2] for name in names]
        names += [f"{name}.gz" for name in names if name.lower().endswith(".xml")]
        # On Windows, where many were made, case does not count.
        names += [name.lower() for name in names if name != name.lower()]
        paths = [named_file(name, self.layout.parent) for name in names]
        return next(filter(self.has, paths), paths[0] if paths else None)

    def has(self, path: Path) -> bool:
        return os.path.isfile(path)  # noqa: PTH113 - Path.is_file raises on a name that is too long.

    def may_open(self, path: Path) -> bool:
        return may_open(self._place, path, self.limits)

    def own_root(self) -> Element:
        return streams.parse(streams.read_file(self.layout, self.limits), self.name)

    def root_of(self, path: Path) -> Element:
        """The root element of an XML file that the layout file names."""
        if not self.may_open(path):
            raise InputError(
                f"{self.name} names {path}, which is outside its folder; "
                "if you trust the file, add --allow-outside-paths"
            )
        if not self.has(path):
            raise InputError(f"{self.name} names {path}, which does not exist; copy the whole package")
        return streams.parse(streams.read_file(path, self.limits), str(path))

    def image_size(self, image: Path | None) -> tuple[int, int] | None:
        """The size in an image's header, if it is a single image that may be opened."""
        if image is None or not self.has(image) or not self.may_open(image):
            return None
        from dia.inputs import images  # Pillow loads only for a file that states no page size.

        try:
            kind = kind_of(image)
            sizes = [] if kind == PDF else images.page_sizes(image, kind)
        except InputError:
            # The layout stands without its image, and whoever needs the pixels will report them.
            return None
        return sizes[0] if len(sizes) == 1 else None


class UnpackedPackage(Package):
    """One from an archive, whose images may also lie beside that."""

    def __init__(self, layout: Path, limits: Limits, folder: Path, copy: Copy) -> None:
        super().__init__(layout, limits, folder)
        self._copy = copy

    def root_of(self, path: Path) -> Element:
        if not (path.is_relative_to(self._copy.root) and self.has(path)):
            raise InputError(
                f"{self.name} names {path.name}, which is not in the archive; pack the whole package"
            )
        return super().root_of(path)

    def may_open(self, path: Path) -> bool:
        return path.is_relative_to(self._copy.root)

    def image_size(self, image: Path | None) -> tuple[int, int] | None:
        if image is None or (self.may_open(image) and self.has(image)):
            return super().image_size(image)
        return Package(self._copy.archive, self.limits).image_size(self._copy.original(image))


def kinds_in(folder: Path) -> dict[Path, str | None]:
    """The kind of each visible file, in natural order. Earlier results count only if they are alone."""
    with unpacking(str(folder)):
        places = [folder, *filter(is_page_folder, folder.iterdir())]
        paths = (path for place in places for path in place.iterdir())
        files = [path for path in paths if not path.name.startswith(".") and path.is_file()]
    files = [path for path in files if ".dia." not in path.name] or files
    return {path: kind_of_file(path) for path in sorted(files, key=natural_key)}


def is_page_folder(path: Path) -> bool:
    """Chronicling America's bulk OCR has ed-1/seq-1/ocr.xml. Such files count as the outer folder's."""
    if not _PAGE_FOLDER.fullmatch(path.name) or not os.path.isfile(path / "ocr.xml"):  # noqa: PTH113
        return False
    return all(each.name.startswith((".", "ocr.")) for each in path.iterdir())


def kind_of_file(path: Path) -> str | None:
    """None also for a file that cannot be read."""
    try:
        return streams.kind_of(streams.file_opener(path), str(path))
    except InputError:
        return None
