"""The old make-up: one item follows another down each column and on into the next."""

from __future__ import annotations

from collections import deque

from dia.model import Box, Role
from pagegen.desk import Desk
from pagegen.flow import Flow
from pagegen.headings import Heading, set_byline, set_decks, set_headline, set_label
from pagegen.manuscript import Paragraph, Story
from pagegen.writer import Writer


def make_up(desk: Desk, legs: list[Box]) -> None:
    """Set aside room for adverts, a serial and displayed stories; flow items through the rest."""
    rng, style = desk.rng, desk.style
    adverts: list[Box] = []
    if len(legs) > 3 and desk.chance(0.4):
        cut = len(legs) - rng.randint(1, 2)
        legs, adverts = legs[:cut], legs[cut:]
    serial: list[Box] = []
    if desk.chance(0.5):
        y = legs[0].bottom - rng.randint(14, 28) * style.leading
        serial = [leg._replace(top=y) for leg in legs]
        legs = [leg._replace(bottom=y - style.ems(1.5)) for leg in legs]
    for first in range(rng.randint(1, 2), len(legs), 3):
        if desk.chance(0.4):
            _display(desk, legs, slice(first, first + rng.randint(1, 2)))
    fill_with_items(desk, legs, briefs=False)
    if serial:
        desk.cut_off(serial, hairlines=3)
        desk.serial(serial)
    for column in adverts:
        desk.adverts([column])


def _display(desk: Desk, legs: list[Box], which: slice) -> None:
    """A story at the head of some columns. Those that flow past it resume below it."""
    y = legs[0].top + round(desk.rng.uniform(0.3, 0.6) * legs[0].height)
    upper = [leg._replace(bottom=y - desk.style.ems(1.4)) for leg in legs[which]]
    legs[which] = [leg._replace(top=y) for leg in legs[which]]
    if desk.chance(0.3):
        desk.boxed_story(upper)
    else:
        desk.story(upper)
        desk.cut_off(legs[which], hairlines=2)


def fill_with_items(desk: Desk, legs: list[Box], *, briefs: bool) -> None:
    """Flow stories through the legs until they are full. Briefs are short, and have small headlines."""
    rng, style = desk.rng, desk.style
    if briefs and desk.chance(0.6):
        _, top = set_label(desk.sheet, "In brief", Role.FURNITURE, Box.around(legs))
        legs = [leg._replace(top=top + style.em // 2) for leg in legs]
    flow, dash = Flow(desk.sheet, legs), not briefs or desk.chance(0.5)
    face, is_signed = rng.randrange(len(style.headline_faces)), desk.chance(0.5)
    while True:
        words = rng.randint(20, 70) if briefs else round(rng.lognormvariate(4.6, 0.9))
        is_major = words > 160
        ems = rng.uniform(1.3, 2) if is_major else rng.uniform(1.02, 1.35)
        heading = Heading(ems=ems, lines=rng.randint(1, 3 if is_major else 2), face=face, dashes=True)
        story = desk.commission(words, heading, legs[0].width)
        del story.decks[rng.randint(0, 3) if is_major else 0 :]
        story.kicker, story.byline = "", story.byline if is_major and desk.chance(0.3) else ""
        if dash and words < 80 and desk.chance(0.1 if briefs else 0.35):
            story.headline = ""
        elif is_signed and is_major:
            story.paragraphs.append(Paragraph(deque(Writer(rng).write("{signature}").split()), Role.BYLINE))
        if desk.chance(desk.jump_rate):
            story.paragraphs.appendleft(Paragraph(deque(Writer(rng).write("{jump_back}").split()), Role.JUMP))
            story.decks, story.byline = [], ""
            story.headline = story.headline if desk.chance(0.7) else ""
        if not set_item(flow, story, heading, dash=dash):
            return


def set_item(flow: Flow, story: Story, heading: Heading, *, dash: bool = True) -> bool:
    """Set a story where the flow stands, and a short rule after it. False if the columns were full."""
    sheet, style = flow.sheet, flow.sheet.style
    head_ems = (
        1.3 * heading.ems * heading.lines + 5 * len(story.decks) + 2.5 * bool(story.kicker or story.byline)
    )
    if not flow.find_room(style.ems(head_ems) + 2 * style.leading):
        return False
    y = set_headline(sheet, story, heading, flow.slot._replace(top=round(flow.y)))
    y = set_decks(sheet, story, heading, flow.slot._replace(top=y))
    flow.y = set_byline(sheet, story, flow.slot._replace(top=y))
    flow.pour(story, cut=True)
    if flow.find_room(style.leading) and flow.y > flow.slot.top:
        if dash:
            sheet.add_dash(flow.slot.left, flow.slot.right, flow.y + style.ems(0.35))
        flow.y += style.ems(1.3)
    return True
