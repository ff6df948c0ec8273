"""How well a training run did, on pages that it did not train on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dia.features.beliefs import Beliefs
from dia.labeling.classifier import choose_roles
from dia.model import Role
from dia.training.examples import Example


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

    def table(self) -> str:
        """The report as text."""
        lines = [f"Trained on {self.pages} {'page' if self.pages == 1 else 'pages'} and wrote {self.model}."]
        if self.classes:
            lines.append("Each page is scored by a model that was trained on other pages only.")
        else:
            lines.append("One page leaves none to test the new model on; give two or more to see its scores.")
        columns = {name: scores for name, scores in (("", self.classes), (" before", self.before)) if scores}
        if not columns:
            return "\n".join(lines)
        heads = [f"{measure}{name}" for name in columns for measure in ("precision", "recall")]
        lines += ["", _row("role", ["blocks", *heads], ["blocks", *heads])]
        for role in (role for role in Role if any(role in scores for scores in columns.values())):
            each = [scores.get(role, ClassScore(true=0, guessed=0, right=0)) for scores in columns.values()]
            shares = [share for score in each for share in (score.precision, score.recall)]
            cells = [str(each[0].true), *("-" if share is None else f"{share:.3f}" for share in shares)]
            lines.append(_row(role, cells, ["blocks", *heads]))
        return "\n".join(lines)


def _row(name: str, cells: Sequence[str], heads: Sequence[str]) -> str:
    return f"{name:10}" + "".join(cell.rjust(len(head) + 2) for cell, head in zip(cells, heads, strict=True))


def class_scores(examples: Sequence[Example], beliefs: Sequence[Beliefs]) -> dict[Role, ClassScore]:
    """Blocks whose true role is not known are not counted."""
    pairs = [
        (answer.role, role)
        for example, believed in zip(examples, beliefs, strict=True)
        for answer, (role, _) in zip(example.answers, choose_roles(believed), strict=True)
        if answer.role
    ]
    true, made = Counter(want for want, _ in pairs), Counter(got for _, got in pairs)
    right = Counter(want for want, got in pairs if want is got)
    return {
        role: ClassScore(true=true[role], guessed=made[role], right=right[role])
        for role in Role
        if true[role] or made[role]
    }
