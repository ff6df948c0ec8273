"""The resolution of a scanned PDF page: that of its finest layer.

A layered (MRC) scan keeps its colours coarse. The print is in a mask, a soft mask or many small stencils.
"""

import math
from dataclasses import dataclass
from typing import Any

from dia.inputs.pdf.masks import Size
from dia.inputs.pdf.objects import Painted

_LAYER_SHARE = 0.2
"""Of the largest image. One this large is a strip or a layer of the scan, and not a logo."""
_STENCIL_SHARE = 0.02
"""Of the largest image: a page may have one short paragraph, and a stencil for it."""
_MANY_PIECES = 4
_SAME_RESOLUTION = 1.1
"""A ratio. The place of a small stencil is rounded."""
_LEAST_SIDE = 8
"""Pixels. Anything thinner is a rule or a tint, stretched to any size, unless it is as long as a band."""
_LEAST_BAND = 256
"""Pixels. Printer drivers cut a scan into bands of a few rows."""


@dataclass(frozen=True, slots=True)
class _Piece:
    image: Painted
    size: Size
    """Of the image, or of its mask if that is finer."""
    resolution: float

    @property
    def is_stretched(self) -> bool:
        return min(self.size) < _LEAST_SIDE and max(self.size) < _LEAST_BAND

    def is_stencil(self, page: Any) -> bool:
        return self.size != self.image.image_size() or self.image.is_bilevel(page)


def finest_resolution(page: Any, images: list[Painted], masks: dict[Size, list[Size]], most: float) -> float:
    """Pixels to the point. Small images, which might be logos after all, raise it to `most` at most."""
    pieces = [_piece(image, masks) for image in images]
    largest = max(image.shown.area for image in images)
    finest = max(piece.resolution for piece in pieces if piece.image.shown.area >= _LAYER_SHARE * largest)
    finer = [p for p in pieces if p.resolution > _SAME_RESOLUTION * finest and not p.is_stretched]
    for layer in _by_resolution(finer):
        resolution = max(layer, key=lambda piece: piece.image.shown.area).resolution
        share = sum(piece.image.shown.area for piece in layer) / largest
        if share >= _LAYER_SHARE:
            return resolution
        if (len(layer) >= _MANY_PIECES or share >= _STENCIL_SHARE) and layer[0].is_stencil(page):
            return max(finest, min(resolution, most))
    return finest


def _by_resolution(pieces: list[_Piece]) -> list[list[_Piece]]:
    """The finest first."""
    layers: list[list[_Piece]] = []
    for piece in sorted(pieces, key=lambda piece: -piece.resolution):
        if not layers or layers[-1][0].resolution > _SAME_RESOLUTION * piece.resolution:
            layers.append([])
        layers[-1].append(piece)
    return layers


def _piece(image: Painted, masks: dict[Size, list[Size]]) -> _Piece:
    own, matrix = image.image_size(), image.matrix()
    across, down = math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d)

    def resolution(size: Size) -> float:
        return max(size[0] / across, size[1] / down)

    def misfit(size: Size) -> tuple[float, float]:
        return round(abs(math.log(size[0] / size[1] * down / across)), 2), -resolution(size)

    # Images of one size, such as single pixels of colour, are paired with their masks by shape.
    # Of several masks that fit, the finest is on the page too.
    size = max(own, min(masks.get(own, [own]), key=misfit), key=resolution)
    return _Piece(image, size, resolution(size))
