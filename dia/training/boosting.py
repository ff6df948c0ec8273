"""Fits trees with scikit-learn, and keeps them as plain arrays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import sklearn
from sklearn.ensemble import HistGradientBoostingClassifier
from threadpoolctl import ThreadpoolController

from dia.model import EngineError
from dia.trees import LEAF, Array, Features, Forest, softmax

# Stands for an unlimited threshold, as JSON has no infinity.
_HUGE = 1e30
# The score of a class that training never saw.
_NEVER = -20.0
# The most values of one feature that the trees tell apart.
_LEVELS = 48
_GREATEST = 60_000
# Exported trees are checked on this many rows. Rounding moves a probability by less than this tolerance,
# except on the few rows that lie within a rounding of some threshold.
_ROWS_CHECKED = 2000
_TOLERANCE = 0.01
_LEAST_AGREEING = 0.98
_THREADS = ThreadpoolController()


@dataclass(frozen=True)
class Growth:
    """How large a forest grows."""

    rounds: int
    leaves: int
    rate: float
    depth: int = 7
    least_rows: int = 20
    feature_share: float = 0.25
    members: int = 3
    """How many such forests are averaged."""
    rising: tuple[str, ...] = ()
    """For a yes-or-no question, the endings of the features that can only speak for a yes."""
    falling: tuple[str, ...] = ()


# Sifting: above this many rows, a rough forest finds the easy ones, of which a small share is kept.
_MANY_ROWS = 20_000
_ROUGH = Growth(rounds=12, leaves=24, rate=0.4, feature_share=0.5)
_KEPT_PER_ERROR = 8.0
_LEAST_KEPT = 0.12
_FEATURES_KEPT = 0.7


class Rows(NamedTuple):
    """Training examples: features, the right class of each, and its weight."""

    features: Features
    answers: Array
    weights: Array

    @classmethod
    def known(cls, features: Features, answers: Array, weights: Array) -> Rows:
        """Only the rows that have an answer and some weight."""
        kept = (answers >= 0) & (weights > 0)
        columns = {name: np.asarray(values, np.float32)[kept] for name, values in features.items()}
        return cls(columns, answers[kept], weights[kept])

    @classmethod
    def together(cls, parts: Iterable[Rows]) -> Rows:
        parts = [part for part in parts if len(part.answers)]
        if not parts:
            return cls({}, np.zeros(0, int), np.zeros(0))
        features = {
            name: np.concatenate([part.features[name] for part in parts]) for name in parts[0].features
        }
        weights = np.concatenate([part.weights for part in parts])
        return cls(features, np.concatenate([part.answers for part in parts]), weights / weights.mean())


class _Tree(NamedTuple):
    """As scikit-learn numbers its nodes, from the root at 0."""

    adds_to: int
    feature: Array
    value: Array
    left: Array
    right: Array
    missing_left: Array


def fit_forest(rows: Rows, class_count: int, growth: Growth, seed: int = 0) -> Forest:
    """Each seed but 0 leaves out some features, so that the members of one mean err differently."""
    rng = np.random.default_rng(seed)
    if seed:
        kept = {name: values for name, values in rows.features.items() if rng.random() < _FEATURES_KEPT}
        rows = rows._replace(features=kept or rows.features)
    if len(rows.answers) > _MANY_ROWS:
        sample = rng.random(len(rows.answers)) < _MANY_ROWS / len(rows.answers)
        some = Rows.known(rows.features, rows.answers, rows.weights * sample)
        rows = _sifted(rows, _fit(some, class_count, _ROUGH, seed).scores(rows.features), rng)
    return _fit(rows, class_count, growth, seed)


def _sifted(rows: Rows, rough_scores: Array, rng: np.random.Generator) -> Rows:
    """Most rows are easy and teach little. Keep a sample of those, weighted to stand for the rest."""
    error = 1 - softmax(rough_scores)[np.arange(len(rows.answers)), rows.answers]
    share = (_KEPT_PER_ERROR * error * np.sqrt(rows.weights)).clip(_LEAST_KEPT, 1)
    return Rows.known(rows.features, rows.answers, rows.weights / share * (rng.random(len(share)) < share))


def _fit(rows: Rows, class_count: int, growth: Growth, seed: int) -> Forest:
    seen = np.unique(rows.answers)
    names = [name for name, values in rows.features.items() if not np.isnan(values).all()]
    bias = np.full(class_count, _NEVER)
    bias[seen if len(seen) else 0] = 0
    if len(seen) < 2:
        return _forest([], bias, [])
    table = _table({name: _coarse(rows.features[name]) for name in names}, names)
    classifier = HistGradientBoostingClassifier(
        learning_rate=growth.rate,
        max_iter=growth.rounds,
        max_leaf_nodes=growth.leaves,
        max_depth=growth.depth,
        min_samples_leaf=min(growth.least_rows, max(1, len(rows.answers) // 50)),
        max_features=growth.feature_share,
        l2_regularization=5.0,
        max_bins=_LEVELS,
        monotonic_cst=[name.endswith(growth.rising) - name.endswith(growth.falling) for name in names]
        if growth.rising
        else None,
        early_stopping=False,
        random_state=seed,
    )
    # On few rows, threads only wait for one another, and on a busy machine a hundred times as long.
    with _THREADS.limit(limits=1 if len(table) < _MANY_ROWS else None, user_api="openmp"):
        fitted = classifier.fit(table, rows.answers, sample_weight=rows.weights)
        return _exported(fitted, names, bias, table[:: -(-len(table) // _ROWS_CHECKED)])


def _exported(
    fitted: HistGradientBoostingClassifier, names: Sequence[str], bias: Array, sample: Array
) -> Forest:
    """scikit-learn has no public view of these trees, so what is read from it is checked on some rows."""
    seen = fitted.classes_
    scored = seen[1:] if len(seen) == 2 else seen
    theirs = fitted.predict_proba(sample)
    try:
        bias[scored] = fitted._baseline_prediction.ravel()
        trees = [
            _histogram_tree(adds_to, predictor.nodes)
            for predictors in fitted._predictors
            for adds_to, predictor in zip(scored, predictors, strict=True)
        ]
        forest = _forest(names, bias, trees)
        ours = forest.probabilities(dict(zip(names, sample.T, strict=True)))[:, seen]
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise _unknown_trees() from error
    if (abs(ours - theirs).max(axis=1) < _TOLERANCE).mean() < _LEAST_AGREEING:
        raise _unknown_trees()
    return forest


def _unknown_trees() -> EngineError:
    return EngineError(
        f"scikit-learn {sklearn.__version__} keeps its trees in a way that this dia does not know, so no "
        'model was written; upgrade dia, or run: pip install "scikit-learn<1.10"'
    )


def treeless(class_count: int) -> Forest:
    return _forest([], np.zeros(class_count), [])


def _coarse(values: Array) -> Array:
    """Each value moved to the nearest of a few. scikit-learn does much the same, but slowly with weights."""
    # Half precision keeps the levels so far apart that a threshold between two survives its rounding.
    values = values.clip(-_GREATEST, _GREATEST).astype(np.float16).astype(np.float32)
    known = np.sort(values[~np.isnan(values)])
    # Closer together at the two ends, where the rare and telling values lie.
    shares = (1 - np.cos(np.linspace(0, np.pi, _LEVELS + 2)[1:-1])) / 2
    levels = np.unique(known)
    if len(levels) <= _LEVELS:
        return values
    levels = np.unique(known[(shares * len(known)).astype(int)])
    return np.where(np.isnan(values), np.nan, levels[np.searchsorted((levels[1:] + levels[:-1]) / 2, values)])


def _table(features: Features, names: Sequence[str]) -> Array:
    return np.array([features[name] for name in names], np.float32).T.clip(-1e6, 1e6)


def _histogram_tree(adds_to: int, nodes: Array) -> _Tree:
    is_leaf = nodes["is_leaf"].astype(bool)
    feature = np.where(is_leaf, LEAF, nodes["feature_idx"])
    value = np.where(is_leaf, nodes["value"], nodes["num_threshold"])
    return _Tree(adds_to, feature, value, nodes["left"], nodes["right"], nodes["missing_go_to_left"])


def _forest(names: Sequence[str], bias: Array, trees: Sequence[_Tree]) -> Forest:
    """Renumber the nodes level by level, so that two children lie side by side."""
    roots: list[int] = []
    nodes: list[tuple[int, float, int, bool]] = []
    for tree in trees:
        roots.append(len(nodes))
        queue = [0]
        for node in queue:
            if tree.feature[node] == LEAF:
                nodes.append((LEAF, round(float(tree.value[node]), 4), 0, False))
            else:
                threshold = float(f"{min(tree.value[node], _HUGE):.5g}")
                nodes.append(
                    (tree.feature[node], threshold, roots[-1] + len(queue), not tree.missing_left[node])
                )
                queue += [tree.left[node], tree.right[node]]
    feature, value, left, missing_right = np.array(nodes, float).reshape(-1, 4).T
    return Forest(
        features=tuple(names),
        bias=bias.round(4),
        roots=np.array(roots, int),
        classes=np.array([tree.adds_to for tree in trees], int),
        feature=feature.astype(int),
        value=value,
        left=left.astype(int),
        missing_right=missing_right.astype(bool),
    )


def _appended(forest: Forest, more: Forest) -> Forest:
    """`more` must list the forest's features first."""
    shift = len(forest.feature)
    return Forest(
        features=more.features,
        bias=forest.bias,
        roots=np.append(forest.roots, more.roots + shift),
        classes=np.append(forest.classes, more.classes),
        feature=np.append(forest.feature, more.feature),
        value=np.append(forest.value, more.value),
        left=np.append(forest.left, np.where(more.feature == LEAF, 0, more.left + shift)),
        missing_right=np.append(forest.missing_right, more.missing_right),
    )


def averaged(forests: Sequence[Forest]) -> Forest:
    """One forest whose scores are the mean of theirs."""
    if len(forests) == 1:
        return forests[0]
    names = [*dict.fromkeys(name for forest in forests for name in forest.features)]
    total = _forest(names, np.mean([forest.bias for forest in forests], axis=0), [])
    for forest in forests:
        is_leaf, places = forest.feature == LEAF, np.array([*map(names.index, forest.features), LEAF])
        value = np.where(is_leaf, (forest.value / len(forests)).round(4), forest.value)
        total = _appended(
            total, replace(forest, features=tuple(names), feature=places[forest.feature], value=value)
        )
    return total
