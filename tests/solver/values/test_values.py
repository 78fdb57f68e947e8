import json

import pytest

from solver.notation.strict_parsing import parse_formula, parse_quantity, parse_sides, parse_unit
from solver.tracing.trace import Trace
from solver.units.spellings import SPELLINGS
from solver.units.unit import FACTORS_FILE, size_by_pint
from solver.values.equation_solving import solve, solve_system
from solver.values.equivalence import same_equation, same_expression


@pytest.mark.parametrize(
    ("written", "unit", "value"),
    [
        ("2120 Nm", "N-mm", 2.12e6),
        ("25KN", "N", 25000),
        ("15 Mpa", "N/mm2", 15),
        ("54 kmph", "m s⁻¹", 15),
        ("60 rpm", "rad/s", 6.283185),
        ("22 µF", "F", 22e-6),
        ("27 °C", "K", 300.15),
        ("0.72 W/mK", "W/(m K)", 0.72),
        ("3 cum", "litres", 3000),
    ],
)
def test_units_as_engineers_type_them(written, unit, value):
    assert parse_quantity(written).to(parse_unit(unit)).value == pytest.approx(value)


def test_unlike_units_do_not_convert():
    assert parse_quantity("22 kW").to(parse_unit("kJ")) is None


def test_the_cached_factors_are_pints():
    cached = json.loads(FACTORS_FILE.read_text(encoding="utf-8"))
    assert cached == {name: list(size_by_pint(name)) for name in SPELLINGS}


@pytest.mark.parametrize(
    ("equation", "root"),
    [("2*t + 3 = 11", 4), ("t^3 - 100*t = 3600", 17.4852), ("t^2 = 49", 7), ("t*exp(t) = 5", 1.32672)],
)
def test_the_physical_root(equation, root):
    assert solve(parse_sides(equation), "t", {}) == pytest.approx(root, rel=1e-3)


def test_a_small_system():
    equations = [parse_sides("x + y = 10"), parse_sides("2*x - y = 2")]
    assert solve_system(equations, {"x": 1.0, "y": 1.0}, {}) == pytest.approx({"x": 4, "y": 6})


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("(a+b)^2", "a^2+2*a*b+b^2", True),
        ("sqrt(a^2)", "a", False),
        ("1-sin(u)^2", "cos(u)^2", True),
        ("a/b", "b/a", False),
    ],
)
def test_expressions(one, other, same):
    assert same_expression(parse_formula(one), parse_formula(other)) is same


@pytest.mark.parametrize(
    ("one", "other", "same"), [("v = u + a*t", "a = (v-u)/t", True), ("y^2 = b", "y = sqrt(b)", False)]
)
def test_equations(one, other, same):
    assert same_equation(parse_sides(one), parse_sides(other)) is same


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("0.22 × 207.9 = 45.7 N", True),
        ("0.22 × 207.9 = 54.7 N", False),
        ("25 × 4 = 101", False),
        ("95 × π/4 × 16² = 19.1 kN", True),
        ("651600/1200 = 54.3 s", False),
        ("tan(0.5) = 0.546", True),
        ("atan(24/π × 94) = 4.65°", True),
        ("20970 = 0.7854 d² × 80\nd = 18.27 mm", True),
        ("20970 = 0.7854 d² × 80\nd = 16.28 mm", False),
    ],
)
def test_a_sum_is_checked_within_its_rounding(line, holds):
    assert (Trace(line).results[-1].slip is None) is holds


def test_a_size_is_adopted_and_carried_forward():
    trace = Trace("t = 35/2 = 17.5 mm say 18 mm\nb = 2 × 18 = 36 mm")
    thickness, width = trace.results
    assert (thickness.value, thickness.carried, trace.graph.links[width].inputs) == (17.5, 18, (thickness,))


def test_a_system_is_solved_from_a_start_too_small_to_step_from():
    equations = [tuple(parse_sides(text)) for text in ("x + y = 10", "y - x = 2")]
    assert solve_system(equations, {"x": 1e-320, "y": 1.0}, {}) == pytest.approx({"x": 4, "y": 6})
