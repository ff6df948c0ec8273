"""Generated pages for training, given the faults that segmentation and OCR make on real ones."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from benchmarks.cache import ROOT, cached_issue
from benchmarks.faults import as_a_library_s, with_faults
from dia.features.body import body_type
from dia.formats import read_issue
from dia.model import BlockType, Page
from dia.training.examples import Example, as_layout, as_segmented, examples_of, without

SAMPLES = ROOT / "samples"
PAGES = 360
# Groups of pages that are held out together while a model is trained.
_BATCHES = 6
# Strokes this much thicker than the body's.
_BOLD = 1.3
# Type this much larger than the body's.
_DISPLAY = 2.0


def generated_examples() -> Iterator[Example]:
    sys.path.insert(0, str(SAMPLES))  # The generator is not installed with dia.
    from pagegen import make_truth

    for seed in range(PAGES):
        truth, rng = make_truth(seed), Random(seed)
        page = truth.pages[0]
        seen = _in_real_faces(as_segmented(page) if rng.random() < 0.3 else as_layout(page), rng)
        seen = with_faults(seen, rng.choice([0, rng.random(), rng.random()]), rng)
        is_layout_file = rng.random() < 0.3
        seen = without(
            seen,
            text=rng.random() < 0.12,
            type_measures=is_layout_file,
            rules=is_layout_file or rng.random() < 0.1,
        )
        examples = examples_of(truth, page, seen, f"generated {seed % _BATCHES}", is_variation=seed % 3 > 0)
        yield from map(as_a_library_s, examples)


def sample_examples() -> Iterator[Example]:
    """The pages in samples/, which are the only generated ones that are really segmented and read."""
    for path in sorted(SAMPLES.glob("*.truth.xml")):
        truth = read_issue(path)
        for page, seen in zip(truth.pages, cached_issue(path).pages, strict=True):
            yield from examples_of(truth, page, seen, "samples")


def _in_real_faces(page: Page, rng: Random) -> Page:
    """Real display type is often far blacker, or narrower, than the generator's typefaces."""
    blackness, is_condensed = rng.choice([1, rng.uniform(0.8, 2.2)]), rng.random() < 0.3
    body = body_type(page)
    for block in page.blocks:
        block.type = None if block.lines else BlockType.GRAPHIC
        is_bold = bool(block.lines) and (block.lines[0].weight or 0) > _BOLD * body.weight
        is_narrow = bool(block.lines) and is_condensed and (block.lines[0].size or 0) > _DISPLAY * body.size
        block.lines = [
            replace(
                line,
                text=line.text * (1 + is_narrow),
                weight=line.weight and line.weight * (blackness if is_bold else 1),
            )
            for line in block.lines
        ]
    return page
