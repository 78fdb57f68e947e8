"""Random algebra: every valid rewriting is accepted, and every planted slip is found at its line."""

import random
import threading

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.algebra.keys import key_of
from solver.algebra.line_checks import check_lines
from solver.algebra.problems import read_problem
from solver.algebra.soundness import Soundness
from solver.notation.algebra.algebra_statements import read_lines, statements_in
from solver.notation.algebra.conventions import Conventions
from solver.values.symbolic import operations
from solver.values.symbolic.work_limit import within_limit
from tests.grader.marking import marking_of

x = sympy.Symbol("x")
PRINTERS = [str, sympy.latex, lambda expr: str(expr).replace("**", "^").replace("*", " ")]


def standings(text, question=""):
    problem = read_problem(question)
    lines = read_lines(text, problem.conventions)
    assert all(line.is_whole for line in lines)
    return [each.soundness for each in check_lines(statements_in(lines), problem, key_of(problem))]


def rewritings(kind, chance):
    a, b, c, d = chance.sample([-7, -5, -3, -2, 2, 3, 4, 6], 4)
    if kind == "polynomial":
        start = (a * x + b) * (x + c) * (x + d)
        return [start, sympy.expand((a * x + b) * (x + c)) * (x + d), sympy.expand(start), sympy.horner(start)]
    if kind == "rational":
        start = a / (x + c) + b / (x + d)
        return [start, sympy.together(start), sympy.cancel(start), sympy.factor(start)]
    start = a * sympy.sin(2 * x) + b * sympy.cos(2 * x) + c
    opened = sympy.expand_trig(start)
    return [start, opened, opened.subs(sympy.cos(x) ** 2, 1 - sympy.sin(x) ** 2), start]


@pytest.mark.parametrize("kind", ["polynomial", "rational", "trigonometric"])
@pytest.mark.parametrize("seed", range(9))
def test_rewritings_are_accepted_and_a_planted_slip_is_found(kind, seed):
    chance, printed = random.Random(seed), PRINTERS[seed % 3]
    lines = rewritings(kind, chance)
    assert max(standings("\n= ".join(map(printed, lines)))[1:]) is Soundness.SOUND
    at, error = chance.randrange(1, len(lines)), chance.choice([1, x, -2 * x])
    spoilt = [line + error * int(index >= at) for index, line in enumerate(lines)]
    found = standings("\n= ".join(map(printed, spoilt)))
    assert found[at:] == [Soundness.SLIP, *[Soundness.FOLLOWS] * (len(lines) - at - 1)]
    assert Soundness.SLIP not in found[:at]


@pytest.mark.parametrize("seed", range(12))
def test_a_planted_slip_in_solving_an_equation_is_found(seed):
    chance = random.Random(seed)
    (a, b, c), at = chance.sample(range(2, 12), 3), chance.randrange(3)
    d = chance.randint(1, 30)

    def working(errors):
        first, second, third = (d + sum(errors[: index + 1]) for index in range(3))
        return f"{a}x + {a * b} = {c}x + {first}\n{a - c}x = {second - a * b}\nx = ({third - a * b})/({a - c})"

    question = f"Solve {a}(x + {b}) = {c}x + {d}."
    assert standings(working([0, 0, 0]), question) == [Soundness.SOUND] * 3
    expected = [*[Soundness.SOUND] * at, Soundness.SLIP, *[Soundness.FOLLOWS] * (2 - at)]
    assert standings(working([index == at for index in range(3)]), question) == expected


PIECES = [*"xy12 0()[]{}=+-*/^,;|<±√∫'!:.\n", "sin", "lim", "dx", "d/dx", " or ", "9^9^9", "∞", "\\frac", "e^", "1e999"]
PARTS = [("x = 1 or x = 2", "Solve x^2 - 3x + 2 = 0."), ("x^2 + C", "Integrate 2x."), ("x < 2", "Solve 2x < 4.")]


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.sampled_from([*PARTS, ("[[1,2],[3,4]]", "")]))
def test_any_text_gets_a_mark_within_its_range(answer, part):
    assert 0 <= marking_of(answer, part[0], 2, part[1]).marks <= 2


@pytest.mark.parametrize("text", ["d/dx((x + 1)^99999)", "d/dx(9^9^9^9 x)", "∑(k=1)^(999999999) k^k", "d/dx(99999! x)"])
def test_what_could_make_huge_numbers_never_reaches_sympy(text):
    (statement,) = statements_in(read_lines(text, Conventions()))
    assert operations.closed_form(statement.chains[0].members[0]) is None


def test_the_limit_on_work_stops_an_endless_computation_in_any_thread():
    def endless():
        while True:
            try:
                (lambda: None)()
            except Exception:  # noqa: BLE001
                continue

    results = []
    thread = threading.Thread(target=lambda: results.extend([within_limit(endless, 1000), within_limit(lambda: 5)]))
    thread.start()
    thread.join()
    assert results == [None, 5]
