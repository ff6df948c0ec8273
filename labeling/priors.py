"""What is plain from the print, but too rare in the training pages for the trees to learn."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.model import Role
from dia.trees import Array, Features

# Log odds for "By Ann Holt" under a larger title, and for a lone "Continued on page 4" or "ARTS C1-8".
_SIGNED, _SIGNPOST = 2.5, 7.0
# Where this share of so many lines end in figures, a table is likelier than text.
_FIGURES_LAST, _ROWS_OF_A_TABLE = 0.85, 3
# News hardly ever has a greater share of selling words, but few adverts have either, so the trees stop short.
# Beyond it, the log odds of an advert rise at this slope, up to a limit.
_PLAIN_SELLING, _SELLING_SLOPE, _MOST_FOR_SELLING = 0.07, 40.0, 4.0
_LINES_OF_A_PUFF = 4


def advert_prior(features: Features) -> Array:
    """Log odds to add for each block."""
    excess = np.nan_to_num(features["item.selling"] - _PLAIN_SELLING)
    prior: Array = (_SELLING_SLOPE * excess).clip(0, _MOST_FOR_SELLING)
    return np.where(features["item.lines"] >= _LINES_OF_A_PUFF, prior, 0)


def with_role_priors(scores: Array, features: Features, roles: Sequence[Role]) -> Array:
    """`scores` has a column for each of the roles."""
    scores = scores.copy()
    names_author = features["starts_by"] + np.nan_to_num(features["credit"]) > 0
    is_signed = names_author & (features["lines"] <= 2) & (features["title_above.size"] > 1)
    scores[is_signed, roles.index(Role.BYLINE)] += _SIGNED
    scores[features["jump_line"] > 0, roles.index(Role.JUMP)] += _SIGNPOST
    scores[features["section_label"] > 0, roles.index(Role.FURNITURE)] += _SIGNPOST
    is_tabular = (features["figures_last"] > _FIGURES_LAST) & (features["lines"] >= _ROWS_OF_A_TABLE)
    rivals = np.ix_(np.flatnonzero(is_tabular), np.array([roles.index(Role.BODY), roles.index(Role.TABLE)]))
    scores[rivals] = np.sort(scores[rivals])
    return scores
