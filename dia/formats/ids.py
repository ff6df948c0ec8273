"""Hands out ids that are unique."""

from __future__ import annotations

import re
from collections import Counter

_NOT_IN_XML_ID = re.compile(r"[^A-Za-z0-9_.-]")


class Ids:
    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._repeats: Counter[str] = Counter()

    def __contains__(self, name: str) -> bool:
        return name in self._taken

    def take(self, wanted: str) -> str:
        """`wanted` if it is free, or else with "-2", "-3" and so on."""
        name = wanted
        while name in self._taken:
            self._repeats[wanted] += 1
            name = f"{wanted}-{self._repeats[wanted] + 1}"
        self._taken.add(name)
        return name

    def take_for_xml(self, wanted: str) -> str:
        """The same, made into what XML Schema allows as an ID."""
        name = _NOT_IN_XML_ID.sub("_", wanted)
        return self.take(name if name[:1].isalpha() else f"_{name}")
