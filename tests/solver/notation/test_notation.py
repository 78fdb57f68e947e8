import cmath
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.errors import MathsError, TooLargeError
from solver.expressions import Binary, Call, Negation, Number, symbol
from solver.notation.claims import read_working
from solver.notation.printing import to_text
from solver.notation.strict_parsing import parse_formula
from solver.tracing.trace import Trace
from solver.values.evaluate import IMAGINARY, evaluate, try_evaluate


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("π/16 × 50 × 60³", 2120575.04),
        (r"\frac{\pi}{16} \times 50 \times 60^{3}", 2120575.04),
        ("pi/16*50*60**3", 2120575.04),
        ("3.14x94", 295.16),
        ("2.12×10⁶", 2.12e6),
        ("1,35,000", 135000),
        ("1 350", 1350),
        ("0,75", 0.75),
        ("2½", 2.5),
        (r"2\frac{1}{4}", 2.25),
        ("24(9.81)cos(28)", 207.881),
        ("6.5sin28°", 3.05157),
        ("tan⁻¹(0.15)", 8.53077),
        ("cos 6°30'", 0.993572),
        (r"\sqrt[3]{27}", 3),
        ("log_2(8)", 3),
        ("20% of 50", 10),
        ("3:4", 0.75),
        ("75 boxes * 2/3", 50),
        ("13 sets × $15/set + 5", 200),
        ("3 + j4", 3 + 4j),
        ("5∠90°", 5j),
        ("5 < 90°", 5j),
        ("10∠120° / 2∠30°", 5j),
        ("12 000/15 000", 0.8),
        ("312k/39k", 8),
        ("£1.5k", 1500),
        ("1.75 : 1", 1.75),
        (r"\int_{0}^{3} x^2 dx", 9),
    ],
)
def test_a_value_as_people_write_it(text, value):
    (claim,) = read_working(text).claims
    assert evaluate(claim.terms[0].expr, IMAGINARY, degrees=True) == pytest.approx(value, rel=1e-5)


def test_a_chain_keeps_its_units_spans_and_continuation():
    lines = ["Torque, T = π/16 × 50 × 60³ = 2.12×10⁶ N-mm", "= 2120 Nm"]
    (claim,) = read_working("\n".join(lines)).claims
    assert (claim.label, claim.subject) == ("Torque", symbol("T"))
    assert [lines[term.line - 1][slice(*term.span)] for term in claim.terms[1:]] == [
        "π/16 × 50 × 60³",
        "2.12×10⁶ N-mm",
        "2120 Nm",
    ]
    assert [term.unit.written for term in claim.terms[2:]] == ["N-mm", "Nm"]


@pytest.mark.parametrize("spelling", ["sigma_t", "σt", r"\sigma_{t}", "σₜ"])
def test_spellings_of_a_symbol_are_one(spelling):
    assert parse_formula(spelling) == symbol("σ_t")


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("u^2/2a", "u^2 / (2 * a)"),
        ("1/2mv", "1 / 2 * mv"),
        ("sqrt(4+x2)", "sqrt(4 + x2)"),
        ("2sec^2(x)", "2 * sec(x)^2"),
        ("u^2 + 2as", "u^2 + 2 * as"),
        ("u + at", "u + at"),
        ("ut + ½at^2", "ut + 1 / 2 * at^2"),
        ("(4C-1)/(4C-4) + 0.615/C", "(4 * C - 1) / (4 * C - 4) + 0.615 / C"),
        ("tan-1(0.42/1.6)", "atan(0.42 / 1.6)"),
        ("Q\u0307/(U × A)", "Q / (U * A)"),
        ("25 cm³ of 0.1", "25"),
    ],
)
def test_what_context_settles(text, formula):
    assert to_text(read_working(text).claims[0].terms[0].expr) == formula


def test_an_equation_that_cannot_be_read_is_listed():
    assert read_working("a = 2\nb = (3 + ]] * / 4").unread == [2]


@pytest.mark.parametrize(
    "text", ["(" * 1000 + "1" + ")" * 1000, "1+" * 2000 + "1", r"\frac{" * 500, "9" * 400, "1 " * 30000]
)
def test_past_the_limits_is_refused(text):
    assert read_working(text).refused


def test_a_tower_of_powers_is_refused():
    with pytest.raises(TooLargeError):
        evaluate(parse_formula("9^9^9"))


def test_code_is_only_text():
    with pytest.raises(MathsError):
        evaluate(parse_formula("__import__('os').getcwd()"))


TREES = st.recursive(
    st.sampled_from([Number(2.0), Number(0.5), Number(10.0), Number(1234.5), symbol("a"), symbol("d_1"), symbol("π")]),
    lambda inner: (
        st.builds(Binary, st.sampled_from("+-*/^"), inner, inner)
        | st.builds(Negation, inner)
        | st.builds(Call, st.sampled_from(["sqrt", "abs"]), st.tuples(inner))
    ),
    max_leaves=8,
)


@given(TREES)
def test_a_printed_tree_reads_back_with_its_value(tree):
    values = {"a": 1.7, "d1": 0.3}
    before, after = try_evaluate(tree, values), try_evaluate(parse_formula(to_text(tree)), values)
    assert before is None or math.isclose(before, after, rel_tol=1e-6, abs_tol=1e-9)


PIECES = [
    *"0123456789.,=+-*/^()[]{}|_ \n%°√π±∠:!$\\",
    "x",
    "N",
    "mm",
    "sin",
    r"\frac",
    "10^",
    "say",
    "or",
    "e",
    "j",
    "²",
]


@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join) | st.text(max_size=60))
def test_any_text_is_traced_and_every_span_lies_in_its_line(text):
    trace = Trace(text)
    assert set(trace.graph.links) <= set(trace.results)
    for term in (term for claim in trace.working.claims for term in claim.terms):
        assert 0 <= term.span[0] <= len(trace.working.lines[term.line - 1])


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("Z = 3 + j4.5 = 5.41∠56.3° Ω", [5.41 * cmath.exp(1j * math.radians(56.3))]),
        ("T = 1703 C (1976 K)", [1703, 1976]),
        ("T = 275 K (2 °C)", [275, 2]),
        ("a) 42.5° b) 11.7", [42.5, 11.7]),
        ("a 3 + 4 = 7\nb (1 + 5)/4 = 1.5", [7, 1.5]),
        ("y(2) = 35/4", [8.75]),
        ("n(Al) = 5.4/27 = 0.2\nm = n(Al) × 102/2 = 10.2", [0.2, 10.2]),
        ("v = 65.4 × 1000/2053 = 32 μmol min-1", [32]),
        ("V = 180/25 = 7.2mls", [7.2]),
        ("50.0 ± 2 × 1.5 = 50.0 ± 3.0", [3, 47, 53]),
        ("f = 271/1.28 = 210 Hz (2sf)", [210]),
        ("n = 34/2 = 17 per m3", [17]),
        ("d = 6 × 75 = 450 qx/min", [450]),
        ("k = e^0.864 = 2.372", [2.372]),
        (r"s = 2\log_{10}\frac{50}{5} = 2", [2]),
        ("P(X≥3) = 1 - P(X≤2) = 1 - 0.57 = 0.43", [0.43]),
        ("M = 3.6 × 40 = 144 g/mol since it is so", [144]),
        ("a 230 V d.c. motor", [230]),
        ("ΔG° = 58 - 61.6 = -3.6 kJ", [-3.6]),
        ("c = 0.486/11100 = 4.378x10-5", [4.378e-5]),
        ("it freezes at minus 6.7 celcius", [-6.7]),
        ("360 out of 1032 = 0.349", [0.349]),
        ("54/12 = 4.5; x60 = 270", [4.5, 270]),
        ("L = 45.8 ± 0.2", [45.8]),
        ("x^2 - 7x + 10 = 0\nx = 2, 5", [2, 5]),
    ],
)
def test_the_results_that_working_states(text, values):
    results = Trace(text).results
    assert [result.value for result in results] == pytest.approx(values, rel=2e-3)
    assert not any(result.slip for result in results)
