"""What a model answer or its question says about marking: "any four", "1 mark each", "allow ..."."""

import re
from dataclasses import dataclass

from schemes.printed_marks import is_instruction

_COUNTS = {word: n for n, word in enumerate("one two three four five six seven eight nine ten".split(), 1)}
_COUNT = rf"(?P<count>[1-9]\d?|{'|'.join(_COUNTS)})"
_AMOUNT = r"(?:\d+(?:\.\d+)?|\(?1/2\)?|half(?: a)?|one|two)"
_ANY = re.compile(
    rf"\b(?:any|max(?:imum)?(?: of)?|up to)(?: of the)? {_COUNT}\b(?! marks?)|\b(?P<listed>\w+) of the following", re.I
)
_EACH = re.compile(
    rf"(?P<before>{_AMOUNT}) ?(?:marks?|mks?|m|points?)? (?:for )?(?:each|per|apiece)\b"
    rf"|(?<!of )\beach\b[a-z ]{{0,25}}?[ :=-]+(?P<after>{_AMOUNT}) ?(?:marks?|mks?|m)\b",
    re.I,
)
_SOME_MARKS = re.compile(r"\d ?marks?\b", re.I)
_ASIDE = re.compile(r"[(\[](?:\(1/2\)|[^()\[\]])*[)\]]")
_ONLY_INSTRUCTION = re.compile(
    r"(?:[\W\d]|\b(?:any|of|the|these|from|for|following|above|below|each|per|marks?|mks?|m|pts?|points?|steps?|items?"
    rf"|correct|valid|relevant|other|max|maximum|up|to|half|a|x|award|give|accept|answers?|{'|'.join(_COUNTS)})\b)*",
    re.I,
)
_ASKED = re.compile(
    r"\b(?:any|at least|state|list|name|give|mention|write(?: down)?|suggest|identify|describe|explain|are) "
    rf"(?:the )?{_COUNT} (?!marks?|sentences?|words?|lines?)[a-z]",
    re.I,
)
_REMARK = re.compile(
    r"\(?(?:(?P<reject>reject|do not (?:allow|accept|credit))|(?P<also>allow|(?:also )?accept|condone)"
    r"|(?P<ignore>ignore))"
    r"\b:? (?:(?:the )?idea (?:that|of) |(?:any )?references? to )?(?P<wording>.+)"
)
_ASKS_FOR_NAMES = re.compile(r"\b(?:list|enlist|name|mention|enumerate)\b", re.I)
_ASKS_FOR_MORE = re.compile(r"\b(?:explain|describe|discuss|define)\b", re.I)
_ASKS_FOR_SOME = re.compile(rf"\b(?:explain|describe|discuss) any {_COUNT}\b", re.I)


@dataclass(frozen=True, slots=True)
class Instruction:
    any: int | None = None
    each: float | None = None


def take_instruction(text: str) -> tuple[str, Instruction | None]:
    """The line without what it says about marking, and what that is."""
    rest, instruction = text, None
    if told := [aside for aside in _ASIDE.findall(text) if _read(aside) and len(aside.split()) <= 8]:
        for aside in told:
            rest = rest.replace(aside, "")
        instruction = _read(text)
    elif found := _read(text):
        if _ONLY_INSTRUCTION.fullmatch(text):
            return "", found
        if text.endswith(":") or (found.each and re.search(r"(?i)\b(?:marks?|points?/each)\b", text)):
            return (text if found.any else ""), found
    if _ONLY_INSTRUCTION.fullmatch(rest) and (instruction or re.fullmatch(r"(?i)\W*marks?\W*", rest)):
        return "", instruction
    return ("" if is_instruction(rest) or len(_SOME_MARKS.findall(rest)) > 1 else rest.strip()), instruction


def remark(text: str) -> tuple[str, str] | None:
    """The field of a point that a line such as "allow heavier" adds to, and its wording."""
    found = _REMARK.match(text)
    if not found:
        return None
    field = next(field for field in ("reject", "also", "ignore") if found[field])
    return field, found["wording"].rstrip(";.)" if text.startswith("(") else ";.")


def count_asked(question: str) -> int | None:
    """The 4 of "State at least 4 uses", if the question asks for nothing else by number."""
    counts = [_count(found["count"]) for found in _ASKED.finditer(_ASKS_FOR_SOME.sub("", question))]
    return counts[0] if len(counts) == 1 else None


def count_to_explain(question: str) -> int | None:
    """The 1 of "Name the theories and explain any one"."""
    found = _ASKS_FOR_SOME.search(question)
    return _count(found["count"]) if found else None


def asks_for_names(question: str) -> bool:
    return bool(_ASKS_FOR_NAMES.search(question)) and not _ASKS_FOR_MORE.search(question)


def _read(text: str) -> Instruction | None:
    some, each = _ANY.search(text), _EACH.search(text)
    found = Instruction(
        _count(some["count"] or some["listed"]) if some else None,
        _amount(each["before"] or each["after"]) if each else None,
    )
    return found if found.any or found.each else None


def _count(text: str) -> int | None:
    return int(text) if text.isdecimal() else _COUNTS.get(text.lower())


def _amount(text: str) -> float:
    return 0.5 if "/" in text or "half" in text.lower() else _COUNTS.get(text.lower()) or float(text)
