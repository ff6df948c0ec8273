"""Sets one story, with its picture and pull quote, in the legs that it was given."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from dia.model import Block, Box, Page, Role
from pagegen.flow import Flow
from pagegen.grid import NARROWEST_MEASURE, slots_in
from pagegen.headings import Heading, set_byline, set_decks, set_headline
from pagegen.insets import set_inset
from pagegen.manuscript import Story
from pagegen.sheet import Sheet
from pagegen.typesetting import foot_of, set_display, set_paragraph

EVERY_LEG = slice(None)
CAPTION_LINES = 5


@dataclass(frozen=True, kw_only=True)
class Illustration:
    """Where a story's picture goes."""

    lines: int
    """Its depth, in lines of text."""
    legs: slice = field(default_factory=lambda: EVERY_LEG)
    place: Literal["before heading", "after heading"] = "after heading"
    """Each goes as high as it can, so a picture in other legs than the heading stands beside it."""
    sunk: int = 0
    """Lines of text above it."""
    inset: tuple[float, float] = (0, 0)
    """The shares of its width to leave, at the left and right, for text to wrap through."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    legs: list[Box]
    heading: Heading = field(default_factory=Heading)
    head_legs: slice = field(default_factory=lambda: EVERY_LEG)
    deck_in_first_leg: bool = False
    picture: Illustration | None = None
    inset_leg: int | None = None
    inset_span: int = 1
    inset: str = "quote"
    holes: tuple[Box, ...] = ()
    """What the text must go round, such as a boxed story."""
    drop_capital: bool = False
    lead_ems: float = 0
    """The size of a first paragraph in bold type; 0 for none."""
    jump_from: str = ""
    jump_to: str = ""
    ruled: bool = True
    """Whether the legs follow the page's grid, so that column rules may run between them."""


def set_story(sheet: Sheet, story: Story, plan: Plan) -> None:
    """Text that does not fit stays in `story.paragraphs` if the plan has a jump, and is cut if not."""
    style, legs, holes = sheet.style, list(plan.legs), list(plan.holes)
    figure: list[Block] = []
    if plan.picture and plan.picture.place == "before heading":
        figure = _set_picture(sheet, story, plan.picture, legs, holes)
    _set_heading(sheet, story, plan, legs)
    if plan.picture and plan.picture.place == "after heading":
        figure = _set_picture(sheet, story, plan.picture, legs, holes)
    _set_opening(sheet, story, plan, legs)
    if plan.inset_leg is not None:
        which = slice(plan.inset_leg, plan.inset_leg + plan.inset_span)
        room = _room(legs, which)._replace(bottom=min(leg.bottom for leg in legs[which]))
        figure += set_inset(sheet, story, plan.inset, room, holes)
    _set_text(sheet, story, plan, slots_in([leg for leg in legs if leg.height > 0], holes, style))
    story.blocks += figure
    if style.vertical_rules != "columns" or not plan.ruled:
        sheet.spans += [
            Box(left.left, max(left.top, right.top), right.right, min(left.bottom, right.bottom))
            for left, right in pairwise(plan.legs)
        ]


def fitted(sheet: Sheet, story: Story, plan: Plan) -> Plan:
    """The plan with the shallowest legs that hold the whole story."""
    top = max(leg.top for leg in plan.legs)
    for bottom in range(top, sheet.page.height, sheet.style.leading // 4):
        trial, rest = replace(plan, legs=[leg._replace(bottom=bottom) for leg in plan.legs]), deepcopy(story)
        scratch = Sheet(sheet.style, Page(1, sheet.page.width, sheet.page.height))
        set_story(scratch, rest, trial)
        if not rest.paragraphs and all(block.box.bottom <= bottom for block in scratch.page.blocks):
            return trial
    raise ValueError(f"the story {story.headline!r} does not fit on page {sheet.page.number}; shorten it")


def _room(legs: list[Box], which: slice) -> Box:
    """The area across these legs, below all that is in them."""
    return Box.around(legs[which])._replace(top=max(leg.top for leg in legs[which]))


def _lower(legs: list[Box], which: slice, top: int) -> None:
    legs[which] = [leg._replace(top=top) for leg in legs[which]]


def _set_heading(sheet: Sheet, story: Story, plan: Plan, legs: list[Box]) -> None:
    area = _room(legs, plan.head_legs)
    y = set_headline(sheet, story, plan.heading, area)
    if not plan.deck_in_first_leg:
        y = set_decks(sheet, story, plan.heading, area._replace(top=y))
    sheet.spans.append(area._replace(bottom=y - sheet.style.em // 2))
    _lower(legs, plan.head_legs, y)


def _set_opening(sheet: Sheet, story: Story, plan: Plan, legs: list[Box]) -> None:
    """What stands at the top of the first leg that has room for text."""
    style = sheet.style
    first = next((i for i, leg in enumerate(legs) if leg.height > 5 * style.leading), 0)
    if plan.deck_in_first_leg:
        legs[first] = legs[first]._replace(top=set_decks(sheet, story, plan.heading, legs[first]))
    leg = legs[first]
    if plan.jump_from:
        story.blocks.append(_set_jump(sheet, plan.jump_from, leg, is_foot=False))
        leg = leg._replace(top=leg.top + 2 * style.leading)
    legs[first] = leg._replace(top=set_byline(sheet, story, leg))


def _set_text(sheet: Sheet, story: Story, plan: Plan, slots: list[Box]) -> None:
    style = sheet.style
    slots = [slot for slot in slots if slot.height >= style.em]
    if not slots:
        return
    last = slots[-1]
    if plan.jump_to:
        slots[-1] = last._replace(bottom=last.bottom - style.ems(1.5))
    flow = Flow(sheet, slots)
    if plan.lead_ems:
        flow.set_lead(story, style.font(style.note_family.bold, plan.lead_ems, style.body_align))
    flow.pour(story, drop_capital=plan.drop_capital and not plan.lead_ems, cut=not plan.jump_to)
    if plan.jump_to:
        story.blocks.append(
            _set_jump(sheet, plan.jump_to, last._replace(top=last.bottom - style.em), is_foot=True)
        )


def _set_jump(sheet: Sheet, text: str, area: Box, *, is_foot: bool) -> Block:
    font = sheet.style.font(sheet.style.note_family.italic, 0.92, "right" if is_foot else None)
    return sheet.add(Role.JUMP, set_display(text, font, area.left, area.right, area.top))


def _set_picture(
    sheet: Sheet, story: Story, where: Illustration, legs: list[Box], holes: list[Box]
) -> list[Block]:
    style, area = sheet.style, _room(legs, where.legs)
    spare = (
        min(leg.bottom - area.top for leg in legs[where.legs]) // style.leading - where.lines - CAPTION_LINES
    )
    top = area.top + min(where.sunk, max(spare, 0)) * style.leading
    left, right = (round(share * area.width) for share in where.inset)
    box = Box(area.left + left, top, area.right - right, top + where.lines * style.leading)
    blocks, y = set_figure(sheet, story, box)
    # Text resumes on the lines of the neighbouring legs.
    y = top - (top - y - style.em // 2) // style.leading * style.leading
    if where.sunk or any(where.inset):
        holes.append(Box(box.left - style.ems(0.7), top - style.ems(0.2), box.right + style.ems(0.7), y))
    else:
        _lower(legs, where.legs, y)
    return blocks


def set_figure(sheet: Sheet, story: Story, box: Box) -> tuple[list[Block], int]:
    """A picture with its credit and caption below it. Returns them and the y at which they end."""
    style, y = sheet.style, box.bottom
    blocks = [sheet.add_picture(box, story.scene)]
    if story.credit and box.width >= style.ems(NARROWEST_MEASURE + 2):
        font = style.font(style.note_family.regular, 0.72, "right")
        runs = set_display(story.credit, font, box.left, box.right, y + style.ems(0.3))
        blocks.append(sheet.add(Role.CAPTION, runs))
        y = foot_of(runs)
    if story.caption:
        font = style.font(style.note_family.regular, 0.95)
        runs = set_paragraph(story.caption, font, box.left, box.right, y + style.ems(0.5))
        blocks.append(sheet.add(Role.CAPTION, runs))
        y = foot_of(runs)
    sheet.spans.append(box._replace(bottom=y))
    return blocks, y
