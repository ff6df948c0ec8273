"""Names for issues, articles and adverts that are unique in an archive, and fit for a URL or a file."""

from __future__ import annotations

import hashlib
import re
import unicodedata

from dia.model.issue import Issue

_PLAIN_NAME = re.compile(r"[a-z0-9]+([-/][a-z0-9]+)*")
_LONGEST_SLUG = 80


def issue_uid(name: str) -> str:
    """herald/1902-03-01 gives herald_1902-03-01. A name that must be simplified gets its digest too."""
    if _PLAIN_NAME.fullmatch(name) and len(name) <= _LONGEST_SLUG:
        return name.replace("/", "_")
    letters = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.lower()))
    slug = "_".join("-".join(re.findall("[a-z0-9]+", part)) for part in letters.split("/"))
    return f"{slug[-_LONGEST_SLUG:].strip('-_') or 'issue'}--{_digest(name)}"


def give_uids(issue: Issue, uid: str) -> Issue:
    """Name the issue, and its articles and adverts after it."""
    issue.uid = uid
    for letter, items in (("a", issue.articles), ("d", issue.adverts)):
        for item in items:
            is_usual = re.fullmatch(f"{letter}[0-9]{{1,9}}", item.id)
            item.uid = f"{uid}_{item.id if is_usual else f'{letter}-{_digest(item.id)}'}"
    return issue


def _digest(name: str) -> str:
    return hashlib.sha256(name.encode(errors="surrogatepass")).hexdigest()[:10]
