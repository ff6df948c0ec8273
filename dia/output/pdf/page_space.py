"""Where a page's pixels go on the PDF's page."""

from __future__ import annotations

from pikepdf import Matrix

from dia.geometry.upright import Turn
from dia.model import Page


class PageSpace:
    """The scan stands on its foot but keeps its skew: viewers draw a slanted image slowly, and blur it."""

    def __init__(self, page: Page, height: float) -> None:
        """`height` is in points."""
        self._page = page
        self._turn = standing_turn(page)
        self.scale = height / max(self._turn.upright_size[1], 1)
        """Points to a pixel."""
        self.width, self.height = max(self._turn.upright_size[0], 1) * self.scale, height

    def point(self, x: float, y: float) -> tuple[float, float]:
        """From the source image to points from the bottom left."""
        x, y = self._turn.point_upright(x, y)
        return x * self.scale, self.height - y * self.scale

    def image_matrix(self) -> Matrix:
        """From the unit square, which is how PDF sees an image."""
        width, height = self._page.width, self._page.height
        (x, y), right, top = self.point(0, height), self.point(width, height), self.point(0, 0)
        return Matrix(right[0] - x, right[1] - y, top[0] - x, top[1] - y, x, y)


def standing_turn(page: Page) -> Turn:
    return Turn(page.width, page.height, 90 * round(page.angle / 90), page.pixel_aspect)
