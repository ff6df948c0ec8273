"""Takes running heads out of the articles. One page alone may show one as a headline; several do not."""

from __future__ import annotations

from rapidfuzz import fuzz

from dia.language.folding import folded_words
from dia.model import Block, Issue, Page, Role

# Share of the page's height, from its top, in which a running head lies.
TOP_MARGIN = 0.08
# Times the height of the page's lines of text. Larger type is a headline, even if it is repeated.
LARGEST_TYPE = 2.0
# Letters. Fewer may be alike by chance.
SHORTEST = 8
# Percent of their letters that two readings of one running head share.
ALIKE = 75
# The pages before and after on which it is sought. Left and right pages often have different heads.
NEARBY_PAGES = 4


def drop_running_heads(issue: Issue) -> None:
    """A line above the text is furniture if two nearby pages repeat it, or one on which it is furniture."""
    tops = [_top_lines(page) for page in issue.pages]
    heads = set()
    for place, lines in enumerate(tops):
        nearby = tops[max(place - NEARBY_PAGES, 0) : place] + tops[place + 1 : place + 1 + NEARBY_PAGES]
        for block, letters in lines:
            if block.confidence is not None and sum(_support(letters, others) for others in nearby) >= 2:
                heads.add(block.id)
    dropped: set[str] = set()
    # An article with no confidence was given, or made by a paper's method, and is not put right.
    for article in (article for article in issue.articles if article.confidence is not None):
        dropped.update(heads.intersection(article.blocks))
        article.blocks = [name for name in article.blocks if name not in heads]
    issue.articles = [article for article in issue.articles if article.blocks]
    for block in (block for page in issue.pages for block in page.blocks):
        if block.id in dropped:
            block.assign(Role.FURNITURE)
            block.anchor = block.reason = None
        elif block.anchor in dropped:
            block.anchor = None


def _top_lines(page: Page) -> list[tuple[Block, str]]:
    """The single lines of small type above the page's text, each with its letters."""
    text = [block for block in page.blocks if block.role is Role.BODY and len(block.lines) > 1]
    if not text:
        return []
    heights = sorted(line.box.height for block in text for line in block.lines)
    limit = min(TOP_MARGIN * page.height, *(block.box.top for block in text))
    return [
        (block, letters)
        for block in page.blocks
        if len(block.lines) == 1
        and block.role is not Role.JUMP
        and block.box.centre[1] < limit
        and block.lines[0].box.height <= LARGEST_TYPE * heights[len(heights) // 2]
        and len(letters := "".join(filter(str.isalpha, "".join(folded_words(block.text))))) >= SHORTEST
    ]


def _support(letters: str, others: list[tuple[Block, str]]) -> int:
    roles = [block.role for block, other in others if fuzz.ratio(letters, other) >= ALIKE]
    return 2 if Role.FURNITURE in roles else bool(roles)
