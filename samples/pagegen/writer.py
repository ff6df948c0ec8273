"""Invents text. It means nothing, but each story keeps to a subject and is made of whole sentences."""

from __future__ import annotations

import re
import tomllib
from collections import deque
from functools import cache
from pathlib import Path
from random import Random

from pagegen.artwork import SCENES
from pagegen.manuscript import Advert, Masthead, Paragraph

Lists = dict[str, list[str]]

_GAP = re.compile(r"\{(\w+)\}")


@cache
def _phrases() -> tuple[Lists, list[Lists]]:
    phrases = tomllib.loads((Path(__file__).parent / "text/phrases.toml").read_text(encoding="utf-8"))
    topics = [{name: words.split() for name, words in topic.items()} for topic in phrases["topics"].values()]
    return phrases["lists"], topics


class Writer:
    """Writes on one subject."""

    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self._lists, self._topics = _phrases()
        # Stories on one topic favour different words of it, and some keep to it better than others.
        self._subject = {
            name: rng.choices(words, k=len(words)) for name, words in rng.choice(self._topics).items()
        }
        self._subject["town"] = [self._town(), self._town()]
        self._focus = rng.uniform(0.35, 0.85)

    def write(self, pattern: str) -> str:
        """Fill the gaps of a pattern, as text/phrases.toml describes."""
        return _GAP.sub(self._fill, pattern)

    def headline(self, letters: float) -> str:
        """A headline of about this length."""
        return min((self.write("{headline}") for _ in range(8)), key=lambda text: abs(len(text) - letters))

    def paragraphs(self, words: int, *, crossheads: float = 0, tables: float = 0) -> deque[Paragraph]:
        """At least this many words. `crossheads` and `tables` are the chance of one after each paragraph."""
        texts, longest = [], self.rng.choice([2, 2, 3, 5])
        while words > 0:
            texts.append(" ".join(self.write("{sentence}") for _ in range(self.rng.randint(1, longest))))
            words -= texts[-1].count(" ") + 1
            if words > 0 and self.rng.random() < crossheads:
                texts.append(self.write("# {crosshead}"))
            elif words > 0 and self.rng.random() < tables:
                texts.append(self._table())
        if texts and self.rng.random() < 0.25:
            texts[0] = self.write("{dateline} ") + texts[0]
        return deque(map(Paragraph.of, texts))

    def quote(self, paragraphs: deque[Paragraph]) -> str:
        """A pull quote: mostly a sentence of the story itself, with or without quotation marks."""
        if not paragraphs or self.rng.random() < 0.3:
            return self.write("{quote}")
        text = " ".join(list(paragraphs[0].words)[: self.rng.randint(9, 20)]).strip("“”,.")
        return self.rng.choice(["“{}”", "“{}.”", "{}.", "{}"]).format(text)

    def advert(self) -> Advert:
        def perhaps(pattern: str) -> str:
            return self.write(pattern) if self.rng.random() < 0.7 else ""

        return Advert(
            name=self.write("{advertiser}"),
            slogan=perhaps("{slogan}"),
            scene=self.rng.choice(["", "", "", *SCENES]),
            pitch=perhaps(" ".join(["{pitch}"] * self.rng.randint(1, 3))),
            offers=[self.write("{offer}") for _ in range(self.rng.choice([0, 1, 2, 4, 7]))],
            address=self.write("{address}"),
        )

    def masthead(self) -> Masthead:
        return Masthead(
            name=self.write("{paper}"),
            date=self.write("{date}"),
            number=self.write("Vol. {n}, No. {n}"),
            price=self.write("Price {n} cents"),
            ears=[self.write("{ear}") for _ in range(self.rng.choice([0, 2]))],
            terms=[self.write("{address} {offer} {notice}") for _ in range(self.rng.choice([0, 0, 2, 3, 5]))],
        )

    def _table(self) -> str:
        head = self.write("{table_head}")
        rows = [self.write("| {town}" + " | {n}" * head.count("|")) for _ in range(self.rng.randint(3, 9))]
        return "\n".join([f"| {head}", *rows])

    def _fill(self, gap: re.Match[str]) -> str:
        name = gap[1]
        text = self._entry(name.lower())
        if name.isupper():
            return text.upper()
        return text[0].upper() + text[1:] if name.istitle() else text

    def _entry(self, name: str) -> str:
        if name == "n":
            return str(self.rng.randint(2, 28))
        if name not in self._subject:
            return self.write(self.rng.choice(self._lists[name]))
        if self.rng.random() < self._focus:
            return self.rng.choice(self._subject[name])
        return self._town() if name == "town" else self.rng.choice(self.rng.choice(self._topics)[name])

    def _town(self) -> str:
        return self.write("{town_start}{town_end}")
