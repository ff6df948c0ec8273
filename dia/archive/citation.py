"""How a paper, a day and an article are named to a reader."""

from __future__ import annotations

import datetime
import re
import textwrap
from collections.abc import Sequence

from dia.model import Advert, Article, Issue

# Not the calendar module's, which follow the locale while the rest of a citation is in English.
_MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
_OPENING_WIDTH = 50
_SMALL_WORDS = {"and", "of", "the", "de", "des", "du", "et", "del", "della", "di", "und"}


def paper_name(publication: str | None) -> str:
    """A folder's name, such as evening-star, is set as a title."""
    if not publication:
        return "Unnamed paper"
    is_slug = re.fullmatch(r"[a-z]+([-_][a-z]+)*", publication)
    if not is_slug:
        return publication
    first, *others = re.split("[-_]", publication)
    return " ".join([first.title(), *(word if word in _SMALL_WORDS else word.title() for word in others)])


def month_name(date: str | None) -> str | None:
    parts = _parts(date)
    return f"{_MONTHS[parts[1] - 1]} {parts[0]}" if parts[1:] else None


def day_name(date: str | None) -> str:
    """A monthly has no day. A date in any other form than ISO's is shown as it is."""
    parts = _parts(date)
    return f"{parts[2]} {month_name(date)}" if parts[2:] else month_name(date) or date or "undated"


def citation(issue: Issue, item: Article | Advert) -> str:
    """As in: “Bridge to reopen.” Herald, 1 March 1902, pp. 1, 4."""
    pages = _pages(issue, item)
    place = [paper_name(issue.metadata.get("publication")), day_name(issue.metadata.get("date"))]
    place += [f"{'pp' if pages[1:] else 'p'}. {', '.join(pages)}"] if pages else []
    heading = _heading(item)
    stop = "" if heading.endswith(("?", "!", "…")) else "."
    return f"“{heading}{stop}” {'Advertisement. ' * isinstance(item, Advert)}{', '.join(place)}."


def ris_record(issue: Issue, item: Article | Advert, address: str) -> str:
    """The citation as Zotero, EndNote and other reference managers take it."""
    date, publication = _parts(issue.metadata.get("date")), issue.metadata.get("publication")
    fields = {
        "TY": "NEWS",
        "TI": _heading(item),
        "T2": publication and paper_name(publication),
        "PY": date and date[0],
        "DA": "/".join(f"{part:02}" for part in date),
        "SP": ", ".join(_pages(issue, item)),
        "ID": item.uid,
        "UR": address,
    }
    lines = [f"{tag}  - {' '.join(str(value).split())}" for tag, value in fields.items() if value]
    return "\r\n".join([*lines, "ER  - ", ""])


def _parts(date: str | None) -> list[int]:
    """The year, month and day, as far as the date gives them."""
    if not date or not re.fullmatch(r"[0-9]{4}(-[0-9]{2}){0,2}", date):
        return []
    parts = [int(part) for part in date.split("-")]
    try:
        datetime.date(*(*parts, 1, 1)[:3])
    except ValueError:
        return []
    return parts


def _heading(item: Article | Advert) -> str:
    """What has no title is cited by its first words."""
    title = item.title if isinstance(item, Article) else None
    opening = textwrap.shorten(item.text[: 2 * _OPENING_WIDTH], _OPENING_WIDTH, placeholder=" …")
    return (title or opening).rstrip(".,;: ") or "Untitled"


def _pages(issue: Issue, item: Article | Advert) -> Sequence[str]:
    """As printed, where that is known."""
    own = set(item.blocks)
    pages = (page for page in issue.pages if any(block.id in own for block in page.blocks))
    return [page.printed_number or str(page.number) for page in pages]
