"""Connects to a Dask scheduler, and names what stands in the way."""

from __future__ import annotations

import logging
import os
import socket
import ssl
import warnings
from collections.abc import Mapping
from typing import Any

from dia.model import EngineError, UsageError

_ENCRYPTED = ("tls://", "wss://")
_PACKAGES = ("dask", "distributed")


def connect(address: str, seconds: float) -> Any:
    try:
        from distributed import Client  # noqa: PLC0415 - Dask is optional.
        from distributed.comm import get_address_host_port  # noqa: PLC0415
    except ImportError:
        raise EngineError(
            "--scheduler needs Dask; in dia's checkout, run: pip install '.[cluster]'"
        ) from None
    if not os.environ.get("DIA_DEBUG"):
        # Dask logs a traceback for each thing that the batch reports in a line.
        for name in ("distributed", "distributed.client", "tornado.application", "asyncio"):
            logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        # A client that has failed to start is slow to close.
        get_address_host_port(address)
    except ValueError:
        raise UsageError(f"{address} is not a scheduler's address; write it like tcp://host:8786") from None
    _check_encryption(address)
    try:
        with warnings.catch_warnings():
            # `check_versions` says this in one line.
            warnings.filterwarnings("ignore", "Mismatched versions")
            return Client(address, timeout=seconds, set_as_default=False)
    except (OSError, ValueError) as error:
        if address.startswith(_ENCRYPTED) and (cause := _tls_cause(error) or _hang_up(address, seconds)):
            raise EngineError(
                f"TLS with the scheduler at {address} failed ({cause}); "
                "check that it uses TLS, and Dask's distributed.comm.tls settings"
            ) from None
        raise EngineError(f"no Dask scheduler answers at {address}; start one with: dask scheduler") from None


def check_versions(client: Any) -> None:
    """Dask's messages change between versions, and a mismatch otherwise shows as a lost connection."""
    found = client.get_versions(check=False)
    ours = _versions(found["client"])
    workers = ((f"worker {name}", each) for name, each in sorted(found["workers"].items()))
    for name, each in (("the scheduler", found["scheduler"]), *workers):
        for package, version in _versions(each).items():
            if version != ours.get(package, version):
                raise EngineError(
                    f"Dask versions differ: {package} is {ours[package]} here and {version} on {name}; "
                    "install the same one everywhere"
                )


def _versions(report: Mapping[str, Any]) -> dict[str, str]:
    packages = report.get("packages", {})
    return {name: packages[name] for name in _PACKAGES if packages.get(name)}


def _check_encryption(address: str) -> None:
    from distributed.security import Security  # noqa: PLC0415

    try:
        arguments = Security().get_connection_args("client")
    except (OSError, ValueError) as error:
        raise UsageError(
            f"a file in Dask's distributed.comm.tls settings cannot be used ({error}); correct them"
        ) from None
    is_encrypted = address.startswith(_ENCRYPTED)
    if is_encrypted and arguments["ssl_context"] is None:
        raise UsageError(
            f"{address} needs Dask's distributed.comm.tls settings; "
            "set ca-file, client.cert and client.key there"
        )
    if arguments["require_encryption"] and not is_encrypted:
        raise UsageError("Dask's settings require encryption; write the address like tls://host:8786")


def _tls_cause(error: BaseException | None) -> str | None:
    """A ValueError comes of a scheduler that answers in plain text."""
    while error and not isinstance(error, ssl.SSLError | ValueError):
        error = error.__cause__ or error.__context__
    return " ".join(str(error).split()) if error else None


def _hang_up(address: str, seconds: float) -> str | None:
    """In TLS 1.3 a scheduler refuses a client's certificate after the handshake, by hanging up."""
    from distributed.comm import get_address_host_port  # noqa: PLC0415

    try:
        socket.create_connection(get_address_host_port(address), seconds).close()
    except OSError:
        return None
    return "it does not reply, and may not trust client.cert"
