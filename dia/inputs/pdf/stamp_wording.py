"""Knows the wording of common stamps, for those that look like any other line of the page."""

import re
from collections.abc import Sequence

_MARKS = frozenset(
    {"copy", "copie", "copia", "kopie", "draft", "entwurf", "sample", "specimen", "proof", "confidential"}
)
_QUALIFIERS = re.compile(
    r"archiv\w*|library|file|reference|reading|review|preview|personal|evaluation|trial|uncorrected"
    r"|do|not|for|only|use|sale|a|de|d"
)
_PROVENANCE = re.compile(
    r"((this \w+ (was )?)?downloaded (from|by|on)|digiti[sz]ed by|reproduced with permission of"
    r"|evaluation only|digitalisiert (von|durch)|numérisé par|digitalizado por)\b"
)


def reads_as_stamp(words: Sequence[str]) -> bool:
    """Such as "ARCHIVE COPY" or "Downloaded from ...". "Draft law passed" is a headline."""
    plain = re.findall(r"[^\W\d_]+", " ".join(words).lower())
    is_mark = not _MARKS.isdisjoint(plain) and all(w in _MARKS or _QUALIFIERS.fullmatch(w) for w in plain)
    return is_mark or _PROVENANCE.match(" ".join(plain)) is not None
