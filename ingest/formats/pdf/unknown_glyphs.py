"""Reads the glyphs of maths fonts that a PDF maps to no letter, by their names or their places in the font."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html.entities import html5
from typing import TYPE_CHECKING

from ingest.formats.pdf.spans import Raw
from ingest.text.inline_maths import symbol_letters

if TYPE_CHECKING:
    import pymupdf

UNKNOWN = "\ufffd"
_VARIANT = re.compile(r"(?:slant|[bB]igg?|display|text)$")
_NAMES = {"parenleft": "(", "parenright": ")", "bracketleft": "[", "bracketright": "]", "surd": "√", "summation": "∑"}
_NUMBERED = re.compile(r"g(\d{1,3})")
_LAST_LOW_GLYPH, _LOW_SHIFT, _HIGH_SHIFT = 97, 29, 63
"""The Symbol font numbers its glyphs in the order of their codes, which come in two runs."""
_TEX_FONTS = ("CMEX", "LMMathExtension")
_TEX_SIGNS = (
    dict(enumerate("()[]⌊⌋⌈⌉{}⟨⟩|‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}"))
    | dict(zip(b"PXQYRZHIhinopqrs", "∑∑∏∏∫∫∮∮[]{}√√√√", strict=True))
    | dict.fromkeys(b"z{|}", " ")  # The pieces of a brace under a term.
)
_TEX_DROPS = {
    code: drop
    for codes, drop in (
        ((*range(16), *b"PQRH"), 0.8),
        (b"XY", 0.95),
        (b"\x10\x11hino", 1.1),
        ((*range(18, 32), *b"ZI"), 1.4),
        (range(32, 42), 1.7),
    )
    for code in codes
}
"""Ems from the top of each of those signs, by which TeX places it, down to the baseline of its line."""


def name_glyphs(page: pymupdf.Page, lines: Sequence[Raw], coded: Sequence[Raw]) -> None:
    """Rewrites the unknown letters of `lines`. `coded` is the same text with each one's code in its place."""
    codes = {(span["font"], letter["origin"]): ord(letter["c"]) for span in _spans(coded) for letter in span["chars"]}
    names = _glyph_names(page)
    for span in _spans(lines):
        font = span["font"]
        for letter in span["chars"]:
            if letter["c"] == UNKNOWN and (code := codes.get((font, letter["origin"]))) is not None:
                letter["c"] = _letter(font, code, names.get((font, code), ""))
                if font.startswith(_TEX_FONTS):
                    left, top = letter["origin"]
                    letter["origin"] = left, top + _TEX_DROPS.get(code, 0) * span["size"]
        span["text"] = "".join(letter["c"] for letter in span["chars"])
        if font.startswith(_TEX_FONTS) and span["chars"]:
            span["origin"] = span["chars"][0]["origin"]


def _spans(lines: Sequence[Raw]) -> Iterator[Raw]:
    return (span for line in lines for span in line["spans"])


def _glyph_names(page: pymupdf.Page) -> dict[tuple[str, int], str]:
    """Returns the name that each of a page's fonts gives to each code."""
    names = {}
    for xref, _, _, font, *_ in page.get_fonts():
        code = 0
        differences = page.parent.xref_get_key(xref, "Encoding/Differences")[1] if xref else ""
        for name, number in re.findall(r"/([^/\s\]]{1,60})|(\d{1,3})", differences):
            if name:
                names[font.rpartition("+")[2], code] = name
            code = code + 1 if name else int(number)
    return names


def _letter(font: str, code: int, name: str) -> str:
    if "Symbol" in font and (numbered := _NUMBERED.fullmatch(name)):
        glyph = int(numbered[1])
        return symbol_letters(chr(glyph + (_LOW_SHIFT if glyph <= _LAST_LOW_GLYPH else _HIGH_SHIFT)))
    if font.startswith(_TEX_FONTS):
        return _TEX_SIGNS.get(code, UNKNOWN)
    plain = _VARIANT.sub("", name)
    return _NAMES.get(plain) or html5.get(f"{plain};", UNKNOWN)[:1]
