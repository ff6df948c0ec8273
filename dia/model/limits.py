"""How much input dia accepts."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds on one page."""

    megapixels: float = 400
    blocks: int = 20_000
    seconds: float = 600
    outside_paths: bool = False
    """Whether a layout file may name files outside its own folder."""
