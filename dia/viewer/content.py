"""What the viewer's scripts know of an issue: boxes, text, and what dia.prose decided."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, replace

from dia.formats.issue_xml import spelling_words
from dia.formats.result_names import CORRECTED
from dia.formats.training_pages import TRAINING_PAGES, training_pages
from dia.geometry.upright import Turn
from dia.language.sentences import HYPHENS
from dia.model import OUTSIDE_ARTICLES, Advert, Article, Block, Issue, Line, Page, Role
from dia.prose import compose
from dia.prose.jump_lines import is_only_a_jump_line
from dia.viewer.scans import Scan
from dia.viewer.site import Site

# Tesseract gives clean print 0.9 or more; marking words just under that would mark half a worn page.
DOUBTFUL_WORD = 0.6

Json = dict[str, object]


def describe_issue(issue: Issue, scans: list[Scan], name: str) -> Json:
    paragraphs, truths = _paragraphs_by_block(issue), _true_pages(issue, name)
    pages = (_page(page, scan, paragraphs) for page, scan in zip(issue.pages, scans, strict=True))
    return {
        "name": name,
        "lang": issue.lang,
        "metadata": {key: issue.metadata.get(key, "") for key in ("publication", "date")},
        "hyphens": HYPHENS,
        "doubtfulWord": DOUBTFUL_WORD,
        "roles": {role: {"type": role.type, "outside": role in OUTSIDE_ARTICLES} for role in Role},
        "pages": [page | {"isTruth": page["number"] in truths} for page in pages],
        "articles": [_article(article) for article in issue.articles],
        "adverts": [_advert(advert) for advert in issue.adverts],
    }


def describe_site(site: Site, issue: Issue) -> Json:
    def links(items: Iterable[Article | Advert]) -> list[tuple[str, Json]]:
        return [(item.id, asdict(found)) for item in items if (found := site.links(item))]

    return {
        "title": site.title,
        "home": site.home,
        "openedBlock": next(iter(site.opened_at.blocks), None) if site.opened_at else None,
        "openedPage": site.opened_page,
        "query": site.query,
        "links": {"article": links(issue.articles), "advert": links(issue.adverts)},
        "editing": site.editing and asdict(site.editing),
    }


def lines_reply(lines: Iterable[Line]) -> Json:
    """The answer to the viewer's request to read a drawn block."""
    return {"lines": [_line(line) for line in lines]}


def _true_pages(issue: Issue, name: str) -> set[int]:
    """The numbers of those that count for training as they stand. The classifier's guesses do not."""
    is_vouched_for = TRAINING_PAGES in issue.metadata or name.endswith(CORRECTED)
    return {
        page.number
        for page in training_pages(issue)
        if is_vouched_for or (page.blocks and all(block.confidence is None for block in page.blocks))
    }


def _line(line: Line) -> list[object]:
    """As lists, since an issue has a hundred thousand words."""
    words = [[word.box, word.confidence, word.text] for word in spelling_words(line)]
    return [line.box, line.text, words, line.size, line.weight]


def _paragraphs_by_block(issue: Issue) -> dict[str, list[str]]:
    """Each block's mended paragraphs when it stands alone. Corrected articles are put together from these."""
    pages = issue.pages
    as_body = [replace(page, blocks=[replace(b, role=Role.BODY) for b in page.blocks]) for page in pages]
    alone = Issue(
        as_body, [Article(block.id, [block.id]) for page in pages for block in page.blocks], lang=issue.lang
    )
    compose(alone)
    return {article.id: [passage.text for passage in article.passages] for article in alone.articles}


def _article(article: Article) -> Json:
    return {
        "id": article.id,
        "blocks": article.blocks,
        "confidence": article.confidence,
        "doubtful": article.doubtful,
        "passages": [asdict(passage) for passage in article.passages],
        "openJumps": [asdict(jump) for jump in article.open_jumps],
    }


def _advert(advert: Advert) -> Json:
    return {"id": advert.id, "blocks": advert.blocks, "passages": [asdict(each) for each in advert.passages]}


def _page(page: Page, scan: Scan, paragraphs: dict[str, list[str]]) -> Json:
    """Its size and rules are upright. The scripts turn the other boxes, and save them as they came."""
    turn = Turn.of(page)
    return {
        "number": page.number,
        "printedNumber": page.printed_number,
        "width": turn.upright_size[0],
        "height": turn.upright_size[1],
        "source": {
            "width": page.width,
            "height": page.height,
            "angle": page.angle,
            "aspect": page.pixel_aspect,
        },
        "image": scan.url,
        "error": page.error,
        "notes": [*page.warnings, scan.note] if scan.note else page.warnings,
        "rules": [turn.box_upright(rule) for rule in page.rules],
        "blocks": [_block(block, paragraphs[block.id]) for block in page.blocks],
    }


def _block(block: Block, paragraphs: list[str]) -> Json:
    return {
        "id": block.id,
        "box": block.box,
        "type": block.type,
        "role": block.role,
        "confidence": block.confidence,
        "anchor": block.anchor,
        "reason": block.reason,
        "unread": block.unread,
        "reversed": block.reversed,
        "appearance": block.appearance and block.appearance.known(),
        "lines": [_line(line) for line in block.lines],
        "paragraphs": paragraphs,
        "isJumpLine": is_only_a_jump_line([line.text for line in block.lines if line.text]),
    }
