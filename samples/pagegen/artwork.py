"""Paints stand-ins for photographs: continuous tone, with detail at every scale."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFilter

Tones = NDArray[np.float32]
Point = tuple[float, float]

OVERSAMPLING = 2
LARGEST_SIDE = 1300
"""In pixels. A larger picture is painted at this size and enlarged."""


class Canvas:
    """A grey picture. Positions are shares of its width and height."""

    def __init__(self, width: int, height: int, seed: int) -> None:
        self.rng = np.random.default_rng(seed)
        self.width, self.height = width, height
        self.aspect = width / height
        self.y = np.linspace(0, 1, height, dtype=np.float32)[:, None]
        self.x = np.linspace(0, 1, width, dtype=np.float32)[None, :]
        self.tones: Tones = np.zeros((height, width), np.float32)

    def noise(self, across: float, down: float, octaves: int = 4) -> Tones:
        """Smooth noise about zero, whose coarsest layer has this many cells across and down."""
        total = np.zeros_like(self.tones)
        for octave in range(octaves):
            shape = (round(down * 2**octave) + 1, round(across * 2**octave) + 1)
            cells = Image.fromarray(self.rng.standard_normal(shape, np.float32))
            total += (
                np.asarray(cells.resize((self.width, self.height), Image.Resampling.BICUBIC)) * 0.55**octave
            )
        return total

    def cover(
        self, mask: NDArray[np.floating] | NDArray[np.bool_], tone: float | NDArray[np.floating]
    ) -> None:
        self.tones = (self.tones + mask * (tone - self.tones)).astype(np.float32)

    def shapes(self, polygons: list[list[Point]], tone: float | NDArray[np.floating]) -> None:
        mask = Image.new("L", (self.width * OVERSAMPLING, self.height * OVERSAMPLING))
        pen = ImageDraw.Draw(mask)
        for polygon in polygons:
            pen.polygon([(x * mask.width, y * mask.height) for x, y in polygon], fill=255)
        self.cover(np.asarray(mask.reduce(OVERSAMPLING), np.float32) / 255, tone)

    def oval(self, x: float, y: float, radius: float, tallness: float = 1.0) -> list[Point]:
        """The radius is a share of the height."""
        turns = np.linspace(0, 2 * np.pi, 6 + round(120 * radius))
        return [(x + radius * np.cos(t) / self.aspect, y + radius * tallness * np.sin(t)) for t in turns]


def paint(scene: str, width: int, height: int, seed: int) -> Image.Image:
    shrink = min(1, LARGEST_SIDE / max(width, height))
    canvas = Canvas(max(8, round(width * shrink)), max(8, round(height * shrink)), seed)
    SCENES[scene](canvas)
    picture = Image.fromarray(np.clip(canvas.tones, 12, 236).astype(np.uint8))
    return picture.filter(ImageFilter.GaussianBlur(0.6)).resize((width, height), Image.Resampling.BICUBIC)


def _rectangle(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _sky(canvas: Canvas) -> None:
    canvas.cover(np.ones_like(canvas.tones), 135 + 150 * canvas.y)
    clouds = canvas.noise(1.5 * canvas.aspect, 5, octaves=6)
    canvas.cover(np.clip(0.9 * clouds, 0, 0.9), 232 - 7 * np.abs(canvas.noise(5, 9)))


def _ridge(canvas: Canvas, level: float, relief: float, tone: float) -> None:
    crest = level + relief * canvas.noise(2 * canvas.aspect, 1, octaves=7)[:1]
    texture = canvas.noise(14 * canvas.aspect, 30, octaves=3)
    canvas.cover(np.clip((canvas.y - crest) * canvas.height, 0, 1), tone + (200 - tone) / 22 * texture)


def _houses(canvas: Canvas, ground: float, tallest: float, start: float = 0, end: float = 1) -> None:
    walls: list[list[list[Point]]] = [[], [], []]
    roofs, windows, x = [], [], start
    while x < end:
        width, height = (
            tallest * canvas.rng.uniform(0.45, 0.8) / canvas.aspect,
            tallest * canvas.rng.uniform(0.5, 0.8),
        )
        eaves, ridge = ground - height, ground - height - 0.2 * tallest
        walls[canvas.rng.integers(3)].append(_rectangle(x, eaves, x + width, ground))
        roofs.append([(x, eaves), (x + 0.2 * width, ridge), (x + 0.8 * width, ridge), (x + width, eaves)])
        roofs.append(_rectangle(x + 0.25 * width, ridge - 0.08 * tallest, x + 0.35 * width, ridge))
        windows += [
            _rectangle(x + a * width, eaves + b * height, x + (a + 0.13) * width, eaves + (b + 0.17) * height)
            for a in (0.15, 0.43, 0.71)
            for b in (0.14, 0.44, 0.72)
        ]
        x += width
    stains = 5 * canvas.noise(30, 20, octaves=2)
    for polygons, tone in (*zip(walls, (215, 175, 130), strict=True), (roofs, 58), (windows, 50)):
        canvas.shapes(polygons, tone + stains)


def _water(canvas: Canvas, shore: float) -> None:
    """Mirror all that is above the shore, through ripples."""
    depth = np.maximum(canvas.y - shore, 0)
    ripples = canvas.noise(7 * canvas.aspect, 110, octaves=2)
    rows = np.clip((shore - depth * (1.1 + 0.1 * ripples)) * canvas.height, 0, canvas.height - 1)
    columns = np.clip((canvas.x + 0.02 * depth * ripples) * canvas.width, 0, canvas.width - 1)
    mirrored = canvas.tones[rows.astype(int), columns.astype(int)]
    canvas.cover(canvas.y > shore, 0.68 * mirrored + 22 - 60 * depth + 7 * ripples)


def _boat(canvas: Canvas, x: float, y: float, height: float) -> None:
    def at(*points: Point) -> list[Point]:
        return [(x + a * height / canvas.aspect, y - b * height) for a, b in points]

    sails = [
        at((0.02, 0.17), (0.02, 0.98), (0.2, 0.62), (0.36, 0.17)),
        at((-0.02, 0.9), (-0.36, 0.15), (-0.02, 0.19)),
    ]
    hull = at((-0.42, 0.13), (0.42, 0.1), (0.36, 0), (-0.3, 0))
    canvas.shapes(
        [at((-0.3, 0), (0.36, 0), (0.3, -0.07), (-0.26, -0.07))], 55 + 18 * canvas.noise(20, 120, 1)
    )
    canvas.shapes(sails, 226 + 6 * canvas.noise(25, 6, 1))
    canvas.shapes([hull, at((-0.01, 0.1), (-0.01, 1.04), (0.01, 1.04), (0.01, 0.1))], 24)


def _arched_bridge(canvas: Canvas, shore: float, left: float, right: float) -> None:
    deck, spans = shore - 0.1, 2
    step = (right - left) / spans
    iron = [_rectangle(left - 0.02, deck, right + 0.02, deck + 0.022)]
    for start in (left + i * step for i in range(spans)):
        bow = [(start + t * step, deck - 0.8 * t * (1 - t)) for t in np.linspace(0, 1, 25)]
        iron.append([*bow, *((x, y + 0.018) for x, y in reversed(bow))])
        iron += [_rectangle(x - 0.001, y, x + 0.001, deck) for x, y in bow[2:-2:2]]
        iron += [
            [a, (a[0] + 0.002, a[1]), (b[0] + 0.002, deck), (b[0], deck)]
            for a, b in zip(bow[2:-4:2], bow[4::2], strict=False)
        ]
    piers = [
        _rectangle(x - 0.014, deck - 0.03, x + 0.014, shore) for x in np.linspace(left, right, spans + 1)
    ]
    canvas.shapes(iron, 30)
    canvas.shapes(piers, 78 + 14 * canvas.noise(90, 70, 1))


def _harbour(canvas: Canvas) -> None:
    shore = 0.66
    _sky(canvas)
    _ridge(canvas, 0.43, 0.04, 172)
    _ridge(canvas, 0.54, 0.025, 128)
    _houses(canvas, shore - 0.1, 0.13, end=0.16)
    _houses(canvas, shore - 0.02, 0.16, end=0.22)
    _houses(canvas, shore - 0.02, 0.15, start=0.86)
    canvas.shapes([_rectangle(0, shore - 0.03, 0.28, shore), _rectangle(0.85, shore - 0.03, 1, shore)], 45)
    _arched_bridge(canvas, shore, 0.27, 0.85)
    _water(canvas, shore)
    _boat(canvas, canvas.rng.uniform(0.66, 0.74), 0.93, 0.36)
    _boat(canvas, canvas.rng.uniform(0.3, 0.42), 0.8, 0.18)


def _hills(canvas: Canvas) -> None:
    _sky(canvas)
    for level, tone in ((0.4, 175), (0.52, 140), (0.66, 105), (0.82, 70)):
        _ridge(canvas, level, 0.035, tone)
    trees = [(canvas.rng.random(), canvas.rng.uniform(0.8, 0.95)) for _ in range(round(3 * canvas.aspect))]
    leaves = [
        canvas.oval(
            x + canvas.rng.normal(0, 0.04) / canvas.aspect, y - 0.13 + canvas.rng.normal(0, 0.035), 0.008
        )
        for x, y in trees
        for _ in range(400)
    ]
    trunks = [_rectangle(x - 0.005 / canvas.aspect, y - 0.14, x + 0.005 / canvas.aspect, y) for x, y in trees]
    canvas.shapes(trunks + leaves, 34 + 14 * canvas.noise(60 * canvas.aspect, 60, 1))


def _street(canvas: Canvas) -> None:
    _sky(canvas)
    _ridge(canvas, 0.4, 0.03, 160)
    _houses(canvas, 0.64, 0.26)
    _houses(canvas, 0.86, 0.4)
    canvas.cover(canvas.y > 0.86, 85 + 12 * canvas.noise(30, 60, 2))


def _portrait(canvas: Canvas) -> None:
    canvas.cover(np.ones_like(canvas.tones), canvas.rng.uniform(110, 200) + 20 * canvas.noise(2, 2, 3))
    texture = 9 * canvas.noise(12, 12, 3)
    canvas.shapes([canvas.oval(0.5, 1.05, 0.42, 0.9), canvas.oval(0.5, 0.36, 0.21, 1.15)], 45 + texture)
    canvas.shapes([canvas.oval(0.5, 0.43, 0.17, 1.3)], 230 - 110 * canvas.x + texture)


SCENES: dict[str, Callable[[Canvas], None]] = {
    "harbour": _harbour,
    "hills": _hills,
    "street": _street,
    "portrait": _portrait,
}
