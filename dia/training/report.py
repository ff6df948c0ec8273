"""What a training run gained on pages held out, what it did not learn, and what to correct next."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dia.io.plurals import counted
from dia.model import Role

# The figures of `dia eval` that the report gives.
FIGURES = {
    "whole": "articles that are whole",
    "f1": "articles that are at least half right",
    "headed": "headlines over their own story",
}
# A smaller rise in a figure is no gain.
_LEAST_GAIN = 0.01
# Better roles are a gain by themselves if at most this share of the wrong ones is left.
_ROLE_ERRORS_LEFT = 2 / 3


@dataclass(frozen=True, kw_only=True)
class ClassScore:
    """Counts of blocks, for one role."""

    true: int
    guessed: int
    right: int

    @property
    def precision(self) -> float | None:
        """None if no block was given the role."""
        return self.right / self.guessed if self.guessed else None

    @property
    def recall(self) -> float | None:
        """None if no block truly has the role."""
        return self.right / self.true if self.true else None


@dataclass(frozen=True, kw_only=True)
class TrainingReport:
    model: Path
    pages: int
    classes: dict[Role, ClassScore]
    """Each page scored by a model trained on other pages. Empty if there was only one page."""
    before: dict[Role, ClassScore]
    """The same pages scored by the model that was adapted. Empty when training from scratch."""
    warnings: list[str]
    figures: dict[str, float] = field(default_factory=dict)
    """`whole`, `f1` and `headed`, as in `dia eval`, held out like `classes`. Only when adapting."""
    figures_before: dict[str, float] = field(default_factory=dict)
    figures_trained: dict[str, float] = field(default_factory=dict)
    """Of the new model, on the very pages that it was trained on."""
    not_learned: list[str] = field(default_factory=list)
    """Where the new model's result for those pages still differs from the truth."""
    next_pages: list[tuple[Path, int]] = field(default_factory=list)
    """The file and number of each page that is most worth correcting next."""

    @property
    def is_better(self) -> bool | None:
        """Than the model that was adapted, on pages held out. None where that could not be tested."""
        is_tested = (self.before and self.classes) or (self.figures_before and self.figures)
        return (gains_overall(self) or _gains_in_roles(self)) if is_tested else None

    def table(self) -> str:
        """The report as text."""
        parts = (
            [f"Trained on {counted(self.pages, 'page')} and wrote {self.model}.", *self._verdict()],
            self._figure_rows(),
            self._role_rows(),
            self._corrections(),
            _listed("Most worth correcting next:", [f"{path}, page {n}" for path, n in self.next_pages]),
        )
        return "\n\n".join("\n".join(lines) for lines in parts if lines)

    def _verdict(self) -> list[str]:
        if self.pages == 1:
            return ["One page leaves none to test the new model on; give two or more to see its scores."]
        lines = ["Each page is scored by a model that was trained on other pages only."]
        if self.is_better is None:
            return lines
        if gains_overall(self):
            lines.append("By that test, the new model is better than the old one.")
        elif self.is_better:
            lines.append("By that test, the new model gives roles better, but finds articles no better.")
        else:
            lines.append(
                "By that test, the new model is no better than the old one.\n"
                "So it only remembers the corrected blocks, and treats all others as the old one does. "
                "More pages may teach it more."
            )
        return lines

    def _figure_rows(self) -> list[str]:
        named = {
            "before": self.figures_before,
            "after": self.figures,
            "once trained on": self.figures_trained,
        }
        columns = {head: figures for head, figures in named.items() if figures}
        rows = [
            [f"{words} ({name})", *(_share(figures.get(name)) for figures in columns.values())]
            for name, words in FIGURES.items()
            if any(name in figures for figures in columns.values())
        ]
        return _aligned(["", *columns], rows)

    def _role_rows(self) -> list[str]:
        columns = {name: scores for name, scores in (("", self.classes), (" before", self.before)) if scores}
        heads = [f"{measure}{name}" for name in columns for measure in ("precision", "recall")]
        rows = []
        for role in (role for role in Role if any(role in scores for scores in columns.values())):
            each = [scores.get(role, ClassScore(true=0, guessed=0, right=0)) for scores in columns.values()]
            shares = [share for score in each for share in (score.precision, score.recall)]
            rows.append([role, str(each[0].true), *map(_share, shares)])
        return _aligned(["role", "blocks", *heads], rows)

    def _corrections(self) -> list[str]:
        return _listed("Not learned:", self.not_learned) or [
            "The pages trained on now come out as corrected."
        ]


def gains_overall(report: TrainingReport) -> bool:
    """Whether no fewer articles are whole, and the figures and the share of right roles rise in sum."""
    gains = {name: value - report.figures_before.get(name, value) for name, value in report.figures.items()}
    gains["roles"] = _share_wrong(report.before) - _share_wrong(report.classes)
    return gains.get("whole", 0) >= 0 and sum(gains.values()) >= _LEAST_GAIN


def _gains_in_roles(report: TrainingReport) -> bool:
    before, after = _share_wrong(report.before), _share_wrong(report.classes)
    return after <= _ROLE_ERRORS_LEFT * before and before - after >= _LEAST_GAIN


def _share_wrong(classes: dict[Role, ClassScore]) -> float:
    true = sum(each.true for each in classes.values())
    return (true - sum(each.right for each in classes.values())) / max(true, 1)


def _share(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}"


def _listed(heading: str, lines: Sequence[str]) -> list[str]:
    return [heading, *(f"  {line}" for line in lines)] if lines else []


def _aligned(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    first, *widths = (max(map(len, column)) for column in zip(heads, *rows, strict=True))
    lines = [
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in (heads, *rows)
    ]
    return lines if rows else []


def class_scores(pairs: Iterable[tuple[Role | None, Role | None]]) -> dict[Role, ClassScore]:
    """From each block's true and given role. Blocks whose true role is not known are not counted."""
    known = [(want, got) for want, got in pairs if want]
    true, made = Counter(want for want, _ in known), Counter(got for _, got in known)
    right = Counter(want for want, got in known if want is got)
    return {
        role: ClassScore(true=true[role], guessed=made[role], right=right[role])
        for role in Role
        if true[role] or made[role]
    }
