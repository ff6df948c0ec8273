"""Which pages of a corrected issue are truth. Those that nobody corrected are still dia's guesses."""

from __future__ import annotations

from dia.model import Issue, Page

TRAINING_PAGES = "training-pages"
"""The key in `Issue.metadata`. The viewer sets it to the pages' numbers, as in "1 3", or to "none"."""


def training_pages(issue: Issue) -> list[Page]:
    """All, if the issue does not say."""
    if (listed := issue.metadata.get(TRAINING_PAGES)) is None:
        return issue.pages
    numbers = listed.split()
    return [page for page in issue.pages if str(page.number) in numbers]
