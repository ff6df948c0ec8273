"""Compares results with ground truth, issue by issue and page by page."""

from __future__ import annotations

from dataclasses import replace
from os import PathLike
from pathlib import Path

from dia.evaluation.alignment import align, places_in
from dia.evaluation.characters import character_errors
from dia.evaluation.clustering_measures import Overlaps, edge_measures, f1_measures, retrieval_measures
from dia.evaluation.figures import advert_runs, has_corrected_text, page_figures
from dia.evaluation.file_pairs import Pairing, pair_files
from dia.evaluation.page_pairs import pair_pages, trouble_with, with_partners
from dia.evaluation.ratio import Ratios
from dia.evaluation.sequence import link_measures, next_block_recall
from dia.evaluation.summary import Evaluation, PageScore
from dia.formats import read_issue
from dia.model import InputError, Issue, Limits, Page

Source = str | PathLike[str] | Issue

_DEFAULT_LIMITS = Limits()


def evaluate(truth: Source, result: Source, *, limits: Limits = _DEFAULT_LIMITS) -> Evaluation:
    """Score a result against ground truth. Each is an issue, a layout file or a folder of them."""
    if isinstance(truth, Issue) or isinstance(result, Issue):
        issues = [
            side if isinstance(side, Issue) else read_issue(Path(side), limits) for side in (truth, result)
        ]
        evaluation = _compare(issues[0], issues[1], "" if isinstance(truth, Issue) else str(truth), limits)
    else:
        evaluation = _compare_files(pair_files(Path(truth), Path(result), limits), Path(truth), limits)
    if all(measure.micro is None for measure in evaluation.measures.values()):
        name = "the ground truth" if isinstance(truth, Issue) else truth
        raise InputError(
            f"{name} has no articles and no corrected text to score; give the ground truth first"
        )
    return evaluation


def _compare_files(pairing: Pairing, root: Path, limits: Limits) -> Evaluation:
    pages, warnings = [], list(pairing.warnings)
    for truth, result in pairing.pairs:
        issue = _compare(
            read_issue(truth, limits), read_issue(result, limits) if result else Issue(), str(truth), limits
        )
        # Truth that does not name its publication is filed under it.
        folders = truth.relative_to(root).parts[:-1]
        folder = folders[0] if folders else ""
        pages += [replace(page, publication=page.publication or folder) for page in issue.pages]
        warnings += issue.warnings if result else [f"{truth} has no result, and is scored as empty"]
    return Evaluation(pages, warnings)


def _compare(truth: Issue, result: Issue, name: str, limits: Limits) -> Evaluation:
    partners = pair_pages(truth.pages, result.pages)
    pairs = with_partners(truth, result)
    scores = _score_articles(truth, result, pairs, name)
    figures = page_figures(truth, result, pairs, advert_runs(truth, limits))
    for score, pair, ratios in zip(scores, pairs, figures, strict=True):
        score.ratios.update({figure: [ratio] for figure, ratio in ratios.items()})
        if has_corrected_text(truth):
            score.ratios["character_error_rate"] = [character_errors(*pair)]
    prefix = f"{name}: " if name else ""
    warnings = [
        f"{prefix}page {page.number} {trouble}"
        for page, partner in zip(truth.pages, partners, strict=True)
        if (trouble := trouble_with(page, partner))
    ]
    if spare := len(result.pages) - sum(partner is not None for partner in partners):
        warnings.append(f"{prefix}the truth lacks {spare} of the result's pages, which are not scored")
    return Evaluation(scores, warnings)


def _score_articles(
    truth: Issue, result: Issue, pairs: list[tuple[Page, Page]], name: str
) -> list[PageScore]:
    true, found = places_in(truth), places_in(result)
    pages = [align(page, partner, true, found) if truth.articles else [] for page, partner in pairs]
    overlaps = [Overlaps.in_letters(blocks) for blocks in pages]
    scores = []
    for (page, _), blocks, letters, links in zip(
        pairs, pages, overlaps, link_measures(overlaps), strict=True
    ):
        ratios: Ratios = edge_measures(blocks) | retrieval_measures(blocks) | f1_measures(letters)
        if truth.metadata.get("order") != "none":
            ratios["next_block_recall"] = [next_block_recall(blocks)]
        if truth.metadata.get("links") != "none":
            ratios |= links
        counts = len(letters.true), len(letters.found)
        scores.append(PageScore(name, page.number, *counts, ratios, truth.metadata.get("publication", "")))
    return scores
