"""The places from which batches read their scans. Those may be shown with the results, and no others."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from pathlib import Path

from dia.formats.paths import relative_name
from dia.formats.result_names import BATCH_FOLDER
from dia.io.files import write_atomically

FORMAT = 1
_FILE = Path(BATCH_FOLDER, "scans.json")


class ScanPlaces:
    """They are named as from the output, as its results name their images, so the two may move together."""

    def __init__(self, folder: Path) -> None:
        """`folder` is a batch's output, or holds several."""
        self._folder = folder
        outputs = [folder, *(file.parents[1] for file in folder.glob(f"*/{_FILE.as_posix()}"))]
        self._places = {place for out in outputs for place in _recorded(out)}

    def hold(self, path: Path) -> bool:
        real = _real(path)
        return real in self._places or not self._places.isdisjoint(real.parents)

    def record(self, tree: Path, inputs: Iterable[Path]) -> None:
        """Add the tree, and what the links in it lead to now. A link that is made later opens nothing."""
        self._places.add(_real(tree))
        for path in inputs:
            # From the top down, so that a linked folder stands for all that is in it.
            for place in () if self.hold(path) else (*reversed(path.parents), path):
                if place.is_relative_to(tree) and not self.hold(place):
                    self._places.add(_real(place))
        names = sorted(relative_name(place, self._folder) for place in self._places)
        write_atomically(self._folder / _FILE, json.dumps({"format": FORMAT, "places": names}).encode())


def _recorded(out: Path) -> list[Path]:
    """None for a batch of an earlier release, until it is run again. Links are not followed any more."""
    try:
        record = json.loads((out / _FILE).read_bytes())
        names = record["places"] if record["format"] <= FORMAT else []
        return [Path(os.path.normpath(_real(out) / name)) for name in names]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return []


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
