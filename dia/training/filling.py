"""Where truth gives no role or no order, the model's own guess stands in, so that nothing is unlearned."""

from __future__ import annotations

from dataclasses import replace

from dia.model import OUTSIDE_ARTICLES, Block, Page, Role
from dia.training.answers import Answer
from dia.training.examples import Example


def filled(example: Example, guessed: Page, *, has_order: bool) -> Example:
    """`guessed` is the result for the same page, whose blocks stand in reading order."""
    guesses = {block.id: (place, block.role) for place, block in enumerate(guessed.blocks)}

    def fill(block: Block, answer: Answer) -> Answer:
        if not answer.article:
            return answer
        # A part that was cut from a block takes that block's guess.
        place, role = guesses.get(block.id) or guesses.get(block.id.rpartition("-")[0], (0, None))
        if role is None or role in OUTSIDE_ARTICLES:
            role = Role.BODY if block.lines else Role.PICTURE
        # One true block may hold several columns, so height alone does not order its parts.
        within = place + block.box.centre[1] / (example.layout.page.height + 1)
        return replace(answer, role=answer.role or role, place=(answer.place[0] * has_order, within))

    return replace(example, answers=list(map(fill, example.layout.blocks, example.answers)))
