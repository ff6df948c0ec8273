"""Makes the passages of each article and advert from its blocks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from dia.language.sentences import ends_in_hyphen, ends_sentence, starts_in_lower_case
from dia.model import Block, Box, Issue, Page, Passage, Role
from dia.model.issue import PassageKind
from dia.prose.excerpts import Excerpt, excerpt_of
from dia.prose.hyphens import Speller
from dia.prose.initials import restore_drop_capitals
from dia.prose.jump_lines import without_jump_lines
from dia.prose.paragraphs import HouseStyle, PrintedLine, SetLine, measure_column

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
_CELL_LINES = 2


def compose(issue: Issue) -> None:
    """Set the passages of every article and advert whose blocks have text."""
    speller = Speller(issue)
    placed = {block.id: (block, page) for page in issue.pages for block in page.blocks}
    for article in issue.articles:
        blocks = [placed[block_id] for block_id in article.blocks if block_id in placed]
        if excerpts := [excerpt_of(block, page) for block, page in blocks if block.text.strip()]:
            article.passages = _passages(excerpts, speller)
    for advert in issue.adverts:
        blocks = [placed[block_id] for block_id in advert.blocks if block_id in placed]
        if excerpts := [excerpt_of(block, page) for block, page in blocks if block.text.strip()]:
            advert.passages = _display_text(excerpts, speller)


def loose_passages(blocks: Sequence[Block], page: Page, speller: Speller) -> list[Passage]:
    """For blocks that are in no article or advert: a paragraph for each, or for each row of a table."""
    excerpts = (excerpt_of(block, page) for block in blocks if block.text.strip())
    passages = []
    for is_table, run in groupby(excerpts, lambda excerpt: excerpt.role is Role.TABLE):
        for group in _grouped(list(run)) if is_table else ([excerpt] for excerpt in run):
            passages += [Passage("p", each.text) for each in _set_apart(group, speller) if each.text]
    return passages


def _display_text(excerpts: Sequence[Excerpt], speller: Speller) -> list[Passage]:
    """A paragraph for each block and those that finish its sentence. Indents mean nothing in display type."""
    groups = _grouped([excerpt for excerpt in excerpts if excerpt.lines])
    return [Passage("p", text) for group in groups if (text := _joined(group, speller))]


def _passages(excerpts: list[Excerpt], speller: Speller) -> list[Passage]:
    restore_drop_capitals(excerpts, speller)
    title, rest = _split_off_title(without_jump_lines([excerpt for excerpt in excerpts if excerpt.lines]))
    passages = [Passage("title", _joined(title, speller)), *_running_text(rest, speller)]
    return [passage for passage in passages if passage.text]


def _split_off_title(excerpts: list[Excerpt]) -> tuple[list[Excerpt], list[Excerpt]]:
    """The fragments of the first headline on the article's first page, and everything else."""
    first_page = list(takewhile(lambda excerpt: excerpt.page == excerpts[0].page, excerpts))
    start = next((i for i, excerpt in enumerate(first_page) if excerpt.role is Role.HEADLINE), len(excerpts))
    heading = takewhile(lambda excerpt: excerpt.role not in (Role.BODY, Role.BYLINE), first_page[start:])
    title = [excerpt for excerpt in heading if excerpt.role is Role.HEADLINE]
    taken = set(title)
    return title, [excerpt for excerpt in excerpts if excerpt not in taken]


def _running_text(excerpts: Sequence[Excerpt], speller: Speller) -> Iterator[Passage]:
    """Paragraphs and what stands between them. What interrupts a paragraph waits for its end."""
    groups = _grouped(excerpts)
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


def _grouped(excerpts: Sequence[Excerpt]) -> list[list[Excerpt]]:
    """Body blocks gathered into columns, and other blocks with those that finish their sentence."""
    groups: list[list[Excerpt]] = []
    for excerpt in excerpts:
        if groups and _belongs_with(groups[-1][-1], excerpt):
            groups[-1].append(excerpt)
        else:
            groups.append([excerpt])
    return groups


def _belongs_with(first: Excerpt, second: Excerpt) -> bool:
    if (first.role, first.page) != (second.role, second.page):
        return False
    last, following = first.lines[-1], second.lines[0]
    if first.role is Role.TABLE:
        # Some files make a block of each cell. Longer blocks are tables of their own.
        return max(len(first.lines), len(second.lines)) <= _CELL_LINES and (
            _is_beside(first.box, second.box) or second.box.centre[1] > first.box.bottom
        )
    if first.role is not Role.BODY:
        unfinished = starts_in_lower_case(following.text) and not ends_sentence(last.text)
        return unfinished or ends_in_hyphen(last.text)
    narrower = min(first.box.width, second.box.width)
    return following.box.top > last.box.top and first.box.overlap_x(second.box) >= SAME_COLUMN * narrower


def _set_apart(group: list[Excerpt], speller: Speller) -> list[Passage]:
    """The passages of blocks that are not body text. A table gives a paragraph for each row."""
    if group[0].role is Role.TABLE:
        return [Passage("p", " ".join(cell.text for cell in row)) for row in _rows(_lines(group))]
    return [Passage(_KINDS.get(group[0].role, "p"), _joined(group, speller))]


def _rows(cells: list[PrintedLine]) -> list[list[PrintedLine]]:
    """From the top down, whether the cells were given row by row or column by column."""
    rows: list[dict[int, PrintedLine]] = []
    last = None
    for index, cell in sorted(enumerate(cells), key=lambda pair: pair[1].box.centre[1]):
        if last is None or not _is_beside(last.box, cell.box):
            rows.append({})
        rows[-1][index] = last = cell
    return [[row[index] for index in sorted(row)] for row in rows]


def _is_beside(box: Box, other: Box) -> bool:
    is_level = box.overlap_y(other) >= min(box.height, other.height) / 2
    return is_level and box.overlap_x(other) < min(box.width, other.width) / 2


def _lines(excerpts: Sequence[Excerpt]) -> list[PrintedLine]:
    return [line for excerpt in excerpts for line in excerpt.lines]


def _joined(excerpts: Sequence[Excerpt], speller: Speller) -> str:
    return speller.join(line.text for line in _lines(excerpts))
