"""A IIIF manifest, and the images that it needs."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from PIL import Image

from dia.formats.iiif import WebImage, manifest
from dia.formats.web_addresses import LOCAL_PREVIEW, Addresses
from dia.geometry.upright import upright
from dia.model import Box, Issue, UsageError
from dia.output.page_scans import Scan, Scans, as_jpeg

log = logging.getLogger("dia")

_QUALITY = 60
_THUMBNAIL_SIDE = 400
_SKEW = 45
"""Degrees. A page that is turned by more lies on its side or its head."""


def iiif_files(
    issue: Issue, path: Path, name: str, addresses: Addresses, scans: Scans
) -> Iterator[tuple[Path, bytes]]:
    """The manifest comes last. Browsers show neither TIFF nor JPEG 2000, so every page gets a JPEG."""
    images: dict[int, WebImage] = {}
    pages = list(issue.pages)
    prefix = "" if path.name == "manifest.json" else f"{path.stem}."
    for index, page in enumerate(pages):
        if service := addresses.of_service(page, name):
            if any(image.service == service for image in images.values()):
                raise UsageError(
                    f"--image-service gives two pages the address {service}; add {{frame}} or {{page}}"
                )
            images[page.number] = WebImage(f"{service}/full/max/0/default.jpg", service=service)
        elif page.width and page.height:
            scan = _standing(scans.open(page))
            pages[index], image = scan.page, scan.reduced()
            small = image.copy()
            small.thumbnail((_THUMBNAIL_SIDE, _THUMBNAIL_SIDE), Image.Resampling.LANCZOS)
            # With ".dia" in their names, they are never taken for scans to read.
            whole, thumbnail = (f"{prefix}{kind}-{page.number:04}.dia.jpg" for kind in ("page", "thumbnail"))
            yield path.with_name(whole), as_jpeg(image, _QUALITY)
            yield path.with_name(thumbnail), as_jpeg(small, _QUALITY)
            preview = WebImage(addresses.of_file(thumbnail), small.size)
            images[page.number] = WebImage(addresses.of_file(whole), image.size, thumbnail=preview)
    scans.warn()
    if addresses.base_url is None:
        log.info("the manifest's addresses begin with %s; to publish it, give --base-url", LOCAL_PREVIEW)
    yield path, manifest(replace(issue, pages=pages), addresses.of_file(path.name), name, images)


def _standing(scan: Scan) -> Scan:
    """A page that could not be read as it lies is stood upright. The others keep the result's coordinates."""
    page = scan.page
    if abs((page.angle + 180) % 360 - 180) < _SKEW and page.pixel_aspect == 1:
        return scan
    standing = upright(page)
    white = (255,) * len(scan.image.getbands())
    whole = Box(0, 0, standing.width, standing.height)
    return Scan(standing, scan.upright_part(whole, scan.resolution, white))
