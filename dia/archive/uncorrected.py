"""Finds the results that training passes over, so that it can suggest pages from them."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from dia.archive.results import Archive
from dia.formats.result_names import batch_root
from dia.model import Limits


def uncorrected_among(paths: Iterable[Path], truths: Iterable[Path], limits: Limits) -> list[Path]:
    """In those of the paths that are a batch's output."""
    archives = (Archive(path, limits) for path in paths if path.is_dir() and batch_root(path))
    results = {archive.path_of(each) for archive in archives for each in archive.results()}
    return sorted(results.difference(truths))
