"""Writes a scheme as YAML, laid out as a careful person would: short things on one line, and no defaults."""

from __future__ import annotations

import re
import textwrap
from decimal import Decimal
from pathlib import Path
from typing import Any

from ingest.errors import InputError
from schemes.model.base import Model
from schemes.model.parts import Part, Scheme
from schemes.model.policy import Policy

WIDTH = 120
_FIRST = (
    "format id name title doubts says any marks marks_assumed vouched outcome bloom policy units choose "
    "compulsory sections from_each_section choose_from either text options key answer"
).split()
_LAST = "page line region question_region notes of routes parts questions".split()

_NOT_TEXT = re.compile(
    r"(?i:|~|null|true|false|yes|no|on|off|<<|=|[-+]?\.(?:inf|nan))"
    r"|[-+.]?\d[\d_:.+-]*(?:[eE][-+]?\d+)?|0[xob]\w+"
)
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.\d{0,12}[1-9])?", re.ASCII)
_NEEDS_QUOTES = re.compile(r"^[\s!&*#|>'\"%@`,\[\]{}?:]|^-(?:\s|$)|^---|^\.\.\.|[\s:]$|:\s|\s#")
_NEEDS_QUOTES_INLINE = re.compile(r"[,\[\]{}?:]")
_UNPRINTABLE = re.compile("[^\x20-\x7e\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\U00010000-\U0010ffff]")


def scheme_text(scheme: Scheme, folder: Path | None = None) -> str:
    """Returns a scheme as YAML. Its documents are named from `folder`, where the text will be saved."""
    if folder:
        scheme = scheme.with_documents(lambda document: document.seen_from(folder))
    return "\n".join(entry_lines(fields_of(scheme), 0)) + "\n"


def part_text(part: Part) -> str:
    return "\n".join(entry_lines(fields_of(part), 0)) + "\n"


def save_scheme(scheme: Scheme, path: Path, *, heading: str = "") -> None:
    """Writes a scheme file, whole or not at all. `heading` becomes a comment at its top."""
    comment = "".join(f"# {_UNPRINTABLE.sub(' ', line)}".rstrip() + "\n" for line in heading.splitlines())
    write_whole(comment + scheme_text(scheme, Path(path).parent), Path(path))


def write_whole(text: str, path: Path) -> None:
    draft = path.with_name(f".{path.name}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(text.encode())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(path, f"it cannot be written: {error.strerror}.") from error


def fields_of(model: Model) -> dict[str, Any]:
    """Returns the fields worth writing, in the order in which a reader wants them."""
    declared = type(model).model_fields
    usual = {name: field.get_default(call_default_factory=True) for name, field in declared.items()}
    if isinstance(model, Policy):
        usual |= Policy(preset=model.preset).model_dump(exclude={"preset"})
    usual.pop("format", None)
    first = [name for name in _FIRST if name in declared and (name != "marks" or isinstance(model, Part | Scheme))]
    order = [*first, *(name for name in declared if name not in (*first, *_LAST)), *_LAST]
    values = {name: getattr(model, name) for name in order if name in declared}
    return {name: value for name, value in values.items() if name not in usual or value != usual[name]}


def entry_lines(entries: dict[str, Any], indent: int) -> list[str]:
    lines: list[str] = []
    for name, value in entries.items():
        lines += [""] * (name == "questions" and bool(lines))
        lines += _placed(f"{' ' * indent}{inline(name)}:", value, indent + 2)
    return lines


def item_lines(item: Any, indent: int) -> list[str]:
    dash = f"{' ' * indent}-"
    if not isinstance(item, Model) or _fits(dash, item):
        return _placed(dash, item, indent + 2)
    first, *rest = entry_lines(fields_of(item), indent + 2)
    return [dash + first[len(dash) :], *rest]


def _placed(lead: str, value: Any, indent: int) -> list[str]:
    """Writes a value after its `name:` or dash: on that line if it fits, and otherwise beneath."""
    if isinstance(value, str):
        return _text_lines(lead, value, indent)
    if _fits(lead, value):
        return [f"{lead} {inline(value)}"]
    if isinstance(value, Model | dict):
        return [lead, *entry_lines(fields_of(value) if isinstance(value, Model) else value, indent)]
    lines, previous = [lead], 0
    for item in value:
        written = item_lines(item, indent)
        lines += [""] * (isinstance(item, Part) and previous > 0 and previous + len(written) > 2) + written
        previous = len(written)
    return lines


def _fits(lead: str, value: Any) -> bool:
    if not isinstance(value, Model | dict | tuple | list):
        return True
    members = list(fields_of(value).values()) if isinstance(value, Model) else [value]
    if isinstance(value, Policy) and members:
        return False
    for member in members:
        if isinstance(member, tuple | list) and any(isinstance(item, Model) for item in member):
            return False
        if isinstance(member, str) and "\n" in member:
            return False
    return len(lead) + len(inline(value)) < WIDTH or not members


def inline(value: Any) -> str:
    if isinstance(value, Model | dict):
        entries = fields_of(value) if isinstance(value, Model) else value
        return "{" + ", ".join(f"{inline(name)}: {inline(each)}" for name, each in entries.items()) + "}"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(inline, value))}]"
    if isinstance(value, str):
        return _quoted(value) if _NEEDS_QUOTES_INLINE.search(value) else _one_line(value)
    return format(Decimal(repr(value)), "f").removesuffix(".0") if isinstance(value, float) else repr(value).lower()


def _text_lines(lead: str, text: str, indent: int) -> list[str]:
    margin, line = " " * indent, f"{lead} {_one_line(text)}"
    if text != text.strip() or _UNPRINTABLE.search(re.sub("[\n\t]", "", text) if "\n" in text else text):
        return [line]
    if "\n" in text:
        return [f"{lead} |-", *(margin + each if each else "" for each in text.split("\n"))]
    if len(line) > WIDTH:
        pieces = textwrap.wrap(text, max(WIDTH - indent, 40), break_long_words=False, break_on_hyphens=False)
        if " ".join(pieces) == text:
            return [f"{lead} >-", *(margin + piece for piece in pieces)]
    return [line]


def _one_line(text: str) -> str:
    # Other YAML tools would take 1.10 for 1.1, and "no" for false.
    misread = _NOT_TEXT.fullmatch(text) and not _PLAIN_NUMBER.fullmatch(text)
    return _quoted(text) if misread or _NEEDS_QUOTES.search(text) or _UNPRINTABLE.search(text) else text


def _quoted(text: str) -> str:
    if re.search(r'["\\]', text) and not _UNPRINTABLE.search(text):
        return "'" + text.replace("'", "''") + "'"
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\t", "\\t")
    return '"' + _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", escaped) + '"'
