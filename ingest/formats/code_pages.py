"""Works out, from its letters, which code page a file that is not Unicode was saved in."""

import re

from ingest.errors import InputError

SAVE_AS_UTF8 = "Save it as UTF-8."

_SAMPLE = 65_536
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OTHERS = ("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1256", "cp932", "gb18030", "big5", "cp949")
# What follows or precedes a number, or stands between two, in working.
_SIGNS_IN_WORKING = re.compile(r"\d ?[°²³×÷±·½¼¾]|[×÷±] ?\d|[a-z][²³]|µ[A-Za-z]|[a-z][à-ÿ’]|[à-ÿ][a-z]| [–—] |[“”]")
# The other code pages put their own letters at these codes, which then stand oddly: Paweł would be `Pawe³`, and σ `ó`.
_WESTERN_USES = re.compile(
    r"[°±·µ\xa0\xad–—‘’“”„…•€«»§©®™´]|(?<![^\W\d_]{3})[²³¹ºª](?![a-z]{2})|(?<=sin|cos|tan)[²³]|[×÷]"
    r"|(?<![^\W\d_])[½¼¾£¥¢Ø¿¡à](?![a-zà-ÿ])|¿(?=[A-Z])|(?<=[a-zA-Z])[áâäçéëíîïóôöúûüßÉÄÖÜ]|[áâäçéíîóöúüÁÄÇÉÍÓÖÚÜÅØ](?=[a-zA-Z])"
    r"|(?<=[a-z])[àìòù]\b|(?<=[a-zA-Z])[èêøåæœ](?=[b-df-hj-np-tv-z]|\b(?<!æ)|(?<=œ)u)|(?<=[aeiou])ñ(?=[aeiouó])|ã(?=o|e|\b)|õ(?=e)"
    r"|(?<=[a-zA-Z][äöüéç])[ßäöeé]"
)
_ENOUGH_TO_TELL = 8
"""With fewer unusual bytes than this, statistics cannot tell one code page from another."""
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
    if _reads_as_western(unusual, western):
        return western

    from chardet import detect_all

    best, *rivals = detect_all(unusual, ignore_threshold=True, include_encodings=_OTHERS)
    is_close = any(_CLEARLY * rival["confidence"] >= best["confidence"] for rival in rivals)
    is_short = len(re.findall(rb"[\x80-\xff]", unusual)) < _ENOUGH_TO_TELL
    if (
        not best["encoding"]
        or is_close
        or is_short
        or (best["encoding"] == "GB18030" and _ALL_HANGUL.fullmatch(unusual))
    ):
        raise InputError(name, f"its encoding cannot be told for certain. {SAVE_AS_UTF8}")
    return best["encoding"]


def _reads_as_western(content: bytes, encoding: str) -> bool:
    """Says whether nearly every unusual character stands where a Western language or working would put it."""
    if _sense(content, encoding) < 0 or re.search(rb"[\x80-\xff]{4}", content):
        return False
    text = content.decode(encoding)
    odd = sum(not letter.isascii() for letter in _WESTERN_USES.sub("", text))
    return 20 * odd <= sum(not letter.isascii() for letter in text)


def _sense(content: bytes, encoding: str) -> int:
    try:
        return len(_SIGNS_IN_WORKING.findall(content.decode(encoding)))
    except UnicodeDecodeError:
        return -1
