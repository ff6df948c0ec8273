"""Writes sheets as a born-digital PDF, with real text in embedded fonts."""

from __future__ import annotations

from io import BytesIO

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from pagegen.artwork import paint
from pagegen.sheet import BLACK, Sheet
from pagegen.typesetting import Run

BODY_POINTS = 10


def to_pdf(sheets: list[Sheet], title: str) -> bytes:
    file = BytesIO()
    canvas = Canvas(file, invariant=True, pageCompression=True)
    canvas.setTitle(title)
    for sheet in sheets:
        _draw_page(canvas, sheet)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _draw_page(canvas: Canvas, sheet: Sheet) -> None:
    points, height = BODY_POINTS / sheet.style.em, sheet.page.height
    canvas.setPageSize((sheet.page.width * points, height * points))
    canvas.scale(points, points)
    for box, grey in [*sheet.panels, *((rule, BLACK) for rule in sheet.page.rules)]:
        canvas.setFillGray(grey / 255)
        canvas.rect(box.left, height - box.bottom, box.width, box.height, stroke=0, fill=1)
    for box, scene, seed in sheet.pictures:
        jpeg = BytesIO()
        paint(scene, box.width, box.height, seed).save(jpeg, "JPEG", quality=70)
        canvas.drawImage(ImageReader(jpeg), box.left, height - box.bottom, box.width, box.height)
    for run, grey in sheet.runs:
        canvas.setFillGray(grey / 255)
        _draw_run(canvas, run, height)


def _draw_run(canvas: Canvas, run: Run, page_height: int) -> None:
    face = run.font.face
    if face.name not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(TTFont(face.name, str(face.path)))
    canvas.setFont(face.name, run.font.size)
    for x, word in run.placed_words():
        canvas.drawString(x, page_height - run.baseline, word)
