"""A front page's pointers to the stories inside: each a small article of its own."""

from __future__ import annotations

from random import Random

from dia.model import Block, Box, Role
from pagegen.artwork import SCENES
from pagegen.desk import Desk
from pagegen.faces import Alignment
from pagegen.headings import set_label
from pagegen.manuscript import Story
from pagegen.sheet import BLACK
from pagegen.typesetting import foot_of, set_display, set_paragraph
from pagegen.writer import Writer

DEEPEST_TEASER = 9
"""In lines of body type, without a picture. No teaser is begun in less room."""


def fill_with_teasers(desk: Desk, legs: list[Box]) -> None:
    """Fill the legs with teasers that are all set alike."""
    rng, style = desk.rng, desk.style
    design, labelled, panel = rng.random(), desk.chance(0.4), rng.random()
    if panel < 0.15:
        desk.sheet.add_panel(Box.around(legs), BLACK)
    for box in [Box.around(legs)] if panel < 0.3 else legs if panel < 0.45 else []:
        desk.sheet.add_frame(box)
    for leg in (leg.grown(-style.ems(0.6 * (panel < 0.45))) for leg in legs):
        top = leg.top
        while leg.bottom - top > DEEPEST_TEASER * style.leading:
            if labelled and (top == leg.top or desk.chance(0.3)):
                label = Writer(rng).write("{section}")
                _, top = set_label(desk.sheet, label, Role.FURNITURE, leg._replace(top=top))
            blocks = _set_teaser(desk, leg._replace(top=top), Random(design))
            desk.stories.append(Story(headline="", blocks=blocks))
            top = max(block.box.bottom for block in blocks) + style.ems(1.2)


def fill_cover(desk: Desk, legs: list[Box]) -> None:
    """A front page with no story on it: a poster, over rows of teasers."""
    area = Box.around(legs)
    y = area.top + round(desk.rng.uniform(0.35, 0.6) * area.height)
    set_cover(desk, area._replace(bottom=y - desk.style.em))
    for first in range(0, len(legs), 2):
        fill_with_teasers(desk, [leg._replace(top=y) for leg in legs[first : first + 2]])


def set_cover(desk: Desk, area: Box) -> None:
    """One teaser with a poster's headline, over or under a picture that takes the rest of the room."""
    sheet, style, rng, writer = desk.sheet, desk.style, desk.rng, Writer(desk.rng)
    if desk.chance(0.4):
        sheet.add_frame(area)
        area = area.grown(-style.ems(0.6))
    sheet.spans.append(area)
    align: Alignment = "centre" if desk.chance(0.5) else "left"
    picture_first = desk.chance(0.4)
    top = area.top + round(0.5 * area.height * picture_first)
    size, blocks = min(area.height / 11, area.width / 6) / style.em, []
    for role, ems, rows in ((Role.HEADLINE, size, 2), (Role.SUBTITLE, max(1.2, 0.45 * size), 1)):
        font = style.font(rng.choice(style.headline_faces), ems * rng.uniform(0.7, 1), align)
        words = style.in_head_case(writer.headline(1.8 * rows * area.width / font.size))
        runs = set_display(words, font, area.left, area.right, top, rows)
        blocks.append(sheet.add(role, runs))
        top = foot_of(runs) + style.ems(0.8)
    font = style.font(style.note_family.bold, rng.uniform(1, 1.6), align)
    runs = set_display(writer.write("{pointer}"), font, area.left, area.right, top)
    blocks.append(sheet.add(Role.JUMP, runs))
    over, under = area.top + round(0.5 * area.height) - style.em, foot_of(runs) + style.em
    picture = area._replace(bottom=over) if picture_first else area._replace(top=under)
    blocks.append(sheet.add_picture(picture, rng.choice(list(SCENES))))
    desk.stories.append(Story(headline="", blocks=blocks))


def _set_teaser(desk: Desk, area: Box, design: Random) -> list[Block]:
    """`design` gives the same choices for every teaser of a panel."""
    sheet, style, writer = desk.sheet, desk.style, Writer(desk.rng)
    summary_role = design.choice([Role.BODY, Role.BODY, Role.SUBTITLE, None, None])
    picture_rate, runs_in = design.choice([0, 0.3, 1]), design.random() < 0.35
    ems = design.uniform(1.1, 1.6) if summary_role else design.uniform(1.0, 2.2)
    family = design.choice([style.text_family, style.note_family])
    head_font = style.font(design.choice([*style.headline_faces, family.bold]), ems, "left")
    pointer_font = style.font(style.note_family.bold, 0.9, "right" if design.random() < 0.3 else "left")
    top, pictures, depth = area.top, [], round(0.55 * area.width)
    if area.height > depth + DEEPEST_TEASER * style.leading and desk.chance(picture_rate):
        pictures.append(sheet.add_picture(area._replace(bottom=top + depth), desk.rng.choice(list(SCENES))))
        top += depth + style.ems(0.5)
    rows = desk.rng.choice([1, 1, 2] if summary_role else [2, 3, 3 if ems > 1.5 else 6])
    pointer = writer.write("{pointer}")
    tail = f" {pointer}" if runs_in else ""
    letters = 1.8 * rows * area.width / head_font.size
    words = writer.headline(letters) if rows < 4 else writer.write("{deck}: {deck}")[: round(0.8 * letters)]
    words = style.in_head_case(words)
    words += "" if summary_role else tail
    if rows < 4:
        parts = [(Role.HEADLINE, set_display(words, head_font, area.left, area.right, top, rows))]
    else:
        parts = [(Role.HEADLINE, set_paragraph(words, head_font, area.left, area.right, top))]
    if summary_role:
        is_deck = summary_role is Role.SUBTITLE
        font = style.font(style.deck_face if is_deck else family.regular, 1.15 if is_deck else 1, "left")
        summary = writer.write("{deck}" if is_deck else " ".join(["{sentence}"] * desk.rng.randint(1, 2)))
        summary = " ".join(summary.split()[: round(1.2 * area.width / font.size)]) + tail
        top = foot_of(parts[-1][1]) + style.ems(0.25)
        parts.append((summary_role, set_paragraph(summary, font, area.left, area.right, top)))
    if not runs_in:
        top = foot_of(parts[-1][1]) + 2
        parts.append((Role.JUMP, set_paragraph(pointer, pointer_font, area.left, area.right, top)))
    return [sheet.add(role, runs) for role, runs in parts] + pictures
