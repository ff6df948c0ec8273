import numpy as np
import pytest
from sklearn.ensemble import HistGradientBoostingClassifier

from dia.model import EngineError, InputError
from dia.training.boosting import Growth, Rows, fit_forest

GROWTH = Growth(rounds=15, leaves=8, rate=0.3)


def rows_of(count, classes, seed=0):
    """The class depends on two features, and on whether a third is known."""
    rng = np.random.default_rng(seed)
    x, y, z = rng.integers(0, 20, (3, count)).astype(float)
    z[rng.random(count) < 0.3] = np.nan
    answers = ((x > 9).astype(int) + (y > 14) + np.isnan(z)).clip(0, classes - 1)
    return Rows({"x": x, "y": y, "z": z, "never": np.full(count, np.nan)}, answers, np.ones(count))


@pytest.mark.parametrize("classes", [2, 4])
def test_predictions_are_those_of_scikit_learn(classes, monkeypatch):
    fitted, fit = [], HistGradientBoostingClassifier.fit
    monkeypatch.setattr(
        HistGradientBoostingClassifier, "fit", lambda *a, **k: fitted.append(fit(*a, **k)) or fitted[-1]
    )
    forest, new = fit_forest(rows_of(600, classes), classes, GROWTH), rows_of(200, classes, seed=1)
    theirs = fitted[0].predict_proba(np.array([new.features[name] for name in forest.features]).T)
    assert forest.probabilities(new.features) == pytest.approx(theirs, abs=1e-3)


def test_features_are_found_by_name_and_new_ones_are_ignored():
    rows = rows_of(400, 2)
    forest = fit_forest(rows, 2, GROWTH)
    reordered = {"added later": np.ones(400), **dict(reversed(rows.features.items()))}
    assert (forest.scores(reordered) == forest.scores(rows.features)).all()


def test_a_feature_that_this_release_lacks_is_named():
    with pytest.raises(InputError, match=r"feature y.*upgrade"):
        fit_forest(rows_of(400, 2), 2, GROWTH).scores({"x": np.ones(1), "z": np.ones(1)})


def test_a_class_that_training_never_saw_is_never_chosen():
    rows = rows_of(400, 2)
    forest = fit_forest(rows._replace(answers=1 + 2 * rows.answers), 5, GROWTH)
    assert set(forest.probabilities(rows.features).argmax(axis=1)) == {1, 3}


def test_one_class_alone_gives_a_constant():
    rows = rows_of(50, 2)
    forest = fit_forest(rows._replace(answers=np.ones(50, int)), 2, GROWTH)
    assert (forest.probabilities(rows.features)[:, 1] > 0.99).all()


def test_sifting_many_rows_keeps_the_probabilities():
    rng = np.random.default_rng(0)
    x = rng.integers(0, 2, 40_000).astype(float)
    answers = (rng.random(len(x)) < np.where(x, 0.6, 0.02)).astype(int)
    forest = fit_forest(Rows({"x": x}, answers, np.ones(len(x))), 2, GROWTH)
    assert forest.probabilities({"x": np.array([0.0, 1.0])})[:, 1] == pytest.approx([0.02, 0.6], abs=0.015)


@pytest.mark.parametrize("change", ["renamed", "rescaled"])
def test_trees_that_scikit_learn_keeps_in_another_way_are_a_clear_error(change, monkeypatch):
    predict = HistGradientBoostingClassifier.predict_proba

    def predict_then_change(fitted, table):
        probabilities = predict(fitted, table)
        for [predictor] in fitted._predictors:
            predictor.nodes["value"] *= 0.1
        if change == "renamed":
            del fitted._predictors
        return probabilities

    monkeypatch.setattr(HistGradientBoostingClassifier, "predict_proba", predict_then_change)
    with pytest.raises(EngineError, match="keeps its trees"):
        fit_forest(rows_of(600, 2), 2, GROWTH)


def test_values_that_differ_only_in_their_last_digits_still_give_a_model():
    answers = np.arange(400) % 2
    rows = Rows({"near": 1 - 1e-6 * answers, "far": answers * 1.0}, answers, np.ones(400))
    forest = fit_forest(rows, 2, Growth(rounds=20, leaves=2, rate=0.5, feature_share=0.5))
    assert (forest.probabilities(rows.features).argmax(axis=1) == answers).all()
