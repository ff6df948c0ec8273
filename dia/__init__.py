"""Turns scanned newspaper pages into articles.

    issue = dia.run("scan.png")
    for article in issue.articles:
        print(article.title, article.text)

What this module exports is the public API. Names load when first used, so importing it costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from clustering.options import Rule
    from dia.api import evaluate, read, run, segment, train, write
    from dia.model import (
        Article,
        Block,
        BlockType,
        Box,
        DiaError,
        EngineError,
        InputError,
        Issue,
        Jump,
        Limits,
        Line,
        OutputError,
        Page,
        Passage,
        Role,
        UsageError,
        Word,
    )

__version__ = "0.1.0"

__all__ = [
    "Article",
    "Block",
    "BlockType",
    "Box",
    "DiaError",
    "EngineError",
    "InputError",
    "Issue",
    "Jump",
    "Limits",
    "Line",
    "OutputError",
    "Page",
    "Passage",
    "Role",
    "Rule",
    "UsageError",
    "Word",
    "evaluate",
    "read",
    "run",
    "segment",
    "train",
    "write",
]

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'dia' has no attribute {name!r}")
        home = "clustering.options" if name == "Rule" else "dia.api" if name.islower() else "dia.model"
        return getattr(import_module(home), name)

    def __dir__():
        return __all__
