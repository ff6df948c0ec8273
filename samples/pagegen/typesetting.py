"""Breaks words into lines, and places lines in a measure."""

from __future__ import annotations

import re
from collections import deque
from functools import cache
from itertools import combinations, pairwise
from typing import NamedTuple

from dia.model import Box, Line
from pagegen.faces import Font

TIGHTEST_SPACE = 0.95
"""The share of its natural width that a word space may shrink to in a justified line."""
WIDEST_SPACE = 1.6
"""In ems. A line that would need more is left short."""
HYPHEN_ZONE = 0.3
"""In ems a word space: a justified line with less slack than this breaks no word."""

_DESCENDERS = frozenset("gjpqyQ(),;")
_BETWEEN_CONSONANTS = (
    r"(?<=[aeiou][^aeiouy])(?<![cgpstw](?=h))(?<![bcfgpt](?=[lr]))(?=[^aeiouykg](?!e[ds]\b)[aeiou])"
)
_AFTER_PREFIX = r"(?:(?<=^[bdr]e)|(?<=^pr[eo]))(?=(?:[bcfgpt][lr]|[^aeiouy])[aeiou]\w\w)"
_BEFORE_SUFFIX = r"(?=tion|ment|ture|ness|ful)|(?<=[aeiou]{2}[^aeiou])(?=ing)|(?<=n[dgk]|st|r[dkmnt])(?=ing)"
_SYLLABLE_BREAK = re.compile(f"{_AFTER_PREFIX}|{_BETWEEN_CONSONANTS}|{_BEFORE_SUFFIX}")


class Run(NamedTuple):
    """Words in one font on one baseline."""

    font: Font
    words: tuple[str, ...]
    left: float
    right: float
    baseline: float
    before: tuple[Run, ...] = ()
    """What else belongs to the line, to its left: a drop capital, or earlier cells of a table's row."""

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.before) + " ".join(self.words)

    def placed_words(self) -> list[tuple[float, str]]:
        """Each word, after the x at which it starts."""
        widths = [self.font.width(word) for word in self.words]
        space = (self.right - self.left - sum(widths)) / max(len(widths) - 1, 1)
        return [(self.left + sum(widths[:i]) + i * space, word) for i, word in enumerate(self.words)]

    def line(self) -> Line:
        """The line with the box of its ink, and the size and weight that a scan of it would give."""
        face, size, text = self.font.face, self.font.size, self.text
        rise = face.cap_height if text.isupper() else face.ascent
        fall = 0 if _DESCENDERS.isdisjoint(text) else face.descent
        left = self.before[0].left if self.before else self.left
        sides = (left, self.baseline - rise * size, self.right, self.baseline + fall * size)
        return Line(
            Box(*map(round, sides)),
            text,
            size=round(face.cap_height * size, 1),
            weight=round(face.stem * size, 1),
        )


def place(words: list[str], font: Font, left: float, right: float, top: float, *, last: bool = False) -> Run:
    """Set one line. The `last` line of a paragraph is not stretched."""
    width = natural_width(words, font)
    if font.align == "justified" and (not last or width > right - left):
        widest = width + (len(words) - 1) * (WIDEST_SPACE * font.size - font.space)
        width = min(widest, right - left)
    left += (right - left - width) * {"centre": 0.5, "right": 1}.get(font.align, 0)
    return Run(font, tuple(words), left, left + width, top + font.face.ascent * font.size)


def natural_width(words: list[str], font: Font) -> float:
    return (sum(map(font.face.width, words)) + (len(words) - 1) * font.face.width(" ")) * font.size


def take_line(words: deque[str], font: Font, measure: float, *, hyphenate: bool = True) -> list[str]:
    """Remove from `words` as many as fit the measure, and at least one."""
    is_justified = font.align == "justified"
    space = font.space * (TIGHTEST_SPACE if is_justified else 1)
    line: list[str] = []
    room = measure
    while words and (width := font.width(words[0])) <= room:
        line.append(words.popleft())
        room -= width + space
    is_loose = is_justified and hyphenate and room > HYPHEN_ZONE * font.size * (len(line) - 1)
    if words and (is_loose or not line):
        for head, tail in _breaks(words[0]):
            if font.width(head) <= room:
                words[0] = tail
                return [*line, head]
    return line or [words.popleft()]


@cache
def _breaks(word: str) -> list[tuple[str, str]]:
    """The ways to break a word, longest first half first."""
    if "-" in word[1:-1]:
        head, hyphen, tail = word.partition("-")
        return [(head + hyphen, tail)]
    letters = len(word.rstrip(".,;:”’?!"))
    places = [match.start() for match in _SYLLABLE_BREAK.finditer(word) if 2 <= match.start() <= letters - 3]
    return [(word[:i] + "-", word[i:]) for i in reversed(places)]


def set_paragraph(text: str, font: Font, left: float, right: float, top: float) -> list[Run]:
    words = deque(text.split())
    runs: list[Run] = []
    while words:
        line = take_line(words, font, right - left)
        runs.append(place(line, font, left, right, top + len(runs) * font.leading, last=not words))
    return runs


def set_display(text: str, font: Font, left: float, right: float, top: float, lines: int = 1) -> list[Run]:
    """Set a heading in lines of even length, at the font's size or the largest below it that fits."""
    words = text.split()
    splits = (
        [words[start:end] for start, end in pairwise((0, *cuts, len(words)))]
        for cuts in combinations(range(1, len(words)), min(lines, len(words)) - 1)
    )

    def longest(rows: list[list[str]]) -> float:
        return max(natural_width(row, font) for row in rows)

    rows = min(splits, key=longest)
    font = font.sized(font.size * min(1, (right - left) / longest(rows)))
    return [place(row, font, left, right, top + i * font.leading, last=True) for i, row in enumerate(rows)]


def foot_of(runs: list[Run]) -> int:
    """The y below the last line's descenders."""
    last = runs[-1]
    return round(last.baseline + last.font.face.descent * last.font.size)


def lowered(runs: list[Run], distance: float) -> list[Run]:
    return [
        run._replace(baseline=run.baseline + distance, before=tuple(lowered(list(run.before), distance)))
        for run in runs
    ]
