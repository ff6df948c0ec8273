"""Stacks lines into blocks, and cuts where size, weight, spacing, alignment or a rule says so."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise
from statistics import median

from dia.geometry.boxes import Boxes, RowIndex
from dia.model import Box, Line

# Lengths are in type sizes of the lines concerned, unless another unit is given.
WIDEST_LEADING = 1.25
"""White between two lines of a block."""
SIZE_STEP = 1.24
"""A ratio of sizes. Lines of one type differ by less, as their letters vary."""
WEIGHT_STEP = 1.27
"""A ratio of stroke weights. More is a change to or from bold."""
SPACING_STEP = 1.38
"""A step from line to line that is this much more than the block's usual one."""
MEASURABLE_WIDTH = 7
"""A shorter line has too few letters for its size and weight to be trusted."""
SCRAP_WIDTH = 2
"""A narrower line is a stray mark, and must not split a column."""
WITHIN_PARAGRAPH = 1.25
"""Times both steps. Bold names and uneven inking change the type in mid-paragraph, without a cut."""
EXTRA_SPACING = 1.17
"""Times the usual step from line to line. More is extra space, though too little for a cut by itself."""
AFTER_SPACE = 0.93
"""Times both steps. Extra space and a small change of type together make a cut that neither would alone."""
CENTRED_MARGIN = 1.1
"""The least white at each end of a centred line. A full line has next to none."""
MEASURE_STEP = 3.2
"""More than a paragraph's indent: the column's edge has moved, as round a picture."""

# Which line is below which.
MOST_OVERLAP = 0.15
"""The search for the next line starts this far above a line's foot, as boxes may overlap."""
SEARCH_DEPTH = 3
"""It ends this far below, which leaves room for the widest leading and the line itself."""
SHORT_LAST_LINE = 4
"""A shorter line may end before the next paragraph's indent."""
LEAST_UNDER = 0.3
"""The share of the narrower line's width that two lines of a column have in common."""
LEAST_LEADING_SIZE = 0.75
"""Leading goes by the smaller type, but no smaller than this: a line may just lack tall letters."""
SHORTEST_RULE = 1
"""Heights of the upper line. A rule this long, or half as long as that line, parts two lines."""

# Changes of type and spacing.
STYLE_LINES = 5
"""Lines above whose median type a line is compared with, so that one odd line does not decide."""
SHORT_LINE_SLACK = 1.15
"""Times both steps, where lines are too short to measure well."""
MARGIN_LINES = 4
"""Lines each way that show where a column's margins are."""
AT_MARGIN = 0.5
"""A line that ends this near a margin reaches it. An indent is wider."""
FEWEST_JUSTIFIED = 4
"""Lines that must reach the right margin. Fewer may do so in ragged text."""
SPACING_LINES = 7
"""Lines each way that show the usual step, which may change down a column."""
FEWEST_STEPS = 4
"""Steps from line to line. Fewer leave the usual one uncertain."""
SHORT_STACK_SLACK = 1.15
"""Times the usual step, to make a cut harder in such a stack."""
EDGE_ALLOWANCE = 0.12
"""A share of the usual step, added to the lesser step of a box's two edges, which errs low."""

# Centred lines.
FEWEST_FOR_CENTRING = 4
"""Lines. A shorter stack has no room for a centred line and the full ones that show it."""
CENTRING_LINES = 5
"""Lines each way that show the margins between which a line is centred."""
FULL_SLACK = 0.6
"""A line this near both margins is full."""
FEWEST_FULL = 3
"""Full lines nearby. Fewer do not show a justified column."""
FLUSH_SLACK = 0.15
"""Lines that start this near each other are flush."""
FEWEST_FLUSH = 2
"""Pairs of flush lines nearby. One pair may be chance."""
OFF_CENTRE = 0.6
"""The white at the two ends of a centred line may differ by this."""
OFF_CENTRE_SHARE = 0.25
"""And by this share of the wider white as well, since short lines are centred less exactly."""

# Changes of measure.
MEASURE_LINES = 4
"""Lines each way whose edges are compared, so that one short line is no change of measure."""
STRAIGHT_SLACK = 0.4
"""Lines that end this near each other make a straight edge."""
FEWEST_STRAIGHT = 3
"""Lines on the narrow side that must do so. Fewer may be the ends of paragraphs."""


def stack_lines(lines: list[Line], rules: list[Box]) -> list[list[Line]]:
    """The lines of each block, top to bottom."""
    stacks = list(_columns(sorted(lines, key=lambda line: (line.box.top, line.box.left)), rules))
    for cuts in (_style_cuts, _spacing_cuts, _centring_cuts, _measure_cuts):
        stacks = [part for stack in stacks for part in _cut(stack, cuts)]
    return stacks


def _size(line: Line) -> float:
    return line.size or max(line.box.height, 1)


def _columns(lines: list[Line], rules: list[Box]) -> Iterator[list[Line]]:
    """Runs of lines in which each has just the next below it, and the next has just that one above."""
    level_rules = RowIndex(Boxes.of([rule for rule in rules if rule.width > rule.height]))
    index = RowIndex(Boxes.of([line.box for line in lines]))
    below = {i: _lines_below(line, lines, index, level_rules) for i, line in enumerate(lines)}
    above = defaultdict(list)
    for upper, found in below.items():
        for lower in found:
            above[lower].append(upper)
    following = {
        upper: only
        for upper, found in below.items()
        if (only := _only(found, lines)) is not None and _only(above[only], lines) == upper
    }
    for first in sorted(set(range(len(lines))) - set(following.values())):
        run = [first]
        while run[-1] in following:
            run.append(following[run[-1]])
        yield [lines[index] for index in run]


def _only(found: list[int], lines: list[Line]) -> int | None:
    """The one line among these. Scraps beside a real line do not count."""
    if len(found) > 1:
        found = [index for index in found if lines[index].box.width > SCRAP_WIDTH * _size(lines[index])]
    return found[0] if len(found) == 1 else None


def _lines_below(line: Line, lines: list[Line], index: RowIndex, rules: RowIndex) -> list[int]:
    box, size = line.box, _size(line)
    found = []
    top, bottom = box.bottom - MOST_OVERLAP * size, box.bottom + SEARCH_DEPTH * size
    for candidate in index.between(top, bottom).tolist():
        other = lines[candidate].box
        if other.left > box.right + MEASURE_STEP * size or other.right < box.left or other.top <= box.top:
            continue
        # A short last line may end before the next paragraph's indent.
        is_indent = 0 < other.left - box.left < MEASURE_STEP * size and box.width < SHORT_LAST_LINE * size
        is_under = other.overlap_x(box) > LEAST_UNDER * min(other.width, box.width) or is_indent
        leading = WIDEST_LEADING * max(min(size, _size(lines[candidate])), LEAST_LEADING_SIZE * size)
        if is_under and other.top - box.bottom <= leading:
            found.append(candidate)
    nearest = [i for i in found if lines[i].box.width > SCRAP_WIDTH * size] or found
    return [
        i
        for i in found
        if lines[i].box.top < lines[nearest[0]].box.centre[1] and not _is_ruled_off(box, lines[i].box, rules)
    ]


def _is_ruled_off(upper: Box, lower: Box, rules: RowIndex) -> bool:
    both, least = Box.around([upper, lower]), min(SHORTEST_RULE * upper.height, upper.width / 2)
    return any(
        rules.boxes.box(i).overlap_x(both) > least for i in rules.between(upper.centre[1], lower.centre[1])
    )


def _cut(stack: list[Line], cuts: Callable[[list[Line]], Iterator[int]]) -> list[list[Line]]:
    if len(stack) < 2:
        return [stack]
    return [stack[start:end] for start, end in pairwise(sorted({0, len(stack), *cuts(stack)}))]


def _ratio(a: float, b: float) -> float:
    return max(a, b) / max(min(a, b), 1e-6)


def _style_cuts(stack: list[Line]) -> Iterator[int]:
    start = 0
    for index in range(1, len(stack)):
        slack = 1.0
        if _spacing(stack, index) > EXTRA_SPACING:
            slack = AFTER_SPACE
        elif _runs_on(stack, index):
            slack = WITHIN_PARAGRAPH
        if _differs(stack[max(start, index - STYLE_LINES) : index], stack[index], slack):
            start = index
            yield index


def _runs_on(stack: list[Line], index: int) -> bool:
    """Whether a line starts at the margin straight after a full one, in a justified column."""
    nearby = [line.box for line in stack[max(0, index - MARGIN_LINES) : index + MARGIN_LINES]]
    before, box, near = stack[index - 1].box, stack[index].box, AT_MARGIN * _size(stack[index])
    left, right = median(other.left for other in nearby), median(other.right for other in nearby)
    is_justified = sum(abs(other.right - right) < near for other in nearby) >= FEWEST_JUSTIFIED
    is_close = box.top - before.bottom < 2 * near + min(b.top - a.bottom for a, b in pairwise(nearby))
    return is_justified and is_close and abs(before.right - right) < near and abs(box.left - left) < near


def _differs(run: list[Line], line: Line, slack: float) -> bool:
    def is_measurable(line: Line) -> bool:
        return line.box.width >= MEASURABLE_WIDTH * _size(line)

    measurable = [earlier for earlier in run if is_measurable(earlier)]
    slack *= 1.0 if measurable and is_measurable(line) else SHORT_LINE_SLACK
    run = measurable or run
    size = median(map(_size, run))
    weights = [earlier.weight for earlier in run if earlier.weight]
    weight_step = _ratio(median(weights), line.weight) if weights and line.weight else 1.0
    return _ratio(size, _size(line)) > SIZE_STEP * slack or weight_step > WEIGHT_STEP * slack


def _spacing(stack: list[Line], index: int) -> float:
    """The step down to a line, over the usual step nearby."""
    nearby = [line.box for line in stack[max(0, index - SPACING_LINES) : index + SPACING_LINES]]
    steps = sorted(b.centre[1] - a.centre[1] for a, b in pairwise(nearby))
    # In a short stack the usual step is itself uncertain.
    usual = max(steps[len(steps) // 3], 1) * (SHORT_STACK_SLACK if len(steps) < FEWEST_STEPS else 1)
    before, box = stack[index - 1].box, stack[index].box
    # Either edge of a line's box moves with its letters, so only a step in both counts.
    least = min(box.top - before.top, box.bottom - before.bottom)
    return min(least / usual + EDGE_ALLOWANCE, (box.centre[1] - before.centre[1]) / usual)


def _spacing_cuts(stack: list[Line]) -> Iterator[int]:
    return (index for index in range(1, len(stack)) if _spacing(stack, index) > SPACING_STEP)


def _centring_cuts(stack: list[Line]) -> Iterator[int]:
    """Sets a centred line, such as a crosshead, apart from the justified lines around it."""
    if len(stack) < FEWEST_FOR_CENTRING:
        return
    centred = []
    for index, line in enumerate(stack):
        nearby = [other.box for other in stack[max(0, index - CENTRING_LINES) : index + CENTRING_LINES + 1]]
        size = _size(line)
        left, right = min(box.left for box in nearby), max(box.right for box in nearby)
        full = sum(
            box.left - left < FULL_SLACK * size and right - box.right < FULL_SLACK * size for box in nearby
        )
        # In a paragraph that is centred throughout, long lines look full but start at different places.
        flush = sum(abs(a.left - b.left) < FLUSH_SLACK * size + 1 for a, b in pairwise(nearby))
        before, after = line.box.left - left, right - line.box.right
        is_even = abs(before - after) < OFF_CENTRE * size + OFF_CENTRE_SHARE * max(before, after)
        is_justified = full >= FEWEST_FULL and flush >= FEWEST_FLUSH
        centred.append(is_justified and min(before, after) > CENTRED_MARGIN * size and is_even)
    yield from (index for index in range(1, len(stack)) if centred[index] != centred[index - 1])


def _measure_cuts(stack: list[Line]) -> Iterator[int]:
    """Cuts where a justified column changes its width, so that its box does not cover a neighbour."""
    size = median(map(_size, stack))
    for edges in ([-line.box.left for line in stack], [line.box.right for line in stack]):
        for index in range(2, len(stack) - 1):
            before, after = edges[max(0, index - MEASURE_LINES) : index], edges[index : index + MEASURE_LINES]
            narrow, wide, beside = before, after, after[0]
            if max(before) > max(after):
                narrow, wide, beside = after, before, before[-1]
            is_straight = (
                sum(max(narrow) - edge < STRAIGHT_SLACK * size for edge in narrow) >= FEWEST_STRAIGHT
            )
            if is_straight and min(max(wide), beside) - max(narrow) > MEASURE_STEP * size:
                yield index
