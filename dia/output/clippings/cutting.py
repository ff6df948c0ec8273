"""Cuts articles out of their scans. Each page is decoded once, however many articles it has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageStat

from dia.formats.exporting import source_lines
from dia.formats.ids import Ids
from dia.geometry.upright import upright
from dia.model import Advert, Article, Block, Box, Issue, Limits, OutputError, Page, Role
from dia.output.clippings.file_names import clipping_name
from dia.output.clippings.mounting import SMALLEST_TYPE, mounted
from dia.output.clippings.paste_up import Strip, paste_up
from dia.output.clippings.pieces import Piece, column_width, is_inside, pieces_of
from dia.output.page_scans import MOST_JPEG_SIDE, Scan, Scans, as_jpeg, line_height, size_of

Item = Article | Advert

_QUALITY = 80
_LARGEST_LINE = 36
"""Pixels to a line's height, past which a scan is reduced."""
_LINES_ON_A_PAGE = 150
"""Gives a line's height on a page that has none."""
_SAME_RESOLUTION = 1.25
"""Pages whose lines differ by more than this were scanned differently, and are scaled to match."""
_MOST_ENLARGED = 3
_BLEED = 0.25
"""Line heights of paper kept round the print."""
_DEFAULT_LIMITS = Limits()


def clipping(
    issue: Issue, item: Item, *, password: str | None = None, limits: Limits = _DEFAULT_LIMITS
) -> bytes:
    """One article or advert of the issue, as a JPEG."""
    [(_, jpeg)] = clippings(issue, [item], Scans(issue.source, password, limits))
    return jpeg


def clippings(issue: Issue, items: Sequence[Item], scans: Scans) -> Iterator[tuple[int, bytes]]:
    """Each item's place in `items` and its JPEG, as soon as its last page has been cut."""
    page_of, sources = issue.pages_by_block(), list(source_lines(issue, items))
    waiting = {
        index: _Cuttings([(page, list(names)) for page, names in groupby(item.blocks, page_of.__getitem__)])
        for index, item in enumerate(items)
    }
    for page in issue.pages:
        if wanting := [each for each in waiting.values() if each.wants(page)]:
            sheet = _Sheet(scans.open(page))
            for each in wanting:
                each.cut(page, sheet)
        for index in [index for index, each in waiting.items() if each.is_whole]:
            yield index, as_jpeg(waiting.pop(index).pasted(sources[index]), _QUALITY)
    scans.warn()


def clipping_files(issue: Issue, folder: Path, scans: Scans) -> Iterator[tuple[Path, bytes]]:
    if not issue.articles:
        raise OutputError(
            "the issue has no articles to clip; choose another format, or find them with dia run"
        )
    ids = Ids()
    names = [f"{ids.take(clipping_name(article).removesuffix('.jpg'))}.jpg" for article in issue.articles]
    return ((folder / names[index], jpeg) for index, jpeg in clippings(issue, issue.articles, scans))


class _Sheet:
    """An upright page to cut from."""

    def __init__(self, scan: Scan) -> None:
        self.scan, page = scan, upright(scan.page)
        self.blocks = {block.id: block for block in page.blocks}
        self._rules = page.rules
        for block in page.blocks:
            block.box = block.box.clipped(page.width, page.height)
        self.line = line_height(page) or max(page.height / _LINES_ON_A_PAGE, 1)
        self.scale = min(scan.resolution, _LARGEST_LINE / self.line)
        self.paper = _paper(scan.image.resize((256, 256), Image.Resampling.NEAREST))

    def strip(self, piece: Piece, scale: float) -> Strip:
        """Other print inside the piece's rectangle is covered with paper."""
        bleed = round(_BLEED * self.line)
        box = piece.box.grown(bleed)
        image = self.scan.upright_part(box, scale, self.paper)

        def within(other: Box) -> Box:
            left, top = box.left, box.top
            return Box(other.left - left, other.top - top, other.right - left, other.bottom - top).scaled(
                scale
            )

        cover = Image.new("1", image.size)
        draw, own = ImageDraw.Draw(cover), {block.id for block in piece.blocks}
        others = [
            block.box
            for block in self.blocks.values()
            # A stray line in the midst of a column is most likely the column's own.
            if block.id not in own and not (len(block.lines) == 1 and is_inside(block.box, piece.box))
        ]
        for other in [*others, *self._rules] if piece.is_heading else others:
            draw.rectangle(within(other.grown(bleed // 2)), 1)
        for area in (area for block in piece.blocks for area in _inked(block)):
            draw.rectangle(within(area), 0)
        image.paste(self.paper, mask=cover)
        breaks = [round((height - box.top) * scale) for height in piece.breaks()]
        return Strip(
            image,
            _whitest_rows(image, breaks, round(bleed * scale)),
            piece.is_heading,
            piece.is_illustration,
            is_text=not (piece.is_heading or piece.is_illustration),
        )


@dataclass
class _Cuttings:
    """What has been cut so far of one item."""

    parts: list[tuple[Page, list[str]]]
    """Its block ids, page by page in reading order."""
    strips: dict[int, list[Strip]] = field(default_factory=dict)
    widths: list[int] = field(default_factory=list)
    line: float = 0
    paper: tuple[int, ...] = (255,)
    is_drawn: bool = False

    @property
    def is_whole(self) -> bool:
        return len(self.strips) == len(self.parts)

    def wants(self, page: Page) -> bool:
        return any(own is page for own, _ in self.parts)

    def cut(self, page: Page, sheet: _Sheet) -> None:
        scale = sheet.scale
        if not self.strips:
            self.line, self.paper = sheet.line * scale, sheet.paper
        elif not 1 / _SAME_RESOLUTION < sheet.line * scale / self.line < _SAME_RESOLUTION:
            scale = min(self.line / sheet.line, _MOST_ENLARGED * scale)
        self.is_drawn |= sheet.scan.is_drawn
        for index, names in ((i, names) for i, (own, names) in enumerate(self.parts) if own is page):
            blocks = [sheet.blocks[name] for name in names]
            if all(block.role is Role.ADVERT for block in blocks):
                pieces = [Piece(blocks, is_heading=False)]
            else:
                pieces = pieces_of(blocks, sheet.line, opens_article=index == 0)
            self.strips[index] = [sheet.strip(piece, scale) for piece in pieces]
            self.widths.append(round(column_width(blocks) * scale))

    def pasted(self, source: str) -> Image.Image:
        strips = [strip for index in sorted(self.strips) for strip in self.strips[index]]
        line = max(self.line, SMALLEST_TYPE)
        placed = paste_up(strips, max(self.widths), line) if strips else []
        source += ". Drawn from the text, without the scan." if self.is_drawn else ""
        image = mounted(placed, source, self.paper, line)
        scale = MOST_JPEG_SIDE / max(image.size)
        return image.resize(size_of(Box(0, 0, *image.size), scale)) if scale < 1 else image


def _inked(block: Block) -> list[Box]:
    """Text may be set round something else, which then lies inside its box."""
    is_text = block.lines and block.role not in (Role.PICTURE, Role.TABLE, Role.ADVERT)
    return [line.box for line in block.lines] if is_text else [block.box]


def _paper(image: Image.Image) -> tuple[int, ...]:
    """The colour of the lighter half."""
    grey = image.convert("L")
    middle = ImageStat.Stat(grey).median[0]
    return tuple(ImageStat.Stat(image, grey.point(lambda level: 255 * (level >= middle))).median)


def _whitest_rows(image: Image.Image, rows: list[int], reach: int) -> list[int]:
    """Boxes are only near the print, so each cut moves to where it takes the least of any letter."""
    light = np.asarray(image.convert("L")).mean(axis=1)
    starts = [max(row - reach, 1) for row in rows if 0 < row < image.height]
    return sorted({start + int(light[start : start + 2 * reach + 1].argmax()) for start in starts})
