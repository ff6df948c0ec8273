"""An issue as rows of a table: one for each article, and one for each advert."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from statistics import fmean
from typing import Any

from dia.formats.paths import relative_name
from dia.formats.values import clean
from dia.model import Advert, Article, Block, Issue
from dia.model.uids import give_uids, issue_uid

Row = dict[str, Any]

COLUMNS = (
    *("uid", "kind", "publication", "date", "pages", "title", "subtitle", "byline", "text", "words", "lang"),
    *("confidence", "ocr_confidence", "issue", "id", "source", "images", "boxes", "blocks", "open_jumps"),
)


def rows_of(issue: Issue, name: str, folder: Path) -> Iterator[Row]:
    """The issue's file and its images are named as from `folder`."""
    give_uids(issue, issue.uid or issue_uid(name))
    blocks, page_of = issue.blocks_by_id(), issue.pages_by_block()
    source = issue.source and clean(relative_name(issue.source, folder))
    images = {page.number: page.image and clean(relative_name(page.image, folder)) for page in issue.pages}
    items: list[Article | Advert] = [*issue.articles, *issue.adverts]
    for item in items:
        article = item if isinstance(item, Article) else Article(item.id, [])
        pages = list(dict.fromkeys(page_of[block].number for block in item.blocks))
        yield {
            "uid": item.uid,
            "kind": "article" if item is article else "advert",
            "publication": issue.metadata.get("publication") or None,
            "date": issue.metadata.get("date") or None,
            "pages": pages,
            "title": article.title,
            "subtitle": _all_of("subtitle", article),
            "byline": _all_of("byline", article),
            "text": item.text,
            "words": sum(len(passage.text.split()) for passage in item.passages),
            "lang": next((page_of[block].lang for block in item.blocks), None) or issue.lang,
            "confidence": None if article.confidence is None else float(article.confidence),
            "ocr_confidence": _ocr_confidence([blocks[block] for block in item.blocks]),
            "issue": clean(name),
            "id": item.id,
            "source": source,
            "images": [images[number] for number in pages],
            "boxes": [_placed(blocks[block], page_of[block].number) for block in item.blocks],
            "blocks": item.blocks,
            "open_jumps": [asdict(jump) for jump in article.open_jumps],
        }


def _all_of(kind: str, article: Article) -> str | None:
    return "; ".join(passage.text for passage in article.passages if passage.kind == kind) or None


def _placed(block: Block, page: int) -> dict[str, int]:
    return {"page": page} | dict(zip(block.box._fields, map(int, block.box), strict=True))


def _ocr_confidence(blocks: list[Block]) -> float | None:
    words = (word for block in blocks for line in block.lines for word in line.words)
    known = [word.confidence for word in words if word.confidence is not None]
    return round(fmean(known), 4) if known else None
