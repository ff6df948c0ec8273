"""Scores the pipeline's results for true pages."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dia.evaluation.figures import traced_pages
from dia.evaluation.ratio import Ratio, pooled
from dia.evaluation.story_figures import article_figures, headed
from dia.model import Issue, Role
from dia.pipeline.assembly import finish_issue
from dia.pipeline.job import PageResult
from dia.pipeline.plan import Plan
from dia.pipeline.settings import Settings
from dia.training.answers import carry, true_answers
from dia.training.report import FIGURES, ClassScore, class_scores
from dia.training.true_pages import TruePage
from dia.training.unlearned import differences, link_differences


def article_scores(pages: Sequence[TruePage], results: Sequence[PageResult]) -> dict[str, float]:
    """The report's figures, pooled over the pages."""
    ratios: dict[str, list[Ratio]] = defaultdict(list)
    for page, result in zip(pages, results, strict=True):
        if page.issue.articles:
            found = Issue([result.page], result.articles)
            (lines,) = traced_pages(page.issue, found, [(page.truth, result.page)])
            for name, ratio in (article_figures(lines) | {"headed": headed(lines)}).items():
                ratios[name].append(ratio)
    return {name: value for name in FIGURES if (value := pooled(ratios[name]).value) is not None}


def role_scores(pages: Sequence[TruePage], results: Sequence[PageResult]) -> dict[Role, ClassScore]:
    pairs = []
    for page, result in zip(pages, results, strict=True):
        answers = carry(page.truth, true_answers(page.issue, page.truth), result.page)
        pairs += [(answers[each.id].role, each.role) for each in result.page.blocks if each.id in answers]
    return class_scores(pairs)


def not_learned(pages: Sequence[TruePage], results: Sequence[PageResult]) -> Iterator[str]:
    """The pages of each issue are linked first, as in a run."""
    by_issue: dict[int, list[tuple[TruePage, PageResult]]] = defaultdict(list)
    for page, result in zip(pages, results, strict=True):
        by_issue[id(page.issue)].append((page, result))
    for own in by_issue.values():
        first, only = own[0]
        if len(own) > 1:
            made = finish_issue(Plan([], Settings(lang=first.issue.lang)), [result for _, result in own])
        else:
            made = Issue([only.page], only.articles, adverts=only.adverts)
        pairs = [(page.truth, found) for (page, _), found in zip(own, made.pages, strict=True)]
        for (page, _), (truth, found) in zip(own, pairs, strict=True):
            yield from (f"{page.source}: {line}" for line in differences(first.issue, truth, made, found))
        yield from (f"{first.name}: {line}" for line in link_differences(first.issue, made, pairs))
