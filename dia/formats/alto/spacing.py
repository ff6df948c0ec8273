"""Makes the words of a line from ALTO's strings, spaces and hyphen."""

from __future__ import annotations

from dataclasses import dataclass
from string import punctuation

from dia.formats.alto.scale import Scale
from dia.formats.markup import Element, children, name_of
from dia.formats.values import clean, fraction
from dia.language.sentences import HYPHENS
from dia.model import Box, Word

# In heights of the taller string. Engines leave SP out at a tab, and no word has a hole this wide.
_WIDEST_HOLE = 1.0
# The same, in a line with no SP at all, where the file may only have left them out: less than any space.
_TOUCHING = 0.15


@dataclass
class String:
    element: Element
    text: str
    box: Box | None
    is_spaced: bool
    """Whether the file puts a space before it."""
    kind: str | None
    """Its SUBS_TYPE."""


def strings_of(line: Element, scale: Scale) -> list[String]:
    """Those that have text."""
    strings: list[String] = []
    is_spaced = False
    for element in children(line, "String", "SP"):
        content = " " if name_of(element) == "SP" else _content(element)
        if text := clean(content):
            string = String(
                element, text, scale.box(element), is_spaced or content[0].isspace(), _kind(element)
            )
            if not (strings and _completes(strings[-1], string)):
                strings.append(string)
            is_spaced = False
        is_spaced |= content[-1:].isspace()
    return strings


def _completes(half: String, string: String) -> bool:
    """Adds to a first half the hyphen, or the second half, that follows it in its own line."""
    if half.kind != "HypPart1":
        return False
    whole = clean(half.element.get("SUBS_CONTENT") or string.element.get("SUBS_CONTENT", ""))
    if string.kind == "HypPart2":
        rest = string.text[len(string.text.rstrip(punctuation)) :]
        half.text = whole.removesuffix(rest) + rest if whole else half.text.rstrip(HYPHENS) + string.text
        half.kind = None
    elif string.text.strip(HYPHENS):
        return False
    half.box = half.box and string.box and Box.around([half.box, string.box])
    return True


def words_of(line: Element, strings: list[String], line_box: Box, page_has_spaces: bool) -> list[Word]:
    """Engines start a new string at punctuation or a change of style, so it is SP that ends a word."""
    line_has_spaces = line.find("{*}SP") is not None
    words: list[Word] = []
    for before, string in zip([None, *strings], strings, strict=False):
        box = string.box or line_box
        if before and page_has_spaces and _goes_on(before, string, line_has_spaces):
            words[-1].text += string.text
            words[-1].box = Box.around([words[-1].box, box])
        else:
            words.append(Word(box, string.text, confidence=fraction(string.element.get("WC"))))
    if words and not words[-1].text.endswith(tuple(HYPHENS)):
        words[-1].text += _hyphen(line, strings[-1])
    return words


def _content(string: Element) -> str:
    """A half of a broken word may be given only as the whole."""
    is_half = string.get("SUBS_TYPE") in ("HypPart1", "HypPart2")
    return string.get("CONTENT") or (string.get("SUBS_CONTENT", "") if is_half else "")


def _kind(string: Element) -> str | None:
    """SUBS_TYPE is optional, and a HYP says as much."""
    after = string.getnext()
    is_broken = "SUBS_CONTENT" in string.attrib and after is not None and name_of(after) == "HYP"
    return string.get("SUBS_TYPE") or ("HypPart1" if is_broken else None)


def _goes_on(before: String, string: String, line_has_spaces: bool) -> bool:
    if string.is_spaced:
        return False
    if not (before.box and string.box):
        return line_has_spaces
    widest = _WIDEST_HOLE if line_has_spaces else _TOUCHING
    return -before.box.overlap_x(string.box) <= widest * max(before.box.height, string.box.height)


def _hyphen(line: Element, last_string: String) -> str:
    """The mark that ends the line, which ALTO keeps apart from the word."""
    hyphen = line.find("{*}HYP")
    if hyphen is None:
        return "-" if last_string.kind == "HypPart1" else ""
    mark = hyphen.get("CONTENT", "")
    return mark if len(mark) == 1 and mark in HYPHENS else "-"
