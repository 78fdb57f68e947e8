"""Runs every check of the proof on one answer."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from grader.awards import Doubt, Marking, Reached, Slip
from grader.live_steps import Reference
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.comparing import Match
from grader.working.evidence import is_exact
from grader.working.explanation import Verdict
from grader.working.proof.assertion import second_thoughts, unasserted
from grader.working.proof.case import Case
from grader.working.proof.demanded_forms import form_demanded, has_same_form
from grader.working.proof.dependence import Dependence, Responses
from grader.working.proof.losses import unproved_losses
from grader.working.proof.paper import Paper
from grader.working.proof.provenance import (
    brought_in_uncredited,
    circular,
    is_sound,
    strange_slips,
    untraced,
    uses_the_data,
)
from grader.working.proof.sources import Sources
from grader.working.proof.stray_lines import unexplained_lines
from grader.working.proof.structure import structure_around, structure_in
from grader.working.weights import Tolerance
from ingest.text.cue_words import ASKS_FOR_PERCENTAGE, ASKS_TO_SHOW, MENTIONS_WORKING
from solver.expressions import Binary, Call, Expr, walk
from solver.notation.claims import Term, Working
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, agrees, within

_GIVES_THE_RESULT = re.compile(rf"(?i)\b{ASKS_TO_SHOW}\b")
_ASKS_FOR_WORKING = re.compile(rf"(?i)\b(?:{ASKS_TO_SHOW}\b|{MENTIONS_WORKING})")
_ASKS_FOR_PERCENTAGE = re.compile(rf"(?i)\b{ASKS_FOR_PERCENTAGE}\b")
_OWN_SLIPS = (None, Slip.ARITHMETIC, Slip.FORMULA, Slip.UNIT)
"""Slips that a value carried from an earlier part could not be mistaken for."""
_ROUNDED_ON_THE_WAY, _USUAL_FIGURES = 0.005, 3


class Prover:
    """Proves the marks of answers to one solution."""

    def __init__(self, reference: Reference, paper: Paper) -> None:
        self._reference, self._paper = reference, paper
        self._dependence = Dependence(reference, paper.stated)
        self._form = form_demanded(paper.question)

    def doubts(self, case: Case, marking: Marking, formulas: Sequence[Term]) -> list[Doubt]:
        """Returns the weightiest doubt of each kind. `formulas` are the terms taken for the scheme's final formulas."""
        found: dict[Reason, Doubt] = {}
        for doubt in sorted(self._every_doubt(case, marking, formulas), key=lambda each: -each.risk):
            found.setdefault(doubt.code, doubt)
        return list(found.values())

    def reached(self, case: Case) -> Reached | None:
        """Returns the refused final value, if the candidate's own sums lead to it from the question."""
        key = self._reference.finals[-1] if self._reference.finals else ""
        right, match = self._reference.computed.values.get(key), case.matches.get(key)
        if right is None or case.readings[key].verdict in (Verdict.RIGHT, Verdict.AS_PRINTED):
            return None
        unit = self._reference.steps[key].unit
        result = match.result if match else next(reversed(case.answer.conclusion), None)
        is_on_the_way = not match and any(each.result is result for each in case.credited.values())
        if result is None or is_on_the_way or not result.mentions or not is_sound(result, case):
            return None
        written = (result.quantity.to(unit) if result.quantity.unit else None) or result.quantity
        if not isinstance(written.value, float) or agrees(written, right, 0.01):
            return None
        return Reached(written.value, result.mentions[0].text, str(Quantity(right, unit)))

    def _every_doubt(self, case: Case, marking: Marking, formulas: Sequence[Term]) -> Iterator[Doubt]:
        working = case.answer.trace.working
        if kind := self._paper.dropped_from_model:
            yield unproved(Reason.STRUCTURE_DROPPED, f"The model answer holds {kind}, which is not compared whole.")
        values = ([case.term_of(each) for each in match.result.mentions] for match in case.finals.values())
        for terms in filter(None, (*values, *([term] for term in formulas))):
            yield from self._about_final_answer(terms, working)
        if case.readings:
            yield from circular(case)
            yield from self._about_credited_working(case)
            yield from strange_slips(case) if marking.marks else ()
            yield from unexplained_lines(case)
            yield from unproved_losses(case)
        for key, match in case.finals.items():
            yield from self._about_closeness(key, match, case)
            yield from _about_drift(key, match, case)
            yield from self._about_finish(key, match)
        if marking.marks:
            yield from second_thoughts(working.lines)
            yield from self._about_what_is_shown(case)
            if not case.answer.shows_working:
                yield from self._about_bare_values(case)
        if any(award.marks < award.max for award in marking.awards):
            yield from self._about_wrong_answer(case, marking)

    def _about_credited_working(self, case: Case) -> Iterator[Doubt]:
        """Yields the doubts about credited working, unless it responds to the data as the scheme's does."""
        as_written, in_the_head = (Responses(self._dependence, case, each) for each in (False, True))
        for key, match in case.credited.items():
            result = match.result
            is_astray = case.errors and (
                case.errors.keys() & self._reference.ancestors[key] or case.faulty & {*case.graph.path_to(result)}
            )
            if not (result.mentions and result.calculations) or is_astray:
                yield from untraced(key, case)
                continue
            doubts = list(untraced(key, case)) or list(self._about_luck(key, case, as_written))
            if doubts and not any(self._dependence.agrees(key, match, each) for each in (as_written, in_the_head)):
                yield from doubts

    def _about_luck(self, key: str, case: Case, as_written: Responses) -> Iterator[Doubt]:
        line = case.credited[key].result.line
        if datum := self._dependence.misused(key, case, as_written):
            sentence = f"Line {line} has the right value, perhaps by luck: it does not use {datum} as the scheme does."
            yield unproved(Reason.RIVAL_EXPLANATION, sentence)
        elif key in case.finals and not _is_borne_out(key, case):
            sentence = f"Line {line} comes near the scheme's value, by a route that could not be checked."
            yield unproved(Reason.RIVAL_EXPLANATION, sentence)

    def _about_final_answer(self, terms: Sequence[Term], working: Working) -> Iterator[Doubt]:
        yield from unasserted(terms, working.lines)
        if found := structure_around(terms, working):
            yield unproved(Reason.STRUCTURE_DROPPED, f"Line {found[0]} holds {found[1]}, which is not compared whole.")
        if self._form and not any(has_same_form(terms[-1].expr, model) for model in self._paper.final_forms):
            sentence = f'The question says "{self._form}". Check that line {terms[-1].line} is in that form.'
            yield unproved(Reason.FORM_UNCHECKED, sentence)

    def _about_what_is_shown(self, case: Case) -> Iterator[Doubt]:
        """Yields a doubt for each unchecked line of a "show that". A candidate who is told the result can aim at it."""
        if not _GIVES_THE_RESULT.search(self._paper.question):
            return
        for key, reading in case.readings.items():
            if reading.verdict is Verdict.IMPLIED and (step := self._reference.steps[key]).step.marks:
                sentence = f"The question gives the result, and the working does not show {step.noun}."
                yield unproved(Reason.METHOD_MARKS, sentence)
        checked = {line for result in case.explained for line in range(result.line, result.last_line + 1)}
        for claim in case.answer.trace.working.claims if case.readings else ():
            if claim.equated and claim.terms[-1].symbols and claim.line not in checked:
                sentence = f"The question gives the result, and the formula on line {claim.line} was not checked."
                yield unproved(Reason.UNEXPLAINED_LINE, sentence)

    def _about_bare_values(self, case: Case) -> Iterator[Doubt]:
        """Yields the doubts about an answer with no working, where each value must stand on its own."""
        if _ASKS_FOR_WORKING.search(self._paper.question):
            yield unproved(Reason.METHOD_MARKS, "The question asks for working, and none was found.")
        if case.errors and self._reference.needs_working:
            yield unproved(Reason.RIVAL_EXPLANATION, "Marks are suggested beside a wrong value, with no working shown.")
        for match in case.credited.values():
            yield from unasserted([case.term_of(each) for each in match.result.mentions], case.answer.lines)

    def _about_closeness(self, key: str, match: Match, case: Case) -> Iterator[Doubt]:
        """Yields the doubts about a final value's form, and about one that is near the right value without working."""
        reference, step = self._reference, self._reference.steps[key]
        if match.mention is None:
            return
        written, text = match.mention.quantity, match.mention.text
        if written.unit and written.unit.is_percent and not step.unit and match.value == written.value:
            yield unproved(Reason.UNIT_UNCLEAR, f"{text} is a percentage, and the scheme's value is not.")
        if (
            step.unit
            and step.unit.is_percent
            and not written.unit
            and _ASKS_FOR_PERCENTAGE.search(self._paper.question)
        ):
            yield unproved(Reason.FORM_UNCHECKED, f"The question asks for a percentage. Check that {text} is one.")
        if step.step.tolerance or case.answer.shows_working:
            return
        rounding = abs(written.rounding * match.value / written.value) if written.value else 0
        slack = max(rounding, abs(match.value) * _ROUNDED_ON_THE_WAY * reference.needs_working)
        is_money = bool(step.unit) and step.is_exact
        targets = _right_values(reference, key)
        if not any(within(match.value, each, 0.005 if is_money else slack) for each in targets):
            yield unproved(
                Reason.RIVAL_EXPLANATION, f"{text} is near the scheme's value, but is not that value rounded."
            )

    def _about_finish(self, key: str, match: Match) -> Iterator[Doubt]:
        """Yields a doubt for a final value that is left as a sum, or rounded further than a board's scheme has it."""
        printed, result = self._reference.steps[key].printed, match.result
        if printed is None:
            return
        if not result.stated and result.calculations and not _is_fraction(result.calculations[-1].sides[0]):
            yield unproved(Reason.FORM_UNCHECKED, f"Line {result.last_line} is right, but is not worked out.")
        elif match.mention and match.mention.quantity.figures < min(printed.digits, _USUAL_FIGURES):
            is_whole = any(each.quantity.figures >= _USUAL_FIGURES for each in result.mentions)
            if not is_whole and self._paper.has_method_codes:
                yield unproved(
                    Reason.FORM_UNCHECKED, f"{match.mention.text} has fewer figures than the scheme's value."
                )

    def _about_wrong_answer(self, case: Case, marking: Marking) -> Iterator[Doubt]:
        for number, kind in enumerate(map(structure_in, case.answer.lines), 1):
            if kind and (case.lost or not case.readings):
                yield unproved(Reason.STRUCTURE_DROPPED, f"Line {number} holds {kind}, which is not compared whole.")
        if self._paper.builds_on_earlier_part and _may_carry(case, marking):
            sentence = "This part uses an earlier one. The answer may follow from the candidate's own result there."
            yield unproved(Reason.EARLIER_PART, sentence)


def _right_values(reference: Reference, key: str) -> list[Value]:
    """Returns a step's value as it is computed, and as it is printed."""
    return [each.values[key] for each in (reference.computed, reference.as_printed) if key in each.values]


def _is_fraction(expr: Expr) -> bool:
    """Says whether an expression is one number, or one over another."""
    signs = [
        node.operator if isinstance(node, Binary) else "" for node in walk(expr) if isinstance(node, Binary | Call)
    ]
    return signs in ([], ["/"])


def _about_drift(key: str, match: Match, case: Case) -> Iterator[Doubt]:
    """Yields a doubt where a final value is right only by way of an earlier one that is near, and is no rounding."""
    reference = case.reference
    is_right = any(within(match.value, each, Tolerance.DIFFERENT * abs(each)) for each in _right_values(reference, key))
    is_own_size = any(each.result.adopted for each in case.credited.values())
    if is_right or is_own_size or case.readings[key].verdict is not Verdict.RIGHT:
        return
    for earlier in sorted(reference.ancestors[key] & case.credited.keys()):
        near = case.credited[earlier]
        if not any(
            is_exact(near, each) or within(near.value, each, Tolerance.SAME * abs(each))
            for each in _right_values(reference, earlier)
        ):
            sentence = f"Line {near.result.line} is near the scheme's value, but the difference changes the answer."
            yield unproved(Reason.RIVAL_EXPLANATION, sentence)


def _is_borne_out(key: str, case: Case) -> bool:
    """Says whether a final value comes with other right values, or from the data with several digits, all right."""
    match, reference = case.finals[key], case.reference
    targets = (*_right_values(reference, key), *case.own_values)
    is_telling = match.result.quantity.digits > 1 or abs(match.result.value) >= 100
    is_right = any(each and is_exact(match, each) for each in targets)
    is_only_a_value = len(reference.steps) == 1 and not reference.steps[key].inputs  # The scheme has no route either.
    return len(case.credited) > 1 or (is_right and (is_only_a_value or (is_telling and uses_the_data(key, case))))


def _may_carry(case: Case, marking: Marking) -> bool:
    """Says whether a loss may come from a value of the candidate's that was not followed through."""
    if not case.readings or any(not case.matches[key].result.calculations for key in case.errors.keys() & case.matches):
        return True
    numbers = brought_in_uncredited(case, case.sources)
    if not case.earlier:
        return bool(numbers) or any(award.slip not in _OWN_SLIPS for award in marking.awards)
    theirs = Sources(case.earlier_values)
    is_converted = any(award.slip in (Slip.CONVERSION, Slip.SIGN, Slip.RADIUS) for award in marking.awards)
    is_miscopied = any(award.slip is Slip.MISCOPIED for award in marking.awards)
    # Where a value of theirs is also one of the paper's, it is traced to the paper, and looks like a miscopy.
    return is_converted or any(map(theirs.hold, numbers)) or bool(numbers) != is_miscopied
