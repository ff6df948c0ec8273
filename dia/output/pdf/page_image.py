"""A scan as an image in a PDF, in the fewest bytes that leave it easy to read."""

from __future__ import annotations

from contextlib import suppress
from io import BytesIO
from pathlib import Path

from pikepdf import Dictionary, Name, Pdf, Stream
from PIL import ExifTags, Image, TiffImagePlugin

from dia.output.page_scans import Scan, as_jpeg

_QUALITY = 50
_KEPT_UP_TO = 2
"""A JPEG is not compressed a second time unless it is this many times as large as that would make it."""
_COLOUR_SPACES = {"1": Name.DeviceGray, "L": Name.DeviceGray, "RGB": Name.DeviceRGB}


def page_image(pdf: Pdf, scan: Scan, file: Path | None) -> Stream:
    if scan.is_drawn or (scan.image.mode == "L" and not any(scan.image.histogram()[1:-1])):
        return _bilevel(pdf, scan.image.convert("1", dither=Image.Dither.NONE))
    image = scan.reduced()
    jpeg = as_jpeg(image, _QUALITY)
    own = _own_jpeg(pdf, file, _KEPT_UP_TO * len(jpeg)) if file else None
    return _stream(pdf, jpeg, image, Filter=Name.DCTDecode) if own is None else own


def _own_jpeg(pdf: Pdf, file: Path, most_bytes: int) -> Stream | None:
    with suppress(OSError, Image.DecompressionBombError):
        if file.stat().st_size <= most_bytes:
            with Image.open(file, formats=["JPEG"]) as image:
                if image.mode in _COLOUR_SPACES and image.getexif().get(ExifTags.Base.Orientation, 1) == 1:
                    return _stream(pdf, file.read_bytes(), image, Filter=Name.DCTDecode)
    return None


def _bilevel(pdf: Pdf, image: Image.Image) -> Stream:
    """Group 4 fax coding loses nothing. Pillow writes it only inside a TIFF."""
    encoded = BytesIO()
    image.save(encoded, "TIFF", compression="group4", strip_size=(image.width + 7) // 8 * image.height)
    encoded.seek(0)
    tags = TiffImagePlugin.ImageFileDirectory_v2(encoded.read(8))
    encoded.seek(tags.next)
    tags.load(encoded)
    (start,), (length,) = tags[TiffImagePlugin.STRIPOFFSETS], tags[TiffImagePlugin.STRIPBYTECOUNTS]
    coding = Dictionary(K=-1, Columns=image.width, Rows=image.height, BlackIs1=True)
    data = encoded.getvalue()[start : start + length]
    return _stream(pdf, data, image, Filter=Name.CCITTFaxDecode, DecodeParms=coding)


def _stream(pdf: Pdf, data: bytes, image: Image.Image, **coding: object) -> Stream:
    return pdf.make_stream(
        data,
        Type=Name.XObject,
        Subtype=Name.Image,
        Width=image.width,
        Height=image.height,
        ColorSpace=_COLOUR_SPACES[image.mode],
        BitsPerComponent=1 if image.mode == "1" else 8,
        **coding,
    )
