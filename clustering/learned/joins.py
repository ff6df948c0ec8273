"""Joins what is no story by itself (a picture, a table, a pull quote, a stray leg) to its story."""

from __future__ import annotations

import numpy as np

from dia.clustering.learned.context import CUT_OFF, RULED_OFF
from dia.clustering.learned.decoding import UNLIKELY, splice
from dia.clustering.learned.groups import Groups
from dia.features.layout import NONE, SIDES
from dia.language.terms import text_similarities
from dia.model import Role
from dia.trees import Array, Features

# In pitches: groups further apart are joined only if the chain model saw a possible step between them.
_NEAR = 6.0
_LEAST_LOG_ODDS = -5.0
_MOST_HOSTS = 8
_LINES_OF_A_KICKER = 4
_LARGER_HEADLINE = 1.3
# Log odds. A title or a table alone is seldom an article, so a doubtful join loses less than none.
_LONE_PART = 3.0


def join_candidates(groups: Groups, steps: Array) -> tuple[Array, Array]:
    """Pairs of guest and host."""
    distance = -groups.most_between(-groups.context.layout.distance)
    stepping = groups.most_between(np.maximum(steps, steps.T))
    possible = ((distance < _NEAR) | (stepping > _LEAST_LOG_ODDS)) & ~np.eye(len(distance), dtype=bool)
    possible &= (~groups.is_story[:, None] | _is_inset(groups)) & groups.flows
    possible &= ~_ends_at_headline(groups)
    cost = np.where(possible, distance.clip(0, _NEAR) - stepping, np.inf)
    guests, hosts = np.nonzero(possible & (cost.argsort(axis=1, kind="stable").argsort(axis=1) < _MOST_HOSTS))
    return guests, hosts


def _is_inset(groups: Groups) -> Array:
    """A story that starts within the outline of one with a larger headline may be only a panel of it."""
    layout, largest = groups.context.layout, groups.traits["largest"]
    x, y = layout.x[groups.first, None], layout.top[groups.first, None]
    within = (groups.left < x) & (x < groups.right) & (groups.top < y) & (y < groups.bottom)
    inset: Array = within & groups.has_title & (largest > _LARGER_HEADLINE * largest[:, None])
    return inset


def _ends_at_headline(groups: Groups) -> Array:
    """Text that runs down its column to a story's headline is the end of another story."""
    layout = groups.context.layout
    meets = layout.next["below"][groups.last][:, None] == groups.first
    opens = groups.context.is_title[groups.first] & groups.has_body
    ends: Array = meets & opens & (groups.traits["body_lines"] > _LINES_OF_A_KICKER)[:, None]
    return ends


def join_features(groups: Groups, steps: Array, guest: Array, host: Array) -> Features:
    context, layout = groups.context, groups.context.layout
    features = {f"guest.{name}": values[guest] for name, values in groups.traits.items()}
    features |= {f"host.{name}": values[host] for name, values in groups.traits.items()}
    texts = ["\n".join(layout.blocks[index].text for index in group).strip() for group in groups.members]
    silent = np.array([not text for text in texts])
    alike = text_similarities(texts, context.lang)
    stepping = groups.most_between(steps)
    either = np.maximum(stepping, stepping.T)
    np.fill_diagonal(either, UNLIKELY)
    frame = layout.frame[groups.first]
    features |= {
        "distance": -groups.most_between(-layout.distance)[guest, host],
        "similarity": np.where(silent[guest] | silent[host], np.nan, alike[guest, host]),
        "best_similarity": np.where(
            silent[guest], np.nan, alike[guest, host] / (alike.max(axis=1)[guest] + 0.01)
        ),
        "together": groups.most_between(context.beliefs.together)[guest, host],
        "step_in": stepping[host, guest],
        "step_out": stepping[guest, host],
        "step_from_end": steps[groups.last[host], groups.first[guest]],
        "step_to_start": steps[groups.last[guest], groups.first[host]],
        "best_step": either[guest, host] - either.max(axis=1)[guest],
        "same_in_newsreader": context.opinions.together(groups.first[guest], groups.last[host]),
        "size_ratio": groups.traits["largest"][guest] / groups.traits["largest"][host],
        "column_steps": (
            context.opinions.place[groups.first[guest]] - context.opinions.place[groups.last[host]]
        ).clip(-5, 5),
        "same_frame": np.where(
            (frame[guest] == NONE) & (frame[host] == NONE), np.nan, frame[guest] == frame[host]
        ),
    }
    return features | _outline(groups, guest, host) | _contact(groups, guest, host)


def _outline(groups: Groups, guest: Array, host: Array) -> Features:
    """A story and its picture tend to fill a rectangle."""
    left, right = (
        np.minimum(groups.left[guest], groups.left[host]),
        np.maximum(groups.right[guest], groups.right[host]),
    )
    top, bottom = (
        np.minimum(groups.top[guest], groups.top[host]),
        np.maximum(groups.bottom[guest], groups.bottom[host]),
    )
    width, height = (groups.right - groups.left).clip(0.1), (groups.bottom - groups.top).clip(0.1)
    shared_width = (width[guest] + width[host] - (right - left)).clip(0)
    shared_height = (height[guest] + height[host] - (bottom - top)).clip(0)
    filled = (groups.area[guest] + groups.area[host]) / ((right - left) * (bottom - top)).clip(0.01)
    column = groups.context.layout.column
    return {
        "left": (groups.left[guest] - groups.left[host]) / column,
        "right": (groups.right[guest] - groups.right[host]) / column,
        "top": groups.top[guest] - groups.top[host],
        "bottom": groups.bottom[guest] - groups.bottom[host],
        "shared_width": shared_width / width[guest],
        "shared_height": shared_height / height[guest],
        "inside": shared_width * shared_height / (width * height)[guest],
        "filled": filled,
        "filled_gain": filled - groups.traits["filled"][host],
    }


def _contact(groups: Groups, guest: Array, host: Array) -> Features:
    """On which sides the guest has the host for a neighbour."""
    context, layout = groups.context, groups.context.layout
    features = {}
    for side in SIDES:
        other = layout.next[side][(groups.last if side == "below" else groups.first)[guest]]
        features[f"host_{side}"] = groups.holds[host, other] & (other != NONE)
    title = context.title_above[groups.first[guest]]
    features["under_title"] = groups.holds[host, title] & (title != NONE)
    features["sides"] = sum(features[f"host_{side}"].astype(int) for side in SIDES) + np.zeros(len(guest))
    return features


def readiness(groups: Groups, guest: Array, features: Features) -> Array:
    """Log odds to add to each join. A teaser names its page, and needs no text."""
    is_title = groups.has_title & ~groups.has_body & (groups.traits["names_page"] == 0)
    is_table = groups.context.has(Role.TABLE)[groups.first]
    adjoins = features["host_above"] | (features["inside"] > 0.5)
    heads = features["host_below"] & ~(features["guest.below.rule"] > RULED_OFF)
    heads |= (features["host.titles"] == 0) & (features["distance"] < _NEAR)
    is_lone = (is_title[guest] & (adjoins | heads)) | (is_table[guest] & adjoins)
    first = groups.first[guest]
    above = groups.context.layout.next["above"][first]
    is_cut_off = features["host_above"] & groups.context.is_cut_off(above, first)
    ready: Array = _LONE_PART * is_lone - CUT_OFF * is_cut_off
    return ready


def join_groups(
    groups: Groups, steps: Array, guests: Array, hosts: Array, log_odds: Array
) -> tuple[list[list[int]], list[int]]:
    """The groups after each guest has joined its likeliest host, and which of the pairs were joined."""
    merged = dict(enumerate(groups.members))
    home = np.arange(len(merged))
    was_story = groups.is_story
    is_story = was_story.copy()
    settled, joined = set(), []
    likely = np.flatnonzero(log_odds > 0)
    for pair in map(int, likely[np.argsort(-log_odds[likely], kind="stable")]):
        guest, host = home[guests[pair]], home[hosts[pair]]
        # Two stories do not become one through a stray that each has a claim to.
        is_bridge = is_story[guest] and is_story[host] and not was_story[guests[pair]]
        if guests[pair] in settled or guest == host or is_bridge:
            continue
        merged[host] = _merge(groups, merged[host], merged.pop(guest), steps)
        home[home == guest] = host
        is_story[host] |= is_story[guest]
        settled.add(guests[pair])
        joined.append(pair)
    return list(merged.values()), joined


def _merge(groups: Groups, host: list[int], guest: list[int], steps: Array) -> list[int]:
    """Text first, with a table after the text that stands over it; pictures and captions last."""
    context = groups.context
    is_read = context.flows | context.has(Role.TABLE)
    text, added = ([index for index in group if is_read[index]] for group in (host, guest))
    rest = [index for index in host + guest if not is_read[index]]
    if not added:
        return text + rest
    above = context.layout.next["above"][added[0]]
    if not context.flows[added[0]]:
        place = text.index(above) + 1 if above in text else len(text)
        return text[:place] + added + text[place:] + rest
    if context.is_title[added[0]] and not context.is_title[text].any():
        return added + text + rest
    leading = steps.copy() if context.is_title[text[0]] else steps
    is_over = context.layout.top[added[0]] < context.layout.bottom[text[0]]
    if context.is_title[text[0]] and not (context.is_title[added].all() and is_over):
        leading[added[-1], text[0]] = -np.inf  # Text does not come before its headline.
    return splice(text, added, leading) + rest
