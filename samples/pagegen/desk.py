"""Decides by chance what goes in a space on the page, and how it looks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from random import Random

from dia.model import Box, Role
from pagegen import faces
from pagegen.adverts import Design, set_advert, set_cards, set_classified
from pagegen.artwork import SCENES
from pagegen.grid import Grid, equal_legs
from pagegen.headings import Heading, set_label
from pagegen.manuscript import Story
from pagegen.sheet import BLACK, TINT, Sheet
from pagegen.stories import Illustration, Plan, set_figure, set_story
from pagegen.style import Style
from pagegen.writer import Writer

LETTER_WIDTH = 0.5
"""In ems, on average."""
WORD_WIDTH = 2.2
"""In ems. It errs low, so that a story is long enough for its space."""
HEADING_AND_CAPTION = 12
"""The lines to allow for them above and below a picture."""
LEAST_TEXT = 5
"""Lines that a picture must leave for text in the legs that it shares with it."""


@dataclass
class Desk:
    rng: Random
    sheet: Sheet
    grid: Grid
    is_front: bool
    picture_rate: float
    """The share of roomy stories that have a picture."""
    jump_rate: float = 0.0
    """The share of stories that began on an earlier page."""
    stories: list[Story] = field(default_factory=list)

    @property
    def style(self) -> Style:
        return self.sheet.style

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def commission(self, words: int, heading: Heading, head_width: int) -> Story:
        """A story of at least this length, with a headline that suits its width."""
        writer = Writer(self.rng)
        crossheads = 0.2 if words > 160 and self.chance(0.4) else 0
        letter = LETTER_WIDTH * heading.ems * self.style.em * (1.3 if self.style.head_case == "upper" else 1)
        paragraphs = writer.paragraphs(words, crossheads=crossheads, tables=0.012)
        story = Story(
            headline=writer.headline(0.92 * heading.lines * head_width / letter),
            paragraphs=paragraphs,
            kicker=writer.write("{kicker}"),
            decks=[writer.write("{deck}") for _ in range(3)],
            byline=writer.write("{byline}"),
            scene=self.rng.choice(list(SCENES)),
            caption=writer.write("{caption}") if self.chance(0.85) else "",
            credit=writer.write("{credit}") if self.chance(0.3) else "",
            quote=writer.quote(paragraphs),
        )
        self.stories.append(story)
        return story

    def story(self, legs: list[Box], head_legs: slice | None = None, holes: tuple[Box, ...] = ()) -> Story:
        """Fill the legs with one story. Those under its heading must start level."""
        plan = self._plan(legs, head_legs, holes)
        lines = min(leg.height for leg in legs[plan.head_legs]) // self.style.leading
        words = round(sum(leg.area for leg in legs) / (self.style.leading * self.style.em * WORD_WIDTH))
        story = self.commission(words, plan.heading, Box.around(legs[plan.head_legs]).width)
        spare = lines - (plan.picture.lines if plan.picture else 0)
        most_decks = 0 if spare < 18 else 3 if plan.heading.dashes and spare > 35 else 1
        del story.decks[self.rng.randint(most_decks // 2, most_decks) :]
        story.kicker = story.kicker if spare > 14 and self.chance(0.18) else ""
        story.byline = story.byline if spare > 12 and self.chance(0.6) else ""
        set_story(self.sheet, story, plan)
        return story

    def serial(self, legs: list[Box]) -> None:
        """An instalment has a heading over its first leg alone, or none if it runs on from the last page."""
        heading, area = Heading(ems=self.rng.uniform(1.1, 1.8)), Box.around(legs)
        story = self.commission(round(area.area / self.style.em**2 / WORD_WIDTH), heading, legs[0].width)
        story.kicker, story.decks = "", []
        if self.chance(0.5):
            story.headline = story.byline = ""
        set_story(self.sheet, story, Plan(legs=legs, heading=heading, head_legs=slice(0, 1)))

    def boxed_story(self, legs: list[Box]) -> None:
        area = Box.around(legs)
        ground = self.rng.choice([None, None, None, None, TINT, TINT, BLACK])
        if ground is None:
            self.sheet.add_frame(area, self.rng.randint(1, 2))
        else:
            self.sheet.add_panel(area, ground)
        house_style = self.style
        if self.chance(0.4):  # A sidebar, in a type of its own.
            self.sheet.style = replace(house_style, text_family=house_style.note_family, body_align="left")
        self.story(equal_legs(area.grown(-self.style.ems(0.7)), len(legs), self.style.gutter))
        self.sheet.style = house_style

    def story_round_a_box(self, leg: Box) -> None:
        """A story in one leg of 45 lines or more, which breaks off for a boxed one and goes on below it."""
        leading, depth = self.style.leading, self.rng.randint(12, 16)
        top = leg.top + self.rng.randint(20, leg.height // leading - depth - 6) * leading
        box = leg._replace(top=top, bottom=top + depth * leading)
        self.story([leg], holes=(box._replace(top=top - self.style.em, bottom=box.bottom + self.style.em),))
        self.boxed_story([box])

    def lone_picture(self, area: Box) -> None:
        """A picture whose caption is all its story."""
        story = self.commission(0, Heading(), area.width)
        story.caption = Writer(self.rng).write("{caption}")
        story.blocks, _ = set_figure(self.sheet, story, area._replace(bottom=area.bottom - self.style.ems(6)))

    def adverts(self, legs: list[Box]) -> None:
        """Fill the legs with one advert, or with a stack of them if the space is tall."""
        if self.style.vertical_rules == "columns" and self.style.head_align == "centre" and self.chance(0.6):
            for leg in legs:
                set_cards(self.sheet, self.rng, leg)
            return
        area, least = Box.around(legs), self.style.ems(12)
        while area.height > max(3 * least, 1.8 * area.width):
            y = area.top + self.rng.randint(least, min(3 * least, area.height - 2 * least))
            self._advert([leg._replace(bottom=y) for leg in legs])
            legs = [leg._replace(top=y + self.style.ems(1.2)) for leg in legs]
            area = Box.around(legs)
        self._advert(legs)

    def _advert(self, legs: list[Box]) -> None:
        area, rng = Box.around(legs), self.rng
        if area.height > self.style.ems(20) and self.chance(0.2):
            set_classified(self.sheet, self._notices(), legs)
        elif area.height > self.style.ems(20) and self.chance(0.06):
            self._advert_like_news(legs)
        else:
            design = Design(
                display_face=rng.choice(faces.SANS_DISPLAY + faces.SERIF_DISPLAY),
                family=rng.choice([faces.CALADEA, faces.ROBOTO, faces.SOURCE_SANS, faces.SOURCE_SERIF]),
                scale=max(0.8, rng.uniform(0.7, 1.3) * min(area.width, area.height) / self.style.ems(19)),
                align="centre" if self.chance(0.75) else "left",
                frame=rng.choice([0, 1, 1, 2, 2, 4]),
                ground=rng.choice([None, None, None, None, None, TINT, BLACK]),
                name_last=self.chance(0.4),
            )
            set_advert(self.sheet, Writer(rng).advert(), area, design)

    def cut_off(self, legs: list[Box], hairlines: int = 1) -> None:
        """Rule over legs that start level."""
        self.sheet.add_rule(legs[0].left, legs[-1].right, legs[0].top - self.style.ems(0.7), hairlines)

    def _notices(self) -> Iterator[str]:
        writer = Writer(self.rng)
        while True:
            yield writer.write("# {class}")
            yield from (writer.write("{notice}") for _ in range(self.rng.randint(2, 12)))

    def _advert_like_news(self, legs: list[Box]) -> None:
        area = Box.around(legs)
        _, top = set_label(self.sheet, "Advertisement", Role.ADVERT, area)
        self.boxed_story([leg._replace(top=top) for leg in legs])
        for block in self.stories.pop().blocks:
            block.assign(Role.ADVERT)

    def _plan(self, legs: list[Box], head_legs: slice | None, holes: tuple[Box, ...]) -> Plan:
        style, rng, writer = self.style, self.rng, Writer(self.rng)
        first_hole = min((hole.top - legs[0].top for hole in holes), default=self.sheet.page.height)
        lines = min(first_hole, *(leg.height for leg in legs[head_legs or slice(None)])) // style.leading
        plan = Plan(legs=legs, holes=holes, head_legs=head_legs or slice(0, len(legs)))
        if lines >= 22 and self.chance(self.picture_rate * (1 if len(legs) > 1 else 0.4)):
            plan = self._illustrated(plan, lines, may_move_heading=head_legs is None)
        head_width = Box.around(legs[plan.head_legs]).width
        is_plain = plan.picture is None
        return replace(
            plan,
            heading=self._heading(head_width / style.em, lines - (plan.picture.lines if plan.picture else 0)),
            deck_in_first_leg=is_plain and lines > 26 and self.chance(0.35),
            inset_leg=rng.randrange(len(legs)) if len(legs) > 1 and self.chance(0.5) else None,
            inset_span=rng.choice([1, 1, 2]),
            inset=rng.choice(["quote", "quote", "label", "panel", "panel"]),
            lead_ems=rng.uniform(1, 1.2) if self.chance(0.15) else 0,
            drop_capital=self.chance(0.12),
            jump_to=writer.write("{jump}") if self.chance(0.35 if self.is_front else 0.04) else "",
            jump_from=writer.write("{jump_back}") if self.chance(self.jump_rate) else "",
            ruled=all(any(leg.left == column.left for column in self.grid.columns) for leg in legs),
        )

    def _heading(self, width: float, depth: int) -> Heading:
        """Larger over a wider story, and no deeper than a third of its `depth` in lines."""
        ems = self.rng.uniform(0.8, 1.45) * (1.1 + width / 28)
        lines = self.rng.choice(
            [1, 2, 2, 3, 3, 4] if width < 22 else [1, 2, 2] if width < 42 else [1, 1, 1, 2]
        )
        is_stacked = self.style.vertical_rules == "columns" and self.style.head_align == "centre"
        if is_stacked and width < 22 and depth > 35 and self.chance(0.6):
            ems, lines = self.rng.uniform(2.2, 3.4), self.rng.randint(2, 4)
        ems = max(1.15, min(ems, depth / 4))
        return Heading(
            ems=ems,
            lines=max(1, min(lines, int(depth / 3 / ems))),
            face=self.rng.randrange(len(self.style.headline_faces)),
            dashes=is_stacked,
        )

    def _illustrated(self, plan: Plan, lines: int, *, may_move_heading: bool) -> Plan:
        rng, count = self.rng, len(plan.legs[plan.head_legs])
        span = rng.randint(1, min(count, 4))
        start = plan.head_legs.start + rng.choice([count - span, count - span, rng.randint(0, count - span)])
        legs = slice(start, start + span)
        shape = Box.around(plan.legs[legs]).width / rng.uniform(0.8, 1.9) / self.style.leading
        # Where other legs hold the text, the picture may fill its own.
        room = lines - HEADING_AND_CAPTION - (LEAST_TEXT if span == count else 0)
        depth = max(6, min(round(shape), room))
        picture = Illustration(lines=depth, legs=legs)
        spare = lines - HEADING_AND_CAPTION - LEAST_TEXT - depth
        kind = rng.choice(["under", "under", "above", "beside", "sunk", "wrapped"])
        if kind == "above" and spare >= 0:
            picture = replace(picture, legs=plan.head_legs, place="before heading")
        elif kind == "beside" and may_move_heading and span < count and start in (0, count - span):
            others = slice(span, count) if start == 0 else slice(0, start)
            return replace(plan, picture=replace(picture, place="before heading"), head_legs=others)
        elif kind == "sunk" and spare > 5:
            picture = replace(picture, sunk=rng.randint(5, spare))
        elif kind == "wrapped" and spare > 5 and span <= 2:
            inset = rng.choice([(0.62, 0), (0, 0.62)]) if span == 1 else (0.31, 0.31)
            picture = replace(picture, lines=max(5, depth // 2), sunk=rng.randint(5, spare), inset=inset)
        return replace(plan, picture=picture)
