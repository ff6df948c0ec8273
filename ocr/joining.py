"""Joins blocks that have been read, line by line."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

from dia.model import Block, Box, Line

LEAST_LEVEL = 0.55
"""The share of the lower line's height that two parts of one line have in common."""


def are_level(a: Box, b: Box) -> bool:
    return a.overlap_y(b) > LEAST_LEVEL * min(a.height, b.height)


def with_lines(block: Block, lines: list[Line]) -> Block:
    box = Box.around(line.box for line in lines)
    return replace(block, box=box, lines=lines, unread=any(not line.text for line in lines))


def level_lines_joined(parts: Iterable[Line]) -> list[Line]:
    """From the top down, with the parts that stand side by side made one line."""
    rows: list[list[Line]] = []
    for part in sorted(parts, key=lambda line: line.box.centre[1]):
        if rows and are_level(rows[-1][0].box, part.box):
            rows[-1].append(part)
        else:
            rows.append([part])
    return [reduce(_one_line, row) for row in rows]


def _one_line(a: Line, b: Line) -> Line:
    words = sorted(a.words + b.words, key=lambda word: word.box.left)
    longer = max(a, b, key=lambda line: len(line.text))
    return replace(longer, box=Box.around([a.box, b.box]), words=words, text=" ".join(w.text for w in words))


def is_ruled_apart(left: Box, right: Box, rules: list[Box]) -> bool:
    """Whether one of the vertical rules stands between two boxes."""
    y = (max(left.top, right.top) + min(left.bottom, right.bottom)) / 2
    # A curled rule has a wide box, which may overlap both.
    return any(
        rule.top <= y <= rule.bottom and rule.right >= left.right and rule.left <= right.left
        for rule in rules
        if rule.height > rule.width
    )
