"""Reading a block that was drawn in the viewer."""

import pytest
from printed_pages import two_columns

from dia.model import Box, InputError, Page, UsageError
from dia.pipeline.drawn_block import read_drawn_block
from dia.pipeline.settings import Settings

ENGLISH = Settings(lang="eng")


def test_the_lines_inside_the_box_are_read_where_they_stand(tmp_path):
    sheet, headline, _, right = two_columns()
    page = Page(1, *sheet.image.size, image=tmp_path / "page.png")
    sheet.image.save(page.image)
    lines = read_drawn_block(page, Box.around(box for box, _ in right[:3]).grown(4), ENGLISH)
    assert [line.text for line in lines] == [text for _, text in right[:3]]
    assert all(box.holds(*line.words[0].box.centre) for line, (box, _) in zip(lines, right, strict=False))
    [title] = read_drawn_block(page, headline.grown(10), ENGLISH)
    assert title.text == "Harbour channel to be deepened"
    assert read_drawn_block(page, Box(1030, 200, 1090, 400), ENGLISH) == []
    assert page.blocks == []


def test_a_box_off_the_page_or_a_page_without_an_image_is_refused(tmp_path):
    with pytest.raises(UsageError, match="not on page 1"):
        read_drawn_block(Page(1, 100, 100, image=tmp_path / "page.png"), Box(100, 0, 150, 50), ENGLISH)
    with pytest.raises(InputError, match="no image to read"):
        read_drawn_block(Page(1, 100, 100), Box(0, 0, 50, 50), ENGLISH)
