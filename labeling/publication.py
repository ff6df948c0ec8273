"""Reads a paper's name from its nameplate, checked against the same name in smaller type.

OCR is at its worst on a nameplate, and can be confident there and wrong. But papers print their name again:
in running heads, over the editorial, in credits and in the news.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from itertools import accumulate, pairwise

from dia.labeling.masthead import mastheads
from dia.labeling.name_reading import (
    Reading,
    best_set,
    likeness,
    parted,
    phrases_in,
    without_elision,
    without_ornaments,
)
from dia.labeling.nameplate import Nameplate
from dia.labeling.page_head import PageHead, rows_of
from dia.language.detection import likely_languages
from dia.language.folding import folded_words
from dia.language.nameplate_words import nameplate_words
from dia.language.printed_dates import has_parts_of_date, printed_words
from dia.language.tessdata import installed_file
from dia.language.word_list import word_list
from dia.model import EngineError, Line, Role

# OCR's confidence in a word. Misread black letter reaches 0.94, so a nameplate needs more than small type.
_BEYOND_DOUBT, _SURE, _PLAUSIBLE = 0.95, 0.9, 0.7
# The same for a word that many names have. OCR seldom makes one of those out of another word.
_POSSIBLE = 0.5
# Shares of letters that match: between two readings of a name; between a running head and a nameplate
# that was read only in part; and in each word of two readings.
_SAME_NAME, _SAME_IN_PART, _SAME_WORD = 0.8, 2 / 3, 0.6
# In letters. A shorter name is matched by chance, and is not mended.
_LEAST_MENDED = 8
# The name runs on at least this share of the inside pages. The label of a section runs on fewer.
_RUNNING_SHARE = 1 / 3
# The gap that a lost word leaves in a running head, in widths of the piece before it.
_LOST_WORD = 2.0
# A paper may be in two.
_LANGUAGES = 2


def read_publication(heads: Sequence[PageHead], plate: Nameplate | None) -> str | None:
    """The name as it is printed. `plate` is that of the first head."""
    own = plate.name.lines if plate else []
    lines = [line for head in heads for block in head.page.blocks for line in block.lines]
    small = [line for line in lines if not any(line is other for other in own)]
    printed = without_ornaments([word for line in own for word in printed_words(line)])
    if name := _running_name(heads[1:], printed, small):
        return name
    if plate and _is_supplement(printed, plate, heads[0]):
        return None
    if plate and plate.is_certain and (name := _nameplate_name(printed, plate, small)):
        return name
    return _name_elsewhere(heads, printed if plate and plate.is_certain else None, lines)


def _is_supplement(printed: Reading, plate: Nameplate, head: PageHead) -> bool:
    """Over the title of a supplement stands the paper's own name, in smaller type."""
    box = plate.name.box
    over = [line for line in head.lines if line.box.centre[1] < box.top and line.box.overlap_x(box) > 0]
    names = (Reading(tuple(printed_words(line))) for line in over)
    return not printed.is_titled and any(
        name.is_name and name.is_titled and name.has_article for name in names
    )


def _nameplate_name(printed: Reading, plate: Nameplate, small: Sequence[Line]) -> str | None:
    for reading in dict.fromkeys((printed, without_elision(printed))):
        echoes = _echoes(reading, small)
        same = [echo for echo in echoes if echo.letters == reading.letters]
        if better := _better_reading(reading, echoes, len(same)):
            return best_set(better)
        if any(echo.reaches(_PLAUSIBLE) for echo in same) and (name := best_set([reading, *same])):
            return name
    is_whole = len(printed.letters) == len("".join(folded_words(plate.name.text)))
    return best_set([printed]) if is_whole and _stands_unechoed(printed, small) else None


def _name_elsewhere(heads: Sequence[PageHead], printed: Reading | None, lines: Sequence[Line]) -> str | None:
    """The name over the masthead, or beside the date at the top of a page, if it is worded as a name."""
    found = [(line, Reading(tuple(printed_words(line)))) for head in heads for line in mastheads(head)]
    found += [
        (line, phrase)
        for head in heads
        if has_parts_of_date(head.top_row())
        for line in head.top_row()
        if has_parts_of_date([line]) or head.block_of(line).role is Role.FURNITURE
        for phrase in parted(line)[:1]
        if phrase.has_article and phrase.confidence and phrase.reaches(_SURE)
    ]
    names = [
        name
        for own, name in found
        if name.is_name
        and name.is_titled
        and _has_sure_words(name, [line for line in lines if line is not own])
    ]
    if len({name.letters for name in names}) != 1:
        return None
    return best_set(names) if not printed or likeness(printed, names[0]) >= _SAME_IN_PART else None


def _stands_unechoed(printed: Reading, lines: Sequence[Line]) -> bool:
    # A word that has lost its capital may still be a word: "far" for "Star".
    has_capitals = all(text[:1].isupper() for text in (printed.text, *printed.text.split()[-1:]))
    return (has_capitals or (printed.confidence or 0) >= _BEYOND_DOUBT) and _has_sure_words(printed, lines)


def _has_sure_words(printed: Reading, lines: Sequence[Line]) -> bool:
    """Whether each word is beyond doubt, or else is plausible and is one that the issue or a name uses."""
    vocabulary = set(folded_words(" ".join(line.text for line in lines)))
    tails = {word[1:] for word in vocabulary}
    known = nameplate_words()
    usual = known.articles | known.first_titles | known.last_titles | known.in_names
    if printed.confidence is None and printed.is_titled:
        vocabulary.update(_listed_words(printed, lines))

    def stands(text: str, confidence: float | None) -> bool:
        if not (own := set(folded_words(text)) - usual):
            return confidence is None or confidence >= _POSSIBLE
        if not (unknown := own - vocabulary):
            return confidence is None or confidence >= _PLAUSIBLE
        # Ornate capitals are what is misread most: "Reue" on a page that has "neue".
        has_rival = not printed.text.isupper() and any(word[1:] in tails for word in unknown)
        # Black letter is never set in capitals.
        is_plain = printed.text.isupper() and unknown.issubset(_listed_words(printed, lines))
        return (confidence or 0) >= (_SURE if is_plain else _BEYOND_DOUBT) and not has_rival

    return all(stands(*word) for word in printed.words)


def _listed_words(printed: Reading, lines: Sequence[Line]) -> list[str]:
    """Those that the issue's language has. OCR's confidence allows for this, but a file may give none."""
    codes = likely_languages(" ".join(line.text for line in lines))[:_LANGUAGES]
    with suppress(EngineError):
        lists = [word_list(file) for code in codes if (file := installed_file(code))]
        listed = [word for word in printed.text.split() if any(each.knows(word) for each in lists)]
        return folded_words(" ".join(listed))
    return []


def _is_in_text(name: Reading, lines: Sequence[Line]) -> bool:
    """Running heads share one type, and so one misreading. A sentence may drop the name's article."""
    parts = name.parts[name.has_article :]
    return f" {' '.join(parts)} " in f" {' '.join(folded_words(' '.join(line.text for line in lines)))} "


def _echoes(printed: Reading, lines: Sequence[Line]) -> list[Reading]:
    """The phrases in smaller type that are spelt as the nameplate is, or nearly."""
    letters = printed.letters
    triples = {letters[start : start + 3] for start in range(len(letters) - 2)}
    matcher = SequenceMatcher(b=letters, autojunk=False)
    found = []
    for line in lines:
        joined = "".join(folded_words(line.text))
        if 3 * sum(triple in joined for triple in triples) < len(triples):
            continue
        near = []
        for phrase in phrases_in(line, 2 * len(letters)):
            matcher.set_seq1(phrase.letters)
            if matcher.quick_ratio() >= _SAME_NAME and matcher.ratio() >= _SAME_NAME:
                near.append((matcher.ratio(), phrase))
        if near:
            found.append(max(near, key=lambda pair: pair[0])[1])
    return found


def _better_reading(printed: Reading, echoes: Sequence[Reading], votes: int) -> list[Reading]:
    """The echoes that correct a misread nameplate, which `votes` others agree with."""
    if len(printed.letters) < _LEAST_MENDED or (printed.confidence or 0) >= _BEYOND_DOUBT:
        return []
    spellings: defaultdict[str, list[Reading]] = defaultdict(list)
    for echo in echoes:
        if echo.letters != printed.letters and echo.reaches(_PLAUSIBLE) and _covers(echo, printed):
            spellings[echo.letters].append(echo)
    best, *others = sorted(spellings.values(), key=len, reverse=True) or [[]]
    if len(best) <= max([2 * votes, *map(len, others)]):
        return []
    return best if len(best) > 1 or (best[0].confidence or 0) >= _SURE else []


def _covers(echo: Reading, printed: Reading) -> bool:
    """Whether the two are alike word for word, and neither has a word more at an end."""
    runs = SequenceMatcher(a=echo.letters, b=printed.letters, autojunk=False).get_matching_blocks()[:-1]
    first, last = runs[0], runs[-1]
    return (
        (first.a, len(echo.letters) - last.a) == (first.b, len(printed.letters) - last.b)
        and _has_each_word(echo, {run.a + step for run in runs for step in range(run.size)})
        and _has_each_word(printed, {run.b + step for run in runs for step in range(run.size)})
    )


def _has_each_word(reading: Reading, matched: set[int]) -> bool:
    ends = accumulate(map(len, reading.parts), initial=0)
    return all(
        len(matched.intersection(range(start, end))) >= _SAME_WORD * (end - start)
        for start, end in pairwise(ends)
    )


def _running_name(inside: Sequence[PageHead], printed: Reading, small: Sequence[Line]) -> str | None:
    """The phrase that heads the inside pages, if something shows it to be the name and not the town."""
    running: defaultdict[str, list[Reading]] = defaultdict(list)
    for head in inside:
        phrases = (phrase for line in head.top_row() for phrase in parted(line))
        for letters, phrase in {phrase.letters: phrase for phrase in phrases}.items():
            running[letters].append(phrase)
    if printed.letters in running:
        return best_set([printed, *running[printed.letters]])

    in_heads = {id(line) for head in inside for line in head.top_row()}
    text = [line for line in small if id(line) not in in_heads]
    names = [
        readings
        for readings in running.values()
        if len(readings) >= max(2, _RUNNING_SHARE * len(inside))
        and any(reading.reaches(_SURE) for reading in readings)
        and (_resembles(printed, readings[0]) or (readings[0].has_article and _is_whole(readings[0], inside)))
        and _is_in_text(readings[0], text)
    ]
    return best_set(names[0]) if len(names) == 1 else None


def _is_whole(name: Reading, inside: Sequence[PageHead]) -> bool:
    """A running head may be cut at a gutter, and a word of it lost. Then more words follow close by."""
    return not any(
        left.text.endswith(name.text)
        and -left.box.overlap_x(right.box) < _LOST_WORD * left.box.width
        and not has_parts_of_date([right])
        and parted(right)
        for head in inside
        for row in rows_of(head.top_row())
        for left, right in pairwise(row.lines)
    )


def _resembles(printed: Reading, name: Reading) -> bool:
    """The town may be a part of the name, but is then the shorter."""
    share = likeness(printed, name)
    return share >= _SAME_NAME or (share >= _SAME_IN_PART and len(name.letters) >= len(printed.letters))
