"""Working is settled only when its marks are proved."""

import pytest

from grader.awards import Marking
from grader.marker import Marker
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, concluded, examined, referrals
from stepmark import load_scheme
from tests.grader.marking import marking_of, scheme_of

SLIDE = "A 12 kg box is pulled 7 m from rest by a force of 51 N against friction of 21 N. Find its speed."
SLIDE_MODEL = "F = 51 - 21 = 30 N [1]\na = 30/12 = 2.5 m/s2 [2]\nv = sqrt(2 × 2.5 × 7) = 5.92 m/s [3]"
WORKED = "F = 51 - 21 = 30 N\na = 30/12 = 2.5 m/s2\nv = sqrt(2 × 2.5 × 7) = 5.92 m/s"


def codes(marking):
    return {doubt.code for doubt in referrals(marking)} if marking.needs_review(0.7) else set()


@pytest.mark.parametrize(
    ("answer", "marks"),
    [
        (WORKED, 6),
        ("v = sqrt(2 × (51 - 21) × 7/12) = 5.92 m/s", 6),
        ("W = 30 × 7 = 210 J\nv = sqrt(2 × 210/12) = 5.92 m/s", 6),
        (f"{WORKED}\nCheck: 5.92^2/14 = 2.5", 6),
        ("The box is not at rest, so v = sqrt(2 × 30 × 7/12) = 5.92 m/s", 6),
        ("F = 51 - 21 = 30 N\na = 30/12 = 2.2 m/s2\nv = sqrt(2 × 2.2 × 7) = 5.55 m/s", 5),
        ("F = 51 - 21 = 30 N", 1),
        ("v = 9.4 m/s", 0),
        ("m = 12 kg, s = 7 m", 0),
    ],
)
def test_working_that_is_understood_is_settled(answer, marks):
    marking = marking_of(answer, SLIDE_MODEL, 6, SLIDE)
    assert (marking.marks, codes(marking)) == (marks, set())


@pytest.mark.parametrize(
    ("answer", "code"),
    [
        ("x = 2.18 + 3.74 = 5.92 m/s", Reason.UNTRACED_NUMBER),
        ("It is not 5.92 m/s", Reason.NOT_ASSERTED),
        ("v > 5.92 m/s", Reason.NOT_ASSERTED),
        ("The speed is at most 5.92 m/s", Reason.NOT_ASSERTED),
        ("5.92 m/s or more", Reason.NOT_ASSERTED),
        (f"{WORKED}\nSorry, that is wrong", Reason.NOT_ASSERTED),
        ("maybe 5.92 m/s", Reason.SEVERAL_ANSWERS),
        ("v = 30/7 = 4.29 m/s\nv = sqrt(2 × 30 × 7/12) = 5.92 m/s\nv = 30/12 = 2.5 m/s", Reason.SEVERAL_ANSWERS),
        ("F = 51 - 21 = 30 N\nv = 13.7 × 0.61 = 8.36 m/s", Reason.UNEXPLAINED_ERROR),
    ],
)
def test_working_that_is_not_accounted_for_is_referred(answer, code):
    assert code in codes(marking_of(answer, SLIDE_MODEL, 6, SLIDE))


def test_a_fraction_that_is_the_whole_model_answer_is_settled():
    marking = marking_of("1/2", "1/2", 1, "A fair coin is tossed. What is the probability of a head?")
    assert (marking.marks, referrals(marking)) == (1, [])


def test_a_value_that_is_right_by_luck_is_referred():
    question, model = "Find the energy of a 7 kg ball at 4 m/s.", "E = 0.5 × 7 × 4^2 = 56 J"
    assert codes(marking_of("E = 2 × 7 × 4 = 56 J", model, 2, question)) == {Reason.RIVAL_EXPLANATION}
    assert codes(marking_of("E = 7 × 4^2/2 = 56 J", model, 2, question)) == set()


TANK = "A tank of diameter 1300 mm and wall 17 mm holds gas at 2.3 MPa. Find the axial stress."
TANK_MODEL = "σ = pd/4t = 2.3 × 1300/(4 × 17) = 43.97 MPa"


@pytest.mark.parametrize(
    ("answer", "is_settled"),
    [
        ("σ = 2.3 × 1300/68 = 43.97 MPa", True),
        ("σ = 2.3 × 650/(2 × 17) = 43.97 MPa", True),
        ("σ = 0.575 × 1300/17 = 43.97 MPa", True),
        ("σ = 2.3 × 19.118 = 43.97 MPa", True),
        ("σ = 17 + 26.97 = 43.97 MPa", False),
        ("σ = 2.3 + 41.67 = 43.97 MPa", False),
        ("σ = 11.63 × 3.781 = 43.97 MPa", False),
    ],
)
def test_a_step_in_the_head_is_settled_if_the_sum_responds_to_the_data_as_the_scheme_does(answer, is_settled):
    assert (not codes(marking_of(answer, TANK_MODEL, 2, TANK))) == is_settled


def test_a_constant_that_the_scheme_does_not_have_is_proved_by_the_answer():
    question, model = "A shaft gives 23 kW at 740 rpm. Find the torque.", "T = 60 × 23000/(2π × 740) = 296.8 N m"
    assert codes(marking_of("T = 9549 × 23/740 = 296.8 N m", model, 2, question)) == set()


def test_ratios_that_add_up_to_their_product_are_referred():
    question = "Gears of 21 and 63 teeth drive gears of 34 and 51 teeth. Find the overall ratio."
    marking = marking_of("63/21 = 3\n51/34 = 1.5\nG = 3 + 1.5 = 4.5", "G = 63/21 × 51/34 = 4.5", 2, question)
    assert codes(marking) == {Reason.RIVAL_EXPLANATION}


def test_one_sum_that_has_nothing_to_do_with_the_scheme_is_a_settled_zero():
    marking = marking_of("v = 51/12 = 4.25 m/s", SLIDE_MODEL, 6, SLIDE)
    assert (marking.marks, codes(marking)) == (0, set())


def test_a_proof_may_not_start_from_its_result():
    question, model = "A 1.5 kg ball gains 6.2 m/s each second. Show that the force is 9.3 N.", "F = 1.5 × 6.2 = 9.3 N"
    assert Reason.CIRCULAR in codes(marking_of("a = 9.3/1.5 = 6.2\nF = 9.3/2 × 2 = 9.3 N", model, 2, question))
    assert codes(marking_of("F = ma = 1.5 × 6.2 = 9.3 N", model, 2, question)) == set()


@pytest.mark.parametrize(
    ("question", "model", "answer"),
    [
        ("Solve 3x + 12 < 0.", "x < -4", "x > -4"),
        ("Solve 3x + 12 < 0.", "x < -4", "x = -4"),
        ("Find the vertex.", "(3, 7)", "(7, 3)"),
        ("Find the product.", "[[1, 4], [9, 7]]", "[[1, 9], [4, 7]]"),
        ("Factorise x^2 - 5x + 6", "(x - 2)(x - 3)", "x^2 - 5x + 6"),
        ("Give 18/24 in its lowest terms.", "3/4", "9/12"),
        ("Write 7300 in standard form.", "7.3 × 10^3", "73 × 10^2"),
        ("Find the cost.", "£412.37", "£412.50"),
        ("Find the chance.", "0.45", "0.45%"),
    ],
)
def test_a_wrong_answer_whose_structure_or_form_is_not_compared_is_never_settled_as_right(question, model, answer):
    marking = marking_of(answer, model, 2, question)
    assert marking.marks == 0 or codes(marking)


def test_the_demanded_form_is_settled_in_any_order():
    marking = marking_of("(x - 3)(x - 2)", "(x - 2)(x - 3)", 1, "Factorise x^2 - 5x + 6")
    assert (marking.marks, codes(marking)) == (1, set())


def test_a_wrong_value_that_may_come_from_an_earlier_part_is_referred(tmp_path):
    table = tmp_path / "scheme.csv"
    table.write_text(
        "question,text,answer,marks\n"
        "1a,A 14 kg mass gains 3.3 m/s each second. Find the force.,F = 14 × 3.3 = 46.2 N,2\n"
        "1b,Find the work done over 17 m.,W = 46.2 × 17 = 785.4 J,2\n",
        encoding="utf-8",
    )
    marker = Marker(load_scheme(table))
    assert Reason.EARLIER_PART in codes(marker.mark("1.b", "W = 42.6 × 17 = 724.2 J"))
    assert codes(marker.mark("1.b", "W = 46.2 × 17 = 758.4 J")) == set()


@pytest.mark.parametrize(
    ("note", "referred"),
    [("Guidance: allow 5.9 to 6.5", "v = 6.4 m/s"), ("Guidance: do not accept an energy method", WORKED)],
)
def test_guidance_refers_only_the_answers_that_it_could_touch(note, referred):
    scheme = scheme_of(SLIDE_MODEL, 6, SLIDE)
    part = scheme.questions[0].model_copy(update={"notes": (note,)})
    marker = Marker(scheme.model_copy(update={"questions": (part,)}))
    for answer in (WORKED, "v = 6.4 m/s"):
        assert codes(marker.mark("1", answer)) == ({Reason.GUIDANCE} if answer == referred else set())


def test_a_condition_that_nothing_examined_refers_the_answer():
    assert codes(concluded(examined(Marking(), BY_A_MARKER))) == {Reason.NOT_EXAMINED}


def test_a_neighbour_with_the_same_value_in_another_form_is_no_decoy(tmp_path):
    table = tmp_path / "scheme.csv"
    table.write_text(
        "question,text,answer,marks\n1,Find the chance.,1/4,1\n2,Find the yield.,25%,1\n", encoding="utf-8"
    )
    assert codes(Marker(load_scheme(table)).mark("2", "25%")) == set()


def test_a_slip_does_not_excuse_working_that_is_full_of_strange_numbers():
    answer = "a = (83.7 - 19.3)/4.6 = 14 m/s2\nv = sqrt(2 × 14 × 7) = 14 m/s"
    assert codes(marking_of(answer, SLIDE_MODEL, 6, SLIDE))


def test_a_wrong_value_in_a_step_that_carries_little_is_referred():
    question = "A gate 2 m wide and 3 m high has its top 1 m under water. Find the force on it."
    model = "h = 1 + 3/2 = 2.5 m [0.5]\nA = 2 × 3 = 6 m2 [1.5]\nF = 9810 × 6 × 2.5 = 147150 N [3]"
    assert codes(marking_of("h = 1.5 m\nA = 2 × 3 = 6 m2\nF = 9810 × 6 × 1.5 = 88290 N", model, 5, question))


def test_reaching_a_result_that_the_question_gives_vouches_for_no_missing_step():
    question = SLIDE.replace("Find its speed", "Show that its speed is 5.92 m/s")
    assert Reason.METHOD_MARKS in codes(marking_of("v = sqrt(5 × 7) = 5.92 m/s", SLIDE_MODEL, 6, question))
    assert Reason.UNEXPLAINED_LINE in codes(marking_of(f"k = mass x time\n{WORKED}", SLIDE_MODEL, 6, question))
    assert codes(marking_of(WORKED, SLIDE_MODEL, 6, question)) == set()


@pytest.mark.parametrize("structure", ["(5, 2)", "3.1 < v < 7.1"])
def test_a_marked_structure_early_in_a_model_answer_is_not_paid_for_by_the_final_value(structure):
    question = "A 2.5 kg ball moves at 3.1 m/s. Say where it may be, and find its momentum."
    marking = marking_of(
        "p = 2.5 × 3.1 = 7.75 kg m/s", f"{structure} [1]\np = 2.5 × 3.1 = 7.75 kg m/s [1]", 2, question
    )
    assert marking.marks < 2 or marking.needs_review(0.7)
