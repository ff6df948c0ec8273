import pytest
from PIL import Image

from dia.inputs.loading import load_image
from dia.inputs.sources import find_pages, is_page_file
from dia.model import InputError


def make(folder, *names):
    for name in names:
        Image.new("L", (20, 30), 255).save(folder / name, "TIFF" if name.endswith("tif") else "PNG")


def names(*paths):
    return [page.path.name for page in find_pages(paths)]


def test_a_folder_is_read_in_natural_order_without_its_strays(tmp_path):
    make(
        tmp_path,
        "page10.png",
        "page9.PNG",
        "Page1.png",
        "._page9.png",
        "page9.overlay.png",
        "page9_thumb.png",
    )
    for stray in ("page9.xml", "page9.dia.xml", "Thumbs.db", "notes.txt"):
        (tmp_path / stray).write_text("<alto/>")
    (tmp_path / "more.png").mkdir()
    assert names(tmp_path) == ["Page1.png", "page9.PNG", "page10.png"]


def test_named_files_keep_the_order_given(tmp_path):
    make(tmp_path, "a.png", "b.png")
    assert names(tmp_path / "b.png", tmp_path / "a.png") == ["b.png", "a.png"]


def test_a_page_kept_in_two_forms_is_read_once(tmp_path):
    make(tmp_path, "1.png", "1.tif", "2.png")
    assert names(tmp_path) == ["1.tif", "2.png"]


def test_a_number_is_not_an_extension(tmp_path):
    make(tmp_path, "page.001", "page.002")
    assert names(tmp_path) == ["page.001", "page.002"]


def test_a_bad_file_in_a_folder_costs_only_its_own_page(tmp_path):
    make(tmp_path, "1.png", "3.png")
    (tmp_path / "2.png").touch()
    _, bad, last = find_pages([tmp_path])
    assert load_image(last).pixels.shape == (30, 20)
    with pytest.raises(InputError, match="is empty"):
        load_image(bad)


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "does not exist"), (b"", "is empty"), (b"BMX notes", "is not an image or a PDF")],
)
def test_a_named_file_that_is_no_page_is_refused(tmp_path, content, message):
    path = tmp_path / "a.png"
    if content is not None:
        path.write_bytes(content)
    assert not is_page_file(path)
    with pytest.raises(InputError, match=message):
        find_pages([path])


def test_a_folder_without_pages_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no images or PDFs"):
        find_pages([tmp_path])
