"""Which written answers are settled. The answers are model-written."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.points_with_working import beside_right_working
from grader.prose import PointMarker
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, referrals
from schemes.model.points import Point, PointList
from schemes.model.policy import Policy
from schemes.solutions.printed_marks import model_lines
from schemes.solutions.prose.point_finding import find_points

POLICY = Policy()


def marker(model, marks, question=""):
    return PointMarker(find_points(model_lines(model, marks), question, marks), question, model, POLICY)


def by_point(says, question=""):
    return PointMarker([Point(says=says)], question, "", POLICY)


def is_settled(marking):
    return not marking.needs_review(POLICY.refer_below)


FAULTS = PointList(any=2, of=tuple(Point(says=says) for says in ("It is slow", "It is heavy", "The cost is high")))
STEAM = PointMarker([FAULTS], "State two drawbacks of a steam tractor.", "", POLICY)
METALS = marker("copper: conductor\nrubber: insulator\nsilver: conductor", 3, "Classify each material.")
WIRE = marker("current falls because the resistance increases as temperature increases", 3, "Explain the reading.")
CART = marker("acceleration decreases, as the resultant force decreases", 3, "Explain the motion of the cart.")


@pytest.mark.parametrize(
    ("part", "answer", "marks"),
    [
        (STEAM, "It is slow and it is heavy.", 2),
        (STEAM, "Slow, heavy", 2),
        (STEAM, "1. expensive\n2. very heavy", 2),
        (STEAM, "A steam tractor is slow and heavy, unlike a diesel one.", 2),
        (STEAM, "It is heavier than a horse. It is slow.", 2),
        (STEAM, "It is heavy.", 1),
        (STEAM, "I don't know", 0),
        (STEAM, "???", 0),
        (STEAM, "State two drawbacks of a steam tractor.", 0),
        (STEAM, "State two drawbacks of a steam tractor.\nIt is slow and heavy.", 2),
        (METALS, "silver: conductor\ncopper: conductor\nrubber: insulator", 3),
        (METALS, "Copper is a conductor, rubber is an insulator and silver is a conductor.", 3),
        (WIRE, "The current falls because the resistance increases as the temperature increases.", 3),
        (CART, "The acceleration decreases because the resultant force decreases.", 3),
        (by_point("The belt does not slip"), "the belt doesn't slip", 1),
        (by_point("x < 4"), "x<4", 1),
        (by_point("CO is formed"), "CO is formed", 1),
        (by_point("An alkene is formed"), "An alkane is formed", 0),
        (by_point("The image is above the axis"), "The image is below the axis", 0),
    ],
)
def test_a_proved_answer_is_settled(part, answer, marks):
    marking = part.mark(answer)
    assert (marking.marks, is_settled(marking)) == (marks, True), marking.doubts


@pytest.mark.parametrize(
    ("part", "answer"),
    [
        (STEAM, "It is either slow or fast, and either heavy or light."),
        (STEAM, "slow/fast, heavy/light"),
        (STEAM, "It is slow and heavy. It is fast and light."),
        (STEAM, "A diesel tractor is slow and heavy."),
        (STEAM, "It is slow and heavy, unlike a steam tractor."),
        (STEAM, "Horses:\nslow\nheavy"),
        (STEAM, "Think of my aunt. She is slow and heavy."),
        (STEAM, "Elephants are slow and heavy."),
        (STEAM, "It is slow and heavy. Not really."),
        (STEAM, "It is slow and heavy. No it isn't."),
        (STEAM, "It is slow and heavy. Forget that."),
        (STEAM, "It is slow and heavy.\nI take that back."),
        (STEAM, "It is a myth that it is slow and heavy."),
        (STEAM, "People say that it is slow and heavy."),
        (STEAM, "It is not true that it is slow and heavy."),
        (STEAM, "It is neither slow nor heavy."),
        (STEAM, "It used to be slow and heavy."),
        (STEAM, "Maybe slow, maybe heavy"),
        (STEAM, "Is it slow? Is it heavy?"),
        (STEAM, "~~slow, heavy~~"),
        (STEAM, "It is heavy. You wait an hour for the boiler."),
        (STEAM, "It crawls along."),
        (by_point("negative"), "-"),
        (METALS, "copper: insulator\nrubber: conductor\nsilver: conductor"),
        (METALS, "copper is an insulator, rubber is a conductor, silver is a conductor"),
        (METALS, "copper rubber silver conductor insulator conductor"),
        (METALS, "copper: conductor insulator\nrubber: insulator conductor\nsilver: conductor insulator"),
        (WIRE, "current rises because the resistance increases as temperature decreases"),
        (WIRE, "current falls because the resistance decreases as temperature increases"),
        (WIRE, "temperature increases because the resistance increases as current falls"),
        (CART, "the resultant force decreases because the acceleration decreases"),
        (CART, "speed drops: acceleration decreases because the resultant force decreases"),
        (CART, "the acceleration decreases so the resultant force decreases"),
    ],
)
def test_an_unproved_answer_is_referred(part, answer):
    assert not is_settled(part.mark(answer))


@pytest.mark.parametrize(
    ("says", "answer"),
    [
        ("x < 4", "x > 4"),
        ("T = kx", "T = k/x"),
        ("2Mg + O2 → 2MgO", "2MgO → 2Mg + O2"),
        ("CO is formed", "Co is formed"),
        ("The charge is -2", "The charge is 2"),
        ("The charge is 2", "The charge is -2"),
        ("The power is 5 mW", "The power is 5 MW"),
        ("(3, 4)", "(4, 3)"),
        ("red, green, blue in that order", "blue, green, red in that order"),
        ("Methane is burnt", "Ethane is burnt"),
        ("The fox eats the rabbit", "The rabbit eats the fox"),
        ("The fox eats the rabbit", "The fox is eaten by the rabbit"),
        ("Heat flows from the coil to the water", "Heat flows to the coil from the water"),
        ("The force of the earth on the moon", "The force of the moon on the earth"),
        ("Filter then evaporate", "Evaporate then filter"),
        ("The lamp is on", "The lamp is off"),
        ("Water moves into the cell", "Water moves out of the cell"),
        ("Stir before heating", "Stir after heating"),
        ("work done per unit positive charge", "work done on a charge"),
        ("work done / energy in moving unit positive charge", "work done"),
        ("pop with a lighted splint", "pop with a glowing splint"),
        ("correct substitution into the formula", "correct substitution into the formula"),
        ("Both are equal", "both"),
    ],
)
def test_shared_words_prove_nothing_if_structure_differs(says, answer):
    assert not is_settled(by_point(says).mark(answer))


@pytest.mark.parametrize(
    ("part", "answer", "most"),
    [
        (STEAM, "slow, fast, heavy, light, expensive, cheap", 0),
        (STEAM, "It is either slow or fast, and either heavy or light.", 0),
        (CART, "acceleration increases, as the resultant force decreases", 1.5),
        (CART, "acceleration increases, as the resultant force increases", 1),
        (WIRE, "current rises because the resistance decreases as temperature increases", 1),
    ],
)
def test_opposites_are_not_even_suggested(part, answer, most):
    assert part.mark(answer).marks <= most


def test_refer_below_is_the_dial():
    loose = by_point("The gas expands").mark("The trapped gas expands")
    assert [loose.needs_review(level) for level in (0.7, 0.5)] == [True, False]


def test_a_reason_that_is_denied_is_not_shown_by_right_working():
    point = Point(says="Momentum is conserved", code="C")
    text = "Momentum is not conserved.\nv = 6 / 2 = 3 m/s"
    marking = beside_right_working(PointMarker([point], "", "", POLICY).mark(text), [point], text)
    assert (marking.marks, is_settled(marking)) == (0, False)


WORDS = st.sampled_from("it is slow heavy fast not or and , . \n unlike horse than cost high : = ?".split(" "))


@given(st.lists(WORDS, max_size=15).map(" ".join))
def test_every_referral_has_a_code(answer):
    marking = STEAM.mark(answer)
    assert marking.examined == BY_A_MARKER
    assert all(doubt.code is not Reason.UNSPECIFIED for doubt in referrals(marking))
