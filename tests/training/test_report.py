from pathlib import Path

import pytest

from dia.model import Role
from dia.training.report import ClassScore, TrainingReport


def roles(right):
    return {Role.BODY: ClassScore(true=100, guessed=right, right=right)}


@pytest.mark.parametrize(
    ("whole", "right", "is_better", "words"),
    [
        (0.7, 80, True, "is better than the old one"),
        (0.6, 83, True, "is better than the old one"),
        (0.58, 95, True, "gives roles better, but finds articles no better"),
        (0.58, 84, False, "is no better than the old one"),
        (0.6, 80, False, "is no better than the old one"),
    ],
)
def test_the_verdict_is_in_plain_words(whole, right, is_better, words):
    report = TrainingReport(
        model=Path("m"), pages=3, warnings=[], classes=roles(right), before=roles(80),
        figures={"whole": whole}, figures_before={"whole": 0.6},
    )  # fmt: skip
    assert report.is_better is is_better
    assert words in report.table()


def test_a_model_made_from_nothing_gets_no_verdict():
    report = TrainingReport(model=Path("m"), pages=3, classes=roles(90), before={}, warnings=[])
    assert report.is_better is None
    assert "better" not in report.table()
