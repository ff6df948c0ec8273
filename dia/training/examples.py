"""Pages to learn from: as the pipeline would see them, and varied so that the model leans on no one clue."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dia.features.body import median
from dia.features.layout import Layout, page_layouts
from dia.geometry.stacking import stack_lines
from dia.geometry.upright import upright, with_boxes
from dia.labeling.splitting import split_mixed_blocks
from dia.model import Block, BlockType, Box, Issue, Line, Page, Role
from dia.training.answers import Answer, Answers, carry, true_answers
from dia.trees import Array

UNMEASURED_TITLE = 2.0
"""The weight of a title in a layout file, which shows less of it. Missing one runs two stories together."""
_UNKNOWN = Answer(None, None, purity=0.0)
_MOST_LINES_COUNTED = 25


@dataclass(eq=False)
class Example:
    """An upright page, or a part of a crowded one, whose blocks have no roles."""

    layout: Layout
    answers: list[Answer]
    """One for each of the survey's blocks."""
    source: str
    """Examples of one source, such as a page or a publication, are held out together."""
    weight: float = 1.0
    is_variation: bool = False
    """Made from another example for variety. It is trained on, but never scored."""

    @cached_property
    def purity(self) -> Array:
        return np.array([answer.purity for answer in self.answers])

    @cached_property
    def block_weights(self) -> Array:
        """A long block matters more than a short one, but not in proportion: a headline is one line."""
        lines = self.layout.traits["lines"].clip(1, _MOST_LINES_COUNTED)
        weights: Array = self.weight * self.purity**2 * np.sqrt(lines)
        return weights

    @cached_property
    def article(self) -> Array:
        """A number for each block's true article, or -1."""
        numbers = {None: -1} | {a.article: index for index, a in enumerate(self.answers) if a.article}
        return np.array([numbers[answer.article] for answer in self.answers])

    @cached_property
    def item(self) -> Array:
        """A number for each block's true article or advert, or -1. All the furniture counts as one."""
        keys = [
            (answer.article, answer.advert) if answer.role is not Role.FURNITURE else answer.role
            for answer in self.answers
        ]
        numbers = {key: index for index, key in enumerate(keys)} | {(None, None): -1}
        return np.array([numbers[key] for key in keys])

    def has(self, *roles: Role) -> Array:
        return np.array([answer.role in roles for answer in self.answers])


def examples_of(
    issue: Issue, truth: Page, seen: Page, source: str, *, is_variation: bool = False
) -> Iterator[Example]:
    """`seen` is the true page as the pipeline would get it. Both are in source coordinates."""
    seen = replace(seen, blocks=[block for block in seen.blocks if block.role is not Role.FURNITURE])
    answers: Answers = carry(truth, true_answers(issue, truth), seen)
    for layout in page_layouts(upright(seen), issue.lang):
        known = [answers.get(block.id, _UNKNOWN) for block in layout.blocks]
        if any(answer.purity for answer in known):
            yield Example(layout, known, source, is_variation=is_variation)


def as_layout(truth: Page) -> Page:
    """The truth's own blocks with the answers taken out."""
    page = with_boxes(truth, lambda box: box)
    page.blocks = [
        Block(block.id, block.box, block.lines, reversed=block.reversed, appearance=block.appearance)
        for block in page.blocks
    ]
    if not page.angle:
        split_mixed_blocks(page)
    return page


def as_segmented(truth: Page) -> Page:
    """The truth's lines stacked as segmentation would: paragraphs run together, and adverts fall apart."""
    lines = [line for block in truth.blocks for line in _sized(block)]
    blocks = [
        Block(f"b{number}", Box.around(line.box for line in stack), stack)
        for number, stack in enumerate(stack_lines(lines, truth.rules))
    ]
    pictures = [
        Block(f"g{number}", block.box, type=BlockType.GRAPHIC)
        for number, block in enumerate(truth.blocks)
        if not block.lines
    ]
    return replace(truth, blocks=blocks + pictures)


def _sized(block: Block) -> list[Line]:
    """A line's box shows its type size roughly, so lines near their block's usual height all get that."""
    usual = median([line.box.height for line in block.lines])
    return [
        replace(
            line,
            size=line.size or (usual if 0.65 < line.box.height / usual < 1.4 else max(line.box.height, 1)),
        )
        for line in block.lines
    ]


def without(page: Page, *, text: bool = False, type_measures: bool = False, rules: bool = False) -> Page:
    """The page as a poorer source would give it."""
    page = with_boxes(page, lambda box: box)
    for line in (line for block in page.blocks for line in block.lines):
        if text:
            line.text, line.words = "", []
        if type_measures:
            line.size, line.weight, line.words = None, None, []
    for block in page.blocks if type_measures else ():
        block.appearance = None
    return replace(page, rules=[] if rules else page.rules)
