"""Fills the server's templates. Whatever goes into one is shown as text."""

from __future__ import annotations

from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from urllib.parse import urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.responses import HTMLResponse

from dia.archive.citation import day_name, paper_name
from dia.archive.contents_page import STYLE
from dia.io.plurals import counted

STYLE_HASH = f"sha256-{b64encode(sha256(STYLE.encode()).digest()).decode()}"


def address(path: str, **values: object) -> str:
    query = urlencode({name: value for name, value in values.items() if value not in (None, "")})
    return f"{path}?{query}" if query else path


def page(template: str, status: int = 200, **values: object) -> HTMLResponse:
    # A file name that is not valid Unicode must not cost the whole page.
    return HTMLResponse(_TEMPLATES.get_template(template).render(values).encode(errors="replace"), status)


_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {"paper": paper_name, "day": day_name, "counted": counted}
_TEMPLATES.globals |= {"address": address, "style": STYLE}
