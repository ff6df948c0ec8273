"""Puts each jump line that is a block of its own into the story that it belongs to.

A page's articles are found without reading jump lines, so one may have been left out, given to a
neighbour, or buried where a continuation was run on to the story above it.
"""

from __future__ import annotations

from dataclasses import replace

from dia.clustering.linking.parts import fresh_ids
from dia.language.jump_words import Wording
from dia.language.jumps import JumpLine, find_jump, jump_at_head
from dia.model import OUTSIDE_ARTICLES, Article, Block, BlockType, Issue, Page, Role

# Heights of the jump line: the most white that lies between it and its story.
REACH = 3.0


def place_jump_lines(issue: Issue, wording: Wording) -> None:
    owners = {block_id: article for article in issue.articles for block_id in article.blocks}
    for page in issue.pages:
        lines = {block.id: line for block in page.blocks if (line := _as_jump_line(block, wording))}
        stories = [b for b in page.blocks if b.id in owners and b.id not in lines and b.text]
        for block in page.blocks:
            if line := lines.get(block.id):
                if not _role_was_given(block):
                    block.assign(Role.JUMP)
                    block.anchor = None
                _move_beside_story(block, line, stories, owners)
    blocks = issue.blocks_by_id()
    names = fresh_ids(issue)
    pages = issue.pages_by_block()
    issue.articles = [
        article if index == 0 else replace(article, id=next(names), blocks=run, open_jumps=[])
        for article in issue.articles
        if article.blocks
        for index, run in enumerate(_cut_at_continuations(article, blocks, pages, wording))
    ]


def _role_was_given(block: Block) -> bool:
    return block.role is not None and block.confidence is None


def _as_jump_line(block: Block, wording: Wording) -> JumpLine | None:
    line = find_jump(block.text, wording)
    if line is None or block.role is Role.JUMP:
        return line
    if block.role in OUTSIDE_ARTICLES:
        return line if line.kind == "plain" and not _role_was_given(block) else None
    # A "to be continued" is part of what the reader is told, and a lone "Page 4" could be anything.
    return line if line.kind in ("plain", "brief") else None


def _move_beside_story(
    block: Block, line: JumpLine, stories: list[Block], owners: dict[str, Article]
) -> None:
    """A "continued on" closes the text above it, and a "continued from" opens the text below."""
    sign = 1 if line.direction == "from" else -1
    reach = REACH * block.box.height
    near = [
        other
        for other in stories
        if other.box.overlap_x(block.box) >= min(other.box.width, block.box.width) / 2
        and sign * (other.box.centre[1] - block.box.centre[1]) > 0
        and -other.box.overlap_y(block.box) <= reach
    ]
    neighbour = max(near, key=lambda other: other.box.overlap_y(block.box), default=None)
    if neighbour is None:
        return
    if former := owners.get(block.id):
        former.blocks.remove(block.id)
    article = owners[block.id] = owners[neighbour.id]
    article.blocks.insert(article.blocks.index(neighbour.id) + (line.direction == "to"), block.id)
    block.reason = f"a jump line just {'above' if sign > 0 else 'below'} {neighbour.id}"


def _cut_at_continuations(
    article: Article, blocks: dict[str, Block], pages: dict[str, Page], wording: Wording
) -> list[list[str]]:
    """The article's blocks, parted where a "continued from" follows body text of the same page.

    The article itself keeps the first run.
    """
    runs: list[list[str]] = [[]]
    for block_id in article.blocks:
        run = runs[-1]
        if _opens_continuation(blocks[block_id], wording):
            start = len(run)
            while start and _could_head(blocks[run[start - 1]]):
                start -= 1
            before = [earlier for earlier in run[:start] if pages[earlier] is pages[block_id]]
            if any(blocks[earlier].role is Role.BODY for earlier in before):
                runs[-1:] = [run[:start], run[start:]]
        runs[-1].append(block_id)
    article.blocks = runs[0]
    return runs


def _opens_continuation(block: Block, wording: Wording) -> bool:
    edge = jump_at_head(block.text.split("\n"), wording)
    return edge is not None and edge.line.kind == "plain"


def _could_head(block: Block) -> bool:
    return block.type is BlockType.TITLE or block.role is Role.CROSSHEAD
