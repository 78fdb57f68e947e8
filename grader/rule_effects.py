"""Applies a part's rules to an answer that its steps or points have marked."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from grader.awards import Award, Marking, Outcome, Slip
from grader.reasons import Reason
from grader.referral import unproved
from schemes.model.parts import Part
from schemes.model.policy import Policy
from schemes.model.rules import Rule, alternatives_of, ranges_in
from schemes.solutions.guidance_rules import final_step
from solver.errors import MathsError
from solver.notation.flattening import plain_text
from solver.notation.strict_parsing import parse_quantity, parse_unit
from solver.units.unit import Unit
from solver.values.quantities import Quantity

_ABOUT_LOST_MARKS = (Reason.UNEXPLAINED_ERROR, Reason.METHOD_MARKS, Reason.RIVAL_EXPLANATION)
"""Doubts over what a wrong value earns, which a rule for that value answers."""
_HEDGED = re.compile(r"(?i)\b(?:or|not|no|maybe|perhaps|wrong|ignore)\b|n't|[?<>≤≥≠]")
_BEFORE_VALUE = re.compile(r"(?i).{0,300}(?:[=≈:]|\b(?:answer|ans|is|so)\b)")
_SAME_SIGNS = str.maketrans("−–·*÷[]", "--××/()", " ")
_TELLING_FIGURES = 3


def policy_for(part: Part, policy: Policy) -> Policy:
    """Returns the policy with the part's own settings. The first rule for a setting holds."""
    settings = {
        name: value
        for rule in reversed(part.rules)
        for name in ("answer_only", "missing_unit")
        if (value := getattr(rule, name))
    }
    return policy.model_copy(update=settings) if settings else policy


def ruled(part: Part, text: str, marking: Marking, policy: Policy) -> Marking:
    if not part.rules or any(award.referral is Reason.DRAWING for award in marking.awards):
        return marking
    for rule in part.rules:
        if rule.shows and marking.marks < _worth(rule, part) and _shows(text, rule.shows):
            marking = _given(marking, _worth(rule, part), "The scheme gives marks for this working.")
    if value := final_value(text):
        named = (rule for rule in part.rules if rule.answer and _is_named(value, rule.answer, _unit_of(part)))
        if first := next(named, None):
            marking = _by_final_value(first, part, marking, bool(value.unit) or policy.missing_unit == "accept")
    for rule in part.rules:
        if rule.says and marking.marks > _worth(rule, part) and _says(text, rule.says):
            marking = _doubted(_given(marking, _worth(rule, part), "The scheme rejects something said here."), rule)
    return marking


def final_value(text: str) -> Quantity | None:
    """Returns the number that an answer ends on, if its last line plainly asserts one."""
    last = text.strip().rpartition("\n")[2].rstrip(" .")
    lead = _BEFORE_VALUE.match(last)
    try:
        value = None if _HEDGED.search(last) else parse_quantity(last[lead.end() if lead else 0 :])
    except MathsError:
        return None
    return value if value and value.place and not isinstance(value.value, complex) else None


def _worth(rule: Rule, part: Part) -> float:
    return part.max_marks if rule.scores is None else min(rule.scores, part.max_marks)


def _unit_of(part: Part) -> Unit | None:
    final = final_step(part)
    try:
        return parse_unit(final.unit) if final and final.unit else None
    except MathsError:
        return None


def _is_named(value: Quantity, answer: str, usual: Unit | None) -> bool:
    """Says whether a value is in a range, or is a listed value, perhaps with more figures."""
    for low, high in ranges_in(answer):
        unit = low.unit or usual
        written = value.to(unit) if value.unit and unit else value
        slack = low.rounding if low == high and low.figures >= _TELLING_FIGURES else 1e-9 * abs(low.value)
        least, most = sorted((low.value.real, high.value.real))
        if written and least - slack <= written.value.real <= most + slack:
            return True
    return False


def _by_final_value(rule: Rule, part: Part, marking: Marking, has_its_unit: bool) -> Marking:
    marks = _worth(rule, part)
    if rule.scores is None:
        last = next((award for award in reversed(marking.awards) if award.max), None)
        marks = marking.marks + (last.max - last.marks if last else 0)
    if marks < marking.marks:
        return _doubted(_given(marking, marks, "The scheme gives this answer fewer marks."), rule)
    is_full = math.isclose(marks, part.max_marks)
    if is_full and any(award.slip in (Slip.UNIT, Slip.FIGURES) for award in marking.awards):
        return marking
    if rule.scores is None:
        reason = "The scheme accepts this value."
        marking = replace(
            marking,
            awards=tuple(_worth_now(each, each.max, reason) if each is last else each for each in marking.awards),
        )
    else:
        marking = _given(marking, marks, f"The scheme gives this final answer {marks:g} of {part.max_marks:g}.")
    if rule.scores is None and not is_full:
        return marking
    marking = replace(marking, doubts=tuple(doubt for doubt in marking.doubts if doubt.code not in _ABOUT_LOST_MARKS))
    if is_full and _unit_of(part) and not has_its_unit:
        marking = _doubted(marking, rule)
    return replace(marking, first_error_line=None, reached=None) if is_full else replace(marking, reached=None)


def _given(marking: Marking, marks: float, reason: str) -> Marking:
    """Brings a marking to `marks`. The first steps gain what is added, and the last lose what is taken."""
    change = marks - marking.marks
    awards: list[Award] = []
    ordered: Sequence[Award] = marking.awards if change > 0 else marking.awards[::-1]
    for award in ordered:
        now = min(max(award.marks + change, 0), award.max)
        change -= now - award.marks
        awards.append(_worth_now(award, now, reason))
    return replace(marking, awards=tuple(awards if ordered is marking.awards else awards[::-1]))


def _worth_now(award: Award, marks: float, reason: str) -> Award:
    if math.isclose(marks, award.marks):
        return award
    outcome = Outcome.AWARDED if math.isclose(marks, award.max) else Outcome.WITHHELD
    if award.outcome is Outcome.REFERRED:
        return replace(award, marks=marks)
    return replace(award, marks=marks, outcome=outcome, reason=reason, slip=None if marks > award.marks else award.slip)


def _doubted(marking: Marking, rule: Rule) -> Marking:
    said = rule.printed or rule.answer or rule.says
    doubt = unproved(Reason.GUIDANCE, f'The mark follows the scheme\'s rule "{said}". Check that it applies.')
    return replace(marking, doubts=(*marking.doubts, doubt))


def _shows(text: str, ways: str) -> bool:
    """Says whether some working is written as it stands, and is no piece of a longer number, product or power."""
    lines = [_squeezed(line) for line in text.split("\n") if not _HEDGED.search(line)]
    for way in map(_squeezed, alternatives_of(ways)):
        start = "" if way[0] in "+-" else r"(?<![\w.^×/)-])"
        written = re.compile(start + re.escape(way).replace("±", "[-+±]") + r"(?![\w^×/(]|\.\d)")
        if any(map(written.search, lines)):
            return True
    return False


def _squeezed(line: str) -> str:
    line = re.sub(r"(?<=\d) ?x ?(?=\d)", "×", re.sub(r"[A-Za-z]{3,30} ", ";", plain_text(line)))
    return re.sub(r"\^\((-?\d{1,3})\)", r"^\1", line.translate(_SAME_SIGNS))


def _says(text: str, wordings: str) -> bool:
    def stems(words: str) -> str:
        return " ".join(word[:4].rstrip("s") for word in re.findall(r"\w{3,40}", words.lower()))

    return any(stems(wording) and f" {stems(wording)} " in f" {stems(text)} " for wording in alternatives_of(wordings))
