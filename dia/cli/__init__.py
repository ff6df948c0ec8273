"""The command line: parses, calls the API, and turns whatever goes wrong into one line and an exit code."""

import os
import sys
from collections.abc import Sequence

from dia.cli.parser import build_parser, with_query_kept
from dia.io.terminal import note
from dia.model import DiaError, InputError, UsageError

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        return _dispatch(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        note("dia: interrupted")
        return INTERRUPTED
    except DiaError as error:
        note(f"dia: {error}")
        return error.exit_code
    except OSError as error:
        note(f"dia: {error}; check the path and its permissions")
        return InputError.exit_code
    except Exception as error:
        if os.environ.get("DIA_DEBUG"):
            raise
        from dia.workers.failure import describe_bug

        note(f"dia: {describe_bug(error)}")
        return DiaError.exit_code


def _dispatch(arguments: Sequence[str]) -> int:
    parser = build_parser()
    if not arguments:
        parser.print_help(sys.stderr)
        return UsageError.exit_code
    options = vars(parser.parse_args(with_query_kept(arguments)))

    from dia.cli.commands import perform

    return perform(options)
