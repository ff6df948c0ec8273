import numpy as np
import pytest

from dia.adapted.kernel import Scale
from dia.training import kernel_fitting
from dia.training.boosting import Growth, Rows, fit_forest
from dia.training.kernel_fitting import ADDED, Prior, fit_correction

PRIOR = Prior(variance=16, width=0.1, trust=0.7)


def rows_of(count, seed, has_exception=False):
    """The class rises with x, with some noise. In the exception, it is 2 wherever y is low."""
    x, y, noise = np.random.default_rng(seed).random((3, count))
    answers = (x + 0.1 * noise > 0.55).astype(int)
    return Rows({"x": x, "y": y}, np.where(has_exception & (y < 0.3), 2, answers), np.ones(count))


@pytest.fixture(scope="module")
def forest():
    return fit_forest(rows_of(1500, 0), 3, Growth(rounds=15, leaves=8, rate=0.3, feature_share=0.5))


def correction_of(forest, rows):
    return fit_correction(Scale.of(forest), rows, forest.scores(rows.features), PRIOR)


def accuracy(forest, rows):
    return (forest.probabilities(rows.features).argmax(axis=1) == rows.answers).mean()


@pytest.mark.parametrize("count", [250, 3000], ids=["all rows", "sampled"])
def test_an_answer_that_the_trees_never_give_is_learned_and_the_rest_is_kept(forest, count, monkeypatch):
    monkeypatch.setattr(kernel_fitting, "_MOST_POINTS", 300)
    correction, new = correction_of(forest, rows_of(count, 1, True)), rows_of(500, 2, True)
    assert len(correction.points) == min(count, 300)
    assert accuracy(forest, new) < 0.75
    assert accuracy(forest.with_correction(correction.corrected), new) > 0.9


def test_at_no_strength_a_correction_changes_no_answer(forest):
    rows = rows_of(200, 1, True)
    scores = forest.scores(rows.features)
    weakest = correction_of(forest, rows).corrected(rows.features, scores, strength=0)
    assert (weakest.argmax(axis=1) == scores.argmax(axis=1)).all()


def test_what_decoding_adds_by_rule_is_not_learned_again(forest):
    rows = rows_of(200, 1, True)
    ruled = rows._replace(features=rows.features | {ADDED: np.where(rows.answers == 2, 20.0, 0)})
    correction = correction_of(forest, ruled)
    assert 2 not in forest.with_correction(correction.corrected).scores(rows.features).argmax(axis=1)
