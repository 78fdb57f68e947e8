"""Decides whether a model answer is working, a derivation or prose, or which of its lines are which."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.text.cue_words import ASKS_FOR_DERIVATION, ASKS_FOR_PROSE, ASKS_FOR_VALUE
from schemes.model.base import UNREAD
from schemes.model.parts import Solution
from schemes.model.points import Point, PointList
from schemes.solutions.apportioning import rounded
from schemes.solutions.printed_marks import ModelLine, is_instruction
from schemes.solutions.working.answer_layout import BareSpan, bare_spans
from schemes.solutions.working.formula_marks import with_methods
from schemes.solutions.working.misprints import as_meant
from schemes.solutions.working.numeric_steps import Placed, Worked, worked_steps
from schemes.solutions.working.step_marks import with_marks
from schemes.solutions.working.step_names import Names
from schemes.solutions.working.symbolic_steps import checkpoints, is_formula
from solver.expressions import numbers_in
from solver.notation.claims import Claim
from solver.notation.flattening import plain_text
from solver.tracing.number_sources import COMMON
from solver.tracing.trace import Trace, givens_in
from solver.tracing.traced_results import Result

_NOTE = re.compile(r"(?:allow|ignore|reject) |(?i:accept|allow|condone|do not (?:accept|allow))\b[^=]*$")
_CALCULATES = re.compile(rf"\b{ASKS_FOR_VALUE}\b", re.IGNORECASE)
_DERIVES = re.compile(rf"\b{ASKS_FOR_DERIVATION}\b", re.IGNORECASE)
_EXPLAINS = re.compile(rf"\b{ASKS_FOR_PROSE}\b", re.IGNORECASE)
_WORDS_A_SUM, _WORDS_A_FORMULA, _WORDS_BESIDE_A_VALUE = 40, 9, 3


def solution_of(
    lines: Sequence[ModelLine], question: str, marks: float | None, explains_key: bool = False
) -> tuple[Solution, list[str]]:
    """Returns the solution, and notes on what was guessed. The explanation of a key is traced only to be audited."""
    texts = [
        "" if _NOTE.match(line.text) or is_instruction(line.text) else line.text.replace("\n", " ") for line in lines
    ]
    trace = Trace("\n".join(texts), givens_in(question), choose=as_meant)
    words = (
        sum(len(re.findall(r"[A-Za-z]{3,}", plain_text(text))) for text in texts if len(text) < 5000)
        if not trace.working.refused
        else 0
    )
    formulas = [claim for claim in trace.working.claims if is_formula(claim)]
    if _is_working(trace, words, question, formulas) or explains_key:
        worked = worked_steps(trace, lines, question)
        if explains_key:
            return Solution(
                given=worked.given, assume=worked.assume, steps=tuple(each.step for each in worked.steps)
            ), []
        if worked.steps and not any(result.calculations for result in trace.results) and len(formulas) > 2:
            worked.steps[:0] = _formulas_before(worked, trace, lines, formulas)
        if worked.steps:
            return _mixed(worked, trace, lines, question, marks)
    lone = [
        claim
        for claim in trace.working.claims
        if claim.terms[0].span[1] - claim.terms[0].span[0] > 0.7 * len("".join(texts).strip(" $"))
    ]
    if (
        lone
        and not formulas
        and (
            len(lone[0].terms[0].text) < 3
            or re.search(r"[^\w\s]|\d", lone[0].terms[0].text)
            or lone[0].terms[0].text == "∞"
        )
    ):
        formulas, words = lone, 0
    if formulas and words <= _WORDS_A_FORMULA * len(formulas) * (
        2.5
        if _DERIVES.search(question) or (len(formulas) > 3 and not _EXPLAINS.search(question))
        else 0.5
        if _EXPLAINS.search(question)
        else 1
    ):
        placed = checkpoints(trace.working, lines, formulas, Names())
        if placed:
            return _mixed(Worked(steps=placed), trace, lines, question, marks)
    return Solution(points=_points(lines, question, marks)), []


def _is_working(trace: Trace, words: int, question: str, formulas: list[Claim]) -> bool:
    valued = [result for result in trace.results if result.mentions and not result.is_given]
    sums = [result for result in valued if result.calculations and result.stated]
    lines = [line for line in trace.working.lines if line.strip()]
    if lines and re.fullmatch(r"(?i)\W*(?:answer\W*)?[-\d.,/]+\W*|\W*answer\W.{0,12}\d.{0,20}", lines[-1]):
        return any(result.mentions for result in trace.results) and not (
            formulas and formulas[-1].line == len(trace.working.lines) and not sums
        )
    if valued and _CALCULATES.search(question) and not _EXPLAINS.search(question) and _is_found_last(valued, trace):
        return True
    ends_in_symbols = bool(formulas) and formulas[-1].terms[-1].line > max(
        (each.mentions[-1].line for each in valued), default=0
    )
    if sums:
        is_derivation = ends_in_symbols and len(formulas) > 3 * len(sums)
        allowed = _WORDS_A_SUM * (
            2 if _CALCULATES.search(question) else 0.4 if _EXPLAINS.search(question) or len(sums) == 1 else 1
        )
        return not is_derivation and words <= allowed * len(sums)
    last = trace.working.claims[-1] if trace.working.claims else None
    if (
        not valued
        or last is None
        or ends_in_symbols
        or (is_formula(last) and (last.subject is None or last.terms[-1].symbols))
    ):
        return (
            bool(trace.results) and len(lines) == 1 and not formulas and words <= 1 and bool(trace.results[-1].mentions)
        )
    if _CALCULATES.search(question) and len(formulas) > 2 and last.equated:
        return True
    named = sum(bool(result.names) for result in valued)
    if not named and not valued[-1].quantity.unit and words > _WORDS_BESIDE_A_VALUE + 1:
        return False
    return words <= _WORDS_BESIDE_A_VALUE + (6 * named if _CALCULATES.search(question) or not question else 0) + (
        6 if _CALCULATES.search(question) else 0
    )


def _is_found_last(valued: list[Result], trace: Trace) -> bool:
    """Says whether the answer ends on a value that looks worked out, however many words lead up to it."""
    return valued[-1].quantity.digits >= 3 and valued[-1].mentions[-1].order == len(trace.working.claims) - 1


def _mixed(
    worked: Worked, trace: Trace, lines: Sequence[ModelLine], question: str, marks: float | None
) -> tuple[Solution, list[str]]:
    """Builds a solution of both steps and points.

    A printed mark with no step under it is for the formula there, or else for the words.
    """
    placed, step_lines = list(worked.steps), list(lines)
    names = _names_beside(worked)
    prose: list[ModelLine] = []
    data_lines = [each.line for each in trace.results if each.mentions and _is_data_for_later(each, trace)]
    data_lines += [each.adopted.line for each in trace.results if each.adopted]
    for span in bare_spans(lines, [each.at for each in placed]):
        claims = [claim for claim in trace.working.claims if any(term.line in span.lines for term in claim.terms)]
        formulas, end = (
            [
                claim
                for claim in claims
                if is_formula(claim) and claim.terms[-1].line in span.lines and _ends_in_symbols(claim)
            ],
            span.lines[-1],
        )
        if _is_remark(span, claims) and not any(line in span.lines for line in data_lines):
            *before, last = span.written
            prose += [*before, last if span.closes or _EXPLAINS.search(question) else replace(last, code="C")]
            step_lines[end - 1] = replace(lines[end - 1], marks=None)
        elif formulas and (span.closes or (lines[end - 1].code and _only_symbols(claims))):
            found = checkpoints(trace.working, lines, formulas[-1:], names)
            placed += [Placed(each.step.model_copy(update={"final": span.is_last}), each.at) for each in found]
    for_words = sum(line.marks or 0 for line in prose)
    if marks is not None and for_words >= marks:
        prose, step_lines, for_words = [], list(lines), 0
    placed = sorted(placed, key=lambda each: each.at) if len(placed) > len(worked.steps) else placed
    steps, notes = with_marks(placed, step_lines, marks and rounded(marks - for_words, 0.01))
    steps = with_methods(steps, [each.at for each in placed], step_lines, trace.working.claims)
    points = _points(prose, question, for_words) if prose else ()
    return Solution(given=worked.given, assume=worked.assume, steps=tuple(steps), points=points), notes + _unread_notes(
        trace, lines
    )


def _is_data_for_later(result: Result, trace: Trace) -> bool:
    """Says whether a sentence brings in a value that a later sum uses. The sentence is then working, and no remark."""
    return (
        not result.is_given
        and result.quantity.digits > 1
        and any(result in linked.inputs and not linked.inferred for linked in trace.graph.links.values())
    )


def _ends_in_symbols(claim: Claim) -> bool:
    """Says whether a claim ends in symbols or is an equation.

    A chain of sums that only ends under this mark is neither.
    """
    return len(claim.terms) <= 2 or bool(claim.terms[-1].symbols)


def _is_remark(span: BareSpan, claims: list[Claim]) -> bool:
    if any(claim.equated or not claim.terms[0].number for claim in claims):
        return span.is_wordy and (span.closes or not any(claim.equated for claim in claims))
    return span.words > 1 and any(len(line.text.split()) > 2 for line in span.written)


def _formulas_before(worked: Worked, trace: Trace, lines: Sequence[ModelLine], formulas: list[Claim]) -> list[Placed]:
    """Makes steps of the formulas in a solution that works in symbols and only states its numerical result."""
    found = checkpoints(
        trace.working, lines, [claim for claim in formulas if claim.terms[-1].symbols], _names_beside(worked)
    )
    return [Placed(each.step.model_copy(update={"final": False}), each.at) for each in found]


def _names_beside(worked: Worked) -> Names:
    names = Names()
    for name in (*worked.given, *worked.assume, *(each.step.name for each in worked.steps)):
        names.reserve(name)
    return names


def _only_symbols(claims: list[Claim]) -> bool:
    in_one_unknown = any(
        len({name for term in claim.terms for name in term.symbols}) == 1 for claim in claims if claim.equated
    )
    return not in_one_unknown and all(
        number.value in COMMON for claim in claims for term in claim.terms for number in numbers_in(term.expr)
    )


def _unread_notes(trace: Trace, lines: Sequence[ModelLine]) -> list[str]:
    notes = []
    for number in sorted({*trace.working.unread, *trace.working.refused}) if len(lines) > 1 else ():
        line = lines[number - 1]
        place = f" (line {line.number})" if line.number else f" (page {line.page})" if line.page else ""
        text = line.text if number in trace.working.refused else plain_text(line.text)
        notes.append(f"{UNREAD}{place}: {text[:80]}")
    return notes


def _points(lines: Sequence[ModelLine], question: str, marks: float | None) -> tuple[Point | PointList, ...]:
    from schemes.solutions.prose.point_finding import find_points

    return find_points(lines, question, marks) if any(line.text.strip() for line in lines) else ()
