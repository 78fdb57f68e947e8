"""Records the formula in symbols that a model answer gives for each step, with any marks printed beside it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, takewhile

from schemes.model.steps import Step
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.working.answer_layout import bare_spans
from solver.errors import MathsError
from solver.expressions import children
from solver.notation.claims import Claim
from solver.notation.printing import to_text
from solver.notation.strict_parsing import parse_sides


def with_methods(
    steps: Sequence[Step], ends: Sequence[int], lines: Sequence[ModelLine], claims: Sequence[Claim]
) -> list[Step]:
    """Returns the steps, each with the last formula that leads to it. `ends` are the lines that they end on.

    A formula under a mark of its own comes first, and the step has taken that mark in.
    """
    marked = {line: span.written[-1].marks or 0 for span in bare_spans(lines, ends) for line in span.lines}
    formulas = [(claim.line, text) for claim in claims if (text := _formula(claim))]
    found = []
    for step, (start, end) in zip(steps, pairwise([0, *ends]), strict=True):
        own = [(marked.get(line, 0), line, text) for line, text in formulas if start < line <= end]
        if own and not step.shows:
            marks, _, text = max(own, key=lambda each: (0 < each[0] <= step.marks, each[1]))
            step = step.model_copy(update={"method": text, "method_marks": marks if marks <= step.marks else 0})
        found.append(step)
    return found


def _formula(claim: Claim) -> str | None:
    """Writes the equation between several symbols that a claim opens with. One in a single symbol is a substitution."""
    sides = list(takewhile(lambda term: term.whole and term.symbols, claim.terms))[:2]
    symbols = {name for term in sides for name in term.symbols}
    if len(sides) < 2 or len(symbols) < 2 or not any(children(term.expr) or len(term.text) > 1 for term in sides):
        return None
    text = " = ".join(to_text(term.expr) for term in sides)
    try:
        return text if len(parse_sides(text)) == 2 else None
    except MathsError:
        return None
