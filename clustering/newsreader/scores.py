"""The points that NewsReader's rules give."""

from __future__ import annotations

from dataclasses import dataclass

from dia.model import UsageError

# Far past any useful score, and small enough that sums stay finite.
_LARGEST = 1_000_000
# So that a tiny step cannot make the reduction run for ever.
_MOST_ROUNDS = 1000


@dataclass(frozen=True, kw_only=True)
class Scores:
    """Negative points repel. The defaults are the thesis's, from its text or else from its traces."""

    top_title: float = 20
    top_title_step: float = 8
    single_column: float = 10
    single_column_end: float = -10

    side_top: float = 10
    side_bottom: float = 7
    side_width: float = 7
    side_height: float = 7
    side_above_first: float = -5
    side_above_next: float = -3

    inner_title: float = 16
    lonely_title: float = 16

    envelope_top_a: float = 5
    envelope_top_z: float = 7
    envelope_top_b: float = 5
    envelope_top_c: float = 3
    envelope_top_d: float = 3
    envelope_bottom_b: float = 1
    envelope_bottom_c: float = 4
    envelope_bottom_omega: float = 7
    envelope_bottom_d: float = 3
    envelope_step: float = 2

    overflow: float = 6
    overflow_pattern: float = 3
    second_overflow: float = 1
    second_overflow_width: float = 3

    same_shape: float = 5
    same_top: float = 2
    same_bottom: float = 3
    same_width: float = 2
    under_aligned: float = -8

    similar_words: float = 5
    different_words: float = -3

    strong: float = 20
    reduction_step: float = 4
    emergency: float = 3

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) <= _LARGEST:
                raise UsageError(
                    f"the score {name} is {value!r}; give a number within ±{_LARGEST:,}, unquoted"
                )
        if self.strong <= 0:
            raise UsageError(f"the score strong is {self.strong}; give a number above 0")
        if self.reduction_step < (least := self.strong / _MOST_ROUNDS):
            raise UsageError(f"the score reduction_step is {self.reduction_step}; give at least {least:g}")
