"""Marks multiple choice: finds which options an answer puts forward, and what they earn."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from string import ascii_lowercase

from grader.awards import Award, Doubt, Marking, Outcome, Slip
from grader.exact_marks import exact
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, examined, unproved
from schemes.model.parts import Part, right_choices
from schemes.model.policy import Policy
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.values.quantities import agrees

_LONGEST_LINE = 400
_ALONE = r"(?<![\w'’^])(?<!\d\.)[a-z1-9](?![\w'’^]|\.\w)"
_OPTION = rf"[(\[]?{_ALONE}[)\]]?"
_JOIN = r"\s?(?:,\s?(?:or|and)|or|and|[,&;])\s?(?:option\s)?"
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
# A bracket that opens a line numbers the working, and a bare letter beside a sign is a symbol.
_NAMED = re.compile(
    rf"(?:(?<=\s)\(|\b(?:options?|or|also|and)\s\(?(?!a \w))(?P<bracketed>{_ALONE})(?!\s?[=*/^+×]|\s\d)"
    rf"|^[^=\d]*?(?<![(\[])(?P<bare>{_ALONE})(?<!\d)(?=\W*$|,|\s(?:is|are|too|also)\b)"
)
_UNSURE = re.compile(
    r"[?✗✘❌≠¬]|~~|n['’]t\b|\b(?:no|not|never|none|neither|nor|cannot|dont|isnt|except|but|however|though|although"
    r"|unless|if|whether|either|or|else|otherwise|instead|rather|actually|may|maybe|might|could|would|perhaps|possibly"
    r"|probably|likely|unlikely|guess\w*|unsure|doubt\w*|thought|first|earlier|wrong\w*|incorrect|false|mistake\w*"
    r"|sorry|oops|wait|ignore\w*|disregard|scratch|cancel\w*|cross(?:ed)? out|withdraw\w*|retract\w*|reject\w*"
    r"|eliminat\w*|rules? out|ruled|back|mind|change[ds]? (?:to|my))\b(?!\.?\s?=)(?<!option no)"
)
_FILLERS = frozenset(
    re.findall(
        r"\w+",
        "ans answer answers option options choice choices key choose select pick go with is are be will should no the "
        "my final correct right so hence thus therefore i e think it s",
    )
)
_PUNCTUATION = " .,;:!()[]*_'’\"“”-–—=>→⇒∴•✓✔"
_WORDS_IN_A_REASON = 4
_BEFORE_A_REASON = re.compile(r"(?i)(?:true|false|yes|no)(?=[,;:.] | \(| because | since | as )")


@dataclass(frozen=True, slots=True)
class _Choice:
    options: frozenset[str]
    line: int
    evidence: str

    def __str__(self) -> str:
        return " and ".join(f"({option})" for option in sorted(self.options))


def mark_option(part: Part, key: str, text: str, policy: Policy) -> Marking:
    right = right_choices(key)
    wordings = _wordings(part)
    offered = offered_options(part, key)
    text = _spaced_out(text, offered) if len(right[0]) > 1 else text
    choices = _choices(text, offered, wordings, policy.tolerance)
    if not choices:
        return _marking(part, key, None, 0, "No option was found in the answer.", referral=Reason.NO_OPTION)
    last = choices[-1]
    if rival := next((choice for choice in choices if choice.options != last.options), None):
        reason = f"The answer points to {rival} and also to {last}."
        return _marking(part, key, last, 0, reason, Slip.RIVALS, Reason.SEVERAL_ANSWERS)
    if len(right[0]) > 1 and re.search(r"(?i)\bor\b", last.evidence):
        marking = _marking(part, key, last, 0, "The options are offered as alternatives.", Slip.RIVALS)
    elif last.options in right or all(frozenset(option) in right for option in last.options):
        marking = _marking(part, key, last, part.max_marks, f"You chose {last}, which is right.")
    elif len(last.options) > 1 and all(len(options) == 1 for options in right):
        marking = _marking(part, key, last, 0, f"You chose {last}. Of rival answers, none counts.", Slip.RIVALS)
    elif policy.several_options == "part_marks" and (share := _share_chosen(last.options, right)):
        marks = math.floor(share * part.max_marks / policy.smallest_mark + 1e-9) * policy.smallest_mark
        marking = _marking(part, key, last, marks, f"You chose {last}, which is partly right.")
    else:
        penalty = exact(policy.wrong_option * part.max_marks)
        cost = f" A wrong option costs {penalty:.2g}." if penalty else ""
        marking = _marking(part, key, last, 0 - penalty, f"You chose {last}, which is not the right answer.{cost}")
    doubts = chain(_against(choices, text, offered, wordings), _worked_to_another(last, text, wordings, policy))
    return examined(marking, BY_A_MARKER, *islice(doubts, 1))


def offered_options(part: Part, key: str) -> frozenset[str]:
    """Returns the letters or digits that a candidate may choose from."""
    keyed = frozenset().union(*right_choices(key))
    usual = "12345" if all(map(str.isdigit, keyed)) else "abcde"
    return frozenset(_wordings(part) or usual) | keyed


def _wordings(part: Part) -> dict[str, str]:
    return {label.strip("(). ").lower(): wording for label, wording in part.options.items()}


def _share_chosen(chosen: frozenset[str], right: Sequence[frozenset[str]]) -> float:
    """Returns the share of the marks that some options earn.

    Each wrong option cancels a right one, so that choosing them all gains nothing by it.
    """
    return max(0, *((len(chosen & options) - len(chosen - options)) / len(options) for options in right))


def _spaced_out(text: str, offered: frozenset[str]) -> str:
    """Parts letters that are run together, as in `ACD`. They must be in order, which few words are."""
    letters = text.strip(" .\n").lower()
    return ", ".join(letters) if len(letters) > 1 and list(letters) == sorted(set(letters) & offered) else text


def _marking(
    part: Part,
    key: str,
    choice: _Choice | None,
    marks: float,
    reason: str,
    slip: Slip | None = None,
    referral: Reason | None = None,
) -> Marking:
    outcome = Outcome.REFERRED if referral else Outcome.AWARDED if marks == part.max_marks else Outcome.WITHHELD
    line, evidence = (choice.line, choice.evidence) if choice else (None, "")
    award = Award("option", "Option", marks, part.max_marks, outcome, reason, line, evidence, slip, expected=key)
    option = ",".join(sorted(choice.options)) if choice and not slip else None
    wrong_line = line if outcome is Outcome.WITHHELD else None
    return examined(Marking((replace(award, referral=referral),), (), wrong_line, option), BY_A_MARKER)


def _against(
    choices: Sequence[_Choice], text: str, offered: frozenset[str], wordings: Mapping[str, str]
) -> Iterator[Doubt]:
    """Finds the lines that are something other than the choice, working, a plain reason or another option ruled out."""
    choice = choices[-1]
    for number, written in enumerate(text.split("\n"), 1):
        line = " ".join(written.lower().split())
        unexplained = unproved(Reason.UNEXPLAINED_LINE, f"Check that line {number} leaves {choice} as the choice.")
        if len(line) > _LONGEST_LINE:
            yield unexplained
            continue
        for option in choice.options & wordings.keys():
            line = _without_wording(line, wordings[option])
        denied = {option for found in _RULED_OUT.finditer(line) for option in re.findall(_ALONE, found[0])}
        rest = " ".join(_RULED_OUT.sub(" ", line).split())
        is_choice = any(each.line == number for each in choices)
        for pattern in (*_STATED, *_IN_PASSING) if is_choice else ():
            rest = pattern.sub(_without_options, rest)
        named = {found["bracketed"] or found["bare"] for found in _NAMED.finditer(rest)} & offered
        named |= {option for option, wording in wordings.items() if _is_quoted(wording, rest)}
        if denied & choice.options or _UNSURE.search(rest):
            yield unproved(Reason.NOT_ASSERTED, f"Line {number} may deny, withdraw or hedge the choice of {choice}.")
        elif others := sorted(named - choice.options):
            yield unproved(
                Reason.SEVERAL_ANSWERS, f"The choice is {choice}, but line {number} points to ({others[0]})."
            )
        elif number >= choices[0].line and not _is_harmless(rest):
            yield unexplained


def _without_options(found: re.Match[str]) -> str:
    start, end = found.span("options")
    return f"{found.string[found.start() : start]} {found.string[end : found.end()]}"


def _without_wording(line: str, wording: str) -> str:
    words = " ".join(_words(wording))
    return re.sub(rf"(?<![\w.]){re.escape(words)}(?!\w|\.\d)", " ", line) if len(words) > 1 else line


def _is_quoted(wording: str, line: str) -> bool:
    """Says whether an option's words are in a line. Its numbers may be met on the way to another's."""
    return not re.search(r"\d", wording) and _without_wording(line, wording) != line


def _is_harmless(rest: str) -> bool:
    """Says whether what stands beside or after the choice is nothing, a value, working or a reason."""
    words = [word for word in re.findall(r"[^\W\d_]+", rest) if word not in _FILLERS]
    if re.search(r"\d|\w ?= ?\w", rest):
        return "=" in rest or len(words) <= 2 or len(words) >= _WORDS_IN_A_REASON
    if not words:
        return not rest.strip(_PUNCTUATION + ascii_lowercase)
    return words[0] in ("because", "since", "as") or len(words) >= _WORDS_IN_A_REASON


def _worked_to_another(choice: _Choice, text: str, wordings: Mapping[str, str], policy: Policy) -> Iterator[Doubt]:
    """Finds working whose last result among the options is not the one chosen."""
    for number, line in reversed(list(enumerate(text.split("\n"), 1))):
        result = re.sub(r"\(\w\)\W*$", "", re.split(r"[=≈]|\b(?:is|gives)\b", line[-_LONGEST_LINE:])[-1]).strip()
        if worded := _worded(result, wordings, policy.tolerance):
            if not worded <= choice.options:
                reason = f"The choice is {choice}, but line {number} reaches ({min(worded)})."
                yield unproved(Reason.SEVERAL_ANSWERS, reason)
            return


def _choices(text: str, offered: frozenset[str], wordings: Mapping[str, str], tolerance: float) -> list[_Choice]:
    """Finds the options that an answer chooses.

    A stated choice outweighs a letter that only opens or closes a line of working.
    """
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
        opening = _BEFORE_A_REASON.match(line)
        if worded := _worded(line, wordings, tolerance) or (opening and _worded(opening[0], wordings, tolerance)):
            is_stated = bool(stated) and stated[-1].line == number
            (stated if is_stated else in_passing).append(_Choice(worded, number, written.strip()))
    return stated or in_passing


def _worded(line: str, wordings: Mapping[str, str], tolerance: float) -> frozenset[str] | None:
    """Returns the one option whose own words or value a line gives."""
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
