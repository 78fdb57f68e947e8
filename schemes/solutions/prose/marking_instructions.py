"""Reads what a model answer or its question says about marking: "any four", "1 mark each", "allow ..."."""

import re
from dataclasses import dataclass

from ingest.text.cue_words import ASKS_FOR_DETAIL, ASKS_FOR_EXPLANATION, ASKS_FOR_NAMES, BEFORE_COUNT, NUMBER_WORD
from schemes.solutions.printed_marks import is_instruction
from solver.notation.vocabulary import NUMBER_WORDS

_COUNT = rf"(?P<count>[1-9]\d?|{NUMBER_WORD})\b"
_AMOUNT = r"(?:\d+(?:\.\d+)?|\(?1/2\)?|half(?: a)?|one|two)"
_ANY = re.compile(
    rf"\b(?:any|max(?:imum)?(?: of)?|up to)(?: of the)? {_COUNT}(?! marks?)|\b(?P<listed>\w+) of the following", re.I
)
_EACH = re.compile(
    rf"(?P<before>{_AMOUNT}) ?(?:marks?|mks?|m|points?)? (?:for )?(?:each|per|apiece)\b"
    rf"|(?<!of )\beach\b[a-z ]{{0,25}}?[ :=-]+(?P<after>{_AMOUNT}) ?(?:marks?|mks?|m)\b",
    re.I,
)
_SOME_MARKS = re.compile(r"\d ?marks?\b", re.I)
_ASIDE = re.compile(r"[(\[](?:\(1/2\)|[^()\[\]])*[)\]]")
_TOTAL_AFTER = re.compile(r" \(\d{1,2}\)$")
_ONLY_INSTRUCTION = re.compile(
    r"(?:[\W\d]|\b(?:any|of|the|these|from|for|following|above|below|each|per|marks?|mks?|m|pts?|points?|steps?|items?"
    rf"|correct|valid|relevant|other|max|maximum|up|to|half|a|x|award|give|accept|answers?|{NUMBER_WORD})\b)*",
    re.I,
)
_ASKED = re.compile(
    rf"\b(?:any|at least|are|{BEFORE_COUNT}) "
    rf"(?:the )?{_COUNT} (?!marks?|sentences?|words?|lines?)[a-z]",
    re.I,
)
_REMARK = re.compile(
    r"\(?(?:(?P<reject>reject|REJECT|Reject(?! H| the null)|(?i:do not (?:allow|accept|credit)))"
    r"|(?P<also>allow|ALLOW|(?:also )?accept|ACCEPT|condone)|(?P<ignore>ignore|IGNORE))"
    r"(?! any \w{1,5} (?:from|of)\b)"
    r"\b:? (?:(?:the )?idea (?:that|of) |(?:any )?ref(?:erence)?s? to |(?:any )?(?:use|mention) of |just )?"
    r"(?P<wording>.+)"
)
_OPENS_WITH_ANY = re.compile(rf"any {_COUNT}(?: of| from)? ?:", re.I)
_ONLY_AN_ASIDE = re.compile(r"\W*\([^()]*\d ?marks?\W*\)\W*", re.I)
_OPEN_ENDED = re.compile(
    r"\W*(?:(?:accept|allow|or) )?(?:any (?:(?:one|two|three) )?|(?=other (?:valid|relevant|suitable) ))"
    r"(?:(?P<other>other)\b|(?:correct|suitable|valid|sensible|reasonable|relevant|appropriate|acceptable)\b)",
    re.I,
)
_DRAWN = re.compile(
    r"\b(?:(?:lines?|curves?|waves?|rays?|arrows?|bars?|graph|circuit|symbols?|tangent)(?: (?!is|are|be)\w+){0,2} "
    r"(?:drawn|sketched)(?! (?:from|into|by|towards)\b)|plotted correctly|correctly (?:plotted|drawn)"
    r"|(?:points|data) plotted|ax[ie]s (?:labelled|scale)|ticked|of best fit)\b",
    re.I,
)
_ASKS_FOR_NAMES = re.compile(rf"\b{ASKS_FOR_NAMES}\b", re.I)
_ASKS_FOR_MORE = re.compile(rf"\b{ASKS_FOR_DETAIL}\b", re.I)
_ASKS_FOR_SOME = re.compile(rf"\b{ASKS_FOR_EXPLANATION} any {_COUNT}", re.I)


@dataclass(frozen=True, slots=True)
class Instruction:
    any: int | None = None
    each: float | None = None

    def __str__(self) -> str:
        said = [f"any {self.any}"] if self.any else []
        return ", ".join([*said, f"{self.each:g} mark{'s' * (self.each > 1)} each"] if self.each else said)


def take_instruction(text: str) -> tuple[str, Instruction | None]:
    """Returns the line without what it says about marking, and what that is."""
    rest, instruction = text, None
    if told := [aside for aside in _ASIDE.findall(text) if instruction_in(aside) and len(aside.split()) <= 8]:
        for aside in told:
            rest = rest.replace(aside, "")
        rest, instruction = _TOTAL_AFTER.sub("", rest), instruction_in(text)
    elif found := instruction_in(text):
        if _ONLY_INSTRUCTION.fullmatch(text):
            return "", found
        if (
            text.endswith(":")
            or _OPENS_WITH_ANY.match(text)
            or (found.each and re.search(r"(?i)\b(?:marks?|points?/each)\b", text))
        ):
            return (text if found.any else ""), found
    if _ONLY_INSTRUCTION.fullmatch(rest) and (instruction or re.fullmatch(r"(?i)\W*marks?\W*", rest)):
        return "", instruction
    shares_marks = is_instruction(rest) or len(_SOME_MARKS.findall(rest)) > 1 or _ONLY_AN_ASIDE.fullmatch(rest)
    return ("" if shares_marks else rest.strip()), instruction


def remark(text: str) -> tuple[str, str] | None:
    """Returns the field of a point that a line such as "allow heavier" adds to, and its wording."""
    found = _REMARK.match(text)
    if not found:
        return None
    field = next(field for field in ("reject", "also", "ignore") if found[field])
    return field, found["wording"].rstrip(";.)" if text.startswith("(") else ";.")


def takes_judgement(text: str) -> bool:
    """Says whether a point only describes what earns the mark, as "any correct unit" and "curve drawn" do."""
    return bool(_OPEN_ENDED.match(text) or _DRAWN.search(text))


def admits_others(text: str) -> bool:
    """Says whether a line opens the list to other answers, as "Accept any other valid point" does."""
    found = _OPEN_ENDED.match(text)
    return bool(found and found["other"])


def count_asked(question: str) -> int | None:
    """Returns the 4 of "State at least 4 uses", if the question asks for nothing else by number."""
    counts = [_count(found["count"]) for found in _ASKED.finditer(_ASKS_FOR_SOME.sub("", question))]
    return counts[0] if len(counts) == 1 else None


def count_to_explain(question: str) -> int | None:
    """Returns the 1 of "Name the theories and explain any one"."""
    found = _ASKS_FOR_SOME.search(question)
    return _count(found["count"]) if found else None


def asks_for_names(question: str) -> bool:
    return bool(_ASKS_FOR_NAMES.search(question)) and not _ASKS_FOR_MORE.search(question)


def instruction_in(text: str) -> Instruction | None:
    some, each = _ANY.search(text), _EACH.search(text)
    found = Instruction(
        _count(some["count"] or some["listed"]) if some else None,
        _amount(each["before"] or each["after"]) if each else None,
    )
    return found if found.any or found.each else None


def _count(text: str) -> int | None:
    return int(text) if text.isdecimal() else NUMBER_WORDS.get(text.lower())


def _amount(text: str) -> float:
    return 0.5 if "/" in text or "half" in text.lower() else NUMBER_WORDS.get(text.lower()) or float(text)
