"""Finds the words that are broken over two lines, for the formats that give them whole."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from dia.formats.exporting import printed_lines
from dia.language.sentences import ends_in_hyphen
from dia.model import Issue
from dia.prose.hyphens import Speller

FIRST_HALF, SECOND_HALF = "HypPart1", "HypPart2"

WholeWords = Mapping[tuple[str, int, str], str]
"""The word with its punctuation, by block id, the line's place among those with text, and the half there."""


def whole_words(issue: Issue) -> WholeWords:
    """A word may be broken between two lines, or between two blocks of one role in an article or advert."""
    speller, blocks = Speller(issue), issue.blocks_by_id()
    chains = [item.blocks for items in (issue.articles, issue.adverts) for item in items]
    homes = {name: index for index, chain in enumerate(chains) for name in chain}
    flows: dict[object, list[tuple[str, int, str]]] = {}
    for name in dict.fromkeys([*homes, *blocks]):
        flow = flows.setdefault((homes[name], blocks[name].role) if name in homes else name, [])
        flow += [(name, place, line.text) for place, line in enumerate(printed_lines(blocks[name]))]
    words: dict[tuple[str, int, str], str] = {}
    for flow in flows.values():
        for (name, place, text), (next_name, next_place, next_text) in pairwise(flow):
            # A string is only one half: a line of one word cannot both end a word and begin the next.
            if not ends_in_hyphen(text) or (" " not in text and (name, place, SECOND_HALF) in words):
                continue
            whole = speller.join([text.rpartition(" ")[2], next_text.partition(" ")[0]])
            if " " not in whole:
                words[name, place, FIRST_HALF] = words[next_name, next_place, SECOND_HALF] = whole
    return words
