"""The model file: gzipped JSON that holds numbers and names, and no code."""

from __future__ import annotations

import gzip
import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from dia.adapted import storage
from dia.adapted.adaptation import Adaptation
from dia.adapted.kernel import KernelCorrection
from dia.adapted.memory import Memory
from dia.adapted.paper_format import resemblance
from dia.clustering.learned.confidence import Verdict
from dia.clustering.learned.inference import ChainModel
from dia.io.files import write_atomically
from dia.labeling.classifier import ROLES, Classifier, ItemModel
from dia.labeling.role_features import KINDS
from dia.model import InputError, Page
from dia.trees import LEAF, Array, Forest

FORMAT = 2
SHIPPED = Path(__file__).parent.parent / "data" / "default.dia-model"

_KIND_OF_FILE = "dia-model"
_CLASSES = {
    "kinds": list(KINDS),
    "roles": [role.value for role in ROLES],
    "house_style": [role.value for role in ROLES],
    "follows": ["no", "yes"],
    "rivals": ["no", "yes"],
    "joins": ["no", "yes"],
    "verdicts": [verdict.name.lower() for verdict in Verdict],
}
# From format 2. A model adapted from one of format 1 has none.
_ITEM_CLASSES = {"borders": ["no", "yes"], "adverts": ["no", "yes"]}
# Where the file spells a set of trees otherwise than the code.
_KEYS = {"rescoring": "rivals", "confidence": "verdicts"}
# Each array's type. Format 2 packs those of the nodes as base64, which loads ten times as fast as a list.
_ARRAYS = {
    "bias": float, "roots": int, "classes": int, "feature": int, "value": float, "left": int,
    "missing_right": bool,
}  # fmt: skip
_PACKED = {"feature": "<i2", "value": "<f4", "left": "<i2", "missing_right": "u1"}
# Unpacked. Some twenty times the shipped model.
_MOST_BYTES = 100_000_000

_Part = TypeVar("_Part", Classifier, ItemModel, ChainModel)


@dataclass(frozen=True)
class Model:
    classifier: Classifier
    chains: ChainModel
    adaptations: tuple[Adaptation, ...] = ()
    """One for each round of adapting, the first first."""

    def forests(self) -> dict[str, Forest]:
        parts = (self.classifier, self.classifier.items, self.chains)
        fields = (field for part in parts if part for field in vars(part).items())
        return {name: forest for name, forest in fields if isinstance(forest, Forest)}

    @cached_property
    def memory(self) -> Memory:
        return Memory.together([each.memory for each in reversed(self.adaptations)])

    def suited_to(self, page: Page) -> Model:
        """The forests, with each round's corrections as strong as an upright page is like that round's."""
        model = Model(self.classifier, self.chains)
        for adaptation in self.adaptations:
            model = model.corrected(adaptation.corrections, resemblance(page, adaptation.formats))
        return model

    def corrected(self, corrections: Mapping[str, KernelCorrection], strength: float = 1.0) -> Model:
        def of(part: _Part) -> _Part:
            changed = {
                name: forest.with_correction(partial(corrections[name].corrected, strength=strength))
                for name, forest in vars(part).items()
                if name in corrections
            }
            return replace(part, **changed)

        items = self.classifier.items
        return Model(replace(of(self.classifier), items=items and of(items)), of(self.chains))


def load_model(path: Path | None = None) -> Model:
    """The model in a file, or the one that ships with dia."""
    return _shipped() if path is None else _read(Path(path))


def save_model(model: Model, path: Path) -> None:
    items = model.classifier.items
    forests = {_KEYS.get(name, name): forest for name, forest in model.forests().items()}
    version = FORMAT if items or model.adaptations else 1
    document = {"kind": _KIND_OF_FILE, "format": version} | {
        name: _plain(forests[name], classes, packed=version > 1)
        for name, classes in _classes(has_items=bool(items)).items()
    }
    if model.adaptations:
        document["adaptations"] = [*map(storage.to_plain, model.adaptations)]
    text = json.dumps(document, separators=(",", ":"), allow_nan=False)
    write_atomically(path, gzip.compress(text.encode(), mtime=0))


@cache
def _shipped() -> Model:
    return _read(SHIPPED)


def _read(path: Path) -> Model:
    try:
        with gzip.open(path) as file:
            document = json.loads(file.read(_MOST_BYTES))
        if document["kind"] != _KIND_OF_FILE or document["format"] < 1:
            raise ValueError
        if document["format"] > FORMAT:
            raise InputError(
                f"{path} has model format {document['format']} and this dia reads up to {FORMAT}; upgrade dia"
            )
        has_items = "borders" in document
        forests = {
            name: _forest(document[name], each) for name, each in _classes(has_items=has_items).items()
        }
        items = ItemModel(forests["borders"], forests["adverts"]) if has_items else None
        classifier = Classifier(forests["kinds"], forests["roles"], forests["house_style"], items)
        chains = ChainModel(forests["follows"], forests["rivals"], forests["joins"], forests["verdicts"])
        counts = {name: len(forest.bias) for name, forest in Model(classifier, chains).forests().items()}
        adaptations = tuple(storage.from_plain(each, counts) for each in document.get("adaptations", ()))
    except (
        gzip.BadGzipFile,
        EOFError,
        zlib.error,
        ValueError,
        LookupError,
        TypeError,
        OverflowError,
        RecursionError,
    ) as error:
        raise InputError(f"{path} is damaged or is not a dia model; make it again with dia train") from error
    except OSError as error:
        raise InputError(f"cannot read the model {path}: {error.strerror}; check the path") from error
    return Model(classifier, chains, adaptations)


def _classes(*, has_items: bool) -> dict[str, list[str]]:
    return _CLASSES | _ITEM_CLASSES if has_items else _CLASSES


def _plain(forest: Forest, answers: list[str], *, packed: bool) -> dict[str, Any]:
    arrays = {key: getattr(forest, key) for key in _ARRAYS}
    # Counted from each node, children's places repeat, and so compress.
    arrays["left"] = np.where(forest.feature == LEAF, 0, forest.left - np.arange(len(forest.left)))
    arrays["missing_right"] = forest.missing_right.astype(int)
    named = {"answers": answers, "features": list(forest.features)}
    return named | {
        key: b64encode(values.astype(_PACKED[key]).tobytes()).decode()
        if packed and key in _PACKED
        else values.tolist()
        for key, values in arrays.items()
    }


def _array(key: str, stored: Any) -> Array:
    values = (
        np.frombuffer(b64decode(stored, validate=True), _PACKED[key]) if isinstance(stored, str) else stored
    )
    with np.errstate(invalid="ignore"):  # A value that is no number is refused later.
        return np.array(values, _ARRAYS[key])


def _forest(plain: dict[str, Any], answers: list[str]) -> Forest:
    """Raises ValueError for anything that could make the trees fail or run in circles."""
    arrays: dict[str, Array] = {key: _array(key, plain[key]) for key in _ARRAYS}
    nodes = np.arange(len(arrays["feature"]))
    arrays["left"] = np.where(arrays["feature"] == LEAF, 0, arrays["left"] + nodes)
    forest = Forest(tuple(map(str, plain["features"])), corrections=(), **arrays)
    forks = forest.feature != LEAF
    is_sound = (
        plain["answers"] == answers
        and forest.bias.shape == (len(answers),)
        and forest.roots.shape == forest.classes.shape == (len(forest.roots),)
        and forest.feature.shape
        == forest.value.shape
        == forest.left.shape
        == forest.missing_right.shape
        == nodes.shape
        and np.isfinite(np.append(forest.value, forest.bias)).all()
        and ((forest.roots >= 0) & (forest.roots < len(nodes))).all()
        and ((forest.classes >= 0) & (forest.classes < len(answers))).all()
        and ((forest.feature >= LEAF) & (forest.feature < len(forest.features))).all()
        and ((forest.left > nodes) & (forest.left < len(nodes) - 1))[forks].all()
    )
    if not is_sound:
        raise ValueError
    return forest
