"""Finds the blocks that may head a continuation, whatever they were taken for on their own page."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from dia.clustering.linking.likeness import COMMON_TERM, SHORT_WORD, letters_found
from dia.clustering.linking.parts import HEADLINE_LINES, Part
from dia.language.folding import folded_words
from dia.model import Block

# Share of a block's letters that must be in one earlier headline. The rest may be reworded.
REPEATED = 0.6


class Headlines:
    """The headlines of an issue's parts, by their words."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._holders: dict[str, list[Part]] = defaultdict(list)
        self._words = {part: _telling_words(part.title) for part in parts}
        for part, words in self._words.items():
            for word in words:
                self._holders[word].append(part)

    def repeated_by(self, block: Block, page: int) -> bool:
        """Whether the block is short, and most of it is in one headline of an earlier page."""
        if len(block.lines) > HEADLINE_LINES:
            return False
        words = _telling_words(block.text)
        shared: Counter[Part] = Counter()
        for word in words:
            if len(holders := self._holders.get(word, ())) <= COMMON_TERM:
                shared.update({part: len(word) for part in holders if part.last_page < page})
        found = (letters_found(words, self._words[part]) for part, _ in shared.most_common(1))
        return any(letters >= REPEATED * sum(map(len, words)) for letters in found)


def _telling_words(text: str) -> list[str]:
    return [word for word in dict.fromkeys(folded_words(text)) if len(word) > SHORT_WORD]
