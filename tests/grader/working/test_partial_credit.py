"""What an answer earns when it is neither right nor simply wrong."""

from grader.awards import Outcome, Slip
from tests.grader.marking import marking_of

EFFICIENCY = "loss = 0.7^2 × 1100 = 539 W [1]\ninput = 35700 + 539 = 36239 W [1]\nη = 35700/36239 = 98.51% [1]"
ENERGY = "M = P r [2]\nI = pi d^4/64 [2]\ndelta = 16 P r^3/(E d^4) [4]"


def test_an_error_that_hardly_moves_the_final_value_is_still_found():
    answer = "loss = 0.7 × 1100 = 770 W\ninput = 35700 + 770 = 36470 W\nη = 35700/36470 = 97.89%"
    assert [award.marks for award in marking_of(answer, EFFICIENCY, 3).awards] == [0, 1, 1]


def test_a_wrong_constant_in_a_derivation_costs_once():
    marking = marking_of("M = P r\nI = pi d^4/32\ndelta = 8 P r^3/(E d^4)", ENERGY, 8, "Derive the deflection.")
    assert [(award.marks, award.followed_through) for award in marking.awards] == [(2, False), (1, False), (4, True)]


def test_an_equation_does_not_stand_for_its_solved_form():
    model = "W h = k x^2/2 [2]\nx = sqrt(2 W h/k) [2]"
    assert marking_of("E = W h\nW h = k x^2/2", model, 4, "Derive the compression.").marks == 2


def test_an_equation_that_is_set_up_and_not_solved_earns_half():
    marking = marking_of("10000/t^2 + 360000/t^3 = 100", "100 = 10000/t^2 + 360000/t^3\nt = 17.49 mm", 4)
    assert (marking.marks, marking.first_error_line) == (2, None)


def test_formulas_alone_get_a_suggestion_and_are_referred():
    marking = marking_of("Q = I t\nm = Q z", "Q = 2.4 × 2100 = 5040 C [2]\nm = 5040 × 0.0003 = 1.512 g [2]", 4)
    assert (marking.marks, marking.awards[0].outcome) == (1, Outcome.REFERRED)


def test_leaving_out_a_term_does_not_imply_the_steps_inside_it():
    model = "e = 120 - 13.9 = 106.1 [1]\nJ = 37 × 52 = 1924 [1]\n"
    model += "k = 106.1 × 710/1924 = 39.15 [1]\nt = 47.3 + 39.15 = 86.45 [1]"
    marking = marking_of("t = 94.6/2 = 47.3", model, 4)
    assert [award.marks for award in marking.awards][:3] == [0, 0, 0]


def test_an_angle_left_in_radians_is_named():
    marking = marking_of("θ = 48 × 2750/(28000 × 52) = 0.0907°", "θ = 48 × 2750/(28000 × 52) × 180/π = 5.19°", 4)
    assert (marking.marks, marking.awards[0].slip) == (3, Slip.ANGLE)


def test_zero_needs_no_unit():
    model = "(i) hoop = 0.3 × 200/14 = 4.29 MPa [2]\n(ii) axial = 0 MPa [2]"
    assert marking_of("hoop = 0.3 × 200/14 = 4.29 MPa\naxial = 0", model, 4).marks == 4


def test_marks_lost_where_the_scheme_disagrees_with_itself_are_referred():
    model = "v = 2 × 3 × 2/3 + 2 = 2.4 km/h [1]\nd = 2.4 × 5 = 12 km [1]\nhalf = 12/2 = 6 km [1]"
    assert marking_of("3x = 2(5 - x)\nx = 2\n2 × 3 = 6", model, 3).needs_review(0.7)


def test_a_try_at_a_value_that_the_scheme_only_states_is_referred():
    model = "d = 0.001/450 = 2.22e-6 m [1]\nθ = 28.6° [2]"
    assert marking_of("d = 0.001/450 = 2.22e-6 m\nθ = asin(0.24) = 13.9°", model, 3).needs_review(0.7)
    stopped = marking_of("d = 0.001/450 = 2.22e-6 m", model, 3)
    assert (stopped.marks, stopped.needs_review(0.7), stopped.reached) == (1, False, None)
