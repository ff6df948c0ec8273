"""Scores the same scans halved, doubled and skewed: python -m benchmarks.robustness CORPUS"""

from __future__ import annotations

import argparse
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from benchmarks.accuracy import SET_ASIDE
from benchmarks.held_out import stranger_to
from benchmarks.scoring import Tally, add_figures, analysed, as_element, summarise
from benchmarks.training_set import truth_files
from dia.formats import read_issue
from dia.geometry.upright import Turn, with_boxes
from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource
from dia.model import Box, Issue, Page
from dia.ocr.choice import EngineChoice
from dia.pipeline.scan import read_scan
from dia.segmentation.orientation import find_orientation
from dia.segmentation.segmenter import segment

# A scale and a skew in degrees.
CHANGES = {"as scanned": (1.0, 0.0), "halved": (0.5, 0.0), "doubled": (2.0, 0.0), "skewed": (1.0, 2.0)}
LEAST_TEXT_HEIGHT = 16
"""Pixels: newspaper type at about 300 dpi. Files' own dpi tags cannot be trusted."""


def changed(image: Image.Image, truth: Page, scale: float, skew: float) -> tuple[Image.Image, Page]:
    """The image and its truth, scaled and turned together."""
    turn = Turn(truth.width, truth.height, skew)

    def moved(box: Box) -> Box:
        dx, dy = (round(to - at) for to, at in zip(turn.point_upright(*box.centre), box.centre, strict=True))
        return Box(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy)

    image = image.resize((round(image.width * scale), round(image.height * scale)), Image.Resampling.LANCZOS)
    image = image.rotate(skew, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
    return image, replace(with_boxes(truth, moved), width=turn.upright_size[0], height=turn.upright_size[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--pages", type=int, default=4, help="the first pages of each issue to use")
    parser.add_argument("--stale-models", action="store_true", help="use cached models made by older code")
    parser.add_argument("--only", nargs="+", choices=list(CHANGES)[1:], default=list(CHANGES)[1:])
    arguments = parser.parse_args()
    changes = {name: CHANGES[name] for name in ("as scanned", *arguments.only)}
    tallies: dict[str, dict[str, Tally]] = {change: defaultdict(Counter) for change in changes}
    for path in truth_files(arguments.corpus / "scans"):
        truth, publication = read_issue(path), path.parts[-3]
        for page in truth.pages[: 0 if publication in SET_ASIDE else arguments.pages]:
            assert page.image
            grey = load_image(PageSource(page.image, page.frame)).pixels
            if find_orientation(grey).text_height < LEAST_TEXT_HEIGHT:
                continue
            model = stranger_to(arguments.corpus, publication, stale=arguments.stale_models)
            own = {block.id for block in page.blocks}
            articles = [replace(a, blocks=[b for b in a.blocks if b in own]) for a in truth.articles]
            for change, (scale, skew) in changes.items():
                image, moved = changed(Image.fromarray(grey), page, scale, skew)
                read = read_scan(segment(np.asarray(image), page.number), EngineChoice(truth.lang))
                want = replace(truth, pages=[moved], articles=[a for a in articles if a.blocks])
                got = analysed(Issue([read], lang=truth.lang), model)
                add_figures(as_element(want), as_element(got), tallies[change][publication])
    rows = {change: summarise(found) for change, found in tallies.items()}
    print(f"| f1 | {' | '.join(changes)} |\n|---|{'--:|' * len(changes)}")
    for publication in rows["as scanned"]:
        figures = [f"{row[publication]['f1']:.3f}" for row in rows.values()]
        print(f"| {publication} | {' | '.join(figures)} |")


if __name__ == "__main__":
    main()
