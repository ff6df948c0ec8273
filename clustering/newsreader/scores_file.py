"""NewsReader's scores from a TOML file."""

from __future__ import annotations

import difflib
from dataclasses import fields
from pathlib import Path

from dia.clustering.newsreader.scores import Scores
from dia.io.toml_files import read_toml
from dia.model import InputError, UsageError


def read_scores(path: Path) -> Scores:
    """The scores of a TOML file of `name = points` lines. Those that it leaves out keep their defaults."""
    given = read_toml(path, "write lines such as top_title = 20")
    known = [field.name for field in fields(Scores)]
    for name, value in given.items():
        if isinstance(value, dict):
            raise InputError(f"{path} has a table [{name}]; write the scores at the top, with no heading")
        if name not in known:
            close = difflib.get_close_matches(name.lower(), known, n=1)
            cure = f"did you mean {close[0]}?" if close else f"use one of {', '.join(known)}"
            raise InputError(f"{path} sets an unknown score {name!r}; {cure}")
    try:
        return Scores(**given)
    except UsageError as error:
        raise InputError(f"{path}: {error}") from error
