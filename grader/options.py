"""Multiple choice: which options an answer puts forward, and what they earn."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from grader.awards import Award, Marking, Outcome, Slip
from schemes.keys import right_choices
from schemes.model import Part
from schemes.policy import Policy
from solver.errors import MathsError
from solver.formulas import parse_quantity
from solver.quantities import agrees

_LONGEST_LINE = 400
_ALONE = r"(?<![\w'’^])(?<!\d\.)[a-z1-9](?![\w'’^]|\.\w)"
_OPTION = rf"[(\[]?{_ALONE}[)\]]?"
_JOIN = r"\s?(?:,\s?(?:or|and)|or|and|[,&])\s?(?:option\s)?"
_OPTIONS = rf"(?P<options>{_OPTION}(?:(?:{_JOIN}|\s(?=\()){_OPTION})*)"
_LEAD_IN = (
    r"\b(?:ans(?:wer)?s?|options?|choices?|key|choose|select|pick|go with)\b"
    r"(?:[\s:=.\-–>]+(?:is|are|be|will|should|options?|no)\b)*[\s:=.\-–>]*"
)
# A bare letter before a word is usually an article or a symbol: "the answer is a bolt", "answer: d = 20 mm".
_AFTER_A_CHOICE = r"$|[.,;:!(✓]|[-–] |is (?:the )?(?:correct|right)|because|since|as\b|i\.e"
_NOT_A_SYMBOL = rf"(?:(?<=[)\]])|(?<=[a-z])(?= \d)|(?=\s?(?:{_AFTER_A_CHOICE})))"
_WRONG = r"(?:is |are )?(?:wrong|incorrect|false|not\b|cannot|can't|ruled out)"
_RULED_OUT = re.compile(rf"\b(?:not|neither|nor|than)\s(?:option\s)?{_OPTION}|(?:options?\s)?{_OPTIONS}\s{_WRONG}")
_STATED = [
    re.compile(rf"^\W*?{_OPTIONS}\W*$"),
    re.compile(r"^(?P<options>[a-z](?:(?: ?/ ?| )[a-z])+)$"),
    re.compile(rf"{_LEAD_IN}{_OPTIONS}{_NOT_A_SYMBOL}"),
    re.compile(rf"{_OPTIONS}\s(?:is|are)\s(?:the\s)?(?:correct|right|answer)"),
    re.compile(rf"\b(?:so|hence|thus|therefore|think|it is|it's),?\s{_OPTIONS}\W*$"),
]
_IN_PASSING = [
    re.compile(rf"^\W*?(?=[(\[]|\w[).:]|\w\s[-–]\s){_OPTIONS}"),
    re.compile(rf"(?<=[\s>→⇒])(?=\(){_OPTIONS}(?<=\))\W*$"),
]


@dataclass(frozen=True, slots=True)
class _Choice:
    options: frozenset[str]
    line: int
    evidence: str

    def __str__(self) -> str:
        return " and ".join(f"({option})" for option in sorted(self.options))


def mark_option(part: Part, key: str, text: str, policy: Policy) -> Marking:
    right = right_choices(key)
    wordings = {label.strip("(). ").lower(): wording for label, wording in part.options.items()}
    keyed = frozenset().union(*right)
    usual = "12345" if all(map(str.isdigit, keyed)) else "abcde"
    choices = _choices(text, frozenset(wordings or usual) | keyed, wordings, policy.tolerance)
    last = choices[-1] if choices else None

    def marking(marks: float, outcome: Outcome, reason: str, slip: Slip | None = None) -> Marking:
        line, evidence = (last.line, last.evidence) if last else (None, "")
        award = Award("option", "Option", marks, part.max_marks, outcome, reason, line, evidence, slip, expected=key)
        option = ",".join(sorted(last.options)) if last and not slip else None
        return Marking((award,), first_error_line=line if outcome is Outcome.WITHHELD else None, option=option)

    if last is None:
        return marking(0, Outcome.REFERRED, "No option was found in the answer.")
    if rival := next((choice for choice in choices if choice.options != last.options), None):
        return marking(0, Outcome.REFERRED, f"The answer points to {rival} and also to {last}.", Slip.RIVALS)
    if last.options in right or all(frozenset(option) in right for option in last.options):
        return marking(part.max_marks, Outcome.AWARDED, f"You chose {last}, which is right.")
    if len(last.options) > 1 and all(len(options) == 1 for options in right):
        return marking(0, Outcome.WITHHELD, f"You chose {last}. Of rival answers, none counts.", Slip.RIVALS)
    penalty = round(policy.wrong_option * part.max_marks, 4)
    cost = f" A wrong option costs {penalty:.2g}." if penalty else ""
    return marking(0 - penalty, Outcome.WITHHELD, f"You chose {last}, which is not the right answer.{cost}")


def _choices(text: str, offered: frozenset[str], wordings: Mapping[str, str], tolerance: float) -> list[_Choice]:
    """A stated choice outweighs a letter that only opens or closes a line of working."""
    stated: list[_Choice] = []
    in_passing: list[_Choice] = []
    for number, written in enumerate(text.split("\n"), 1):
        line = " ".join(written.split())[-_LONGEST_LINE:]
        lowered = _RULED_OUT.sub("…", line.lower())
        for patterns, choices in ((_STATED, stated), (_IN_PASSING, in_passing)):
            for found in (found for pattern in patterns for found in pattern.finditer(lowered)):
                options = frozenset(re.findall(_ALONE, found["options"]))
                if options <= offered:
                    choices.append(_Choice(options, number, written.strip()))
        if worded := _worded(line, wordings, tolerance):
            is_stated = bool(stated) and stated[-1].line == number
            (stated if is_stated else in_passing).append(_Choice(worded, number, written.strip()))
    return stated or in_passing


def _worded(line: str, wordings: Mapping[str, str], tolerance: float) -> frozenset[str] | None:
    """The one option whose own words or value a line gives."""
    said = re.sub(rf"^(?:{_LEAD_IN})?(?:\(?\w\)\s?)?", "", line, flags=re.IGNORECASE).rstrip(".")
    same = [label for label, wording in wordings.items() if said and said.casefold().split() == _words(wording)]
    same = same or [label for label, wording in wordings.items() if _same_value(said, wording, tolerance)]
    return frozenset(same) if len(same) == 1 else None


def _words(wording: str) -> list[str]:
    return wording.rstrip(".").casefold().split()


def _same_value(said: str, wording: str, tolerance: float) -> bool:
    try:
        written, option = parse_quantity(said), parse_quantity(wording)
    except MathsError:
        return False
    converted = written.to(option.unit) if written.unit else written
    return converted is not None and agrees(converted, option.value, tolerance)
