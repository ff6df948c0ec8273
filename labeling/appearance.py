"""Measures stroke, slant, tone and texture on a sample of each block's pixels."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from dia.features.body import median
from dia.model.box import Box
from dia.model.page import Appearance, Block, Line
from dia.trees import Array

Cut = Callable[[Box, float, float], Array]
"""Gives the grey pixels of a box of the upright page, scaled by a factor across and a factor down."""

# In pixels: the size to which type is scaled, and the longer side of a picture's sample.
_TYPE_SIZE = 22
_PICTURE_SIDE = 96
# A block is judged by this many lines, each at most this many type sizes long.
_LINES = 3
_LENGTH = 24
# The percentiles of a sample's greys that stand for its ink and its ground.
_INK, _GROUND = 4, 88
# Greys between these shares of the way from ground to ink are neither.
_MIDTONES = 0.25, 0.75
# An edge belongs to a stem if it leans by less than this, as run over rise.
_STEEPEST_STEM = 0.6
# A line's dense middle starts and ends at rows with at least this share of the ink of its darkest row.
_DENSE = 0.55


def measure_appearance(blocks: Sequence[Block], cut: Cut, *, is_negative: bool = False) -> None:
    """Sets the `appearance` of each block of an upright page."""
    samples = [[255 - each if is_negative else each for each in _samples(block, cut)] for block in blocks]
    ranges = [_range(np.concatenate([each.ravel() for each in sample])) for sample in samples]
    paper = median([ground for block, (_, ground) in zip(blocks, ranges, strict=True) if block.lines])
    paper = paper if paper > 0 else 255.0
    for block, sample, (ink, ground) in zip(blocks, samples, ranges, strict=True):
        # A picture may have no paper in it.
        light, dark = (ground, ink) if block.lines else (paper, 0)
        darkness = [((light - each.astype(np.float32)) / max(light - dark, 1)).clip(0, 1) for each in sample]
        darkness = [1 - each for each in darkness] if block.reversed and block.lines else darkness
        pixels = np.concatenate([each.ravel() for each in darkness])
        measures = {
            "tone": (ink if block.reversed else ground) / paper,
            "ink": pixels.mean(),
            "texture": ((pixels > _MIDTONES[0]) & (pixels < _MIDTONES[1])).mean(),
            **(_type_measures(darkness) if block.lines else {}),
        }
        block.appearance = Appearance(**{name: round(float(value), 3) for name, value in measures.items()})


def _samples(block: Block, cut: Cut) -> list[Array]:
    if not block.lines:
        scale = _PICTURE_SIDE / max(block.box.width, block.box.height, 1)
        return [cut(block.box, scale, scale)]
    widest = max(line.box.width for line in block.lines)
    full = [line for line in block.lines if 2 * line.box.width >= widest]
    step = max(len(full) // _LINES, 1)
    return [_strip(line, cut) for line in full[step // 2 :: step][:_LINES]]


def _strip(line: Line, cut: Cut) -> Array:
    size = max(line.size or line.box.height, line.box.height / 3, 1)
    spare = max(round(line.box.width - _LENGTH * size) // 2, 0)
    box = line.box._replace(left=line.box.left + spare, right=line.box.right - spare)
    return cut(box, _TYPE_SIZE / size, _TYPE_SIZE / size)


def _range(greys: Array) -> tuple[float, float]:
    running = np.bincount(greys).cumsum()
    ink, ground = np.searchsorted(running, running[-1] * np.array([_INK, _GROUND]) / 100)
    return float(ink), float(ground)


def _type_measures(strips: Sequence[Array]) -> dict[str, float]:
    sums = np.sum([_sums(strip) for strip in strips if min(strip.shape) > 2] or [[0.0] * 8], axis=0)
    lean, stem_energy, stem_edges, bar_edges, crossings, length, dense_rows, count = sums
    if not stem_energy:
        return {}
    return {
        "slant": lean / stem_energy,
        "serifs": bar_edges / stem_edges,
        "stems": crossings / length * _TYPE_SIZE,
        "x_height": dense_rows / count / _TYPE_SIZE,
    }


def _sums(darkness: Array) -> list[float]:
    # Sobel's gradients.
    across, down = darkness[:, 2:] - darkness[:, :-2], darkness[2:] - darkness[:-2]
    across, down = across[:-2] + 2 * across[1:-1] + across[2:], down[:, :-2] + 2 * down[:, 1:-1] + down[:, 2:]
    on_stem = abs(down) < _STEEPEST_STEM * abs(across)
    profile = darkness.mean(axis=1)
    rows = np.flatnonzero(profile >= _DENSE * profile.max())
    dense = darkness[rows[0] : rows[-1] + 1]
    return [
        (across * down)[on_stem].sum(),
        (across * across)[on_stem].sum(),
        abs(across).sum(),
        abs(down).sum(),
        abs(np.diff(dense > 0.5)).sum() / 2 / len(dense),
        darkness.shape[1],
        len(dense),
        1,
    ]
