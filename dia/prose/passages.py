"""Makes each article's passages from its blocks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import takewhile

from dia.model import Issue, Passage, Role
from dia.model.issue import PassageKind
from dia.model.sentences import ends_in_hyphen, ends_sentence, starts_in_lower_case
from dia.prose.hyphens import Speller
from dia.prose.initials import restore_drop_capitals
from dia.prose.paragraphs import HouseStyle, PrintedLine, SetLine, measure_column
from dia.prose.pieces import Piece, piece_of

_KINDS: dict[Role, PassageKind] = {
    Role.HEADLINE: "crosshead",
    Role.SUBTITLE: "subtitle",
    Role.CROSSHEAD: "crosshead",
    Role.BYLINE: "byline",
    Role.CAPTION: "caption",
    Role.PICTURE: "caption",
}
# Share of the narrower block's width that two blocks of one column have in common, at the least.
SAME_COLUMN = 0.6


def compose(issue: Issue) -> None:
    """Set the passages of every article whose blocks have text."""
    speller = Speller(issue)
    placed = {block.id: (block, page) for page in issue.pages for block in page.blocks}
    for article in issue.articles:
        blocks = [placed[block_id] for block_id in article.blocks if block_id in placed]
        if pieces := [piece_of(block, page) for block, page in blocks if block.text.strip()]:
            article.passages = _passages(pieces, speller)


def _passages(pieces: list[Piece], speller: Speller) -> list[Passage]:
    # It loads numpy, for which a layout file without articles need not wait.
    from dia.prose.signposts import without_signposts

    restore_drop_capitals(pieces, speller)
    title, rest = _split_off_title(without_signposts([piece for piece in pieces if piece.lines]))
    passages = [Passage("title", _joined(title, speller)), *_running_text(rest, speller)]
    return [passage for passage in passages if passage.text]


def _split_off_title(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """The fragments of the first headline on the article's first page, and everything else."""
    first_page = list(takewhile(lambda piece: piece.page == pieces[0].page, pieces))
    start = next((i for i, piece in enumerate(first_page) if piece.role is Role.HEADLINE), len(pieces))
    heading = takewhile(lambda piece: piece.role not in (Role.BODY, Role.BYLINE), first_page[start:])
    title = [piece for piece in heading if piece.role is Role.HEADLINE]
    taken = set(title)
    return title, [piece for piece in pieces if piece not in taken]


def _running_text(pieces: Sequence[Piece], speller: Speller) -> Iterator[Passage]:
    """Paragraphs and what stands between them. What interrupts a paragraph waits for its end."""
    groups = _grouped(pieces)
    columns = [measure_column(_lines(group)) if group[0].role is Role.BODY else [] for group in groups]
    style = HouseStyle.of([line for column in columns for line in column])
    paragraph: list[SetLine] = []
    waiting: list[Passage] = []
    after_heading = False
    for group, column in zip(groups, columns, strict=True):
        if not column:
            waiting.extend(_set_apart(group, speller))
            after_heading |= group[0].role not in (Role.CAPTION, Role.PICTURE)
        for line in column:
            if not paragraph or _breaks(paragraph[-1], line, style, after_heading):
                yield Passage("p", speller.join(above.text for above in paragraph))
                yield from waiting
                paragraph, waiting = [], []
            paragraph.append(line)
            after_heading = False
    yield Passage("p", speller.join(line.text for line in paragraph))
    yield from waiting


def _breaks(above: SetLine, line: SetLine, style: HouseStyle, after_heading: bool) -> bool:
    if after_heading:
        return ends_sentence(above.text) or not style.runs_on(above, line)
    return style.starts_paragraph(above, line)


def _grouped(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """Body blocks gathered into columns, and other blocks with those that finish their sentence."""
    groups: list[list[Piece]] = []
    for piece in pieces:
        if groups and _belongs_with(groups[-1][-1], piece):
            groups[-1].append(piece)
        else:
            groups.append([piece])
    return groups


def _belongs_with(first: Piece, second: Piece) -> bool:
    if (first.role, first.page) != (second.role, second.page):
        return False
    last, following = first.lines[-1], second.lines[0]
    if first.role is not Role.BODY:
        unfinished = starts_in_lower_case(following.text) and not ends_sentence(last.text)
        return unfinished or ends_in_hyphen(last.text)
    narrower = min(first.box.width, second.box.width)
    return following.box.top > last.box.top and first.box.overlap_x(second.box) >= SAME_COLUMN * narrower


def _set_apart(group: list[Piece], speller: Speller) -> list[Passage]:
    """The passages of blocks that are not body text. A table gives a paragraph for each row."""
    if group[0].role is Role.TABLE:
        return [Passage("p", " ".join(cell.text for cell in row)) for row in _rows(_lines(group))]
    return [Passage(_KINDS.get(group[0].role, "p"), _joined(group, speller))]


def _rows(cells: list[PrintedLine]) -> list[list[PrintedLine]]:
    rows: list[list[PrintedLine]] = []
    for cell in cells:
        if rows and rows[-1][-1].box.top <= cell.box.centre[1] <= rows[-1][-1].box.bottom:
            rows[-1].append(cell)
        else:
            rows.append([cell])
    return rows


def _lines(pieces: Sequence[Piece]) -> list[PrintedLine]:
    return [line for piece in pieces for line in piece.lines]


def _joined(pieces: Sequence[Piece], speller: Speller) -> str:
    return speller.join(line.text for line in _lines(pieces))
