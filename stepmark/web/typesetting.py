"""Typesets a text's maths as the solver read it, and escapes everything else."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from flask import render_template
from markupsafe import Markup, escape

from grader.awards import Marking
from grader.practice.guesses import as_guesses
from grader.referral import referrals
from schemes.model.own_units import own_units
from schemes.model.parts import Scheme
from solver.expressions import Symbol
from solver.notation.algebra.algebra_statements import Line, read_lines
from solver.notation.algebra.conventions import conventions_of
from solver.notation.claims import Term, Working, read_working
from solver.notation.flattening import plain_text
from solver.units.unit import OwnUnits
from solver.values.answer_tests import WRITTEN_AS_TEXT, read_test
from stepmark.web.mathml import to_mathml

_NEEDS_TYPESETTING = re.compile(r"[\\^_$]")
_ONLY_IN_ALGEBRA = re.compile(r"matrix\}|\[\[|∫_|\\(?:int|lim|sum)(?![a-z])")
_PARTLY_READ = "Part of this line could not be read. Check its brackets and signs."
_LATEX = re.compile(r"[\\$]")


@dataclass(frozen=True, slots=True)
class TypesetLine:
    number: int
    html: Markup
    trouble: str = ""
    """Why it could not be read."""


def typeset_working(text: str, units: OwnUnits | None = None) -> list[TypesetLine]:
    """Typesets each line of some working. Blank lines are left out, and the rest keep their numbers."""
    working = read_working(text, own_units=units)
    terms = _terms_by_line(working)
    return [
        TypesetLine(number, _typeset(line, terms[number]), _trouble(working, number))
        for number, line in enumerate(working.lines, 1)
        if line.strip()
    ]


def typeset_answer(text: str, scheme: Scheme, question: str) -> list[TypesetLine]:
    """Typesets an answer as the marker of its part reads it."""
    part = scheme.by_id[question]
    if not part.is_algebra or read_test(part.steps[-1].test or "").comparison in WRITTEN_AS_TEXT:
        return typeset_working(text, own_units(scheme.units))
    conventions = conventions_of("\n".join([part.text, *(step.shows or "" for step in part.steps)]))
    lines = read_lines(text, conventions)
    return [TypesetLine(line.number, _algebra(line), "" if line.is_whole else _PARTLY_READ) for line in lines]


def typeset_algebra(text: str) -> Markup:
    """Typesets lines in which every letter is a variable."""
    return Markup("\n").join(map(_algebra, read_lines(text, conventions_of(text))))


def _algebra(line: Line) -> Markup:
    pieces: list[str] = []
    at = 0
    for chain in (chain for statement in line.statements for chain in statement.chains):
        start, end = chain.span
        signs = ("=" if line.text[start] in "=≈" else "", *chain.signs[chain.inherited :])
        members = zip(signs, chain.members[chain.inherited :], strict=True)
        pieces += [line.text[at:start], *(Markup(" {} {}").format(sign, to_mathml(each)) for sign, each in members)]
        at = end
    return Markup().join([*pieces, line.text[at:]])


def marked_lines(answer: str, marking: Marking, out_of: float, scheme: Scheme, question: str) -> str:
    """Renders an answer with each award beneath the line that it rests on."""
    lines = typeset_answer(answer, scheme, question)
    unsure = marking.needs_review(scheme.policy.refer_below)
    doubts = referrals(marking) if unsure else []
    if unsure:
        awards = as_guesses(marking.awards, [doubt.code for doubt in doubts])
        marking = replace(marking, awards=awards, first_error_line=None)
    reasons = [reason for reason in dict.fromkeys(doubt.reason for doubt in doubts) if reason]
    return render_template(
        "marked_lines.html", lines=lines, marking=marking, out_of=out_of, unsure=unsure, reasons=reasons
    )


def typeset_prose(text: str) -> Markup:
    """Typesets only the maths in a text that would be hard to read as it is written. Sentences keep their own type."""
    if _ONLY_IN_ALGEBRA.search(text):
        return typeset_algebra(text)
    if not _NEEDS_TYPESETTING.search(text):
        return escape(text)
    working = read_working(text)
    terms = _terms_by_line(working)
    return Markup("\n").join(
        _typeset(line, [term for term in terms[number] if _NEEDS_TYPESETTING.search(line[slice(*term.span)])])
        for number, line in enumerate(working.lines, 1)
    )


def _terms_by_line(working: Working) -> dict[int, list[Term]]:
    terms = defaultdict(list)
    for claim in working.claims:
        for term in claim.terms:
            is_word = isinstance(term.expr, Symbol) and term.expr.key.isalpha() and len(term.expr.key) > 3
            if term.whole and not (is_word and term.text.isascii() and "_" not in term.text):
                terms[term.line].append(term)
    return terms


def _typeset(line: str, terms: Iterable[Term]) -> Markup:
    def words(start: int, end: int) -> str:
        return _without_latex(line[start:end]) if _LATEX.search(line) else line[start:end]

    pieces: list[str] = []
    at = 0
    for term in sorted(terms, key=lambda term: term.span):
        if term.span[0] >= at:
            pieces += [words(at, term.span[0]), to_mathml(term.expr)]
            at = term.span[1]
    return Markup().join([*pieces, words(at, len(line))])


def _without_latex(words: str) -> str:
    """Strips LaTeX from the words between terms.

    A term's span may stop short of its closing brace, so braces go too.
    """
    return re.sub(r"\S.*\S|\S", lambda found: re.sub("[{}]", "", plain_text(found[0])), words.replace("$", ""))


def _trouble(working: Working, number: int) -> str:
    if number in working.refused:
        return f"This line was not read: {working.refused[number]}."
    return _PARTLY_READ if number in working.unread else ""
