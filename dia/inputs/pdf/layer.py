"""Reads a typeset PDF page from its own text and graphics, with no OCR."""

from collections import Counter
from dataclasses import dataclass
from statistics import median_low

from dia.geometry.upright import Turn
from dia.inputs.pdf.artwork import Figure, find_figures
from dia.inputs.pdf.blocks import make_blocks
from dia.inputs.pdf.doubtful_glyphs import mark_doubts
from dia.inputs.pdf.drop_cap_glyphs import join_drop_capitals
from dia.inputs.pdf.flattened import erase, pictured_glyphs
from dia.inputs.pdf.fonts import mark_garbled, measure_stems
from dia.inputs.pdf.glyphs import Glyph, read_glyphs
from dia.inputs.pdf.lettering import has_lettering
from dia.inputs.pdf.line_finding import Row, find_rows
from dia.inputs.pdf.objects import Rect
from dia.inputs.pdf.pdf_page import PdfPage
from dia.inputs.pdf.stamps import split_stamps, take_off
from dia.inputs.pdf.vector_paths import is_rule, merged, sort_paths
from dia.inputs.pdf.visibility import ZOOM, render_without_text, visible_glyphs, without_doubles
from dia.inputs.pdf.words import Token, find_tokens
from dia.inputs.pixels import Pixels
from dia.model import Block, BlockType, Box, Page

_RULE_CHARACTERS = frozenset("_-–—.·•─━=")
# A page with little text may have a headline as its commonest size. No body type is larger than
# this share of the page's shorter side.
_LARGEST_BODY = 1 / 45
# Pixels along a picture in which to look for lettering: enough for the print of a whole tabloid page.
_GLANCE_SIDE = 1600
# Pixels taken from around an inset, which show what ground it lies on.
_RIM = 3


@dataclass(frozen=True)
class Inset:
    """A part of the page whose writing is not in the text layer."""

    box: Box
    grey: Pixels
    """Its pixels, without any text that the layer has."""


@dataclass(frozen=True)
class Layer:
    page: Page
    """Upright; its blocks have no ids yet."""
    turn: Turn
    insets: list[Inset]
    grey: Pixels | None
    """The upright page, where it has doubts, or blocks in a garbled font, which have lines and no text."""
    doubts: dict[str, str]
    """The codes that stand in the text for doubtful glyphs, and what the file says that each one is."""
    stamps: list[Block]
    glyphs: list[Glyph]
    """In the order of painting."""


def read_layer(page: PdfPage, number: int) -> Layer | None:
    """None if no text shows after all. The open page is of no further use afterwards."""
    glyphs = read_glyphs(page)
    turn = Turn(*page.size, _upright_angle(glyphs))
    if turn.angle:
        page = page.turned(round(turn.angle))
        glyphs = read_glyphs(page)
    measure_stems(page, glyphs)
    backdrop = render_without_text(page)
    shown = visible_glyphs(page, glyphs, backdrop)
    own, stamped = split_stamps(page, shown)
    if stamps := take_off(page, stamped):
        backdrop = render_without_text(page)
    stamp_runs = {glyph.run for glyph in stamped}
    pictured = pictured_glyphs(page, [glyph for glyph in glyphs if glyph.run not in stamp_runs], own)
    glyphs = _restored(glyphs, own, pictured)
    if not glyphs:
        return None
    body_size = min(median_low(g.run.size for g in glyphs), _LARGEST_BODY * min(page.bounds[2:]))
    tokens = find_tokens(glyphs)
    mark_garbled(tokens)
    pictured_words = _boxes_of_words(page, tokens, pictured)
    erase(backdrop.pixels, (box.scaled(ZOOM) for box in pictured_words))
    inks = [token.ink for token in tokens]
    rules, artwork = sort_paths(page, inks, backdrop, body_size)
    figures, more_rules = find_figures(page, artwork, inks, backdrop, body_size)
    rows = find_rows(tokens, rules, body_size)
    doubts = mark_doubts([token for row in rows for token in row.tokens])
    rows = join_drop_capitals(rows)
    typed_rules = [row for row in rows if _is_typed_rule(row, body_size)]
    rules = merged(rules + more_rules + [row.ink for row in typed_rules], body_size)
    rule_boxes = [_rule_box(page, rule) for rule in rules if not _lies_in_any(rule, figures, body_size)]
    blocks = make_blocks(page, [row for row in rows if row not in typed_rules], rule_boxes)
    is_garbled = any(not block.text for block in blocks)
    pictures, insets = _sort_figures(page, figures, pictured_words)
    page.show_text(True)
    grey = page.render() if is_garbled or doubts else None
    return Layer(
        Page(number, *page.size, blocks + pictures, rules=rule_boxes),
        turn,
        insets,
        grey,
        doubts,
        stamps,
        glyphs,
    )


def _restored(glyphs: list[Glyph], shown: list[Glyph], pictured: list[Glyph]) -> list[Glyph]:
    if not pictured:
        return shown
    kept = set(map(id, shown + pictured))
    return without_doubles([glyph for glyph in glyphs if id(glyph) in kept])


def _boxes_of_words(page: PdfPage, tokens: list[Token], glyphs: list[Glyph]) -> list[Box]:
    wanted = set(map(id, glyphs))
    return [
        page.box(token.ink) for token in tokens if wanted and not wanted.isdisjoint(map(id, token.glyphs))
    ]


def _upright_angle(glyphs: list[Glyph]) -> float:
    """A page laid on its side is read the way that most of its text runs."""
    angles = Counter(glyph.run.angle for glyph in glyphs if glyph.run.angle % 90 == 0)
    return float(-angles.most_common(1)[0][0] % 360) if angles else 0.0


def _is_typed_rule(row: Row, body_size: float) -> bool:
    return is_rule(row.ink, body_size) and all(glyph.text in _RULE_CHARACTERS for glyph in row.glyphs)


def _lies_in_any(rule: Rect, figures: list[Figure], margin: float) -> bool:
    """Straight strokes in a picture are not rules."""
    return any(
        figure.rect.grown(-margin / 2).holds(*rule.centre) and rule.within(figure.rect.grown(margin)) == rule
        for figure in figures
    )


def _rule_box(page: PdfPage, rule: Rect) -> Box:
    return page.box(rule.grown(0.6 / page.scale))


def _sort_figures(page: PdfPage, figures: list[Figure], known: list[Box]) -> tuple[list[Block], list[Inset]]:
    """`known` are words of the text layer that the figures show too."""

    def render(part: Box, zoom: float = 1) -> Pixels:
        pixels, (x, y) = page.render(part, zoom=zoom), part[:2]
        erase(pixels, (Box(w.left - x, w.top - y, w.right - x, w.bottom - y).scaled(zoom) for w in known))
        return pixels

    pictures, insets = [], []
    for figure in figures:
        box = page.box(figure.rect)
        if has_lettering(render(box, min(1.0, _GLANCE_SIDE / max(box.width, box.height)))):
            box = page.box(figure.rect.grown(_RIM / page.scale))
            insets.append(Inset(box, render(box)))
        elif figure.is_picture:
            pictures.append(Block("", box, type=BlockType.GRAPHIC))
    return pictures, insets
