"""What a server gives the viewer and takes from it. These tests need no browser."""

import pytest
from small_gazette import gazette

from dia.formats import issue_xml
from dia.model import InputError, Limits
from dia.viewer import read_saved, scan_image
from dia.viewer.scans import prepare_scan


def test_a_server_shows_the_image_that_a_file_embeds(tmp_path):
    first, _, failed = gazette(tmp_path).pages
    assert scan_image(first, limits=Limits()) == prepare_scan(first, None, None, Limits()).webp
    with pytest.raises(InputError, match="page 3 has no image"):
        scan_image(failed, limits=Limits())


def test_what_is_saved_has_its_text_composed_and_keeps_the_results_images(tmp_path):
    shown, sent = gazette(tmp_path), gazette()
    sent.pages[0].image = tmp_path / "private.png"
    sent.blocks_by_id()["p1b2"].lines[0].text = "Bridge to close"
    saved = read_saved(issue_xml.to_bytes(sent, tmp_path), shown, tmp_path)
    assert saved.articles[0].title == "Bridge to close"
    assert [page.image for page in saved.pages] == [page.image for page in shown.pages]


def test_another_issue_or_a_broken_one_is_refused(tmp_path):
    other = gazette()
    other.pages.pop()
    with pytest.raises(InputError, match="other pages"):
        read_saved(issue_xml.to_bytes(other, tmp_path), gazette(), tmp_path)
    with pytest.raises(InputError, match="the corrected issue"):
        read_saved(b"<issue", gazette(), tmp_path)
