import itertools
import os
import random
import re
import struct
import subprocess
import sys
import zlib

import numpy as np
import pytest
from pdf_pages import STORY
from PIL import Image, ImageDraw, ImageFont, TiffImagePlugin

from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource, find_pages
from dia.model import InputError, Limits

pytestmark = pytest.mark.filterwarnings("error")

GREY = np.full((600, 400), 255, np.uint8)
GREY[48:304, 32:128] = 0
GREY[400:448, 200:304] = 128
PAGE = Image.fromarray(GREY)


def load(path, **options):
    (source,) = find_pages([path])
    return load_image(source, **options)


def transparent():
    image = Image.new("RGBA", PAGE.size, "black")
    image.putalpha(Image.fromarray(255 - GREY))
    return image


@pytest.mark.parametrize(
    ("image", "format"),
    [
        *((PAGE, format) for format in ("PNG", "JPEG", "TIFF", "JPEG2000", "BMP", "GIF", "PPM")),
        (PAGE.convert("P"), "PNG"),
        (PAGE.convert("RGB"), "JPEG"),
        (PAGE.convert("RGB"), "JPEG2000"),
        (PAGE.convert("RGB").convert("CMYK"), "JPEG"),
        (PAGE.convert("RGB").convert("CMYK"), "TIFF"),
        (Image.fromarray(GREY.astype(np.uint16) * 257), "PNG"),
        (Image.fromarray(GREY.astype(np.uint16) * 257), "JPEG2000"),
        (Image.fromarray((GREY.astype(np.uint16) * 257).astype(">u2")), "TIFF"),
        (Image.fromarray(GREY.astype(np.uint16) * 16), "TIFF"),
        (Image.fromarray(GREY.astype(np.float32) / 255), "TIFF"),
        (transparent(), "PNG"),
        (transparent().convert("LA"), "PNG"),
    ],
    ids=lambda value: getattr(value, "mode", value),
)
def test_every_mode_gives_the_same_page_whatever_the_file_is_called(tmp_path, image, format):
    path = tmp_path / "día uno.PDF"
    image.save(path, format)
    assert np.abs(load(path).pixels.astype(int) - GREY).mean() < 1
    assert np.abs(load(path, colour=True).pixels.astype(int) - GREY[..., None]).mean() < 1


def test_one_bit_fax_coding(tmp_path):
    Image.fromarray(GREY > 200).save(tmp_path / "a.tif", compression="group4")
    assert np.array_equal(load(tmp_path / "a.tif").pixels, np.where(GREY > 200, 255, 0))


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.tif"])
def test_exif_turn_is_applied(tmp_path, name):
    exif = Image.Exif()
    exif[0x0112] = 6
    PAGE.rotate(90, expand=True).save(tmp_path / name, exif=exif)
    assert np.abs(load(tmp_path / name).pixels.astype(int) - GREY).mean() < 1


@pytest.mark.parametrize(
    ("height", "dpi", "aspect"),
    [
        (600, (204, 98), 204 / 98),
        (300, (300, 150), 2),
        (600, (300, 72), 1),
        (600, (0, 0), 1),
        (600, (1200, 1200), 1),
    ],
)
def test_unequal_resolutions_are_believed_only_where_they_make_sense(tmp_path, height, dpi, aspect):
    PAGE.resize((400, height)).save(tmp_path / "a.tif", dpi=dpi)
    assert load(tmp_path / "a.tif").pixel_aspect == pytest.approx(aspect, abs=0.001)


def test_thumbnails_in_a_tiff_are_not_pages(tmp_path):
    parts = [(PAGE, 0), (PAGE.reduce(2), 1), (PAGE.reduce(10), 0), (PAGE.rotate(180), 2)]
    with TiffImagePlugin.AppendingTiffWriter(tmp_path / "a.tif", new=True) as file:
        for image, subfile_type in parts:
            image.save(file, "TIFF", tiffinfo={254: subfile_type})
            file.newFrame()
    pages = find_pages([tmp_path / "a.tif"])
    assert [page.frame for page in pages] == [1, 2]
    assert np.array_equal(load_image(pages[1]).pixels, GREY[::-1, ::-1])
    with pytest.raises(InputError, match="no page 3"):
        load_image(PageSource(tmp_path / "a.tif", 3))


def tiff(path, parts, **options):
    with TiffImagePlugin.AppendingTiffWriter(path, new=True) as file:
        for image, tags in parts:
            image.save(file, "TIFF", tiffinfo=tags, **options)
            file.newFrame()
    return path


def pages_of(path):
    return [load_image(page).pixels for page in find_pages([path])]


def columns(seed):
    """Pages that differ in their words and in nothing else."""
    rng, image = random.Random(seed), Image.new("L", (1201, 1603), 255)
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(20)
    for x, y in itertools.product((60, 440, 820), range(60, 1540, 25)):
        draw.text((x, y), " ".join(rng.sample(" ".join(STORY).split(), 12))[:34], font=font)
    return image.point(lambda grey: 255 * (grey > 128))


@pytest.mark.parametrize("resample", [Image.NEAREST, Image.LANCZOS])
@pytest.mark.parametrize("factors", [(1, 2), (1, 2, 4, 8), (1, 4), (1, 1.5, 3), (4, 2, 1)], ids=str)
def test_unmarked_pyramid_levels_are_one_page(tmp_path, factors, resample):
    pages = [columns(1), columns(2)]
    levels = [page.resize((int(1201 / n), int(1603 / n)), resample) for page in pages for n in factors]
    found = pages_of(tiff(tmp_path / "a.tif", [(level, {}) for level in levels]))
    assert np.array_equal(found, pages)


@pytest.mark.parametrize("factor", [2, 4])
def test_another_page_at_a_lower_resolution_is_a_page(tmp_path, factor):
    pages = [columns(1), columns(2).reduce(factor)]
    found = pages_of(tiff(tmp_path / "a.tif", [(page, {}) for page in pages]))
    assert [page.shape[::-1] for page in found] == [page.size for page in pages]


@pytest.mark.parametrize("options", [{}, {"compression": "tiff_lzw"}, {"big_tiff": True}], ids=str)
@pytest.mark.parametrize("tags", [{254: 4}, {}], ids=["marked", "unmarked"])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_transparency_mask_is_not_a_page(tmp_path, place, tags, options):
    parts = [(PAGE, {}), (PAGE.rotate(180), {})]
    parts.insert(place, (Image.new("1", PAGE.size, 1), tags))
    path = tiff(tmp_path / "a.tif", parts, **options)
    # Pillow writes no mask, so its PhotometricInterpretation is changed afterwards.
    entry = struct.Struct("<HHQH" if "big_tiff" in options else "<HHIH")
    data = bytearray(path.read_bytes())
    found = list(re.finditer(re.escape(entry.pack(262, 3, 1, 1)), data))
    entry.pack_into(data, found[place].start(), 262, 3, 1, 4)
    path.write_bytes(data)
    assert np.array_equal(pages_of(path), [GREY, GREY[::-1, ::-1]])


@pytest.mark.parametrize(
    "data",
    [
        b"P5 2 1 255 \0\xff",
        b"P5\r\n2 1\r\n255\n\0\xff",
        b"P5\t# scanner\n\n2\n# more\n1\n255\n\0\xff",
        b"P5\n#" + b"long " * 300 + b"\n2 1 255\n\0\xff",
        b"P5 2 1 65535\n\0\0\xff\xff",
        b"P4 2 1\n\x80",
        b"P6 2 1 255\n\0\0\0\xff\xff\xff",
        b"P1 2 1 1 0",
        b"P2\n2 1\n15\n0 15\n",
        b"P3 2 1 255 0 0 0 255 255 255",
    ],
    ids=lambda data: str(data[:12]),
)
def test_every_netpbm_header_is_read(tmp_path, data):
    (tmp_path / "a.pnm").write_bytes(data)
    assert load(tmp_path / "a.pnm").pixels.tolist() == [[0, 255]]


@pytest.mark.parametrize(
    "data",
    [
        b"P5 2 1 255 \0\xff",
        b"P4 2 1\n\x80\n",
        b"P5 2 1 65535\n\0\0\xff\xff",
        b"P6 2 1 999 " + bytes(6) + b"\3\xe7" * 3,
    ],
    ids=lambda data: str(data[:10]),
)
def test_images_that_follow_each_other_in_a_netpbm_file_are_pages(tmp_path, data):
    (tmp_path / "a.pnm").write_bytes(data + b"P5 1 1 255\n\7" + data)
    assert [page.tolist() for page in pages_of(tmp_path / "a.pnm")] == [[[0, 255]], [[7]], [[0, 255]]]


def test_pages_that_are_all_marked_as_reduced_are_kept(tmp_path):
    path = tiff(tmp_path / "a.tif", [(PAGE, {254: 1}), (PAGE.rotate(180), {254: 1})])
    assert np.array_equal(pages_of(path), [GREY, GREY[::-1, ::-1]])


def test_the_page_may_hang_under_its_thumbnail(tmp_path):
    path = tiff(tmp_path / "a.tif", [(PAGE.reduce(2), {254: 1, 330: 123456}), (PAGE, {})])
    data = path.read_bytes()
    first = int.from_bytes(data[4:8], "little")
    link = first + 2 + 12 * data[first]
    data = data[:link] + bytes(4) + data[link + 4 :]
    path.write_bytes(data.replace(struct.pack("<I", 123456), path.read_bytes()[link : link + 4]))
    assert np.array_equal(pages_of(path), [GREY])


def test_white_may_be_zero_in_sixteen_bits(tmp_path):
    path = tiff(tmp_path / "a.tif", [(Image.fromarray((255 - GREY).astype(np.uint16) * 257), {})])
    black_is_zero, white_is_zero = (struct.pack("<HHIH", 262, 3, 1, value) for value in (1, 0))
    path.write_bytes(path.read_bytes().replace(black_is_zero, white_is_zero))
    assert np.array_equal(pages_of(path), [GREY])


def test_a_note_that_starts_like_netpbm_is_no_image(tmp_path):
    (tmp_path / "notes").write_text("P1 is torn, P2 is missing")
    with pytest.raises(InputError, match="not an image"):
        load(tmp_path / "notes")


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.tif", "a.jp2"])
@pytest.mark.parametrize("share", [0.02, 0.6])
def test_a_cut_off_file_gets_one_line(tmp_path, capfd, name, share):
    path = tmp_path / name
    Image.fromarray(np.random.default_rng(0).integers(0, 255, (80, 80), np.uint8)).save(path)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(InputError, match=rf"^.*{name} is a damaged.*; copy or export it again$"):
        load(path)
    assert capfd.readouterr().err == ""


def test_libtiff_keeps_quiet_about_bad_codes(tmp_path, capfd):
    path = tmp_path / "a.tif"
    Image.fromarray(np.random.default_rng(0).random((200, 200)) > 0.5).save(path, compression="group4")
    data = bytearray(path.read_bytes())
    data[5000:5010] = b"\x02" * 10
    path.write_bytes(data)
    assert load(path).pixels.shape == (200, 200)
    assert capfd.readouterr().err == ""


def png_header(width, height):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = chunk(b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT") + chunk(b"IEND")


def test_the_limit_is_ours_and_is_checked_from_the_header(tmp_path):
    path = tmp_path / "a.png"
    path.write_bytes(png_header(30_000, 20_000))
    for attempt in (lambda: find_pages([path]), lambda: load_image(PageSource(path))):
        with pytest.raises(InputError, match="30000 x 20000 pixels, past the limit of 400 megapixels"):
            attempt()
    assert find_pages([path], limits=Limits(megapixels=600)) == [PageSource(path)]


def test_decoding_leaves_the_process_as_it_was(tmp_path):
    PAGE.save(tmp_path / "a.jp2")
    before = (Image.MAX_IMAGE_PIXELS, dict(os.environ))
    assert np.array_equal(load(tmp_path / "a.jp2", threads=2).pixels, GREY)
    assert before == (Image.MAX_IMAGE_PIXELS, dict(os.environ))


def test_an_image_loads_without_pdfium(tmp_path):
    PAGE.save(tmp_path / "a.png")
    script = (
        "import sys, pathlib; from dia.inputs import loading, sources;"
        "loading.load_image(sources.find_pages([pathlib.Path(sys.argv[1])])[0]);"
        "print('pypdfium2' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path / "a.png"], text=True) == "False\n"
