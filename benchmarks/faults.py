"""Makes training pages like those of a worse scan, or of a library's layout file."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from random import Random

from dia.model import Box, Line, Page, Role
from dia.training.examples import Example

_LINES_TO_SMUDGE = 6


def with_faults(page: Page, roughness: float, rng: Random) -> Page:
    """`roughness` runs from a born-digital page, at 0, to worn microfilm, at 1."""
    blocks = [block for block in page.blocks if not block.lines]
    for block in page.blocks:
        parts = _broken(block.lines, 0.01 + 0.05 * roughness, rng)
        for number, lines in enumerate(each for part in parts for each in _smudged(part, roughness, rng)):
            size, weight = (rng.lognormvariate(0, spread * roughness) for spread in (0.07, 0.12))
            misread = [_misread(line, size, weight, roughness, rng) for line in lines]
            box = Box.around(line.box for line in lines)
            blocks.append(replace(block, id=f"{block.id}-{number}", box=box, lines=misread))
    rules = [rule for rule in page.rules if rng.random() > 0.35 * roughness]
    return replace(page, blocks=blocks, rules=rules)


def as_a_library_s(example: Example) -> Example:
    """Libraries leave crossheads inside text blocks, so a page like theirs teaches nothing of them."""
    if example.layout.body.is_measured:
        return example
    answers = [replace(each, purity=0) if each.role is Role.CROSSHEAD else each for each in example.answers]
    return replace(example, answers=answers)


def _broken(lines: list[Line], rate: float, rng: Random) -> list[list[Line]]:
    rate *= 4 if len(lines) < 4 else 1  # The lines of a headline part more easily.
    cuts = [index for index in range(1, len(lines)) if rng.random() < rate]
    return [lines[start:end] for start, end in pairwise([0, *cuts, len(lines)]) if start < end]


def _smudged(lines: list[Line], roughness: float, rng: Random) -> list[list[Line]]:
    """A fold or a blot runs two lines of a paragraph into one, which looks like large type."""
    if len(lines) < _LINES_TO_SMUDGE or rng.random() > 0.04 * roughness:
        return [lines]
    at = rng.randrange(1, len(lines) - 2)
    first, box = lines[at], Box.around(line.box for line in lines[at : at + 2])
    share, growth = rng.uniform(0.2, 1), rng.uniform(1.5, 2.6)
    blot = replace(
        first,
        box=box._replace(right=box.left + round(share * box.width)),
        text="".join(rng.sample(first.text, round(0.4 * share * len(first.text)))).strip().title(),
        words=[],
        size=first.size and first.size * growth,
        weight=first.weight and first.weight * rng.uniform(1, growth),
    )
    return [lines[:at], [blot], lines[at + 2 :]]


def _misread(line: Line, size: float, weight: float, roughness: float, rng: Random) -> Line:
    text = line.text
    if rng.random() < 0.15 * roughness:
        text = rng.choice([text[:-1], text[1:], f"{text} |", f"| {text}", f"{text}."])
    return replace(
        line, text=text, size=line.size and line.size * size, weight=line.weight and line.weight * weight
    )
