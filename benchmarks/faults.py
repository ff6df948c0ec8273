"""Makes training pages like those of a worse scan, or of a library's layout file."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from random import Random

from dia.model import Box, Line, Page, Role
from dia.training.examples import Example


def with_faults(page: Page, roughness: float, rng: Random) -> Page:
    """`roughness` runs from a born-digital page, at 0, to worn microfilm, at 1."""
    blocks = [block for block in page.blocks if not block.lines]
    for block in page.blocks:
        for number, lines in enumerate(_broken(block.lines, 0.01 + 0.05 * roughness, rng)):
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


def _misread(line: Line, size: float, weight: float, roughness: float, rng: Random) -> Line:
    text = line.text
    if rng.random() < 0.15 * roughness:
        text = rng.choice([text[:-1], text[1:], f"{text} |", f"| {text}", f"{text}."])
    return replace(
        line, text=text, size=line.size and line.size * size, weight=line.weight and line.weight * weight
    )
