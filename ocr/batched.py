"""Reads lines with Tesseract's models but without Tesseract, many at a time."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path

from dia.geometry.upright import Turn
from dia.language.sentences import HYPHENS, ends_in_hyphen
from dia.language.traineddata import Traineddata
from dia.language.word_list import WordList, word_list
from dia.model import Word
from dia.ocr.cropping import Grey, Run, Scan
from dia.ocr.ctc import Decoder, Token
from dia.ocr.engine import Mode
from dia.ocr.line_images import LineImage, line_images
from dia.ocr.network import STEP, Matrix, Network, UnsupportedModelError, read_network
from dia.ocr.projection import lines_in
from dia.ocr.runtime import Runtime
from dia.ocr.tuned import tuned
from dia.ocr.word_confidence import sure_characters

BATCH = 16
"""Lines. More gain no time."""
BATCH_PIXELS = 20_000
"""Of width, over a batch. Very long lines go in smaller batches, which bounds the memory."""
SHORT_LINE = 2
"""In its own heights: a line that stops this far short of the others ends a paragraph."""
SETTLED = 0.95
"""A line whose every word has this confidence in one language is not read in the next."""
CLEARLY_BETTER = 0.15
"""In confidence. By this much a word in another language must beat that of the line's own."""


class Language:
    """One model, ready to run. Threads may share it."""

    def __init__(self, network: Network, words: WordList) -> None:
        self.height, self.runtime, self.decoder = network.height, Runtime(network), Decoder(network, words)
        self.is_tuned = network.is_tuned

    def read(self, scan: Scan, runs: Sequence[Run], earlier: Sequence[list[Word]] = ()) -> list[list[Word]]:
        """The words of each line of the runs, in turn. Those that an `earlier` reading settled stand."""
        settled = {place: words for place, words in enumerate(earlier) if _is_settled(words)}
        starts = [*accumulate((len(run.lines) for run in runs), initial=0)]
        places = [range(start, end) for start, end in pairwise(starts)]
        images = {
            place: image
            for run, own in zip(runs, places, strict=True)
            if not settled.keys() >= {*own}
            for place, image in zip(own, self._images(scan, run), strict=True)
            if place not in settled
        }
        found = dict(zip(images, self._probabilities([*images.values()]), strict=True))
        lines = []
        for run, own in zip(runs, places, strict=True):
            words: list[Word] = []
            edge = max((line.box.right for line in run.lines), default=0)
            for line, place in zip(run.lines, own, strict=True):
                ends_paragraph = edge - line.box.right > SHORT_LINE * line.box.height
                words = settled.get(place) or self._decoded(
                    images[place], found[place], words, ends_paragraph
                )
                lines.append(words)
        return lines

    def _images(self, scan: Scan, run: Run) -> list[LineImage]:
        return line_images(scan, run.lines, self.height, is_reversed=run.is_reversed, squeeze=run.squeeze)

    def _decoded(
        self, image: LineImage, found: Matrix, above: list[Word], ends_paragraph: bool
    ) -> list[Word]:
        self.decoder.part_at(image.wide_gaps(), found)
        tokens = self.decoder.searched(self.decoder.greedy(found), found, _broken_head(above))
        return _words(self.decoder.with_full_stops(tokens, found, ends_paragraph), image)

    def _probabilities(self, images: Sequence[LineImage]) -> list[Matrix]:
        widths = [image.pixels.shape[1] for image in images]
        waiting = sorted(range(len(images)), key=widths.__getitem__, reverse=True)
        found: dict[int, Matrix] = {}
        while waiting:
            count = min(BATCH, max(1, BATCH_PIXELS // widths[waiting[0]]))
            batch, waiting = waiting[:count], waiting[count:]
            found.update(
                zip(batch, self.runtime.probabilities([images[i].pixels for i in batch]), strict=True)
            )
        return [found[index] for index in range(len(images))]


class BatchedReader:
    def __init__(self, languages: Sequence[Language]) -> None:
        self._languages = languages
        self.is_tuned = all(language.is_tuned for language in languages)

    def read_runs(self, scan: Scan, runs: Sequence[Run]) -> list[list[Word]]:
        """The words of each line. Where the first language leaves doubt, the others have their say."""
        lines = self._languages[0].read(scan, runs)
        for language in self._languages[1:]:
            lines = list(map(_better, lines, language.read(scan, runs, lines)))
        return lines

    def read(self, image: Grey, mode: Mode) -> list[list[Word]]:
        """As an `Engine`, for where there is no Tesseract."""
        runs = [Run([line]) for line in lines_in(image, single=mode is Mode.RAW_LINE)]
        return [
            words for words in self.read_runs(Scan(image, Turn(image.shape[1], len(image), 0)), runs) if words
        ]


def load_reader(paths: tuple[Path, ...]) -> BatchedReader | None:
    """None if some model is one that only Tesseract can run."""
    languages = [language for path in paths if (language := load_language(path))]
    return BatchedReader(languages) if len(languages) == len(paths) else None


@cache
def load_language(path: Path) -> Language | None:
    file = Traineddata(path)
    try:
        return Language(tuned(read_network(file), file), word_list(path))
    except UnsupportedModelError:
        return None


def _is_settled(words: list[Word]) -> bool:
    return min(map(_confidence, words), default=0) >= SETTLED


def _broken_head(words: list[Word]) -> str:
    """The first part of the word that a line breaks off in, if it does."""
    return words[-1].text.rstrip(HYPHENS) if words and ends_in_hyphen(words[-1].text) else ""


def _better(first: list[Word], second: list[Word]) -> list[Word]:
    """The better reading of a line, with any word that the other read clearly better in the same place."""
    if _is_settled(first):
        return first
    main, other = sorted((first, second), key=sure_characters, reverse=True)

    def best(word: Word) -> Word:
        for rival in other:
            shared = word.box.overlap_x(rival.box) / max(word.box.width, rival.box.width, 1)
            if shared > 0.8 and _confidence(rival) > _confidence(word) + CLEARLY_BETTER:
                return rival
        return word

    return [*map(best, main)]


def _confidence(word: Word) -> float:
    return word.confidence or 0.0


def _words(tokens: list[Token], image: LineImage) -> list[Word]:
    if not tokens:
        return []
    edges = [STEP * token.start for token in tokens] + [STEP * tokens[-1].end]
    return [
        Word(box, token.text, confidence=round(token.confidence, 2))
        for token, box in zip(tokens, image.word_boxes(edges), strict=True)
    ]
