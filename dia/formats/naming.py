"""The output formats, and the names of the files that each one writes."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from dia.model import UsageError

_SUFFIXES = {
    "xml": ".xml",
    "json": ".json",
    "jsonl": ".jsonl",
    "csv": ".csv",
    "parquet": ".parquet",
    "md": ".md",
    "txt": ".txt",
    "html": ".html",
    "pdf": ".pdf",
    "clippings": ".clippings",
    "iiif": ".iiif",
    "alto": ".alto.xml",
    "hocr": ".hocr",
    "page": ".page.xml",
    "mets": ".mets.xml",
    "blockpage": ".blockpage.xml",
}
FORMATS = tuple(_SUFFIXES)
ONE_PAGE_FORMATS = ("alto", "hocr", "page", "blockpage")
PACKAGE_FORMATS = ("mets", "clippings", "iiif")
"""These always take several files."""

_BY_SUFFIX = {suffix: format for format, suffix in _SUFFIXES.items()}
_BY_SUFFIX |= {".markdown": "md", ".htm": "html", ".ndjson": "jsonl", ".zip": "mets", "": "xml"}
_BY_SUFFIX |= {".hocr.html": "hocr", ".iiif.json": "iiif"}
_BY_SUFFIX |= {f".{format}.zip": format for format in (*ONE_PAGE_FORMATS, *PACKAGE_FORMATS)}
# Marks before an extension that name a format of their own, which the extension alone would not give.
_NOT_WRITTEN = {
    ".xml": "abbyy dc djvu docbook hocr html jats json marc mods newsml nitf olive pagexml rdf rss tei teip5",
    ".json": "alto blockpage coco hocr ld mets tei",
    ".html": "tei",
    ".zip": "json jsonl md ocrd pdf tei txt",
}


def format_for(path: Path | None, format: str | None = None) -> str:
    """`format` if it is given, or else the one that the path's extension names."""
    if format is not None:
        if format.lower() not in FORMATS:
            raise UsageError(f"there is no format {format!r}; choose one of {', '.join(FORMATS)}")
        return format.lower()
    suffixes = Path(path.name.lower().removesuffix(".gz")).suffixes if path else []
    if suffixes[1:] and suffixes[-2][1:] in _NOT_WRITTEN.get(suffixes[-1], "").split():
        cure = f"choose one of {', '.join(FORMATS)} with --format"
        raise UsageError(f"{path} is named as a format that dia does not write; {cure}")
    for suffix in ("".join(suffixes[-2:]), "".join(suffixes[-1:])):
        if suffix in _BY_SUFFIX:
            return _BY_SUFFIX[suffix]
    raise UsageError(
        f"the extension of {path} names no format; add --format with one of {', '.join(FORMATS)}"
    )


def default_output(input_path: Path, format: str) -> Path:
    """Beside the input, and marked as dia's: libraries keep their ALTO under the image's own name."""
    if input_path.name in ("", ".."):
        input_path = Path(os.path.realpath(input_path))
    stem = input_path.name if input_path.is_dir() else issue_name(input_path)
    ending = ".dia" + _SUFFIXES[format_for(None, format)]
    return input_path.parent / (f"{stem}.new{ending}" if input_path.name == stem + ending else stem + ending)


def issue_name(path: Path) -> str:
    """A file's name without its extensions, and without what `default_output` adds."""
    name = Path(path.stem if path.suffix.lower() in (".gz", ".bz2", ".xz") else path.name).stem
    endings = (
        ".dia",
        *(".dia" + _SUFFIXES[format].removesuffix(".xml") for format in (*ONE_PAGE_FORMATS, "mets")),
    )
    return next((name.removesuffix(ending) for ending in endings if name.endswith(ending)), name)


def is_gzip(path: Path) -> bool:
    return path.suffix.lower() == ".gz"


def is_archive(path: Path, format: str) -> bool:
    return format in (*ONE_PAGE_FORMATS, *PACKAGE_FORMATS) and path.suffix.lower() == ".zip"


def output_files(path: Path, format: str, page_numbers: Iterable[int]) -> list[Path]:
    """The files that writing to `path` makes: those of the pages in order, then any for the whole issue.

    Images are not known beforehand: for clippings this is their folder, and for iiif the manifest.
    """
    numbers = list(page_numbers)
    if format not in (*ONE_PAGE_FORMATS, "mets", "iiif") or is_archive(path, format):
        return [path]
    if format == "iiif":
        is_file = path.is_file() or (path.suffix.lower() in (".json", ".jsonld", ".gz") and not path.is_dir())
        return [path] if is_file else files_in(path, format, numbers)
    if path.is_dir() or not (path.suffix or path.exists()):
        return files_in(path, format, numbers)
    return [path] if len(numbers) == 1 and format != "mets" else _numbered(path, format, numbers)


def files_in(folder: Path, format: str, page_numbers: Iterable[int]) -> list[Path]:
    """The same for a folder, in which dia chooses the names."""
    if format in ("clippings", "iiif"):
        return [folder / "manifest.json" if format == "iiif" else folder]
    return _numbered(folder / ("hocr.hocr" if format == "hocr" else f"{format}.xml"), format, page_numbers)


def _numbered(main: Path, format: str, numbers: Iterable[int]) -> list[Path]:
    stem = Path(main.stem if is_gzip(main) else main.name).stem
    # With ".dia." whole in its name, no later run takes scan-0001.dia.hocr for an input.
    stem = stem.removesuffix(".dia") if format == "hocr" else stem
    if format == "mets":
        return [*(main.with_name(f"{stem}.alto-{number:04}.xml") for number in numbers), main]
    return [main.with_name(f"{stem}-{number:04}{main.name.removeprefix(stem)}") for number in numbers]
