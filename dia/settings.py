"""Everything that decides what a run gives. The command line reads this at start-up, so it stays light."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from dia.model import Limits, UsageError

if TYPE_CHECKING:
    from clustering.linking.link import LinkOptions
    from clustering.newsreader.custom import Rule
    from clustering.options import ClusterOptions
    from ocr.engine import EngineChoice

CHOICES = {
    "engine": ("auto", "tesserocr", "pytesseract"),
    "ocr": ("auto", "always"),
    "segment": ("hybrid", "rlsa", "rlso", "xycut"),
    "cluster": ("learned", "newsreader", "columns", "simple", "comparative", "agglomerative"),
    "index": ("base", "stop", "bigram"),
    "order": ("learned", "spare", "argumentation", "xycut"),
    "link": ("auto", "title-title", "title-text", "text-text", "none"),
}
FILE_FIELDS = ("model", "scores", "jump_words")
LINK_FIELDS = ("link", "stemming", "resolve_conflicts", "jump_words")
"""The settings that act on a whole issue and on no single page."""

_METHOD_FIELDS = ("model", "cluster", "index", "threshold", "scores", "rules", "order", *LINK_FIELDS)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The fields are named as the flags of `dia run`."""

    lang: str | None = None
    """None means a layout file's own language, or else English."""
    tessdata: Path | None = None
    engine: str = "auto"
    ocr: str = "auto"
    segment: str = "hybrid"
    model: Path | None = None
    cluster: str = "learned"
    index: str | None = None
    threshold: float | None = None
    scores: Path | None = None
    rules: tuple[Rule, ...] = ()
    order: str = "learned"
    link: str = "auto"
    stemming: bool = True
    resolve_conflicts: bool = True
    jump_words: Path | None = None
    afresh: bool = False
    password: str | None = field(default=None, repr=False)
    limits: Limits = field(default_factory=Limits)

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) is not None and value not in choices:
                raise UsageError(f"there is no --{name} {value}; choose from {', '.join(choices)}")
        if not all(limit > 0 for limit in (self.limits.megapixels, self.limits.blocks, self.limits.seconds)):
            raise UsageError("a limit of zero or less lets no page through; give a positive number")

    @property
    def language(self) -> str:
        return self.lang or "eng"

    @property
    def keeps_articles(self) -> bool:
        """Whether a layout file's own articles stand. Whoever chooses a method wants to see what it finds."""
        defaults = Settings()
        return not self.afresh and all(getattr(self, n) == getattr(defaults, n) for n in _METHOD_FIELDS)

    def engine_choice(self) -> EngineChoice:
        from ocr.engine import EngineChoice

        return EngineChoice(lang=self.language, tessdata=self.tessdata, name=self.engine)

    def cluster_options(self) -> ClusterOptions:
        from clustering.options import ClusterOptions

        return ClusterOptions(
            cluster=self.cluster,
            order=self.order,
            lang=self.language,
            index=self.index,
            threshold=self.threshold,
            scores=self.scores,
            rules=self.rules,
        )

    def link_options(self) -> LinkOptions:
        from clustering.linking.link import LinkOptions

        return LinkOptions(
            method=self.link,
            stemming=self.stemming,
            resolve_conflicts=self.resolve_conflicts,
            jump_words=self.jump_words,
        )
