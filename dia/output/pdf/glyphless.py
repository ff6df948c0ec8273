"""A font for invisible text in any script: every character is the same box, and says what it stands for."""

from __future__ import annotations

import struct

from pikepdf import Array, Dictionary, Name, Object, Pdf, String

ADVANCE, ASCENT, DESCENT = 0.5, 0.8, 0.2
"""Of every character, in ems."""
_SPACE_ADVANCE = 0.1
"""A word's space is stretched with it, and must not reach the next word."""
_EM = 1000
_BOX = (0, round(-DESCENT * _EM), round(ADVANCE * _EM), round(ASCENT * _EM))
_NAME = Name("/DiaGlyphless")
_MOST_CODES = 0xFFFF
_ENTRIES_IN_A_SECTION = 100
_SYMBOLIC = 4


class GlyphlessFont:
    """Characters get their codes as they are met, so those beyond the first 65,536 of Unicode fit too."""

    def __init__(self, pdf: Pdf) -> None:
        self._pdf = pdf
        self._codes = {" ": 1, "\ufffd": 2}
        self.resource = pdf.make_indirect(Dictionary(Type=Name.Font, Subtype=Name.Type0, BaseFont=_NAME))

    def encode(self, text: str) -> str:
        """As a string of a content stream."""
        for letter in text:
            if letter not in self._codes and len(self._codes) < _MOST_CODES:
                self._codes[letter] = len(self._codes) + 1
        return "<" + "".join(f"{self._codes.get(letter, 2):04x}" for letter in text) + ">"

    def finish(self) -> None:
        """Call it when all the text is encoded."""
        pdf, program = self._pdf, _true_type()
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=_NAME,
            Flags=_SYMBOLIC,
            FontBBox=Array(_BOX),
            ItalicAngle=0,
            Ascent=_BOX[3],
            Descent=_BOX[1],
            CapHeight=_BOX[3],
            StemV=80,
            FontFile2=pdf.make_stream(program, Length1=len(program)),
        )
        glyphs = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=_NAME,
            CIDSystemInfo=Dictionary(Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0),
            FontDescriptor=pdf.make_indirect(descriptor),
            DW=_BOX[2],
            W=Array([1, Array([round(_SPACE_ADVANCE * _EM)])]),
            CIDToGIDMap=pdf.make_stream(b"\0\0\0\2" + b"\0\1" * (len(self._codes) - 1)),
        )
        self.resource.Encoding = Name("/Identity-H")
        self.resource.DescendantFonts = Array([pdf.make_indirect(glyphs)])
        self.resource.ToUnicode = self._to_unicode()

    def _to_unicode(self) -> Object:
        entries = [
            f"<{code:04x}> <{letter.encode('utf-16-be').hex()}>" for letter, code in self._codes.items()
        ]
        rows = [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange <0000> <ffff> endcodespacerange",
        ]
        for start in range(0, len(entries), _ENTRIES_IN_A_SECTION):
            section = entries[start : start + _ENTRIES_IN_A_SECTION]
            rows += [f"{len(section)} beginbfchar", *section, "endbfchar"]
        rows.append("endcmap CMapName currentdict /CMap defineresource pop end end")
        return self._pdf.make_stream("\n".join(rows).encode())


def _true_type() -> bytes:
    """Three glyphs: an empty one, the box and the space. Viewers size a selection by the box's outline."""
    left, bottom, right, top = _BOX
    on_curve, steps = b"\1" * 4, (left, 0, right - left, 0, bottom, top - bottom, 0, bottom - top)
    box = struct.pack(">5h2H4s8h2x", 1, *_BOX, 3, 0, on_curve, *steps)
    version = 0x10000
    tables = {
        b"glyf": box,
        b"head": struct.pack(">4I2H16x4h5H", version, version, 0, 0x5F0F3CF5, 0, _EM, *_BOX, 0, 8, 2, 0, 0),
        b"hhea": struct.pack(">I10h10xH", version, top, bottom, 0, right, 0, 0, right, 1, 0, 0, 3),
        b"hmtx": struct.pack(">6h", right, 0, right, 0, round(_SPACE_ADVANCE * _EM), 0),
        b"loca": struct.pack(">4H", 0, 0, len(box) // 2, len(box) // 2),
        b"maxp": struct.pack(">I6H16x", version, 3, 4, 1, 0, 0, 1),
    }
    directory, body = struct.pack(">I4H", version, len(tables), 64, 2, 16 * len(tables) - 64), b""
    for tag, table in tables.items():
        padded = table + bytes(-len(table) % 4)
        checksum = sum(word for (word,) in struct.iter_unpack(">I", padded)) % 2**32
        directory += struct.pack(">4s3I", tag, checksum, 12 + 16 * len(tables) + len(body), len(table))
        body += padded
    return directory + body
