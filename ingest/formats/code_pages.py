"""Works out, from its letters, which code page a file that is not Unicode was saved in."""

import re

from ingest.errors import InputError

SAVE_AS_UTF8 = "Save it as UTF-8."

_SAMPLE = 65_536
_WESTERN = ("cp1252", "mac_roman", "cp850")
_OTHERS = (
    "cp1250",
    "cp1251",
    "cp1252",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp1257",
    "cp866",
    "koi8-r",
    "cp874",
    "cp932",
    "gb18030",
    "big5",
    "cp949",
)
# What follows or precedes a number, or stands between two, in working.
_SIGNS_IN_WORKING = re.compile(
    r"\d ?[°²³×÷±·½¼¾]|[×÷±] ?\d|[a-z][²³]|µ[A-Za-z]|[a-z][à-ÿœšž’]|[à-ÿœšžŠŽ][a-z]| [–—] |[“”]"
)
# The other code pages put their own letters at these codes, which then stand oddly: Paweł would be `Pawe³`, and σ `ó`.
_SIGNS = (
    r"[°±·µ×÷\xa0\xad–—’…•«»§©®™´]|(?<!\w)[‘“„]|(?<=\S)”|²(?![a-z]{2})|(?<=[\d-])¹|(?<=[\d.nN])[ºª]"
    r"|(?<![^\W\d_]{2})³|(?<![^\W\d_]{3})³(?![a-z])|(?<![^\W\d_])[½¼¾£¥¢€Øø](?![a-zà-ÿ])|[¿¡](?=[A-Z])"
)
_LETTERS = (
    r"(?<=[a-zA-Z])[áâäçéëíîïóôöúûüßÉÄÖÜ]|[áâäçéíîóöúüÁÄÇÉÍÓÖÚÜÅØÆÑ](?=[a-zà-ü]{2}|[A-Z]{2})|(?<=[a-z])[àìòù]\b"
    r"|\b[àÀÓé](?= [a-zA-Z])|(?<=[a-zA-Z])(?:[èêøå](?![aeiou])|æ(?=[b-df-hj-np-z])|œ)|(?<=[aeiouáú])ñ(?=[aeiouó])"
    r"|ã(?=o|e|\b)|õ(?=e)|[ŠŽ](?=[a-z])|(?<=[aeiu])[šž]|(?<=o)[šž](?![a-z])|(?<=[a-zA-Z][äöüéç])[ßäöé]"
)
_WESTERN_USES = re.compile(f"{_SIGNS}|{_LETTERS}")
# Where such a letter stands as no Western language would put it, it is another page's: Kovač would be `Kovaè`.
_OTHER_PAGES_USES = re.compile(
    r"(?<=[aeoyáí])è|(?<![qg]u)(?<=u)è|(?<![fh])è\b|è(?=[kn][áíý])"  # č, and Greek θ
    r"|(?<=[aeiouáíý])ø|ø(?=[áéíý])|(?<![sd])ì\b|(?<![oi])ù\b|(?<=[aeáí])ò"  # Czech ř, ě, ů, ň
    r"|œ(?![ui])|(?<=i)ê|ê(?=[bdgkz]|c[^h])|(?<=[aeiouy])æ"  # Polish ś, ę, ć
    r"|(?<![hçm])ã\b|û(?![rt]|\b|ch)"  # Romanian ă, Hungarian ű
    r"|(?<=[b-df-hj-np-tv-z])ë|(?<=[A-Z])ç(?![aeiou])|â(?=n[ia])|î(?=[bdgz])"  # Baltic ė, ē, ā, ī
    r"|(?:(?<=sin)|(?<=cos)|(?<=tan))[áâ]\b|\b[áäçíóö](?=m(?:ax|in)\b)|\bÄ(?=[A-Z]{1,2}\b)"  # Greek symbols
)
_ENOUGH_TO_TELL = 5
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
    sense = {each: _sense(unusual, each) for each in _WESTERN}
    likeliest = [each for each in sense if sense[each] == max(sense.values()) and _reads_as_western(unusual, each)]
    if "cp1252" in likeliest or (len(likeliest) == 1 and sense[likeliest[0]] > max(sense["cp1252"], 0)):
        return likeliest[0]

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
    odd = sum(not letter.isascii() for letter in _WESTERN_USES.sub("", text)) + len(_OTHER_PAGES_USES.findall(text))
    return 20 * odd <= sum(not letter.isascii() for letter in text)


def _sense(content: bytes, encoding: str) -> int:
    try:
        return len(_SIGNS_IN_WORKING.findall(content.decode(encoding)))
    except UnicodeDecodeError:
        return -1
