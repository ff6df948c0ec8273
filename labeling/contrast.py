"""How a block stands out from the text of its column, and what others are set like it."""

from __future__ import annotations

import numpy as np

from dia.features.layout import NONE, Layout, pick
from dia.trees import Array, Features

_LINES_OF_A_HEADING = 4
# In pitches: the most white under a heading, and how much nearer text above must be to count as its column.
_HEADING_GAP = 3.0
# The differences, as logarithms of ratios, at which two blocks begin to look unlike.
_NOTICEABLE = {"size": 0.12, "letter_width": 0.12, "weight": 0.15}
_NOTICEABLE_CAPITALS = 0.3
# In body sizes, and in columns.
_BANNER_SIZE, _BANNER_WIDTH = 1.8, 1.3


def contrast_features(layout: Layout, is_prose: Array) -> Features:
    groups = (_spacing, _column, _interruption, _twins)
    return {name: values for group in groups for name, values in group(layout, is_prose).items()}


def _spacing(layout: Layout, is_prose: Array) -> Features:
    """A short block means little where every paragraph is a block, and much where every column is."""
    above, lines = layout.next["above"], layout.traits["lines"]
    gaps = {side: layout.gap_to(side, layout.next[side]) for side in ("above", "below")}
    between = gaps["above"][is_prose & is_prose[above] & (above != NONE)]
    usual = np.median(between) if len(between) else np.nan
    short_share = ((lines > 0) & (lines < _LINES_OF_A_HEADING)).sum() / max((lines > 0).sum(), 1)
    return {
        **{f"{side}.extra_gap": gap - usual for side, gap in gaps.items()},
        "prose_share": np.full(len(layout), lines[is_prose].sum() / max(lines.sum(), 1)),
        "short_share": np.full(len(layout), short_share),
        "paragraphs_apart": np.full(len(layout), len(between) / max(is_prose.sum(), 1)),
    }


def _column(layout: Layout, is_prose: Array) -> Features:
    traits = layout.traits
    above, below = (layout.nearest(side, among=is_prose) for side in ("above", "below"))
    gap_below = np.nan_to_num(layout.gap_to("below", below), nan=np.inf)
    text = np.where(layout.gap_to("above", above) < gap_below - _HEADING_GAP, above, below)
    before, after = layout.left - pick(layout.left, text), pick(layout.right, text) - layout.right
    features = {
        f"column.{name}": traits[name] / pick(traits[name], text)
        for name in ("size", "letter_width", "weight", "pitch", "line_height", "width")
    }
    features |= {
        f"column.{name}": traits[name] - pick(traits[name], text)
        for name in ("tone", "ink", "serifs", "stems")
    }
    for name in ("letter_width", "weight", "line_height"):
        usual = traits[name][is_prose & ~np.isnan(traits[name])]
        middle = np.median(usual) if len(usual) else np.nan
        scatter = np.median(abs(usual - middle)) if len(usual) else np.nan
        features[f"unusual.{name}"] = (traits[name] - middle) / (scatter + 0.02)
    return features | {
        "column.letter_area": np.sqrt(features["column.line_height"] * features["column.letter_width"]),
        "column.margin": np.minimum(before, after),
        "column.lean": before - after,
    }


def _interruption(layout: Layout, is_prose: Array) -> Features:
    """Text runs on past a pull quote or a caption, and stops before a headline."""
    traits = layout.traits
    above, below = (layout.nearest(side, among=is_prose) for side in ("above", "below"))
    return {
        "text_above.gap": layout.gap_to("above", above),
        "text_above.ends_sentence": pick(traits["ends_sentence"], above),
        "text_above.last_shortfall": pick(traits["last_shortfall"], above),
        "text_below.starts_lower": pick(traits["starts_lower"], below),
        "text_below.first_word_capitals": pick(traits["first_word_capitals"], below),
        "text_below.dateline": pick(traits["dateline"], below),
        **_banner(layout),
    }


def _banner(layout: Layout) -> Features:
    """Small headings under a far larger and wider one are most often its crossheads."""
    traits = layout.traits
    is_large = (traits["size"] > _BANNER_SIZE) & (traits["width"] > _BANNER_WIDTH)
    banner = layout.nearest("above", among=is_large)
    return {
        "banner.gap": layout.gap_to("above", banner),
        "banner.size": pick(traits["size"], banner) / traits["size"],
        "banner.indent": (layout.left - pick(layout.left, banner)) / layout.column,
    }


def _twins(layout: Layout, is_prose: Array) -> Features:
    """A paper sets its headlines in a few styles, so the twins of one stand over text as well."""
    traits, below = layout.traits, layout.next["below"]
    is_short = (traits["lines"] > 0) & (traits["lines"] <= _LINES_OF_A_HEADING)
    heads = is_short & is_prose[below] & (layout.gap_to("below", below) < _HEADING_GAP)
    styles = [np.log(traits[name]) / step for name, step in _NOTICEABLE.items()]
    styles.append(traits["capitals"] / _NOTICEABLE_CAPITALS)
    unlike = np.sum([np.nan_to_num(style - style[:, None]) ** 2 for style in styles], axis=0)
    twins = np.exp(-unlike / 2) * is_short * (traits["lines"] > 0)[:, None] * (1 - np.eye(len(layout)))
    count = twins.sum(axis=1)
    return {
        "twins": count,
        "twins.heading": twins @ heads,
        "twins.heading_share": np.where(count > 1e-3, twins @ heads / count.clip(1e-3), np.nan),
    }
