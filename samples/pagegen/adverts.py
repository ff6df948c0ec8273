"""Sets display adverts and classified ones."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from random import Random

from dia.model import Box, Role
from pagegen.faces import SANS_DISPLAY, SERIF_DISPLAY, SOURCE_SANS, Alignment, Family, Font
from pagegen.flow import Flow
from pagegen.headings import lines_needed, set_label
from pagegen.manuscript import Advert
from pagegen.sheet import BLACK, Sheet
from pagegen.typesetting import Run, foot_of, lowered, set_display, set_paragraph
from pagegen.writer import Writer

PROSE = "prose"
SMALLEST_PICTURE = 5
"""In ems. With less room than this, an advert goes without its picture."""


@dataclass(frozen=True, kw_only=True)
class Design:
    """An advertiser's own look, which owes nothing to the house style."""

    display_face: str = "FjallaOne-Regular"
    family: Family = SOURCE_SANS
    scale: float = 1.0
    align: Alignment = "centre"
    frame: int = 2
    """In hairlines; 0 for none."""
    ground: int | None = None
    name_last: bool = False


def set_advert(sheet: Sheet, advert: Advert, box: Box, design: Design) -> None:
    """Spread an advert down its box. The lesser parts are left out if there is no room for them."""
    style = sheet.style
    if design.ground is not None:
        sheet.add_panel(box, design.ground)
    if design.frame and design.ground != BLACK:
        sheet.add_frame(box, design.frame)
    sheet.spans.append(box)
    inner, least_gap = box.grown(-style.ems(0.8)), style.ems(0.55)
    parts = _parts(sheet, advert, inner._replace(top=0), design)

    def spare() -> int:
        return inner.height - sum(foot_of(runs) + least_gap for runs in parts.values()) + least_gap

    for lesser in ("pitch", "offers", "slogan", "address"):
        if spare() < 0:
            parts.pop(lesser, None)
    has_picture = bool(advert.scene) and spare() >= style.ems(SMALLEST_PICTURE)
    extra = 0 if has_picture else max(0, spare()) // (len(parts) + 1)
    y = inner.top + extra
    for index, runs in enumerate(parts.values()):
        sheet.add(Role.ADVERT, lowered(runs, y))
        y += foot_of(runs) + least_gap + extra
        if has_picture and index == 0:
            sheet.add_picture(
                inner._replace(top=y, bottom=y + spare() - least_gap), advert.scene, Role.ADVERT
            )
            y += spare()


def _parts(sheet: Sheet, advert: Advert, area: Box, design: Design) -> dict[str, list[Run]]:
    """Each part of the advert, set at the top of `area`."""

    def font(name: str, ems: float) -> Font:
        return sheet.style.font(name, ems, design.align)

    def display(text: str, name: str, ems: float, most_lines: int = 2) -> list[Run]:
        large = font(name, ems * design.scale)
        lines = min(most_lines, lines_needed(text, large.sized(0.8 * large.size), area.width))
        return set_display(text, large, area.left, area.right, 0, lines) if text else []

    small = font(design.family.regular, max(0.9, 0.75 * design.scale))
    offers = [display(offer, design.family.bold, 1.15, 1) for offer in advert.offers]
    step = 1.5 * design.scale * sheet.style.em
    parts = {
        "name": display(advert.name, design.display_face, 2.4),
        "slogan": display(advert.slogan, design.family.italic, 1.3),
        "pitch": set_paragraph(advert.pitch, small, area.left, area.right, 0),
        "offers": [run for index, runs in enumerate(offers) for run in lowered(runs, index * step)],
        "address": set_paragraph(advert.address, small, area.left, area.right, 0),
    }
    order = ("slogan", "pitch", "offers", "name", "address") if design.name_last else tuple(parts)
    return {name: parts[name] for name in order if parts[name]}


def set_cards(sheet: Sheet, rng: Random, leg: Box) -> None:
    """Fill a leg with tradesmen's cards of the old kind: no frame, and each line in another type."""
    style, y = sheet.style, leg.top
    small = style.font(style.text_family.regular, rng.uniform(0.8, 1), "justified")
    prose_rate = rng.random()
    while True:
        writer = Writer(rng)
        parts = ["{advertiser}", *rng.sample(["{slogan}", "{offer}", "{goods}", "{Town}"], rng.randint(0, 3))]
        if rng.random() < prose_rate:
            parts.insert(rng.randint(1, len(parts)), PROSE)
        for pattern in [*parts, "{address}"]:
            if pattern == PROSE:
                text = writer.write(" ".join(rng.choices(["{pitch}", "{notice}"], k=rng.randint(1, 5))))
                runs = set_paragraph(text, small, leg.left, leg.right, y)
            else:
                face = rng.choice([*SANS_DISPLAY, *SERIF_DISPLAY, style.text_family.regular])
                font = style.font(face, rng.uniform(1, 2.4 if pattern == parts[0] else 1.4), "centre")
                text = writer.write(pattern)
                runs = set_display(text.upper() if rng.random() < 0.5 else text, font, leg.left, leg.right, y)
            if foot_of(runs) > leg.bottom:
                return
            sheet.add(Role.ADVERT, runs)
            y = foot_of(runs) + style.ems(rng.uniform(0.3, 0.9))
        sheet.add_rule(leg.left, leg.right, y)
        y += style.ems(0.7)


def set_classified(sheet: Sheet, notices: Iterable[str], legs: list[Box]) -> None:
    """Fill the legs with small adverts. A notice that starts with "# " heads a class."""
    style = sheet.style
    font = style.font(style.text_family.regular, 0.9, "justified")
    flow = Flow(sheet, legs)
    for notice in notices:
        is_heading = notice.startswith("# ")
        runs = set_paragraph(notice, font, 0, legs[0].width, 0)
        if not flow.find_room(foot_of(runs) + (style.ems(7) if is_heading else style.em)):
            return
        room = flow.slot._replace(top=round(flow.y))
        if is_heading:
            flow.y = set_label(sheet, notice[2:], Role.ADVERT, room)[1]
            continue
        runs = set_paragraph(notice, font, room.left, room.right, room.top)
        sheet.add(Role.ADVERT, runs)
        sheet.add_rule(room.left, room.right, foot_of(runs) + style.ems(0.3))
        flow.y = foot_of(runs) + style.ems(0.8)
