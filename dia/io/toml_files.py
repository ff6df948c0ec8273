"""Reads a user's TOML file."""

from __future__ import annotations

import tomllib
from pathlib import Path
from typing import Any

from dia.io.encodings import read_text
from dia.model import InputError


def read_toml(path: Path, cure: str) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML ({error}); {cure}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML (a value is too long or too deep); {cure}") from error
