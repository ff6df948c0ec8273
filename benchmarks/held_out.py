"""For each publication, a model that has never seen it."""

from __future__ import annotations

import hashlib
import sys
from pathlib import Path

from benchmarks.cache import ROOT, code_version
from benchmarks.training_set import TRAINED_ON, training_examples
from dia.pipeline.model_file import Model, load_model, save_model
from dia.training.fitting import fit_model

FOLDS = 4
MODELS = ROOT / ".cache" / "models"
_LEARNING_CODE = (
    "benchmarks/faults.py",
    "benchmarks/synthetic_pages.py",
    "benchmarks/training_set.py",
    "clustering/*.py",
    "clustering/learned/*.py",
    "clustering/newsreader/*.py",
    "dia/features/*.*",
    "dia/language/*.py",
    "dia/model/*.py",
    "dia/trees.py",
    *(
        f"dia/training/{name}.py"
        for name in (
            "answers",
            "boosting",
            "chain_model",
            "examples",
            "fitting",
            "folds",
            "item_model",
            "roles",
        )
    ),
    "labeling/*.py",
    "ordering/*.py",
    "samples/pagegen/**/*.py",
)


def fold_mates(publication: str, folds: int = FOLDS) -> list[str]:
    """The publications left out together with this one; none if it is never trained on."""
    # Those with scans are dealt first, so that no fold takes away all the scans.
    dealt = list(dict.fromkeys(TRAINED_ON["scans"] + TRAINED_ON["layouts"]))
    return dealt[dealt.index(publication) % folds :: folds] if publication in dealt else []


def model_path(corpus: Path, publication: str, folds: int = FOLDS, *, stale: bool = False) -> Path | None:
    """Trains the model unless it is in the cache. None stands for the shipped model.

    With `stale`, the newest cached model is used whatever code made it.
    """
    left_out = fold_mates(publication, folds)
    if not left_out:
        return None
    folder = MODELS / "+".join(left_out)
    path = folder / f"{_version()}.dia-model"
    if stale:
        path = max(folder.glob("*.dia-model"), key=lambda old: old.stat().st_mtime, default=path)
    if not path.exists():
        print(f"training without {', '.join(left_out)}", file=sys.stderr, flush=True)
        examples = [example for example in training_examples(corpus) if example.source not in left_out]
        save_model(fit_model(examples)[0], path)
    return path


def stranger_to(corpus: Path, publication: str, folds: int = FOLDS, *, stale: bool = False) -> Model:
    return load_model(model_path(corpus, publication, folds, stale=stale))


def _version() -> str:
    files = sorted(file for pattern in _LEARNING_CODE for file in ROOT.glob(pattern))
    return hashlib.sha256(
        code_version().encode() + b"".join(file.read_bytes() for file in files)
    ).hexdigest()[:12]
