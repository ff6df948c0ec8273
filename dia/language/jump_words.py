"""The words that jump lines are made of: the shipped ones, and a user's."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from dia.io.toml_files import read_toml
from dia.language.folding import folded_words
from dia.model import InputError

SHIPPED = Path(__file__).with_name("jump_words.toml")
RELATIVE_PAGES = ("last", "next", "previous")
_LISTS = ("to", "from", "later", "page", "column", "filler")


@dataclass(eq=False)
class Wording:
    """Phrases of every language, folded. The same object may be asked about many lines."""

    phrases: dict[str, list[str]] = field(default_factory=lambda: {key: [] for key in _LISTS})
    names: dict[str, str] = field(default_factory=dict)
    """A word for a page, and its number or one of RELATIVE_PAGES."""


def load_wording(extra: Path | None = None) -> Wording:
    """The shipped wording, with that of the file `extra` added."""
    return _shipped() if extra is None else _read(SHIPPED, extra)


@cache
def _shipped() -> Wording:
    return _read(SHIPPED)


def _read(*paths: Path) -> Wording:
    wording = Wording()
    for path in paths:
        languages = read_toml(path, "correct that line")
        if not languages:
            raise InputError(f"{path} holds no wording; add a table such as [eng] with the lists to and from")
        for language, table in languages.items():
            if not isinstance(table, dict):
                raise InputError(f"{path}: {language!r} is in no table; put it under a heading such as [eng]")
            _add_language(wording, table, f"{path}: {language}")
    return wording


def _add_language(wording: Wording, table: dict[str, object], where: str) -> None:
    for key, value in table.items():
        if key in _LISTS:
            wording.phrases[key] += _phrases(value, f"{where}.{key}", one_word=key in _LISTS[3:])
        elif key == "names" and isinstance(value, dict):
            for page, names in value.items():
                if not (page.isdecimal() or page in RELATIVE_PAGES):
                    raise InputError(
                        f"{where}.names has the key {page!r}; use a number, {', '.join(RELATIVE_PAGES)}"
                    )
                words = _phrases(names, f"{where}.names.{page}", one_word=True)
                wording.names |= dict.fromkeys(words, str(page))
        else:
            raise InputError(
                f"{where}.{key} is not known; use the lists {', '.join(_LISTS)} or a table names"
            )


def _phrases(value: object, where: str, *, one_word: bool) -> list[str]:
    texts = [value] if isinstance(value, str) else value
    if not isinstance(texts, list) or not all(isinstance(text, str) and folded_words(text) for text in texts):
        raise InputError(f'{where} is not a list of words; write it as ["one", "another"]')
    phrases = [" ".join(folded_words(text)) for text in texts]
    if one_word and (long := next((phrase for phrase in phrases if " " in phrase), None)):
        raise InputError(f"{where} holds {long!r}; give single words here")
    return phrases
