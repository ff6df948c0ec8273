import numpy as np
import pytest
from PIL import Image
from printed_pages import Sheet

from dia.formats import read_issue
from dia.geometry.upright import Turn
from dia.labeling.appearance import measure_appearance
from dia.model import Block, Box, Issue, Line, Page
from dia.ocr.cropping import Scan
from dia.output.writing import write_issue

WORDS = "The harbour board met on Monday"
NAMES = ("plain", "other", "bold", "italic", "capitals", "tinted")


def measured(*, is_negative=False):
    sheet = Sheet()
    sheet.draw.rectangle((0, 480, 1100, 560), 170)
    boxes = {
        name: sheet.line(50, 100 * row, WORDS.upper() if name == "capitals" else WORDS, 36, name == "bold")
        for row, name in enumerate(NAMES)
    }
    strip = sheet.image.crop((0, 300, 1100, 350))
    leaning = strip.transform(strip.size, Image.AFFINE, (1, 0.22, -6, 0, 1, 0), Image.BICUBIC, fillcolor=255)
    sheet.image.paste(leaning, (0, 300))
    sheet.photo(photo := Box(50, 600, 450, 850))
    blocks = [Block(name, box, [Line(box, WORDS, size=25)]) for name, box in boxes.items()]
    blocks.append(Block("photo", photo))
    scan = Scan(255 - sheet.pixels if is_negative else sheet.pixels, Turn(1100, 900, 0))
    measure_appearance(blocks, scan.cut, is_negative=is_negative)
    return blocks


def test_stroke_slant_tone_and_texture_tell_the_faces_apart():
    of = {block.id: block.appearance for block in measured()}
    assert of["italic"].slant > of["plain"].slant + 0.08
    assert of["bold"].ink > 1.2 * of["plain"].ink
    assert of["capitals"].x_height > 1.2 * of["plain"].x_height
    assert (of["plain"].tone, of["tinted"].tone) == pytest.approx((1, 170 / 255), abs=0.01)
    assert of["tinted"].ink == pytest.approx(of["plain"].ink, abs=0.01)
    assert of["photo"].texture > 3 * of["plain"].texture
    assert of["photo"].slant is None


def test_a_negative_measures_as_its_positive_does():
    for positive, negative in zip(measured(), measured(is_negative=True), strict=True):
        assert np.allclose(positive.appearance.known(), negative.appearance.known(), atol=0.05)


@pytest.mark.parametrize("name", ["a.xml", "a.json"])
def test_the_measures_are_kept_in_the_result_for_retraining(tmp_path, name):
    blocks = measured()
    (path,) = write_issue(Issue([Page(1, 1100, 900, blocks)]), tmp_path / name)
    assert [block.appearance for block in read_issue(path).pages[0].blocks] == [b.appearance for b in blocks]
