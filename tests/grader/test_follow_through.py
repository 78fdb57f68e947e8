"""A later part is marked on the candidate's own earlier values too."""

import pytest

import stepmark
from grader.marker import Marker
from grader.reasons import Reason
from ingest.errors import StepmarkError
from schemes.files.scheme_from_text import scheme_from_text
from stepmark.practice import Practice

TABLE = (
    "question,text,answer,marks\n"
    "1a,A 14 kg sledge gains 3.3 m/s each second over 17 m. Find the force.,F = 14 × 3.3 = 46.2 N,2\n"
    "1b,Find the work done.,W = 46.2 × 17 = 785.4 J,2\n"
    "1c,Find the mean power over 7 s.,P = 785.4/7 = 112.2 W,2\n"
)
RIGHT = {"1.a": "F = 14 × 3.3 = 46.2 N"}
SLIPPED = {"1.a": "F = 14 × 3.3 = 42.6 N"}
CARRIED = "W = 42.6 × 17 = 724.2 J"
FILE = """
questions:
  - id: 1
    parts:
      - {id: a, given: {m: 14 kg, a: 3.3 m/s2}, steps: [{name: force, formula: m*a, unit: N, marks: 2}]}
      - {id: b, given: {F: 46.2 N, s: 17 m}, carried: {%s}, steps: [{name: W, formula: F*s, unit: J, marks: 2}]}
"""


@pytest.fixture
def table(tmp_path):
    (tmp_path / "scheme.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path / "scheme.csv"


@pytest.fixture
def scheme(table):
    return stepmark.load_scheme(table)


def test_tracing_finds_the_carried_givens_and_the_stems_data(scheme):
    assert [leaf.carried for leaf in scheme.leaves()] == [{}, {"F": "1.a F"}, {"W": "1.b W"}]
    assert sorted(scheme.by_id["1.b"].given.values()) == ["17 m", "46.2 N"]


@pytest.mark.parametrize(
    ("earlier", "answer", "marks", "reason"),
    [
        (SLIPPED, CARRIED, 2, "Follows correctly from your answer to 1.a."),
        ({"1.a": "F = 14/3.3 = 4.24 N"}, "W = 4.24 × 17 = 72.1 J", 2, "Follows correctly from your answer to 1.a."),
        (SLIPPED, "W = 46.2 × 17 = 785.4 J", 2, "Right."),
        (SLIPPED, "W = 42.6 × 17 = 742.2 J", 1, "42.6 × 17 is 724.2, not 742.2 J. The method earns its marks."),
        (RIGHT, CARRIED, 1, "42.6 is used in place of 46.2. The method earns its marks."),
    ],
)
def test_a_later_part_keeps_the_better_of_the_schemes_value_and_the_candidates(scheme, earlier, answer, marks, reason):
    marking = Marker(scheme).mark("1.b", answer, earlier)
    assert (marking.marks, marking.awards[0].reason) == (marks, reason)


def test_a_value_follows_through_two_parts_and_is_settled(scheme):
    marking = Marker(scheme).mark("1.c", "P = 724.2/7 = 103.5 W", SLIPPED | {"1.b": CARRIED})
    assert (marking.marks, marking.carried_from, marking.confidence) == (2, ("1.b",), 1)


def test_the_policy_may_refuse_follow_through(scheme):
    assert stepmark.check(scheme, "1b", CARRIED, earlier=SLIPPED, settings={"follow_through": "never"}).marks == 1


def test_without_the_earlier_answer_a_wrong_value_is_referred(scheme):
    assert Reason.EARLIER_PART in {each.code for each in stepmark.check(scheme, "1b", CARRIED).referrals}


def test_a_whole_question_is_checked_part_by_part(scheme):
    checked = stepmark.check(scheme, "1", f"(a) {SLIPPED['1.a']}\n(b) {CARRIED}\n(c)\nP = 724.2/7 = 103.5 W")
    assert [(award.marks, award.line) for award in checked.awards] == [(1, 1), (2, 2), (2, 4)]


def test_practice_carries_a_students_own_value(scheme):
    assert Practice(scheme).exercise("1.b").check(CARRIED, SLIPPED).marks == 2


def test_like_answers_are_marked_by_their_own_earlier_ones_and_again_when_those_are_corrected(table, tmp_path):
    rows = [("A", "1a", SLIPPED["1.a"]), ("A", "1b", CARRIED), ("B", "1a", RIGHT["1.a"]), ("B", "1b", CARRIED)]
    scripts = tmp_path / "answers.csv"
    scripts.write_text("\n".join(["candidate,question,answer", *map(",".join, rows)]), encoding="utf-8")
    stepmark.grade(table, [scripts], tmp_path / "exam", jobs=1)
    exam = stepmark.Exam(tmp_path / "exam")
    assert [exam.answer(id, "1.b").marks for id in "AB"] == [2, 1]
    exam.decide(stepmark.CorrectLine("B", "1.a", 1, SLIPPED["1.a"]), by="examiner")
    assert exam.answer("B", "1.b").marks == 2


def test_a_scheme_file_says_where_a_given_comes_from():
    assert Marker(scheme_from_text(FILE % "F: 1.a force")).mark("1.b", CARRIED, SLIPPED).marks == 2


@pytest.mark.parametrize(
    ("entry", "cause"),
    [("G: 1.a force", "is not a given"), ("F: 1.b W", "not an earlier part"), ("F: 1.a", 'has no step "F"')],
)
def test_a_carried_given_that_comes_from_nowhere_is_refused(entry, cause):
    with pytest.raises(StepmarkError, match=cause):
        scheme_from_text(FILE % entry)


@pytest.mark.parametrize(
    ("model", "answer"),
    [
        ("ΔU = 0.71 × 152.3 = 108.1 kJ", "ΔU = 0.71 × (474.3 - 295) = 127.3 kJ"),
        ("ΔU = c(T - T0) = 108.1 kJ", "ΔU = 0.71 × (474.3 - 295) = 127.3 kJ"),
    ],
)
def test_a_value_is_carried_though_the_model_answer_does_not_write_it_out(tmp_path, model, answer):
    first = "1a,Air at 295 K has c = 0.71 kJ/K. Find its temperature at 1.5163 times this.,T = 295 × 1.5163 = 447.3 K,2"
    table = tmp_path / "air.csv"
    table.write_text(f"question,text,answer,marks\n{first}\n1b,Find the gain in energy.,{model},2\n", encoding="utf-8")
    marking = Marker(stepmark.load_scheme(table)).mark("1.b", answer, {"1.a": "T = 295 × 1.5163 = 474.3 K"})
    assert (marking.marks, marking.carried_from) == (2, ("1.a",))


def test_a_wrong_value_is_referred_though_the_earlier_value_that_it_may_carry_is_short(tmp_path):
    rows = (
        "1a,Find x.,x = 35/7 = 5,1\n1b,Find the volume of a box x cm by 13 cm by 17 cm.,V = 5 × 13 × 17 = 1105 cm^3,2"
    )
    (tmp_path / "box.csv").write_text(f"question,text,answer,marks\n{rows}\n", encoding="utf-8")
    marker = Marker(stepmark.load_scheme(tmp_path / "box.csv"))
    marking = marker.mark("1.b", "V = 8 × 13 × 17 = 1768 cm^3", {"1.a": "x = 8"})
    assert marking.marks == 2 or marking.needs_review(0.7)
