"""Sets nameplates and running heads."""

from __future__ import annotations

from dia.model import Box, Role
from pagegen.faces import Alignment
from pagegen.grid import equal_legs
from pagegen.manuscript import Masthead
from pagegen.sheet import BLACK, Sheet
from pagegen.typesetting import foot_of, lowered, set_display, set_paragraph

EAR_SHARE = 0.14
"""Of the page's width, for each ear."""


def set_nameplate(
    sheet: Sheet, masthead: Masthead, area: Box, face: str, ems: float, *, boxed_ears: bool
) -> int:
    """Set the head of a front page. Returns the y at which the news starts."""
    style = sheet.style
    ear = round(EAR_SHARE * area.width) if masthead.ears else 0
    pad = style.ems(0.8) if style.reversed_labels and not ear else 0
    left, right = area.left + ear + style.gutter, area.right - ear - style.gutter
    runs = set_display(masthead.name, style.font(face, ems, "centre"), left, right, area.top + pad)
    plate = area._replace(bottom=foot_of(runs) + pad)
    if pad:
        sheet.add_panel(plate, BLACK)
    sheet.add(Role.FURNITURE, runs)
    ears = (plate._replace(right=plate.left + ear), plate._replace(left=plate.right - ear))
    feet = [_set_ear(sheet, text, box, boxed_ears) for text, box in zip(masthead.ears, ears, strict=False)]
    y = max([plate.bottom, *feet]) + style.ems(0.6)
    if masthead.terms:
        font = style.font(style.text_family.regular, 0.8, "justified")
        boxes = equal_legs(area, len(masthead.terms), 3 * style.gutter)
        terms = [
            set_paragraph(t, font, b.left, b.right, y) for t, b in zip(masthead.terms, boxes, strict=True)
        ]
        y = max(sheet.add(Role.FURNITURE, runs).box.bottom for runs in terms) + style.ems(0.6)
    sheet.add_rule(area.left, area.right, y)
    notes = (masthead.number, masthead.date, masthead.price)
    return _set_folio(sheet, notes, area._replace(top=y + style.ems(0.5)), hairlines=3)


def set_running_head(sheet: Sheet, masthead: Masthead, area: Box, folio: int, section: str = "") -> int:
    """Set the head of an inside page, whose number goes at the outer edge. Returns the y below it."""
    style = sheet.style
    notes = (str(folio), masthead.name, masthead.date)
    y = _set_folio(sheet, notes[::-1] if folio % 2 else notes, area, hairlines=2)
    if section:
        runs = set_display(section, style.font(style.headline_faces[-1], 2.4), area.left, area.right, y)
        sheet.add(Role.FURNITURE, runs)
        sheet.add_rule(area.left, area.right, foot_of(runs) + style.ems(0.4))
        y = foot_of(runs) + style.ems(1.5)
    return y


def _set_ear(sheet: Sheet, text: str, box: Box, boxed: bool) -> int:
    style = sheet.style
    pad = style.ems(0.5)
    runs = set_paragraph(
        text, style.font(style.note_family.regular, 0.85, "centre"), box.left + pad, box.right - pad, 0
    )
    box = box._replace(bottom=max(box.bottom, box.top + foot_of(runs) + 2 * pad))
    sheet.add(Role.FURNITURE, lowered(runs, box.centre[1] - foot_of(runs) / 2))
    if boxed:
        sheet.add_frame(box)
    return box.bottom


def _set_folio(sheet: Sheet, notes: tuple[str, ...], area: Box, hairlines: int) -> int:
    """Three notes in a row, over a rule."""
    style = sheet.style
    aligns: tuple[Alignment, ...] = ("left", "centre", "right")
    for text, third, align in zip(notes, equal_legs(area, 3, style.gutter), aligns, strict=True):
        font = style.font(style.note_family.regular, 0.92, align)
        sheet.add(Role.FURNITURE, set_display(text, font, third.left, third.right, area.top))
    sheet.add_rule(area.left, area.right, area.top + style.ems(1.25), hairlines)
    return area.top + style.ems(2.5)
