"""The words by which libraries and their tools name the roles of blocks."""

from __future__ import annotations

import re

from dia.model import Role

_SYNONYMS = {
    Role.HEADLINE: "title heading",
    Role.SUBTITLE: "subheadline overline subheading kicker deck",
    Role.BODY: "text paragraph dropcapital footnote footnotecontinued endnote",
    Role.CROSSHEAD: "paragraphheadline paragraphtitle insideheading",
    Role.BYLINE: "author",
    Role.CAPTION: "credit",
    Role.JUMP: "continuationlink",
    Role.FURNITURE: "titlesection masthead header footer pagenumber runningtitle signaturemark catchword",
    Role.PICTURE: "illustration image photo photograph drawing linedrawing map chart chartdiagram cartoon",
    Role.TABLE: "",
    Role.ADVERT: "advertisement classifiedadvert",
}
_ROLES = {name: role for role, names in _SYNONYMS.items() for name in (role.value, *names.split())}


def plain(name: str | None) -> str:
    """A label without its case and punctuation: "TITLE_SECTION" and "title-section" are one word."""
    return re.sub("[^a-z]", "", (name or "").lower())


def role_named(name: str | None) -> Role | None:
    return _ROLES.get(plain(name))
