"""Writes an issue as METS over ALTO, in the shape that docWorks gives newspapers."""

from __future__ import annotations

import hashlib
import os
import re
import uuid
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

from lxml import etree

from dia.formats.alto.writer import AltoWriter
from dia.formats.checksums import sealed_by_comment
from dia.formats.exporting import arranged_pages
from dia.formats.facts import CREATOR
from dia.formats.markup import Attributes, Element, add, schema_root, serialise
from dia.formats.paths import image_reference, relative_url
from dia.language.codes import language_tag
from dia.model import Advert, Article, Block, BlockType, Issue, Page, Role

NAMESPACE = "http://www.loc.gov/METS/"
_SCHEMA = "http://www.loc.gov/standards/mets/version1121/mets.xsd"
_MODS = "http://www.loc.gov/mods/v3"
_XLINK = "http://www.w3.org/1999/xlink"
_NO_URI = re.compile(r"[%:\[\]]|#.*#")
"""What the schema would refuse in a plain name."""
_DIVISIONS: dict[Role | None, tuple[str, ...]] = {
    Role.HEADLINE: ("HEADLINE",),
    Role.SUBTITLE: ("SUBHEADLINE",),
    Role.BODY: ("PARAGRAPH", "TEXT"),
    Role.CROSSHEAD: ("PARAGRAPH_HEADLINE",),
    Role.BYLINE: ("AUTHOR",),
    Role.CAPTION: ("CAPTION",),
    Role.JUMP: ("CONTINUATION_LINK",),
    Role.FURNITURE: ("TEXTBLOCK",),
    Role.PICTURE: ("ILLUSTRATION", "IMAGE"),
    Role.TABLE: ("TABLE",),
    Role.ADVERT: ("ADVERTISEMENT",),
    None: ("TEXTBLOCK",),
}
# Not the system's table, which differs between machines.
_MEDIA_TYPES = {
    ".jp2": "image/jp2",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".tif": "image/tiff",
    ".tiff": "image/tiff",
}


def mets_files(issue: Issue, alto_paths: Sequence[Path], folder: Path) -> list[bytes]:
    """An ALTO file for each page, then the METS file. All will lie in `folder`."""
    alto = AltoWriter.of(issue)
    page_ids = [alto.ids.take(f"P{page.number}") for page in issue.pages]
    files = [
        sealed_by_comment(alto.write(page, name, folder))
        for page, name in zip(arranged_pages(issue), page_ids, strict=True)
    ]
    writer = _MetsWriter(issue, alto, folder)
    for page, page_id, path, data in zip(issue.pages, page_ids, alto_paths, files, strict=True):
        writer.add_page(page, page_id, path, data)
    return [*files, sealed_by_comment(writer.finish())]


class _MetsWriter:
    def __init__(self, issue: Issue, alto: AltoWriter, folder: Path) -> None:
        self._issue, self._alto, self._folder = issue, alto, folder
        self._take = alto.ids.take
        self._root = schema_root("mets", NAMESPACE, _SCHEMA, mods=_MODS, xlink=_XLINK)
        self._root.set("TYPE", "Newspaper")
        agent = add(
            add(self._root, "metsHdr"), "agent", {"ROLE": "CREATOR", "TYPE": "OTHER", "OTHERTYPE": "SOFTWARE"}
        )
        add(agent, "name", text=CREATOR)
        self._record = self._describe(
            "MODSMD_ISSUE", issue.metadata.get("publication"), issue.metadata.get("date")
        )
        self._records = {
            article.id: self._describe(f"MODSMD_ARTICLE{place}", article.title)
            for place, article in enumerate(issue.articles, 1)
        }
        files = add(self._root, "fileSec")
        self._images = add(files, "fileGrp", {"ID": self._take("IMGGRP"), "USE": "Images"})
        self._texts = add(files, "fileGrp", {"ID": self._take("ALTOGRP"), "USE": "Text"})
        self._pages = self._division(add(self._root, "structMap", {"TYPE": "PHYSICAL"}), "Newspaper")
        self._image_ids: dict[Path, str] = {}
        self._file_ids: dict[str, str] = {}
        """The ALTO file of each block."""

    def add_page(self, page: Page, page_id: str, path: Path, data: bytes) -> None:
        file_id = self._take(f"ALTO{page.number:05}")
        checksum = {"CHECKSUM": hashlib.sha256(data).hexdigest(), "CHECKSUMTYPE": "SHA-256"}
        attributes: Attributes = {
            "ID": file_id,
            "MIMETYPE": "text/xml",
            "SEQ": page.number,
            "SIZE": len(data),
        }
        self._locate(add(self._texts, "file", {**attributes, **checksum}), path)
        self._file_ids |= {block.id: file_id for block in page.blocks}
        label = page.printed_number or str(page.number)
        division = self._division(self._pages, "PAGE", ORDER=str(page.number), ORDERLABEL=label)
        files = add(add(division, "fptr"), "par")
        if page.image:
            add(files, "area", {"FILEID": self._image_id(page.image)})
        add(files, "area", {"FILEID": file_id, "BETYPE": "IDREF", "BEGIN": page_id})

    def finish(self) -> bytes:
        issue, blocks = self._issue, self._issue.blocks_by_id()
        newspaper = self._division(add(self._root, "structMap", {"TYPE": "LOGICAL"}), "Newspaper")
        whole = self._division(self._division(newspaper, "VOLUME"), "ISSUE", DMDID=self._record)
        placed = {name for article in issue.articles for name in article.blocks}
        placed |= {name for advert in issue.adverts for name in advert.blocks}
        loose = [block for block in blocks.values() if block.id not in placed]
        if furniture := [block for block in loose if block.role is Role.FURNITURE]:
            self._add_blocks(self._division(whole, "TITLE_SECTION"), furniture)
        content = self._division(whole, "CONTENT")
        for article in issue.articles:
            self._add_article(content, article, [blocks[name] for name in article.blocks])
        for advert in issue.adverts:
            self._add_advert(content, advert, [blocks[name] for name in advert.blocks])
        if others := [block for block in loose if block.role is not Role.FURNITURE]:
            self._add_blocks(self._division(content, "SECTION"), others)
        self._identify()
        return serialise(self._root)

    def _identify(self) -> None:
        """By its content, checksums and all, so that the same issue gives the same bytes."""
        urn = uuid.uuid5(uuid.NAMESPACE_OID, serialise(self._root).decode()).urn
        self._root.set("OBJID", urn)
        add(next(self._root.iter(f"{{{_MODS}}}mods")), "identifier", {"type": "urn"}, urn)

    def _add_article(self, content: Element, article: Article, blocks: list[Block]) -> None:
        """Divisions stand in reading order, so a picture stays at its place in the text."""
        attributes = {"TYPE": "ARTICLE", "LABEL": article.title, "DMDID": self._records[article.id]}
        division = add(content, "div", {"ID": self._alto.articles[article.id], **attributes})
        heading = list(takewhile(lambda block: block.role and block.role.type is BlockType.TITLE, blocks))
        if heading:
            parent = self._division(division, "HEADING")
            for block in heading:
                self._point(
                    self._division(parent, "TITLE" if block.role is Role.HEADLINE else "SUBHEADLINE"), block
                )
        if rest := blocks[len(heading) :]:
            self._add_blocks(self._division(self._division(division, "BODY"), "BODY_CONTENT"), rest)

    def _add_advert(self, content: Element, advert: Advert, blocks: list[Block]) -> None:
        division = add(content, "div", {"ID": self._alto.adverts[advert.id], "TYPE": "ADVERTISEMENT"})
        for order, block in enumerate(blocks, 1):
            self._point(self._division(division, "TEXT" if block.text else "IMAGE", ORDER=str(order)), block)

    def _add_blocks(self, parent: Element, blocks: list[Block]) -> None:
        for order, block in enumerate(blocks, 1):
            outer, *inner = _DIVISIONS[block.role]
            division = self._division(parent, outer, ORDER=str(order))
            self._point(self._division(division, inner[0]) if inner else division, block)

    def _point(self, division: Element, block: Block) -> None:
        area = {"BETYPE": "IDREF", "FILEID": self._file_ids[block.id], "BEGIN": self._alto.blocks[block.id]}
        add(add(division, "fptr"), "area", area)

    def _division(self, parent: Element, kind: str, **attributes: str) -> Element:
        return add(parent, "div", {"ID": self._take("DIV"), "TYPE": kind, **attributes})

    def _image_id(self, image: Path) -> str:
        """The pages of a PDF share one file."""
        if image not in self._image_ids:
            place = len(self._image_ids) + 1
            self._image_ids[image] = self._take(f"IMG{place:05}")
            attributes = {"MIMETYPE": _MEDIA_TYPES.get(image.suffix.lower()), "SEQ": place}
            file = add(self._images, "file", {"ID": self._image_ids[image], **attributes})
            self._locate(file, image, is_on_disk=os.path.isfile(image))  # noqa: PTH113 - It never raises.
        return self._image_ids[image]

    def _locate(self, file: Element, path: Path, is_on_disk: bool = True) -> None:
        """Tools open a FILE by its name as it stands. One that they could not open so is given as a URL."""
        name, kind = image_reference(path, self._folder), {"LOCTYPE": "OTHER", "OTHERLOCTYPE": "FILE"}
        if _NO_URI.search(name) or not is_on_disk:
            name, kind = f"file://./{relative_url(path, self._folder)}", {"LOCTYPE": "URL"}
        add(file, "FLocat", {**kind, f"{{{_XLINK}}}href": name})

    def _describe(self, name: str, title: str | None, date: str | None = None) -> str:
        """Add a MODS record, and return its id."""
        name = self._take(name)
        wrap = add(
            add(self._root, "dmdSec", {"ID": name}), "mdWrap", {"MIMETYPE": "text/xml", "MDTYPE": "MODS"}
        )
        mods = etree.SubElement(add(wrap, "xmlData"), f"{{{_MODS}}}mods")
        if title:
            add(add(mods, "titleInfo"), "title", text=title)
        add(mods, "typeOfResource", text="text")
        if date:
            add(add(mods, "originInfo"), "dateIssued", text=date)
        if tag := language_tag(self._issue.lang):
            add(add(mods, "language"), "languageTerm", {"type": "code", "authority": "rfc3066"}, tag)
        return name
