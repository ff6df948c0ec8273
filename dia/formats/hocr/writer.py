"""Writes pages as hOCR 1.2, nested as Tesseract nests it, since that is what most readers expect."""

from __future__ import annotations

from pathlib import Path

from lxml import etree

from dia.formats.exporting import ArrangedPage, arranged_pages, issue_label, printed_lines, share, words_of
from dia.formats.facts import CREATOR
from dia.formats.ids import Ids
from dia.formats.markup import Element, add
from dia.formats.paths import image_reference, relative_url
from dia.language.codes import language_tag
from dia.model import Block, BlockType, Box, Issue, Line, Page

_XHTML = "http://www.w3.org/1999/xhtml"
_CAPABILITIES = "ocr_page ocr_carea ocr_par ocr_line ocrx_word ocr_photo ocr_separator ocrp_lang ocrp_wconf"
_ENDS_A_PROPERTY = frozenset('";\\')


def hocr_files(issue: Issue, folder: Path) -> list[bytes]:
    """A file for each page. All will lie in `folder`."""
    ids = Ids()
    blocks = {name: ids.take_for_xml(name) for name in issue.blocks_by_id()}
    return [_PageWriter(issue, ids, blocks).write(arranged, folder) for arranged in arranged_pages(issue)]


class _PageWriter:
    def __init__(self, issue: Issue, ids: Ids, blocks: dict[str, str]) -> None:
        self._issue, self._take, self._blocks = issue, ids.take, blocks

    def write(self, arranged: ArrangedPage, folder: Path) -> bytes:
        page = arranged.page
        lang = language_tag(page.lang or self._issue.lang)
        root = etree.Element(f"{{{_XHTML}}}html", {"lang": lang} if lang else {}, nsmap={None: _XHTML})
        head = add(root, "head")
        add(head, "meta", {"http-equiv": "Content-Type", "content": "text/html; charset=utf-8"})
        add(head, "title", text=", ".join(filter(None, [issue_label(self._issue), f"page {page.number}"])))
        for name, content in (("system", CREATOR), ("capabilities", _CAPABILITIES), ("number-of-pages", "1")):
            add(head, "meta", {"name": f"ocr-{name}", "content": content})
        sheet = self._add_page(add(root, "body"), page, folder)
        sheet.attrib.update({"lang": lang} if lang else {})
        for group in arranged.groups:
            item = group.article or group.advert
            for block in group.blocks:
                self._add_block(sheet, block, item.id if item else None)
        for rule in page.rules:
            _add(sheet, "div", "ocr_separator", self._take(f"page_{page.number}_rule"), rule)
        etree.indent(root, " ")
        # A parser of HTML takes <div/> for a start tag.
        for element in root.iter("{*}div"):
            element.text = element.text or ""
        return etree.tostring(root, encoding="UTF-8", xml_declaration=True, doctype="<!DOCTYPE html>") + b"\n"

    def _add_page(self, body: Element, page: Page, folder: Path) -> Element:
        image = image_reference(page.image, folder) if page.image else None
        if page.image and not _ENDS_A_PROPERTY.isdisjoint(image or ""):
            image = relative_url(page.image, folder)
        box, name = Box(0, 0, page.width, page.height), self._take(f"page_{page.number}")
        properties = {"image": _quoted(image), "lpageno": _quoted(page.printed_number)}
        return _add(body, "div", "ocr_page", name, box, ppageno=page.number - 1, **properties)

    def _add_block(self, sheet: Element, block: Block, flow: str | None) -> None:
        name, properties = self._blocks[block.id], {"cflow": _quoted(flow), "x_role": block.role}
        if block.type is BlockType.GRAPHIC and not block.text:
            _add(sheet, "div", "ocr_photo", name, block.box, **properties)
            return
        area = _add(sheet, "div", "ocr_carea", self._take(f"{name}_area"), block.box, **properties)
        if lines := printed_lines(block):
            paragraph = _add(area, "p", "ocr_par", name, block.box)
            for place, line in enumerate(lines, 1):
                self._add_line(paragraph, line, self._take(f"{name}_l{place}"))

    def _add_line(self, paragraph: Element, line: Line, name: str) -> None:
        element = _add(
            paragraph, "span", "ocr_line", name, line.box, x_size=line.size and round(line.size, 1)
        )
        for place, word in enumerate(words_of(line), 1):
            sure = share(word.confidence)
            percent, own = None if sure is None else round(100 * sure), self._take(f"{name}_w{place}")
            _add(element, "span", "ocrx_word", own, word.box, x_wconf=percent).text = word.text


def _add(parent: Element, tag: str, kind: str, name: str, box: Box, **properties: object) -> Element:
    stated = [f"{key} {value}" for key, value in properties.items() if value is not None]
    title = "; ".join([f"bbox {box.left} {box.top} {box.right} {box.bottom}", *stated])
    return add(parent, tag, {"class": kind, "id": name, "title": title})


def _quoted(text: str | None) -> str | None:
    return (
        '"' + "".join("_" if letter in _ENDS_A_PROPERTY else letter for letter in text) + '"'
        if text
        else None
    )
