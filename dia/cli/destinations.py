"""Where a command writes. The formats load late, so that a run's first worker starts before them."""

import os
from pathlib import Path

from dia.io.plurals import counted
from dia.model import Issue


def output_path(given: str | None, source: Path, format: str | None, mark: str = "dia") -> Path:
    """What -o says. Without it, or if it ends in a slash, the file is named after `source`."""
    if given and not given.endswith(("/", os.sep)):
        return Path(given)
    from dia.formats import default_output

    usual = default_output(source, format or "xml")
    name = f".{mark}.".join(usual.name.rsplit(".dia.", 1))
    return (Path(given) if given else usual.parent) / name


def written(issue: Issue, output: Path, format: str | None) -> str:
    from dia.formats.naming import format_for, output_files

    format = format_for(output, format)
    files = output_files(output, format, (page.number for page in issue.pages))
    others = f" and {counted(len(files) - 1, 'other file')} beside it" if len(files) > 1 else ""
    return f"wrote {files[-1 if format == 'mets' else 0]}{others}"
