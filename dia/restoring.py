"""Puts an upright page back in the coordinates of the page that it was made from."""

from collections.abc import Iterator

from dia.model import Box, Page
from dia.model.upright import Turn, with_boxes


def restored(standing: Page, source: Page) -> Page:
    """What the stages made of `upright(source)`, with every box that `source` had exactly as it was.

    Turning a box there and back rounds it twice, so only boxes that the stages made are turned back.
    """
    turn = Turn.of(source)
    if source.angle == 0 and source.pixel_aspect == 1:
        return standing
    known = {turn.box_upright(box): box for box in _boxes(source)}
    page = with_boxes(standing, lambda box: known.get(box) or turn.box_in_source(box))
    page.width, page.height = source.width, source.height
    page.angle, page.pixel_aspect = source.angle, source.pixel_aspect
    return page


def _boxes(page: Page) -> Iterator[Box]:
    yield from page.rules
    for block in page.blocks:
        yield block.box
        for line in block.lines:
            yield line.box
            yield from (word.box for word in line.words)
