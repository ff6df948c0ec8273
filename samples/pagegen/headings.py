"""Sets what stands over a story: kicker, headline, decks and byline."""

from __future__ import annotations

import math
from dataclasses import dataclass

from dia.model import Block, Box, Role
from pagegen.faces import Font
from pagegen.manuscript import Story
from pagegen.sheet import BLACK, Sheet
from pagegen.typesetting import foot_of, natural_width, set_display


@dataclass(frozen=True, kw_only=True)
class Heading:
    """How a story's heading is to look."""

    ems: float = 1.5
    """The headline's size, unless it must shrink to fit."""
    lines: int = 1
    face: int = 0
    """Which of the style's headline faces."""
    dashes: bool = False
    """Whether short rules part the decks, as in a stacked heading."""


def set_headline(sheet: Sheet, story: Story, heading: Heading, area: Box) -> int:
    """Set the kicker and headline at the top of `area`. Returns the y below them."""
    style, y = sheet.style, area.top
    if story.kicker:
        block, y = set_label(sheet, story.kicker, Role.SUBTITLE, area)
        story.blocks.append(block)
    if story.headline:
        font = style.font(style.headline_faces[heading.face], heading.ems)
        runs = set_display(style.in_head_case(story.headline), font, area.left, area.right, y, heading.lines)
        story.blocks.append(sheet.add(Role.HEADLINE, runs))
        y = foot_of(runs) + style.ems(0.3 + 0.12 * heading.ems)
    return y


def set_label(sheet: Sheet, text: str, role: Role, area: Box) -> tuple[Block, int]:
    """A few small capitals, white on black if that is the style. Returns them and the y below."""
    style = sheet.style
    font = style.font(style.note_family.bold, 1.0)
    pad = style.ems(0.4) if style.reversed_labels else 0
    runs = set_display(text.upper(), font, area.left + pad, area.right - pad, area.top + pad)
    if pad:
        sheet.add_panel(area._replace(bottom=round(runs[0].baseline) + pad), BLACK)
    return sheet.add(role, runs), foot_of(runs) + pad + style.ems(0.4)


def set_decks(sheet: Sheet, story: Story, heading: Heading, area: Box) -> int:
    """Set the decks at the top of `area`. Returns the y below them."""
    style, y = sheet.style, area.top
    for index, deck in enumerate(story.decks):
        if heading.dashes:
            sheet.add_dash(area.left, area.right, y)
            y += style.ems(0.6)
        name = style.text_family.bold if index % 2 else style.deck_face
        font = style.font(name, min(1.5, max(1.08, 0.42 * heading.ems)))
        runs = set_display(deck, font, area.left, area.right, y, lines_needed(deck, font, area.width))
        story.blocks.append(sheet.add(Role.SUBTITLE, runs))
        y = foot_of(runs) + style.ems(0.7)
    return y


def set_byline(sheet: Sheet, story: Story, area: Box) -> int:
    """Set the byline at the top of `area`. Returns the y below it, a whole number of text lines down."""
    if not story.byline:
        return area.top
    style = sheet.style
    font = style.font(style.note_family.bold, style.byline_ems)
    runs = set_display(story.byline, font, area.left, area.right, area.top + style.ems(0.15))
    story.blocks.append(sheet.add(Role.BYLINE, runs))
    return area.top + 2 * style.leading


def lines_needed(text: str, font: Font, measure: float) -> int:
    # Lines break only between words, so they fill about nine tenths of the measure.
    width = natural_width(text.split(), font)
    return 1 if width <= measure else math.ceil(width / (0.9 * measure))
