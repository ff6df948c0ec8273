"""Puts the two pages of a spread back on the image that they were cut from."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from dia.geometry.upright import Turn, with_boxes
from dia.model import Box, Page
from dia.pipeline.job import PageResult


def in_reading_order(sides: Mapping[Box, Page]) -> dict[Box, Page]:
    """The left page first, whichever way up the image is. Block ids run on from one to the other."""
    whole = Box.around(sides)
    turn = Turn(whole.width, whole.height, _angle(sides))
    ordered = dict(sorted(sides.items(), key=lambda side: turn.point_upright(*side[0].centre)))
    blocks = ((page, block) for page in ordered.values() for block in page.blocks)
    for index, (page, block) in enumerate(blocks, 1):
        block.id = f"p{page.number}b{index}"
    return ordered


def joined_pages(sides: Mapping[Box, Page]) -> Page:
    """One page in the whole image's coordinates. Its angle is the mean of theirs."""
    if len(sides) == 1:
        return next(iter(sides.values()))
    pages, whole = [_moved(page, place) for place, page in sides.items()], Box.around(sides)
    return replace(
        max(pages, key=_length),
        width=whole.width,
        height=whole.height,
        angle=_angle(sides),
        blocks=[block for page in pages for block in page.blocks],
        rules=[rule for page in pages for rule in page.rules],
        warnings=list(dict.fromkeys(warning for page in pages for warning in page.warnings)),
    )


def joined_results(sides: Mapping[Box, PageResult]) -> PageResult:
    articles = (article for side in sides.values() for article in side.articles)
    adverts = (advert for side in sides.values() for advert in side.adverts)
    return PageResult(
        joined_pages({place: side.page for place, side in sides.items()}),
        [replace(article, id=f"a{number}") for number, article in enumerate(articles, 1)],
        [line for side in sides.values() for line in side.explanation],
        [replace(advert, id=f"d{number}") for number, advert in enumerate(adverts, 1)],
    )


def _moved(page: Page, place: Box) -> Page:
    x, y = place.left, place.top
    return with_boxes(page, lambda box: Box(box.left + x, box.top + y, box.right + x, box.bottom + y))


def _length(page: Page) -> int:
    return sum(len(block.lines) for block in page.blocks)


def _angle(sides: Mapping[Box, Page]) -> float:
    """A page that is printed sideways, as a table may be, does not turn the other."""
    main = max(sides.values(), key=_length).angle
    leans = [math.remainder(page.angle - main, 90) for page in sides.values()]
    return round(main + sum(leans) / len(leans), 2)
