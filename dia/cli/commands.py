"""What each command does with its flags."""

import logging
import os
from collections.abc import Callable, Iterable
from dataclasses import fields
from pathlib import Path

from dia import api
from dia.cli import archive_commands, listing
from dia.cli.destinations import output_path, written
from dia.cli.outcomes import DONE, SOME_FAILED, Flags
from dia.cli.progress import Meter
from dia.io.plurals import counted
from dia.io.terminal import STANDARD_OUTPUT, note, say
from dia.model import Issue, Limits, UsageError
from dia.pipeline.settings import Settings
from dia.workers.garbage import collect_garbage_rarely
from dia.workers.pool import ONE_THREAD


class NoteHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        note(f"dia: {'warning: ' if record.levelno >= logging.WARNING else ''}{record.getMessage()}")


def perform(flags: Flags) -> int:
    command = flags.pop("command")
    collect_garbage_rarely()
    if command != "train":
        # This process only plans and writes; starting a thread a core would slow its start.
        os.environ.update(ONE_THREAD)
    limits = {field.name: flags.pop(field.name) for field in fields(Limits) if field.name in flags}
    flags["limits"] = Limits(**limits)
    log, handler = logging.getLogger("dia"), NoteHandler()
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        return _COMMANDS[command](flags)
    finally:
        log.removeHandler(handler)


def _run(flags: Flags) -> int:
    flags["output"] = output_path(flags.get("output"), flags["inputs"][0], flags.get("format"))
    explanation: list[str] = []
    flags["explain"] = explanation.append if flags.get("explain") else None
    with Meter() as meter:
        issue = api.run(**flags, progress=meter.pages)
    adverts = f" and {counted(len(issue.adverts), 'advert')}" if issue.adverts else ""
    found = f"{counted(len(issue.articles), 'article')}{adverts} on {counted(len(issue.pages), 'page')}"
    return _report(issue, [*explanation, *listing.article_table(issue)], found, flags)


def _segment(flags: Flags) -> int:
    # Not the name that `dia run` uses: bare blocks must not replace a result.
    flags["output"] = output_path(flags.get("output"), flags["inputs"][0], flags.get("format"), mark="blocks")
    with Meter() as meter:
        issue = api.segment(**flags, progress=meter.pages)
    return _report(issue, listing.block_counts(issue), counted(len(issue.pages), "page"), flags)


def _view(flags: Flags) -> int:
    from dia.archive.results import is_archive
    from dia.output.converting import view

    source = flags.pop("input")
    if is_archive(source):
        return archive_commands.view_all(source, flags)
    flags.pop("jobs", None)
    output = output_path(flags.pop("output", None), source, "html")
    view(source, output, Settings(**flags))
    if output != STANDARD_OUTPUT:
        say(f"wrote {output}; open it in a browser")
    return DONE


def _convert(flags: Flags) -> int:
    from dia.archive.results import is_archive
    from dia.formats.web_addresses import Addresses
    from dia.output.converting import convert

    source, format = flags.pop("input"), flags.pop("format", None)
    if not format and "output" not in flags:
        raise UsageError("convert needs to know what to write; give --format or -o")
    addresses = Addresses(flags.pop("base_url", None), flags.pop("image_service", None))
    if is_archive(source):
        return archive_commands.convert_all(source, format, flags | {"addresses": addresses})
    flags.pop("jobs", None)
    output = output_path(flags.pop("output", None), source, format)
    overwrite = flags.pop("overwrite", False)
    issue = convert(source, output, format, Settings(**flags), overwrite, addresses)
    if output != STANDARD_OUTPUT:
        say(written(issue, output, format))
    for line in listing.troubles(issue):
        note(line)
    return DONE


def _train(flags: Flags) -> int:
    report = api.train(**flags, progress=note)
    for warning in report.warnings:
        note(f"dia: warning: {warning}")
    _say_all(report.table())
    return DONE


def _eval(flags: Flags) -> int:
    as_json = flags.pop("format", None) == "json"
    evaluation = api.evaluate(**flags)
    _say_all(evaluation.to_json() if as_json else evaluation.table())
    return DONE


def _batch(flags: Flags) -> int:
    from dia.batch.driver import run_batch
    from dia.formats.result_names import BATCH_REPORT

    tree, out = flags.pop("tree"), Path(flags.pop("output"))
    options = {name: flags.pop(name) for name in ("jobs", "scheduler", "overwrite") if name in flags}
    with Meter() as meter:
        rows = run_batch(tree, out, Settings(**flags), **options, show=meter.batch)
    troubled = sum(row.status != "done" for row in rows)
    adverts = sum(row.adverts for row in rows)
    items = counted(sum(row.articles for row in rows), "article")
    items += f", {counted(adverts, 'advert')}" if adverts else ""
    say(
        f"{counted(len(rows), 'issue')}, {counted(sum(row.pages for row in rows), 'page')}, "
        f"{items}; the report is {out / BATCH_REPORT}"
    )
    if warned := sum(bool(row.warnings) for row in rows):
        note(f"dia: warning: the report has warnings on {counted(warned, 'issue')}")
    if troubled:
        note(
            f"dia: {counted(troubled, 'issue')} failed in whole or in part; the same command tries them again"
        )
    return SOME_FAILED if troubled else DONE


def _report(issue: Issue, lines: Iterable[str], found: str, flags: Flags) -> int:
    is_piped = flags["output"] == STANDARD_OUTPUT
    if not is_piped:
        found += f"; {written(issue, flags['output'], flags.get('format'))}"
    for line in (*lines, found):
        (note if is_piped else say)(line)
    for line in listing.troubles(issue):
        note(line)
    return SOME_FAILED if any(page.error for page in issue.pages) else DONE


def _say_all(text: str) -> None:
    for line in text.rstrip("\n").split("\n"):
        say(line)


_COMMANDS: dict[str, Callable[[Flags], int]] = {
    "run": _run,
    "segment": _segment,
    "view": _view,
    "train": _train,
    "eval": _eval,
    "convert": _convert,
    "batch": _batch,
    "search": archive_commands.search,
    "serve": archive_commands.serve,
}
