import pytest

from grader.awards import Award, Doubt, Marking, Outcome
from grader.practice.hiding_solutions import censor, without_solution
from ingest.errors import StepmarkError
from schemes.files.scheme_from_text import scheme_from_text
from solver.notation.printing import to_text
from stepmark.practice import Practice

SCHEME = scheme_from_text("""
questions:
  - id: "1"
    text: A rod carries 20 kN at 80 MPa. Find its diameter.
    given: {P: 20000 N, s: 80 MPa}
    steps:
      - {name: A, title: Area, formula: P / s, unit: mm2, marks: 1}
      - {name: d, title: Diameter, solve: A = pi/4 * d^2, unit: mm, marks: 1, adopt: 18}
  - id: "2"
    points:
      - {says: A flywheel stores energy during the power stroke, marks: 1}
  - id: "3"
    steps:
      - {name: v, formula: "42", unit: m/s, marks: 1}
""")


def written(chains):
    return [" = ".join(map(to_text, chain)) for chain in chains]


def test_the_worked_solution_gives_formula_substitution_and_result():
    area, diameter = Practice(SCHEME).exercise("1").solution().steps
    assert written(area.working) == ["A = P / s = 20000 / 80 = 250"]
    assert written(diameter.working)[:2] == ["A = pi / 4 * d^2", "250 = pi / 4 * d^2"]
    assert diameter.working[2][1].operand.written == "17.84"
    assert to_text(diameter.adopted) == "18"


@pytest.mark.parametrize(
    ("answer", "seen", "rule"),
    [
        ("", [], "A = P / s"),
        ("", [0], "A = pi / 4 * d^2"),
        ("A = 20000/80 = 250 mm2", [], "A = pi / 4 * d^2"),
        ("", [0, 1], None),
    ],
)
def test_a_hint_is_for_the_first_step_neither_earned_nor_hinted(answer, seen, rule):
    hint = Practice(SCHEME).exercise("1").hint(answer, seen)
    assert (hint and written(hint.rule)[0]) == rule


def test_a_hint_never_gives_the_answer_itself():
    assert Practice(SCHEME).exercise("3").hint().rule == ()
    assert Practice(SCHEME).exercise("2").hint().text == "One point begins “A flywheel stores …”"


def test_with_solutions_off_a_hint_only_names_the_step():
    practice = Practice(SCHEME, solutions=False)
    hint = practice.exercise("1").hint()
    assert (hint.text, hint.rule) == ("Next: Area.", ())
    assert practice.exercise("2").hint() is None
    with pytest.raises(StepmarkError, match="turned off"):
        practice.exercise("1").solution()


def test_new_numbers_are_marked_by_the_new_solution():
    exercise = Practice(SCHEME).exercise("1", numbers=5)
    working = "\n".join(line for step in exercise.solution().steps for line in written(step.working))
    assert exercise.check(working + " mm").marks == 2
    assert exercise.check("A = 250 mm2").marks == 0


@pytest.mark.parametrize(
    ("reason", "shown"),
    [
        ("Line 1: 20000/80 is 250, not 205.", "Line 1: 20000/80 is …, not 205."),
        ("That is 2.5×10^-4 in square metres.", "That is … in square metres."),
        ("Line 18: it comes to 17.8, or 18 when rounded up.", "Line 18: it comes to …, or … when rounded up."),
        ("7 × 9 is 63.", "7 × 9 is 63."),
    ],
)
def test_results_are_hidden_in_any_unit(reason, shown):
    assert censor(SCHEME.by_id["1"], "A = 20000/80 = 205", {})(reason) == shown


def test_a_point_is_not_named_when_solutions_are_off():
    point = SCHEME.by_id["2"].points[0].says
    award = Award(point, point, 0, 1, Outcome.WITHHELD, f"Nothing says: {point}", expected=point)
    shown = without_solution(Marking((award,), (Doubt(f"Near to {point}", 0.5),)), SCHEME.by_id["2"], str)
    assert "flywheel" not in repr(shown)
    assert (shown.awards[0].title, shown.confidence) == ("Point 1", 0.5)
