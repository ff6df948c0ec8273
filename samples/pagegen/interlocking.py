"""The make-up of the mid twentieth century: stories with legs of uneven depth, above a stair of adverts."""

from __future__ import annotations

from dia.model import Box
from pagegen.desk import Desk

SHALLOWEST = 11
"""The least depth of a story, in lines."""


def make_up(desk: Desk, legs: list[Box]) -> None:
    """Fill the highest free place with a story, again and again."""
    free, top = list(legs), legs[0].top
    adverts = _stair(desk, free) if desk.chance(0.25 if desk.is_front else 0.75) else []
    while open_columns := [i for i, leg in enumerate(free) if leg.height > 0]:
        first = min(open_columns, key=lambda i: free[i].top)
        end, most = first + 1, desk.rng.choice([1, 1, 2, 2, 2, 3, 3, 4, 5])
        while end in open_columns and end - first < most and free[end].top == free[first].top:
            end += 1
        if free[first].top > top and desk.style.cutoff_rules:
            desk.cut_off(free[first:end])
        _place(desk, free, first, end)
    for advert in adverts:
        desk.adverts(advert)


def _stair(desk: Desk, free: list[Box]) -> list[list[Box]]:
    """Take room for adverts from the foot of the columns, more of it towards the right."""
    adverts, end, leading = [], len(free), desk.style.leading
    lines = round(desk.rng.uniform(0.3, 0.9) * free[0].height / leading)
    while end > 0 and lines > SHALLOWEST:
        first, left = max(0, end - desk.rng.randint(1, 3)), lines
        while left > SHALLOWEST:
            depth = desk.rng.randint(SHALLOWEST, max(SHALLOWEST, min(left, 22 * (end - first))))
            y = free[first].bottom - depth * leading
            adverts.append([leg._replace(top=y) for leg in free[first:end]])
            free[first:end] = [leg._replace(bottom=y - desk.style.em) for leg in free[first:end]]
            left -= depth
        end, lines = first, round(lines * desk.rng.uniform(0.3, 1))
    return adverts


def _place(desk: Desk, free: list[Box], first: int, end: int) -> None:
    rng, leading = desk.rng, desk.style.leading
    top, count = free[first].top, end - first
    foot = _level(
        desk, free, top + rng.randint(SHALLOWEST + 2 * count, 48 if count > 1 else 70) * leading, top
    )
    feet = dict.fromkeys(range(first, end), foot)
    if count > 1 and desk.chance(0.5):
        feet[rng.choice([first, end - 1])] = _level(desk, free, foot + rng.randint(8, 30) * leading, top)
    resumes = end < len(free) and top < free[end].top < foot + 10 * leading and free[end].height > 0
    if resumes and desk.chance(0.6):
        # The story goes on in the next column, under whatever is there already.
        feet[end] = _level(desk, free, free[end].top + rng.randint(6, 22) * leading, free[end].top)
        desk.cut_off([free[end]], hairlines=2)
    legs = [_take(desk, free, index, y) for index, y in feet.items()]
    is_rectangle = len({(leg.top, leg.bottom) for leg in legs}) == 1
    if is_rectangle and count > 1 and legs[0].height > 18 * leading and desk.chance(0.2 * desk.picture_rate):
        desk.lone_picture(Box.around(legs))
    elif len(legs) == 1 and legs[0].height > 45 * leading and desk.chance(0.8):
        desk.story_round_a_box(legs[0])
    elif is_rectangle and desk.chance(0.1):
        desk.boxed_story(legs)
    else:
        desk.story(legs, slice(0, count) if len(legs) > count else None)


def _level(desk: Desk, free: list[Box], y: int, top: int) -> int:
    """Move a foot to where another column's is, if that is near, so that a wide story can go below both."""
    least = SHALLOWEST * desk.style.leading
    near = [leg.top for leg in free if abs(leg.top - y) < least and leg.top - top > least]
    return min(near, key=lambda other: abs(other - y), default=y)


def _take(desk: Desk, free: list[Box], index: int, y: int) -> Box:
    """Use a column down to `y`, or to its end if too little would be left."""
    column = free[index]
    if column.bottom - y < SHALLOWEST * desk.style.leading:
        free[index] = column._replace(top=column.bottom)
        return column
    free[index] = column._replace(top=y)
    return column._replace(bottom=y - desk.style.ems(1.2))
