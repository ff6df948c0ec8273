"""Reads the text of a scan's blocks, whether segmentation found them or a layout file gave them."""

from __future__ import annotations

from dia.geometry.upright import Turn, in_source, upright
from dia.labeling.appearance import measure_appearance
from dia.labeling.inner_headings import split_off_headings
from dia.model import BlockType, Line, Page, Role
from dia.ocr.checks import FEWEST_WORDS, POOR_CONFIDENCE, warnings_for
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.front_head import read_front_head
from dia.ocr.mending import mend_blocks
from dia.ocr.recognition import read_blocks
from dia.ocr.trial import try_reading
from dia.ocr.word_confidence import confidence
from dia.pipeline.direction import warning_of_language, warning_of_shape
from dia.pipeline.unread_print import unread_print_warning
from dia.segmentation.orientation import find_orientation
from dia.segmentation.raster import Grey, resized
from dia.segmentation.segmenter import Segmentation


def read_side(found: Segmentation, engine: EngineChoice, threads: int = 1) -> Page:
    """As `read_scan`, for a whole page, which is also checked for print that was missed or misread."""
    page = read_scan(found, engine, threads)
    words = [word for block in page.blocks for line in block.lines for word in line.words]
    is_misread = len(words) >= FEWEST_WORDS and confidence(words) < POOR_CONFIDENCE
    direction = warning_of_language(page.lang or engine.lang) or (
        warning_of_shape(page) if is_misread else None
    )
    page.warnings += filter(None, [direction, unread_print_warning(page, lambda: found.grey)])
    return page


def read_scan(found: Segmentation, engine: EngineChoice, threads: int = 1) -> Page:
    """The page's blocks with their text, in source coordinates."""
    trial = try_reading(_scan_of(found), found.page.blocks, engine)
    if trial.is_upside_down:
        found = found.turned_over()
    page, scan, text_height = found.page, _scan_of(found), found.orientation.text_height
    engine, page.lang = trial.choice, trial.lang
    read_blocks(scan, page.blocks, engine, squeeze=trial.squeeze, threads=threads)
    if page.number == 1:
        read_front_head(scan, page, engine)
    mend_blocks(scan, page, engine, text_height)
    page.blocks = [part for block in page.blocks for part in split_off_headings(block)]
    measure_appearance(page.blocks, scan.cut, is_negative=scan.negative)
    for index, block in enumerate(page.blocks, 1):
        block.id = f"p{page.number}b{index}"
    page.warnings = warnings_for(page, text_height, engine.lang, trial.warning)
    return in_source(page, found.turn)


def _scan_of(found: Segmentation) -> Scan:
    return Scan(found.grey, found.turn, found.orientation.negative)


def read_given_blocks(page: Page, grey: Grey, *, engine: EngineChoice, threads: int = 1) -> None:
    """Reads the blocks that have no text yet. Their ids, boxes and roles stay as they are."""
    if grey.shape != (page.height, page.width):
        grey = resized(grey, page.width / grey.shape[1], page.height / grey.shape[0])
    found = find_orientation(grey, page.pixel_aspect)
    standing, turn = upright(page), Turn.of(page)
    unread = [block for block in standing.blocks if not block.text]
    for block in unread:
        is_picture = block.role is Role.PICTURE or (block.type is BlockType.GRAPHIC and block.role is None)
        if not block.lines and not is_picture:
            # One line as tall as the block: reading parts it into the lines that are there.
            block.lines = [Line(block.box, size=min(1.2 * found.text_height, block.box.height))]
    scan = Scan(grey, turn, found.negative)
    if engine.detect:
        trial = try_reading(scan, unread, engine)
        engine, page.lang = trial.choice, trial.lang
        page.warnings += filter(None, [trial.warning])
    read_blocks(scan, unread, engine, threads=threads)
    for given, read in zip(page.blocks, in_source(standing, turn).blocks, strict=True):
        if not given.text:
            given.lines, given.unread = read.lines, read.unread
