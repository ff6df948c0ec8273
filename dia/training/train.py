"""`dia train`: from corrected pages to a model file and a report."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from dia.formats import input_files, read_issue
from dia.io.files import check_output
from dia.labeling.classifier import believe
from dia.language.tessdata import standard_names
from dia.model import InputError, Limits, UsageError
from dia.pipeline.model_file import SHIPPED, load_model, save_model
from dia.training.examples import Example
from dia.training.fitting import fit_model
from dia.training.report import TrainingReport, class_scores
from dia.training.truth import TruthReader, find_truths

_DEFAULT_LIMITS = Limits()
# With fewer pages, a model made from nothing is worse than the shipped one adapted.
_FEW_PAGES = 30


def train(
    truths: Iterable[Path],
    output: Path,
    *,
    base: Path | None = None,
    from_scratch: bool = False,
    lang: str | None = None,
    tessdata: Path | None = None,
    password: str | None = None,
    limits: Limits = _DEFAULT_LIMITS,
    progress: Callable[[str], None] | None = None,
) -> TrainingReport:
    """Adapt `base`, or else the shipped model, to the truth in files or folders, and write it to `output`."""
    if from_scratch and base:
        raise UsageError("--from-scratch starts from no model; leave out either it or --model")
    paths = find_truths(truths)
    if not paths:
        raise UsageError("no truth was given; name corrected results, or METS or PAGE files")
    check_output(output, [base or SHIPPED, *(file for path in paths for file in input_files(path, limits))])
    start = None if from_scratch else load_model(base)
    tell = progress or (lambda _: None)
    reader = TruthReader(tessdata=tessdata, password=password, limits=limits)
    examples = _read_examples(paths, output, lang, reader, tell)
    pages = len({example.source for example in examples})
    if from_scratch:
        _check_enough(examples, pages, reader.warnings)

    tell(f"training on {pages} {'page' if pages == 1 else 'pages'}")
    model, beliefs = fit_model(examples, start)
    save_model(model, output)

    tested = [example for example in examples if not example.is_variation]
    beliefs = [each for example, each in zip(examples, beliefs, strict=True) if not example.is_variation]
    return TrainingReport(
        model=output,
        pages=pages,
        classes=class_scores(tested, beliefs) if pages > 1 else {},
        before=class_scores(tested, [believe(e.layout, start.classifier) for e in tested]) if start else {},
        warnings=reader.warnings,
    )


def _read_examples(
    paths: Sequence[Path], output: Path, lang: str | None, reader: TruthReader, tell: Callable[[str], None]
) -> list[Example]:
    # Every file is read before any image, so that a bad one is found before the OCR starts.
    issues = {path: read_issue(path, reader.limits) for path in paths}
    check_output(output, [page.image for issue in issues.values() for page in issue.pages if page.image])
    examples: list[Example] = []
    for path, issue in issues.items():
        issue.lang, count = standard_names(lang, reader.tessdata) if lang else issue.lang, len(examples)
        for page in issue.pages:
            tell(f"reading {path}, page {page.number}")
            examples += reader.examples(path, issue, page)
        if len(examples) == count:
            reader.warnings.append(f"{path} has no roles and no articles, and was left out")
    if not examples:
        what = (
            f"{paths[0]} has no roles and no articles" if len(paths) == 1 else "no file has roles or articles"
        )
        raise InputError(
            f"{what} to learn from; correct a result in dia view and save it, or give METS or PAGE"
        )
    return examples


def _check_enough(examples: Sequence[Example], pages: int, warnings: list[str]) -> None:
    answers = [answer for example in examples for answer in example.answers]
    if not any(answer.role for answer in answers) or not any(answer.article for answer in answers):
        raise InputError(
            "training from scratch needs truth with both roles and articles; leave out --from-scratch"
        )
    if pages < _FEW_PAGES:
        warnings.append(
            f"fewer than {_FEW_PAGES} pages make a weak model; leave out --from-scratch to adapt dia's own"
        )
