"""The oldest make-up: small headings or none, departments of briefs, and paid notices among the news."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, replace

from dia.model import Box, Role
from pagegen.desk import Desk
from pagegen.flow import Flow
from pagegen.headings import Heading, lines_needed, set_decks, set_headline
from pagegen.manuscript import Paragraph, Story
from pagegen.typesetting import foot_of, set_display
from pagegen.writer import Writer

OPENINGS = ("plain", "capitals", "run-in", "heading", "heading", "dateline")
"""The ways in which a brief may start."""


def make_up(desk: Desk, legs: list[Box]) -> None:
    """Flow stories, departments and briefs through the legs, and give the last few to adverts."""
    cut = len(legs) - (desk.rng.randint(1, 2) if len(legs) > 3 and desk.chance(0.5) else 0)
    news = _above_a_serial(desk, legs[:cut]) if desk.chance(0.45) else legs[:cut]
    _Compositor.of(desk, news).fill_with_news()
    for leg in legs[cut:]:
        if desk.chance(0.5):
            desk.adverts([leg])
        else:
            _Compositor.of(desk, [leg]).fill_with_notices()


def _above_a_serial(desk: Desk, legs: list[Box]) -> list[Box]:
    """Set a serial across the foot of the first legs, or of all. Returns what is left of the legs."""
    rng, style = desk.rng, desk.style
    count, y = rng.choice([rng.randint(2, len(legs)), len(legs)]), legs[0].bottom
    y -= rng.randint(14, 28) * style.leading
    serial = [leg._replace(top=y) for leg in legs[:count]]
    for under_one_rule in [[leg] for leg in serial] if desk.chance(0.5) else [serial]:
        desk.cut_off(under_one_rule, hairlines=3)
    desk.serial(serial)
    return [leg._replace(bottom=y - style.ems(1.5)) for leg in legs[:count]] + legs[count:]


@dataclass
class _Compositor:
    desk: Desk
    flow: Flow
    dash: float
    """The share of the measure that the dash between two briefs takes."""
    rule: float
    """The same for the rule over a story or a department."""
    white: float
    """In ems, over and under each."""

    @classmethod
    def of(cls, desk: Desk, legs: list[Box]) -> _Compositor:
        rng = desk.rng
        dash = rng.uniform(0.15, 0.45)
        rule = rng.choice([dash, dash, rng.uniform(dash, 0.7), 1])
        return cls(desk, Flow(desk.sheet, legs), dash, rule, rng.uniform(0.25, 0.7))

    def fill_with_news(self) -> None:
        rng = self.desk.rng
        opening, departments = rng.choice(OPENINGS[2:5]), rng.choice([0.1, 0.3, 0.6])
        while self._has_room():
            if self.desk.chance(departments):
                self._department()
                continue
            self._story()
            for _ in range(rng.choice([0, 0, 1, 2, 4, 7])):
                self._rule(self.dash)
                self._brief(self._new_story(), opening, Role.HEADLINE)
            if self.desk.chance(0.2):
                self._fillers()
            if self.desk.chance(0.15):
                self._notice(self.dash)

    def fill_with_notices(self) -> None:
        fillers = self.desk.rng.choice([0, 0.1, 0.4])
        while self._has_room():
            if self.desk.chance(fillers):
                self._rule(1)
                self._brief(self._new_story(), "heading", Role.HEADLINE)
            else:
                self._notice(1)

    def _story(self) -> None:
        desk, rng = self.desk, self.desk.rng
        self._rule(self.rule)
        if not self._has_room(14):
            return
        heading = Heading(ems=rng.choice([1, rng.uniform(1, 1.7)]), lines=rng.choice([1, 1, 2]), dashes=True)
        story = desk.commission(round(rng.lognormvariate(5.3, 0.6)), heading, self.flow.slot.width)
        story.kicker, story.decks = "", story.decks[: rng.choice([0, 0, 1, 2])]
        if desk.chance(0.2):
            story.paragraphs.appendleft(_line(Writer(rng).write("{source}"), Role.BYLINE))
        self._head(story, heading)
        self.flow.pour(story, cut=True)

    def _department(self) -> None:
        """Its briefs are on many subjects, and are one story."""
        desk, rng = self.desk, self.desk.rng
        self._rule(rng.choice([self.rule, 1]))
        if not self._has_room(10):
            return
        story = self._new_story()
        story.headline = Writer(rng).write("{department}")
        self._head(story, Heading(ems=rng.uniform(1.25, 2.6)))
        opening, is_dashed = rng.choice(OPENINGS), desk.chance(0.65)
        for number in range(rng.randint(3, 12)):
            if is_dashed and (number or desk.chance(0.5)):
                self._rule(self.dash)
            self._brief(story, opening, Role.CROSSHEAD)

    def _fillers(self) -> None:
        story, rng = self._new_story(), self.desk.rng
        self._rule(self.rule)
        for number in range(rng.randint(1, 5)):
            if number:
                self._rule(self.dash)
            story.paragraphs = deque([Paragraph.of(Writer(rng).write("{sentence}"))])
            self.flow.pour(story, cut=True)

    def _notice(self, rule: float) -> None:
        """Paid for, and set like a brief."""
        self._rule(rule)
        if not self._has_room():
            return
        rng, notice = self.desk.rng, Story()
        writer, kind = Writer(rng), rng.choice(["legal", "puff", "puff"])
        if self.desk.chance(0.75):
            self._small_heading(notice, writer.write(f"{{{kind}_head}}"), Role.ADVERT)
        text = writer.write(" ".join([f"{{{kind}}}"] * rng.randint(1, 6)))
        notice.paragraphs = deque([Paragraph.of(text + rng.choice(["", writer.write(" {key}")]))])
        self.flow.pour(notice)
        for block in notice.blocks:
            block.assign(Role.ADVERT)

    def _brief(self, story: Story, opening: str, role: Role) -> None:
        if not self._has_room():
            return
        rng = self.desk.rng
        writer = Writer(rng)
        story.paragraphs = writer.paragraphs(round(rng.lognormvariate(3.6, 0.7)))
        words = story.paragraphs[0].words
        if opening == "heading":
            self._small_heading(story, writer.headline(rng.randint(14, 34)), role)
        elif opening == "capitals":
            words[0] = words[0].upper()
        elif opening != "plain":
            lead = "{TOWN}, {month} {n}" if opening == "dateline" else writer.headline(20).title()
            words.extendleft(reversed(f"{writer.write(lead)}.—{words.popleft()}".split()))
        self.flow.pour(story, cut=True)

    def _small_heading(self, story: Story, text: str, role: Role) -> None:
        sheet, slot = self.desk.sheet, self.flow.slot
        font = sheet.style.font(sheet.style.text_family.bold, sheet.style.crosshead_ems, "centre")
        text = sheet.style.in_head_case(text)
        runs = set_display(
            text, font, slot.left, slot.right, self.flow.y, lines_needed(text, font, slot.width)
        )
        story.blocks.append(sheet.add(role, runs))
        self.flow.y = foot_of(runs) + sheet.style.ems(0.7 * self.white)

    def _head(self, story: Story, heading: Heading) -> None:
        sheet, slot = self.desk.sheet, self.flow.slot
        y = set_headline(sheet, story, heading, slot._replace(top=round(self.flow.y)))
        self.flow.y = set_decks(sheet, story, replace(heading, dashes=True), slot._replace(top=y))

    def _new_story(self) -> Story:
        self.desk.stories.append(Story())
        return self.desk.stories[-1]

    def _has_room(self, ems: float = 6) -> bool:
        return self.flow.find_room(self.desk.style.ems(ems))

    def _rule(self, share: float) -> None:
        """None is set at the head of a column."""
        flow, white = self.flow, self.desk.style.ems(self.white)
        if flow.find_room(2 * white) and flow.y > flow.slot.top:
            margin = (1 - share) * flow.slot.width / 2
            self.desk.sheet.add_rule(flow.slot.left + margin, flow.slot.right - margin, flow.y + white)
            flow.y += 2.4 * white


def _line(text: str, role: Role) -> Paragraph:
    return Paragraph(deque(text.split()), role)
