"""Compares formulas that hold arbitrary constants: antiderivatives, and general solutions of differential equations."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice

from solver.expressions import Binary, Call, Expr, Number, Symbol, substitute, walk
from solver.values.fitting import fit
from solver.values.sampling import agree, equal_at, main_variable, points, tolerance_for, value_at, variables
from solver.values.symbolic import has_calculus
from solver.values.terms import ZERO, terms_of
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_STEP = 0.0137
_UNDECIDED = CannotTell("The answer could not be worked out, to compare it with the scheme's.")


def added_constants(expr: Expr, known: Collection[str]) -> frozenset[str]:
    """Returns the letters that are only added on, as the `C` of an integral is. `known` letters are never constants."""
    terms = terms_of(expr)
    lone = [term for term in terms if not variables(term) & set(known) and _is_lone_letter(term)]
    return variables(*lone) - variables(*(term for term in terms if term not in lone))


def _is_lone_letter(term: Expr) -> bool:
    return isinstance(term.arguments[0] if isinstance(term, Call) and term.function == "ln" else term, Symbol)


def differ_by_constant(first: Expr, second: Expr, variable: str) -> bool | None:
    """Says whether two expressions change alike with a variable. Each step is short, so that it crosses no pole."""
    moved = {variable: Binary("+", Symbol(variable), Number(_STEP))}
    rises = [Binary("-", substitute(each, moved), each) for each in (first, second)]
    tolerance = max(tolerance_for(first, second), 1e-7)
    agreed = agree(rises[0], rises[1], tolerance)
    return agree(rises[0], rises[1], tolerance, signed=True) if agreed is None else agreed


def compare_antiderivatives(expected: Expr, written: Expr, known: Collection[str]) -> Verdict:
    if has_calculus(written):
        return Differs("The working is not finished.")
    variable = main_variable(expected)
    wanted = added_constants(expected, {variable})
    known = {*known, *variables(expected)} - wanted
    strange = variables(written) - known
    agreed = differ_by_constant(expected, written, variable)
    if agreed is None:
        return _UNDECIDED
    if not agreed:
        if strange - added_constants(written, known):
            return CannotTell(f"The answer uses {', '.join(sorted(strange))}, which the scheme's does not.")
        return Differs("Differentiating this does not give what was to be integrated.")
    if wanted and not strange:
        return Differs("The constant of integration is missing.", 1.0, in_form_only=True)
    if _has_modulus(expected) and not _has_modulus(written):
        return CannotTell("The answer leaves out the modulus signs that the scheme has.", is_likely_same=True)
    return SAME


def _has_modulus(expr: Expr) -> bool:
    return any(isinstance(node, Call) and node.function == "abs" for node in walk(expr))


def compare_general_solutions(expected: Expr, written: Expr, known: Collection[str]) -> Verdict:
    """Compares general solutions.

    They are the same when every choice of constants in either is matched in the other.
    """
    known = {*known, main_variable(expected)}
    covers, is_covered = includes(written, expected, known), includes(expected, written, known)
    if covers is None or is_covered is None:
        return _UNDECIDED
    if covers and is_covered:
        return SAME
    if is_covered:
        return Differs("This is only some of the solutions: it has too few arbitrary constants.", 0.5)
    if all(_is_linear(each, variables(each) - known) for each in (expected, written)):
        return Differs("This is not the general solution of the equation.")
    return CannotTell("No choice of the answer's constants was found that gives the scheme's solution.")


def includes(family: Expr, member: Expr, known: Collection[str]) -> bool | None:
    """Says whether some choice of the constants in `family` gives `member`, whose own constants are arbitrary."""
    own = {name: Number(0.83 + 0.41 * index) for index, name in enumerate(sorted(variables(member) - set(known)))}
    member, constants = substitute(member, own), sorted(variables(family) - set(known))
    shared = variables(family, member) - set(constants)
    places = [point for point in points(shared) if all(abs(value) < 2.5 for value in point.values())]
    places = list(islice((point for point in places if value_at(member, point) is not None), len(constants) + 4))
    if not places or (shared and len(places) < len(constants) + 2):
        return None
    demands = [(family, member, point) for point in places]
    tolerance = max(tolerance_for(family, member), 1e-7)
    return any(fit(demands, dict.fromkeys(constants, start), tolerance) is not None for start in (0.7, 2.3, -1.1))


def _is_linear(expr: Expr, constants: Collection[str]) -> bool:
    low, middle, high = (substitute(expr, dict.fromkeys(constants, size)) for size in (ZERO, Number(1.0), Number(2.0)))
    point = next(points(variables(low)))
    return bool(equal_at(Binary("+", low, high), Binary("+", middle, middle), point))
