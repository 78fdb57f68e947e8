from dataclasses import replace

import pytest

from grader.awards import Doubt
from grader.learning.class_answers import ClassAnswer
from grader.learning.learned_marks import learn
from grader.learning.review_order import most_telling_first
from grader.marker import Marker
from grader.reasons import Reason
from grader.referral import referrals
from schemes.model.parts import Component, Part, Scheme
from schemes.model.points import Point
from schemes.model.policy import Policy
from schemes.model.steps import Step

POLICY = Policy()
WRITTEN = Part(
    id="1", marks=4, text="Why does ice float?", points=(Point(says="It is less dense than water", marks=4),)
)
WORKING = Part(id="1", marks=2, given={"a": "3"}, steps=(Step(name="b", formula="2 * a", marks=2),))
LATTICE = "Hydrogen bonds hold the molecules in an open lattice"


def attempts(part, *answers):
    marker = Marker(Scheme(questions=(part,)))
    rows = [answer if isinstance(answer, tuple) else (answer, None) for answer in answers]
    return [ClassAnswer(f"c{n}", text, marker.mark("1", text), marks) for n, (text, marks) in enumerate(rows)]


def learned(part, *answers):
    return learn(part, attempts(part, *answers), POLICY)


def test_a_few_unmarked_answers_say_nothing_of_one_another():
    assert learned(WRITTEN, LATTICE, "It is cold") == {}


CLASS = (
    "It is less dense than water",
    *(f"It is less dense than water, as its open lattice {does}" for does in ("holds gaps", "has gaps", "takes room")),
    *("Fish push it up", "Salt", "Wind lifts it", "Magnets", "Boats are hollow"),
    "Its open lattice has gaps and takes room",
)


def test_an_answer_like_the_best_of_the_class_is_suggested_more_and_stays_referred():
    before = attempts(WRITTEN, *CLASS)
    found = learn(WRITTEN, before, POLICY)
    assert found["c9"].marks > before[9].marking.marks
    assert found["c9"].awards[-1].title == "Likeness to the class"
    assert all(marking.needs_review(0) for marking in found.values())
    assert not before[0].marking.needs_review(POLICY.refer_below) and "c0" not in found


def test_an_answer_whose_suggestion_has_moved_is_reviewed_sooner():
    before = attempts(WRITTEN, "Salt", "Magnets")
    moved = {"c1": attempts(WRITTEN, CLASS[0])[0].marking}
    assert most_telling_first(WRITTEN, before) == ["c0", "c1"]
    assert most_telling_first(WRITTEN, before, moved) == ["c1", "c0"]


def test_the_same_answer_inherits_the_mark_and_is_settled():
    marking = learned(WRITTEN, (LATTICE, 3.5), f"  {LATTICE.upper()}.")["c1"]
    assert (marking.marks, marking.confidence) == (3.5, 1)


def test_different_marks_for_the_same_answer_are_referred():
    assert learned(WRITTEN, (LATTICE, 4), (LATTICE, 1), LATTICE)["c2"].needs_review(POLICY.refer_below)


def test_a_like_answer_follows_the_marked_one_and_names_it_to_the_examiner_alone():
    found = learned(
        WRITTEN,
        (LATTICE, 4),
        ("Because fish push it up", 0),
        "The molecules are held in an open lattice by hydrogen bonds",
        "The fish push it",
    )
    assert found["c2"].marks > 2  # The scheme alone gives it nothing.
    assert found["c3"].marks <= 1
    lesson = found["c2"].awards[-1]
    assert (lesson.reason, lesson.expected) == ("It resembles an answer to which the examiner gave 4.", "Like c0 (4)")


@pytest.mark.parametrize(("given", "least", "most"), [(0, 0, 1), (3, 2, 4)])
def test_the_examiner_s_severity_is_learned(given, least, most):
    marked = [(text, given) for text in ("Air is trapped", "It expands", "Upthrust", "Buoyancy acts", "It is solid")]
    before = attempts(WRITTEN, *marked, "Crystals have gaps")
    assert least <= learn(WRITTEN, before, POLICY).get("c5", before[5].marking).marks <= most


def test_likeness_alone_settles_nothing():
    marked = [(f"{LATTICE} {word}", 4) for word in ("there", "inside", "always", "here", "too")]
    marking = learned(WRITTEN, *marked, LATTICE)["c5"]
    assert marking.marks > 3 and marking.needs_review(0)
    assert Reason.MARKED_BY_LIKENESS in [doubt.code for doubt in referrals(marking)]


@pytest.mark.parametrize(
    ("text", "code", "stays"),
    [
        (LATTICE, Reason.WORDING_UNSURE, False),
        (LATTICE, Reason.EARLIER_PART, True),
        (f"{LATTICE} there", Reason.WORDING_UNSURE, True),
    ],
)
def test_learning_clears_only_the_doubts_that_it_answers(text, code, stays):
    teacher, pupil = attempts(WRITTEN, (LATTICE, 4), text)
    doubt = Doubt("Look.", 0.6, code)
    pupil = replace(pupil, marking=replace(pupil.marking, doubts=(doubt,)))
    assert (doubt in learn(WRITTEN, [teacher, pupil], POLICY)["c1"].doubts) == stays


def test_one_unrelated_mark_leaves_a_settled_answer_alone():
    assert learned(WRITTEN, ("Fish push it up", 0), "It is less dense than water") == {}


def test_a_blank_answer_learns_nothing():
    assert learned(WRITTEN, (LATTICE, 4), "") == {}


def test_working_inherits_only_from_the_same_working():
    found = learned(WORKING, ("b = 2 x 3 = 7", 1.5), "b=2 x 3=7", "b = 2 x 3 = 8", "B = 2 x 3 = 7")
    assert {candidate: marking.marks for candidate, marking in found.items()} == {"c1": 1.5}


def test_a_drawing_is_never_marked_by_its_caption():
    part = WRITTEN.model_copy(update={"marks": 5, "drawing": (Component(shows="the forces", marks=1),)})
    assert learned(part, ("See the sketch", 5), "See the sketch") == {}


COHORT = ("Fish push it up", LATTICE, f"{LATTICE} there", LATTICE, "Fish push it upward", "Salt")


def test_one_of_each_kind_is_asked_about_first():
    order = most_telling_first(WRITTEN, attempts(WRITTEN, *COHORT))
    assert order[0] == "c1"
    assert order[1] in ("c0", "c4")
    assert order[-1] == "c3"


def test_answers_like_a_marked_one_are_asked_about_last():
    order = most_telling_first(WRITTEN, attempts(WRITTEN, (LATTICE, 4), *COHORT))
    assert set(order[-3:]) == {"c2", "c3", "c4"}
    assert "c0" not in order
