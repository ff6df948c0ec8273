"""Reads an ALTO file's pages."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from string import punctuation

from dia.formats.alto.scale import Scale
from dia.formats.alto.spacing import String, strings_of, words_of
from dia.formats.alto.styles import Style, Styles, prevailing, set_sizes
from dia.formats.alto.succession import BLOCKS, GRAPHICS, chained_order
from dia.formats.broken_words import Half
from dia.formats.facts import apply_facts
from dia.formats.markup import Element, children, descendants, located, name_of, optional_number, text_of
from dia.formats.packages import Package
from dia.formats.sheets import Part, Sheet
from dia.formats.values import Fault, choice, clean
from dia.formats.vocabulary import plain, role_named
from dia.language.codes import commonest_language
from dia.language.sentences import HYPHENS
from dia.model import Block, BlockType, Box, Line, Page, Role

# A graphical element at least this many times as long as it is thick is a rule.
_RULE_SHAPE = 12
TYPE_TAG = "type"
"""The TYPE of a tag whose label is a block's type, where its role is not known."""
ADVERT_TAG = "advert"
"""The TYPE of a structure tag that stands for one advert."""
_NO_ROLE = (TYPE_TAG, "article")


@dataclass(frozen=True)
class _Context:
    """What a block inherits from the composed blocks round it."""

    style: Style
    role: Role | None = None
    article: str | None = None
    advert: Element | None = None
    """The tag or composed block that stands for the advert."""


def read_alto(root: Element, package: Package, image_size: tuple[int, int] | None = None) -> list[Sheet]:
    """`image_size` is that of the page's image, where a METS file has told it."""
    pages = list(descendants(root, "Page"))
    image = package.locate(text_of(root.find("{*}Description/{*}sourceImageInformation/{*}fileName")))
    image_size = (image_size or package.image_size(image)) if len(pages) == 1 else None
    unit = text_of(root.find("{*}Description/{*}MeasurementUnit"))
    tags = {tag.get("ID", ""): tag for tag in root.iterfind("{*}Tags/{*}*")}
    order = [name for ref in descendants(root, "ElementRef") for name in ref.get("REF", "").split()]
    styles, sheets = Styles(root), []
    for number, element in enumerate(pages, 1):
        with located(element):
            scale = Scale.of(element, unit, image_size)
            page = Page(number, *scale.size, image=image, frame=number if len(pages) > 1 else None)
            sheets.append(_PageReader(page, scale, styles, tags).read(element, order))
    return sheets


class _PageReader:
    def __init__(self, page: Page, scale: Scale, styles: Styles, tags: dict[str, Element]) -> None:
        self._sheet = Sheet(page)
        self._scale, self._styles, self._tags = scale, styles, tags
        self._has_spaces = False
        self._styled: list[tuple[Line, Style]] = []
        self._articles: dict[int, str] = {}
        """By the identity of the block, since ids may be missing or doubled."""
        self._adverts: dict[int, Element] = {}

    def read(self, element: Element, order: list[str]) -> Sheet:
        sheet, page = self._sheet, self._sheet.page
        page.angle = -(optional_number(element, "ROTATION") or 0) or 0.0
        page.printed_number = clean(element.get("PRINTED_IMG_NR", "")) or None
        self._has_spaces = next(descendants(element, "SP"), None) is not None
        self._read_inside(element, _Context(self._styles.of(element, Style())))
        sheet.name(element.get("ID"), range(len(sheet.spots)))
        set_sizes(self._styled)
        self._put_in_order([*order, *chained_order(element)])
        self._gather_articles()
        self._gather_adverts()
        described = descendants(element, "TextBlock")
        languages = [block.get("LANG") or block.get("language") for block in described]
        sheet.lang = commonest_language([element.get("LANG")]) or commonest_language(languages)
        apply_facts(
            sheet, ((tag.get("LABEL", ""), tag.get("DESCRIPTION", "")) for tag in self._tags.values())
        )
        return sheet

    def _read_inside(self, parent: Element, context: _Context) -> None:
        for element in parent.iterchildren("{*}*"):
            first = len(self._sheet.spots)
            with located(element):
                if name_of(element) in BLOCKS:
                    self._read_block(element, self._within(element, context))
                else:
                    self._read_inside(element, context)
            self._sheet.name(element.get("ID"), range(first, len(self._sheet.spots)))

    def _within(self, element: Element, outer: _Context) -> _Context:
        tags = self._tags_of(element)
        labels = [
            element.get("TYPE"),
            *(tag.get("LABEL") for tag in tags if plain(tag.get("TYPE")) not in _NO_ROLE),
        ]
        role = next(filter(None, map(role_named, labels)), None)
        articles = [tag.get("ID") for tag in tags if plain(tag.get("TYPE")) == "article"]
        adverts = [tag for tag in tags if name_of(tag) == "StructureTag" and tag.get("TYPE") == ADVERT_TAG]
        if role is Role.ADVERT and name_of(element) == "ComposedBlock":
            adverts.append(element)
        return _Context(
            self._styles.of(element, outer.style),
            outer.role if outer.role is Role.ADVERT else role or outer.role,
            articles[0] if articles else outer.article,
            adverts[0] if adverts else outer.advert,
        )

    def _tags_of(self, element: Element) -> list[Element]:
        return [self._tags[name] for name in element.get("TAGREFS", "").split() if name in self._tags]

    def _read_block(self, element: Element, context: _Context) -> None:
        kind, box = name_of(element), self._scale.box(element)
        if kind == "TextBlock":
            self._read_text(element, box, context)
        elif kind == "ComposedBlock" and next(children(element, *BLOCKS), None) is not None:
            self._read_inside(element, context)
        elif box is None:
            return
        elif kind == "GraphicalElement" and context.role is None:
            self._sheet.page.rules += [box] if self._tags_of(element) or _is_thin(box) else _sides(box)
        elif kind == "GraphicalElement" and context.role is not Role.PICTURE and _is_thin(box):
            self._sheet.page.rules.append(box)
        elif kind != "ComposedBlock" or context.role:
            role = context.role if context.role and context.role.type is BlockType.GRAPHIC else None
            self._add(element, Block(element.get("ID", ""), box, type=BlockType.GRAPHIC, role=role), context)

    def _read_text(self, element: Element, box: Box | None, context: _Context) -> None:
        rows = list(children(element, "TextLine"))
        strings = [strings_of(row, self._scale) for row in rows]
        lines = [self._line(row, own, box, context.style) for row, own in zip(rows, strings, strict=True)]
        self._sheet.halves += _halves(list(zip(lines, strings, strict=True)))
        if box is None and not lines:
            return
        block = Block(element.get("ID", ""), box or Box.around(line.box for line in lines), lines)
        if context.role and not (context.role is Role.PICTURE and _stands_beside_picture(element)):
            block.assign(context.role)
        for row, spot in zip(rows, self._add(element, block, context), strict=False):
            for named in (row, *row):
                self._sheet.name(named.get("ID"), range(spot, spot + 1))

    def _add(self, element: Element, block: Block, context: _Context) -> range:
        for tag in self._tags_of(element):
            if tag.get("TYPE") == TYPE_TAG:
                block.type = choice(tag.get("LABEL"), BlockType, "a block's type")
        if context.article:
            self._articles[id(block)] = context.article
        if context.advert is not None:
            self._adverts[id(block)] = context.advert
        return self._sheet.add(block)

    def _line(self, element: Element, strings: list[String], block_box: Box | None, inherited: Style) -> Line:
        style, box = self._styles.of(element, inherited), self._scale.box(element)
        known = [string.box for string in strings if string.box]
        if not (box := box or (Box.around(known) if known else block_box)):
            raise Fault("a line of text has no position", element.sourceline)
        words = words_of(element, strings, box, self._has_spaces)
        line = Line(
            box, " ".join(word.text for word in words), words=words if len(known) == len(strings) else []
        )
        styles = [(self._styles.of(string.element, style), string.text) for string in strings]
        self._styled.append((line, prevailing(styles)))
        return line

    def _put_in_order(self, order: list[str]) -> None:
        """Blocks that the reading order leaves out come last, as they stand in the file."""
        sheet, places = self._sheet, dict[int, int]()
        for name in order:
            for spot in sheet.spans.get(name, ()):
                places.setdefault(id(sheet.spots[spot].block), len(places))
        sheet.page.blocks.sort(key=lambda block: places.get(id(block), len(places)))

    def _gather_articles(self) -> None:
        parts: dict[str, Part] = {}
        for place, block in enumerate(self._sheet.page.blocks):
            if article := self._articles.get(id(block)):
                parts.setdefault(article, Part(article)).blocks.append((place, block))
        self._sheet.parts = list(parts.values())

    def _gather_adverts(self) -> None:
        parts: dict[Element, Part] = {}
        for place, block in enumerate(self._sheet.page.blocks):
            if (advert := self._adverts.get(id(block))) is not None:
                parts.setdefault(advert, Part(advert.get("ID", ""))).blocks.append((place, block))
        self._sheet.adverts = list(parts.values())


def _halves(rows: list[tuple[Line, list[String]]]) -> Iterator[Half]:
    """The halves of a block's broken words. Where only one is marked, the other is known by its letters."""
    rows = [row for row in rows if row[1]]
    for place, (line, strings) in enumerate(rows):
        for string, is_first in ((strings[0], False), (strings[-1], True)):
            own_type, other_type = ("HypPart1", "HypPart2") if is_first else ("HypPart2", "HypPart1")
            if string.kind == own_type:
                yield Half(line, is_first, string.text, clean(string.element.get("SUBS_CONTENT", "")))
            elif 0 <= (beside := place + 1 if is_first else place - 1) < len(rows):
                other = rows[beside][1][0 if is_first else -1]
                whole = clean(other.element.get("SUBS_CONTENT", ""))
                letters = string.text.strip(punctuation + HYPHENS)
                fits = whole.startswith(letters) if is_first else whole.rstrip(punctuation).endswith(letters)
                if other.kind == other_type and letters and fits:
                    yield Half(line, is_first, string.text, whole)


def _stands_beside_picture(text: Element) -> bool:
    """Text that is grouped with a picture, and not itself marked as one, may be its caption."""
    parent = text.getparent()
    if parent is None or name_of(parent) != "ComposedBlock":
        return False
    return next(children(parent, *GRAPHICS), None) is not None


def _is_thin(box: Box) -> bool:
    return max(box.width, box.height) >= _RULE_SHAPE * min(box.width, box.height)


def _sides(frame: Box) -> list[Box]:
    left, top, right, bottom = frame
    return [
        Box(left, top, right, top + 1),
        Box(left, bottom - 1, right, bottom),
        Box(left, top, left + 1, bottom),
        Box(right - 1, top, right, bottom),
    ]
