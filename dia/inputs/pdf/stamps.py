"""Finds watermarks and stamps: text that was laid on a finished page. They are furniture."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from statistics import median_low

import numpy as np
import pypdfium2.raw as pdfium

from dia.inputs.pdf.blocks import make_blocks
from dia.inputs.pdf.glyphs import Font, Glyph, read_glyphs
from dia.inputs.pdf.line_finding import find_rows
from dia.inputs.pdf.objects import PATH, TEXT, Painted, Rect
from dia.inputs.pdf.pdf_page import PdfPage
from dia.inputs.pdf.stamp_wording import reads_as_stamp
from dia.inputs.pdf.visibility import render_without_text, visible_glyphs
from dia.inputs.pdf.words import find_tokens
from dia.language.jumps import find_jump
from dia.model import Block, Role

_LEAST_LETTERS = 3
"""Fewer are an initial or a numeral, which a designer may well put behind the text."""
_MOST_WORDS = 40
"""Different ones: a tiled watermark repeats itself."""
_LEAST_TILES = 6
"""Times that a tiled watermark says each of its words."""
_GLYPHS_TO_JUDGE = 1000
"""Body text has shown more words than that by then."""
_SLANTED_LINES = 1
"""Different ones. Dark slanted text with more, in a place of its own, is part of the design."""
_CROSSING_SHARE = 0.25
"""Of a stamp's letters. Tight display type touches its neighbours with fewer."""
_SAME_PLACE = 0.7
"""Of the area of a text."""
_SAMPLED_LETTERS = 200
_LIKE_SIZES = 1.2
"""A ratio."""
_LEAST_TINT = 96
"""Levels of the brightest channel. Darker ink is black to the eye."""
_FRAME_REACH = 2.0
"""Ems from a stamp's letters to its frame."""


@dataclass(eq=False)
class _Style:
    """All the glyphs of one font, size, direction and colour."""

    glyphs: list[Glyph]
    unread: list[Painted]
    """The texts of the page that gave no glyphs."""

    @property
    def item(self) -> Painted:
        return self.glyphs[0].run.item

    @property
    def font(self) -> Font:
        return self.glyphs[0].run.font

    @property
    def size(self) -> float:
        return self.glyphs[0].run.size

    @cached_property
    def letters(self) -> list[Glyph]:
        return [glyph for glyph in self.glyphs if glyph.text.isalnum()]

    @cached_property
    def wording(self) -> list[str]:
        return [token.text for token in find_tokens(self.glyphs[:_GLYPHS_TO_JUDGE])]

    @cached_property
    def words(self) -> set[str]:
        return set(self.wording)

    @cached_property
    def inks(self) -> np.ndarray:
        return np.fromiter(chain.from_iterable(glyph.ink for glyph in self.letters), float).reshape(-1, 4)

    @cached_property
    def is_reversed(self) -> bool:
        return 2 * sum(glyph.reversed for glyph in self.glyphs) > len(self.glyphs)

    @cached_property
    def is_tinted(self) -> bool:
        """Pale or translucent. Light type on a photograph is not, nor is a shadow."""
        return (self.item.is_pale or self.item.is_translucent) and not (self.is_reversed or self._is_shadow())

    def _is_shadow(self) -> bool:
        """PDFium reads only the first of two equal texts in one place."""
        own = self.item.bounds
        return any(
            own.within(other.bounds).area > _SAME_PLACE * max(own.area, other.bounds.area)
            and not (other.is_pale or other.is_translucent or other.is_invisible_text)
            for other in self.unread
        )

    @property
    def is_short(self) -> bool:
        """Each tile of a watermark may have a number of its own."""
        is_numbered = self.item.is_slanted and self.is_tinted
        words = sum(not (is_numbered and word.isdigit()) for word in self.words)
        return len(self.letters) >= _LEAST_LETTERS and words <= _MOST_WORDS

    @property
    def is_tiled(self) -> bool:
        return len(self.wording) >= _LEAST_TILES * len(self.words)


def lift_stamps(page: PdfPage) -> list[Block]:
    """The stamps of a page that is to be read by OCR. Later renderings are without them."""
    added = set(page.kind.stamps)
    if not (added or page.kind.shows_text):
        return []
    glyphs = [glyph for glyph in read_glyphs(page) if not added or glyph.run.item in added]
    glyphs = visible_glyphs(page, glyphs, render_without_text(page))
    stamped = glyphs if added else split_stamps(page, glyphs)[1]
    page.show_text(True)
    blocks = take_off(page, stamped)
    page.remove(added)
    return blocks


def take_off(page: PdfPage, stamped: list[Glyph]) -> list[Block]:
    """Removes the glyphs and their frames from the page, and gives them as blocks without ids."""
    if not stamped:
        return []
    page.remove({glyph.run.item for glyph in stamped} | set(_frames(page, stamped)))
    rows = find_rows(find_tokens(stamped), [], median_low(glyph.run.size for glyph in stamped))
    blocks = make_blocks(page, rows, [])
    for block in blocks:
        block.assign(Role.FURNITURE)
        block.reversed = False
    return blocks


def split_stamps(page: PdfPage, glyphs: list[Glyph]) -> tuple[list[Glyph], list[Glyph]]:
    """The glyphs of the page itself, and those of its stamps."""
    grouped = defaultdict(list)
    for glyph in glyphs:
        grouped[glyph.run].append(glyph)
    by_style: dict[object, list[Glyph]] = defaultdict(list)
    for run, group in grouped.items():
        item = run.item
        by_style[run.font, round(run.size, 1), run.angle, item.fill, item.is_declared_furniture] += group
    read = {run.item for run in grouped}
    unread = [item for item in page.objects if item.kind == TEXT and item not in read]
    styles = [_Style(group, unread) for group in by_style.values()]
    own = [
        style
        for style in styles
        if not (style.item.is_declared_furniture and len(style.words) <= _MOST_WORDS)
    ]
    # Of two texts that cross, the tinted one is the stamp, or else the later one.
    while True:
        stamps = (s for s in _suspects(own) if _is_stamp(s, [o for o in own if o is not s], page.bounds))
        if (stamp := next(stamps, None)) is None:
            break
        own.remove(stamp)
    runs = {glyph.run for style in styles if style not in own for glyph in style.glyphs}
    return [g for g in glyphs if g.run not in runs], [g for g in glyphs if g.run in runs]


def _suspects(styles: list[_Style]) -> list[_Style]:
    tinted = [style for style in styles if style.item.is_slanted or style.is_tinted]
    last = sorted(styles, key=lambda style: style.glyphs[0].run.order)[-1:]
    return [*tinted, *last, *styles[:1]]


def _is_stamp(style: _Style, others: list[_Style], page: Rect) -> bool:
    """A stamp looks out of place, and either is painted before or after all else or crosses other text."""
    first, last = style.glyphs[0].run.order, style.glyphs[-1].run.order
    plain = [other for other in others if not (other.item.is_slanted or other.is_tinted)] or others
    is_last = all(other.glyphs[-1].run.order < first for other in plain)
    is_outermost = is_last or all(last < other.glyphs[0].run.order for other in plain)
    is_tinted = style.is_tinted
    if not (is_outermost or is_tinted or style.item.is_slanted) or not style.is_short:
        return False
    if is_outermost and (is_tinted or (style.item.is_slanted and len(_lines(style)) <= _SLANTED_LINES)):
        return True
    if is_outermost and others and reads_as_stamp(style.wording):
        return True
    if is_last and _is_foreign(style, others, page):
        return True
    stands_out = is_last or is_tinted or style.item.is_slanted or style.is_tiled or _is_larger(style, others)
    return stands_out and _crosses(style, others)


def _is_larger(style: _Style, others: list[_Style]) -> bool:
    return all(style.size > _LIKE_SIZES * other.size for other in others)


def _lines(style: _Style) -> set[tuple[str, ...]]:
    rows = find_rows(find_tokens(style.glyphs), [], style.size)
    return {tuple(token.text for token in row.tokens) for row in rows}


def _is_foreign(style: _Style, others: list[_Style], page: Rect) -> bool:
    """Stamping programs use a standard font of their own, and do not embed it as publishers do."""
    if not others or _is_embedded(style) or any(other.font.name == style.font.name for other in others):
        return False
    if any(find_jump(" ".join(line)) for line in _lines(style)):
        return False
    if all(map(_is_embedded, others)):
        return True
    # Where the page's own fonts are not embedded either, it must look like a stamp too.
    colour = style.item.fill[:3]
    if max(colour) >= _LEAST_TINT and all(other.item.fill[:3] != colour for other in others):
        is_grey = max(colour) - min(colour) < _LEAST_TINT / 4 and not style.is_reversed
        if is_grey or ("".join(style.words).isupper() and not _is_larger(style, others)):
            return True
    body = max(others, key=lambda other: len(other.glyphs))
    return style.size < _LIKE_SIZES * body.size and all(g.run.item.is_in_margin(page) for g in style.glyphs)


def _is_embedded(style: _Style) -> bool:
    return bool(pdfium.FPDFFont_GetIsEmbedded(style.font.handle))


def _crosses(style: _Style, others: list[_Style]) -> bool:
    """Whether its letters are printed across other words. A shadow has the same words."""
    sample = style.inks[:: 1 + len(style.inks) // _SAMPLED_LETTERS]
    left, top, right, bottom = sample.T[:, :, None]
    crossing = np.zeros(len(sample), bool)
    for other in others:
        x0, y0, x1, y1 = other.inks.T
        across = np.minimum(right, x1) - np.maximum(left, x0)
        down = np.minimum(bottom, y1) - np.maximum(top, y0)
        smaller = np.minimum((right - left) * (bottom - top), (x1 - x0) * (y1 - y0))
        met = ((across > 0) & (across * down > smaller / 3)).any(axis=1)
        if met.any() and len(other.letters) >= _LEAST_LETTERS and not style.words <= other.words:
            crossing |= met
    return bool(crossing.mean() >= _CROSSING_SHARE)


def _frames(page: PdfPage, stamped: list[Glyph]) -> Iterator[Painted]:
    """Outlines that are painted just before or after a stamp, and close round it."""
    runs = {glyph.run.item: glyph.run for glyph in stamped}
    places = [place for place, item in enumerate(page.objects) if item.kind == TEXT and item in runs]
    whole = Rect.around(item.bounds for item in runs)
    for place in places:
        run = runs[page.objects[place]]
        room = whole.grown(_FRAME_REACH * run.size)
        for item in page.objects[max(0, place - 1) : place + 2]:
            is_around = item.bounds.holds(*run.item.bounds.centre) and item.bounds.within(room) == item.bounds
            if item.kind == PATH and is_around and not item.is_filled:
                yield item
