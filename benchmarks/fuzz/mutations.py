"""Changes that keep a text format well-formed. Changed bytes alone seldom get past its library."""

from __future__ import annotations

import re
from collections.abc import Callable
from random import Random

_AWKWARD = [
    *b"0 -1 1 0.5 1e400 1e-300 1e30 nan inf 65536 999999999 -99999999999 [] {} [[]] null true".split(),
    *(b"", b" ", b'"x"', b"x y", b"1,2 3", b"0 0 0 0", b"../..", b"%00", b"//[", b"\\ud800", b"&#10;"),
    *("²".encode(), "٣".encode(), b"9" * 5000, b"[" * 2000),
]
_VALUE = re.compile(
    rb"""(?<==")[^"<]*|(?<==')[^'<]*|(?<=>)[^<>]+(?=</)|(?<=[:=] )"[^"\n]*"|(?<=:)"[^"\n]*\""""
)
_NUMBER = re.compile(rb"-?\d+(?:\.\d+)?")
_NAME = re.compile(rb"[A-Za-z_]{2,}")
_ATTRIBUTE = re.compile(rb""" [\w:]+=(?:"[^"]*"|'[^']*')|"\w+": ?[^,\[{]*,""")
# Each match is empty, so that nested elements are all found.
_ELEMENT = re.compile(rb"(?=(<([\w:]+)[^<>]*(?:/>|>.{0,2000}?</\2>)|\{[^{}]*\},|\[[^\[\]]*\]))", re.DOTALL)


def mutator(mutate_bytes: Callable[[bytes, int], bytes]) -> Callable[[bytes, int, int], bytes]:
    def mutate(data: bytes, longest: int, seed: int) -> bytes:
        random = Random(seed)
        pattern = random.choice([_VALUE, _VALUE, _NUMBER, _NUMBER, _NAME, _ATTRIBUTE, _ELEMENT])
        is_text = data[:8].isascii() and b"\0" not in data[:300] and random.random() < 0.8
        spans = [each.span(bool(pattern.groups)) for each in pattern.finditer(data)] if is_text else []
        if not spans:
            return mutate_bytes(data, longest)
        start, end = random.choice(spans)
        own, other = data[start:end], data[slice(*random.choice(spans))]
        if pattern in (_ATTRIBUTE, _ELEMENT):
            new = random.choice([b"", b"", other, own + other])
        else:
            new = other if pattern is _NAME or random.random() < 0.4 else random.choice(_AWKWARD)
        return (data[:start] + new + data[end:])[:longest]

    return mutate
