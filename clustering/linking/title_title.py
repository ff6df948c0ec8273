"""Title-to-title matching (Mantzaris et al.): the number of terms that two titles share."""

from collections.abc import Sequence


def scores(title: Sequence[str], candidate_titles: Sequence[Sequence[str]]) -> list[float]:
    return [float(len(set(title) & set(candidate))) for candidate in candidate_titles]
