"""What a run writes: checked before the work, and written after it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from dia.formats import input_files
from dia.formats.web_addresses import NO_ADDRESSES, Addresses
from dia.inputs.sources import PageSource
from dia.io.archives import archive_of
from dia.io.files import check_output, write_atomically
from dia.io.scratch_copies import on_disk
from dia.io.terminal import STANDARD_OUTPUT
from dia.model import InputError, Issue, Page, UsageError
from dia.output.converting import write_result
from dia.output.edited_results import refuse_edited
from dia.output.writing import check_outputs
from dia.pipeline.plan import Plan

_IMAGE_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}


@dataclass(frozen=True)
class Outputs:
    plan: Plan
    result: Path | None
    format: str | None
    overlay: Path | None
    overwrite: bool = False
    addresses: Addresses = NO_ADDRESSES

    def check(self) -> None:
        inputs = self._inputs()
        if self.result:
            path = None if self.result == STANDARD_OUTPUT else self.result
            check_outputs(path, self.format, (job.number for job in self.plan.jobs), inputs)
            self._refuse_edited(self.result)
        elif self.format:
            raise UsageError("a format is given, but nothing to write it to; give an output too")
        for path in self._overlays().values():
            if self.result and path.resolve() == self.result.resolve():
                raise UsageError(f"the result and the overlay would both be {path}; name them differently")
            check_output(path, inputs)

    def write(self, issue: Issue) -> None:
        settings = self.plan.settings
        if self.result:
            # Someone may have saved it while the pages were read.
            self._refuse_edited(self.result)
            write_result(issue, self.result, self.format, settings, self._inputs(), self.addresses)
        overlays = self._overlays()
        for page in issue.pages:
            if page.number in overlays and not page.error:
                write_atomically(overlays[page.number], self._drawn(page, issue, overlays[page.number]))

    def _refuse_edited(self, result: Path) -> None:
        if not self.overwrite:
            refuse_edited(result, self.format, (job.number for job in self.plan.jobs))

    def _inputs(self) -> Sequence[Path]:
        settings = self.plan.settings
        layouts = [file for layout in self.plan.layouts for file in input_files(layout, settings.limits)]
        return [*(archive_of(image) or image for image in self.plan.images), *layouts, *settings.files]

    def _overlays(self) -> dict[int, Path]:
        """Each page's overlay. With several pages, out.png becomes out-1.png, out-2.png and so on."""
        if not (path := self.overlay):
            return {}
        if path.suffix.lower() not in _IMAGE_FORMATS:
            raise UsageError(f"the overlay {path} is not named as an image; end its name in .png or .jpg")
        if len(self.plan.jobs) == 1:
            return {self.plan.jobs[0].number: path}
        return {job.number: path.with_stem(f"{path.stem}-{job.number}") for job in self.plan.jobs}

    def _drawn(self, page: Page, issue: Issue, path: Path) -> bytes:
        from dia.inputs.loading import load_image
        from dia.output.overlay import draw_overlay

        settings, grey = self.plan.settings, None
        if page.image and page.image not in self.plan.refused_images:
            # A layout file's image may be missing, and then the boxes are drawn on white.
            with suppress(InputError), on_disk(page.image) as image:
                source = PageSource(image, page.frame)
                grey = load_image(source, password=settings.password, limits=settings.limits).pixels
        encoded = BytesIO()
        draw_overlay(grey, page, issue.articles, issue.adverts).save(
            encoded, _IMAGE_FORMATS[path.suffix.lower()]
        )
        return encoded.getvalue()
