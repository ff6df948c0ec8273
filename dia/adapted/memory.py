"""Remembers corrected blocks by their measures, and gives the same answers when it meets them again.

It holds no text, and knows nothing of pages or files. So it also serves for what a paper prints in every
issue: a nameplate, a standing head, an advert.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from dia.features.layout import NONE
from dia.model import OUTSIDE_ARTICLES, Block, Box, Page, Role
from dia.trees import Array

# A mark holds a block's size and place, its number of lines, and its letters counted into a few bins.
_SIZE, _PLACE, LINES, _LETTERS = slice(0, 2), slice(2, 4), 4, slice(5, None)
_BINS = 16
MARK_LENGTH = 5 + _BINS
# Sizes and places are in these parts of the page's width or height.
_PARTS = 10_000
# By so many of them, two printings of a block may differ: about half a line of a broadsheet.
_SLACK = 30
# Their counts of letters may differ by this, times the root of their number. Two texts differ by 4.5.
_MISREAD = 1.5
# A block with so many letters is known anywhere. A shorter one must stand in the same place.
_TELLING_LETTERS = 40
_MOST_COUNTED = np.iinfo(np.int16).max


class Whole(IntEnum):
    """What a run of remembered blocks makes."""

    NOTHING = 0
    ARTICLE = 1
    ADVERT = 2

    def may_hold(self, role: Role) -> bool:
        if self is Whole.ARTICLE:
            return role not in OUTSIDE_ARTICLES
        return self is Whole.NOTHING or role is Role.ADVERT


class Cut(NamedTuple):
    """A block that segmentation makes of several."""

    mark: Array
    starts: tuple[int, ...]
    """The first line of each part but the first."""


class Item(NamedTuple):
    whole: Whole
    marks: Array
    """A row for each block, in reading order."""
    roles: tuple[Role, ...]


@dataclass(frozen=True, eq=False)
class Memory:
    """Of two entries that disagree, the earlier holds."""

    cuts: tuple[Cut, ...] = ()
    items: tuple[Item, ...] = ()

    @classmethod
    def together(cls, parts: Sequence[Memory]) -> Memory:
        cuts = tuple(cut for part in parts for cut in part.cuts)
        return cls(cuts, tuple(item for part in parts for item in part.items))


class Recalled(NamedTuple):
    """The block ids of each article and advert that was found complete."""

    articles: list[list[str]]
    adverts: list[list[str]]


def marks_of(page: Page) -> Array:
    """A row for each block of an upright page."""
    marks = np.zeros((len(page.blocks), MARK_LENGTH))
    for mark, block in zip(marks, page.blocks, strict=True):
        box = Box.around(line.box for line in block.lines) if block.lines else block.box
        mark[_SIZE], mark[_PLACE], mark[LINES] = (box.width, box.height), box.centre, len(block.lines)
        mark[_LETTERS] = np.bincount([ord(c) % _BINS for c in block.text if c.isalnum()], minlength=_BINS)
    marks[:, :LINES] *= _PARTS / np.maximum([page.width, page.height] * 2, 1)
    return marks.round().clip(-_MOST_COUNTED, _MOST_COUNTED).astype(int)


def recall(page: Page, memory: Memory) -> Recalled:
    """Cuts the remembered blocks of an upright page, and gives them their roles, unless they have some."""
    recalled = Recalled([], [])
    if not (memory.items and page.blocks):
        return recalled
    marks, blocks = marks_of(page), page.blocks
    starts = {_best_match(cut.mark, marks): cut.starts for cut in reversed(memory.cuts)}
    if known := {blocks[at].id: each for at, each in starts.items() if at != NONE and not blocks[at].role}:
        cut_blocks(page, known)
        marks, blocks = marks_of(page), page.blocks
    taken: set[int] = set()
    for item in memory.items:
        found = _matches(item.marks, marks)
        for index, role in zip(found, item.roles, strict=True):
            if index != NONE and blocks[index].role is None:
                blocks[index].assign(role)
        agrees = NONE not in found and all(
            blocks[index].role is role for index, role in zip(found, item.roles, strict=True)
        )
        if agrees and item.whole and taken.isdisjoint(found):
            taken.update(found)
            wholes = recalled.articles if item.whole is Whole.ARTICLE else recalled.adverts
            wholes.append([blocks[index].id for index in found])
    return recalled


def cut_blocks(page: Page, starts: dict[str, tuple[int, ...]]) -> None:
    """`starts` are by block id. The first part keeps the id, and the others add "-2", "-3" and so on."""
    taken = {block.id for block in page.blocks}
    page.blocks = [part for block in page.blocks for part in _parts(block, starts.get(block.id, ()), taken)]


def _parts(block: Block, starts: Sequence[int], taken: set[str]) -> Iterator[Block]:
    if not starts:
        yield block
        return
    free = (name for number in count(2) if (name := f"{block.id}-{number}") not in taken)
    for start, end in pairwise([0, *starts, len(block.lines)]):
        lines = block.lines[start:end]
        name, box = next(free) if start else block.id, Box.around(line.box for line in lines)
        yield replace(block, id=name, box=box, lines=lines, type=None)


def _matches(remembered: Array, marks: Array) -> list[int]:
    """For each remembered mark, a block of its own, or NONE."""
    found: list[int] = []
    for mark in remembered:
        found.append(_best_match(mark, marks, found))
    return found


def _best_match(mark: Array, marks: Array, taken: Sequence[int] = ()) -> int:
    """The nearest of the blocks that may be the remembered one, or NONE."""
    alike = np.flatnonzero((marks[:, LINES] == mark[LINES]) & (abs(marks[:, 0] - mark[0]) <= _SLACK))
    if not len(alike):
        return NONE
    differences, letters = abs(marks[alike] - mark), mark[_LETTERS].sum()
    fits = differences[:, _SIZE].max(axis=1) <= _SLACK
    fits &= differences[:, _LETTERS].sum(axis=1) <= _MISREAD * np.sqrt(letters)
    fits &= (differences[:, _PLACE].max(axis=1) <= _SLACK) | (letters >= _TELLING_LETTERS)
    nearest_first = alike[fits][differences[fits].sum(axis=1).argsort(kind="stable")]
    return next((index for index in nearest_first.tolist() if index not in taken), NONE)
