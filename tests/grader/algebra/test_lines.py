"""Working in algebra: slips, follow-through, proofs, and answers that follow from an earlier part."""

import pytest

from grader.audit import audit_scheme
from grader.marker import Marker
from grader.practice.line_notes import line_notes
from grader.reasons import Reason
from ingest.errors import StepmarkError
from schemes.files.scheme_from_text import scheme_from_text
from tests.grader.marking import marking_of

LINEAR = ("3x + 6 = 21 - 2x [1]\n5x = 15 [1]\nx = 3 [1]", 3, "Solve 3(x + 2) = 21 - 2x.")
RADICAL = ("x + 6 = x^2 [1]\n(x - 3)(x + 2) = 0 [1]\nx = 3 [1]", 3, "Solve √(x + 6) = x.")
CUBIC = ("x(x - 5) = 0 [1]\nx = 0 or x = 5 [1]", 2, "Solve x^2 = 5x.")
INEQUALITY = ("-4x < 12 [1]\nx > -3 [1]", 2, "Solve 1 - 4x < 13.")
PROOF = (
    "(n + 1)^2 - (n - 1)^2 = n^2 + 2n + 1 - (n^2 - 2n + 1) [1]\n= 4n [1]",
    2,
    "Show that (n + 1)^2 - (n - 1)^2 = 4n.",
)


def outcome(answer, part):
    marking = marking_of(answer, *part)
    return marking.marks, marking.first_error_line, marking.needs_review(0.7)


def reasons(answer, part):
    return [award.reason for award in marking_of(answer, *part).awards if award.marks < award.max]


@pytest.mark.parametrize(
    ("answer", "part"),
    [
        ("x + 2 = 7 - 2x/3\n5x/3 = 5\nx = 3", LINEAR),
        ("3x + 6 = 21 - 2x ⇒ 5x = 15 ⇒ x = 3\nCheck: 3(5) = 21 - 6", LINEAR),
        ("x^2 - x - 6 = 0\nx = 3 or x = -2\nx = -2 is rejected\nso x = 3", RADICAL),
        ("x^2 - x - 6 = 0\nx = 3 or x = -2 (extraneous)", RADICAL),
        ("x^2 - 5x = 0\nx = 0\nx - 5 = 0\nx = 5", CUBIC),
        ("-12 < 4x\n-3 < x", INEQUALITY),
        ("LHS = n^2 + 2n + 1 - (n^2 - 2n + 1)\n= 4n = RHS", PROOF),
    ],
)
def test_sound_working_is_settled_by_any_route(answer, part):
    assert outcome(answer, part) == (part[1], None, False)


def test_a_slip_is_named_and_followed_through():
    answer = "3x + 6 = 21 - 2x\n3x - 2x = 21 - 6\nx = 15"
    assert outcome(answer, LINEAR) == (2, 2, False)
    assert reasons(answer, LINEAR) == ["Line 2: moving 2x across changes its sign."]
    assert marking_of(answer, *LINEAR).awards[-1].followed_through


def test_dividing_by_a_negative_number_reverses_an_inequality():
    assert outcome("-4x < 12\nx < -3", INEQUALITY) == (1, 2, False)
    assert "reverses an inequality" in reasons("-4x < 12\nx < -3", INEQUALITY)[0]


def test_dividing_by_what_may_be_zero_loses_a_solution():
    assert outcome("x^2 = 5x\nx = 5", CUBIC)[1:] == (2, True)
    assert "may be zero" in reasons("x^2 = 5x\nx = 5", CUBIC)[-1]


def test_squaring_may_bring_in_a_false_root():
    answer = "x + 6 = x^2\n(x - 3)(x + 2) = 0\nx = 3 or x = -2"
    assert outcome(answer, RADICAL)[:2] == (2, 3)
    assert reasons(answer, RADICAL)[0].startswith("-2 is not a solution. Squaring")


def test_a_right_answer_from_wrong_working_is_referred():
    marking = marking_of("3x + 2 = 21 - 2x\n5x = 15\nx = 3", *LINEAR)
    assert Reason.UNEXPLAINED_ERROR in [doubt.code for doubt in marking.doubts]


@pytest.mark.parametrize(
    "answer", ["(n + 1)^2 - (n - 1)^2 = 4n\nhence proved", "LHS = n^2 + 1 - (n^2 - 1)\n= 4n", "n = 1: 4 - 0 = 4"]
)
def test_a_proof_with_no_unbroken_chain_does_not_earn_its_marks(answer):
    assert marking_of(answer, *PROOF).marks == 0


def two_parts(first, second):
    rows = "".join(
        f'      - {{id: 1.{id}, text: "{text}", answer: "{answer}", marks: 1}}\n'
        for id, (text, answer) in zip("ab", (first, second), strict=True)
    )
    return scheme_from_text(f"questions:\n  - id: '1'\n    parts:\n{rows}")


@pytest.mark.parametrize(
    ("first", "second", "own", "answer"),
    [
        (
            ("Solve x^2 - x - 2 = 0.", "x = 2 or x = -1"),
            ("Hence solve x^2 - x - 2 < 0.", "-1 < x < 2"),
            "x = 1, -2",
            "-2<x<1",
        ),
        (
            ("Factorise x^2 - x - 2.", "(x-2)(x+1)"),
            ("Hence solve x^2 - x - 2 = 0.", "x = 2, -1"),
            "(x+2)(x-1)",
            "x = 1, -2",
        ),
        (("Expand x(3x + 2).", "3x^2 + 2x"), ("Hence integrate it.", "x^3 + x^2 + C"), "3x^2 + 2", "x^3 + 2x + c"),
        (
            ("Find the general solution of y' = 2y.", "y = A e^(2x)"),
            ("Find y, given that y(0) = 5.", "y = 5e^(2x)"),
            "y = B e^(-2x)",
            "y = 5e^(-2x)",
        ),
    ],
)
def test_a_later_part_follows_from_the_candidates_own_earlier_answer(first, second, own, answer):
    marker = Marker(two_parts(first, second))
    followed = marker.mark("1.b", answer, {"1.a": own})
    assert (followed.marks, followed.carried_from, followed.needs_review(0.7)) == (1, ("1.a",), False)
    unfounded = marker.mark("1.b", answer, {"1.a": first[1]})
    assert (unfounded.marks, unfounded.needs_review(0.7)) == (0, False)


def with_steps(question, *steps):
    return scheme_from_text(f"questions:\n  - id: '1'\n    text: {question}\n    steps: [{', '.join(steps)}]\n")


def test_a_scheme_can_name_its_test():
    marker = Marker(with_steps("Rewrite it.", "{name: a, shows: (x+1)(x-1), test: factorised, marks: 1}"))
    assert [marker.mark("1", answer).marks for answer in ("(x-1)(1+x)", "x^2 - 1")] == [1, 0]


def test_an_unknown_test_is_refused_with_a_hint():
    with pytest.raises(StepmarkError, match=r'not a known test\. Did you mean "factorised"'):
        with_steps("Rewrite it.", "{name: a, shows: (x+1)(x-1), test: factorise, marks: 1}")


@pytest.mark.parametrize(
    ("question", "lines", "faulty"),
    [
        ("Solve 2x + 1 = 7.", ["2x = 6", "x = 3"], []),
        ("Solve 2x + 1 = 7.", ["2x = 8", "x = 4"], ["s0"]),
        ("Differentiate y = x^3.", ["dy/dx = 3x^3"], ["s0"]),
        ("Expand (x + 1)^2.", ["x^2 + x + 1"], ["s0"]),
        ("Expand (x + 1)^2.", ["x^2 + 2x + 1"], []),
    ],
)
def test_the_audit_checks_a_schemes_own_lines(question, lines, faulty):
    test = "expanded" if question.startswith("Expand") else "equivalent"
    steps = [f"{{name: s{at}, shows: {line}, marks: 1}}" for at, line in enumerate(lines)]
    steps[-1] = f"{steps[-1][:-1]}, test: {test}}}"
    assert [finding.step for finding in audit_scheme(with_steps(question, *steps)).findings] == faulty


@pytest.mark.parametrize(
    ("working", "question", "notes"),
    [
        ("3x + 6 = 21 - 2x\n5x = 15", LINEAR[2], {}),
        ("3x + 6 = 21 - 2x\n3x - 2x = 21 - 6", LINEAR[2], {2: "Moving 2x across changes its sign."}),
        ("2y - 5 = 9\n2y = 9 - 5", "", {2: "Moving 5 across changes its sign."}),
        ("F = 2 kN = 2000 N", "", {}),
    ],
)
def test_a_slip_is_noted_as_a_student_types(working, question, notes):
    assert line_notes(working, question, is_algebra=bool(question)) == notes


def test_a_right_last_answer_does_not_settle_an_earlier_one_that_was_asked_for():
    part = ("y' = 3x^2 [1]\ny'' = 6x [1]", 2, "If y = x^3, find y' and y''.")
    assert outcome("y' = 3x^2\ny'' = 6x", part) == (2, None, False)
    assert outcome("y'' = 3 × 2x = 6x", part)[2]


def test_the_constant_of_integration_can_have_a_line_and_a_mark_of_its_own():
    part = ("I = x^3 + x [1.5]\n+ C [0.5]", 2, "Integrate 3x^2 + 1.")
    assert outcome("x(x^2 + 1) + k", part) == (2, None, False)
    assert outcome("x^3 + x", part)[0] == 1.5


def test_the_answer_may_be_the_last_of_several_results_on_a_line():
    assert marking_of("u = x^2, y = 2x^2", "y = 2x^2", 1, "Find y in terms of x.").marks == 1
