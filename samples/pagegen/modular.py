"""The modern make-up: the page is cut into rectangles, and some give up a corner to a neighbour."""

from __future__ import annotations

from dia.model import Box
from pagegen.column_flow import fill_with_items
from pagegen.desk import Desk
from pagegen.grid import equal_legs
from pagegen.teasers import fill_with_teasers, set_cover

SHALLOWEST = 12
"""The least depth of a module, in lines."""
LONGEST_STORY = 330
"""In lines over all legs. A larger module is always cut."""


def make_up(desk: Desk, legs: list[Box]) -> None:
    """Fill legs that start and end level."""
    lines = legs[0].height // desk.style.leading
    can_stack, can_part = lines >= 2 * SHALLOWEST + 2, len(legs) > 1
    share_of_page = Box.around(legs).area / desk.grid.area.area
    is_small = len(legs) * lines < desk.rng.uniform(45, LONGEST_STORY) and share_of_page < 0.75
    is_strip = len(legs) > 3 and lines < 6 * len(legs)
    if (is_small and not (is_strip and desk.chance(0.6))) or not (can_stack or can_part):
        _fill(desk, legs)
    elif can_part and not (can_stack and desk.chance(lines / (lines + 14 * len(legs)))):
        cut = desk.rng.choice([1, len(legs) - 1, *range(1, len(legs)), len(legs) // 2])
        make_up(desk, legs[:cut])
        make_up(desk, legs[cut:])
    else:
        y = legs[0].top + desk.rng.randint(SHALLOWEST + 1, lines - SHALLOWEST) * desk.style.leading
        upper, lower = _parted(desk, legs, y)
        make_up(desk, upper)
        if desk.style.cutoff_rules:
            desk.cut_off(lower)
        make_up(desk, lower)


def _parted(desk: Desk, legs: list[Box], y: int) -> tuple[list[Box], list[Box]]:
    gap = desk.style.ems(desk.rng.uniform(1.1, 1.9))
    return [leg._replace(bottom=y - gap) for leg in legs], [leg._replace(top=y) for leg in legs]


def _fill(desk: Desk, legs: list[Box]) -> None:
    area, style = Box.around(legs), desk.style
    lines = area.height // style.leading
    if desk.is_front and desk.chance(0.45 if len(legs) == 1 or lines < 30 else 0.1):
        fill_with_teasers(desk, legs)
    elif desk.is_front and len(legs) > 1 and lines >= 30 and desk.chance(0.3):
        set_cover(desk, area)
    elif desk.chance(0.28 if area.bottom == desk.grid.area.bottom else 0.03):
        desk.adverts(legs)
    elif lines > 25 and desk.chance(0.5 if len(legs) == 1 else 0.04):
        fill_with_items(desk, legs, briefs=True)
    elif len(legs) == 1 and lines > 45 and desk.chance(0.6):
        desk.story_round_a_box(legs[0])
    elif len(legs) > 1 and 18 < lines < 45 and desk.chance(0.08):
        desk.lone_picture(area)
    elif len(legs) > 1 and lines > 3 * SHALLOWEST and desk.chance(0.45):
        _notched(desk, legs, lines)
    elif desk.chance(0.12):
        desk.boxed_story(legs)
    elif len(legs) > 1 and desk.chance(0.25):
        count = len(legs) + (1 if legs[0].width > style.ems(17) else -1)
        desk.story(equal_legs(area, count, style.gutter))
    else:
        desk.story(legs)


def _notched(desk: Desk, legs: list[Box], lines: int) -> None:
    """A story shaped like an L or a U, or one that closes round a box."""
    rng, style = desk.rng, desk.style
    span = rng.randint(1, len(legs) - 1)
    start = rng.choice([len(legs) - span, len(legs) - span, rng.randint(0, len(legs) - span)])
    depth = rng.randint(SHALLOWEST, lines - 20)
    _, notch = _parted(desk, legs[start : start + span], legs[0].bottom - depth * style.leading)
    is_enclosed = depth > SHALLOWEST + 7 and desk.chance(0.3)
    if is_enclosed:
        notch = [leg._replace(bottom=leg.bottom - 6 * style.leading) for leg in notch]
    area = Box.around(notch)
    desk.story(legs, holes=(area._replace(top=area.top - style.ems(1.3), bottom=area.bottom + style.em),))
    if is_enclosed or desk.chance(0.25):
        desk.boxed_story(notch)
        return
    if style.cutoff_rules:
        desk.cut_off(notch)
    make_up(desk, notch)
