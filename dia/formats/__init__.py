"""Layout files, in and out."""

from dia.formats.reading import is_layout, read_issue
from dia.formats.writing import FORMATS, default_output, format_for, render, write_issue

__all__ = ["FORMATS", "default_output", "format_for", "is_layout", "read_issue", "render", "write_issue"]
