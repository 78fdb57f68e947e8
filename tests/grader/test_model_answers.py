"""Model answers as teachers write them, and what becomes of the marks."""

import pytest

from grader.awards import Outcome, Slip
from tests.grader.marking import marking_of, scheme_of


def steps_of(model, marks, question=""):
    return scheme_of(model, marks, question).questions[0].steps


@pytest.mark.parametrize(
    "model",
    [
        "a = 18/4 = 4.5 (1). F = 7 × 4.5 = 31.5 N (2).",
        "a = 18/4 = 4.5 M1 so F = 7 × 4.5 M1 = 31.5 N A1",
        "a = 18/4 = 4.5 **B1**\nF = 7 × 4.5 = 31.5 N **M1 A1**",
        "a = 18/4 = 4.5 | 1\nF = 7 × 4.5 = 31.5 N | 2",
        "a = 18/4 = 4.5 {1}\nF = 7 × 4.5 = 31.5 N {2}",
        "a = 18/4 = 4.5 -> 1\nF = 7 × 4.5 = 31.5 N -> 2",
        "a = 18/4 = 4.5   /1\nF = 7 × 4.5 = 31.5 N   /2",
        "a = 18/4 = 4.5 ①\nF = 7 × 4.5 = 31.5 N ②",
        "a = 18/4 = 4.5 (1, own figure)\nF = 7 × 4.5 = 31.5 N (2) (about 32 N is fine)",
        "a = 18/4 = 4.5 oe [1]\nF = 7 × 4.5 = 31.5 N (accept 31 to 32) [2]\nAccept 32 N.",
    ],
)
def test_marks_are_found_wherever_they_stand(model):
    assert [(step.printed, step.marks) for step in steps_of(model, 3)] == [("4.5", 1), ("31.5", 2)]


def test_values_that_are_only_stated_at_the_end_must_be_reached():
    model = "x^2 - 7x + 10 = 0 [1]\nx = 2, x = 5 [1]\ny = 13, y = -17 [2]"
    roots = "x^2 - 7x + 10 = 0\nx = 5 or x = 2"
    assert [marking_of(answer, model, 4).marks for answer in (roots, f"{roots}\ny = 13 or y = -17")] == [2, 4]


def test_a_formula_that_closes_the_working_must_be_reached():
    model = "A = 12/4 = 3 [1]\ny = 3x^2 + 5x - 1 [2]"
    assert [marking_of(f"A = 12/4 = 3\ny = 3x^2 {rest}", model, 3).marks for rest in ("+ 5x - 1", "- 5x")] == [3, 1]


def test_each_sub_part_asks_only_for_what_its_question_does():
    question = "(a) Find the speed. (b) Find the time."
    model = "(a) limit = 1.5 × 18 = 27 m/s\nv = 90/4 = 22.5 m/s\n(b) t = 450/22.5 = 20 s"
    assert [step.name for step in steps_of(model, 3, question) if step.final] == ["v", "t"]


def test_a_fraction_is_carried_into_the_next_equation():
    model = "1/v = 1/12 - 1/20 = 1/30, so v = 30 cm. Height = 30/20 × 2.4 = 3.6 cm"
    assert marking_of("v = 12 × 20/8 = 30 cm\nh = -2.4 × 30/20 = -3.6 cm (upside down)", model, 4).marks == 4


def test_a_small_value_is_not_rounded_up_to_an_unrelated_one():
    assert [step.adopt for step in steps_of("s = 0.0054/4 = 0.00135\nc ≈ 0.050", 1)] == [None]


def test_a_bolt_larger_than_the_next_size_is_kept():
    assert [step.adopt for step in steps_of("Bolt d = sqrt(187) = 13.7 mm, so use M16", 1)] == [16]


LIMITING = "n = 7.1/71 = 0.1 mol [1]\nChlorine is the limiting reagent here [1]\nm = 0.1 × 89 = 8.9 g [1]"
VERDICT = "P = 450/1.09 = 412.8 [1]\nNPV = 412.8 - 400 = 12.8 [1]\nPositive, so buy the machine [1]"


def test_right_working_shows_the_reason_that_it_rests_on():
    marking = marking_of("m = 7.1 × 89/71 = 8.9 g", LIMITING, 3)
    assert (marking.marks, marking.needs_review(0.7)) == (3, False)


def test_a_conclusion_in_other_words_is_referred_and_a_missing_one_is_lost():
    working = "450/1.09 - 400 = 12.8"
    worded = marking_of(f"{working}\nIt is well worth going ahead.", VERDICT, 3)
    assert (worded.marks, worded.awards[-1].outcome) == (3, Outcome.REFERRED)
    assert marking_of(working, VERDICT, 3).marks == 2


HEAT = "q = 150 × 4.18 × 31.5 = 19750 J [2]\nH = 19750/0.0143 = 1381000 J/mol [2]"
HEAT_QUESTION = "0.86 g of fuel, 0.0143 mol, warms 150 g of water by 31.5 K (c = 4.18 J/g/K). Find the heat a mole."


def test_the_wrong_datum_is_named_and_followed_through():
    marking = marking_of("q = 0.86 × 4.18 × 31.5 = 113.2 J\nH = 113.2/0.0143 = 7916 J/mol", HEAT, 4, HEAT_QUESTION)
    assert (marking.marks, marking.awards[0].slip) == (3, Slip.MISCOPIED)


def test_a_wrong_value_written_straight_into_a_later_sum_is_followed_through():
    marking = marking_of("H = 5230/0.0143 = 365700 J/mol", HEAT, 4, HEAT_QUESTION)
    assert [award.marks for award in marking.awards] == [0, 2]


def test_a_wrong_figure_in_a_long_value_is_a_slip_though_within_tolerance():
    model = "total = 48 × 444.72 = 21346.56 [1]\ninterest = 21346.56 - 18500 = 2846.56 [1]"
    marking = marking_of("48 × 444.72 = 21436.56\n21436.56 - 18500 = 2936.56", model, 2)
    assert (marking.marks, marking.first_error_line) == (1, 1)


def test_a_datum_is_no_rounding_of_a_result():
    model = "d = 240 × 12/117 = 24.6 mm [1]\nk = 240/24.6 = 9.76 N/mm [1]"
    marking = marking_of("n = 10\nd = 240 × 10/117 = 20.5 mm\nk = 240/20.5 = 11.7 N/mm", model, 2)
    assert [award.value for award in marking.awards] == ["20.5 mm", "11.7 N/mm"]


def test_a_hedged_answer_is_referred():
    marking = marking_of("10 log(2.64e8) = 84.2\nWith 20 it is more. One of these.", "L = 10 log(2.64e8) = 84.2", 2)
    assert marking.needs_review(0.7)


def test_a_result_to_be_shown_must_follow_from_the_line_before():
    question = "Show that v = sqrt(4gh/3)."
    model = "mgh = m v^2/2 + I w^2/2 [1]\nw = v/r [1]\nmgh = 3 m v^2/4 [1]\nv = sqrt(4gh/3) [1]"
    marking = marking_of("mgh = m v^2/2 + I w^2/2\nw = v/r\nv^2 = gh\nv = sqrt(4gh/3)", model, 4, question)
    assert marking.marks == 2


def test_a_formula_that_is_never_substituted_becomes_a_live_step():
    question = "Water is lifted 29.7 m at 12 L/s by a pump of efficiency 70%. Find its input."
    model = "Water power P = ρgQH = 3496 W [2]\nInput = 3496/0.70 = 4994 W [2]"
    marking = marking_of("P = 1000 × 9.81 × 0.012 × 27.9 = 3284 W\n3284/0.7 = 4691 W", model, 4, question)
    assert [award.marks for award in marking.awards] == [1, 2]


def test_a_value_stated_on_the_way_is_not_asked_for():
    model = "m = 24 × 1.66 = 39.8 [1]\nv = 142 m/s [1]\nr = 0.196 m [1]"
    assert marking_of("r = sqrt(24 × 1.66)/32.2 = 0.196 m", model, 3, "Find the radius.").marks == 3


def test_an_integral_between_the_roots_has_a_value():
    model = "x^2 - 6x + 5 = 0 [1]\nx = 1 and x = 5 [1]\nArea = \\int_1^5 (6x - x^2 - 5) dx = 32/3 [2]"
    assert marking_of("area = 42.667 - 32 = 10.67", model, 4).marks == 4


def test_values_that_are_only_stated_earn_their_marks_and_are_no_data():
    question = "333 g of a salt of 111 g/mol, with three ions, is put in 2.5 kg of water. K = 1.86. Find the fall."
    model = "n = 3.00 mol, b = 1.20 mol/kg [1]\nfall = 3 × 1.86 × 1.20 = 6.70 K [2]"
    assert marking_of("333/111 = 3 mol, 3/2.5 = 1.2 mol/kg", model, 3, question).marks == 1


def test_a_conversion_under_its_own_mark_is_no_formula_to_be_shown():
    assert [step.shows for step in steps_of("θ = TL/GJ = 418/8232 = 0.0508 rad [2]\n= 2.91° [1]", 3)] == [None]


@pytest.mark.parametrize("ending", ["79.6n", "79.6 newtons", "79600 milinewtons"])
def test_a_unit_typed_in_haste_counts(ending):
    assert marking_of(f"F = 4.5 × 17.7 = {ending}", "F = 4.5 × 17.7 = 79.6 N", 2).marks == 2


def test_marks_that_are_spelled_out_in_a_paragraph_go_to_their_steps():
    model = "The factor is 1.08 × 1.08 = 1.1664 (one mark), and on £7,300 that comes to £8,515 (two marks)."
    steps = steps_of(model, 3, "Find what £7,300 grows to in two years at 8%.")
    assert [(step.marks, step.printed) for step in steps] == [(1, "1.1664"), (2, "8515")]


def test_a_value_that_is_only_stated_is_traced_by_its_dimension():
    steps = steps_of("A = π/4 × 22^2 = 380.1 mm^2\nσ = 97.3 MPa", 2, "A 22 mm rod carries 37 kN. Find the stress.")
    assert steps[-1].formula == "force / A * 1000"


def test_a_formula_under_its_own_mark_is_the_method_of_the_next_step():
    model = "tau = 16T/(pi d^3) [1]\nd^3 = 16 × 239000/(pi × 42) [1]\nd = 30.7 mm [1]"
    (step,) = steps_of(model, 3, "T = 239000 N mm, and the stress is 42 MPa. Find the diameter.")
    assert (step.method, step.method_marks) == ("tau = 16 * T / (pi * d^3)", 1)


def test_an_allowance_that_is_added_is_no_rounding():
    question, model = (
        "Find the length, adding 12.5 mm.",
        "l = 70000/633.5 = 110.5 mm [1]\nL = 110.5 + 12.5 = 123 mm [1]",
    )
    assert marking_of("L = 70000/633.5 = 110.5 mm\nL = 123 mm", model, 2, question).marks == 2
