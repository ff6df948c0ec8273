"""The images that the viewer embeds. These tests need no browser."""

from io import BytesIO

import pytest
from PIL import Image
from small_gazette import drawn, front_page, gazette

from dia.model import Limits, Page
from dia.viewer import render_html
from dia.viewer.scans import LEAST_SIDE, prepare_scan


def scan_of(page, layout=None, **limits):
    return prepare_scan(page, layout, None, Limits(**limits))


def opened(scan):
    return Image.open(BytesIO(scan.webp))


@pytest.mark.parametrize("suffix", [".pdf", ".tif"])
def test_the_page_is_the_frame_that_it_names(tmp_path, suffix):
    path = tmp_path / f"issue{suffix}"
    first, second = (Image.new("RGB", (100, 140), colour) for colour in ("red", "blue"))
    first.save(path, save_all=True, append_images=[second])
    scan = scan_of(Page(2, 100, 140, image=path, frame=2))
    assert opened(scan).getpixel((50, 70)) == pytest.approx((0, 0, 255), abs=10)
    assert scan.note is None


def test_a_large_scan_is_reduced_and_a_fax_is_squared(tmp_path):
    Image.new("L", (3000, 2000), "white").save(tmp_path / "fax.png")
    page = Page(1, 3000, 2000, image=tmp_path / "fax.png", pixel_aspect=2)
    assert opened(scan_of(page)).size == (LEAST_SIDE * 3 // 4, LEAST_SIDE)


def test_an_image_of_another_shape_than_its_page_is_noted(tmp_path):
    Image.new("L", (140, 100)).save(tmp_path / "wide.png")
    assert "another shape" in scan_of(Page(1, 100, 140, image=tmp_path / "wide.png")).note


@pytest.mark.parametrize("content", [None, b"not an image"])
def test_an_image_that_cannot_be_read_is_noted_without_its_folder(tmp_path, content):
    if content:
        (tmp_path / "lost.png").write_bytes(content)
    scan = scan_of(Page(1, 100, 140, image=tmp_path / "lost.png"))
    assert scan.webp is None
    assert "lost.png" in scan.note
    assert str(tmp_path) not in scan.note


def test_an_image_outside_the_results_folder_is_opened_only_if_allowed(tmp_path):
    page, layout = front_page(), tmp_path / "results" / "issue.dia.xml"
    page.image = tmp_path / "scan.png"
    drawn(page).save(page.image)
    refused = scan_of(page, layout)
    assert refused.webp is None
    assert "--allow-outside-paths" in refused.note
    assert scan_of(page, layout, outside_paths=True).webp


def test_missing_images_give_one_warning(tmp_path, caplog):
    issue = gazette(tmp_path)
    for page in issue.pages[:2]:
        page.image.unlink()
    render_html(issue, tmp_path)
    [warning] = caplog.messages
    assert "page 1.png" in warning


def test_the_same_issue_gives_the_same_bytes_and_is_left_as_it_was(tmp_path):
    issue = gazette(tmp_path)
    assert render_html(issue, tmp_path) == render_html(issue, tmp_path)
    assert issue == gazette(tmp_path)
