"""Sets pages of columns, and lays two side by side as on an open volume."""

from functools import cache

from PIL import Image
from printed_pages import HARBOUR, ORCHARD, Sheet

TITLES = ("Harbour channel to be deepened", "Valley expects a record crop")
_COLUMN = 400


@cache
def _column(text):
    sheet = Sheet(_COLUMN, 12 * 29 + 10)
    sheet.column(0, 0, _COLUMN - 1, text, rows=12, size=24)
    return sheet.image


def leaf(title, text=HARBOUR, columns=2, gutter=30, margin=60, ruled=False):
    sheet = Sheet(2 * margin + columns * (_COLUMN + gutter) - gutter, 520)
    if title:
        sheet.line(margin, 25, title, 52, bold=True)
    for index in range(columns):
        left = margin + index * (_COLUMN + gutter)
        sheet.image.paste(_column(text), (left, 115))
        if ruled and index:
            sheet.draw.line([(left - gutter // 2, 115), (left - gutter // 2, 470)], 0, 2)
    return sheet.image


def spread(leans, fold=0, ground=255, margin=60, columns=(2, 2), titles=TITLES):
    """`fold` is the width of a dark band between the pages, and `ground` the grey round them."""
    left, right = (
        leaf(title, text, count, margin=margin).rotate(lean, Image.BICUBIC, expand=True, fillcolor=ground)
        for title, text, count, lean in zip(titles, (HARBOUR, ORCHARD), columns, leans, strict=True)
    )
    image = Image.new("L", (left.width + fold + right.width, max(left.height, right.height)), ground)
    image.paste(left, (0, 0))
    image.paste(min(ground, 70), (left.width, 0, left.width + fold, image.height))
    image.paste(right, (left.width + fold, 0))
    return image
