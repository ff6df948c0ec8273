import numpy as np
import pytest
from pdf_pages import STORY, image_object, printed, stream, written
from PIL import Image, ImageOps
from scipy.ndimage import binary_dilation

from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource

SIZE = (216, 144)
WHOLE = "q 216 0 0 144 0 0 cm /{} Do Q "
PAPER = image_object(Image.new("L", (300, 200), 255))


@pytest.fixture
def scan(tmp_path):
    image = printed(tmp_path, SIZE, lambda sheet: sheet.column(15, 22, STORY))
    return image.crop((0, 0, 900, 600)).convert("1", dither=Image.Dither.NONE)


def pixels(tmp_path, content, *objects):
    names = "".join(f"/I{number} {number} 0 R" for number in range(5, 5 + len(objects)))
    path = written(tmp_path / "a.pdf", SIZE, content, f"/XObject<<{names}>>", *objects)
    return load_image(PageSource(path, 1)).pixels


@pytest.mark.parametrize("ground", [WHOLE.format("I5"), ""], ids=["on a ground", "alone"])
@pytest.mark.parametrize("colours", [(300, 200), (150, 100), (1, 1)], ids=str)
@pytest.mark.parametrize("key", ["Mask", "SMask"])
def test_a_scan_has_the_resolution_of_its_mask(tmp_path, scan, key, colours, ground):
    mask = scan if key == "Mask" else ImageOps.invert(scan.convert("L"))
    ink = image_object(Image.new("L", colours), f"/{key} 7 0 R")
    found = pixels(tmp_path, ground + WHOLE.format("I6"), PAPER, ink, image_object(mask))
    assert np.array_equal(found > 128, scan)


def test_the_size_of_a_mask_may_be_an_object_of_its_own(tmp_path, scan):
    mask = image_object(scan).replace(b"/Width 900", b"/Width 7 0 R")
    ink = image_object(Image.new("L", (300, 200)), "/Mask 6 0 R")
    assert np.array_equal(pixels(tmp_path, WHOLE.format("I5"), ink, mask, b"900") > 128, scan)


def test_of_two_masks_the_finer_counts(tmp_path, scan):
    paper = image_object(Image.new("L", (300, 200), 255), "/SMask 8 0 R")
    ink = image_object(Image.new("L", (300, 200)), "/Mask 7 0 R")
    found = pixels(tmp_path, WHOLE.format("I5") + WHOLE.format("I6"), paper, ink, image_object(scan), PAPER)
    assert np.array_equal(found > 128, scan)


@pytest.mark.parametrize("content", [WHOLE.format("Ink"), "0 0 216 144 re f"], ids=["image", "fill"])
def test_a_soft_mask_in_the_graphics_state_gets_the_pixels_of_a_typeset_page(tmp_path, scan, content):
    group = stream(
        "/Subtype/Form/BBox[0 0 216 144]/Group<</S/Transparency/CS/DeviceGray>>"
        "/Resources<</XObject<</M 7 0 R>>>>",
        WHOLE.format("M").encode(),
    )
    resources = "/XObject<</Ink 5 0 R/Paper 8 0 R>>/ExtGState<</S<</SMask<</S/Luminosity/G 6 0 R>>>>>>"
    ink, mask = image_object(Image.new("L", (30, 20))), image_object(ImageOps.invert(scan.convert("L")))
    content = WHOLE.format("Paper") + "/S gs " + content
    path = written(tmp_path / "a.pdf", SIZE, content, resources, ink, group, mask, PAPER)
    found = load_image(PageSource(path, 1)).pixels
    assert found.shape == (2000, 3000)
    assert (found < 128).mean() == pytest.approx(1 - np.mean(scan), rel=0.1)


def placed(number, box):
    left, top, right, bottom = (0.24 * side for side in box)
    return f"q {right - left} 0 0 {bottom - top} {left} {144 - bottom} cm /I{number} Do Q "


@pytest.mark.parametrize("lines", [1, 6])
@pytest.mark.parametrize("is_coloured", [False, True])
def test_a_scan_has_the_resolution_of_its_stencils(tmp_path, scan, lines, is_coloured):
    boxes = [(50, 50 + 50 * line, 800 - 5 * line, 100 + 50 * line) for line in range(lines)]
    content, objects = WHOLE.format("I5"), [PAPER]
    for box in boxes:
        number = 5 + len(objects)
        content += placed(number, box)
        if is_coloured:
            objects.append(image_object(Image.new("L", (1, 1)), f"/Mask {number + 1} 0 R"))
        objects.append(image_object(scan.crop(box)))
    found = pixels(tmp_path, content, *objects)
    assert found.shape == (600, 900)
    # PDFium rounds a stencil's place outwards, by up to a pixel.
    ink, true = found < 128, ~np.asarray(scan)
    true[boxes[-1][3] :] = False
    assert binary_dilation(true, np.ones((3, 3)))[ink].all()
    assert binary_dilation(ink, np.ones((3, 3)))[true].all()


def test_a_scan_has_the_resolution_of_its_bands(tmp_path, scan):
    boxes = [(0, top, 900, top + 4) for top in range(0, 600, 4)]
    content = WHOLE.format("I5") + "".join(placed(number, box) for number, box in enumerate(boxes, 6))
    found = pixels(tmp_path, content, PAPER, *(image_object(scan.crop(box)) for box in boxes))
    assert found.shape == (600, 900)


@pytest.mark.parametrize("mode", ["L", "1"])
def test_a_fine_logo_is_not_a_layer(tmp_path, mode):
    content = WHOLE.format("I5") + placed(6, (800, 500, 860, 560))
    assert pixels(tmp_path, content, PAPER, image_object(Image.new(mode, (500, 500)))).shape == (200, 300)
