"""Checks the values that files give, and cleans the text that goes into them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from typing import TypeVar

from dia.model import Box

Choice = TypeVar("Choice", bound=str)

# No page is this large in any unit, and the standard formats count in 32 bits.
LARGEST_NUMBER = 1e9
# A pixel's one side over its other. A fax has 2, or 4 at the most.
_LONGEST_PIXEL = 100

_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_SPACES = re.compile("[ \t\n\r\x0b\x0c\x1c-\x1f\x85\u2028\u2029]+")


class Fault(Exception):
    """Something wrong in a file. The reader adds the file's name and the cure."""

    def __init__(self, problem: str, line: int | None = None) -> None:
        super().__init__(problem)
        self.line = line


def clean(text: str) -> str:
    """The text on one line with single spaces, without the control characters that XML cannot hold."""
    if text.isprintable() and "  " not in text:
        return text.strip(" ")
    return _SPACES.sub(" ", _NOT_TEXT.sub("", text)).strip(" ")


def number(value: object, what: str) -> float:
    """A finite number, which may be written with a decimal comma."""
    try:
        result = value if isinstance(value, float) else float(str(value).replace(",", "."))
    except ValueError:
        result = math.nan
    if not abs(result) <= LARGEST_NUMBER:
        raise Fault(f"{what} is {shown(value)}, not a number in range")
    return result


def whole_number(value: object, what: str, least: int = 0) -> int:
    result = round(number(value, what))
    if result < least:
        raise Fault(f"{what} is {result}, below {least}")
    return result


def pixel_aspect(value: object) -> float:
    aspect = number(value, "pixel-aspect")
    if not 1 / _LONGEST_PIXEL <= aspect <= _LONGEST_PIXEL:
        raise Fault(f"pixel-aspect is {number_text(aspect)}, which no scanner gives")
    return aspect


def box_of(sides: Sequence[object]) -> Box:
    """A box from left, top, right and bottom, or from its other two corners."""
    if len(sides) != 4:
        raise Fault(f"the box {shown(' '.join(map(str, sides)))} is not four numbers")
    left, top, right, bottom = [round(number(side, "a box's side")) for side in sides]
    if left <= right and top <= bottom:
        return Box(left, top, right, bottom)
    return Box(min(left, right), min(top, bottom), max(left, right), max(top, bottom))


def box_around(coordinates: Sequence[str]) -> Box | None:
    """The box round a polygon, given as x, y, x, y and so on."""
    if len(coordinates) % 2:
        raise Fault(f"the points {shown(' '.join(coordinates))} are not pairs of numbers")
    values = [number(value, "a point") for value in coordinates]
    across, down = values[::2], values[1::2]
    return box_of((min(across), min(down), max(across), max(down))) if values else None


def fraction(value: str | None) -> float | None:
    """A confidence from 0 to 1. Some engines give a percentage, and some a sign that they have none."""
    try:
        share = float((value or "").replace(",", "."))
    except ValueError:
        return None
    return share if 0 <= share <= 1 else share / 100 if 1 < share <= 100 else None


def choice(value: object, allowed: Iterable[Choice], what: str) -> Choice:
    options = list(allowed)
    for option in options:
        if option == str(value).strip().lower():
            return option
    raise Fault(f"{what} is {shown(value)}, not one of {', '.join(options)}")


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")


def shown(value: object) -> str:
    """A value from a file, fit for a one-line message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")
