"""Knows hOCR by its start, and parses it, be it XHTML or HTML."""

from __future__ import annotations

import re
from contextlib import suppress

from lxml import etree

from dia.formats import markup
from dia.formats.markup import Element
from dia.io.encodings import decode
from dia.model import InputError

HOCR = "hOCR"
"""The kind of file."""

# Tesseract's library gives a bare <div>, where its program gives a whole document.
_ROOTS = ("html", "head", "meta", "title", "body", "div")
_PAGE = re.compile(r"""<\w[^<>]{0,500}?\sclass\s*=\s*["']?[\w -]{0,200}?\bocr_page\b""", re.IGNORECASE)
_CHARSET = re.compile(rb"""(?:charset|encoding)\s*=\s*["']?([\w.-]+)""", re.IGNORECASE)
_DECLARATION_BYTES = 1024
_SELF_CLOSED = re.compile(r"<(title|script|style|div|p|span)\b([^<>]*)/>", re.IGNORECASE)


def is_hocr(head: str) -> bool:
    return (markup.root_name(head) or "").lower() in _ROOTS and _PAGE.search(head) is not None


def parse_hocr(data: bytes, name: str) -> Element:
    declared = _CHARSET.search(data, 0, _DECLARATION_BYTES)
    text = decode(data, name, declared[1].decode() if declared else None)
    if "<!ENTITY" in text:
        return markup.parse(data, name)
    # Only HTML's parser knows CLASS for class.
    if "class" in text:
        with suppress(InputError):
            return markup.parse(text.encode(errors="replace"), name)
    # HTML's parser makes the best of anything, and would take half a file for a whole one.
    if not _is_closed(text.lower()):
        raise InputError(f"{name} is damaged or cut short (its HTML is not closed); copy it again")
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(_SELF_CLOSED.sub(r"<\1\2></\1>", text).encode(errors="replace"), parser)
    if root is None or parser.error_log.filter_from_fatals():
        raise InputError(f"{name} is damaged or cut short (its HTML cannot be parsed); export it again")
    return root


def _is_closed(text: str) -> bool:
    if "</html>" in text or "</body>" in text:
        return True
    return "<body" not in text and text.count("<div") == text.count("</div>")
