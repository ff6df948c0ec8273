"""Settles which paper an issue is of, and of which day."""

from collections.abc import Sequence

from dia.geometry.upright import upright
from dia.labeling.issue_date import read_date
from dia.labeling.nameplate import find_nameplate
from dia.labeling.page_head import head_of
from dia.labeling.publication import read_publication
from dia.model import Page
from dia.pipeline.path_identity import named_by_paths
from dia.pipeline.plan import Plan
from dia.pipeline.settings import IDENTITY_FIELDS

# In pages. So many running heads are evidence enough, and a bound volume goes on to other days.
_PAGES_READ = 12


def identified(plan: Plan, pages: Sequence[Page]) -> dict[str, str]:
    """The metadata with a publication and a date: the settings', its own, the path's or the print's."""
    flags = {name: value for name in IDENTITY_FIELDS if (value := getattr(plan.settings, name))}
    known = plan.metadata | flags
    known |= {name: value for name, value in named_by_paths(plan.paths).items() if not known.get(name)}
    if missing := [name for name in IDENTITY_FIELDS if not known.get(name)]:
        printed = as_printed(pages)
        known |= {name: value for name in missing if (value := printed.get(name))}
    return known


def as_printed(pages: Sequence[Page]) -> dict[str, str | None]:
    heads = [head_of(upright(page)) for page in pages[:_PAGES_READ]]
    plate = find_nameplate(heads[0]) if pages and pages[0].number == 1 else None
    return {"publication": read_publication(heads, plate), "date": read_date(heads, plate)}
