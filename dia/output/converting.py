"""Writes an issue to a file or to standard output, and turns one layout file into another."""

from collections.abc import Sequence
from pathlib import Path

from dia.formats import format_for, input_files, issue_name, read_issue
from dia.formats.result_names import with_uids
from dia.formats.web_addresses import NO_ADDRESSES, Addresses
from dia.io.files import check_output, refuse_inputs, write_atomically
from dia.io.terminal import STANDARD_OUTPUT, send
from dia.model import Issue
from dia.output.edited_results import refuse_edited
from dia.output.writing import render, write_issue
from dia.pipeline.settings import Settings


def write_result(
    issue: Issue,
    output: Path,
    format: str | None,
    settings: Settings,
    inputs: Sequence[Path] = (),
    addresses: Addresses = NO_ADDRESSES,
) -> None:
    password, limits = settings.password, settings.limits
    if output == STANDARD_OUTPUT:
        send(render(issue, format_for(None, format), Path(), password=password, limits=limits))
    else:
        write_issue(
            issue, output, format, inputs=inputs, password=password, limits=limits, addresses=addresses
        )


def convert(
    source: Path,
    output: Path,
    format: str | None,
    settings: Settings,
    overwrite: bool = False,
    addresses: Addresses = NO_ADDRESSES,
) -> Issue:
    issue = with_uids(read_issue(source, settings.limits), source)
    inputs = input_files(source, settings.limits)
    refuse_inputs([output], inputs)
    if not overwrite:
        refuse_edited(output, format, (page.number for page in issue.pages))
    write_result(issue, output, format, settings, inputs, addresses)
    return issue


def view(source: Path, output: Path, settings: Settings) -> None:
    write_viewer(read_issue(source, settings.limits), source, output, settings)


def write_viewer(issue: Issue, source: Path, output: Path, settings: Settings) -> None:
    """Corrections saved from the page name their images as `source` does, wherever the page is written."""
    if output != STANDARD_OUTPUT:
        images = (page.image for page in issue.pages if page.image)
        check_output(output, [*input_files(source, settings.limits), *images])
    html = render(
        issue,
        "html",
        source if source.is_dir() else source.parent,
        name=issue_name(source),
        password=settings.password,
        limits=settings.limits,
    )
    if output == STANDARD_OUTPUT:
        send(html)
    else:
        write_atomically(output, html)
