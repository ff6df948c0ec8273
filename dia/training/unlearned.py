"""Names what a result still has otherwise than the truth."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise

from dia.model import Issue, Page, Role
from dia.training.answers import Answer, Answers, carry, true_answers

# Sources list these anywhere in an article.
_FLOATING = (Role.PICTURE, Role.CAPTION, Role.TABLE)


def differences(truth: Issue, page: Page, result: Issue, found: Page) -> Iterator[str]:
    """A line for each kind of difference on a page, with the ids of the true blocks."""
    wanted, made = true_answers(truth, page), _made(page, result, found)
    both = {name: answer for name, answer in wanted.items() if name in made}
    faults = {
        "dia finds no block at": [name for name in wanted if name not in made],
        "another role for": [name for name, a in both.items() if a.role not in (None, made[name].role)],
        "another article for": _misplaced(both, made, lambda answer: answer.article),
        "another advert for": _misplaced(both, made, lambda answer: answer.advert),
        "another order for": _misordered(both, made) if truth.metadata.get("order") != "none" else [],
    }
    return (f"{fault} {', '.join(names)}" for fault, names in faults.items() if names)


def link_differences(truth: Issue, result: Issue, pairs: list[tuple[Page, Page]]) -> Iterator[str]:
    """For each two of the pages, the stories that should run from one to the other, or should not."""
    if truth.metadata.get("links") == "none":
        return
    parts = []
    for page, found in pairs:
        made = _made(page, result, found)
        wanted = {name: a for name, a in true_answers(truth, page).items() if name in made}
        parts += [(page.number, *pair) for pair in _partners(wanted, made, lambda a: a.article).items()]
    for index, (number, true, own) in enumerate(parts):
        for later, other_true, other_own in parts[index + 1 :]:
            if later != number and true == other_true and own != other_own:
                yield f"{true} is not followed from page {number} to page {later}"
            elif later != number and true != other_true and own == other_own:
                yield f"{true} on page {number} is linked to {other_true} on page {later}"


def _made(page: Page, result: Issue, found: Page) -> Answers:
    """The result's answers for the true blocks that it has anything for."""
    boxes = [block.box.scaled(page.width / max(found.width, 1)) for block in found.blocks]
    met = {block.id for block in page.blocks if any(map(block.box.shared_area, boxes)) or not block.box.area}
    carried = carry(found, true_answers(result, found), page)
    return {name: answer for name, answer in carried.items() if name in met}


def _partners(wanted: Answers, made: Answers, group_of: Callable[[Answer], str | None]) -> dict[str, str]:
    """The result's group for each true one, one to one. Those that share most blocks are paired first."""
    shared = Counter((group_of(answer), group_of(made[name])) for name, answer in wanted.items())
    partners: dict[str, str] = {}
    for (true, own), _ in shared.most_common():
        if true and own and true not in partners and own not in partners.values():
            partners[true] = own
    return partners


def _misplaced(wanted: Answers, made: Answers, group_of: Callable[[Answer], str | None]) -> list[str]:
    partners = _partners(wanted, made, group_of)
    return [
        name
        for name, answer in wanted.items()
        if (true := group_of(answer)) and (true not in partners or partners[true] != group_of(made[name]))
    ]


def _misordered(wanted: Answers, made: Answers) -> list[str]:
    """Blocks that the result reads before the one that they should follow."""
    texts = defaultdict(list)
    for name, answer in sorted(wanted.items(), key=lambda pair: pair[1].place):
        if answer.article and answer.role not in _FLOATING:
            texts[answer.article, made[name].article].append(name)
    steps = (step for names in texts.values() for step in pairwise(names))
    return [second for first, second in steps if made[second].place[0] < made[first].place[0]]
