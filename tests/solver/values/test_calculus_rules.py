"""The rules that spare SymPy give what SymPy gives."""

import pytest

from solver.notation.algebra.algebra_statements import read_lines
from solver.notation.algebra.conventions import Conventions
from solver.values.derivatives import differentiated
from solver.values.sampling import agree
from solver.values.symbolic import by_rules, can_be_factorised, has_calculus, operations, zeros_and_poles


def expr(text):
    return read_lines(text, Conventions(laplace=True))[0].statements[0].chains[0].members[0]


@pytest.mark.parametrize(
    "body",
    [
        "x^3 e^(-2x) - 2^x + x^x",
        "tan x + cot x + sec 2x + cosec 3x",
        "asin(x/30) + acos(x/40) + atan x",
        "sinh x cosh x + tanh x",
        "ln|x - 1| + log_2(x) + sqrt(x^2 + 1)/(x + 2)",
    ],
)
def test_derivatives(body):
    call = expr(f"d/dx({body})")
    assert not has_calculus(by_rules(call))
    assert agree(by_rules(call), operations.closed_form(call))


def test_a_letter_may_vary_with_the_variable():
    assert agree(differentiated(expr("x^2 y"), "x", {"y"}), expr("2xy + x^2 y'"))


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("L{t e^(-2t) + 3 sin 4t}", "1/(s + 2)^2 + 12/(s^2 + 16)"),
        ("L{e^(at) cos bt}", "(s - a)/((s - a)^2 + b^2)"),
        ("L{(t + 1)^2 - sinh 2t}", "2/s^3 + 2/s^2 + 1/s - 2/(s^2 - 4)"),
        ("L{sin^2 t}", "2/(s(s^2 + 4))"),
        ("∫_0^4 (10√x - 2.5x√x) dx", "64/3"),
        ("lim x->0 (e^(2x) - 1 - 2x)/x^2", "2"),
        ("lim x->2 (x^2 - 4)/(x - 2)", "4"),
        ("[x^2 + x]_1^3", "10"),
        ("∫_0^π x sin x dx", "π"),
    ],
)
def test_transforms_limits_and_areas(written, value):
    assert agree(by_rules(expr(written)), expr(value))


@pytest.mark.parametrize(
    "written", ["L{sin(t)/t}", "L{e^(t^2)}", "∫_-1^2 1/x^2 dx", "∫_-4^4 √x dx", "lim x->0 |x|/x", "lim x->0 1/x"]
)
def test_what_no_rule_covers_is_left_undone(written):
    assert has_calculus(by_rules(expr(written)))


@pytest.mark.parametrize(
    "written", ["2x^2 - 5x - 12", "(x - 0.1)^2", "x^2 + 2x + 5", "(x^2 - 9)/(x + 3)", "1/x - x", "6x + 9", "x^2 - 2"]
)
def test_low_degrees(written):
    ours, theirs = zeros_and_poles(expr(written), "x"), operations.zeros_and_poles(expr(written), "x")
    for found, wanted in zip(ours, theirs, strict=True):
        assert len(found) == len(wanted)
        assert all(any(one == pytest.approx(other) for other in wanted) for one in found)
    assert can_be_factorised(expr(written)) == operations.can_be_factorised(expr(written))
