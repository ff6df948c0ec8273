"""The old make-up: one item follows another down each column and on into the next."""

from __future__ import annotations

from pagegen.flow import Flow
from pagegen.headings import Heading, set_byline, set_decks, set_headline
from pagegen.manuscript import Story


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
