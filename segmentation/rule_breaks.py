"""Joins the parts of a worn rule, once it is known that no print runs through the break."""

from __future__ import annotations

from dia.geometry.boxes import Boxes
from dia.model import Box
from dia.segmentation.raster import px

# Lengths are in text heights.
WIDEST_BREAK_DOWN = 30
"""A column rule may fade for this long, if its two parts together are twice as long."""
WIDEST_BREAK_ACROSS = 0.5
"""The cut-off rules of two columns may be level, and little more than this apart."""
MOST_OFFSET = 0.3
"""The boxes of two parts of one rule overlap sideways, or miss by no more than this."""
OVERHANG = 1
"""Print that reaches this far past a break on both sides runs through it."""


def whole_rules(rules: list[Box], printed: Boxes) -> list[Box]:
    across = [rule for rule in rules if rule.width >= rule.height]
    down = [rule for rule in rules if rule.width < rule.height]
    crossing = Boxes.of(printed.each() + across)
    level = _joined([*map(_flipped, across)], Boxes.of([*map(_flipped, down)]), px(WIDEST_BREAK_ACROSS))
    return [*map(_flipped, level), *_joined(down, crossing, px(WIDEST_BREAK_DOWN))]


def _flipped(box: Box) -> Box:
    return Box(box.top, box.left, box.bottom, box.right)


def _joined(rules: list[Box], crossing: Boxes, widest: int) -> list[Box]:
    """Joins vertical rules that continue each other."""
    chains: list[list[Box]] = []
    for rule in sorted(rules, key=lambda rule: rule.top):
        left, right = rule.left - px(MOST_OFFSET), rule.right + px(MOST_OFFSET)
        for chain in chains:
            last = chain[-1]
            if last.right <= left or last.left >= right:
                continue
            gap = rule.top - last.bottom
            if -px(OVERHANG) < gap < min(widest, (rule.bottom - chain[0].top) / 3) and _is_clear(
                last, rule, crossing
            ):
                chain.append(rule)
                break
        else:
            chains.append([rule])
    return [Box.around(chain) for chain in chains]


def _is_clear(upper: Box, lower: Box, crossing: Boxes) -> bool:
    x = (max(upper.left, lower.left) + min(upper.right, lower.right)) // 2
    is_level = (crossing.bottom > upper.bottom - px(OVERHANG)) & (crossing.top < lower.top + px(OVERHANG))
    if not (is_level & (crossing.left < x - px(OVERHANG)) & (crossing.right > x + px(OVERHANG))).any():
        # The sides of two frames, one above the other, each end at a corner.
        is_corner = is_level & (crossing.height < px(OVERHANG) / 2 + 2) & (crossing.overlap_x(upper) > 0)
        return lower.top - upper.bottom < px(OVERHANG) or int(is_corner.sum()) < 2
    return False
