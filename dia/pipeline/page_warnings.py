"""What the user is told of a finished page, whatever it was read from."""

from __future__ import annotations

from dia.model import Page, Role
from dia.pipeline.direction import direction_warning
from dia.pipeline.job import PageJob, PageResult

NO_ARTICLE = (
    "no article was found, though the page has much print; what was read is kept in its blocks, "
    "which dia view shows"
)
ONLY_ADVERTS = "no article was found, as the print was taken for adverts; their text is kept with them"
_MUCH_PRINT = 20
"""Lines. A page of pictures has fewer in its captions and running head."""


def add_warnings(result: PageResult, job: PageJob, lang: str) -> None:
    page = result.page
    # Those of an earlier run may no longer be true.
    page.warnings = [warning for warning in page.warnings if warning not in (NO_ARTICLE, ONLY_ADVERTS)]
    found = [
        direction_warning(page, lang),
        None if result.articles or job.has_articles else _no_article(page),
    ]
    page.warnings += [warning for warning in found if warning and warning not in page.warnings]


def _no_article(page: Page) -> str | None:
    lines = sum(len(block.lines) for block in page.blocks if block.role not in (Role.CAPTION, Role.PICTURE))
    if lines < _MUCH_PRINT:
        return None
    in_adverts = sum(len(block.lines) for block in page.blocks if block.role is Role.ADVERT)
    return ONLY_ADVERTS if 2 * in_adverts > lines else NO_ARTICLE
