"""Reads articles, adverts and roles from a METS logical map, whether nested or tied by structLink."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from dia.formats.markup import Element, children, descendants, located
from dia.formats.mets.inventory import ListedFile, file_of, link, page_divisions
from dia.formats.sheets import Part, Sheet, cut_by
from dia.formats.values import Fault, box_around, shown
from dia.formats.vocabulary import plain, role_named
from dia.model import OUTSIDE_ARTICLES, Block, Role

_ARTICLES = ("article", "obituary", "deathnotice")
# These only hold other divisions, so they say nothing of a block's role.
_WRAPPERS = ("body", "bodycontent")


@dataclass(frozen=True, eq=False)
class _Claim:
    """What one reference says of the lines that it covers."""

    part: Part | None
    role: Role | None
    place: int


def read_articles(
    root: Element,
    files: dict[str, ListedFile],
    sheets: Sequence[Sheet],
    by_file: Mapping[str, Sequence[Sheet]],
) -> list[Part]:
    """The articles. Sheets get their adverts and blocks their roles. A block that is shared is cut."""
    reader = _MapReader(root, files, by_file)
    for structure in children(root, "structMap"):
        if plain(structure.get("TYPE")) == "logical":
            reader.walk(structure, None, None, in_body=False)
    for sheet in sheets:
        _apply(reader.claims[id(sheet)], sheet)
    if any(advert.blocks for advert in reader.adverts):
        # The map overrules the pages' own files, and its adverts may span pages.
        for sheet in sheets:
            sheet.adverts = reader.adverts if sheet is sheets[0] else []
    return reader.parts


def marks_articles(root: Element) -> bool:
    return any(map(is_article, descendants(root, "div")))


def is_article(division: Element) -> bool:
    return plain(division.get("TYPE")) in _ARTICLES


class _MapReader:
    def __init__(
        self, root: Element, files: dict[str, ListedFile], by_file: Mapping[str, Sequence[Sheet]]
    ) -> None:
        self.parts: list[Part] = []
        self.adverts: list[Part] = []
        self.claims: defaultdict[int, dict[int, _Claim]] = defaultdict(dict)
        """By the identity of the sheet, then by spot. Libraries do list a block twice; the first stands."""
        self._files, self._by_file = files, by_file
        self._links = _linked_areas(root)
        self._places = count()

    def walk(self, parent: Element, part: Part | None, outer: Role | None, in_body: bool) -> None:
        for division in children(parent, "div"):
            kind = plain(division.get("TYPE"))
            own_part, role = part, _role(kind, outer, in_body)
            if kind in _ARTICLES:
                own_part, role = Part(division.get("ID", "")), outer if outer in OUTSIDE_ARTICLES else None
                self.parts.append(own_part)
            if role is Role.ADVERT and self._is_one_advert(division, kind):
                own_part = Part(division.get("ID", ""))
                self.adverts.append(own_part)
            self._claim(division, own_part, role)
            for area in self._links.get(division.get("ID", ""), ()):
                label = plain(area.get("LABEL"))
                self._claim(
                    area, own_part, _role("text" if label == "textblock" else label, role, in_body=False)
                )
            is_body = kind in (*_WRAPPERS, "paragraph") or (in_body and kind not in _ARTICLES)
            self.walk(division, own_part, role, is_body)

    def _is_one_advert(self, division: Element, kind: str) -> bool:
        """In dia's own files, a division that points straight at a block gives no more than its role."""
        files = [area.get("FILEID", "") for area in division.iterfind("{*}fptr/{*}area")]
        is_ours = any(sheet.is_ours for name in files for sheet in self._by_file.get(name, ()))
        return not is_ours and (kind in _ARTICLES or role_named(kind) is Role.ADVERT)

    def _claim(self, division: Element, part: Part | None, role: Role | None) -> None:
        """Ids are exact, so a rectangle on the image counts only where there is no id."""
        areas = [area for pointer in children(division, "fptr") for area in descendants(pointer, "area")]
        exact = [area for area in areas if area.get("BEGIN") and file_of(area, self._files).is_xml]
        for area in exact or [area for area in areas if area.get("COORDS")]:
            claim = _Claim(part, role, next(self._places))
            with located(area):
                for sheet, spots in self._named(area) if exact else self._covered(area):
                    for spot in spots:
                        self.claims[id(sheet)].setdefault(spot, claim)

    def _named(self, area: Element) -> Iterator[tuple[Sheet, Sequence[int]]]:
        file = file_of(area, self._files)
        ends = [area.get("BEGIN", ""), area.get("END") or area.get("BEGIN", "")]
        sheets = [sheet for sheet in self._by_file.get(file.id, ()) if ends[0] in sheet.spans]
        if missing := [name for name in ends if not sheets or name not in sheets[0].spans]:
            raise Fault(f"the id {shown(missing[0])} is not in {file.path.name if file.path else file.id}")
        first, last = (sheets[0].spans[name] for name in ends)
        yield sheets[0], range(min(first.start, last.start), max(first.stop, last.stop))

    def _covered(self, area: Element) -> Iterator[tuple[Sheet, Sequence[int]]]:
        box = box_around(area.get("COORDS", "").replace(",", " ").split())
        for sheet in self._by_file.get(file_of(area, self._files).id, ()):
            yield sheet, [i for i, spot in enumerate(sheet.spots) if box and box.holds(*spot.box.centre)]


def _role(kind: str, outer: Role | None, in_body: bool) -> Role | None:
    role = None if kind in _WRAPPERS else role_named(kind)
    if role is None or outer in OUTSIDE_ARTICLES:
        return outer
    if outer in (Role.PICTURE, Role.TABLE, Role.CAPTION) and role in (Role.HEADLINE, Role.BYLINE):
        return Role.CAPTION
    if role is Role.HEADLINE and in_body and kind != "headline":
        return Role.CROSSHEAD
    return outer or role if role is Role.BODY else role


def _linked_areas(root: Element) -> dict[str, list[Element]]:
    """The parts of pages that structLink ties to each logical division. Whole pages tell nothing."""
    divisions = {each.get("ID", ""): each for each in descendants(root, "div")}
    areas = {area.get("ID") for page in page_divisions(root) for area in descendants(page, "div")}
    links = defaultdict(list)
    for element, source, target in _links(root):
        if missing := [name for name in (source, target) if name not in divisions]:
            raise Fault(
                f"a link names the division {shown(missing[0])}, which does not exist", element.sourceline
            )
        if target in areas:
            links[source].append(divisions[target])
    return links


def _links(root: Element) -> Iterator[tuple[Element, str, str]]:
    for element in descendants(root, "smLink"):
        yield element, link(element, "from").lstrip("#"), link(element, "to").lstrip("#")
    for group in descendants(root, "smLinkGrp"):
        ends = [(each, link(each, "href").lstrip("#")) for each in children(group, "smLocatorLink")]
        yield from ((element, ends[0][1], name) for element, name in ends[1:])


def _apply(claims: Mapping[int, _Claim], sheet: Sheet) -> None:
    by_block: defaultdict[int, list[_Claim | None]] = defaultdict(list)
    for place, spot in enumerate(sheet.spots):
        by_block[id(spot.block)].append(claims.get(place))
    pieces = [piece for block in sheet.page.blocks for piece in cut_by(block, by_block[id(block)])]
    sheet.page.blocks = [block for _, block in pieces]
    for claim, block in pieces:
        if claim:
            _label(block, claim.role)
        if claim and claim.part:
            claim.part.blocks.append((claim.place, block))


def _label(block: Block, role: Role | None) -> None:
    """Being an article's text does not undo what the page's own file says, such as that it is a table."""
    if role and not (role is Role.BODY and block.type not in (None, role.type)):
        block.assign(block.role or role if role is Role.BODY else role)
