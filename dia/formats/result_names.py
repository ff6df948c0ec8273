"""A result's name in its archive, from which its uids are made. They are not stored in the file."""

from __future__ import annotations

import os
from pathlib import Path

from dia.formats.naming import issue_name
from dia.model import Issue
from dia.model.uids import give_uids, issue_uid

BATCH_FOLDER = ".dia-batch"
BATCH_REPORT = "report.jsonl"
CORRECTED = ".corrected"
"""Ends the name of a result's corrected copy, as in 1902-03-01.corrected.dia.xml."""


def batch_root(folder: Path) -> Path | None:
    """The output folder of the batch that `folder` is, or lies in."""
    real = Path(os.path.realpath(folder))
    return next(filter(_is_batch_output, (real, *real.parents)), None)


def with_uids(issue: Issue, path: Path) -> Issue:
    """The issue, named by the place of its file in a batch's output, or else by its paper, date and file."""
    name = issue_name(path).removesuffix(CORRECTED)
    if root := batch_root(path.parent):
        above = Path(os.path.realpath(path.parent)).relative_to(root).parts
    else:
        known = (issue.metadata.get("publication"), issue.metadata.get("date"))
        above = tuple(each for each in known if each and each not in name)
    return give_uids(issue, issue_uid("/".join([*above, name])))


def _is_batch_output(folder: Path) -> bool:
    """Its state may have been deleted, and another program may have written a report.jsonl."""
    if os.path.lexists(folder / BATCH_FOLDER):
        return True
    try:
        with (folder / BATCH_REPORT).open("rb") as report:
            return report.read(10) == b'{"issue": '
    except OSError:
        return False
