"""Bytes to text, in whatever encoding they were saved. Every text file comes through here."""

import codecs
import re
import unicodedata

from ingest import limits
from ingest.errors import InputError
from ingest.storage import File

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65_536
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_LINE_END = re.compile("\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u2060\ufeff]")
_OTHER_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1256", "cp932", "gb18030", "big5", "cp949"]
_SAVE_AS_UTF8 = "Save it as UTF-8."

# What follows or precedes a number, or stands between two, in working.
_SIGNS_IN_WORKING = re.compile(r"\d ?[°²³×÷±·½¼¾]|[×÷±] ?\d|[a-z][²³]|µ[A-Za-z]|[a-z][à-ÿ’]|[à-ÿ][a-z]| [–—] |[“”]")


def read_text(file: File, limit: int = limits.LARGEST_TEXT_FILE) -> str:
    return decode(file.read(limit), file.name)


def decode(content: bytes, name: str) -> str:
    """The text, with every line ending as `\\n` and every accent composed."""
    text = _decoded(content, name).rstrip("\x00\x1a")
    if _BINARY.search(text, 0, _SAMPLE):
        raise InputError(name, "it is not a text file, or it is damaged.")
    text = _LINE_END.sub("\n", text)
    return text if text.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def _decoded(content: bytes, name: str) -> str:
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        return content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or _is_mostly_utf8(content):
            line = content[: error.start].count(b"\n") + 1
            raise InputError(
                name, f"a character here is damaged, or in another encoding. {_SAVE_AS_UTF8}", line
            ) from error
    return _in_code_page(content, name)


def _unmarked_utf16(content: bytes) -> str | None:
    sample = content[:1024]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged >= damaged


def _in_code_page(content: bytes, name: str) -> str:
    """A wrong guess would turn `×` or `²` into a letter, so Western text is judged by how its signs then read."""
    unusual = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    western = max(("cp1252", "mac_roman", "cp850"), key=lambda encoding: _sense(unusual, encoding))
    has_foreign_words = re.search(rb"[\x80-\xff]{4}", unusual)
    if not has_foreign_words and _sense(unusual, western) >= 0:
        return content.decode(western, "replace")

    from charset_normalizer import from_bytes

    if best := from_bytes(content, cp_isolation=_OTHER_CODE_PAGES).best():
        return str(best)
    raise InputError(name, f"it is not text, or its encoding cannot be told. {_SAVE_AS_UTF8}")


def _sense(content: bytes, encoding: str) -> int:
    try:
        return len(_SIGNS_IN_WORKING.findall(content.decode(encoding)))
    except UnicodeDecodeError:
        return -1
