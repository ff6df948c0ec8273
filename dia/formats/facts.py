"""What dia knows of a page and ALTO and PAGE have no place for, as names and values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from dia.formats.sheets import Sheet
from dia.formats.values import number_text, pixel_aspect, whole_number
from dia.model import Page

CREATOR = "dia"


def facts_of(page: Page, lang: str) -> Iterator[tuple[str, str]]:
    facts = {
        "lang": lang,
        "frame": page.frame,
        "pixel-aspect": None if page.pixel_aspect == 1 else number_text(page.pixel_aspect),
        "printed-number": page.printed_number,
        "error": page.error,
    }
    yield from ((f"{CREATOR}:{name}", str(value)) for name, value in facts.items() if value is not None)
    yield from ((f"{CREATOR}:warning", warning) for warning in page.warnings)


def apply_facts(sheet: Sheet, facts: Iterable[tuple[str, str]]) -> None:
    page = sheet.page
    for name, value in facts:
        match name.split(":"):
            case ["dia", "lang"]:
                sheet.lang, sheet.is_ours = value, True
            case ["dia", "frame"]:
                page.frame = whole_number(value, "frame", least=1)
            case ["dia", "pixel-aspect"]:
                page.pixel_aspect = pixel_aspect(value)
            case ["dia", "printed-number"]:
                page.printed_number = value
            case ["dia", "error"]:
                page.error = value
            case ["dia", "warning"]:
                page.warnings.append(value)
