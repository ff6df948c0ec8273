"""The commands that take a folder of results."""

from __future__ import annotations

import json
import os
import shlex
import shutil
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from dia import api
from dia.cli import listing
from dia.cli.destinations import output_path
from dia.cli.outcomes import DONE, SOME_FAILED, Flags
from dia.cli.progress import Meter
from dia.io.plurals import counted
from dia.io.terminal import STANDARD_OUTPUT, note, say, send
from dia.model import EngineError, UsageError

if TYPE_CHECKING:
    from dia.archive.conversion import Converted

_HITS_SHOWN = 20
_WIDEST_LINE = 110


def convert_all(source: Path, format: str | None, flags: Flags) -> int:
    from dia.archive.conversion import write_each, write_table
    from dia.archive.results import Archive
    from dia.formats.naming import format_for
    from dia.formats.table_files import TABLE_FORMATS

    archive, given = Archive(source, flags.pop("limits")), flags.pop("output", None)
    if not format and not Path(given).suffix:
        raise UsageError(f"{source} holds many issues; give -o a table such as all.csv, or add --format")
    format = format_for(given and Path(given), format)
    if format in TABLE_FORMATS:
        output = output_path(given, source, format)
        with Meter() as meter:
            done = write_table(archive, output, format, flags.get("jobs"), meter.issues)
        if output != STANDARD_OUTPUT:
            say(f"{counted(done.rows, 'row')} from {counted(done.issues, 'issue')}; wrote {output}")
    else:
        folder = _folder_for(given, source, format)
        with Meter() as meter:
            done = write_each(archive, folder, format, **flags, progress=meter.issues)
        say(f"wrote {counted(done.issues, 'issue')} as {format} under {folder}")
    return _outcome(done)


def view_all(source: Path, flags: Flags) -> int:
    from dia.archive.contents_page import write_contents
    from dia.archive.conversion import write_each
    from dia.archive.results import Archive

    archive, given = Archive(source, flags.pop("limits")), flags.pop("output", None)
    folder = (
        _folder_for(given, source, "html")
        if given
        else output_path(None, source, "html").with_suffix(".site")
    )
    note(
        f"dia: writing a viewer for each issue; to search them all, run dia serve {shlex.quote(str(source))}"
    )
    with Meter() as meter:
        done = write_each(archive, folder, "html", **flags, progress=meter.issues)
    contents = write_contents(done.written, folder, archive.folder.name)
    say(f"wrote {contents} and {counted(done.issues, 'issue')}; open it in a browser")
    return _outcome(done)


def search(flags: Flags) -> int:
    as_json, query = flags.pop("json", False), " ".join(flags.pop("query"))
    flags["limit"] = flags.get("limit", _HITS_SHOWN) or None
    with Meter() as meter:
        hits = api.search(query=query, **flags, progress=meter.issues)
    width = min(max(shutil.get_terminal_size((_WIDEST_LINE, 0)).columns, 40), _WIDEST_LINE)
    for hit in hits:
        if as_json:
            send(f"{json.dumps(asdict(hit), ensure_ascii=False, default=str)}\n".encode(errors="replace"))
        else:
            for line in listing.hit_lines(hit, width):
                say(line)
    is_cut = len(hits) < hits.total
    note(
        f"{len(hits):,} of {hits.total:,} hits; --limit 0 gives all" if is_cut else counted(hits.total, "hit")
    )
    return SOME_FAILED if hits.skipped else DONE


def serve(flags: Flags) -> int:
    from dia.archive.results import Archive
    from dia.archive.search.index import Index
    from dia.archive.server.access import Access
    from dia.pipeline.settings import Settings

    flags.setdefault("token", os.environ.get("DIA_TOKEN") or None)
    access = Access(
        **{name: flags.pop(name) for name in ("host", "port", "token", "names", "edit") if name in flags}
    )
    try:
        from dia.archive.server.listening import listening, run_server
    except ImportError as error:
        raise EngineError(
            f"dia serve needs a web server ({error}); install dia with pip install '.[serve]'"
        ) from None
    archive, jobs = Archive(flags.pop("results"), flags["limits"]), flags.pop("jobs", None)
    settings = Settings(**flags)
    with listening(access) as socket:
        index = Index(archive, jobs)
        with Meter() as meter:
            index.refresh(meter.issues)
        run_server(index, socket, access, settings, jobs, lambda address: say(f"serving {address}"))
    return DONE


def _folder_for(given: str | None, source: Path, format: str) -> Path:
    """Beside the results, unless -o names a folder."""
    if not given:
        return source
    is_file = given == "-" or (Path(given).suffix[1:].isalpha() and not given.endswith(("/", os.sep)))
    if is_file and not Path(given).is_dir():
        raise UsageError(f"{source} holds many issues, and {format} takes a file for each; give -o a folder/")
    return Path(given)


def _outcome(done: Converted) -> int:
    if done.skipped:
        note(f"dia: skipped {counted(done.skipped, 'result')} of {done.skipped + done.issues:,}")
    return SOME_FAILED if done.skipped else DONE
