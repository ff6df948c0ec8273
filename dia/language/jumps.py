"""Recognises jump lines: a cue such as "continued on", perhaps a keyword, and a page."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from dia.language.jump_words import Wording, load_wording
from dia.language.page_references import LETTERS_AN_ERROR, Reference, closing_reference, is_a, line_words
from dia.language.sentences import ends_in_hyphen, starts_in_lower_case

Direction = Literal["to", "from"]

# Characters. Anything longer is a sentence that mentions a page.
LONGEST_LINE = 80
# Words by which a jump line may name its story, as in "see CITY BUDGET, page 4".
LONGEST_KEYWORD = 3
# Letters. A shorter cue, such as "see" or "from", is also common in prose.
PLAIN_CUE = 7
# Words that may follow the page, as in "section 2, columns 4 and 5".
LONGEST_PLACE = 6
# Lines of a jump headline that may stand above a jump line in its block.
LINES_ABOVE = 2
_SPECKS_AFTER_BRACKET = re.compile(r"(?<=\))\s.{1,3}$")
_WITH_SECTION = re.compile(r"[A-Z]\d+|\d+[A-Z]")
_BRACKETED_END = re.compile(r"\s[(\[][^()\[\]]+[)\]]\W*$")
_BRACKETED_START = re.compile(r"[(\[][^()\[\]]+[)\]]\W*\s")


@dataclass(frozen=True, slots=True)
class JumpLine:
    direction: Direction
    page: str
    """A number such as "4" or "A12"; "last", "next" or "previous"; empty if none can be read."""
    keyword: str = ""
    """The words that name the story, folded."""
    kind: Literal["plain", "brief", "pointer", "later"] = "plain"
    """"Continued on page 4"; "see page 4"; "page 4", which may only point to another story;
    or "to be continued", which means in another issue."""
    unclosed: bool = False
    """It opens a bracket and closes none, so a last "1" may be the bracket misread."""


@dataclass(frozen=True, slots=True)
class EdgeJump:
    """A jump line at the head or the foot of a block."""

    line: JumpLine
    remainder: list[str]
    """The block's lines, each emptied of whatever belongs to the jump line."""


def find_jump(text: str, wording: Wording | None = None) -> JumpLine | None:
    """The jump line that the whole of `text` is, if it is one."""
    if len(text) > LONGEST_LINE:
        return None
    text = _SPECKS_AFTER_BRACKET.sub("", text) if text.startswith("(") else text
    return _parse(re.sub(r"(?<=[^\W\d])[-¬⸗]\n", "", text).replace("\n", " "), wording or load_wording())


def jump_at_foot(lines: Sequence[str], wording: Wording | None = None) -> EdgeJump | None:
    """The "continued on" that is a block's last line or two, or stands in brackets at its end."""
    endings = [(lines[-1], [*lines[:-1], ""])]
    if len(lines) > 1:
        endings.append(("\n".join(lines[-2:]), [*lines[:-2], "", ""]))
    if bracket := _BRACKETED_END.search(lines[-1]):
        endings.append((bracket[0], [*lines[:-1], lines[-1][: bracket.start()]]))
    return _surest("to", endings, wording) or _within("to", lines, [len(lines) - 2], wording)


def jump_at_head(lines: Sequence[str], wording: Wording | None = None) -> EdgeJump | None:
    """The "continued from" that is a block's first line or two, or stands in brackets at its start."""
    beginnings = [(lines[0], ["", *lines[1:]])]
    if len(lines) > 1:
        beginnings.append(("\n".join(lines[:2]), ["", "", *lines[2:]]))
    if bracket := _BRACKETED_START.match(lines[0]):
        beginnings.append((bracket[0], [lines[0][bracket.end() :], *lines[1:]]))
    return _surest("from", beginnings, wording) or _within("from", lines, range(1, LINES_ABOVE + 1), wording)


def _within(
    direction: Direction, lines: Sequence[str], places: Iterable[int], wording: Wording | None
) -> EdgeJump | None:
    """A jump line under its headline or above a speck. There, only the plainest is sure to be one."""
    for place in places:
        if 0 <= place < len(lines) and not starts_in_lower_case(lines[place]):
            line = find_jump(lines[place], wording)
            if (
                line
                and line.direction == direction
                and line.kind == "plain"
                and line.page
                and not line.keyword
            ):
                return EdgeJump(line, [*lines[:place], "", *lines[place + 1 :]])
    return None


def _surest(
    direction: Direction, trials: list[tuple[str, list[str]]], wording: Wording | None
) -> EdgeJump | None:
    """The trial that reads best as a jump line; of equals, the one that takes least from the story."""
    found = []
    for text, remainder in trials:
        line = find_jump(text, wording)
        if line is None or line.direction != direction or ends_in_hyphen(text):
            continue
        # As in "for the timetable, / see page 4."
        closes_sentence = line.kind != "plain" and starts_in_lower_case(text) and text.endswith(".")
        if not closes_sentence:
            found.append(EdgeJump(line, remainder))
    return min(found, key=lambda edge: (edge.line.kind == "pointer", not edge.line.page), default=None)


@lru_cache(maxsize=4096)
def _parse(text: str, wording: Wording) -> JumpLine | None:
    words = line_words(text)
    if _cue_score(words, "later", wording):
        return JumpLine("to", "", kind="later")
    for kept in _without_column(words, wording):
        reference = closing_reference(kept, wording)
        if reference and (line := _read_lead(kept[: reference.start], reference, text, wording)):
            return replace(line, unclosed=text.count("(") > text.count(")"))
    return None


def _without_column(words: list[str], wording: Wording) -> Iterator[list[str]]:
    """The words without a closing "column 3" or "3rd column", then as they are."""
    for length in range(2, min(LONGEST_PLACE, len(words) - 2) + 1):
        place = words[-length:]
        if any(is_a("column", word, wording) for word in place[:2]) and (
            length == 2 or all(_could_place(word, wording) for word in place)
        ):
            yield words[:-length]
    yield words


def _could_place(word: str, wording: Wording) -> bool:
    return len(word) <= LETTERS_AN_ERROR or word in wording.names or is_a("column", word, wording)


def _read_lead(lead: list[str], reference: Reference, text: str, wording: Wording) -> JumpLine | None:
    """The jump line made by a page reference and the words before it."""
    capitals = {word for part in text.split() if not part.islower() for word in line_words(part)}
    readings = []
    for cue, keyword in _cues_and_keywords(lead, wording):
        # A keyword stands out by its capitals, unless the source has none.
        if text.islower() or capitals.issuperset(keyword):
            directions: tuple[Direction, ...] = ("to", "from")
            readings += [(_cue_score(cue, way, wording), way, cue, keyword) for way in directions]
    score, direction, cue, keyword = max(readings, key=lambda reading: reading[0], default=(0, "to", [], []))
    if score < 2:
        is_pointer = reference.says_page and reference.page[-1:].isdigit() and len(lead) <= LONGEST_KEYWORD
        if is_pointer and capitals.issuperset(lead[1:] if score else lead):
            return JumpLine("to", reference.page, " ".join(keyword if score else lead), "pointer")
        return None
    # Without "page 4" in full, it takes a cue or a number that could be nothing else.
    is_full = reference.says_page and reference.page
    is_plain = len("".join(cue)) >= PLAIN_CUE or bool(is_full and _means_sequel(cue, wording))
    if not (is_full or (is_plain and not keyword) or _WITH_SECTION.fullmatch(reference.page)):
        return None
    return JumpLine(direction, reference.page, " ".join(keyword), "plain" if is_plain else "brief")


def _means_sequel(cue: list[str], wording: Wording) -> bool:
    """A word such as "suite", which with one more says "continued from", points to no other story."""
    return cue[0] in wording.phrases["to"] and any(
        phrase.split()[:-1] == cue[:1] for phrase in wording.phrases["from"]
    )


def _cues_and_keywords(lead: list[str], wording: Wording) -> Iterator[tuple[list[str], list[str]]]:
    """Each way to part the words into a cue and a keyword before or after it, shortest keyword first."""
    fillers = wording.phrases["filler"]
    trimmed = [lead]
    while trimmed[-1] and trimmed[-1][-1] in fillers:
        trimmed.append(trimmed[-1][:-1])
    trimmed += [words[1:] for words in trimmed if words and words[0] in fillers]
    for length in range(LONGEST_KEYWORD + 1):
        for words in trimmed:
            if length < len(words):
                yield words[: len(words) - length], words[len(words) - length :]
                yield words[length:], words[:length]


def _cue_score(words: list[str], key: str, wording: Wording) -> int:
    """The letters of the nearest phrase in a list, less two for each error; 0 if none is near."""
    letters = "".join(words)
    # A cue comes with a page to vouch for it; a "later" stands alone and must be nearly exact.
    errors = len(letters) // (LETTERS_AN_ERROR * (3 if key == "later" else 1))
    best = process.extractOne(
        letters, _run_together(key, wording), scorer=Levenshtein.distance, score_cutoff=errors
    )
    return 0 if best is None else len(best[0]) - 2 * int(best[1])


@lru_cache(maxsize=16)
def _run_together(key: str, wording: Wording) -> list[str]:
    """A list's phrases without spaces, which OCR both drops and adds."""
    return [phrase.replace(" ", "") for phrase in wording.phrases[key]]
