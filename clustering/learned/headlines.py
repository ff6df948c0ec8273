"""Settles an article's titles as a whole: one main headline, subtitles around it, and crossheads below."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from dia.features.body import median
from dia.features.cues import starts_by
from dia.model import Block, BlockType, Role

# Lines of one headline differ in measured size by up to this ratio.
_SAME_SIZE = 1.18
# A title in mid-story stays one only if the classifier was this sure of it.
_SURE_TITLE = 0.7
_SURE_WORD = 0.5
_LETTERS_OF_A_SCRAP = 10


def settle_titles(blocks: Sequence[Block]) -> None:
    """`blocks` are an article's on one page, in reading order. A role that was given is never changed."""
    head = list(takewhile(lambda block: block.role not in (Role.BODY, Role.TABLE), blocks))
    guessed = [block for block in head if block.confidence is not None]
    if len(head) < len(blocks) and not any(block.type is BlockType.TITLE for block in head):
        # A heading that opens its story is the headline, however small its type.
        for block in guessed:
            if block.role is Role.CROSSHEAD:
                block.assign(Role.BYLINE if starts_by(block.text) else Role.HEADLINE)
    for block in guessed:
        if block.type is BlockType.TITLE and _is_scrap(block):
            block.assign(Role.BODY)
    titles = [block for block in head if block.type is BlockType.TITLE]
    if titles and all(block.confidence is not None for block in titles):
        main = _main_headline(titles)
        for block in titles:
            block.assign(Role.HEADLINE if block in main else Role.SUBTITLE)
    for block in blocks[len(head) :]:
        if block.type is not BlockType.TITLE or block.confidence is None:
            continue
        is_alone = block.anchor is None and all(other.anchor != block.id for other in blocks)
        if block.confidence < _SURE_TITLE and is_alone:
            block.assign(Role.CROSSHEAD)
        elif titles:
            block.assign(Role.SUBTITLE)


def _is_scrap(block: Block) -> bool:
    """A few letters, none of them read surely. No title is better than that."""
    words = [word for line in block.lines for word in line.words]
    is_unsure = all(word.confidence is not None and word.confidence < _SURE_WORD for word in words)
    return bool(words) and is_unsure and len(block.text) < _LETTERS_OF_A_SCRAP


def _main_headline(titles: list[Block]) -> list[Block]:
    """The first title in the largest type, with the fragments next to it that are set alike."""
    candidates = [block for block in titles if block.role is Role.HEADLINE] or titles
    largest = max(map(_size, candidates))
    main = next(block for block in candidates if _size(block) * _SAME_SIZE > largest)
    place = titles.index(main)

    def is_alike(block: Block) -> bool:
        ratio = max(_size(block), _size(main)) / min(_size(block), _size(main))
        return ratio < _SAME_SIZE and block.role is main.role and _is_capitals(block) == _is_capitals(main)

    return [*takewhile(is_alike, titles[:place][::-1]), main, *takewhile(is_alike, titles[place + 1 :])]


def _is_capitals(block: Block) -> bool:
    return sum(map(str.isupper, block.text)) > 2 * sum(map(str.islower, block.text))


def _size(block: Block) -> float:
    return max(1.0, median([line.size or line.box.height for line in block.lines]))
