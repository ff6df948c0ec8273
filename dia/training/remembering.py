"""Makes the memory of corrected blocks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dia.adapted.memory import Cut, Item, Memory, Whole, cut_blocks, marks_of
from dia.geometry.upright import upright
from dia.model import Block, Page, Role
from dia.training.answers import Answer, Answers, carry, true_answers
from dia.training.examples import Example, examples_of
from dia.training.filling import filled
from dia.training.true_pages import TruePage
from dia.trees import Array


def memory_of(page: TruePage, guessed: Page) -> Memory:
    """`guessed` is the old model's result for the page."""
    cuts: list[Cut] = []
    items: list[Item] = []
    rows = {block.id: len(block.lines) for block in guessed.blocks}
    for truth, seen in page.pairs(words=False):
        starts = _starts(truth, true_answers(page.issue, truth), seen)
        # A cut that an earlier round taught may be taken back.
        were_cut = (block.id for block in seen.blocks if 0 < rows.get(block.id, 0) < len(block.lines))
        starts = dict.fromkeys(were_cut, ()) | starts
        marks = zip(seen.blocks, marks_of(upright(seen)), strict=True)
        cuts += [Cut(mark, starts[block.id]) for block, mark in marks if block.id in starts]
        cut_blocks(seen, starts)
        examples = examples_of(page.issue, truth, seen, page.source)
        items += _items(filled(each, guessed, has_order=page.has_order) for each in examples)
    return Memory(tuple(cuts), tuple(items))


def _starts(truth: Page, answers: Answers, seen: Page) -> dict[str, tuple[int, ...]]:
    """For each block whose lines have different answers, the lines at which they change."""
    lines = [
        Block(f"{block.id} {row}", line.box, [line])
        for block in seen.blocks
        for row, line in enumerate(block.lines)
    ]
    of_lines = carry(truth, answers, replace(seen, blocks=lines))
    starts = {}
    for block in seen.blocks:
        rows = ((row, of_lines.get(f"{block.id} {row}")) for row in range(len(block.lines)))
        sure = [(row, (a.role, a.article, a.advert)) for row, a in rows if a and a.purity == 1]
        if changes := tuple(row for (_, above), (row, label) in pairwise(sure) if label != above):
            starts[block.id] = changes
    return starts


def _items(examples: Iterable[Example]) -> Iterator[Item]:
    members: dict[tuple[Whole, str], list[tuple[tuple[int, float], Array, Role]]] = defaultdict(list)
    for example in examples:
        for answer, mark in zip(example.answers, marks_of(example.layout.page), strict=True):
            if answer.role:
                members[_whole_of(answer)].append((answer.place, mark, answer.role))
    for (whole, _), blocks in members.items():
        _, marks, roles = zip(*sorted(blocks, key=lambda block: block[0]), strict=True)
        yield Item(whole, np.array(marks), roles)


def _whole_of(answer: Answer) -> tuple[Whole, str]:
    if answer.article:
        return Whole.ARTICLE, answer.article
    return (
        (Whole.ADVERT, answer.advert) if answer.advert and answer.role is Role.ADVERT else (Whole.NOTHING, "")
    )
