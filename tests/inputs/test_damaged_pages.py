"""Seeded damage to images and PDFs gives a page or a refusal in one line."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pdf_pages import PHOTO, image_object, written
from PIL import Image

from dia.inputs.loading import load_image
from dia.inputs.pdf.document import open_page
from dia.inputs.pdf.layer import read_layer
from dia.inputs.sources import find_pages
from dia.model import InputError, Limits

LIMITS = Limits(megapixels=10)
DRAWING = (
    "q 100 0 0 60 20 20 cm /I Do Q 1 w 10 100 m 190 100 l S 0.9 g 10 105 180 60 re f 0 g "
    "BT /F 10 Tf 1 0 0 1 20 150 Tm 12 TL (Tide) Tj 100 Tz 0 Tc (came) ' 0 Tr (home) ' ET "
    "BT 0.7 g /F 40 Tf 0.7 0.7 -0.7 0.7 40 60 Tm (COPY) Tj ET"
)


def image_file(kind):
    page, buffer = PHOTO.resize((32, 24)), io.BytesIO()
    levels = [page.resize((16, 12), Image.BILINEAR), page.transpose(Image.Transpose.ROTATE_180)]
    page.save(buffer, kind, **({"save_all": True, "append_images": levels} if kind == "TIFF" else {}))
    return buffer.getvalue()


@pytest.mark.parametrize("kind", ["TIFF", "PPM"])
@given(changes=st.dictionaries(st.integers(0, 130), st.integers(0, 255), max_size=3))
def test_an_image_with_a_damaged_header(tmp_path_factory, kind, changes):
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(bytes(changes.get(place, byte) for place, byte in enumerate(image_file(kind))))
    try:
        pages = [load_image(source, limits=LIMITS).pixels for source in find_pages([path], limits=LIMITS)]
    except InputError as error:
        assert changes and "\n" not in str(error)
    else:
        assert pages and all(page.ndim == 2 and page.size for page in pages)


NUMBERS = [place for place, token in enumerate(DRAWING.split()) if token[-1].isdigit()]


@settings(max_examples=20)
@given(
    st.dictionaries(
        st.sampled_from(NUMBERS), st.sampled_from(["0", "-1", "0.00001", "999999999"]), max_size=2
    )
)
def test_a_pdf_that_draws_with_awkward_numbers(tmp_path_factory, changes):
    content = " ".join(changes.get(place, token) for place, token in enumerate(DRAWING.split()))
    resources = "/XObject<</I 5 0 R>>/Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>"
    path = tmp_path_factory.getbasetemp() / "awkward.pdf"
    with open_page(written(path, (200, 200), content, resources, image_object(PHOTO)), 1, None) as page:
        layer = read_layer(page, 1)
    blocks = layer.page.blocks if layer else []
    assert all(block.box == block.box.clipped(layer.page.width, layer.page.height) for block in blocks)
    assert changes or "Tide" in "".join(block.text for block in blocks)


def test_a_header_that_claims_more_than_any_memory_is_damage(tmp_path):
    def box(kind, content):
        return (8 + len(content)).to_bytes(4) + kind + content

    endless = (1).to_bytes(4) + b"jp2h" + (1 << 60).to_bytes(8)
    (tmp_path / "a.jp2").write_bytes(box(b"jP  ", b"\r\n\x87\n") + box(b"ftyp", b"jp2 " * 3) + endless)
    with pytest.raises(InputError, match="damaged"):
        find_pages([tmp_path / "a.jp2"])
