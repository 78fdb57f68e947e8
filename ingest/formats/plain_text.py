"""Decodes a text file, in whatever encoding it was saved. Every text file comes through here."""

import codecs
import re
import unicodedata

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.code_pages import SAVE_AS_UTF8, code_page_of
from ingest.formats.file_bytes import File

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65_536
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f]")
_STRAY_CONTROLS = 3
"""A text may have so many, and one in fifty characters more, from a paste or a slip of the keys."""
_LINE_END = re.compile("\r\r?\n|\r")
SOFT_BREAK = re.compile("[\x0b\x0c\x85\u2028\u2029]")
"""What a word processor's line break becomes when it is pasted. It ends a line, but not a table's row."""
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u2060\ufeff]")


def read_text(file: File, limit: int = file_limits.LARGEST_TEXT_FILE) -> str:
    return decode(file.read(limit), file.name)


def decode(content: bytes, name: str) -> str:
    r"""Returns the text, with every line ending as `\n` and every accent composed."""
    return SOFT_BREAK.sub("\n", decode_rows(content, name))


def decode_rows(content: bytes, name: str) -> str:
    """Decodes a table, in whose cells the soft breaks are left."""
    text = _decoded(content, name).rstrip("\x00\x1a")
    sample = text[:_SAMPLE]
    if len(_BINARY.findall(sample)) > _STRAY_CONTROLS + len(sample) // 50:
        raise InputError(name, "it is not a text file, or it is damaged.")
    text = _LINE_END.sub("\n", _CONTROL.sub("", text))
    return text if text.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def _decoded(content: bytes, name: str) -> str:
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        return content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or _is_mostly_utf8(content):
            line = content[: error.start].count(b"\n") + 1
            raise InputError(
                name, f"a character here is damaged, or in another encoding. {SAVE_AS_UTF8}", line
            ) from error
    return content.decode(code_page_of(content, name), "replace")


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
