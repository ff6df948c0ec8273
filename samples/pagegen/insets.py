"""Sets what is let into a story's text: a pull quote, a label, or a panel of facts."""

from __future__ import annotations

from random import Random

from dia.model import Block, Box, Role
from pagegen.headings import lines_needed, set_label
from pagegen.manuscript import Story
from pagegen.sheet import Sheet
from pagegen.typesetting import foot_of, set_display, set_paragraph
from pagegen.writer import Writer

# Like captions, they all belong to the story but stand outside its running text.
ROLE = Role.CAPTION
PANEL_LINES = 12


def set_inset(sheet: Sheet, story: Story, kind: str, leg: Box, holes: list[Box]) -> list[Block]:
    """A third of the way down the leg, if there is room for it."""
    style = sheet.style
    font = style.font(style.quote_face or style.deck_face, style.quote_ems)
    quote_lines = lines_needed(story.quote, font, leg.width)
    depths = {
        "quote": round(quote_lines * font.leading / style.leading + 2.2),
        "label": 3,
        "panel": PANEL_LINES,
    }
    top = leg.top + max(3, leg.height // style.leading // 3) * style.leading
    hole = leg._replace(top=top, bottom=top + depths[kind] * style.leading)
    if hole.bottom + 3 * style.leading > leg.bottom or any(hole.shared_area(other) for other in holes):
        return []
    holes.append(hole)
    sheet.spans.append(hole)
    writer = Writer(Random(hole.area + top))
    if kind == "panel":
        return _set_panel(sheet, writer, story.scene, hole.grown(-style.ems(0.3)))
    sheet.add_rule(leg.left, leg.right, top + style.ems(0.3), hairlines=2)
    if kind == "label":
        return [set_label(sheet, writer.write("{kicker}"), ROLE, hole._replace(top=top + style.em))[0]]
    runs = set_display(story.quote, font, leg.left, leg.right, top + style.ems(1.1), quote_lines)
    sheet.add_rule(leg.left, leg.right, foot_of(runs) + style.ems(0.5))
    return [sheet.add(ROLE, runs)]


def _set_panel(sheet: Sheet, writer: Writer, scene: str, area: Box) -> list[Block]:
    """A heading over scraps of text in odd sizes, perhaps beside a picture."""
    style, rng = sheet.style, writer.rng
    blocks = []
    if rng.random() < 0.6:
        sheet.add_frame(area)
    area = area.grown(-style.ems(0.5))
    if area.width > style.ems(20) and rng.random() < 0.6:
        middle = round(area.centre[0])
        blocks.append(sheet.add_picture(area._replace(right=middle - style.em), scene))
        area = area._replace(left=middle)
    label, top = set_label(sheet, writer.write("{crosshead}"), ROLE, area)
    blocks.append(label)
    while True:
        pattern, ems = rng.choice(
            [("{sentence}", 0.9), ("{caption}", 0.85), ("{n}%", 1.6), ("{town} {n}", 1)]
        )
        font = style.font(rng.choice([style.note_family.regular, style.note_family.bold]), ems, "left")
        runs = set_paragraph(writer.write(pattern), font, area.left, area.right, top)
        if foot_of(runs) > area.bottom:
            return blocks
        blocks.append(sheet.add(ROLE, runs))
        top = foot_of(runs) + style.ems(0.6)
