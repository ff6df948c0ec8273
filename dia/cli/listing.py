"""What the commands print about a result."""

import textwrap
from collections.abc import Iterator

from dia.archive.search.hits import Hit
from dia.io.plurals import counted
from dia.model import Article, BlockType, Issue

_TITLE_WIDTH = 64


def article_table(issue: Issue) -> Iterator[str]:
    """The title comes last, so that no width of character and no direction of script upsets the columns."""
    page_of = issue.pages_by_block()
    rows = [("id", "page", "words", "title")]
    for article in issue.articles:
        pages = dict.fromkeys(str(page_of[block].number) for block in article.blocks)
        words = sum(len(passage.text.split()) for passage in article.passages)
        rows.append((article.id, ",".join(pages), str(words), _heading(article)))
    widths = [max(len(row[column]) for row in rows) for column in range(3)]
    for name, page, count, title in rows if issue.articles else ():
        yield f"{name:<{widths[0]}}  {page:<{widths[1]}}  {count:>{widths[2]}}  {title}"


def hit_lines(hit: Hit, width: int) -> Iterator[str]:
    title = hit.title or ("(advert)" if hit.kind == "advert" else "(no title)")
    facts = (hit.date or "undated", hit.publication, hit.page and f"p. {hit.page}", title)
    yield "  ".join(fact for fact in facts if fact)
    yield from (f"    {line}" for line in (*textwrap.wrap(hit.snippet, width - 4), hit.uid))
    yield ""


def block_counts(issue: Issue) -> Iterator[str]:
    for page in (page for page in issue.pages if not page.error):
        counts = {
            "block": len(page.blocks),
            "line": sum(len(block.lines) for block in page.blocks),
            "picture": sum(block.type is BlockType.GRAPHIC for block in page.blocks),
            "rule": len(page.rules),
        }
        yield f"page {page.number}: " + ", ".join(counted(count, noun) for noun, count in counts.items())


def troubles(issue: Issue) -> Iterator[str]:
    """Warnings, each said once for all the pages that have it, and then the pages that failed."""
    pages_by_warning: dict[str, list[str]] = {}
    for page in issue.pages:
        for warning in page.warnings:
            pages_by_warning.setdefault(warning, []).append(str(page.number))
    for warning, pages in pages_by_warning.items():
        yield f"dia: warning: page{'s' if len(pages) > 1 else ''} {', '.join(pages)}: {warning}"
    yield from (f"dia: page {page.number} failed: {page.error}" for page in issue.pages if page.error)


def _heading(article: Article) -> str:
    heading = article.title or f"(no title) {article.text[: 2 * _TITLE_WIDTH]}"
    return textwrap.shorten(heading, _TITLE_WIDTH, placeholder=" ...")
