"""Sets the heads of front pages and inside pages, for the tests of nameplates."""

from itertools import count

from story_pages import HARBOUR, SCHOOL, WEATHER, story

from dia.model import Block, Box, Line, Page, Role, Word
from dia.pipeline.identity import as_printed

WIDTH, HEIGHT = 1400, 2000
DATELINE = "Saturday, March 15, 1902"
_ids = count(1)


def printed(text, box, role="furniture", confidence=0.99):
    """A block of one line. `confidence` is OCR's in each word, or None as in a library's file."""
    box, role = Box(*box), Role(role)
    words = [] if confidence is None else [Word(box, word, confidence=confidence) for word in text.split()]
    line = Line(box, text, words=words)
    return Block(f"h{next(_ids)}", box, [line], type=role.type, role=role, confidence=0.6)


def name(text="The Harbour Courier", top=60, left=250, right=1150, height=100, **options):
    return printed(text, (left, top, right, top + height), **options)


def dateline(text=DATELINE, top=180, left=500, **options):
    return printed(text, (left, top, left + 400, top + 20), **options)


def page(*head, number=1, says=()):
    """`says` are lines in small type, far down the page."""
    texts = (HARBOUR, SCHOOL, WEATHER)
    news = [story(("body", f"{text} {text}"), column=column, top=400)[0] for column, text in enumerate(texts)]
    lines = [dateline(text, top=1000 + 50 * row, role="body") for row, text in enumerate(says)]
    return Page(number, WIDTH, HEIGHT, [*head, *news, *lines])


def inside(number, running_head, **options):
    return page(dateline(running_head, top=40, **options), number=number)


def read(*pages):
    return {field: value for field, value in as_printed(pages).items() if value}
