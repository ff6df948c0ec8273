"""The issue file as JSON."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from lxml import etree

from dia.formats import issue_xml
from dia.formats.checksums import BLANK, sealed, text_checksum
from dia.formats.dropped_edits import GivenText, name_of_item
from dia.formats.integrity import FORMAT_VERSION, check_version
from dia.formats.markup import Element, add
from dia.formats.paths import name_and_url
from dia.formats.values import Fault, choice, clean, shown
from dia.io.encodings import decode
from dia.model import Advert, Article, Block, InputError, Issue, Line, Page

Record = dict[str, Any]

# The element of the issue file that each list's records stand for, and the fields that are its attributes.
_ELEMENTS = {
    "articles": ("article", "id blocks confidence"),
    "adverts": ("advert", "id blocks"),
    "open_jumps": ("open-jump", "direction page"),
    "pages": (
        "page",
        "number width height image image_url frame angle pixel_aspect printed_number lang error",
    ),
    "blocks": ("block", "id box type role confidence anchor reason reversed unread appearance"),
    "lines": ("line", "box size weight"),
}


def to_bytes(issue: Issue, folder: Path) -> bytes:
    pages = issue.pages_by_block()
    record = {
        "format": FORMAT_VERSION,
        "lang": issue.lang,
        "metadata": issue.metadata,
        "articles": [_article(article, pages) | _passages(article) for article in issue.articles],
        "adverts": [
            _item(advert, pages) | {"blocks": advert.blocks} | _passages(advert) for advert in issue.adverts
        ],
        "pages": [_page(page, folder) for page in issue.pages],
    }
    return sealed(_dump(record | {"checksum": BLANK}))


def _dump(record: Record) -> bytes:
    # A name that is not valid Unicode must not cost the whole file.
    return (json.dumps(record, ensure_ascii=False, default=_plain_number) + "\n").encode(errors="replace")


def _plain_number(value: Any) -> object:
    """For numpy's numbers, which stages may leave in the model."""
    return value.item()


def _prose(item: Article | Advert) -> Record:
    if isinstance(item, Advert):
        return {"text": item.text}
    bylines = [passage.text for passage in item.passages if passage.kind == "byline"]
    return {"title": item.title, "byline": "; ".join(bylines) or None, "text": item.text}


def _passages(item: Article | Advert) -> Record:
    passages = [asdict(passage) for passage in item.passages]
    return {"passages": passages, "text_checksum": text_checksum(item.passages)}


def _item(item: Article | Advert, pages: Mapping[str, Page]) -> Record:
    return {
        "id": item.id,
        **_prose(item),
        "words": sum(len(passage.text.split()) for passage in item.passages),
        "pages": list(dict.fromkeys(pages[name].number for name in item.blocks)),
    }


def _article(article: Article, pages: Mapping[str, Page]) -> Record:
    return _item(article, pages) | {
        "confidence": article.confidence,
        "blocks": article.blocks,
        "open_jumps": [asdict(jump) for jump in article.open_jumps],
    }


def _page(page: Page, folder: Path) -> Record:
    image, image_url = name_and_url(page.image, folder)
    return {
        "number": page.number,
        "width": page.width,
        "height": page.height,
        "image": image,
        "image_url": image_url,
        "frame": page.frame,
        "angle": float(page.angle),
        "pixel_aspect": float(page.pixel_aspect),
        "printed_number": page.printed_number,
        **({"lang": page.lang} if page.lang else {}),
        "error": page.error,
        "warnings": page.warnings,
        "rules": page.rules,
        "blocks": [_block(block) for block in page.blocks],
    }


def _block(block: Block) -> Record:
    fields = _ELEMENTS["blocks"][1].split()
    return {name: getattr(block, name) for name in fields} | {
        "appearance": block.appearance and block.appearance.known(),
        "lines": [_line(line) for line in block.lines],
    }


def _line(line: Line) -> Record:
    words = [{"box": word.box, "text": word.text, "confidence": word.confidence} for word in line.words]
    return {"box": line.box, "text": line.text, "size": line.size, "weight": line.weight, "words": words}


def from_bytes(data: bytes, folder: Path, name: str) -> tuple[Issue, dict[str, GivenText]]:
    """The JSON is rebuilt as an issue file's elements, so that one reader checks both forms."""
    try:
        record = json.loads(decode(data, name))
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{name} is not valid JSON ({clean(str(error))}); mend it or export it again"
        ) from error
    check_version(record.get("format", FORMAT_VERSION), name)
    root = etree.Element("issue", lang=_text(record.get("lang") or ""))
    for article, element in _add_records(root, record, "articles"):
        _add_passages(element, article)
        _add_records(element, article, "open_jumps")
    for advert, element in _add_records(root, record, "adverts"):
        _add_passages(element, advert)
    for page, element in _add_records(root, record, "pages"):
        _fill_page(element, page)
    issue = issue_xml.from_root(root, folder, name)
    if not isinstance(metadata := record.get("metadata") or {}, dict):
        raise Fault("metadata is not an object")
    issue.metadata = {key: _text(value) for key, value in metadata.items() if key != "checksum"}
    items: list[Article | Advert] = [*issue.articles, *issue.adverts]
    written = zip(items, _records(record, "articles") + _records(record, "adverts"), strict=True)
    return issue, {name_of_item(item): _given_text(item, each) for item, each in written}


def _add_passages(element: Element, item: Record) -> None:
    for passage in _records(item, "passages"):
        kind = choice(passage.get("kind"), issue_xml.PASSAGE_KINDS, "kind")
        add(element, kind, text=_text(passage.get("text")))


def _given_text(item: Article | Advert, record: Record) -> GivenText:
    checksum, derived = _text(record.get("text_checksum")) or None, _prose(item)
    differs = any(_text(record[key]) != _text(derived[key]) for key in derived if key in record)
    # Where the passages were changed or left out, it is they that differ from the fields.
    is_whole = bool(item.passages) and checksum in (None, text_checksum(item.passages))
    return GivenText(item.passages, checksum, is_contradicted=differs and is_whole)


def _fill_page(element: Element, page: Record) -> None:
    for warning in _list(page, "warnings"):
        add(element, "warning", text=_text(warning))
    for rule in _list(page, "rules"):
        add(element, "rule", {"box": _text(rule)})
    for block, parent in _add_records(element, page, "blocks"):
        for line, row in _add_records(parent, block, "lines"):
            _fill_line(row, line)


def _fill_line(element: Element, line: Record) -> None:
    words, text = _records(line, "words"), _text(line.get("text"))
    if text and text != " ".join(_text(word.get("text")) for word in words):
        element.text = text
        return
    for word in words:
        attributes: dict[str, str] = {key: _text(word[key]) for key in ("box", "confidence") if key in word}
        add(element, "word", attributes, _text(word.get("text"))).tail = " "


def _add_records(parent: Element, owner: Record, key: str) -> list[tuple[Record, Element]]:
    name, fields = _ELEMENTS[key]
    added = []
    for record in _records(owner, key):
        given = [field for field in fields.split() if record.get(field) is not None]
        added.append(
            (record, add(parent, name, {field.replace("_", "-"): _text(record[field]) for field in given}))
        )
    return added


def _list(owner: Record, key: str) -> list[Any]:
    if not isinstance(value := owner.get(key) or [], list):
        raise Fault(f"{key} is {shown(value)}, not a list")
    return value


def _records(owner: Record, key: str) -> list[Record]:
    if wrong := [each for each in _list(owner, key) if not isinstance(each, dict)]:
        raise Fault(f"{key} holds {shown(wrong[0])}, not an object")
    return _list(owner, key)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return clean(
        " ".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)
    )
