"""Layout files, in and out."""

from dia.formats.naming import FORMATS, default_output, format_for, issue_name
from dia.formats.reading import input_files, is_layout, read_issue
from dia.formats.writing import check_outputs, render, write_issue

__all__ = [
    "FORMATS",
    "check_outputs",
    "default_output",
    "format_for",
    "input_files",
    "is_layout",
    "issue_name",
    "read_issue",
    "render",
    "write_issue",
]
