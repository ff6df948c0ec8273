"""What a clipping's file is called."""

from __future__ import annotations

import re
import unicodedata

from dia.formats.exporting import heading_of
from dia.model import Advert, Article

_NAME_BYTES = 60


def clipping_name(item: Article | Advert) -> str:
    """Such as "a3-ferry-fares-rise.jpg": letters, digits and hyphens, which every file system takes."""
    heading = heading_of(item) if item.passages else ""
    text = unicodedata.normalize("NFC", f"{item.id} {heading}".lower())
    name = "-".join("".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split())
    if len(name.encode()) > _NAME_BYTES:
        name = name.encode()[: _NAME_BYTES + 1].decode(errors="ignore").rsplit("-", 1)[0]
    # Windows keeps these names for devices.
    return (
        f"{name}-clipping.jpg" if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", name) else f"{name or 'a'}.jpg"
    )
