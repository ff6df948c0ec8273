"""Runs the application on Uvicorn."""

from __future__ import annotations

import os
import socket
from collections.abc import Callable
from dataclasses import replace

import uvicorn

from dia.archive.search.index import Index
from dia.archive.server.access import Access
from dia.archive.server.routes import application
from dia.model import OutputError
from dia.pipeline.settings import Settings
from dia.workers.pool import Pool, job_count

# A worker holds a whole scan, and readers turn pages slowly.
_MOST_WORKERS = 4
_SECONDS_TO_FINISH = 5


def listening(access: Access) -> socket.socket:
    """The port is taken first, so that a busy one is known before a long indexing."""
    family = socket.AF_INET6 if ":" in access.host else socket.AF_INET
    try:
        return socket.create_server((access.host, access.port), family=family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise OutputError(
            f"cannot listen on {access.host}, port {access.port} ({cause}); choose another --port or --host"
        ) from None


def run_server(
    index: Index,
    listener: socket.socket,
    access: Access,
    settings: Settings,
    jobs: int | None,
    announce: Callable[[str], None],
) -> None:
    """Until Ctrl-C."""
    access = replace(access, port=listener.getsockname()[1])
    # Accepted sockets inherit this. Without it, a small answer waits 40 ms for the browser's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    with Pool(jobs or min(job_count(jobs), _MOST_WORKERS)) as pool:
        config = uvicorn.Config(
            application(index, access, pool, settings),
            lifespan="off",
            ws="none",
            log_level="warning",
            # It would hold what people search for, and the token.
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
        announce(_front_page(access))
        uvicorn.Server(config).run([listener])


def _front_page(access: Access) -> str:
    host = socket.gethostname() if access.host in ("", "0.0.0.0", "::") else access.host
    return f"http://{f'[{host}]' if ':' in host else host}:{access.port}/"
