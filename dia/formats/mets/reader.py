"""Reads a METS package as one issue."""

from __future__ import annotations

from pathlib import Path

from dia.formats.integrity import reading
from dia.formats.markup import Element, descendants, name_of, text_of
from dia.formats.mets.contents import articles_in_contents
from dia.formats.mets.description import describe
from dia.formats.mets.inventory import ListedFile, ListedPage, listed_files, listed_pages
from dia.formats.mets.logical_map import read_articles
from dia.formats.mets.page_images import best_first
from dia.formats.packages import Package
from dia.formats.page_formats import read_sheets
from dia.formats.sheets import Sheet, assemble
from dia.formats.values import Fault, clean
from dia.formats.vocabulary import plain
from dia.language.codes import commonest_language
from dia.model import Issue, Page

NO_TEXT_FILE = "the package has no text for this page; dia run reads it from its image"
"""The warning that tells such a page from a blank one."""


def read_mets(root: Element, package: Package) -> Issue:
    files = listed_files(root, package)
    sheets: list[Sheet] = []
    by_file: dict[str, list[Sheet]] = {}
    pages = listed_pages(root, files)
    for listed in pages:
        # One ALTO file may hold several pages.
        earlier = next(
            (by_file[file.id] for file in listed.files if file.is_xml and file.id in by_file), None
        )
        own = earlier or _read_page(listed, len(sheets) + 1, package)
        _fall_back_on_pdf(own[0].page, listed, pages, package)
        sheets += [] if earlier else own
        by_file |= {file.id: own for file in listed.files}
    if not sheets and files:
        raise Fault("it lists no ALTO file, PAGE file or page image")
    lang = commonest_language(text_of(term) for term in descendants(root, "languageTerm"))
    for sheet in sheets:
        sheet.lang = sheet.lang if sheet.is_ours else lang or sheet.lang
    parts = read_articles(root, files, sheets, by_file) or articles_in_contents(
        files, sheets, by_file, package
    )
    issue = assemble(sheets, parts or None)
    issue.metadata = describe(root)
    return issue


def named_files(root: Element, package: Package) -> list[Path]:
    return [file.path for file in listed_files(root, package).values() if file.path]


def _read_page(listed: ListedPage, place: int, package: Package) -> list[Sheet]:
    images = best_first(listed.files, package)
    size = images[0].size if images and not images[0].is_thumbnail else None
    sheets, is_measured_on_own_image = _read_text(listed.files, size, package)
    sheets = sheets or [Sheet(Page(1, *(size or (0, 0)), warnings=[NO_TEXT_FILE]))]
    for number, sheet in enumerate(sheets, listed.order if listed.order and listed.order > 0 else place):
        sheet.page.number = number
    if len(sheets) == 1:
        page, label = sheets[0].page, clean(listed.label or "")
        usable = [image.path for image in images if image.is_there and not image.is_thumbnail]
        if images and not (is_measured_on_own_image and page.image in usable):
            page.image = images[0].path
        # "NP" and a dash are libraries' marks for a page with no printed number.
        if any(map(str.isalnum, label)) and label != str(page.number) and plain(label) != "np":
            page.printed_number = page.printed_number or label
    return sheets


def _fall_back_on_pdf(page: Page, listed: ListedPage, pages: list[ListedPage], package: Package) -> None:
    """For a page with no text and no sound image. Pages that share a PDF are its frames, in order."""
    if NO_TEXT_FILE not in page.warnings or any(
        image.is_there and not image.is_thumbnail for image in best_first(listed.files, package)
    ):
        return
    for file in listed.files:
        if file.path and file.path.suffix.lower() == ".pdf" and package.has(file.path):
            sharing = [id(each) for each in pages if file in each.files]
            page.image, page.frame = file.path, sharing.index(id(listed)) + 1


def _read_text(
    files: list[ListedFile], size: tuple[int, int] | None, package: Package
) -> tuple[list[Sheet], bool]:
    """Of several layouts of a page, the last is the most worked on. PAGE counts in its own image's pixels."""
    paths = [file.path for file in reversed(files) if file.is_xml and file.path]
    for path in sorted(paths, key=package.has, reverse=True):
        root = package.root_of(path)
        with reading(str(path)):
            if sheets := read_sheets(root, package, size):
                return sheets, name_of(root) == "PcGts"
    if paths:
        raise Fault(f"the text of a page, {paths[0].name}, is neither ALTO nor PAGE nor hOCR")
    return [], False
