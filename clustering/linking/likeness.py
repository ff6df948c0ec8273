"""How alike the parts of an issue are, in their headlines and in their text."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from rapidfuzz import fuzz, process
from rapidfuzz.distance import Levenshtein

from dia.clustering.linking.parts import Part
from dia.language.folding import folded_words
from dia.language.page_references import LETTERS_AN_ERROR
from dia.language.sentences import ends_in_hyphen
from dia.language.terms import terms, tokens

# A term in more parts than this does not propose pairs; that keeps the work linear in the size.
COMMON_TERM = 12
# The parts most like a given one that are proposed as its first part.
PROPOSALS = 4
# Letters. Headlines that share fewer than these, about two words, may do so by chance.
TELLING_LETTERS = 10
# Letters. A stop word no longer than this is left out of a headline too.
SHORT_WORD = 3
# Share of their letters that unrelated headlines may have in common, in order.
CHANCE_RATIO = 0.6
# Blocks of a heading that are compared: a kicker, a headline and a deck.
HEADING_BLOCKS = 3
# A notice and its reprint are this alike in their words, or in the letters of their first lines.
REPRINT_COSINE, REPRINT_RATIO, OPENING_LINES = 0.85, 0.75, 4


class Likeness:
    def __init__(self, parts: Sequence[Part], lang: str, *, stemming: bool) -> None:
        self._lang, self._stemming = lang, stemming
        self._titles = {part: self._title_terms(part.title) for part in parts}
        self._heads = {part: _heading_letters(part) for part in parts}
        self._neighbours: dict[tuple[Part, bool], dict[Part, float]] = {}
        counts = {part: Counter(terms(part.text, lang, stemming=stemming)) for part in parts}
        self._holders: dict[str, list[Part]] = defaultdict(list)
        for part, count in counts.items():
            for term in count:
                self._holders[term].append(part)
        self._vectors = {part: self._unit_vector(count, len(parts)) for part, count in counts.items()}

    def of_text(self, first: Part, second: Part) -> float:
        """The cosine of the two parts' tf-idf vectors."""
        one, other = self._vectors[first], self._vectors[second]
        return math.fsum(one[term] * other[term] for term in one.keys() & other.keys())

    def lead_as_first(self, first: Part, second: Part) -> float:
        """From 0, if another earlier part is as like the second as the first is, to 1 if none is half so."""
        return self._lead(first, second, self._nearest(second, later=False))

    def lead_as_second(self, first: Part, second: Part) -> float:
        """Likewise for the second, among the parts that come after the first."""
        return self._lead(second, first, self._nearest(first, later=True))

    def cosines(self, part: Part, others: Iterable[Part]) -> dict[Part, float]:
        return {other: self.of_text(other, part) for other in others}

    def completes_word(self, first: Part, second: Part) -> bool:
        """Whether the two halves of a broken word make one that the issue has elsewhere."""
        if not (first.lines and second.lines and ends_in_hyphen(first.lines[-1])):
            return False
        halves = tokens(first.lines[-1])[-1:] + tokens(second.lines[0])[:1]
        whole = terms("".join(halves), self._lang, stemming=self._stemming)
        return len(halves) == 2 and all(term in self._holders for term in whole)

    def is_reprint(self, first: Part, second: Part) -> bool:
        """Whether the two are one notice printed twice. Poor OCR spoils its words before its letters."""
        one, other = ("".join(part.lines[:OPENING_LINES]).casefold() for part in (first, second))
        return self.of_text(first, second) > REPRINT_COSINE or fuzz.ratio(one, other) / 100 > REPRINT_RATIO

    def of_wording(self, first: Part, second: Part) -> float:
        """How nearly a block of one's heading is a block of the other's, letter for letter; from 0 to 1."""
        ratios = (fuzz.ratio(one, other) / 100 for one in self._heads[first] for other in self._heads[second])
        return max(max(ratios, default=0) - CHANCE_RATIO, 0) / (1 - CHANCE_RATIO)

    def of_headlines(self, first: Part, second: Part) -> float:
        """How far the second's heading repeats the first's, or the keyword of a jump line; from 0 to 1."""
        sent = self._title_terms(first.goes_to.keyword) if first.goes_to else []
        received = self._title_terms(second.comes_from.keyword) if second.comes_from else []
        title, repeated = self._titles[first], self._titles[second] + received
        if sent and letters_found(sent, repeated) == _letters(sent):
            return 1.0
        found = letters_found(repeated, title)
        return found / max(min(_letters(repeated), _letters(title)), found, TELLING_LETTERS)

    def proposals(self, part: Part) -> list[Part]:
        """The parts on earlier pages that are most like this one in text, and in headline."""
        by_title = self._sharing(part, [term for term in self._titles[part] if term in self._vectors[part]])
        earlier = (
            [other for other in found if other.last_page < part.first_page]
            for found in (self._nearest(part, later=False), by_title)
        )
        return [other for found in earlier for other in found[:PROPOSALS]]

    def _lead(self, part: Part, partner: Part, cosines: dict[Part, float]) -> float:
        return lead(
            self.of_text(part, partner), (value for other, value in cosines.items() if other is not part)
        )

    def _nearest(self, part: Part, *, later: bool) -> dict[Part, float]:
        """The parts most like this one, of those on later pages or on earlier ones."""
        if (part, later) not in self._neighbours:
            others = [
                other
                for other in self._sharing(part, self._vectors[part])
                if (other.first_page > part.last_page if later else other.last_page < part.first_page)
            ]
            self._neighbours[part, later] = self.cosines(part, others[: 2 * PROPOSALS])
        return self._neighbours[part, later]

    def _sharing(self, part: Part, wanted: Iterable[str]) -> list[Part]:
        """The other parts that hold any of the rare terms among those wanted, most alike first."""
        shared: dict[Part, float] = defaultdict(float)
        for term in wanted:
            if 1 < len(self._holders[term]) <= COMMON_TERM:
                for other in self._holders[term]:
                    shared[other] += self._vectors[part][term] * self._vectors[other][term]
        shared.pop(part, None)
        return sorted(shared, key=shared.__getitem__, reverse=True)

    def _title_terms(self, text: str) -> list[str]:
        """Stop lists hold words such as "fire" and "year", which a headline cannot spare."""
        index = partial(terms, text, self._lang, stemming=self._stemming)
        long_words = [term for term in index(keep_stop_words=True) if len(term) > SHORT_WORD]
        return list(dict.fromkeys(index() + long_words))

    def _unit_vector(self, count: Counter[str], parts: int) -> dict[str, float]:
        # The 1 keeps some weight on a shared term when the issue has only two parts.
        weights = {
            term: (1 + math.log(times)) * math.log((parts + 1) / len(self._holders[term]))
            for term, times in count.items()
        }
        length = math.hypot(*weights.values())
        return {term: weight / length for term, weight in weights.items()}


def lead(cosine: float, others: Iterable[float]) -> float:
    """From 0, if any of the others is as high, to 1 if none is half so."""
    return min(max(2 * (1 - max(others, default=0) / cosine), 0), 1) if cosine else 0.0


def _heading_letters(part: Part) -> list[str]:
    texts = ("".join(folded_words(block.text)) for block in part.heading[:HEADING_BLOCKS])
    return [text for text in texts if len(text) > 2 * SHORT_WORD]


def _letters(words: Iterable[str]) -> int:
    return sum(map(len, words))


def letters_found(wanted: Sequence[str], among: Sequence[str]) -> int:
    """The length of the wanted terms that are there, give or take an OCR error."""
    nearest = partial(process.extractOne, scorer=Levenshtein.distance)
    return _letters(
        term for term in wanted if nearest(term, among, score_cutoff=len(term) // LETTERS_AN_ERROR)
    )
