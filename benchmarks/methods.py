"""Compares the papers' methods on layouts with true roles: python -m benchmarks.methods CORPUS

No trained model takes part: a block to which the truth gives no role counts as text.
"""

from __future__ import annotations

import argparse
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from benchmarks.training_set import truth_files
from dia.clustering.articles import cluster_blocks, order_articles
from dia.clustering.options import INDEXES, LEXICAL_METHODS, ClusterOptions
from dia.evaluation import Evaluation, evaluate
from dia.evaluation.summary import PageScore
from dia.features.layout import page_layouts
from dia.formats import read_issue
from dia.geometry.upright import upright
from dia.labeling.titles import merge_titles
from dia.model import Issue

COLUMNS = {
    "article_f1": "Article F1",
    "blocks_placed": "Placed",
    "edge_precision": "Precision",
    "edge_recall": "Recall",
    "distribution": "Distribution",
    "weighted_harmonic_mean": "WHM",
    "next_block_recall": "Next block",
}
# Micro-means, from figures 17 to 19 of Aiello and Pegoretti.
LEXICAL_WHM = {
    "simple": {"base": 0.47, "stop": 0.59, "bigram": 0.55},
    "comparative": {"base": 0.47, "stop": 0.58, "bigram": 0.58},
    "agglomerative": {"base": 0.39, "stop": 0.56, "bigram": 0.54},
}
# Each row's methods, and what their paper reports.
ROWS = [
    (
        ClusterOptions(cluster="newsreader", order="spare"),
        "Placed 0.986 (855 of 867 blocks, cleaned by a person)",
    ),
    (ClusterOptions(cluster="columns", order="spare"), "Whole orders: precision 0.89, recall 0.98"),
    (ClusterOptions(cluster="columns", order="argumentation"), "Next block 0.71 on newspapers"),
    (ClusterOptions(cluster="columns", order="xycut"), ""),
    *(
        (ClusterOptions(cluster=method, index=index, order="spare"), f"WHM {LEXICAL_WHM[method][index]}")
        for method in LEXICAL_METHODS
        for index in INDEXES
    ),
]


def result_for(truth: Issue, options: ClusterOptions) -> Issue:
    result = Issue([upright(page) for page in truth.pages], lang=truth.lang)
    for page in result.pages:
        for layout in page_layouts(page):
            merge_titles(layout)
        result.articles += order_articles(cluster_blocks(page, replace(options, lang=truth.lang)))
    return result


def measure(truths: Sequence[tuple[str, Issue]], options: ClusterOptions) -> list[float]:
    """The figure of each column: pooled within a publication, then the mean of the publications."""
    pages: dict[str, list[PageScore]] = defaultdict(list)
    for publication, truth in truths:
        pages[publication] += evaluate(truth, result_for(truth, options)).pages
    measures = [Evaluation(scores, []).measures for scores in pages.values()]
    return [fmean(value for each in measures if (value := each[name].micro) is not None) for name in COLUMNS]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds layouts/")
    folder = parser.parse_args().corpus / "layouts"
    truths = [(path.parts[-3], read_issue(path)) for path in truth_files(folder)]
    if not truths:
        parser.error(f"no truth under {folder}")
    publications = {publication for publication, _ in truths}
    print(f"{sum(len(truth.pages) for _, truth in truths)} pages of {len(publications)} publications\n")
    print(f"| Cluster | Order | {' | '.join(COLUMNS.values())} | The paper's figure, **on other data** |")
    print(f"|---|---|{'--:|' * len(COLUMNS)}---|")
    for options, reported in ROWS:
        cluster = ", ".join(filter(None, (options.cluster, options.index)))
        figures = " | ".join(f"{figure:.2f}" for figure in measure(truths, options))
        print(f"| {cluster} | {options.order} | {figures} | {reported} |", flush=True)


if __name__ == "__main__":
    main()
