"""The right answers for a page's blocks, carried over from truth whose blocks may be cut differently."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dia.clustering.adverts import find_adverts
from dia.model import OUTSIDE_ARTICLES, Block, Box, Issue, Line, Page, Role
from dia.ordering.column_order import column_order
from dia.trees import Array

# A block with no true line in it takes the answer of a true block that covers this share of it.
_COVERED = 0.6
# A few letters that lie clear of every true block are most likely dirt, or the edge of the film.
_UNCOVERED = 0.3
_SPECK_LETTERS = 8
_SPECK_PURITY = 0.7
# Running heads lie within this share of the page's height from its top.
_HEAD_MARGIN = 0.1


@dataclass(frozen=True)
class Answer:
    role: Role | None
    article: str | None
    place: tuple[int, float] = (0, 0)
    """In the article: the true block's place, then the height on the page."""
    purity: float = 1.0
    """The share of the block's text for which this is the answer."""
    advert: str | None = None
    """The advert that the block is in."""


Answers = dict[str, Answer]
"""By block id. A block about which the truth says nothing is left out."""


def true_answers(issue: Issue, page: Page) -> Answers:
    """For the truth's own blocks."""
    on_page = {block.id: block for block in page.blocks}
    membership: dict[str, tuple[str, int]] = {}
    for article in issue.articles:
        ids = [id_ for id_ in article.blocks if id_ in on_page]
        if issue.metadata.get("order") == "none" and ids:
            ids = [ids[index] for index in column_order([on_page[id_].box for id_ in ids])]
        membership |= {id_: (article.id, place) for place, id_ in enumerate(ids)}
    news = [on_page[id_].box.centre[1] for id_ in membership]
    top_of_news = min(*news, _HEAD_MARGIN * page.height) if news else 0
    adverts = _adverts(issue, page)
    answers = {}
    for block in page.blocks:
        article_id, place = membership.get(block.id, (None, 0))
        # Libraries often leave running heads out of their maps.
        is_head = not article_id and block.box.bottom < top_of_news and len(block.lines) <= 2
        role = block.role or (Role.FURNITURE if is_head else None)
        if role or article_id:
            article_id = None if role in OUTSIDE_ARTICLES else article_id
            answers[block.id] = Answer(role, article_id, (place, 0), advert=adverts.get(block.id))
    return answers


def _adverts(issue: Issue, page: Page) -> dict[str, str]:
    """The advert that each advert block is in. Truth drawn on an image may give each as one block."""
    if issue.adverts or not page.image:
        adverts = issue.adverts or find_adverts(page)
        return {id_: advert.id for advert in adverts for id_ in advert.blocks}
    return {block.id: block.id for block in page.blocks if block.role is Role.ADVERT}


def carry(truth: Page, answers: Answers, page: Page) -> Answers:
    """For another cutting of the same page. Each block takes the answer of most of the true text in it."""
    scale = np.array([page.width / truth.width, page.height / truth.height] * 2)
    votes = _votes(truth, page, scale)
    true_boxes = _boxes([block.box for block in truth.blocks]) * scale
    carried = {}
    for block in page.blocks:
        if block.lines and block.id in votes:
            answer = _majority(votes[block.id], answers)
        else:
            answer = _by_area(block, truth.blocks, true_boxes, answers)
        if answer:
            carried[block.id] = replace(answer, place=(answer.place[0], block.box.centre[1]))
    return carried


def _votes(truth: Page, page: Page, scale: Array) -> dict[str, Counter[str]]:
    """For each block, how much text of each true block lies in it."""
    owners = [block.id for block in page.blocks for _ in block.lines] + [block.id for block in page.blocks]
    boxes = _boxes([line.box for block in page.blocks for line in block.lines] + [b.box for b in page.blocks])
    areas = (boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1])
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for block in truth.blocks:
        for line in block.lines:
            x, y = line.box.centre * scale[:2]
            hits = np.flatnonzero(
                (boxes[:, 0] <= x) & (x <= boxes[:, 2]) & (boxes[:, 1] <= y) & (y <= boxes[:, 3])
            )
            if len(hits):
                votes[owners[hits[areas[hits].argmin()]]][block.id] += _length(line)
    return votes


def _length(line: Line) -> int:
    return len(line.text) or 2 * line.box.width // max(line.box.height, 1) + 1


def _majority(votes: Counter[str], answers: Answers) -> Answer | None:
    def label(id_: str) -> tuple[Role | None, str | None] | None:
        return (answers[id_].role, answers[id_].article) if id_ in answers else None

    by_label: Counter[tuple[Role | None, str | None] | None] = Counter()
    for id_, length in votes.items():
        by_label[label(id_)] += length
    winner, length = by_label.most_common(1)[0]
    source = next(id_ for id_, _ in votes.most_common() if label(id_) == winner)
    return replace(answers[source], purity=length / votes.total()) if winner else None


def _by_area(block: Block, true_blocks: Sequence[Block], boxes: Array, answers: Answers) -> Answer | None:
    if not len(boxes):
        return None
    sides = np.minimum(boxes[:, 2:], block.box[2:]) - np.maximum(boxes[:, :2], block.box[:2])
    covered = sides.clip(0).prod(axis=1) / max(block.box.area, 1)
    if (
        covered.max() < _UNCOVERED
        and block.lines
        and len(block.text) <= _SPECK_LETTERS * (len(block.lines) < 3)
    ):
        return Answer(Role.FURNITURE, None, purity=_SPECK_PURITY)
    # Of several that cover it, the smallest.
    best = int((covered.round(1) - 1e-12 * (boxes[:, 2:] - boxes[:, :2]).prod(axis=1)).argmax())
    answer = answers.get(true_blocks[best].id) if covered[best] >= _COVERED else None
    if answer and not block.lines and true_blocks[best].lines and answer.role not in OUTSIDE_ARTICLES:
        return replace(answer, role=Role.PICTURE)
    return answer


def _boxes(boxes: Sequence[Box]) -> Array:
    return np.array(boxes, float).reshape(-1, 4)
