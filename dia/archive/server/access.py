"""Where the server listens, and who may ask it for what."""

from __future__ import annotations

import hashlib
import hmac
import ipaddress
import re
import socket
from collections.abc import Sequence
from dataclasses import dataclass, field

from dia.model import UsageError

_SHORTEST_TOKEN = 16
_HOST_HEADER = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")


@dataclass(frozen=True, kw_only=True)
class Access:
    host: str = "127.0.0.1"
    port: int = 8000
    token: str | None = field(default=None, repr=False)
    names: Sequence[str] = ()
    """Further names by which the server is reached."""
    edit: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.port < 1 << 16:
            raise UsageError(f"there is no port {self.port}; give one up to 65535")
        if self.token is not None and len(self.token) < _SHORTEST_TOKEN:
            raise UsageError(
                f"the token is too easy to guess; give one of {_SHORTEST_TOKEN} characters or more"
            )
        if self.token is None and (not _is_loopback(self.host) or (self.names and self.edit)):
            raise UsageError("other machines could reach the server; give --token, or set DIA_TOKEN")

    def knows_host(self, header: str) -> bool:
        """A stranger's page can point its own name at this machine, and the browser would let it read us."""
        if not (name := _name_in(header)):
            return False
        if _is_loopback(name) or name in map(_name_in, (self.host, *self.names)):
            return True
        return not _is_loopback(self.host) and (
            _address(name) is not None or name == socket.gethostname().lower()
        )

    @property
    def cookie(self) -> str:
        """What a browser keeps once it has given the token."""
        return hashlib.sha256(f"dia {self.token}".encode(errors="replace")).hexdigest()

    def is_token(self, text: str) -> bool:
        return self.token is not None and is_same_secret(text, self.token)


def is_same_secret(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode(errors="replace"))


def _name_in(host: str) -> str | None:
    found = _HOST_HEADER.fullmatch(host.lower())
    return (found[1] or found[2]) if found else None


def _is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
