"""The search, the faults and the pricing, as tables of an answer and what is made of it."""

import pytest
from typer.testing import CliRunner

from grader.awards import Slip
from grader.reasons import Reason
from grader.referral import referrals
from grader.working.weights import Weight
from stepmark import check
from stepmark.cli import app
from tests.grader.marking import marking_of, scheme_of

QUESTION = "A rod of diameter 26 mm and length 1.7 m carries 47 kN. E = 205 GPa. Find its extension."
MODEL = "A = π/4 × 26^2 = 530.9 mm^2 [2]\nσ = 47000/530.9 = 88.53 MPa [2]\nδ = 88.53 × 1700/205000 = 0.734 mm [2]"
AREA, STRESS, EXTENSION = MODEL.replace(" [2]", "").split("\n")


def told(marking):
    codes = {doubt.code for doubt in referrals(marking)} if marking.needs_review(0.7) else set()
    return [award.marks for award in marking.awards], marking.first_error_line, codes


def after(stress):
    return f"δ = {stress} × 1700/205000 = {stress * 1700 / 205000:.4g} mm"


@pytest.mark.parametrize(
    ("line", "stress", "marks", "slip", "sentence"),
    [
        ("47000/530.9 = 85.83", 85.83, 1, Slip.ARITHMETIC, "47000/530.9 is 88.53, not 85.83 MPa."),
        ("74000/530.9 = 139.4", 139.4, 1, Slip.MISCOPIED, "74,000 is used in place of 47,000."),
        ("4700/530.9 = 8.853", 8.853, 1, Slip.CONVERSION, "4700 is out by a power of ten."),
        ("47000/530.9^2 = 0.1668", 0.1668, 0, Slip.FORMULA, "The power of 530.9 is wrong."),
        ("530.9/47000 = 0.0113", 0.0113, 0, Slip.FORMULA, "530.9 and 47000 are put in each other's places."),
        ("47000/26 = 1808", 1808, 0, Slip.FORMULA, "26 is put in where 530.9 mm^2 belongs."),
        ("47000 - 530.9 = 46469", 46469, 0, Slip.FORMULA, "This working does not give σ."),
    ],
)
def test_a_fault_is_named_on_its_line_and_costs_once(line, stress, marks, slip, sentence):
    marking = marking_of(f"{AREA}\nσ = {line} MPa\n{after(stress)}", MODEL, 6, QUESTION)
    assert told(marking) == ([2, marks, 2], 2, set())
    assert (marking.awards[1].slip, marking.awards[2].followed_through) == (slip, True)
    assert marking.awards[1].reason.startswith(sentence)


@pytest.mark.parametrize(
    ("answer", "marks", "line"),
    [
        ("δ = 47000 × 1700/(π/4 × 26^2 × 205000) = 0.734 mm", [2, 2, 2], None),
        (f"{AREA}\n{STRESS}", [2, 2, 0], None),
        (f"A = π × 26^2 = 2124 mm^2\nσ = 47000/2124 = 22.13 MPa\n{after(22.13)}", [1, 2, 2], 1),
        (f"A = π/4 × 26^2 = 503.9 mm^2\nσ = 47000/503.9 = 39.27 MPa\n{after(39.27)}", [1, 1, 2], 1),
        (f"{AREA}\n{STRESS}\n{EXTENSION} = 7.34 cm", [2, 2, 1], 3),
    ],
)
def test_the_best_explanation_is_settled(answer, marks, line):
    assert told(marking_of(answer, MODEL, 6, QUESTION)) == (marks, line, set())


@pytest.mark.parametrize(
    ("answer", "marks", "sentence"),
    [
        ("I = π/32 × (90^4 - 70^4) = 4.084e6 mm^4", 1, "The formula's constant is wrong: the value is 2 times"),
        ("I = π/64 × (90^3 - 70^4) = -1.143e6 mm^4", 1, "The power of 90 is wrong."),
        ("I = π/64 (D^4 - d^4)", 1, "No working for I. The formula on line 1 earns a share."),
        ("I = 90 × 70 = 6300 mm^4", 0, "This working does not give I."),
    ],
)
def test_a_method_that_is_nearly_right_keeps_a_share_and_is_referred(answer, marks, sentence):
    model = "I = π/64 (D^4 - d^4) = π/64 × (90^4 - 70^4) = 2.042e6 mm^4"
    marking = marking_of(answer, model, 3, "Find I for a tube of diameters 90 mm and 70 mm.")
    assert (marking.marks, marking.needs_review(0.7)) == (marks, marks > 0)
    assert marking.awards[0].reason.startswith(sentence)


def test_right_values_under_each_others_names_earn_nothing():
    model = "Fx = 70 cos 25° = 63.4 N [1]\nFy = 70 sin 25° = 29.6 N [1]"
    question = "A 70 N force acts at 25°. Find its x and y components."
    assert marking_of("Fx = 70 sin 25 = 29.6 N\nFy = 70 cos 25 = 63.4 N", model, 2, question).marks == 0


def test_a_value_near_the_answer_does_not_pay_for_two_steps():
    model = "τ = 33 × 0.047 = 1.551 s [1]\nt = τ ln(24/9) = 1.52 s [2]"
    assert marking_of("t = 33 × 0.047 = 1.6 s", model, 3).marks < 3


def test_working_that_is_put_in_words_is_working():
    answer = "The area is 530.9 mm^2, so the stress is 88.53 MPa. Then it stretches 0.734 mm."
    assert marking_of(answer, MODEL, 6, QUESTION).marks == 6


def test_a_route_to_the_right_answer_is_not_blamed_for_passing_other_values():
    model = "Q = 2.4 × 2100 = 5040 C [1]\nq = 0.92 × 5040 = 4637 C [1]\nm = 4637 × 0.000304 = 1.410 g [1]"
    assert marking_of("Q = 5040 C\nm = 5040 × 0.000304 = 1.532 g\n0.92 × 1.532 = 1.410 g", model, 3).marks == 3


@pytest.mark.parametrize(("margin", "codes"), [(Weight.CLOSE_RIVAL, set()), (50, {Reason.RIVAL_EXPLANATION})])
def test_only_a_close_rival_that_gives_another_mark_refers_the_answer(monkeypatch, margin, codes):
    monkeypatch.setattr(Weight, "HOPELESS", 50)
    monkeypatch.setattr(Weight, "CLOSE_RIVAL", margin)
    assert told(marking_of(f"{AREA}\nσ = 47000/530.9 = 85.83 MPa", MODEL, 6, QUESTION))[2] == codes


@pytest.mark.parametrize(("words", "marks"), [("compressive", 2), ("tension in the left bar", 1)])
def test_only_a_word_of_direction_stands_for_a_sign(words, marks):
    assert marking_of(f"stress = 40000/500 = 80 MPa {words}", "σ = -40000/500 = -80 MPa", 2).marks == marks


def test_a_datum_in_another_unit_is_not_taken_for_a_result_that_rounds_to_it():
    scheme = scheme_of("A = π × 8^2 = 201.1 mm^2\ne = 149.2/200000 = 7.46e-4", 2, "σ = 149.2 MPa and E = 200 GPa.")
    assert "E" in scheme.questions[0].steps[-1].formula


TORQUE = "T = 60P/(2πN) [1]\nT = 60 × 23000/(2π × 410) = 535.7 N m [1]"


@pytest.mark.parametrize(
    ("answer", "marks"),
    [
        ("T = 60P/(2πN)", 1),
        ("P = 2πNT/60", 1),
        ("P = 2π n T/60", 1),
        ("T = 60 × 23000/(2π × 410) = 553.7 N m", 1),
        ("T = 60 × 23000/(2π × 410) = 535.7 N m", 2),
        ("T = 60P/(πN)", 0),
    ],
)
def test_a_formula_line_is_earned_by_any_rearrangement_or_a_substitution(answer, marks):
    assert marking_of(answer, TORQUE, 2, "A shaft carries 23 kW at 410 rpm. Find the torque.").marks == marks


FORCE = "A 7.3 kg mass gains 18.6 m/s in 4 s. Find the force."
RIGHT, SLIPPED = "a = 18.6/4 = 4.65\nF = 7.3 × 4.65 = 33.9 N", "a = 18.6/4 = 4.15\nF = 7.3 × 4.15 = 30.3 N"
WRONG = "a = 18.6 × 4 = 74.4\nF = 7.3 × 74.4 = 543.1 N"


@pytest.mark.parametrize(
    ("codes", "preset", "answer", "marks"),
    [
        (("M1", "A1"), "cambridge-maths", RIGHT, [1, 1]),
        (("M1", "A1"), "cambridge-maths", SLIPPED, [1, 0]),
        (("M1", "A1"), "cambridge-maths", "33.9 N", [0, 0]),
        (("M1", "A1"), "cambridge-science", "33.9 N", [0, 0]),
        (("C1", "A1"), "cambridge-science", "33.9 N", [1, 1]),
        (("M1", "A1 ft"), "cambridge-maths", WRONG, [0, 0]),
        (("M1", "B1"), "cambridge-maths", "33.9 N", [0, 1]),
        (("B1", "B1 ft"), "cambridge-maths", SLIPPED, [0, 1]),
        (("B1", "B1 cao"), "cambridge-science", SLIPPED, [0, 0]),
        (("M1", "M1"), "cambridge-science", WRONG, [0, 1]),
        (("M1", "dM1"), "cambridge-science", WRONG, [0, 0]),
        (("B1", "B1"), "cambridge-science", f"{RIGHT} = 3.39 kN", [1, 0]),
        (("B1", "B1 isw"), "cambridge-science", f"{RIGHT} = 3.39 kN", [1, 1]),
    ],
)
def test_a_boards_codes(codes, preset, answer, marks):
    model = "a = 18.6/4 = 4.65  {}\nF = 7.3 × 4.65 = 33.9 N  {}".format(*codes)
    assert told(marking_of(answer, model, 2, FORCE, preset=preset))[0] == marks


@pytest.mark.parametrize("answer", [RIGHT, SLIPPED, WRONG, "a = 18.6/4 = 4.65"])
def test_a_board_that_gives_whole_marks_never_gets_a_half(answer):
    marking = marking_of(answer, RIGHT, 3, FORCE, preset="cambridge-science")
    assert not any(award.marks % 1 or award.max % 1 for award in marking.awards)


def test_explaining_shows_each_line_the_winner_and_the_runner_up():
    answer = f"{AREA}\nσ = 47000/530.9 = 85.83 MPa\n{after(85.83)}\nThat is all."
    text = "\n".join(check(scheme_of(MODEL, 6, QUESTION), "1", answer, explain=True).explanation)
    for words in (
        "from 47 kN, line 1; the sum does not hold",
        "no mathematics",
        "marks 5",
        "σ: slipped",
        "δ: follows on",
    ):
        assert words in text
    assert "Runner-up" in text or "No other explanation" in text


def test_the_command_explains(tmp_path):
    (tmp_path / "scheme.csv").write_text("question,text,answer,marks\n1,,F = 3 × 4.1 = 12.3 N,2\n", encoding="utf-8")
    shown = CliRunner().invoke(app, ["check", str(tmp_path / "scheme.csv"), "-q", "1", "--explain"], input="12.3 N")
    assert "F: right, 12.3 N on line 1" in shown.output


def test_one_value_with_two_names_does_not_pay_for_a_final_step_that_only_lies_near_it():
    question = "A 47 µF capacitor charges through 33 kΩ from 24 V. When does it reach 15 V?"
    model = "τ = 33000 × 47e-6 = 1.551 s [2]\nk = 1 - 15/24 = 0.375 [1]\nt = -1.551 × ln(0.375) = 1.52 s [2]"
    assert told(marking_of("time = RC = 33k x 47u = 1.6 secs", model, 5, question))[0] == [2, 0, 0]


def test_a_near_value_by_another_method_is_referred_where_the_difference_changes_the_answer():
    question = "85,000 is invested for 3 years at 8% a year, compounded quarterly. Find the interest."
    model = "i = 2%, n = 12 [1]\nA = 85000 x 1.02^12 = 107800.55 [2]\nCI = 107800.55 - 85000 = 22800.55 [1]"
    marking = marking_of("A = 85000 x 1.08^3 = 107075.52\ninterest = A - P = 22075.52", model, 4, question)
    assert marking.marks < 4 or marking.needs_review(0.7)


def test_a_final_symbol_given_another_value_is_referred_though_the_right_one_is_written_on_the_way():
    question = "σx = 90 MPa, σy = 30 MPa (compressive) and τxy = 45 MPa. Find the principal and greatest shear stress."
    model = "C = (90 - 30)/2 = 30 MPa\nR = sqrt(60^2 + 45^2) = 75 MPa\nσ1 = 105 MPa\nσ2 = -45 MPa\nτmax = R = 75 MPa"
    answer = "30 +/- sqrt(60^2+45^2)\nσ1=105MPa σ2=-45MPa\nτmax=(σ1+σ2)/2=30MPa"
    assert marking_of(answer, model, 5, question).needs_review(0.7)


@pytest.mark.parametrize(
    "answer",
    [
        "A = 530.9 mm^2\nF = 47000 N σ = 88.53 MPa\nδ = 88.53 × 1700/205000 = 0.734 mm",
        "δ = 47000x1.7/(205000x.5309) = 0.734 mm",
    ],
)
def test_claims_with_no_comma_between_and_decimals_with_no_nought_are_read(answer):
    assert marking_of(answer, MODEL, 6, QUESTION).marks == 6


def test_marks_written_as_1m_within_a_line_are_taken_out_of_the_working():
    model = MODEL.replace("[2]\n", "(1M); ").replace("[2]", "(4M)")
    assert [award.marks for award in marking_of(f"{AREA}\n{STRESS}", model, 6, QUESTION).awards] == [1, 1, 0]


def test_a_chain_of_sums_that_shares_no_value_with_the_scheme_is_not_a_settled_zero():
    question = "A propeller of pitch 4.8 m turns at 105 rpm. The ship makes 348 miles of 1852 m in 24 h. Find the slip."
    model = "n = 105 x 60 x 24 = 151200\nd = 151200 x 4.8/1852 = 391.9\ns = (391.9 - 348)/391.9 x 100 = 11.2%"
    answer = "p = 4.8 × 105 × 60/1852 = 16.33\nv = 348/24 = 14.5\ns = (16.33 − 14.5)/14.5 × 100 = 12.6%"
    assert marking_of(answer, model, 4, question).needs_review(0.7)


def test_a_negative_result_that_the_model_answer_gives_again_in_words_is_one_step():
    model = "ΔU = 0.023 × 718 × 213.5 = 3526 J [1]\nW = 1409/0.3 = 4697 J [1]\nQ = 3526 − 4697 = −1171 J"
    assert marking_of(model.replace("[1]", ""), f"{model}, so about 1.17 kJ leaves the air [1]", 3).marks == 3


@pytest.mark.parametrize(
    ("model", "answer", "codes"),
    [
        ("7! × 2 = 10080 B2", "7! × 2", {Reason.FORM_UNCHECKED}),
        ("7! × 2 = 10080 B2", "7! × 2 = 10080", set()),
        ("p = 0.7^5 × 0.3 M1\n= 0.0504 A1", "0.7^5 × 0.3 = 0.050", {Reason.FORM_UNCHECKED}),
        ("p = 0.7^5 × 0.3 M1\n= 0.0504 A1", "0.7^5 × 0.3 = 0.0504 = 0.05", set()),
        ("p = 0.7^5 × 0.3 = 0.0504", "0.7^5 × 0.3 = 0.050", set()),
    ],
)
def test_a_final_value_left_as_a_sum_or_rounded_past_a_board_s_figures_is_referred(model, answer, codes):
    assert told(marking_of(answer, model, 2))[2] == codes
