"""Turns scanned newspaper pages into articles.

    issue = dia.run("scan.png")
    for article in issue.articles:
        print(article.title, article.text)

What this module exports is the public API. Names load when first used, so importing it costs nothing.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dia.api import evaluate, read, run, search, segment, train, write
    from dia.archive.search.hits import Hit, Hits
    from dia.clustering.newsreader.rule import Rule
    from dia.model import (
        Advert,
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

__version__ = "0.2.0"

# In a checkout the stages are links to folders beside this one. Git may write links as plain files.
if Path(__path__[0], "ocr").is_file():
    __path__.append(str(Path(__path__[0]).parent))

__all__ = [
    "Advert",
    "Article",
    "Block",
    "BlockType",
    "Box",
    "DiaError",
    "EngineError",
    "Hit",
    "Hits",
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
    "search",
    "segment",
    "train",
    "write",
]

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'dia' has no attribute {name!r}")
        home = "dia.api" if name.islower() or name == "Rule" else "dia.model"
        home = "dia.archive.search.hits" if name in ("Hit", "Hits") else home
        return getattr(import_module(home), name)

    def __dir__():
        return __all__
