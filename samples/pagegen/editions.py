"""Makes up the three committed samples, whose text is in text/samples.toml."""

from __future__ import annotations

import tomllib
from collections import deque
from dataclasses import replace
from pathlib import Path

from dia import model
from dia.model import Block, Box, Issue
from pagegen import faces
from pagegen.adverts import Design, set_advert, set_classified
from pagegen.column_flow import set_item
from pagegen.flow import Flow
from pagegen.furniture import set_nameplate, set_running_head
from pagegen.grid import Grid, rule_gutters
from pagegen.headings import Heading
from pagegen.manuscript import Advert, Masthead, Paragraph, Story
from pagegen.sheet import BLACK, TINT, Sheet, issue_of
from pagegen.stories import Illustration, Plan, fitted, set_story
from pagegen.style import Style


class Edition:
    """One sample as it is made up, page by page."""

    def __init__(self, masthead: str, style: Style, grid: Grid) -> None:
        self.text = tomllib.loads((Path(__file__).parent / "text/samples.toml").read_text(encoding="utf-8"))
        self.masthead = Masthead(**self.text["mastheads"][masthead])
        self.style, self.grid = style, grid
        self.sheets: list[Sheet] = []
        self._stories: list[Story] = []
        self._adverts: list[list[Block]] = []

    @property
    def sheet(self) -> Sheet:
        return self.sheets[-1]

    def front_page(self, face: str, ems: float) -> int:
        self.sheets.append(self.grid.blank_sheet(self.style))
        return set_nameplate(self.sheet, self.masthead, self.grid.area, face, ems, boxed_ears=False)

    def inside_page(self) -> int:
        self.sheets.append(self.grid.blank_sheet(self.style, len(self.sheets) + 1))
        return set_running_head(self.sheet, self.masthead, self.grid.area, len(self.sheets))

    def story(self, name: str) -> Story:
        fields = self.text["stories"][name]
        paragraphs = deque(map(Paragraph.of, fields.get("paragraphs", [])))
        self._stories.append(Story(**{**fields, "paragraphs": paragraphs}))
        return self._stories[-1]

    def set_whole(self, story: Story, plan: Plan) -> int:
        """Set a story in as little depth as it needs, over a rule. Returns the y below."""
        plan = fitted(self.sheet, story, plan)
        set_story(self.sheet, story, plan)
        return plan.legs[0].bottom + self.style.ems(1)

    def cut_off(self, first: int, end: int, y: int) -> int:
        """Rule across some columns. Returns the y below."""
        area = Box.around(self.grid.columns[first:end])
        self.sheet.add_rule(area.left, area.right, y)
        return y + self.style.ems(1)

    def advertise(self, name: str, legs: list[Box], design: Design) -> None:
        start = len(self.sheet.page.blocks)
        set_advert(self.sheet, Advert(**self.text["adverts"][name]), Box.around(legs), design)
        self._adverts.append(self.sheet.page.blocks[start:])

    def truth(self) -> Issue:
        truth = issue_of(self.sheets, [story.blocks for story in self._stories], self.masthead.name)
        truth.adverts = [
            model.Advert(f"d{number}", [block.id for block in blocks])
            for number, blocks in enumerate(self._adverts, 1)
        ]
        return truth


def modular_page() -> Edition:
    style = Style(gutter_ems=1.5, headline_faces=("SourceSerifPro-Bold", "SourceSansPro-Bold"))
    grid = Grid.of(style, [16] * 4, depth=88.5)
    edition = Edition("courier", style, grid)
    top = edition.front_page("SourceSerifPro-Black", 5)
    lead = Plan(
        legs=grid.legs(0, 3, top), heading=Heading(ems=4), picture=Illustration(lines=19), drop_capital=True
    )
    below_lead = edition.cut_off(0, 4, edition.set_whole(edition.story("bridge"), lead))
    side = Plan(legs=grid.legs(3, 4, top), heading=Heading(ems=2, lines=3, face=1))
    y = edition.cut_off(3, 4, edition.set_whole(edition.story("library"), side))
    edition.set_whole(
        edition.story("rowing"), Plan(legs=grid.legs(3, 4, y), heading=Heading(ems=2, lines=2, face=1))
    )
    strip = Plan(legs=grid.legs(0, 4, below_lead), heading=Heading(ems=3.5, face=1))
    y = edition.cut_off(0, 4, edition.set_whole(edition.story("seals"), strip))
    foot = Plan(legs=grid.legs(0, 2, y), heading=Heading(ems=2.7, lines=2))
    edition.set_whole(edition.story("orchard"), foot)
    edition.advertise("bakery", grid.legs(2, 4, y), Design(scale=1.4, frame=3))
    rule_gutters(edition.sheet, grid, top)
    return edition


def column_flow_page() -> Edition:
    style = Style(
        spacing=1.16,
        gutter_ems=1.2,
        text_family=faces.CALADEA,
        note_family=faces.CALADEA,
        headline_faces=("Caladea-Bold",),
        deck_face="Caladea-Italic",
        head_align="centre",
        head_case="upper",
        vertical_rules="columns",
    )
    grid = Grid.of(style, [16.5] * 3, depth=77)
    edition = Edition("advertiser", style, grid)
    top, foot = edition.front_page("Caladea-Bold", 4.4), grid.area.bottom - style.ems(14)
    flow = Flow(edition.sheet, grid.legs(0, 3, top, foot - style.em))
    for name in ("flood", "lamps", "marrow", "market", "concert", "balloon"):
        set_item(flow, edition.story(name), Heading(ems=1.5 if name == "flood" else 1.3, dashes=True))
    rest = flow.slot._replace(top=round(flow.y))
    advert = rest._replace(top=rest.bottom - style.ems(11))
    set_classified(edition.sheet, edition.text["notices"]["advertiser"], [rest._replace(bottom=advert.top)])
    edition.advertise("umbrellas", [advert], Design(family=faces.CALADEA))
    edition.sheet.add_rule(grid.area.left, grid.area.right, foot, hairlines=3)
    serial = Plan(legs=grid.legs(0, 3, foot + style.em), heading=Heading(ems=1.8))
    edition.set_whole(edition.story("serial"), serial)
    rule_gutters(edition.sheet, grid, top)
    return edition


def four_pages() -> Edition:
    style = Style(em=30, spacing=1.25, headline_faces=("Roboto-Bold",), deck_face="Roboto-Regular")
    edition = Edition("weekly", style, Grid.of(style, [15.5] * 3, depth=62))
    railway = edition.story("railway")
    _weekly_front(edition, railway)
    _weekly_nature(edition)
    _weekly_town(edition)
    _weekly_back(edition, railway)
    return edition


def _weekly_front(edition: Edition, railway: Story) -> None:
    grid = edition.grid
    top, foot = edition.front_page("SourceSerifPro-Black", 4.6), grid.area.bottom - edition.style.ems(9)
    lead = Plan(
        legs=grid.legs(0, 3, top, foot - edition.style.em),
        heading=Heading(ems=3.8),
        picture=Illustration(lines=17),
        jump_to="Continued on page 4",
    )
    set_story(edition.sheet, railway, lead)
    below = Plan(legs=grid.legs(0, 3, edition.cut_off(0, 3, foot)), heading=Heading(ems=2.4))
    edition.set_whole(edition.story("clock"), below)


def _weekly_nature(edition: Edition) -> None:
    grid, top = edition.grid, edition.inside_page()
    picture = Illustration(lines=15, legs=slice(1, 3))
    lead = Plan(
        legs=grid.legs(0, 3, top), heading=Heading(ems=3.4), picture=picture, inset_leg=0, drop_capital=True
    )
    y = edition.cut_off(0, 3, edition.set_whole(edition.story("otters"), lead))
    edition.set_whole(
        edition.story("cheese"), Plan(legs=grid.legs(0, 1, y), heading=Heading(ems=1.8, lines=2))
    )
    edition.advertise(
        "nursery", grid.legs(1, 3, y), Design(display_face="Caladea-Bold", scale=1.3, ground=TINT)
    )


def _weekly_town(edition: Edition) -> None:
    grid, top = edition.grid, edition.inside_page()
    picture = Illustration(lines=16, place="before heading")
    lead = Plan(legs=grid.legs(0, 2, top), heading=Heading(ems=2.4), picture=picture)
    y = edition.set_whole(edition.story("cinema"), lead)
    set_classified(edition.sheet, edition.text["notices"]["weekly"], grid.legs(2, 3, top, y))
    edition.advertise("cycles", grid.legs(0, 3, y + edition.style.em), Design(scale=1.5, ground=BLACK))
    rule_gutters(edition.sheet, grid, top)


def _weekly_back(edition: Edition, railway: Story) -> None:
    grid, top = edition.grid, edition.inside_page()
    rest = replace(edition.story("railway_rest"), paragraphs=railway.paragraphs, blocks=railway.blocks)
    plan = Plan(legs=grid.legs(0, 3, top), heading=Heading(ems=2.6), jump_from="Continued from page 1")
    y = edition.cut_off(0, 3, edition.set_whole(rest, plan))
    match = Plan(legs=grid.legs(0, 3, y), heading=Heading(ems=4))
    y = edition.cut_off(0, 3, edition.set_whole(edition.story("cricket"), match))
    picture = Illustration(lines=16, legs=slice(1, 3))
    edition.set_whole(
        edition.story("pool"), Plan(legs=grid.legs(0, 3, y), heading=Heading(ems=2.4), picture=picture)
    )
