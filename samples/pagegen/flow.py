"""Pours running text through a series of slots."""

from __future__ import annotations

from collections import deque
from dataclasses import replace

from dia.model import Box, Role
from pagegen.faces import Font, face
from pagegen.manuscript import Paragraph, Story
from pagegen.sheet import Sheet
from pagegen.typesetting import Run, foot_of, place, set_display, take_line

DROP_LINES = 3
"""The depth of a drop capital."""


class Flow:
    """A place in a series of slots, which moves on as things are set there."""

    def __init__(self, sheet: Sheet, slots: list[Box], font: Font | None = None) -> None:
        self.sheet = sheet
        self.font = font or sheet.style.body
        self._slots = deque(slots)
        self.y: float = slots[0].top if slots else 0
        self._open: list[Run] = []

    @property
    def slot(self) -> Box:
        return self._slots[0]

    def find_room(self, depth: float) -> bool:
        """Move on to the first slot with this much room left. False if there is none."""
        while self._slots and self.y + depth > self._foot():
            ended = self._slots.popleft()
            if self._slots:
                self.y = max(self.y, self.slot.top) if _runs_into(ended, self.slot) else self.slot.top
        return bool(self._slots)

    def _foot(self) -> float:
        """Where the measure only changes, as beside a picture, a line may straddle the change."""
        if len(self._slots) > 1 and _runs_into(self.slot, self._slots[1]):
            return self.slot.bottom + (self.font.size if self._slots[1].width > self.slot.width else 0)
        return self.slot.bottom

    def pour(self, story: Story, *, drop_capital: bool = False, cut: bool = False) -> None:
        """Set paragraphs until they or the slots run out. With `cut`, the story ends at the last line."""
        while story.paragraphs:
            paragraph = story.paragraphs[0]
            if paragraph.role is Role.BODY:
                self._set_body(story, paragraph, drop_capital)
                drop_capital = False
            else:
                self._set_insert(story, paragraph)
            if paragraph.words:
                if cut:
                    self._end_sentence()
                break
            story.paragraphs.popleft()
        self._close_block(story)

    def set_lead(self, story: Story, font: Font) -> None:
        """Set the first paragraph in a type of its own."""
        usual, self.font = self.font, font
        self._set_body(story, story.paragraphs[0], drop_capital=False)
        self._close_block(story)
        self.font = usual

    def _set_body(self, story: Story, paragraph: Paragraph, drop_capital: bool) -> None:
        style, font = self.sheet.style, self.font
        initial = self._take_initial(paragraph) if drop_capital else None
        indents = [0.0 if paragraph.started else style.indent * font.size]
        if initial:
            indents = [initial.right - initial.left + 0.2 * font.size] * DROP_LINES
        while paragraph.words:
            slot = self._slots[0] if self._slots else None
            if not self.find_room(font.size):
                return
            if self.slot is not slot:
                self._close_block(story)
            left = self.slot.left + (indents.pop() if indents else 0)
            words = take_line(paragraph.words, font, self.slot.right - left)
            run = place(words, font, left, self.slot.right, self.y, last=not paragraph.words)
            self._open.append(run._replace(before=(initial,)) if initial else run)
            self.y += font.leading
            paragraph.started, initial = True, None
        # A paragraph that ends beside its drop capital must clear it.
        self.y += len(indents) * font.leading + style.paragraph_gap * font.size

    def _take_initial(self, paragraph: Paragraph) -> Run | None:
        word, font = paragraph.words[0], self.font
        if len(word) < 2 or not word.isalpha() or not self.find_room((DROP_LINES + 1) * font.leading):
            return None
        paragraph.words[0] = word[1:]
        bold = face(self.sheet.style.text_family.bold)
        drop = (DROP_LINES - 1) * font.leading
        large = Font(bold, (drop + font.face.cap_height * font.size) / bold.cap_height)
        baseline = self.y + font.face.ascent * font.size + drop
        return Run(large, (word[0],), self.slot.left, self.slot.left + large.width(word[0]), baseline)

    def _set_insert(self, story: Story, paragraph: Paragraph) -> None:
        """A table, or a line such as a crosshead. It takes whole lines, and keeps two of them below it."""
        is_table = paragraph.role is Role.TABLE
        depth = ((len(paragraph.words) if is_table else 1) + 1) * self.font.leading
        if not self.find_room(depth + 2 * self.font.leading):
            return
        self._close_block(story)
        top = self.y + 0.6 * self.font.leading
        runs = self._table(list(paragraph.words), top) if is_table else self._line(paragraph, top)
        story.blocks.append(self.sheet.add(paragraph.role, runs))
        paragraph.words.clear()
        self.y += depth

    def _line(self, paragraph: Paragraph, top: float) -> list[Run]:
        style = self.sheet.style
        text = " ".join(paragraph.words)
        if paragraph.role is Role.BYLINE:
            font = style.font(style.text_family.bold, 1, "right")
        elif paragraph.role is Role.JUMP:
            font = style.font(style.text_family.italic, 0.92)
        else:
            font, text = style.font(style.note_family.bold, style.crosshead_ems), style.in_head_case(text)
        return set_display(text, font, self.slot.left, self.slot.right, top)

    def _table(self, rows: list[str], top: float) -> list[Run]:
        style, slot = self.sheet.style, self.slot
        runs = []
        for index, row in enumerate(rows):
            font = style.font(style.note_family.regular if index else style.note_family.bold, 0.9, "left")
            label, *figures = (cell.strip() for cell in row.split("|"))
            y, step = top + index * self.font.leading, 0.55 * slot.width / len(figures)
            cells = set_display(label, font, slot.left, slot.left + 0.45 * slot.width, y)
            for after, figure in enumerate(reversed(figures)):
                right = slot.right - after * step
                cells[1:1] = set_display(figure, font.aligned("right"), right - 0.9 * step, right, y)
            spaced = tuple(
                cell._replace(words=(*cell.words, ""), right=cell.right + font.space) for cell in cells
            )
            runs.append(cells[-1]._replace(before=spaced[:-1]))
        self.sheet.add_rule(slot.left, slot.right, top - 0.35 * style.em)
        self.sheet.add_rule(slot.left, slot.right, foot_of(runs) + 0.15 * style.em)
        return runs

    def _end_sentence(self) -> None:
        """Turn the last line that was set into the short last line of a paragraph."""
        if not self._open:
            return
        run = self._open[-1]
        words = list(run.words[: max(1, len(run.words) - 1 - len(self._open) % 3)])
        while len(words) > 1 and len(words[-1]) < 4:
            words.pop()
        words[-1] = words[-1].rstrip(".,;:-”?") + "."
        short = place(words, replace(run.font, align="left"), run.left, run.right, 0)
        self._open[-1] = short._replace(baseline=run.baseline, before=run.before)

    def _close_block(self, story: Story) -> None:
        if self._open:
            story.blocks.append(self.sheet.add(Role.BODY, self._open))
            self._open = []


def _runs_into(upper: Box, lower: Box) -> bool:
    return upper.bottom == lower.top and upper.overlap_x(lower) > 0
