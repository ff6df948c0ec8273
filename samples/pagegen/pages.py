"""Makes up a whole page from a seed."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from PIL import Image

from dia.model import Box, Issue
from pagegen import column_flow, faces, interlocking, miscellany, modular
from pagegen.desk import Desk
from pagegen.drawing import draw
from pagegen.furniture import set_nameplate, set_running_head
from pagegen.grid import Grid, rule_gutters
from pagegen.sheet import Sheet, issue_of
from pagegen.style import Style, random_style
from pagegen.teasers import fill_cover
from pagegen.wear import random_wear, worn
from pagegen.writer import Writer

LAYOUTS: dict[str, Callable[[Desk, list[Box]], None]] = {
    "modular": modular.make_up,
    "interlocking": interlocking.make_up,
    "column-flow": column_flow.make_up,
    "miscellany": miscellany.make_up,
}
LAYOUT_WEIGHTS = (5, 3, 2, 3)
ADVERT_PAGES = 13
"""One page in this many has no news."""
COVERS = 29
"""One page in this many has only teasers."""


def make_truth(seed: int, *, layout: str | None = None, columns: int | None = None) -> Issue:
    """One upright page and its articles, without pixels. The seed chooses whatever is not given."""
    return _make_up(seed, layout, columns)[1]


def make_page(
    seed: int, *, layout: str | None = None, columns: int | None = None, wear: bool = True
) -> tuple[Image.Image, Issue]:
    """The page of `make_truth` as a grey image, with its truth in that image's coordinates."""
    sheet, truth = _make_up(seed, layout, columns)
    image = draw(sheet)
    if wear:
        image, truth.pages[0] = worn(image, sheet.page, random_wear(Random(seed)), abs(seed))
    return image, truth


def _make_up(seed: int, layout: str | None, columns: int | None) -> tuple[Sheet, Issue]:
    rng = Random(seed)
    is_all_adverts = layout is None and seed % ADVERT_PAGES == ADVERT_PAGES - 1
    is_cover = layout is None and seed % COVERS == COVERS - 1
    layout = layout or rng.choices(list(LAYOUTS), LAYOUT_WEIGHTS)[0]
    if layout not in LAYOUTS:
        raise ValueError(f"there is no layout {layout!r}; choose from {', '.join(LAYOUTS)}")
    modern_share = {"modular": 0.95, "interlocking": 0.55, "column-flow": 0.1, "miscellany": 0}[layout]
    modern = rng.random() < (0.4 if is_all_adverts else modern_share)
    style = random_style(rng, modern=modern)
    grid = _grid(rng, style, columns or rng.choice((3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 8, 8)))
    picture_rate = rng.uniform(0.6, 1) if modern else rng.uniform(0, 0.4)
    desk = Desk(
        rng, grid.blank_sheet(style), grid, is_front=is_cover or rng.random() < 0.3, picture_rate=picture_rate
    )
    desk.jump_rate = 0 if desk.is_front else rng.choice([0, 0, 0.1, 0.5])
    top = _set_head(desk)
    if is_all_adverts:
        for first in range(0, len(grid.columns), span := rng.randint(1, 3)):
            desk.adverts(grid.legs(first, first + span, top))
    elif is_cover:
        fill_cover(desk, grid.legs(0, len(grid.columns), top))
    else:
        LAYOUTS[layout](desk, grid.legs(0, len(grid.columns), top))
    rule_gutters(desk.sheet, grid, top)
    return desk.sheet, issue_of([desk.sheet], [story.blocks for story in desk.stories], f"synthetic {layout}")


def _grid(rng: Random, style: Style, columns: int) -> Grid:
    """The more columns, the narrower. Some pages have one of another width at the edge."""
    widths = [rng.uniform(13, 16.5) + 2.2 * max(0, 6 - columns) * rng.random()] * columns
    if rng.random() < 0.2:
        widths[rng.choice([0, -1])] *= rng.choice([0.85, 1.35])
    return Grid.of(style, widths, depth=max(75, sum(widths) * rng.uniform(1.3, 1.7)))


def _set_head(desk: Desk) -> int:
    rng, writer, area = desk.rng, Writer(desk.rng), desk.grid.area
    if desk.is_front:
        face = rng.choice(faces.SERIF_DISPLAY + faces.SANS_DISPLAY)
        ems = rng.uniform(4, 8)
        return set_nameplate(desk.sheet, writer.masthead(), area, face, ems, boxed_ears=desk.chance(0.5))
    section = writer.write("{section}") if desk.chance(0.25) else ""
    return set_running_head(desk.sheet, writer.masthead(), area, rng.randint(2, 32), section)
