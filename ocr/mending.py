"""Mends a page's blocks once they have been read, where the words show what shapes could not."""

from __future__ import annotations

from dia.model import Page
from dia.ocr.banners import read_banners
from dia.ocr.checks import without_dirt
from dia.ocr.choice import EngineChoice
from dia.ocr.cropping import Scan
from dia.ocr.cut_headlines import join_cut_headlines
from dia.ocr.cut_paragraphs import join_cut_paragraphs
from dia.ocr.display_type import blank_unreadable, read_display_type
from dia.ocr.dot_leaders import read_without_leaders
from dia.ocr.scraps import set_edges_aside, set_scraps_aside
from dia.ocr.tables import gather_tables
from dia.ocr.word_tables import gather_word_tables


def mend_blocks(scan: Scan, page: Page, choice: EngineChoice, text_height: float) -> None:
    """Boxes are those of the upright page. The blocks come back from the top down, and need new ids."""
    read_display_type(scan, page.blocks, choice, text_height)
    read_without_leaders(scan, page.blocks, choice)
    read_banners(scan, page.blocks, choice, text_height)
    set_scraps_aside(scan, page, choice.word_lists(), text_height)
    join_cut_paragraphs(page, text_height)
    blocks = gather_tables(page.blocks, page.rules, text_height)
    blocks = gather_word_tables(without_dirt(blocks, text_height), page.rules, text_height)
    set_edges_aside(blocks, text_height)
    blank_unreadable(blocks, text_height)
    blocks = join_cut_headlines(blocks, page.rules, text_height)
    page.blocks = sorted(blocks, key=lambda block: (block.box.top, block.box.left))
