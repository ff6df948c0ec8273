"""Decides which page of the result is which page of the truth."""

from __future__ import annotations

from collections.abc import Callable, Hashable

from dia.model import Issue, Page

SHAPE_TOLERANCE = 0.05
"""Two copies of a page differ by less than this in width over height."""


def pair_pages(truth: list[Page], result: list[Page]) -> list[Page | None]:
    """The result's page for each true one: by image, else by place if the counts agree, else by number."""
    by_image = _paired_by(_image, truth, result)
    if sum(page is not None for page in by_image) == min(len(truth), len(result)):
        return by_image
    if len(truth) == len(result):
        return list(result)
    return _paired_by(lambda page: page.number, truth, result)


def with_partners(truth: Issue, result: Issue) -> list[tuple[Page, Page]]:
    """Each true page with the result's, or with an empty one."""
    partners = pair_pages(truth.pages, result.pages)
    return [
        (page, partner or Page(page.number, 0, 0))
        for page, partner in zip(truth.pages, partners, strict=True)
    ]


def trouble_with(truth: Page, result: Page | None) -> str | None:
    """Why the page's scores may say little of how well it was read."""
    if result is None:
        return "is not in the result, and is scored as empty"
    if result.error:
        return f"failed in the result ({result.error})"
    true_shape, shape = truth.width * result.height, result.width * truth.height
    if abs(true_shape - shape) > SHAPE_TOLERANCE * true_shape:
        sizes = (
            f"{truth.width} x {truth.height} in the truth and {result.width} x {result.height} in the result"
        )
        return f"is {sizes}; check that they are the same page, cropped and turned alike"
    return None


def _image(page: Page) -> Hashable:
    return page.image and (page.image.stem, page.frame or 1)


def _paired_by(key: Callable[[Page], Hashable], truth: list[Page], result: list[Page]) -> list[Page | None]:
    waiting: dict[Hashable, list[Page]] = {}
    for page in reversed(result):
        if key(page) is not None:
            waiting.setdefault(key(page), []).append(page)
    return [waiting[key(page)].pop() if waiting.get(key(page)) else None for page in truth]
