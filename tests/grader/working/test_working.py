from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.audit import audit_scheme
from grader.awards import Slip
from grader.marker import Marker
from schemes.loading import load_scheme
from tests.grader.marking import marking_of, scheme_of

QUESTION = (
    "A pump lifts water 18 m through a pipe of diameter 140 mm at 2.6 m/s. Calculate the power given to the water."
)
MODEL = """Area A = π/4 × 0.14^2 = 0.01539 m^2 [2]
Flow Q = 0.01539 × 2.6 = 0.04002 m^3/s [2]
Power P = 1000 × 9.81 × 0.04002 × 18 = 7067 W [2]"""


def mark(answer, model=MODEL, marks=6, question=QUESTION, **policy):
    return marking_of(answer, model, marks, question, **policy)


@pytest.mark.parametrize(
    "answer",
    [
        MODEL.replace(" [2]", ""),
        "S = π/4 × 0.14² = 0.01539 m²\nq = S v = 0.04002 m³/s\nN = ρ g q h = 7067 W",
        "a = π × 7² = 153.9 cm²\nflow = 153.9 × 260 = 40020 cm³/s = 40.02 L/s\nP = 40.02 × 9.81 × 18 = 7.07 kW",
        "P = 1000 × 9.81 × π/4 × 0.14² × 2.6 × 18 = 7067 W",
        "p = 9810 × 18 = 176580 Pa\nr = 0.07\nA = 3.14 × 0.07² = 0.0154\nP = 176580 × 0.0154 × 2.6 = 7.1 kW",
        (
            "The pipe's area is 0.785 x 0.14 x 0.14 = 0.0154 m2, so 0.0154 x 2.6 = 0.040 m3/s flows.\n"
            "That needs 9810 x 0.040 x 18 = 7060 W."
        ),
        "g = 10\nQ = π/4 × 0.14² × 2.6 = 0.04002\nP = 1000 × 10 × 0.04002 × 18 = 7204 W",
    ],
)
def test_symbols_units_order_rounding_words_and_merged_steps_change_no_mark(answer):
    marking = mark(answer)
    assert (marking.marks, marking.first_error_line, marking.needs_review(0.7)) == (6, None, False)


@pytest.mark.parametrize(
    ("first_line", "area", "slip"),
    [
        ("A = π/4 × 0.14² = 0.01839 m²", 0.01839, Slip.ARITHMETIC),
        ("A = π/4 × 0.16² = 0.02011 m²", 0.02011, Slip.MISCOPIED),
        ("A = π/4 × 1.4² = 1.539 m²", 1.539, Slip.CONVERSION),
        ("A = π × 0.14² = 0.06158 m²", 0.06158, Slip.RADIUS),
    ],
)
def test_one_slip_carried_through_costs_only_its_accuracy_mark(first_line, area, slip):
    flow = round(area * 2.6, 5)
    marking = mark(f"{first_line}\nQ = {area} × 2.6 = {flow} m³/s\nP = 9810 × {flow} × 18 = {9810 * flow * 18:.0f} W")
    assert [(award.marks, award.slip, award.followed_through) for award in marking.awards] == [
        (1, slip, False),
        (2, None, True),
        (2, None, True),
    ]
    assert marking.first_error_line == 1


@given(st.integers(110, 480), st.integers(13, 47), st.integers(13, 57))
def test_new_givens_in_both_scheme_and_answer_change_nothing(diameter, tenths, height):
    area = round(0.785398 * (diameter / 1000) ** 2, 6)
    flow = round(area * tenths / 10, 6)
    power = round(9810 * flow * height)
    question = (
        f"A pump lifts water {height} m through a pipe of diameter {diameter} mm at {tenths / 10} m/s. Find the power."
    )
    model = f"A = π/4 × {diameter / 1000}^2 = {area} m^2\n"
    model += f"Q = {area} × {tenths / 10} = {flow} m^3/s\nP = 9810 × {flow} × {height} = {power} W"
    assert mark(f"power = 9.81 × {flow} × {height} = {power / 1000} kW", model, 6, question).marks == 6
    assert mark(f"A = π/4 × {diameter / 1000}^2 = {area} m^2", model, 6, question).marks == 2


@pytest.mark.parametrize(
    ("answer", "policy", "marks"),
    [
        ("7067 W", {}, 1),
        ("7067 W", {"answer_only": "full"}, 6),
        ("7067 W", {"answer_only": "none"}, 0),
        ("P = 9810 × 0.04002 × 18 = 7067", {}, 5.5),
        ("P = 9810 × 0.04002 × 18 = 7067", {"missing_unit": "accept"}, 6),
        ("h = 18 m, d = 140 mm, v = 2.6 m/s", {}, 0),
        (QUESTION, {}, 0),
        ("P could be 5000 W, 6100 W, 7067 W or 8200 W", {}, 0),
        ("Q = π/4 × 0.14² × 2.6 = 0.04002 m³/s\nP = 9810 × 0.04002 × 18 = 7067 W or 720 W", {}, 5),
    ],
)
def test_guards_and_policies(answer, policy, marks):
    assert mark(answer, **policy).marks == marks


def test_a_safe_size_rounded_down():
    marking = mark("d = sqrt(4 × 241/π) = 17.52 mm say 17 mm", "d = sqrt(4 × 241/π) = 17.52 mm say 18 mm", 3, "")
    assert (marking.marks, marking.awards[0].slip) == (2, Slip.ROUNDED_DOWN)


def test_degrees_for_radians():
    marking = mark("F = 250 × sin(37) = -160.9 N", "F = 250 × sin(37°) = 150.5 N", 2, "")
    assert (marking.marks, marking.awards[0].slip) == (1, Slip.ANGLE)


def test_a_final_step_is_never_implied_by_a_constant():
    model = "D = 2 × 80 + 13 = 173 mm [1]\nw = 1091000/(140 × 15 × 40) = 12.99 mm [3]"
    assert mark("D = 2 × 80 + 13 = 173 mm", model, 4, "").marks == 1


def test_passing_through_the_right_value_is_not_answering_with_it():
    marking = mark("35 × 3 = 105\nTherefore it takes 75 + 105 = 180", "25 + 10 = 35\n35 × 3 = 105", 2, "")
    assert (marking.marks, marking.first_error_line) == (0, 2)


def test_an_expression_past_the_limits_is_referred():
    assert mark("P = 9^9^9").needs_review(0) and mark("(" * 1000).needs_review(0)


DERIVATION = "m*g*h = m*v^2/2 + I*ω^2/2\nm*g*h = m*v^2/2 + m*v^2/4\nv^2 = 4*g*h/3\nv = sqrt(4*g*h/3)"


@pytest.mark.parametrize(
    ("answer", "marks"),
    [("MgH = Mu²/2 + Jw²/2\nMgH = 3Mu²/4\nu = 2 sqrt(gH/3)", 4), ("v = sqrt(4gh/3)", 0)],
)
def test_a_derivation_counts_in_any_symbols_but_copying_its_result_does_not(answer, marks):
    assert mark(answer, DERIVATION, 4, "Show that v = sqrt(4gh/3) for a rolling cylinder.").marks == marks


def test_the_audit_finds_a_wrong_value_and_both_values_are_treated_fairly():
    wrong = MODEL.replace("= 7067 W", "= 7607 W")
    (finding,) = audit_scheme(scheme_of(wrong, 6, QUESTION)).findings
    assert (finding.kind, finding.printed, round(finding.recomputed, -1)) == ("value", 7607, 7070)
    right, as_printed = (mark(f"P = 9810 × 0.04002 × 18 = {power} W", wrong) for power in (7067, 7607))
    assert (right.marks, right.needs_review(0.7), as_printed.needs_review(0.7)) == (6, False, True)


@pytest.mark.parametrize(
    ("model", "kinds"),
    [
        (MODEL, []),
        ("p = 388800/120^4 = 27 MPa", ["misprint"]),
        (MODEL.replace("7067 W [2]", "7067 W [1]"), ["marks"]),
        ("F = 420 N, d = 35 mm\nM = F × d = 420 × 35 = 14700 W", ["dimension"]),
    ],
)
def test_kinds_of_finding(model, kinds):
    assert [finding.kind for finding in audit_scheme(scheme_of(model)).findings] == kinds


def test_a_size_chosen_from_a_wrong_value_follows_through():
    answer = "W = 23656 N\ndc = sqrt(4 x 23656 / (pi x 80)) = 19.4 mm\nUse M24 bolts"
    scheme = load_scheme(Path(__file__).parents[3] / "sample_papers/msbte-12241/scheme.yaml")
    size = Marker(scheme).mark("1.b.ii", answer).awards[-1]
    assert (size.marks, size.followed_through) == (size.max, True)


@pytest.mark.parametrize(
    ("model", "answer"),
    [
        ("t = 16.2e6/3000 = 5400 s", "4.5/3 = 1 h 30 min"),
        ("T = 300 x 2.5 = 750 K", "300 × 2.5 − 273 = 477 C"),
        ("L = 10 log(10^7.2 + 10^7.5) = 76.8 dB", "10log10(4.747e7) = 76.76dB"),
        ("turbidity = 4.5 x 11 = 49.5 NTU", "11 × 4.5 = 49.5 NTU"),
        ("σ = -40000/500 = -80 MPa", "stress = 40000/500 = 80 MPa compressive"),
        ("m = 12.0/100.1 x 44.0 = 5.27 g", "12.0 g CaCO3 × (1 mol/100.1 g) × (44.01 g CO2/1 mol) = 5.28 g CO2"),
    ],
)
def test_right_answers_in_other_conventions(model, answer):
    assert mark(answer, model, 2, "").marks == 2


def test_errors_that_cancel_are_referred():
    answer = "Area A = 0.0308 m^2\nFlow Q = 0.0308 × 1.3 = 0.04002 m^3/s\nP = 1000 × 9.81 × 0.04002 × 18 = 7067 W"
    assert mark(answer).needs_review(0.7)


def test_limits_given_with_plus_or_minus_are_not_marked_down_unseen():
    model = "margin = 1.96 × 1.5 = 2.94 g\nlower = 502 - 2.94 = 499.06 g\nupper = 502 + 2.94 = 504.94 g"
    marking = mark("502 ± 1.96 × 1.5 = 502 ± 2.94 g", model, 3, "The mean is 502 g. Find the lower and upper limits.")
    assert marking.marks == 3 or marking.needs_review(0.7)


def test_methods_for_one_sub_part_do_not_stand_for_the_whole_question():
    model = (
        "7. (6 marks)\n(a) v = 13 × 7 = 91 m/s (2 marks)\n(b) Method 1\ns = 91 × 7 / 2 = 318.5 m (4 marks)\n"
        "Method 2\ns = 13 × 7^2 / 2 = 318.5 m (4 marks)\n(c) p = 23 × 91 = 2093 N s (6 marks)"
    )
    question = "A body of 23 kg accelerates at 13 m/s2 for 7 s. Find (a) its speed, (b) the distance, (c) its momentum."
    assert mark("v = 13 × 7 = 91 m/s\ns = 91 × 7 / 2 = 318.5 m", model, 6, question).marks == 4
