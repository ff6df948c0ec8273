"""The page that lists an archive's offline viewers by paper and date."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from pathlib import Path

from dia.archive.citation import day_name, paper_name
from dia.archive.conversion import Written
from dia.archive.search.index import paper_key
from dia.formats.paths import relative_url
from dia.io.files import write_atomically
from dia.io.plurals import counted
from dia.viewer import PALETTE

STYLE = "".join(
    path.read_text(encoding="utf-8") for path in (PALETTE, Path(__file__).with_name("archive.css"))
)


def write_contents(issues: Sequence[Written], folder: Path, title: str) -> Path:
    lines = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title><style>{STYLE}</style>",
        f"<main><h1>{escape(title)}</h1>",
        *_sections(issues, folder),
        '<p class="hint">To search all the issues, run <code>dia serve</code> on the results.</p></main>',
    ]
    path = folder / "index.html"
    write_atomically(path, "\n".join(lines).encode(errors="replace"))
    return path


def _sections(issues: Sequence[Written], folder: Path) -> Iterator[str]:
    in_order = sorted(issues, key=lambda issue: (_paper(issue), issue.date or "undated"))
    for _, group in groupby(in_order, _paper):
        own = list(group)
        yield f'<h2>{escape(paper_name(own[0].publication))}</h2><ul class="cards">'
        for issue in own:
            address = escape(relative_url(issue.file, folder))
            name = escape(day_name(issue.date) if issue.date else issue.name)
            count = counted(issue.articles, "article")
            yield f'<li><a href="{address}"><b>{name}</b> <span>{count}</span></a></li>'
        yield "</ul>"


def _paper(issue: Written) -> str:
    return paper_key(issue.publication or "")
