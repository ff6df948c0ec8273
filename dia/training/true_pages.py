"""A page of the user's truth, beside the same page as `dia run` would meet it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from dia.adapted.paper_format import PageFormat, format_of
from dia.geometry.upright import restored, upright, with_boxes
from dia.labeling.splitting import split_mixed_blocks
from dia.model import Box, Issue, Page, Role
from dia.pipeline.job import PageJob, PageResult
from dia.pipeline.model_file import Model
from dia.pipeline.settings import Settings
from dia.pipeline.sides import joined_results
from dia.pipeline.stages import analyse_page
from dia.training.examples import Example, as_layout, as_segmented, examples_of


@dataclass(eq=False)
class TruePage:
    name: str
    """Of the file, for the report."""
    issue: Issue
    truth: Page
    read: dict[Box, Page] | None = None
    """What dia reads in the page's image, by where it lies: a spread has two sides."""

    @property
    def source(self) -> str:
        return f"{self.name}, page {self.truth.number}"

    @property
    def has_order(self) -> bool:
        return self.issue.metadata.get("order") != "none"

    @cached_property
    def sides(self) -> dict[Box, Page]:
        """With no image, dia meets the truth's own blocks."""
        return self.read or {Box(0, 0, self.truth.width, self.truth.height): as_layout(self.truth)}

    @cached_property
    def formats(self) -> list[PageFormat]:
        return [*map(format_of, self._standing.values())]

    def pairs(self, *, words: bool = True) -> Iterator[tuple[Page, Page]]:
        """For each side, the truth on it and the blocks that labeling is given."""
        for place, side in self.sides.items():
            blocks = [each for each in self._standing[place].blocks if each.role is not Role.FURNITURE]
            standing = replace(self._standing[place], blocks=blocks)
            split_mixed_blocks(standing)
            if len(standing.blocks) > len(blocks):
                side = restored(standing, side)
            yield self._truth_on(place), replace(side) if words else _wordless(side)

    def examples(self) -> list[Example]:
        return [each for pair in self.pairs() for each in examples_of(self.issue, *pair, self.source)]

    def variations(self) -> list[Example]:
        """The page as another kind of source would give it."""
        other = as_layout(self.truth) if self.read else as_segmented(self.truth)
        return list(examples_of(self.issue, self.truth, other, self.source, is_variation=True))

    def result(self, model: Model) -> PageResult:
        """Its lines have text but no words, whose boxes would take a third of the time to turn."""
        settings, job = Settings(lang=self.issue.lang), PageJob(number=self.truth.number)
        results = {}
        for place, side in self.sides.items():
            result = analyse_page(self._standing[place], job, settings, model)
            results[place] = replace(result, page=restored(_wordless(result.page), _wordless(side)))
        return joined_results(results)

    @cached_property
    def _standing(self) -> dict[Box, Page]:
        return {place: upright(side) for place, side in self.sides.items()}

    def _truth_on(self, place: Box) -> Page:
        if len(self.sides) == 1:
            return self.truth
        whole = Box.around(self.sides)
        left, top, right, bottom = place.scaled(self.truth.width / whole.width)
        moved = with_boxes(
            self.truth, lambda b: Box(b.left - left, b.top - top, b.right - left, b.bottom - top)
        )
        return replace(moved, width=right - left, height=bottom - top)


def _wordless(page: Page) -> Page:
    blocks = [replace(each, lines=[replace(line, words=[]) for line in each.lines]) for each in page.blocks]
    return replace(page, blocks=blocks)
