"""Guidance becomes rules, and the rules decide marks."""

import pytest

from grader.marker import Marker
from grader.reasons import Reason
from grader.referral import referrals
from ingest.errors import InputError
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import scheme_text
from tests.grader.marking import marking_of, scheme_of

QUESTION = "A 12 V supply drives 0.35 A through a lamp for 2 minutes. Find the energy transferred."
MODEL = "t = 2 × 60 = 120 s  [1]\nE = 12 × 0.35 × 120 = 504 J  [2]"


def rules_of(advice):
    [part] = scheme_of(f"{MODEL}\n{advice}", 3, QUESTION).leaves()
    return [rule.model_dump(exclude_defaults=True, exclude={"printed"}) for rule in part.rules]


@pytest.mark.parametrize(
    ("advice", "rule"),
    [
        ("accept 480 – 520", {"answer": "480 to 520"}),
        ("allow answers between 480 and 520 J", {"answer": "480 to 520 J"}),
        ("allow 500, 503.9… (J)", {"answer": "500 or 503.9"}),
        ("accept awrt 504", {"answer": "503.5 to 504.4999"}),
        ("8.4 (J) scores 2 marks", {"answer": "8.4", "scores": 2}),
        ("If hours are used, final answer of 30 240 / 30 200 gets 1 mark", {"answer": "30240 or 30200", "scores": 1}),
        ("SC1 for an answer of 4.2", {"answer": "4.2", "scores": 1}),
        ("reject 12 / 0.35 = 34.3 for all 3 marks", {"answer": "34.3", "scores": 0}),
        ("(B1 for 12 × 0.35 or 4.2)", {"shows": "12 × 0.35 or 4.2", "scores": 1}),
        ("Correct answer scores full marks", {"answer_only": "full"}),
        ("Working required", {"answer_only": "none"}),
    ],
)
def test_guidance_becomes_a_rule(advice, rule):
    assert rules_of(advice) == [rule]


@pytest.mark.parametrize(
    "advice",
    [
        "allow 120.0",
        "allow 500 if the method is clear",
        "B1 for a sensible time",
        "8.4 scores 7 marks",
        "allow 10 for g",
    ],
)
def test_what_is_not_understood_makes_no_rule(advice):
    assert rules_of(advice) == []


def marked(answer, advice):
    marking = marking_of(answer, f"{MODEL}\n{advice}", 3, QUESTION)
    return marking.marks, Reason.GUIDANCE in {doubt.code for doubt in referrals(marking)}


@pytest.mark.parametrize(
    ("answer", "advice", "marks"),
    [
        ("E = 12 × 0.35 × 2 = 8.4 J", "8.4 scores 2 marks", 2),
        ("E = 0.0084 kJ", "8.4 scores 2 marks", 2),
        ("t = 2 × 60 = 120 s\nE = 485 J", "accept 480 to 520", 3),
        ("t = 2 × 60 = 120 s\nE = 470 J", "accept 480 to 520", 1),
        ("504 J", "Correct answer scores full marks", 3),
        ("504 J", "Working required", 0),
        ("P = 77.7", "(B1 for 77.7)", 1),
        ("P = 177.75", "(B1 for 77.7)", 0),
    ],
)
def test_a_rule_decides_and_its_guidance_no_longer_refers(answer, advice, marks):
    assert marked(answer, advice) == (marks, False)


@pytest.mark.parametrize("answer", ["8.4 J or 9 J", "It is not 8.4 J", "8.4 kg", "E > 8.4 J"])
def test_a_value_that_is_not_asserted_gains_nothing_by_a_rule(answer):
    assert marked(answer, "8.4 scores 2 marks")[0] == marked(answer, "")[0] < 2


def test_a_rule_that_takes_marks_refers():
    model = "positive ions [1]\ndelocalised electrons [1]\nreject any reference to ionic bonding for both marks"
    marking = marking_of("Ionic bonds hold positive ions to delocalised electrons.", model, 2)
    assert marking.marks == 0
    assert Reason.GUIDANCE in {doubt.code for doubt in referrals(marking)}


def test_guidance_in_words_refers_only_the_answers_that_it_could_touch():
    advice = "allow one slip in the conversion"
    assert marked("t = 100 s\nE = 12 × 0.35 × 100 = 420 J", advice)[1]
    assert not marked("t = 2 × 60 = 120 s\nE = 12 × 0.35 × 120 = 504 J", advice)[1]


def test_rules_survive_saving():
    scheme = scheme_of(f"{MODEL}\n8.4 scores 2 marks", 3, QUESTION)
    assert scheme_from_text(scheme_text(scheme)).leaves()[0].rules == scheme.leaves()[0].rules


@pytest.mark.parametrize(
    ("rule", "cause"),
    [("{scores: 1}", "exactly one"), ("{shows: x}", "needs scores"), ("{answer: about nine}", "not a value")],
)
def test_a_rule_that_cannot_be_applied_is_refused(rule, cause):
    with pytest.raises(InputError, match=cause):
        scheme_from_text(f"questions:\n  - {{id: 1, marks: 2, answer: 9 m, rules: [{rule}]}}")


def test_advice_on_rounding_touches_only_values_that_are_near():
    assert marked("E = 490 J", "allow 2 s.f.")[1]
    assert not marked("E = 77 J", "allow 2 s.f.")[1]


SLIP = "t = 2 × 60 = 100 s\nE = 12 × 0.35 × 100 = 420 J"
RIGHT = "t = 2 × 60 = 120 s\nE = 12 × 0.35 × 120 = 504 J"


@pytest.mark.parametrize(
    ("answer", "advice", "is_touched"),
    [
        (SLIP, "Allow ecf throughout.", False),
        (SLIP, "Allow ecf from (a).", True),
        (SLIP, "allow 7200 seen anywhere in working", False),
        (SLIP, "allow 420 seen anywhere in working", True),
        (SLIP, "allow 1.2 × 10^2", False),
        (SLIP, "Heat is rejected, so the lamp gains nothing", False),
        (SLIP, "The unit is needed for full credit.", True),
        ("77 J", "condone missing brackets in the method", False),
        ("77 J", "ignore sign", False),
        ("-504 J", "ignore sign", True),
        ("77 J", "B1 for any answer in joules", True),
        (RIGHT, "not from incorrect working (nfww)", False),
        (RIGHT, "Do not accept 8.4", False),
        (RIGHT, "Do not accept a circuit without a switch", True),
    ],
)
def test_advice_touches_only_what_it_is_about(answer, advice, is_touched):
    assert marked(answer, advice)[1] == is_touched


@pytest.mark.parametrize(("answer", "is_touched"), [("It rusts.", False), ("It flakes.", True)])
def test_a_dependent_point_is_referred_only_without_the_one_before(answer, is_touched):
    marking = marking_of(answer, "it rusts  [1]\nit flakes  [1]\ndep on M1", 2)
    assert (Reason.GUIDANCE in {doubt.code for doubt in marking.doubts}) == is_touched


def test_part_marks_are_referred_where_the_scheme_shares_them_in_words():
    scheme = scheme_from_text(
        """
questions:
  - id: 1
    points: [It rusts, It flakes]
    notes: ["Guidance: rusting: 1½ marks, flaking: ½ mark"]
"""
    )
    marked = (Marker(scheme).mark("1", answer) for answer in ("It rusts.", "It rusts. It flakes."))
    assert [marking.needs_review(0.7) for marking in marked] == [True, False]
