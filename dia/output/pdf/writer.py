"""Puts the pages, their text and the bookmarks together."""

from __future__ import annotations

from contextlib import ExitStack
from io import BytesIO
from statistics import median

import pikepdf
from pikepdf import Array, Dictionary, Matrix, Name, Object, OutlineItem, Pdf

from dia.formats.exporting import ArrangedPage, arranged_pages, heading_of, issue_label
from dia.formats.facts import CREATOR
from dia.formats.values import clean
from dia.formats.word_halves import whole_words
from dia.language.codes import language_tag
from dia.model import Issue, Page
from dia.output.page_scans import Scans, line_height
from dia.output.pdf.borrowed_pages import BorrowedPage, Lender
from dia.output.pdf.glyphless import GlyphlessFont
from dia.output.pdf.page_image import page_image
from dia.output.pdf.page_space import PageSpace, standing_turn
from dia.output.pdf.text_layer import FONT, text_layer

_USUAL_LINE = 9
"""Points. Resolution tags lie, so a scan's size on paper is told from its type."""
_A4 = (595, 842)
_LEAST_HEIGHT, _MOST_SIDE = 400, 14_400
"""Points. The second is PDF's own limit."""
_TALLEST_SCAN = 2600
"""Points: the largest broadsheets are 36 inches high."""


def to_pdf(issue: Issue, name: str, scans: Scans) -> bytes:
    """`name` is the title of an issue whose publication and date are not known."""
    with ExitStack() as files:
        pdf = files.enter_context(Pdf.new())
        writer = _Writer(pdf, issue, scans, Lender(pdf, scans, files))
        for arranged in arranged_pages(issue):
            writer.add_page(arranged)
        writer.finish(issue_label(issue) or name)
        scans.warn()
        written = BytesIO()
        pdf.save(written, min_version="1.7", deterministic_id=True)
        return written.getvalue()


class _Writer:
    def __init__(self, pdf: Pdf, issue: Issue, scans: Scans, lender: Lender) -> None:
        self._pdf, self._issue, self._scans, self._lender = pdf, issue, scans, lender
        self._font, self._whole_words = GlyphlessFont(pdf), whole_words(issue)
        self._height = _paper_height(issue.pages)
        self._places: dict[str, Array] = {}
        """The view that shows each block, by its id."""

    def add_page(self, arranged: ArrangedPage) -> None:
        page = arranged.page
        sheet = self._pdf.add_blank_page(page_size=_A4)
        # A page that failed before its size was known keeps its place, so that the others keep their numbers.
        if not (page.width and page.height):
            return
        borrowed = self._lender.borrow(page)
        space = _space(page, borrowed.size[round(page.angle / 90) % 2 - 1] if borrowed else self._height)
        sheet.MediaBox = Array([0, 0, round(space.width, 3), round(space.height, 3)])
        sheet.Resources = Dictionary(Font=Dictionary({FONT: self._font.resource}))
        drawing = (
            self._draw_borrowed(sheet, borrowed, space) if borrowed else self._draw_scan(sheet, page, space)
        )
        text = text_layer(arranged, self._whole_words, space, self._font)
        sheet.Contents = self._pdf.make_stream(drawing + text)
        for block in arranged.blocks:
            (x1, y1), (x2, y2) = space.point(*block.box[:2]), space.point(*block.box[2:])
            self._places[block.id] = Array(
                [sheet.obj, Name.XYZ, int(min(x1, x2)), int(max(y1, y2)) + 1, None]
            )

    def finish(self, title: str) -> None:
        pdf = self._pdf
        self._font.finish()
        with pdf.open_outline() as outline:
            for article in (article for article in self._issue.articles if article.blocks):
                outline.root.append(OutlineItem(heading_of(article), self._places[article.blocks[0]]))
        pdf.docinfo["/Title"], pdf.docinfo["/Creator"] = clean(title), CREATOR
        pdf.Root.PageMode = Name.UseOutlines if self._issue.articles else Name.UseNone
        pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
        if lang := language_tag(self._issue.lang):
            pdf.Root.Lang = lang

    def _draw_scan(self, sheet: pikepdf.Page, page: Page, space: PageSpace) -> bytes:
        scan = self._scans.open(page)
        image = page_image(self._pdf, scan, self._scans.allowed_image(page))
        matrix = Matrix(space.width, 0, 0, space.height, 0, 0) if scan.is_drawn else space.image_matrix()
        return _drawn(sheet.obj, image, matrix)

    def _draw_borrowed(self, sheet: pikepdf.Page, borrowed: BorrowedPage, space: PageSpace) -> bytes:
        """Typeset text is in the order in which it was set, so it must show and yet not be selected.

        Viewers take no text from a pattern, so the page is painted as a pattern of one tile.
        """
        matrix = borrowed.to_unit_square @ space.image_matrix()
        if not borrowed.shows_text:
            return _drawn(sheet.obj, borrowed.form, matrix)
        tile = self._pdf.make_stream(
            b"",
            PatternType=1,
            PaintType=1,
            TilingType=2,
            BBox=Array([0, 0, space.width, space.height]),
            XStep=space.width + 1,
            YStep=space.height + 1,
            Resources=Dictionary(),
        )
        tile.write(_drawn(tile, borrowed.form, matrix))
        sheet.Resources.Pattern = Dictionary(Page=tile)
        fill = f"q /Pattern cs /Page scn 0 0 {space.width:.3f} {space.height:.3f} re f Q"
        return f"/Span << /ActualText () >> BDC {fill} EMC\n".encode()


def _drawn(owner: Object, drawing: Object, matrix: Matrix) -> bytes:
    owner.Resources.XObject = Dictionary(Scan=drawing)
    return f"q {' '.join(f'{each:.6f}' for each in matrix.shorthand)} cm /Scan Do Q\n".encode()


def _space(page: Page, height: float) -> PageSpace:
    space = PageSpace(page, height)
    return PageSpace(page, height * min(_MOST_SIDE / max(space.width, height), 1))


def _paper_height(pages: list[Page]) -> float:
    """One for all the scans of an issue, in points."""
    heights = [
        standing_turn(page).upright_size[1] * _USUAL_LINE / line
        for page in pages
        if (line := line_height(page))
    ]
    return round(min(max(median(heights), _LEAST_HEIGHT), _TALLEST_SCAN)) if heights else _A4[1]
