"""Compares a written value with the expected one, as the kind of thing that the expected one is."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from solver.expressions import Expr, Symbol, children, substitute, walk
from solver.notation.printing import as_typed
from solver.values.answer_tests import AnswerTest, Comparison
from solver.values.kinds.arrays import Array, compare_arrays, compare_directions, vector
from solver.values.kinds.bases import Numeral, compare_numerals
from solver.values.kinds.chemistry import Chemical, compare_chemicals
from solver.values.kinds.equations import Equation, compare_equations
from solver.values.kinds.families import compare_antiderivatives, compare_general_solutions
from solver.values.kinds.formulas import Formula, compare_expressions
from solver.values.kinds.inequalities import Region, compare_regions
from solver.values.kinds.lists import Assignment, Listing, Ratio
from solver.values.kinds.money import Money, compare_money
from solver.values.kinds.times import Time, compare_times
from solver.values.sampling import variables
from solver.values.terms import ZERO
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict, all_of, best_of, may_be_same

Value = Formula | Equation | Region | Array | Assignment | Listing | Ratio | Money | Time | Numeral | Chemical
_OTHER_KIND = CannotTell("The answer is not the kind of thing that the scheme's is.")
_AXES = "xyz"


def compare(expected: Value, written: Value, test: AnswerTest | None = None, known: Collection[str] = ()) -> Verdict:
    """Compares values and ignores their form. `known` holds the question's letters, which are never constants."""
    return _Comparer(test or AnswerTest(), frozenset(known)).compare(expected, written)


def expressions_in(value: Value) -> list[Expr]:
    """Returns the expressions that a value is written with, without the name that it is given."""
    match value:
        case Formula():
            return [value.expr]
        case Equation():
            return [value.left, value.right]
        case Region():
            return value.sides
        case Array():
            return value.entries
        case Ratio():
            return list(value.terms)
        case Assignment() | Listing():
            items = value.values if isinstance(value, Assignment) else value.items
            return [expr for item in items for expr in expressions_in(item)]
        case _:
            return []


def size_of(value: Value) -> int:
    """Counts the numbers and letters that a value is written with."""
    return sum(not children(node) for expr in expressions_in(value) for node in walk(expr))


@dataclass(frozen=True, slots=True)
class _Comparer:
    test: AnswerTest
    known: frozenset[str]

    def compare(self, expected: Value, written: Value) -> Verdict:
        if isinstance(expected, Listing) or isinstance(written, Listing):
            return self._listings(expected, written)
        if isinstance(expected, Formula | Equation) and isinstance(written, Formula | Equation):
            return self._formulas(expected, written)
        if isinstance(expected, Array | Assignment) and isinstance(written, Array | Assignment):
            return self._points(expected, written)
        return _compare_alike(expected, written)

    def _formulas(self, expected: Formula | Equation, written: Formula | Equation) -> Verdict:
        if isinstance(expected, Formula) and isinstance(written, Formula):
            is_rearranged = written.name in variables(expected.expr) or expected.name in variables(written.expr)
            is_rearranged |= self.test.comparison is Comparison.GENERAL_SOLUTION and "y" in variables(expected.expr)
            if not (expected.name and written.name and is_rearranged):
                return self._named_formulas(expected, written)
        wanted, said = as_equation(expected), as_equation(written)
        if wanted is None and said is not None and isinstance(expected, Formula):
            left, right = (self._expressions(expected.expr, side) for side in (said.left, said.right))
            if left == SAME and said.right != ZERO:
                return right  # It starts from the question's expression, and rewrites it wrongly.
            return CannotTell("The answer is an equation, and the scheme's is an expression.", SAME in (left, right))
        if wanted is None or said is None:
            return CannotTell("The answer is an expression, and the scheme's is an equation.")
        is_in_any_letter = len(wanted.variables) == len(said.variables) == 1 and not wanted.variables & self.known
        if self.test.comparison is Comparison.EQUIVALENT and is_in_any_letter and not isinstance(expected, Formula):
            renamed = {min(said.variables): Symbol(min(wanted.variables))}
            return compare_equations(wanted, Equation(substitute(said.left, renamed), substitute(said.right, renamed)))
        if self.test.comparison is Comparison.EQUIVALENT:
            return compare_equations(wanted, said)
        constants = [sorted(each.variables - self.known) for each in (wanted, said)]
        renamed = dict(zip(constants[1], map(Symbol, constants[0]), strict=False))
        verdict = compare_equations(wanted, Equation(substitute(said.left, renamed), substitute(said.right, renamed)))
        return verdict if verdict == SAME else CannotTell("The answer may be the scheme's with another constant.")

    def _named_formulas(self, expected: Formula, written: Formula) -> Verdict:
        verdict = self._expressions(expected.expr, written.expr)
        is_misnamed = expected.name and written.name != expected.name and written.name in self.known
        is_misnamed = is_misnamed and not (expected.name == "y" and written.name[0] in "fgh")
        if not variables(expected.expr) and variables(written.expr) and variables(written.expr) <= self.known:
            return verdict if verdict == SAME else Differs("The answer is a number, and this still has a letter in it.")
        if verdict == SAME and {expected.name, written.name} == {"x", "y"} and not variables(written.expr):
            return Differs(f"The answer gives {written.name}, and not {expected.name}.")
        if verdict == SAME and is_misnamed:
            return CannotTell(f"The answer gives {written.name}, and the scheme's gives {expected.name}.", True)
        return verdict

    def _expressions(self, expected: Expr, written: Expr) -> Verdict:
        if self.test.comparison is Comparison.ANTIDERIVATIVE:
            return compare_antiderivatives(expected, written, self.known)
        if self.test.comparison is Comparison.GENERAL_SOLUTION:
            return compare_general_solutions(expected, written, self.known)
        return compare_expressions(expected, written)

    def _points(self, expected: Array | Assignment, written: Array | Assignment) -> Verdict:
        if isinstance(expected, Assignment) and isinstance(written, Assignment):
            said = {each.name: each.expr for each in written.values}
            if not said.keys() >= set(expected.names):
                return _OTHER_KIND
            verdicts = {each.name: compare_expressions(each.expr, said[each.name]) for each in expected.values}
            wrong = [name for name, verdict in verdicts.items() if isinstance(verdict, Differs)]
            return all_of(verdicts.values(), f"The value of {' and of '.join(wrong)} is wrong.")
        if isinstance(written, Assignment) and not set(written.names) <= set(_AXES) and not _are_indexed(written):
            return _OTHER_KIND
        is_scaled = self.test.comparison is Comparison.DIRECTION
        return (compare_directions if is_scaled else compare_arrays)(_as_array(expected), _as_array(written))

    def _listings(self, expected: Value, written: Value) -> Verdict:
        if isinstance(written, Assignment) and _are_indexed(written):
            written = Listing(tuple(replace(each, name="") for each in written.values))
        if isinstance(expected, Assignment) and _are_indexed(expected) and isinstance(written, Listing):
            expected = Listing(tuple(replace(each, name="") for each in expected.values))
        wanted = expected.items if isinstance(expected, Listing) else (expected,)
        said = written.items if isinstance(written, Listing) else (written,)
        table = [[self.compare(one, other) for other in said] for one in wanted]
        found, sought = [best_of(row) for row in table], [best_of(row[at] for row in table) for at in range(len(said))]
        if undecided := [each for each in (*found, *sought) if isinstance(each, CannotTell)]:
            return CannotTell(undecided[0].reason, all(map(may_be_same, (*found, *sought))))
        lost = sum(each != SAME for each in found)
        extra = [_described(item) for item, verdict in zip(said, sought, strict=True) if verdict != SAME]
        faults = [f"{' and '.join(extra)} {'is not a solution' if len(extra) == 1 else 'are not solutions'}"] * bool(
            extra
        )
        if lost > len(extra):
            faults.append("a solution is missing" if lost == 1 else f"{lost} solutions are missing")
        if not faults:
            return SAME
        share = (len(wanted) - lost) / max(len(wanted), len(said))
        sentence = ", and ".join(faults)
        return Differs(f"{sentence if extra else sentence[0].upper() + sentence[1:]}.", share)


def _compare_alike(expected: Value, written: Value) -> Verdict:
    match expected, written:
        case Region() as wanted, Region() as said:
            return compare_regions(wanted, said)
        case Region(), Formula() as value if not variables(value.expr):
            return Differs("The answer is a range of values, and not one value.")
        case Ratio() as model, Ratio() as ratio:
            verdict = compare_directions(vector(model.terms), vector(ratio.terms))
            return Differs("This is not the right ratio.") if isinstance(verdict, Differs) else verdict
        case Money() as price, Money() as paid:
            return compare_money(price, paid)
        case Time() as due, Time() as time:
            return compare_times(due, time)
        case Numeral() as digits, Numeral() as numeral:
            return compare_numerals(digits, numeral)
        case Chemical() as reaction, Chemical() as chemical:
            return compare_chemicals(reaction, chemical)
    return _OTHER_KIND


def as_equation(value: Formula | Equation) -> Equation | None:
    if isinstance(value, Equation):
        return value
    return Equation(Symbol(value.name, value.name), value.expr) if value.name else None


def _as_array(value: Array | Assignment) -> Array:
    if isinstance(value, Array):
        return value
    return vector([each.expr for each in sorted(value.values, key=lambda each: each.name)])


def _are_indexed(assignment: Assignment) -> bool:
    """Says whether the names are one letter with different subscripts, as `x1` and `x2` are."""
    return len({name[0] for name in assignment.names}) == 1 and all(name[1:].isdigit() for name in assignment.names)


def _described(value: Value) -> str:
    shown = ", ".join(as_typed(expr) for expr in expressions_in(value))
    return shown if isinstance(value, Formula) else f"({shown})"
