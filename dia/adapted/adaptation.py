"""All that one round of adapting has learned."""

from __future__ import annotations

from dataclasses import dataclass

from dia.adapted.kernel import KernelCorrection
from dia.adapted.memory import Memory
from dia.adapted.paper_format import PageFormat


@dataclass(frozen=True, eq=False)
class Adaptation:
    corrections: dict[str, KernelCorrection]
    """By the name of the forest."""
    formats: tuple[PageFormat, ...]
    """Of the pages that were trained on."""
    memory: Memory
