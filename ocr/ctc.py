"""Turns the network's probabilities for a line into words: greedily, and by beam search where it doubts."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from heapq import heappush, heappushpop

import numpy as np
from numpy.typing import NDArray

from dia.language.detection import is_function_word
from dia.language.sentences import HYPHENS, ends_in_hyphen
from dia.language.word_list import WordList
from dia.ocr.network import STEP, Matrix, Network
from dia.ocr.spelling import Spelling

Indices = NDArray[np.intp]

SURE, SURE_IF_LISTED = 0.99, 0.6
"""A word whose worst character is this probable stands as it was read."""
HOPELESS = 0.05
"""Below this, the print is no word, and the search would only invent one."""
SURE_NAME = 0.9
"""No list holds every name, so a capitalised word needs less."""
LISTED_BONUS = 400.0
"""How many times likelier a listed word is than another string."""
POSSIBLE_STOP = 0.01
"""Where a sentence ends, a full stop is about a hundred times likelier than a comma."""
BEAM = 6
LEAST_PROBABILITY = 0.001
TWIN_SHARE = 0.1
"""Of a letter's probability: what goes to the other reading that it may have."""
LONGEST_SEARCH = 120
"""Steps. Nothing longer is one word."""
# Confidence is a logistic fit to pages with corrected text. These are its terms, in log odds.
_SLOPE = 0.6
"""On those of the word's worst character."""
_UNLISTED = -1.8
_LISTED = (-0.3, -0.3, -0.3, 0.8, 1.8)
"""By the word's number of letters. Nearly every short string is listed, and so is every number."""


@dataclass(frozen=True, slots=True)
class Token:
    """A word of a line, between two of the network's steps."""

    text: str
    start: int
    end: int
    probability: float
    """That of its worst character."""
    is_listed: bool

    @property
    def confidence(self) -> float:
        """The estimated probability that the word is right."""
        probability = min(max(self.probability, 0.01), 0.999)
        letters = min(sum(map(str.isalpha, self.text)), len(_LISTED) - 1)
        log_odds = _SLOPE * math.log(probability / (1 - probability))
        log_odds += _LISTED[letters] if self.is_listed or not letters else _UNLISTED
        return 1 / (1 + math.exp(-log_odds))


class Decoder:
    def __init__(self, network: Network, words: WordList) -> None:
        self._alphabet, self._blank, self._space = (
            network.alphabet,
            network.blank,
            network.alphabet.index(" "),
        )
        self._has_stops = {",", "."} <= {*network.alphabet}
        self.spelling = Spelling(network.alphabet, words)

    def part_at(self, gaps: list[tuple[int, int]], probabilities: Matrix) -> None:
        """Puts a space in each gap (in pixels). The network may pass over one between a table's cells."""
        for start, end in gaps:
            probabilities[(start + end) // (2 * STEP)] = np.arange(len(self._alphabet)) == self._space

    def greedy(self, probabilities: Matrix) -> list[Token]:
        best = probabilities.argmax(axis=1)
        is_start = best != self._blank
        is_start[1:] &= best[1:] != best[:-1]
        (starts,) = is_start.nonzero()
        if not len(starts):
            return []
        classes = best[starts]
        sure = self._sureness(probabilities, best, is_start, starts).tolist()

        tokens, first, places, letters = [], 0, [*starts.tolist(), len(best)], classes.tolist()
        for end in [*(classes == self._space).nonzero()[0].tolist(), len(letters)]:
            if text := self.spelling.written("".join([self._alphabet[each] for each in letters[first:end]])):
                start = places[first - 1] + 1 if first else 0
                tokens.append(
                    Token(text, start, places[end], min(sure[first:end]), self.spelling.is_listed(text))
                )
            first = end + 1
        return tokens

    def _sureness(
        self, probabilities: Matrix, best: Indices, is_start: NDArray[np.bool_], starts: Indices
    ) -> Matrix:
        """Of each character. It shares its steps with the blank and its neighbours; the rest is doubt."""
        steps, classes = np.arange(len(best)), best[starts]
        owner = np.maximum(is_start.cumsum() - 1, 0)
        padded = np.concatenate([classes[:1], classes, classes[-1:]])
        before, own, after = padded[owner], padded[owner + 1], padded[owner + 2]
        share = probabilities[steps, own]
        held = (
            share
            + probabilities[:, self._blank]
            + probabilities[steps, before] * (before != own)
            + probabilities[steps, after] * ((after != own) & (after != before))
        )
        least = np.minimum.reduceat(held, [0, *starts[1:].tolist()])
        sureness: Matrix = np.minimum(np.maximum.reduceat(share * (best == own), starts), least)
        return sureness

    def searched(self, tokens: list[Token], probabilities: Matrix, carried: str = "") -> list[Token]:
        """The tokens with the doubtful ones read again. `carried` is the head of a broken first word."""
        found = []
        for index, token in enumerate(tokens):
            head, is_last = carried if index == 0 else "", index == len(tokens) - 1
            if head or is_last:
                token = replace(token, is_listed=self._fits(head, token.text, is_last))
            if self._is_doubtful(token):
                token = self._search(token, probabilities[token.start : token.end], head, is_last)
            found.append(token)
        return found

    def with_full_stops(
        self, tokens: list[Token], probabilities: Matrix, ends_paragraph: bool
    ) -> list[Token]:
        """Where a sentence plainly ends, a comma that could be a full stop is one."""
        settled = list(tokens)
        for index, token in enumerate(tokens):
            if not token.text.endswith(",") or token.text.endswith(".,") or not self._has_stops:
                continue
            following = tokens[index + 1].text if index + 1 < len(tokens) else ""
            opens_sentence = len(following) > 1 and following.istitle() and is_function_word(following)
            comma, stop = (
                probabilities[token.start : token.end, self._alphabet.index(mark)] for mark in ",."
            )
            if (opens_sentence if following else ends_paragraph) and stop[
                comma.argmax() :
            ].max() > POSSIBLE_STOP:
                settled[index] = replace(token, text=token.text[:-1] + ".")
        return settled

    def _is_doubtful(self, token: Token) -> bool:
        first = next(filter(str.isalnum, token.text), "0")
        # The search would make "Ind" of "2nd".
        if first.isdigit() or not self.spelling.words or token.end - token.start > LONGEST_SEARCH:
            return False
        if token.probability < HOPELESS:
            return False
        if not token.is_listed and not self.spelling.twins.keys().isdisjoint(token.text):
            return True
        return token.probability < (
            SURE_IF_LISTED if token.is_listed else SURE_NAME if first.isupper() else SURE
        )

    def _search(self, token: Token, probabilities: Matrix, head: str, is_last: bool) -> Token:
        """CTC prefix beam search. A prefix has two probabilities: of ending in a blank, or a letter."""
        likely: list[list[tuple[str, float]]] = [[] for _ in probabilities]
        steps, classes = np.nonzero(probabilities > LEAST_PROBABILITY)
        for step, each, share in zip(
            steps.tolist(), classes.tolist(), probabilities[steps, classes].tolist(), strict=True
        ):
            letter = self._alphabet[each].strip()
            likely[step].append((letter, share))
            if twin := self.spelling.twins.get(letter):
                likely[step].append((twin, TWIN_SHARE * share))
        beams = {"": [1.0, 0.0]}
        for choices in likely:
            if len(choices) == 1 and not choices[0][0]:
                beams = {prefix: [blank + printed, 0.0] for prefix, (blank, printed) in beams.items()}
                continue
            grown: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
            for prefix, (blank, printed) in beams.items():
                for letter, share in choices:
                    if not letter:
                        grown[prefix][0] += (blank + printed) * share
                    elif prefix.endswith(letter):
                        grown[prefix][1] += printed * share
                        grown[prefix + letter][1] += blank * share
                    else:
                        grown[prefix + letter][1] += (blank + printed) * share
            beams = self._pruned(grown, head) if len(grown) > BEAM else grown
        worth = {
            p: (a + b) * (LISTED_BONUS if self._fits(head, p, is_last) else 1)
            for p, (a, b) in beams.items()
            if p
        }
        text = max(worth, key=worth.__getitem__, default=token.text)
        if self.spelling.written(text) == token.text or not worth[text]:
            return token
        probability = sum(beams[text]) / sum(map(sum, beams.values()))
        return Token(
            self.spelling.written(text), token.start, token.end, probability, self._fits(head, text, is_last)
        )

    def _pruned(self, beams: dict[str, list[float]], head: str) -> dict[str, list[float]]:
        """The best prefixes. The word list is asked only about those that it could bring among them."""
        best: list[tuple[float, str]] = []
        for probability, prefix in sorted(((a + b, p) for p, (a, b) in beams.items()), reverse=True):
            if len(best) == BEAM and probability * LISTED_BONUS <= best[0][0]:
                break
            worth = probability * (LISTED_BONUS if self.spelling.may_be_listed(head + prefix) else 1)
            (heappush if len(best) < BEAM else heappushpop)(best, (worth, prefix))
        return {prefix: beams[prefix] for _, prefix in best}

    def _fits(self, head: str, text: str, is_last: bool) -> bool:
        if is_last and ends_in_hyphen(text):
            return self.spelling.may_be_listed(head + text.rstrip(HYPHENS))
        return self.spelling.is_listed(head + text) or (
            bool(head) and text[:1].isupper() and self.spelling.is_listed(text)
        )
