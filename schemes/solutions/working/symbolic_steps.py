"""Finds the symbolic steps of a derivation or a formula answer."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence

from schemes.model.steps import Step
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.working.answer_layout import sub_part_starts
from schemes.solutions.working.numeric_steps import Placed
from schemes.solutions.working.step_names import Names, title_of
from solver.errors import MathsError
from solver.expressions import Call, Symbol, children, split_symbols, walk
from solver.notation.claims import Claim, Term, Working
from solver.notation.printing import to_text
from solver.notation.strict_parsing import parse_sides
from solver.symbols import split_product

_MOST_CHECKPOINTS = 6


def is_formula(claim: Claim) -> bool:
    """Says whether a claim relates symbols, and does not merely define one in words or give its value."""
    symbols = {name for term in claim.terms for name in term.symbols}
    has_shape = any(children(term.expr) and term.symbols for term in claim.terms)
    return claim.equated and not claim.aside and has_shape and bool(symbols) and claim.terms[-1].whole


def checkpoints(working: Working, lines: Sequence[ModelLine], claims: Sequence[Claim], names: Names) -> list[Placed]:
    """Makes steps of the claims that carry a derivation forward, evenly thinned if there are many.

    Each sub-part's last is final.
    """
    symbols = {key for claim in working.claims for term in claim.terms for key in term.symbols}
    known = {key for key in symbols if not split_product(key, symbols - {key})} if len(working.claims) > 2 else set()
    texts = {id(claim): text for claim in claims if (text := _text(claim, known))}
    claims = list({texts[id(claim)]: claim for claim in claims if id(claim) in texts}.values())
    if not claims:
        return []
    starts = sub_part_starts(working.lines)
    finals = [claims[-1]]
    for start, end in itertools.pairwise(starts):
        finals += [claim for claim in claims if start <= claim.line < end][-1:]
    others = [claim for claim in claims if not any(claim is final for final in finals)]
    weighty = [claim for claim in others if sum(1 for term in claim.terms for _ in walk(term.expr)) > 4] or others
    room = max(_MOST_CHECKPOINTS - len(finals), 2)
    marked = [claim for claim in others if lines[claim.terms[-1].line - 1].marks]
    kept = [*finals, *marked, *(weighty[(index * len(weighty)) // room] for index in range(room) if weighty)]
    placed = []
    for claim in (claim for claim in claims if any(claim is each for each in kept)):
        subject, at = claim.subject, claim.terms[-1].line
        name = names.unique(subject.written if subject else "", "result" if claim is claims[-1] else "equation")
        final = True if any(claim is each for each in finals) else None
        step = Step(
            name=name,
            title=title_of(claim.label),
            shows=texts[id(claim)],
            final=final,
            page=lines[at - 1].page,
            line=lines[at - 1].number,
        )
        placed.append(Placed(step, at))
    return placed


def _text(claim: Claim, known: Collection[str]) -> str:
    """Writes a claim's first and last terms, or only the last where the first is words or a stray line."""
    terms = [term for term in claim.terms if term.whole]
    if len(terms) > 1 and _is_described(terms[0], claim):
        terms = terms[1:] if isinstance(terms[1].expr, Symbol) else terms[-1:]
    elif len(terms) > 1 and terms[1].line > terms[0].line and not isinstance(terms[0].expr, Symbol):
        terms = terms[-1:]
    if terms and isinstance(last := terms[-1].expr, Call) and last.function == "ratio" and len(last.arguments) > 2:
        return ""
    sides = [terms[0], terms[-1]] if len(terms) > 1 else terms
    text = " = ".join(to_text(split_symbols(term.expr, known)) for term in sides)
    try:
        return text if sides and len(parse_sides(text)) == len(sides) else ""
    except MathsError:
        return ""


def _is_described(term: Term, claim: Claim) -> bool:
    return isinstance(term.expr, Symbol) and len(term.text) > 3 and term.text.lower() in claim.label.lower().split()
