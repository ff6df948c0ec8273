"""What a search gives."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, kw_only=True)
class Hit:
    """An article or advert that a search found."""

    uid: str
    kind: str
    """Either "article" or "advert"."""
    publication: str | None
    date: str | None
    page: int | None
    """The page on which it starts."""
    title: str | None
    snippet: str
    source: Path
    """The result that holds it, for `dia.read`."""
    id: str
    """Its id in that result."""


class Hits(list[Hit]):
    """The hits that were asked for."""

    def __init__(self, hits: Iterable[Hit] = (), *, total: int = 0, skipped: Iterable[str] = ()) -> None:
        super().__init__(hits)
        self.total = total
        """How many there are in all."""
        self.skipped = list(skipped)
        """For each result that could not be read, and so was not searched, the reason."""
