"""A front page's pointers to the stories inside: each a small article of its own."""

from __future__ import annotations

from random import Random

from dia.model import Block, Box, Role
from pagegen.artwork import SCENES
from pagegen.desk import Desk
from pagegen.headings import set_label
from pagegen.manuscript import Story
from pagegen.typesetting import foot_of, set_display, set_paragraph
from pagegen.writer import Writer

DEEPEST_TEASER = 9
"""In lines of body type, without a picture. No teaser is begun in less room."""


def fill_with_teasers(desk: Desk, legs: list[Box]) -> None:
    """Fill the legs with teasers that are all set alike."""
    rng, style = desk.rng, desk.style
    design, labelled = rng.random(), desk.chance(0.5)
    if desk.chance(0.25):
        desk.sheet.add_frame(Box.around(legs))
        legs = [leg.grown(-style.ems(0.6)) for leg in legs]
    for leg in legs:
        top = leg.top
        while leg.bottom - top > DEEPEST_TEASER * style.leading:
            if labelled and (top == leg.top or desk.chance(0.3)):
                label = Writer(rng).write("{section}")
                _, top = set_label(desk.sheet, label, Role.FURNITURE, leg._replace(top=top))
            blocks = _set_teaser(desk, leg._replace(top=top), Random(design))
            desk.stories.append(Story(headline="", blocks=blocks))
            top = max(block.box.bottom for block in blocks) + style.ems(1.2)


def _set_teaser(desk: Desk, area: Box, design: Random) -> list[Block]:
    """`design` gives the same choices for every teaser of a panel."""
    sheet, style, writer = desk.sheet, desk.style, Writer(desk.rng)
    has_summary, picture_rate, pointer_align = (
        design.random() < 0.7,
        design.choice([0, 0.2, 1]),
        design.random(),
    )
    ems = design.uniform(1.1, 1.5) if has_summary else design.uniform(1.2, 2.2)
    family = design.choice([style.text_family, style.note_family])
    head_font = style.font(design.choice([*style.headline_faces, family.bold]), ems, "left")
    top, pictures, depth = area.top, [], round(0.55 * area.width)
    if area.height > depth + DEEPEST_TEASER * style.leading and desk.chance(picture_rate):
        pictures.append(sheet.add_picture(area._replace(bottom=top + depth), desk.rng.choice(list(SCENES))))
        top += depth + style.ems(0.5)
    rows = desk.rng.choice([1, 1, 2] if has_summary else [2, 3])
    words = writer.headline(1.8 * rows * area.width / head_font.size)
    parts = [
        (Role.HEADLINE, set_display(style.in_head_case(words), head_font, area.left, area.right, top, rows))
    ]
    if has_summary:
        font, top = style.font(family.regular, 1, "left"), foot_of(parts[-1][1]) + style.ems(0.25)
        summary = writer.write("{sentence}" if desk.chance(0.5) else "{sentence} {sentence}")
        parts.append((Role.BODY, set_paragraph(summary, font, area.left, area.right, top)[:4]))
    font = style.font(style.note_family.bold, 0.85, "right" if pointer_align < 0.5 else "left")
    pointer = writer.write("PAGE {n}" if pointer_align % 0.5 < 0.25 else "Page {n}")
    parts.append((Role.JUMP, set_paragraph(pointer, font, area.left, area.right, foot_of(parts[-1][1]) + 2)))
    return [sheet.add(role, runs) for role, runs in parts] + pictures
