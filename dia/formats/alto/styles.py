"""Type size and weight, from ALTO's text styles."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from dia.formats.markup import Element, descendants
from dia.formats.values import Fault, number
from dia.model import Line

# A style says only whether it is bold. These are usual stem widths, in type sizes.
_STEMS = {False: 0.08, True: 0.13}


class Style(NamedTuple):
    points: float = 0
    """0 where the file does not say."""
    bold: bool = False


class Styles:
    def __init__(self, root: Element) -> None:
        self._styles = {
            style.get("ID", ""): Style(_points(style), "bold" in style.get("FONTSTYLE", "").lower())
            for style in descendants(root, "TextStyle")
        }

    def of(self, element: Element, inherited: Style) -> Style:
        style = inherited
        for name in element.get("STYLEREFS", "").split():
            style = self._styles.get(name, style)
        return style._replace(bold=True) if "bold" in element.get("STYLE", "").lower() else style


def prevailing(words: Sequence[tuple[Style, str]]) -> Style:
    """The style of most of a line's letters."""
    letters = [style for style, text in words for _ in text] or [Style()]
    sizes = sorted(style.points for style in letters if style.points) or [0]
    return Style(sizes[len(sizes) // 2], 2 * sum(style.bold for style in letters) > len(letters))


def set_sizes(lines: Sequence[tuple[Line, Style]]) -> None:
    """Points become pixels by the page's own lines, since files seldom state a resolution that is true."""
    ratios = [line.box.height / style.points for line, style in lines if style.points]
    pixels_a_point = median(ratios) if ratios else 0
    tells_weight = len({style.bold for _, style in lines}) > 1
    for line, style in lines:
        line.size = round(style.points * pixels_a_point, 1) or None
        if tells_weight and line.size:
            line.weight = round(line.size * _STEMS[style.bold], 2)


def _points(style: Element) -> float:
    try:
        points = number(style.get("FONTSIZE"), "FONTSIZE")
    except Fault:
        return 0
    return points if points >= 1 else 0
