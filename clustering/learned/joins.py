"""Joins what is no story by itself (a picture, a table, a pull quote, a stray leg) to its story."""

from __future__ import annotations

import numpy as np

from clustering.learned.groups import Groups
from clustering.learned.matching import UNLIKELY, splice
from clustering.words import text_similarities
from dia.model import Role
from dia.model.forest import Array, Features
from dia.model.measures.survey import NONE, SIDES

# In pitches: groups further apart are joined only if the chain model saw a possible step between them.
_NEAR = 6.0
_LEAST_LOG_ODDS = -5.0
_MOST_HOSTS = 8
_LINES_OF_A_KICKER = 4
_LARGER_HEADLINE = 1.3
# Log odds. A title or a table alone is seldom an article, so a doubtful join loses less than none.
_LONE_PART = 3.0
RULED_OFF = 0.9
"""The share of two blocks' width that a rule must cover to part them."""
CUT_OFF = 4.0
"""Log odds against text going on across such a rule. Too few real pages record rules to learn this from."""


def join_candidates(groups: Groups, steps: Array) -> tuple[Array, Array]:
    """Pairs of guest and host."""
    distance = -groups.most_between(-groups.scene.survey.distance)
    stepping = groups.most_between(np.maximum(steps, steps.T))
    possible = ((distance < _NEAR) | (stepping > _LEAST_LOG_ODDS)) & ~np.eye(len(distance), dtype=bool)
    possible &= (~(groups.has_title & groups.has_body)[:, None] | _is_inset(groups)) & groups.flows
    possible &= ~_ends_at_headline(groups)
    cost = np.where(possible, distance.clip(0, _NEAR) - stepping, np.inf)
    guests, hosts = np.nonzero(possible & (cost.argsort(axis=1, kind="stable").argsort(axis=1) < _MOST_HOSTS))
    return guests, hosts


def _is_inset(groups: Groups) -> Array:
    """A story that starts within the outline of one with a larger headline may be only a panel of it."""
    survey, largest = groups.scene.survey, groups.traits["largest"]
    x, y = survey.x[groups.first, None], survey.top[groups.first, None]
    within = (groups.left < x) & (x < groups.right) & (groups.top < y) & (y < groups.bottom)
    inset: Array = within & groups.has_title & (largest > _LARGER_HEADLINE * largest[:, None])
    return inset


def _ends_at_headline(groups: Groups) -> Array:
    """Text that runs down its column to a story's headline is the end of another story."""
    survey = groups.scene.survey
    meets = survey.next["below"][groups.last][:, None] == groups.first
    opens = groups.scene.is_title[groups.first] & groups.has_body
    ends: Array = meets & opens & (groups.traits["body_lines"] > _LINES_OF_A_KICKER)[:, None]
    return ends


def join_features(groups: Groups, steps: Array, guest: Array, host: Array) -> Features:
    scene, survey = groups.scene, groups.scene.survey
    features = {f"guest.{name}": values[guest] for name, values in groups.traits.items()}
    features |= {f"host.{name}": values[host] for name, values in groups.traits.items()}
    texts = ["\n".join(survey.blocks[index].text for index in group).strip() for group in groups.members]
    silent = np.array([not text for text in texts])
    alike = text_similarities(texts, scene.lang)
    stepping = groups.most_between(steps)
    either = np.maximum(stepping, stepping.T)
    np.fill_diagonal(either, UNLIKELY)
    frame = survey.frame[groups.first]
    features |= {
        "distance": -groups.most_between(-survey.distance)[guest, host],
        "similarity": np.where(silent[guest] | silent[host], np.nan, alike[guest, host]),
        "best_similarity": np.where(
            silent[guest], np.nan, alike[guest, host] / (alike.max(axis=1)[guest] + 0.01)
        ),
        "step_in": stepping[host, guest],
        "step_out": stepping[guest, host],
        "step_from_end": steps[groups.last[host], groups.first[guest]],
        "step_to_start": steps[groups.last[guest], groups.first[host]],
        "best_step": either[guest, host] - either.max(axis=1)[guest],
        "same_in_newsreader": scene.opinions.together(groups.first[guest], groups.last[host]),
        "size_ratio": groups.traits["largest"][guest] / groups.traits["largest"][host],
        "column_steps": (
            scene.opinions.place[groups.first[guest]] - scene.opinions.place[groups.last[host]]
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
    column = groups.scene.survey.column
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
    scene, survey = groups.scene, groups.scene.survey
    features = {}
    for side in SIDES:
        other = survey.next[side][(groups.last if side == "below" else groups.first)[guest]]
        features[f"host_{side}"] = groups.holds[host, other] & (other != NONE)
    title = scene.title_above[groups.first[guest]]
    features["under_title"] = groups.holds[host, title] & (title != NONE)
    features["sides"] = sum(features[f"host_{side}"].astype(int) for side in SIDES) + np.zeros(len(guest))
    return features


def readiness(groups: Groups, guest: Array, features: Features) -> Array:
    """Log odds to add to each join. A teaser names its page, and needs no text."""
    is_title = groups.has_title & ~groups.has_body & (groups.traits["names_page"] == 0)
    is_table = groups.scene.has(Role.TABLE)[groups.first]
    adjoins = features["host_above"] | (features["inside"] > 0.5)
    heads = features["host_below"] & ~(features["guest.below.rule"] > RULED_OFF)
    is_lone = (is_title[guest] & (adjoins | heads)) | (is_table[guest] & adjoins)
    scene, above = groups.scene, groups.scene.survey.next["above"][groups.first[guest]]
    is_cut_off = features["host_above"] & (features["guest.above.rule"] > RULED_OFF)
    is_cut_off &= scene.has(Role.BODY)[groups.first[guest]] & scene.has(Role.BODY)[above]
    ready: Array = _LONE_PART * is_lone - CUT_OFF * is_cut_off
    return ready


def join_groups(
    groups: Groups, steps: Array, guests: Array, hosts: Array, log_odds: Array
) -> tuple[list[list[int]], list[int]]:
    """The groups after each guest has joined its likeliest host, and which of the pairs were joined."""
    merged = dict(enumerate(groups.members))
    home = np.arange(len(merged))
    was_story = groups.has_title & groups.has_body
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
    scene = groups.scene
    is_read = scene.flows | scene.has(Role.TABLE)
    text, added = ([index for index in group if is_read[index]] for group in (host, guest))
    rest = [index for index in host + guest if not is_read[index]]
    if not added:
        return text + rest
    above = scene.survey.next["above"][added[0]]
    if not scene.flows[added[0]]:
        place = text.index(above) + 1 if above in text else len(text)
        return text[:place] + added + text[place:] + rest
    if scene.is_title[added[0]] and not scene.is_title[text].any():
        return added + text + rest
    leading = steps.copy() if scene.is_title[text[0]] else steps
    is_over = scene.survey.top[added[0]] < scene.survey.bottom[text[0]]
    if scene.is_title[text[0]] and not (scene.is_title[added].all() and is_over):
        leading[added[-1], text[0]] = -np.inf  # Text does not come before its headline.
    return splice(text, added, leading) + rest
