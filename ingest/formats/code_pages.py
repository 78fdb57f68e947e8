"""Works out, from its letters, which code page a file that is not Unicode was saved in."""

import re

from ingest.errors import InputError

SAVE_AS_UTF8 = "Save it as UTF-8."

_SAMPLE = 65_536
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OTHERS = ("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1256", "cp932", "gb18030", "big5", "cp949")
# What follows or precedes a number, or stands between two, in working.
_SIGNS_IN_WORKING = re.compile(r"\d ?[°²³×÷±·½¼¾]|[×÷±] ?\d|[a-z][²³]|µ[A-Za-z]|[a-z][à-ÿ’]|[à-ÿ][a-z]| [–—] |[“”]")
_ALL_HANGUL = re.compile(rb"(?:[\x00-\x7f]|[\xb0-\xc8][\xa1-\xfe])*+")
"""Any Korean is valid Chinese too, but little Chinese is valid Korean."""
_CLEARLY = 1.4
"""How many times as likely as any other the code page must be."""


def code_page_of(content: bytes, name: str) -> str:
    """Returns the encoding of some bytes, and refuses them if it is not certain.

    A wrong guess would turn `×` or `²` into a letter, so Western text is judged by how its signs then read.
    """
    unusual = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    western = max(_WESTERN, key=lambda encoding: _sense(unusual, encoding))
    has_foreign_words = re.search(rb"[\x80-\xff]{3}", unusual)
    if not has_foreign_words and _sense(unusual, western) >= 0:
        return western

    from chardet import detect_all

    best, *rivals = detect_all(unusual, ignore_threshold=True, include_encodings=_OTHERS)
    is_close = any(_CLEARLY * rival["confidence"] >= best["confidence"] for rival in rivals)
    if not best["encoding"] or is_close or (best["encoding"] == "GB18030" and _ALL_HANGUL.fullmatch(unusual)):
        raise InputError(name, f"its encoding cannot be told for certain. {SAVE_AS_UTF8}")
    return best["encoding"]


def _sense(content: bytes, encoding: str) -> int:
    try:
        return len(_SIGNS_IN_WORKING.findall(content.decode(encoding)))
    except UnicodeDecodeError:
        return -1
