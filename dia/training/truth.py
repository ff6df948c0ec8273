"""Finds a user's truth files, and sees their pages as `dia run` would."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from dia.formats import is_layout, issue_name
from dia.formats.paths import may_open
from dia.formats.result_names import CORRECTED
from dia.inputs.sources import PageSource, needs_ocr
from dia.io.archives import archive_of
from dia.io.files import natural_key
from dia.io.scratch_copies import on_disk
from dia.model import Block, Box, EngineError, InputError, Issue, Limits, Page, Role
from dia.output.edited_results import is_edited
from dia.pipeline.advert_list import list_adverts
from dia.pipeline.job import PageJob
from dia.pipeline.page_text import decode_image, existing_text, read_image, segment_image, with_source
from dia.pipeline.settings import Settings
from dia.pipeline.sides import joined_pages
from dia.training.true_pages import TruePage

_LINES_OF_A_SCRAP = 2


class Truths(NamedTuple):
    files: list[Path]
    uncorrected: list[Path]
    """Results that nobody has touched, in a folder that also holds corrected ones."""


def find_truths(paths: Iterable[Path]) -> Truths:
    """Each file that is named, and the layout files and METS packages anywhere under each folder."""
    found: list[Path] = []
    uncorrected: list[Path] = []
    for path in paths:
        if not path.exists():
            raise InputError(f"{path} does not exist; check the path")
        inside = _under(path) if path.is_dir() else [path]
        if not inside:
            raise InputError(f"{path} holds no layout file; give corrected results, or METS or PAGE files")
        has_corrected = any(issue_name(file).endswith(CORRECTED) for file in inside)
        for file in inside:
            (uncorrected if has_corrected and _is_untouched_result(file) else found).append(file)
    return Truths(list({path.resolve(): path for path in found}.values()), uncorrected)


def _is_untouched_result(path: Path) -> bool:
    return ".dia." in path.name and not issue_name(path).endswith(CORRECTED) and not is_edited(path)


def _under(folder: Path) -> list[Path]:
    if is_layout(folder):
        return [folder]
    try:
        entries = sorted((entry for entry in folder.iterdir() if entry.name[0] != "."), key=natural_key)
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}; check its permissions") from error
    files = [entry for entry in entries if entry.is_file() and is_layout(entry)]
    names = {issue_name(file) for file in files}
    # A result that lies beside its corrected copy is not truth.
    files = [file for file in files if issue_name(file) + CORRECTED not in names]
    return files + [
        path for entry in entries if entry.is_dir() and not entry.is_symlink() for path in _under(entry)
    ]


@dataclass(kw_only=True)
class TruthReader:
    tessdata: Path | None
    password: str | None
    limits: Limits
    warnings: list[str] = field(default_factory=list)

    def true_page(self, path: Path, issue: Issue, page: Page) -> TruePage:
        """Even a corrected result's image is read again, since its blocks may have been cut or retyped."""
        try:
            read = self._from_image(path, issue, page)
        except (InputError, EngineError) as error:
            if isinstance(error, EngineError) and not _is_our_own(page):
                raise
            read = None
            self.warnings.append(f"{path}: page {page.number} was learned from its blocks alone: {error}")
        if read and _is_our_own(page):
            page = _with_deleted(page, joined_pages(read))
        return TruePage(str(path), issue, page, read)

    def _from_image(self, path: Path, issue: Issue, page: Page) -> dict[Box, Page] | None:
        if page.image is None:
            return None
        if not may_open(path, page.image, self.limits):
            raise InputError(
                f"{page.image} is outside its folder; if you trust the file, add --allow-outside-paths"
            )
        if not (page.image.is_file() or archive_of(page.image)):
            raise InputError(f"{page.image} does not exist; put the image there to learn from it")
        settings = Settings(
            lang=issue.lang, tessdata=self.tessdata, password=self.password, limits=self.limits
        )
        with on_disk(page.image) as image:
            source = PageSource(image, page.frame)
            if needs_ocr(source, password=self.password):
                settings.engine_choice().check()
            return _sides(source, page.number, settings)


def _sides(source: PageSource, number: int, settings: Settings) -> dict[Box, Page]:
    if page := existing_text(PageJob(number=number, source=source), settings):
        return {Box(0, 0, page.width, page.height): page}
    image = decode_image(source, settings)
    sides = read_image(segment_image(image, number, settings), settings)
    stamps = image.stamps if len(sides) == 1 else ()
    return {place: with_source(side, source, stamps) for place, side in sides.items()}


def _with_deleted(corrected: Page, read: Page) -> Page:
    """A scrap that dia finds and the corrected result lacks was deleted. It is learned as furniture."""
    if (corrected.width, corrected.height) != (read.width, read.height):
        return corrected
    deleted = [
        Block(f"{block.id} (deleted)", block.box, block.lines, role=Role.FURNITURE)
        for block in read.blocks
        if len(block.lines) <= _LINES_OF_A_SCRAP
        and not any(
            kept.box.holds(*block.box.centre) or block.box.holds(*kept.box.centre)
            for kept in corrected.blocks
        )
    ]
    return replace(corrected, blocks=corrected.blocks + deleted)


def with_adverts(issue: Issue) -> Issue:
    """A corrected result of the first release lists none, but its blocks are not whole adverts either."""
    if issue.adverts or not any(map(_is_our_own, issue.pages)):
        return issue
    return replace(issue, adverts=list_adverts(issue))


def _is_our_own(page: Page) -> bool:
    """A corrected result has much the blocks that dia finds."""
    is_measured = any(line.weight for block in page.blocks for line in block.lines)
    return is_measured and any(block.confidence is not None for block in page.blocks)
