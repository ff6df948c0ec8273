"""The issue file: dia's own XML, which holds every field of the model."""

from __future__ import annotations

import re
from pathlib import Path
from typing import get_args

from lxml import etree

from dia.formats import markup
from dia.formats.checksums import BLANK, sealed, text_checksum
from dia.formats.dropped_edits import GivenText, name_of_item
from dia.formats.integrity import (
    FORMAT_VERSION,
    check_advert_blocks,
    check_references,
    check_version,
    reading,
)
from dia.formats.markup import Element, add, children, located, optional_number, required, text_of
from dia.formats.paths import name_and_url, named_file, spellings
from dia.formats.values import Fault, box_of, choice, clean, number, pixel_aspect, shown, whole_number
from dia.model import Advert, Article, Block, BlockType, Box, Issue, Jump, Line, Page, Passage, Role, Word
from dia.model.issue import PassageKind
from dia.model.page import Appearance

PASSAGE_KINDS: tuple[PassageKind, ...] = get_args(PassageKind)
_OWN_ATTRIBUTES = ("format", "lang", "checksum")
_PLAIN_BOX = re.compile(" ".join(["([0-9]{1,9})"] * 4))


def to_bytes(issue: Issue, folder: Path) -> bytes:
    """The issue as a file that will lie in `folder`."""
    root = to_root(issue, folder)
    root.set("checksum", BLANK)
    return sealed(markup.serialise(root))


def to_root(issue: Issue, folder: Path) -> Element:
    root = etree.Element("issue", format=str(FORMAT_VERSION), lang=clean(issue.lang))
    for name, value in issue.metadata.items():
        if name not in _OWN_ATTRIBUTES:
            try:
                root.set(name, clean(value))
            except ValueError as error:
                raise Fault(f"the metadata key {shown(name)} is not an XML name") from error
    for article in issue.articles:
        _add_article(root, article)
    for advert in issue.adverts:
        _add_item(root, "advert", advert, {})
    for page in issue.pages:
        _add_page(root, page, folder)
    return root


def from_bytes(data: bytes, folder: Path, name: str = "the issue file") -> Issue:
    """The issue in a file that lay in `folder`."""
    with reading(name):
        issue = from_root(markup.parse(data, name), folder, name)
        check_references(issue)
    return issue


def from_root(root: Element, folder: Path, name: str) -> Issue:
    check_version(root.get("format", FORMAT_VERSION), name)
    issue = Issue(
        [_page(element, place, folder) for place, element in enumerate(children(root, "page"), 1)],
        [_article(element) for element in children(root, "article")],
        adverts=[_advert(element) for element in children(root, "advert")],
        lang=root.get("lang", "").strip() or "eng",
        metadata={key: value for key, value in root.items() if key not in _OWN_ATTRIBUTES},
    )
    check_advert_blocks(issue)
    return issue


def given_texts(root: Element) -> dict[str, GivenText]:
    given = {}
    for element in children(root, "article", "advert"):
        item = _advert(element) if markup.name_of(element) == "advert" else _article(element)
        given[name_of_item(item)] = GivenText(item.passages, element.get("text-checksum"))
    return given


def _add_item(root: Element, name: str, item: Article | Advert, more: markup.Attributes) -> Element:
    attributes = {"id": item.id, "blocks": " ".join(item.blocks), **more}
    element = add(root, name, attributes | {"text-checksum": text_checksum(item.passages)})
    for passage in item.passages:
        add(element, passage.kind, text=passage.text)
    return element


def _add_article(root: Element, article: Article) -> None:
    element = _add_item(root, "article", article, {"confidence": article.confidence})
    for jump in article.open_jumps:
        add(element, "open-jump", {"direction": jump.direction, "page": jump.page})


def _article(element: Element) -> Article:
    with located(element):
        return Article(
            required(element, "id"),
            element.get("blocks", "").split(),
            confidence=optional_number(element, "confidence"),
            passages=_passages(element),
            open_jumps=[
                jump_of(jump.get("direction"), jump.get("page", ""))
                for jump in children(element, "open-jump")
            ],
        )


def _advert(element: Element) -> Advert:
    with located(element):
        return Advert(required(element, "id"), element.get("blocks", "").split(), passages=_passages(element))


def _passages(element: Element) -> list[Passage]:
    return [
        Passage(choice(markup.name_of(child), PASSAGE_KINDS, "a passage"), text_of(child))
        for child in children(element, *PASSAGE_KINDS)
    ]


def jump_of(direction: object, page: str) -> Jump:
    return Jump("to" if choice(direction, ("to", "from"), "a jump's direction") == "to" else "from", page)


def _add_page(root: Element, page: Page, folder: Path) -> None:
    image, image_url = name_and_url(page.image, folder)
    attributes = {
        "number": page.number,
        "image": image,
        "image-url": image_url,
        "frame": page.frame,
        "width": page.width,
        "height": page.height,
        "angle": page.angle or None,
        "pixel-aspect": None if page.pixel_aspect == 1 else page.pixel_aspect,
        "printed-number": page.printed_number,
        "lang": page.lang,
        "status": None if page.error is None else "failed",
        "error": page.error,
    }
    element = add(root, "page", attributes)
    for warning in page.warnings:
        add(element, "warning", text=warning)
    for block in page.blocks:
        _add_block(element, block)
    for rule in page.rules:
        add(element, "rule", {"box": _box_text(rule)})


def _page(element: Element, place: int, folder: Path) -> Page:
    with located(element):
        image = next(iter(spellings(element.get("image-url", ""))), element.get("image"))
        frame = element.get("frame")
        return Page(
            whole_number(element.get("number", place), "number", least=1),
            whole_number(element.get("width", 0), "width"),
            whole_number(element.get("height", 0), "height"),
            [_block(child) for child in children(element, "block")],
            rules=[_box(child) for child in children(element, "rule")],
            image=named_file(image, folder) if image else None,
            frame=whole_number(frame, "frame", least=1) if frame else None,
            angle=optional_number(element, "angle") or 0.0,
            pixel_aspect=pixel_aspect(element.get("pixel-aspect") or 1),
            printed_number=element.get("printed-number"),
            lang=element.get("lang") or None,
            error=element.get("error"),
            warnings=[text_of(child) for child in children(element, "warning")],
        )


def _add_block(page: Element, block: Block) -> None:
    attributes = {
        "id": block.id,
        "box": _box_text(block.box),
        "type": block.type,
        "role": block.role,
        "confidence": block.confidence,
        "anchor": block.anchor,
        "reversed": "true" if block.reversed else None,
        "unread": "true" if block.unread else None,
        "appearance": block.appearance and " ".join(map(str, block.appearance.known())),
        "reason": block.reason,
    }
    element = add(page, "block", attributes)
    for line in block.lines:
        _add_line(element, line)


def _block(element: Element) -> Block:
    with located(element):
        kind, role = element.get("type"), element.get("role")
        return Block(
            required(element, "id"),
            _box(element),
            [_line(child) for child in children(element, "line")],
            type=choice(kind, BlockType, "type") if kind else None,
            role=choice(role, Role, "role") if role else None,
            confidence=optional_number(element, "confidence"),
            anchor=element.get("anchor"),
            reason=element.get("reason"),
            reversed=element.get("reversed") in ("true", "1"),
            unread=element.get("unread") in ("true", "1"),
            appearance=_appearance(element.get("appearance", "").split()),
        )


def _appearance(measures: list[str]) -> Appearance | None:
    if len(measures) not in (0, 3, len(Appearance._fields)):
        raise Fault(f"an appearance has {len(measures)} numbers, and not 3 or {len(Appearance._fields)}")
    return Appearance(*(number(each, "appearance") for each in measures)) if measures else None


def _add_line(block: Element, line: Line) -> None:
    words = spelling_words(line)
    attributes = {"box": _box_text(line.box), "size": line.size, "weight": line.weight}
    # Empty text keeps the words on their line's row, with nothing between them but single spaces.
    element = add(block, "line", attributes, "" if words else line.text or None)
    for place, word in enumerate(words, 1):
        child = add(element, "word", {"box": _box_text(word.box), "confidence": word.confidence}, word.text)
        child.tail = " " if place < len(words) else None


def _line(element: Element) -> Line:
    with located(element):
        line = Line(
            _box(element),
            text_of(element),
            words=[
                Word(_box(word), text_of(word), confidence=optional_number(word, "confidence"))
                for word in (children(element, "word") if len(element) else ())
                if "box" in word.attrib
            ],
            size=optional_number(element, "size"),
            weight=optional_number(element, "weight"),
        )
    line.words = spelling_words(line)
    return line


def spelling_words(line: Line) -> list[Word]:
    """The line's words if they spell its text. If someone has changed the text alone, the text stands."""
    words = [word for word in line.words if clean(word.text)]
    return words if words and clean(" ".join(word.text for word in words)) == clean(line.text) else []


def _box_text(box: Box) -> str:
    return f"{box.left} {box.top} {box.right} {box.bottom}"


def _box(element: Element) -> Box:
    # An archive has billions, and nearly all are as dia wrote them.
    if found := _PLAIN_BOX.fullmatch(element.get("box", "")):
        left, top, right, bottom = map(int, found.groups())
        if left <= right and top <= bottom:
            return Box(left, top, right, bottom)
    with located(element):
        return box_of(required(element, "box").replace(",", " ").split())
