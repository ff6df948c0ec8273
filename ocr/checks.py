"""Judges what the OCR gave: which blocks were only dirt, and what the user should be told."""

from __future__ import annotations

from dia.model import Block, BlockType, Box, Page, Word
from dia.ocr.cropping import type_size
from dia.ocr.display_type import is_headline_sized
from dia.ocr.word_confidence import confidence

SMALLEST_READABLE = 7.5
"""Pixels of text height. Smaller print has too few pixels for Tesseract however it is enlarged."""
POOR_CONFIDENCE = 0.62
FEWEST_WORDS = 30
"""Too few to judge a page's language by."""
DIRT_WIDTH = 4
"""Text heights. A mark this small that reads as nothing sure is a speck, a hole or a tear."""
DETAIL_CONFIDENCE = 0.45
SHORT_DETAIL, SURE_DETAIL = 5, 0.75
"""So few characters in a picture need this confidence, since a row of windows may read as a short word."""
FEWEST_IN_PATTERN = 4
SHORTEST_STUTTER, SURE_STUTTER = 6, 0.8
UNREAD_SHARE = 0.03


def without_dirt(blocks: list[Block], text_height: float) -> list[Block]:
    """Drops specks and details of pictures, and makes graphics of ornaments, so that no text is invented."""
    pictures = [block.box for block in blocks if block.type is BlockType.GRAPHIC]
    kept = [block for block in blocks if not (_is_speck(block, text_height) or _is_detail(block, pictures))]
    return [
        Block(b.id, b.box, type=BlockType.GRAPHIC)
        if b.role is None and (_is_ornament(b, text_height) or _is_pattern(b))
        else b
        for b in kept
    ]


def _is_pattern(block: Block) -> bool:
    """A texture reads as a stutter of unsure scraps. Text in the wrong language still has long words."""
    words = [word for line in block.lines for word in line.words]
    if words and all(map(_is_stutter, words)):
        return True
    if len(words) < FEWEST_IN_PATTERN or confidence(words) >= POOR_CONFIDENCE:
        return False
    return sum(len(set(word.text)) <= 2 for word in words) > 0.7 * len(words)


def _is_stutter(word: Word) -> bool:
    """A row of like dots reads as one or two letters over and over."""
    is_long = word.text.isalpha() and len(word.text) >= SHORTEST_STUTTER
    return is_long and len(set(word.text.lower())) <= 2 and (word.confidence or 0) < SURE_STUTTER


def _is_ornament(block: Block, text_height: float) -> bool:
    """A large, lone mark that reads as no sure letter."""
    if len(block.lines) != 1 or block.box.height < 2 * text_height or block.box.width > 3 * block.box.height:
        return False
    letters = sum(character.isalnum() for character in block.text)
    return letters == 0 or (letters <= 3 and confidence(block.lines[0].words) < POOR_CONFIDENCE)


def _is_detail(block: Block, pictures: list[Box]) -> bool:
    """A row of windows or faces that looked like type, and that the picture's own block covers."""
    inside = any(picture.shared_area(block.box) > 0.9 * block.box.area for picture in pictures)
    words = [word for line in block.lines for word in line.words]
    least = SURE_DETAIL if len(block.text) <= SHORT_DETAIL else DETAIL_CONFIDENCE
    return bool(block.lines) and inside and len(block.lines) <= 2 and confidence(words) < least


def _is_speck(block: Block, text_height: float) -> bool:
    if not block.lines or max(block.box.width, block.box.height) > DIRT_WIDTH * text_height:
        return False
    sure = confidence(word for line in block.lines for word in line.words)
    letters = sum(character.isalnum() for character in block.text)
    is_tiny = type_size(block.lines) < 0.7 * text_height
    return not letters or sure < (0.8 if letters <= 2 or is_tiny else 0.5)


def warnings_for(page: Page, text_height: float, lang: str, of_language: str | None = None) -> list[str]:
    """`of_language` is what the trial reading found wrong with the language, if anything."""
    lines = [line for block in page.blocks for line in block.lines]
    words = [word for line in lines for word in line.words]
    found = []
    if len(lines) >= 5 and text_height < SMALLEST_READABLE:
        found.append(
            f"the print is too small to read well (letters are {text_height:.0f} pixels high); "
            "scan the page again at 300 dpi or more"
        )
    elif of_language:
        found.append(of_language)
    elif len(words) >= FEWEST_WORDS and (sure := confidence(words)) < POOR_CONFIDENCE:
        found.append(
            f"the text reads poorly as {lang!r} (confidence {sure:.0%}), so the language may be wrong; "
            "name the page's language or typeface with --lang (fra, deu, frk, ...), or use a better scan"
        )
    unread = [line for block in page.blocks if block.role is None for line in block.lines if not line.text]
    if sum(line.box.width for line in unread) > UNREAD_SHARE * sum(line.box.width for line in lines):
        found.append(
            f"{len(unread)} of {len(lines)} lines of ink gave no text; their blocks are marked unread"
        )
    elif headlines := sum(is_headline_sized(line, text_height) for line in unread):
        found.append(
            f"{headlines} of the lines in large type could not be read; their blocks are marked unread"
        )
    return found
