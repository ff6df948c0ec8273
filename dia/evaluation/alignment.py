"""Says where each true block's text went in the result, however the result cut its blocks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median_low
from typing import NamedTuple

from dia.evaluation.locating import Locator, lines_of
from dia.model import OUTSIDE_ARTICLES, Block, BlockType, Issue, Line, Page, Role

UNSCORED = frozenset({Role.PICTURE, Role.CAPTION, Role.JUMP})
"""Sources of ground truth disagree on whether these belong to articles, and where."""
LETTERS_IN_A_SQUARE = 2
"""How many letters fill a stretch of line as long as it is high."""


class Place(NamedTuple):
    """A block's place in the articles of an issue."""

    article: int
    rank: int


@dataclass(frozen=True, slots=True)
class AlignedBlock:
    """A true block, with what each side says of it. Articles are given by their index in the issue."""

    is_title: bool
    true: Place | None
    """None for adverts and furniture."""
    letters: Counter[int | None]
    """How much of its text is in each result article, or in none."""
    found: int | None
    """The result article that has most of its text."""
    position: tuple[int, int]
    """Sorts it among the other blocks of that article."""


def places_in(issue: Issue) -> dict[str, Place]:
    return {
        block: Place(index, rank)
        for index, article in enumerate(issue.articles)
        for rank, block in enumerate(article.blocks)
    }


def align(truth: Page, result: Page, true: dict[str, Place], found: dict[str, Place]) -> list[AlignedBlock]:
    """The blocks of a true page that are scored. `true` and `found` are the two sides' places."""
    finder = _LineFinder(result, truth)
    aligned = []
    for block in truth.blocks:
        is_outside = block.role in OUTSIDE_ARTICLES
        is_bare_graphic = (
            not block.lines and (block.role.type if block.role else block.type) is BlockType.GRAPHIC
        )
        if (is_outside or block.id in true) and block.role not in UNSCORED and not is_bare_graphic:
            aligned.append(_aligned(block, None if is_outside else true[block.id], finder, found))
    return aligned


def _aligned(block: Block, true: Place | None, finder: _LineFinder, found: dict[str, Place]) -> AlignedBlock:
    letters: Counter[int | None] = Counter()
    positions: dict[int | None, list[tuple[int, int]]] = {}
    for line, result_id, row in finder.follow(block):
        article, rank = found.get(result_id, (None, 0))
        letters[article] += _letters(line)
        positions.setdefault(article, []).append((rank, row))
    main = letters.most_common(1)[0][0]
    is_title = (block.role.type if block.role else block.type) is BlockType.TITLE
    return AlignedBlock(is_title, true, letters, main, median_low(positions[main]))


def _letters(line: Line) -> int:
    return len(line.text) or max(1, LETTERS_IN_A_SQUARE * line.box.width // max(line.box.height, 1))


class _LineFinder:
    def __init__(self, result: Page, truth: Page) -> None:
        self._lines = [(block.id, row) for block in result.blocks for row in range(len(block.lines))]
        self._blocks = [(block.id, 0) for block in result.blocks]
        self._by_line = Locator([line.box for block in result.blocks for line in block.lines], result, truth)
        self._by_block = Locator([block.box for block in result.blocks], result, truth)

    def follow(self, block: Block) -> Iterator[tuple[Line, str, int]]:
        """Each true line, with the id of the result block that has it ("" if none) and its row there."""
        for line in lines_of(block):
            hits = [self._lines[i] for i in self._by_line.find(line.box)] if block.lines else []
            hits = hits or [self._blocks[i] for i in self._by_block.find(line.box)] or [("", 0)]
            # Some sources print two blocks in one place; only their ids tell them apart.
            yield line, *next((hit for hit in hits if hit[0] == block.id), hits[0])
