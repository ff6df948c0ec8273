"""An adaptation as plain JSON values, for the model file."""

from __future__ import annotations

from base64 import b64decode, b64encode
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from dia.adapted.adaptation import Adaptation
from dia.adapted.kernel import LEVELS, KernelCorrection, Scale
from dia.adapted.memory import LINES, MARK_LENGTH, Cut, Item, Memory, Whole
from dia.adapted.paper_format import MEASURES, PageFormat
from dia.model import Role
from dia.trees import Array

_NARROWEST = 1e-3


def to_plain(adaptation: Adaptation) -> dict[str, Any]:
    memory = adaptation.memory
    return {
        "corrections": {name: _plain_correction(each) for name, each in adaptation.corrections.items()},
        "formats": _packed(np.array([each.proportions for each in adaptation.formats]), "<f4"),
        "languages": [each.language for each in adaptation.formats],
        "cuts": [{"mark": _packed(cut.mark, "<i2"), "starts": cut.starts} for cut in memory.cuts],
        "items": [
            {"whole": item.whole.name.lower(), "marks": _packed(item.marks, "<i2"), "roles": item.roles}
            for item in memory.items
        ],
    }


def from_plain(plain: Mapping[str, Any], class_counts: Mapping[str, int]) -> Adaptation:
    """`class_counts` are the forests'. Raises ValueError, LookupError or TypeError for what is damaged."""
    corrections = {
        name: _correction(each, class_counts[name]) for name, each in dict(plain["corrections"]).items()
    }
    formats = np.frombuffer(b64decode(plain["formats"], validate=True), "<f4").reshape(-1, MEASURES)
    # The page's height is known wherever anything is.
    _require(not np.isinf(formats).any() and (np.isnan(formats[:, :1]) <= np.isnan(formats)).all())
    memory = Memory(tuple(map(_cut, plain["cuts"])), tuple(map(_item, plain["items"])))
    pages = zip(formats.astype(float), plain["languages"], strict=True)
    return Adaptation(corrections, tuple(map(PageFormat._make, pages)), memory)


def _plain_correction(correction: KernelCorrection) -> dict[str, Any]:
    return {
        "features": correction.scale.features,
        "steps": _packed(correction.scale.steps, "<f4"),
        "unknown": _packed(correction.scale.unknown, "u1"),
        "points": _packed(correction.points, "u1"),
        "weights": _packed(correction.weights, "<f4"),
        "width": correction.width,
        "trust": correction.trust,
        "relabelling": _packed(correction.relabelling, "<f4"),
    }


def _correction(plain: Mapping[str, Any], class_count: int) -> KernelCorrection:
    features, weights = tuple(map(str, plain["features"])), _array(plain["weights"], "<f4", -1, class_count)
    count, width, trust = len(features), float(plain["width"]), float(plain["trust"])
    _require(_NARROWEST <= width < np.inf and 0 <= trust <= 1 and abs(weights.astype(float)).sum() < 1e9)
    scale = Scale(
        features, _array(plain["steps"], "<f4", count, LEVELS), _array(plain["unknown"], "u1", count)
    )
    points = _array(plain["points"], "u1", len(weights), count)
    relabelling = _array(plain["relabelling"], "<f4", class_count, class_count)
    _require(abs(relabelling.astype(float)).sum() < 1e9)
    return KernelCorrection(scale, points, weights, width, trust, relabelling)


def _cut(plain: Mapping[str, Any]) -> Cut:
    (mark,), starts = _marks(plain["mark"], 1), tuple(map(int, plain["starts"]))
    _require(all(start < end for start, end in pairwise([0, *starts, mark[LINES]])))
    return Cut(mark, starts)


def _item(plain: Mapping[str, Any]) -> Item:
    roles = tuple(map(Role, plain["roles"]))
    item = Item(Whole[str(plain["whole"]).upper()], _marks(plain["marks"], len(roles)), roles)
    _require(bool(roles) and all(map(item.whole.may_hold, roles)))
    return item


def _marks(stored: str, count: int) -> Array:
    marks = _array(stored, "<i2", count, MARK_LENGTH).astype(int)
    _require(bool((marks[:, LINES:] >= 0).all()))
    return marks


def _packed(values: Array, dtype: str) -> str:
    return b64encode(values.astype(dtype).tobytes()).decode()


def _array(stored: str, dtype: str, *shape: int) -> Array:
    values = np.frombuffer(b64decode(stored, validate=True), dtype).reshape(shape)
    _require(bool(np.isfinite(values).all()))
    return values


def _require(is_sound: bool) -> None:
    if not is_sound:
        raise ValueError
