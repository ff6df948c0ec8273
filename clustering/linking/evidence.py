"""Weighs the evidence that one part continues another. Weights are natural logarithms of odds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import pairwise
from operator import itemgetter

from dia.clustering.linking.flow import STRAY_LINES, PageFlow, page_flow
from dia.clustering.linking.likeness import Likeness, lead
from dia.clustering.linking.page_numbers import PageNumbers
from dia.clustering.linking.parts import Part
from dia.language.jumps import JumpLine
from dia.language.sentences import ends_sentence, starts_in_lower_case
from dia.model import Block

# About one pair in a thousand is a link. No one sign outweighs that; two strong ones do.
PRIOR = -7.0
JUMP_LINE = 4.5
LIKEST_ON_PAGE = 2.0
FLOW, FLOW_INTO_TEXT, OTHER_SETTING = 4.0, 1.0, -3.0
HEADLINE_REPEATED, SAME_WORDING = 5.0, 2.0
NO_HEADLINE = 2.0
OWN_OPENING = -2.0
BREAKS_OFF, RUNS_ON, WORD_COMPLETED = 2.0, 3.5, 2.0
SHARED_WORDS, NO_OTHER_SO_ALIKE = 3.0, 1.5
SCRAP, TAKEN_FOR_ADVERT = -1.0, -2.0
# Shared words count in full from this cosine; stories on one subject reach it too, so more proves nothing.
TELLING_COSINE = 0.25
# The same, for telling apart the parts of one page.
SLIGHT_COSINE = 0.1
# Times its trailer's length, from which a story is told in full.
FULL_STORY = 1.5
# How well a serial flows into the columns above the next page's, or those into it: the band may be no serial.
ACROSS_FLOWS = 0.75


@dataclass(frozen=True, slots=True)
class Sign:
    name: str
    weight: float


class Evidence:
    """The signs for and against each pair of an issue's parts."""

    def __init__(
        self,
        parts: Sequence[Part],
        numbers: PageNumbers,
        likeness: Likeness,
        serials: Mapping[int, Sequence[Block]],
    ) -> None:
        self._parts, self._numbers, self._likeness = parts, numbers, likeness
        self._beginning: dict[int | None, list[Part]] = defaultdict(list)
        self._ending: dict[int | None, list[Part]] = defaultdict(list)
        on_page = defaultdict(list)
        for part in parts:
            self._beginning[part.first_page].append(part)
            if part.is_among_adverts:
                continue
            self._ending[part.last_page].append(part)
            for page in {part.first_page, part.last_page} if part.body else ():
                on_page[page].append(part)
        self._flows = defaultdict(
            PageFlow, {page: page_flow(held, page, serials.get(page, ())) for page, held in on_page.items()}
        )
        self._before = {page: before for before, page in pairwise(sorted(on_page))}
        # The two parts likest to one with a jump line, on the page named; a page before it is negative.
        self._on_named_page: dict[tuple[Part, int], list[tuple[Part, float]]] = {}
        self._cased = any(line != line.lower() for part in parts for line in part.lines)
        self._announces_jumps = any(part.goes_to and part.goes_to.kind == "plain" for part in parts)

    def pairs(self) -> list[tuple[Part, Part]]:
        """The pairs that a jump line, the flow of the pages or their words bring together."""
        pairs: list[tuple[Part, Part]] = []
        for part in self._parts:
            firsts = self._likeness.proposals(part)
            if part.comes_from:
                firsts += self._ending[self._named(part.comes_from, part.first_page)]
            entering, leaving = (
                self._flows[part.first_page],
                self._flows[self._before.get(part.first_page, 0)],
            )
            if part in entering.opens or part is entering.opens_serial:
                firsts += [*leaving.closes, *filter(None, [leaving.closes_serial])]
            pairs += [(first, part) for first in firsts]
            if part.goes_to:
                seconds = self._beginning[self._named(part.goes_to, part.last_page)]
                pairs += [(part, second) for second in seconds]
        return [(first, second) for first, second in dict.fromkeys(pairs) if self._is_possible(first, second)]

    def signs(self, first: Part, second: Part) -> list[Sign]:
        alike = min(self._likeness.of_text(first, second) / TELLING_COSINE, 1)
        leads = self._likeness.lead_as_first(first, second) + self._likeness.lead_as_second(first, second)
        signs = [
            *self._jump_lines(first, second),
            *self._running_on(first, second),
            *self._headlines(first, second),
            *self._sentence(first, second),
            Sign("shared words", SHARED_WORDS * alike),
            Sign("no other so alike", NO_OTHER_SO_ALIKE * alike * leads),
            Sign("the first is a scrap", SCRAP * (len(first.lines) <= STRAY_LINES and not first.goes_to)),
            Sign("taken for an advert", TAKEN_FOR_ADVERT * second.is_among_adverts),
        ]
        return [sign for sign in signs if sign.weight]

    def leads_on(self, first: Part, second: Part) -> bool:
        """Whether it is the very end of the first part that points to the second."""
        return first.goes_to is not None or self._flow(first, second) > 0

    def _named(self, line: JumpLine, page: int) -> int | None:
        return self._numbers.named_by(line, page)

    def _is_possible(self, first: Part, second: Part) -> bool:
        if first.is_among_adverts:
            return False
        if first.last_page == second.first_page or not second.lines or self._is_trailer(first, second):
            return False
        sent, received = first.goes_to, second.comes_from
        if sent is None and received is None:
            return second.has_words and not self._likeness.is_reprint(first, second)
        if sent and sent.kind == "later":
            return False
        # A jump line that names another page rules the pair out, unless the other line shows it was misread.
        agreements = [
            self._named(line, page) == other_page
            for line, page, other_page in _jump_lines_between(first, second)
            if line.page and line.kind != "pointer"
        ]
        return any(agreements) or not agreements

    def _is_trailer(self, first: Part, second: Part) -> bool:
        """Whether the first part only announces the second, by a page number or by its headline."""
        sent = first.goes_to
        is_declared = second.comes_from or (
            sent and sent.kind != "pointer" and (sent.kind == "plain" or sent.keyword)
        )
        if is_declared or not first.is_short:
            return False
        is_fuller = second.has_byline or len(second.lines) > FULL_STORY * len(first.lines)
        return bool(sent or (second.heading and is_fuller)) and not self._may_run_on(first, second)

    def _runs_on(self, first: Part, second: Part) -> bool:
        is_unfinished = bool(first.lines) and not ends_sentence(first.lines[-1])
        return is_unfinished and self._cased and starts_in_lower_case(second.lines[0])

    def _may_run_on(self, first: Part, second: Part) -> bool:
        """Where the source has no capitals, a sentence that breaks off is all there is to go by."""
        return self._runs_on(first, second) if self._cased else first.breaks_off

    def _jump_lines(self, first: Part, second: Part) -> Iterator[Sign]:
        if self._announces_jumps and not (first.goes_to or second.comes_from or self._flow(first, second)):
            yield Sign("no jump line in an issue that prints them", -JUMP_LINE / 2)
        likest = 0.0
        for line, page, other_page in _jump_lines_between(first, second):
            name = f"jump line {line.direction} page {line.page or '?'}"
            # "See page 4" after a finished paragraph may mean a related story.
            is_vague = (
                line.direction == "to" and line.kind != "plain" and not (line.keyword or first.breaks_off)
            )
            if line.page and self._named(line, page) != other_page:
                yield Sign(f"{name}, not this one", -JUMP_LINE)
            elif is_vague or not line.page:
                yield Sign(name, JUMP_LINE / 2)
            else:
                yield Sign(name, JUMP_LINE)
                likest = max(likest, self._lead_on_page(first, second, line))
        yield Sign("the likest on that page", LIKEST_ON_PAGE * likest)

    def _lead_on_page(self, first: Part, second: Part, line: JumpLine) -> float:
        """A jump line says that the other end is on the page, so there a slight likeness tells."""
        source, target, page, rivals = (
            (first, second, second.first_page, self._beginning)
            if line.direction == "to"
            else (second, first, -first.last_page, self._ending)
        )
        if (source, page) not in self._on_named_page:
            cosines = self._likeness.cosines(source, rivals[abs(page)])
            self._on_named_page[source, page] = nlargest(2, cosines.items(), key=itemgetter(1))
        others = (value for other, value in self._on_named_page[source, page] if other is not target)
        cosine = self._likeness.of_text(first, second)
        return lead(cosine, others) * min(cosine / SLIGHT_COSINE, 1)

    def _running_on(self, first: Part, second: Part) -> Iterator[Sign]:
        flow = self._flow(first, second)
        yield Sign("page-to-page flow", flow * (FLOW if second.heading else FLOW + FLOW_INTO_TEXT))
        if not (first.goes_to or second.comes_from):  # Text that jumps is often set anew.
            yield Sign(
                "another measure or leading", OTHER_SETTING * flow * first.closing.difference(second.opening)
            )

    def _flow(self, first: Part, second: Part) -> float:
        is_next = self._before.get(second.first_page) == first.last_page
        if not (is_next and self._numbers.are_consecutive(first.last_page, second.first_page)):
            return 0.0
        leaving, entering = self._flows[first.last_page], self._flows[second.first_page]
        leaves_serial, enters_serial = first is leaving.closes_serial, second is entering.opens_serial
        if leaves_serial and enters_serial:
            return 1.0
        if leaves_serial:
            return ACROSS_FLOWS * entering.opens.get(second, 0)
        return leaving.closes.get(first, 0) * (
            ACROSS_FLOWS if enters_serial else entering.opens.get(second, 0)
        )

    def _headlines(self, first: Part, second: Part) -> Iterator[Sign]:
        # Squared, because stories on one subject often share half a headline.
        repeated = self._likeness.of_headlines(first, second) ** 2
        yield Sign("headline repeated", HEADLINE_REPEATED * repeated)
        yield Sign("in the same words", SAME_WORDING * self._likeness.of_wording(first, second))
        if not second.heading:
            yield Sign("no headline", NO_HEADLINE)
        elif second.has_headline and second.comes_from is None:
            # After a jump line or a broken sentence, it may be a jump headline in new words.
            is_sent = first.goes_to is not None and first.goes_to.kind == "plain"
            doubt = 0.5 if is_sent or self._may_run_on(first, second) else 1
            yield Sign("a headline of its own", OWN_OPENING * doubt * (1 - repeated))
        if second.has_byline and second.comes_from is None:
            yield Sign("a byline of its own", OWN_OPENING)

    def _sentence(self, first: Part, second: Part) -> Iterator[Sign]:
        if self._runs_on(first, second):
            yield Sign("a sentence runs on", RUNS_ON)
        elif first.breaks_off:
            yield Sign("a sentence breaks off", BREAKS_OFF)
        if self._likeness.completes_word(first, second):
            yield Sign("a broken word is completed", WORD_COMPLETED)


def _jump_lines_between(first: Part, second: Part) -> Iterator[tuple[JumpLine, int, int]]:
    """The jump lines at the two ends of a link, each with its own page and the one that it should name."""
    if first.goes_to:
        yield first.goes_to, first.last_page, second.first_page
    if second.comes_from:
        yield second.comes_from, second.first_page, first.last_page
