"""Writes a page as ALTO 4.4."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from dia.formats.alto.reader import ADVERT_TAG, TYPE_TAG
from dia.formats.exporting import ArrangedPage, Group, arranged_pages, printed_lines, share, words_of
from dia.formats.facts import CREATOR, facts_of
from dia.formats.ids import Ids
from dia.formats.markup import Attributes, Element, add, schema_root, serialise
from dia.formats.paths import image_reference
from dia.formats.word_halves import FIRST_HALF, SECOND_HALF, WholeWords, whole_words
from dia.language.codes import language_tag
from dia.model import Block, BlockType, Box, Issue, Line, Page

NAMESPACE = "http://www.loc.gov/standards/alto/ns-v4#"
_SCHEMA = "http://www.loc.gov/standards/alto/v4/alto-4-4.xsd"
_PUNCTUATION_AT_ENDS = re.compile(r"^\W+|\W+$")

_Label = tuple[str, str]
"""A layout tag's TYPE and LABEL."""
_RULE: _Label = ("separator", "rule")


def alto_files(issue: Issue, folder: Path) -> list[bytes]:
    """A file for each page. All will lie in `folder`."""
    alto = AltoWriter.of(issue)
    return [alto.write(each, alto.ids.take(f"P{each.page.number}"), folder) for each in arranged_pages(issue)]


@dataclass(frozen=True)
class AltoWriter:
    """Writes the pages of one issue, under ids that are unique over all of them."""

    lang: str
    ids: Ids
    blocks: Mapping[str, str]
    """The XML id of each block."""
    articles: Mapping[str, str]
    adverts: Mapping[str, str]
    broken_words: WholeWords

    @classmethod
    def of(cls, issue: Issue) -> AltoWriter:
        ids = Ids()
        blocks = {name: ids.take_for_xml(name) for name in issue.blocks_by_id()}
        articles = {article.id: ids.take_for_xml(article.id) for article in issue.articles}
        adverts = {advert.id: ids.take_for_xml(advert.id) for advert in issue.adverts}
        return cls(issue.lang, ids, blocks, articles, adverts, whole_words(issue))

    def write(self, arranged: ArrangedPage, page_id: str, folder: Path) -> bytes:
        page = arranged.page
        root = schema_root("alto", NAMESPACE, _SCHEMA)
        root.set("SCHEMAVERSION", "4.4")
        self._describe(root, page, page_id, folder)
        tags = self._add_tags(root, arranged, page_id)
        self._add_order(root, arranged, page_id)
        space = self._add_page(root, page, page_id)
        for group in arranged.groups:
            for block in group.blocks:
                references = " ".join(filter(None, [tags.get(_label(block)), self._tag_of(group)]))
                self._add_block(space, block, references or None)
        for rule in page.rules:
            attributes = {"ID": self.ids.take(f"{page_id}_rule"), "TAGREFS": tags[_RULE]}
            add(space, "GraphicalElement", {**attributes, **_position(rule)})
        return serialise(root)

    def _tag_of(self, group: Group) -> str | None:
        if group.advert:
            return self.adverts[group.advert.id]
        return self.articles[group.article.id] if group.article else None

    def _describe(self, root: Element, page: Page, page_id: str, folder: Path) -> None:
        description = add(root, "Description")
        add(description, "MeasurementUnit", text="pixel")
        if page.image:
            add(
                add(description, "sourceImageInformation"),
                "fileName",
                text=image_reference(page.image, folder),
            )
        processing = add(description, "Processing", {"ID": self.ids.take(f"{page_id}_processing")})
        add(add(processing, "processingSoftware"), "softwareName", text=CREATOR)

    def _add_tags(self, root: Element, arranged: ArrangedPage, page_id: str) -> dict[_Label | None, str]:
        """Returns the id of each layout tag."""
        tags = add(root, "Tags")
        labels = [*map(_label, arranged.blocks), _RULE if arranged.page.rules else None]
        ids: dict[_Label | None, str] = {}
        for kind, label in dict.fromkeys(filter(None, labels)):
            ids[kind, label] = self.ids.take(f"{page_id}_{label}")
            add(tags, "LayoutTag", {"ID": ids[kind, label], "TYPE": kind, "LABEL": label})
        for article in (group.article for group in arranged.groups if group.article):
            label = article.title or article.id
            add(tags, "StructureTag", {"ID": self.articles[article.id], "TYPE": "article", "LABEL": label})
        for name in (self.adverts[group.advert.id] for group in arranged.groups if group.advert):
            add(tags, "StructureTag", {"ID": name, "TYPE": ADVERT_TAG, "LABEL": "Advertisement"})
        for name, value in facts_of(arranged.page, self.lang):
            add(
                tags,
                "OtherTag",
                {"ID": self.ids.take(f"{page_id}_fact"), "LABEL": name, "DESCRIPTION": value},
            )
        return ids

    def _add_order(self, root: Element, arranged: ArrangedPage, page_id: str) -> None:
        if not arranged.groups:
            return
        texts = add(add(root, "ReadingOrder"), "UnorderedGroup", {"ID": self.ids.take(f"{page_id}_order")})
        for group in arranged.groups:
            ordered = add(
                texts,
                "OrderedGroup",
                {"ID": self.ids.take(f"{page_id}_group"), "TAGREFS": self._tag_of(group)},
            )
            for name in (self.blocks[block.id] for block in group.blocks):
                add(ordered, "ElementRef", {"ID": self.ids.take(f"{name}_ref"), "REF": name})

    def _add_page(self, root: Element, page: Page, page_id: str) -> Element:
        """Returns the print space."""
        attributes: Attributes = {
            "ID": page_id,
            "PHYSICAL_IMG_NR": page.number,
            "PRINTED_IMG_NR": page.printed_number,
            "WIDTH": page.width,
            "HEIGHT": page.height,
            "ROTATION": -page.angle or None,
            "LANG": language_tag(self.lang),
            "QUALITY": None if page.error is None else "Missing",
            "QUALITY_DETAIL": page.error,
        }
        element = add(add(root, "Layout"), "Page", attributes)
        return add(element, "PrintSpace", _position(Box(0, 0, page.width, page.height)))

    def _add_block(self, space: Element, block: Block, tags: str | None) -> None:
        name = self.blocks[block.id]
        attributes = {"ID": name, "TAGREFS": tags, **_position(block.box)}
        if block.type is BlockType.GRAPHIC and not block.text:
            add(space, "Illustration", {**attributes, "TYPE": block.role})
            return
        element = add(space, "TextBlock", attributes)
        for place, line in enumerate(printed_lines(block)):
            line_id = self.ids.take(f"{name}_l{place + 1}")
            strings = self._add_words(add(element, "TextLine", {"ID": line_id, **_position(line.box)}), line)
            for half, string in ((SECOND_HALF, strings[0]), (FIRST_HALF, strings[-1])):
                if whole := self.broken_words.get((block.id, place, half)):
                    string.set("SUBS_TYPE", half)
                    string.set("SUBS_CONTENT", _PUNCTUATION_AT_ENDS.sub("", whole))

    def _add_words(self, element: Element, line: Line) -> list[Element]:
        """A line's last word keeps its hyphen, since many readers of ALTO pass over HYP."""
        strings: list[Element] = []
        for place, word in enumerate(words_of(line), 1):
            if strings:
                add(element, "SP")
            attributes = {"ID": self.ids.take(f"{element.get('ID')}_w{place}"), **_position(word.box)}
            strings.append(
                add(element, "String", {**attributes, "CONTENT": word.text, "WC": share(word.confidence)})
            )
        return strings


def _label(block: Block) -> _Label | None:
    return ("role", block.role) if block.role else (TYPE_TAG, block.type) if block.type else None


def _position(box: Box) -> Attributes:
    return {"HPOS": box.left, "VPOS": box.top, "WIDTH": box.width, "HEIGHT": box.height}
