"""Where a IIIF manifest and its images will be found on the web. dia never opens these addresses."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, replace
from pathlib import PurePath
from urllib.parse import quote, urlsplit

from dia.model import Page, UsageError

LOCAL_PREVIEW = "http://localhost:8000/"
"""Where `python -m http.server` serves its folder."""
_FIELD = re.compile(r"\{([^{}]*)\}")
_FIELDS = ("name", "stem", "folder", "issue", "page", "frame")
_KEPT = "%/:@!$&'()*+,;=[]"


@dataclass(frozen=True)
class Addresses:
    base_url: str | None = None
    """Of the folder that the manifest is written to."""
    image_service: str | None = None
    """Of each page on a IIIF image server, with fields such as {name}. Without it, images are written."""
    place: tuple[str, ...] = ()
    """The folders between `base_url` and the manifest, when a whole archive is written."""

    def __post_init__(self) -> None:
        if self.base_url is not None:
            _check(self.base_url, "--base-url")
        if self.image_service is not None:
            fields = set(_FIELD.findall(self.image_service))
            if not fields or not fields <= set(_FIELDS):
                raise UsageError(
                    "--image-service must tell the pages apart by known fields; use any of "
                    + ", ".join(f"{{{name}}}" for name in _FIELDS)
                )
            _check(_FIELD.sub("x", self.image_service), "--image-service")

    def below(self, folder: PurePath) -> Addresses:
        return replace(self, place=(*self.place, *folder.parts))

    def of_file(self, name: str) -> str:
        """A file beside the manifest."""
        base = quote(self.base_url or LOCAL_PREVIEW, _KEPT).rstrip("/")
        return "/".join([base, *map(_segment, (*self.place, name))])

    def of_service(self, page: Page, issue: str) -> str | None:
        """None without a service, or if it goes by an image that the page does not name."""
        fields = {"issue": issue, "page": str(page.number), "frame": str(page.frame or 1)}
        if image := page.image:
            fields |= {"name": image.name, "stem": image.stem, "folder": image.parent.name}
        if not self.image_service or not set(_FIELD.findall(self.image_service)) <= set(fields):
            return None
        url = _FIELD.sub(lambda field: _segment(fields[field[1]]), self.image_service)
        return quote(url, _KEPT).rstrip("/")


NO_ADDRESSES = Addresses()


def _segment(name: str) -> str:
    return quote(os.fsencode(name), safe="")


def _check(url: str, flag: str) -> None:
    try:
        parts = urlsplit(url)
        is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_sound = False
    if not is_sound or not url.isprintable() or "?" in url or "#" in url:
        raise UsageError(f"{flag} is not a plain web address; give one such as https://example.org/papers/")
