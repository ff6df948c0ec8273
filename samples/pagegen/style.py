"""A newspaper's house style: what stays the same from story to story."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Literal

from pagegen import faces
from pagegen.faces import Alignment, Family, Font, face


@dataclass(frozen=True, kw_only=True)
class Style:
    em: int = 26
    """The size of body type in pixels. Other lengths are in these ems."""
    spacing: float = 1.2
    gutter_ems: float = 1.3
    indent: float = 1.0
    paragraph_gap: float = 0.0
    text_family: Family = faces.SOURCE_SERIF
    note_family: Family = faces.SOURCE_SANS
    """For bylines, captions and tables."""
    headline_faces: tuple[str, ...] = ("SourceSerifPro-Bold",)
    deck_face: str = "SourceSerifPro-It"
    body_align: Alignment = "justified"
    head_align: Alignment = "left"
    head_case: Literal["sentence", "title", "upper"] = "sentence"
    vertical_rules: Literal["none", "stories", "columns"] = "stories"
    cutoff_rules: bool = True
    """Whether a rule runs over each story that lies below another."""
    reversed_labels: bool = False
    crosshead_ems: float = 1.05
    byline_ems: float = 0.92
    quote_ems: float = 1.35
    quote_face: str = ""
    """For pull quotes, if not that of the decks."""

    @property
    def leading(self) -> int:
        return round(self.em * self.spacing)

    @property
    def gutter(self) -> int:
        return self.ems(self.gutter_ems)

    @property
    def hairline(self) -> int:
        return max(1, self.ems(0.07))

    @cached_property
    def body(self) -> Font:
        return Font(face(self.text_family.regular), self.em, self.body_align, self.leading / self.em)

    def ems(self, count: float) -> int:
        return round(count * self.em)

    def font(self, name: str, ems: float, align: Alignment | None = None) -> Font:
        """Large type is set closer than small."""
        return Font(face(name), ems * self.em, align or self.head_align, 1.08 if ems > 1.5 else 1.2)

    def in_head_case(self, text: str) -> str:
        if self.head_case == "title":
            return " ".join(word[0].upper() + word[1:] if len(word) > 3 else word for word in text.split())
        return text.upper() if self.head_case == "upper" else text


def random_style(rng: Random, *, modern: bool) -> Style:
    serif = rng.choice([faces.CALADEA, faces.SOURCE_SERIF])
    sans = rng.choice([faces.SOURCE_SANS, faces.ROBOTO])
    display = rng.choice([faces.SERIF_DISPLAY, faces.SANS_DISPLAY, faces.SERIF_DISPLAY + faces.SANS_DISPLAY])
    spaced_paragraphs = modern and rng.random() < 0.12
    return Style(
        em=rng.randint(22, 30),
        spacing=rng.uniform(1.05, 1.3 if modern else 1.2),
        gutter_ems=rng.uniform(0.9, 1.9) if modern else rng.uniform(0.7, 1.2),
        indent=0 if spaced_paragraphs else rng.uniform(0.8, 1.5),
        paragraph_gap=rng.uniform(0.4, 1.1) if spaced_paragraphs else rng.choice([0, 0, 0, 0.2]),
        text_family=sans if modern and rng.random() < 0.15 else serif,
        note_family=sans if modern and rng.random() < 0.75 else serif,
        headline_faces=tuple(rng.sample(display, rng.randint(1, 3))),
        deck_face=rng.choice([serif.italic, serif.regular, serif.bold, sans.regular, sans.bold]),
        body_align="left" if modern and rng.random() < 0.25 else "justified",
        head_align="left" if modern and rng.random() < 0.65 else "centre",
        head_case=rng.choice(
            ("sentence", "sentence", "sentence", "title", "upper") if modern else _OLD_CASES
        ),
        vertical_rules=rng.choice(
            ("none", "none", "stories", "stories", "columns") if modern else _OLD_RULES
        ),
        cutoff_rules=rng.random() < (0.55 if modern else 0.85),
        reversed_labels=modern and rng.random() < 0.35,
        crosshead_ems=rng.uniform(0.95, 1.35 if modern else 1.05),
        quote_ems=rng.uniform(1.15, 1.9),
        quote_face=rng.choice(["", rng.choice(display)]),
        byline_ems=rng.choice([0.92, rng.uniform(0.8, 1.35)]),
    )


_OLD_CASES: tuple[Literal["upper", "title"], ...] = ("upper", "upper", "title")
_OLD_RULES: tuple[Literal["columns", "none"], ...] = ("columns", "columns", "columns", "none")
