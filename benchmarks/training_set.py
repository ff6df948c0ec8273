"""The pages that the shipped model learns from, and the weight of each."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from benchmarks.cache import cached_issue
from benchmarks.faults import as_a_library_s, with_faults
from benchmarks.synthetic_pages import generated_examples, sample_examples
from dia.formats import read_issue
from dia.model import Issue, Page
from dia.training.examples import Example, as_layout, as_segmented, examples_of, without

# By name, so that a publication added to the corpus is not trained on until its licence has been read.
TRAINED_ON = {
    "layouts": (
        "cambridge-chronicle", "excelsior", "journal-des-debats", "le-gaulois-newseye", "luxemburger-zeitung",
        "marie-claire", "ouest-eclair", "petit-journal-illustre", "yale-daily-news",
    ),
    "scans": (
        "cambridge-chronicle", "evening-star", "park-record", "yale-daily-news", "der-nordstern",
        "l-impartial", "kronen-zeitung", "chicopee-weekly-journal", "deseret-news", "uusi-suometar",
        "topaz-times", "jizeran", "chicago-times", "egyptian-gazette", "der-erzaehler",
        "great-falls-tribune", "narodni-listy", "buendner-landbote",
    ),
}  # fmt: skip
# Their truth follows another convention than dia's: a page of notices is one article, or each brief is one.
_OTHER_CONVENTION = {"cambridge-chronicle": 0.6, "le-gaulois-newseye": 0.4}
# Publications weigh alike, except that one with fewer blocks than this cannot fill its share.
_BLOCKS_FOR_A_FULL_SHARE = 2000
# Most users bring scans.
_GROUP_WEIGHTS = {"scans": 2.0, "layouts": 1.5}
# The model-labelled pages follow dia's conventions, and are few, so each is also learned with faults added.
_WORSE_COPIES = 2
# Or the few blocks of a small paper would each be learned by heart.
_MOST_WEIGHT = 2.5
# Lines stacked again lose the source's own cuts, and its labels fit them less well.
_RESTACKED_WEIGHT = 0.5
# As many publications: they stand in for all the modern papers that may not be trained on.
_GENERATED_WEIGHT = 10.0


def truth_files(folder: Path) -> list[Path]:
    return sorted(folder.rglob("truth.xml*"))


@cache
def training_examples(corpus: Path) -> list[Example]:
    real = [corpus_examples(corpus, group, name) for group, names in TRAINED_ON.items() for name in names]
    made = [weighed(list(generated_examples()), _GENERATED_WEIGHT), weighed(list(sample_examples()), 1.0)]
    return [example for examples in real + made for example in examples]


def corpus_examples(corpus: Path, group: str, publication: str) -> list[Example]:
    examples: list[Example] = []
    for path in truth_files(corpus / group / publication):
        truth, rng = read_issue(path), random.Random(f"{group}/{publication}/{path.parent.name}")
        if group == "scans":
            for page, seen in zip(truth.pages, cached_issue(path).pages, strict=True):
                examples += _scan_examples(truth, page, seen, publication, rng)
        else:
            for page in truth.pages:
                examples += _layout_examples(truth, page, publication, rng)
    return weighed(examples, _GROUP_WEIGHTS[group] * _OTHER_CONVENTION.get(publication, 1))


def _layout_examples(truth: Issue, page: Page, source: str, rng: random.Random) -> Iterator[Example]:
    yield from examples_of(truth, page, as_layout(page), source)
    if rng.random() < 0.6:
        poorer = without(as_segmented(page), text=rng.random() < 0.25, rules=rng.random() < 0.5)
        for example in examples_of(truth, page, poorer, source, is_variation=True):
            yield replace(example, weight=_RESTACKED_WEIGHT)


def _scan_examples(
    truth: Issue, page: Page, seen: Page, source: str, rng: random.Random
) -> Iterator[Example]:
    yield from examples_of(truth, page, seen, source)
    text, type_measures, rules = (rng.random() < share for share in (0.3, 0.5, 0.5))
    for _ in range(_WORSE_COPIES if truth.metadata.get("labels") == "model" else 0):
        yield from examples_of(
            truth, page, with_faults(seen, rng.uniform(0.4, 1), rng), source, is_variation=True
        )
    if text or type_measures or rules:
        poorer = without(seen, text=text, type_measures=type_measures, rules=rules)
        yield from map(as_a_library_s, examples_of(truth, page, poorer, source, is_variation=True))


def weighed(examples: list[Example], share: float) -> list[Example]:
    """Weigh one publication's examples so that together they have a share of the training."""
    blocks = sum(len(example.layout) for example in examples)
    each = share * min(1, (blocks / _BLOCKS_FOR_A_FULL_SHARE) ** 0.5) * _BLOCKS_FOR_A_FULL_SHARE / blocks
    for example in examples:
        example.weight *= min(each, _MOST_WEIGHT)
    return examples
