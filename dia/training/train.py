"""`dia train`: from corrected pages to a model file and a report."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from dia.formats import input_files, read_issue
from dia.formats.training_pages import training_pages
from dia.io.files import check_output
from dia.io.plurals import counted
from dia.labeling.classifier import choose_roles
from dia.language.tessdata import standard_names
from dia.model import InputError, Issue, Limits, UsageError
from dia.pipeline.model_file import SHIPPED, Model, load_model, save_model
from dia.training.adapting import Adapter
from dia.training.answers import true_answers
from dia.training.assessing import article_scores, not_learned, role_scores
from dia.training.fitting import fit_model
from dia.training.next_pages import Untrained, papers_of, sampled_pages, worth_correcting
from dia.training.report import TrainingReport, class_scores, gains_overall
from dia.training.true_pages import TruePage
from dia.training.truth import TruthReader, find_truths, with_adverts

_DEFAULT_LIMITS = Limits()
# With fewer pages, a model made from nothing is worse than the shipped one adapted.
_FEW_PAGES = 30
_ROLE_FORESTS = ("roles",)
_HOW_TO_GET_TRUTH = "to learn from; correct a result in dia view and save it, or give METS or PAGE"


def train(
    truths: Iterable[Path],
    output: Path,
    *,
    base: Path | None = None,
    from_scratch: bool = False,
    uncorrected: Sequence[Path] = (),
    lang: str | None = None,
    tessdata: Path | None = None,
    password: str | None = None,
    limits: Limits = _DEFAULT_LIMITS,
    progress: Callable[[str], None] | None = None,
) -> TrainingReport:
    """Adapt `base`, or else the shipped model, to the truth in files or folders, and write it to `output`.

    `uncorrected` are results from which pages may be suggested for correcting.
    """
    if from_scratch and base:
        raise UsageError("--from-scratch starts from no model; leave out either it or --model")
    paths, untouched = find_truths(truths)
    if not paths:
        raise UsageError("no truth was given; name corrected results, or METS or PAGE files")
    check_output(output, [base or SHIPPED, *(file for path in paths for file in input_files(path, limits))])
    start = None if from_scratch else load_model(base)
    tell = progress or (lambda _: None)
    reader = TruthReader(tessdata=tessdata, password=password, limits=limits)
    if untouched:
        tell(f"leaving out {counted(len(untouched), 'result')} that nobody has corrected")
    issues = _read_issues(paths, output, lang, reader)
    pages = _true_pages(issues, reader, tell)
    if start and len(papers := papers_of(page.issue for page in pages)) > 1:
        reader.warnings.append(
            f"the pages are of several papers ({', '.join(papers.values())}); a model learns one paper best, "
            "so give only that paper's files or folder"
        )

    tell(f"training on {counted(len(pages), 'page')}")
    report = adapt_and_save(start, pages, output) if start else _fit_and_save(pages, output)
    left = (
        Untrained(path, issue, page)
        for path, issue in issues.items()
        for page in issue.pages
        if not any(page is each for each in training_pages(issue))
    )
    others = chain(left, sampled_pages([*uncorrected, *untouched], paths, limits))
    return replace(
        report,
        warnings=reader.warnings + report.warnings,
        next_pages=worth_correcting(others, pages),
    )


def adapt_and_save(base: Model, pages: Sequence[TruePage], output: Path) -> TrainingReport:
    """Corrections of the forests are kept only if they do better on pages held out, or cannot be tested."""
    before = [page.result(base) for page in pages]
    adapter = Adapter(base, pages, [result.page for result in before])
    untested = TrainingReport(
        model=output,
        pages=len(pages),
        classes={},
        before=role_scores(pages, before),
        warnings=[],
        figures_before=article_scores(pages, before),
    )
    if len(pages) == 1:
        return _saved(adapter.model(base.forests()), pages, untested)

    def tested(forests: Collection[str]) -> TrainingReport:
        results = list(map(TruePage.result, pages, adapter.strangers(forests)))
        return replace(untested, classes=role_scores(pages, results), figures=article_scores(pages, results))

    forests: Collection[str] = base.forests()
    report = tested(forests)
    if report.is_better and not gains_overall(report):
        # Only the roles gained, so the forests that make articles are best left as they are.
        forests = _ROLE_FORESTS
        report = tested(forests)
    return _saved(adapter.model(forests if report.is_better else ()), pages, report)


def _fit_and_save(pages: Sequence[TruePage], output: Path) -> TrainingReport:
    examples = [example for page in pages for example in page.examples() + page.variations()]
    answers = [answer for example in examples for answer in example.answers]
    if not any(answer.role for answer in answers) or not any(answer.article for answer in answers):
        raise InputError(
            "training from scratch needs truth with both roles and articles; leave out --from-scratch"
        )
    model, beliefs = fit_model(examples)
    held_out = class_scores(
        (answer.role, role)
        for example, believed in zip(examples, beliefs, strict=True)
        for answer, (role, _) in zip(example.answers, choose_roles(believed), strict=True)
        if len(pages) > 1 and not example.is_variation
    )
    weak = f"fewer than {_FEW_PAGES} pages make a weak model; leave out --from-scratch to adapt dia's own"
    warnings = [weak] if len(pages) < _FEW_PAGES else []
    report = TrainingReport(model=output, pages=len(pages), classes=held_out, before={}, warnings=warnings)
    return _saved(model, pages, report)


def _saved(model: Model, pages: Sequence[TruePage], report: TrainingReport) -> TrainingReport:
    """Writes the model, and adds to the report how its own pages come out."""
    save_model(model, report.model)
    results = [page.result(model) for page in pages]
    scores = article_scores(pages, results)
    return replace(report, figures_trained=scores, not_learned=list(not_learned(pages, results)))


def _read_issues(
    paths: Sequence[Path], output: Path, lang: str | None, reader: TruthReader
) -> dict[Path, Issue]:
    """Every file is read before any image, so that a bad one is found before the OCR starts."""
    issues = {path: with_adverts(read_issue(path, reader.limits)) for path in paths}
    check_output(output, [page.image for issue in issues.values() for page in issue.pages if page.image])
    for issue in issues.values():
        issue.lang = standard_names(lang, reader.tessdata) if lang else issue.lang
    return issues


def _true_pages(
    issues: dict[Path, Issue], reader: TruthReader, tell: Callable[[str], None]
) -> list[TruePage]:
    pages = []
    for path, issue in issues.items():
        marked = training_pages(issue)
        answered = [page for page in marked if true_answers(issue, page)]
        lack = "no roles and no articles" if marked or not issue.pages else "no page marked for training"
        if not answered and len(issues) == 1:
            raise InputError(f"{path} has {lack} {_HOW_TO_GET_TRUTH}")
        if not answered:
            reader.warnings.append(f"{path} has {lack}, and was left out")
        elif left_out := len(issue.pages) - len(marked):
            tell(f"leaving out {counted(left_out, 'page')} of {path}, not marked for training")
        for page in answered:
            tell(f"reading {path}, page {page.number}")
            pages.append(reader.true_page(path, issue, page))
    if not pages:
        raise InputError(f"no file has roles or articles {_HOW_TO_GET_TRUTH}")
    return pages
