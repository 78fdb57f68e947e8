"""Checks that a right value is written in the form that was asked for."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import combinations

from solver.algebra.compare import Value, expressions_in, size_of
from solver.algebra.likeness import is_rational, is_written_alike, outline
from solver.expressions import Binary, Expr, Number, Symbol, numbers_in, product, walk
from solver.values.answer_tests import AnswerTest, Form
from solver.values.equivalence import constant_ratio
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Inequality, Region
from solver.values.kinds.lists import Ratio
from solver.values.sampling import agree, evaluable, value_at, variables
from solver.values.special_symbols import IMAGINARY_UNIT
from solver.values.symbolic import can_be_factorised, have_common_factor, zeros_and_poles
from solver.values.terms import ONE, base_of, calls_in, factors_of, is_sum, terms_of
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_TEN = Number(10.0)
_LARGEST_SURD = 10**8


def check_form(expected: Value, written: Value, test: AnswerTest, is_rounded: bool = True) -> Verdict:
    """Judges the form of a value that is already known to be right.

    `is_rounded` says that what is expected is rounded as the test asks, so that its very digits are wanted.
    """
    if (is_solved := _is_solved_like(expected, written)) is None:
        return CannotTell("The answer is right. Check that it is solved as far as is wanted.", is_likely_same=True)
    if not is_solved:
        return Differs("This is true, but it is not yet solved.", is_unfinished=True)
    for form in test.forms:
        met = _has_form(form, expected, written)
        if met is None:
            return CannotTell(f"The value is right. Check that it is {_WANTED[form]}.", is_likely_same=True)
        if not met:
            return Differs(f"The value is right, but it is not {_WANTED[form]}.", 1.0, in_form_only=True)
    if test.places is not None or test.figures is not None:
        return _check_rounding(expected if is_rounded else written, written, test)
    if not test.forms and size_of(written) > 2 * size_of(expected) + 6:
        return CannotTell("The value is right, but it may not be worked out as far as the scheme's.", True)
    return SAME


def _is_solved_like(expected: Value, written: Value) -> bool | None:
    """Says whether the unknown stands alone where the scheme has it alone: `2x = 6` and `-4x < 12` are not answers."""
    if isinstance(expected, Region) and isinstance(written, Region):
        if not all(map(_bounds_a_letter, expected.inequalities)) or all(map(_bounds_a_letter, written.inequalities)):
            return True
        return None if any(calls_in(side, "abs") for side in written.sides) else False
    if isinstance(expected, Formula) and isinstance(written, Equation):
        return bool(variables(expected.expr)) and not expected.name.endswith(("'", "⁻¹"))
    return True


def _bounds_a_letter(inequality: Inequality) -> bool:
    sides = (inequality.left, inequality.right)
    return all(isinstance(side, Symbol) or not variables(side) for side in sides)


def _has_form(form: Form, expected: Value, written: Value) -> bool | None:
    exprs = expressions_in(written)
    if form is Form.SUBJECT:
        return isinstance(written, Formula) and written.name in ("", getattr(expected, "name", ""))
    if form is Form.AS_SHOWN:
        return all(any(_is_shaped_like(each, other) for other in expressions_in(expected)) for each in exprs) or None
    if form is Form.PRIME_FACTORS:
        return _is_product_of_primes(exprs[0], needs_powers=_has_powers(expressions_in(expected)[0]))
    if form is Form.FACTORISED and any(map(_has_decimals, exprs)) > any(map(_has_decimals, expressions_in(expected))):
        return False
    if isinstance(written, Ratio):
        return _is_simplest_ratio(written)
    if isinstance(written, Equation) and form is Form.SIMPLIFIED:
        return size_of(written) <= size_of(expected) or None
    met = _all(_CHECKS[form](expr) for expr in exprs)
    if met and form is Form.SIMPLIFIED and size_of(written) > size_of(expected) + 2:
        return None
    return met


def _is_shaped_like(written: Expr, expected: Expr) -> bool:
    return is_written_alike(written, expected) if is_rational(expected) else outline(written) == outline(expected)


def _has_decimals(expr: Expr) -> bool:
    return any(not number.value.is_integer() for number in numbers_in(expr))


def _has_powers(expr: Expr) -> bool:
    return any(base_of(each) is not each for each in factors_of(expr)[0])


def _is_product_of_primes(expr: Expr, needs_powers: bool) -> bool:
    above, below = factors_of(expr)
    bases = [base.value for each in above if isinstance(base := base_of(each), Number)]
    are_prime = len(bases) == len(above) and not below and all(map(_is_prime, bases))
    return are_prime and (not needs_powers or len(set(bases)) == len(bases))


def _is_prime(size: float) -> bool:
    is_whole = size.is_integer() and 1 < size < _LARGEST_SURD
    return is_whole and all(size % each for each in range(2, math.isqrt(int(size)) + 1))


def _all(answers: Iterator[bool | None]) -> bool | None:
    found = list(answers)
    return False if False in found else None if None in found else True


def _not(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def _is_factorised(expr: Expr) -> bool | None:
    bases = [base_of(factor) for side in factors_of(expr) for factor in side]
    sums = [base for base in bases if is_sum(base)]
    if any(variables(*factors_of(term)[1]) for each in sums for term in terms_of(each)):
        return False
    is_met = _all(_is_expanded(each) and _not(can_be_factorised(each)) for each in sums)
    has_fractions = any(factors_of(term)[1] for each in sums for term in terms_of(each))
    return None if is_met and has_fractions else is_met


def _is_expanded(expr: Expr) -> bool:
    terms = terms_of(expr)
    has_brackets = any(is_sum(base_of(factor)) for term in terms for factor in factors_of(term)[0])
    return not has_brackets and _is_collected(terms) and all(map(_is_tidy, terms))


def _is_collected(terms: list[Expr]) -> bool:
    """Says whether no two terms are alike, as `8x` and `x` are, or `2√3` and `√3`."""
    return not any(_are_alike(*pair) for pair in combinations(terms, 2))


def _are_alike(first: Expr, second: Expr) -> bool:
    rests = [
        Binary("/", *(product([ONE, *(each for each in side if not is_rational(each))]) for side in factors_of(term)))
        for term in (first, second)
    ]
    if variables(first) != variables(second) or not variables(first):
        return bool(agree(rests[0], rests[1]))
    ratio = constant_ratio(evaluable(rests[0]), evaluable(rests[1]))
    return ratio is not None and abs(abs(ratio) - 1) < 1e-9


def _is_tidy(term: Expr) -> bool:
    """Says whether a product has one coefficient, in its lowest terms, and each letter once."""
    above, below = factors_of(term)
    numbers = [[each for each in side if is_rational(each) and each != ONE] for side in (above, below)]
    if any(len(side) > 1 or not all(isinstance(each, Number) for each in side) for side in numbers):
        return False
    if all(numbers) and not _are_coprime([numbers[0][0], numbers[1][0]]):
        return False
    bases = [base_of(factor) for factor in (*above, *below) if not is_rational(factor)]
    is_nested = any(isinstance(base, Binary) and base.operator in "*^" for base in bases)
    has_sum_in_power = any(
        isinstance(each, Binary) and each.operator == "^" and not variables(each.right) and is_sum(each.right)
        for each in (*above, *below)
    )
    return len(set(bases)) == len(bases) and not is_nested and not has_sum_in_power


def _are_coprime(numbers: list[Expr]) -> bool:
    values = [value_at(each) for each in numbers]
    whole = [int(value) for value in values if isinstance(value, float) and value.is_integer()]
    return len(whole) == len(numbers) and math.gcd(*whole) == 1


def _is_simplified(expr: Expr) -> bool | None:
    terms = terms_of(expr)
    return _is_collected(terms) and _all(_is_simplified_term(term, len(terms) > 1) for term in terms)


def _is_simplified_term(term: Expr, is_one_of_several: bool) -> bool | None:
    above, below = factors_of(term)
    sums = [base_of(factor) for factor in (*above, *below) if is_sum(base_of(factor))]
    if not _is_tidy(term) or not _has_simple_surds(term) or not _all(map(_is_simplified, sums)):
        return False
    if IMAGINARY_UNIT in (node for each in below for node in walk(each)):
        return False
    if sums and below and have_common_factor(product(above), product(below)) is not False:
        return _not(have_common_factor(product(above), product(below)))
    return None if sums and is_one_of_several and not below else True


def _has_simple_surds(expr: Expr) -> bool:
    for call in calls_in(expr, "sqrt"):
        size = value_at(call.arguments[0]) if is_rational(call.arguments[0]) else None
        if size is None:
            continue
        if not isinstance(call.arguments[0], Number) or not isinstance(size, float) or not size.is_integer():
            return False
        if size < _LARGEST_SURD and any(size % root**2 == 0 for root in range(2, math.isqrt(int(size)) + 1)):
            return False
    return True


def _is_surd(expr: Expr) -> bool | None:
    is_below = any(calls_in(each, "sqrt") for term in terms_of(expr) for each in factors_of(term)[1])
    has_two = any(sum(bool(calls_in(each, "sqrt")) for each in factors_of(term)[0]) > 1 for term in terms_of(expr))
    return not is_below and not has_two and _is_exact(expr) and _is_simplified(expr)


def _is_exact(expr: Expr) -> bool:
    return not any(number.place and abs(number.value) >= 99.5 * number.place for number in numbers_in(expr))


def _is_partial_fractions(expr: Expr) -> bool | None:
    return _is_collected(terms_of(expr)) and _all(map(_is_partial_fraction, terms_of(expr)))


def _is_partial_fraction(term: Expr) -> bool | None:
    above, below = ([each for each in side if variables(each)] for side in factors_of(term))
    if len(below) != 1:
        return not below
    base, variable = base_of(below[0]), min(variables(below[0]))
    top, bottom = zeros_and_poles(product([ONE, *above]), variable), zeros_and_poles(base, variable)
    if top is None or bottom is None:
        return None
    return len(top[0]) < len(bottom[0]) and (len(bottom[0]) == 1 or _not(can_be_factorised(base)))


def _is_single_fraction(expr: Expr) -> bool:
    above, below = factors_of(expr)
    return not is_sum(expr) and not any(factors_of(term)[1] for each in (*above, *below) for term in terms_of(each))


def _is_completed_square(expr: Expr) -> bool:
    """Says whether the variable stands once, in a squared bracket, and the other terms are collected."""
    squares = [node for node in walk(expr) if isinstance(node, Binary) and node.operator == "^" and is_sum(node.left)]
    letters = [node.key for node in walk(expr) if isinstance(node, Symbol)]
    is_once = all(any(letters.count(name) == 1 for name in variables(square)) for square in squares)
    return bool(squares) and is_once and len(terms_of(expr)) > 1 - (len(squares) == 1) and _is_collected(terms_of(expr))


def _is_in_lowest_terms(expr: Expr) -> bool | None:
    if variables(expr):
        return _is_simplified(expr)
    terms = terms_of(expr)
    is_mixed_number = len(terms) == 2 and isinstance(terms[0], Number) and 0 < abs(value_at(terms[1]) or 0) < 1
    is_whole = not any(number.place for number in numbers_in(expr))
    return is_whole and (len(terms) == 1 or is_mixed_number) and _is_tidy(terms[-1])


def _is_simplest_ratio(ratio: Ratio) -> bool | None:
    if not all(map(is_rational, ratio.terms)):
        return None
    return all(isinstance(term, Number) for term in ratio.terms) and _are_coprime(list(ratio.terms))


def _is_standard_form(expr: Expr) -> bool:
    digits, has_power = _digits(expr)
    return has_power and 1 <= float(digits) < 10


def _digits(expr: Expr) -> tuple[str, bool]:
    """Returns a number's digits as written, and whether a power of ten follows them. Anything else has no digits."""
    above, below = factors_of(expr)
    first, rest = above[0], above[1:]
    if below or not isinstance(first, Number) or len(rest) > 1 or any(base_of(each) != _TEN for each in rest):
        return "", False
    digits, _, power = first.written.replace(",", "").lower().partition("e")
    return digits, bool(power or rest)


def _check_rounding(expected: Value, written: Value, test: AnswerTest) -> Verdict:
    is_places = test.places is not None
    count = (test.places if is_places else test.figures) or 0
    wanted = f"{count} {'decimal place' if is_places else 'significant figure'}{'s' * (count != 1)}"
    for expr in expressions_in(written):
        digits = _digits(expr)[0]
        figures = digits.replace(".", "").lstrip("0")
        fewest = len(figures if "." in digits else figures.rstrip("0"))
        is_met = len(digits.partition(".")[2]) == count if is_places else fewest <= count <= len(figures)
        if not digits or not is_met:
            return Differs(f"The value is right, but it is not given to {wanted}.", 1.0, in_form_only=True)
    models = expressions_in(expected)
    if not all(any(agree(model, expr) for model in models) for expr in expressions_in(written)):
        return Differs("The last digit is wrongly rounded.", 1.0, in_form_only=True)
    return SAME


_CHECKS: dict[Form, Callable[[Expr], bool | None]] = {
    Form.FACTORISED: _is_factorised,
    Form.EXPANDED: _is_expanded,
    Form.SIMPLIFIED: _is_simplified,
    Form.PARTIAL_FRACTIONS: _is_partial_fractions,
    Form.SINGLE_FRACTION: _is_single_fraction,
    Form.COMPLETED_SQUARE: _is_completed_square,
    Form.LOWEST_TERMS: _is_in_lowest_terms,
    Form.EXACT: _is_exact,
    Form.SURD: _is_surd,
    Form.STANDARD_FORM: _is_standard_form,
}
_WANTED = {
    Form.FACTORISED: "fully factorised",
    Form.EXPANDED: "expanded, with like terms collected",
    Form.SIMPLIFIED: "fully simplified",
    Form.PARTIAL_FRACTIONS: "in partial fractions",
    Form.SINGLE_FRACTION: "a single fraction",
    Form.COMPLETED_SQUARE: "a completed square",
    Form.LOWEST_TERMS: "in its lowest terms",
    Form.EXACT: "exact",
    Form.SURD: "in its simplest surd form",
    Form.STANDARD_FORM: "in standard form",
    Form.PRIME_FACTORS: "a product of primes, as the question asks",
    Form.SUBJECT: "rearranged for the subject that was asked for",
    Form.AS_SHOWN: "in the form that was asked for",
}
