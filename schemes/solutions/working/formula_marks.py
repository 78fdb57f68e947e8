"""Records the marks that a model answer prints beside a formula, on the step that then uses it."""

from __future__ import annotations

from collections.abc import Sequence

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
    """Returns the steps, each with the formula whose mark it has taken in. `ends` are the lines that they end on."""
    found = list(steps)
    for span in bare_spans(lines, ends):
        formula = next(filter(None, (_formula(each) for each in reversed(claims) if each.line in span.lines)), None)
        at = next((index for index, end in enumerate(ends) if end > span.lines[-1]), None)
        marks = span.written[-1].marks or 0
        if formula and at is not None and not (found[at].shows or found[at].method) and marks <= found[at].marks:
            found[at] = found[at].model_copy(update={"method": formula, "method_marks": marks})
    return found


def _formula(claim: Claim) -> str | None:
    """Writes an equation between several symbols. One in a single unknown is a substitution."""
    sides = claim.terms[0], claim.terms[-1]
    symbols = {name for term in sides for name in term.symbols}
    if len(claim.terms) < 2 or len(symbols) < 2 or not all(term.whole and term.symbols for term in sides):
        return None
    text = " = ".join(to_text(term.expr) for term in sides)
    try:
        return (
            text
            if len(parse_sides(text)) == 2 and any(children(term.expr) or len(term.text) > 1 for term in sides)
            else None
        )
    except MathsError:
        return None
