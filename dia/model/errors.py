"""Errors that the user can cure. A message is one line: the cause, then the cure."""


class DiaError(Exception):
    """The base of every error that dia raises on purpose."""

    exit_code = 1


class UsageError(DiaError):
    """The options make no sense, alone or together."""

    exit_code = 2


class InputError(DiaError):
    """An input is missing, unreadable or past a limit."""

    exit_code = 3


class OutputError(DiaError):
    """The output cannot be written."""

    exit_code = 3


class EngineError(DiaError):
    """The OCR engine, a language or an optional package is missing."""

    exit_code = 4
