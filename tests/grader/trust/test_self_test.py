import pytest

from grader.awards import Award, Doubt, Marking, Outcome
from grader.book.marking_cache import fingerprints
from grader.marker import Marker
from grader.reasons import Reason
from grader.referral import referrals
from grader.trust.decoys import Kind, decoys
from grader.trust.model_scripts import model_scripts
from grader.trust.self_test import SelfTest
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import scheme_text
from schemes.loading import load_scheme
from stepmark.practice import Practice

FORCE = """
    text: A 12 kg mass accelerates at 3.5 m/s². Find the force.
    given: {m: 12 kg, a: 3.5 m/s2}
    steps: [{name: F, formula: m * a, unit: N, marks: 2}]"""
RIGHT = "F = 12 × 3.5 = 42 N"


def paper(*parts):
    return scheme_from_text("questions:" + "".join(f"\n  - id: {n}{part}" for n, part in enumerate(parts, 1)))


def typed(answer, text="Find it.", marks=2):
    return f"\n    text: {text!r}\n    marks: {marks}\n    answer: |-\n      " + answer.replace("\n", "\n      ")


def made(scheme, kind, neighbours=None):
    part = scheme.by_id["1"]
    return [each.text for each in decoys(part, model_scripts(part, {})[0], neighbours or {}, {}) if each.kind is kind]


@pytest.mark.parametrize(
    ("part", "scripts"),
    [
        (FORCE, ["F = m * a = 12 * 3.5 = 42 N"]),
        ("\n    key: a or c", ["(a)", "(c)"]),
        ("\n    points: [{any: 2, of: [{says: light}, {says: cheap}, {says: stiff}]}]", ["light\ncheap"]),
        (typed("v = 3 × 4 = 12 m/s [1]\ns = 12 × 5 = 60 m [1]"), ["v = 3 × 4 = 12 m/s\ns = 12 × 5 = 60 m"]),
        (typed("s = 12 × 5 = 60 m\nOR\ns = 120 / 2 = 60 m"), ["s = 12 × 5 = 60 m", "s = 120 / 2 = 60 m"]),
        (typed("It rusts\nreject it burns", marks=1), ["It rusts"]),
    ],
)
def test_the_model_answer_is_what_a_candidate_would_write(part, scripts):
    assert model_scripts(paper(part).by_id["1"], {}) == scripts


@pytest.mark.parametrize(
    ("part", "kind", "texts"),
    [
        (FORCE, Kind.CHANGED_VALUE, ["F = m * a = 12 * 3.5 = 72 N"]),
        (typed("P = 600 × 5 = 3000 W = 3 kW"), Kind.CHANGED_VALUE, ["P = 600 × 5 = 5101 W = 6 kW"]),
        (typed("x < -4"), Kind.REVERSED, ["x > -4"]),
        (typed("(5, 10)"), Kind.REVERSED, ["(10, 5)"]),
        (typed("(5, 5)"), Kind.REVERSED, []),
        (typed("0.2, 0.5, 0.9", "Put these in order."), Kind.REVERSED, ["0.9, 0.5, 0.2"]),
        (
            "\n    points: [{says: As it increases the rate decreases}]",
            Kind.REVERSED,
            ["As it increases the rate increases"],
        ),
        ("\n    points: [{says: Torque is needed to lower the load}]", Kind.REVERSED, []),
    ],
)
def test_decoys_are_made_by_rule(part, kind, texts):
    assert made(paper(part), kind) == texts


def test_a_neighbour_that_holds_the_same_value_is_no_decoy():
    assert made(paper(FORCE), Kind.NEIGHBOUR, {"2": "W = 42 × 2 = 84 J", "3": "t = 9 s"}) == ["t = 9 s"]


@pytest.mark.parametrize(
    ("overpaid", "kind"), [("Find the force", "copied_question"), ("72", "changed_value"), ("rusts", "neighbour")]
)
@pytest.mark.parametrize("is_referred", [False, True])
def test_an_overpaid_decoy_fails_a_part_only_if_it_is_settled(overpaid, kind, is_referred):
    def mark(_, text):
        award = Award("F", "F", 2 * ("42" in text or overpaid in text), 2, Outcome.AWARDED, "")
        return Marking((award,), (Doubt("Unsure."),) * is_referred)

    failure = SelfTest(paper(FORCE, typed("It rusts")), mark).failure("1")
    assert (failure and failure.kind) == (None if is_referred else kind)


def test_an_untrusted_part_refers_every_written_answer_for_that_one_reason():
    marker = Marker(paper(FORCE + "\n    answer: F = 12 + 3.5 = 15.5 N"))
    assert [each.kind for each in marker.self_test.failures()] == ["model_answer"]
    for answer in (RIGHT, "F = 7 N or 9 N"):
        marking = marker.mark("1", answer)
        assert [doubt.code for doubt in referrals(marking)] == [Reason.UNTRUSTED_PART]
        assert marking.needs_review(0)
    assert marker.mark("1", RIGHT).marks == 2
    assert not marker.mark("1", " ").needs_review(1)


def test_a_vouch_lifts_that_condition_and_no_other():
    marker = Marker(paper(FORCE + "\n    marks_assumed: true\n    vouched: true"))
    assert not marker.mark("1", RIGHT).needs_review(0.7)
    assert marker.mark("1", "F = 42 N\n" * 5000).needs_review(0.7)


@pytest.mark.parametrize(
    "part",
    [
        FORCE,
        FORCE + "\n    drawing: [{shows: the forces, marks: 2}]",
        "\n    points: [{says: It rusts}, {says: Any other sound reason, refer: true}]",
        "\n    marks: 3",
        "\n    key: b",
        "\n    answer: 42 N",
    ],
)
def test_sound_parts_and_those_left_to_the_examiner_pass(part):
    assert Marker(paper(part)).self_test.failures() == ()


def test_a_typed_answer_of_several_steps_needs_marks():
    scheme = paper('\n    answer: "- It rusts\\n- It is heavy\\n- It costs more"')
    assert [each.kind for each in Marker(scheme).self_test.failures()] == ["marks_assumed"]


@pytest.mark.parametrize(("total", "assumed"), [("", ["1.b"]), (" [5 marks]", [])])
def test_an_import_records_the_marks_that_no_total_fixes(tmp_path, total, assumed):
    document = tmp_path / "scheme.txt"
    document.write_text(
        f"1. A cart moves.{total}\n(a) Find the force. [2 marks]\nAnswer: F = 12 × 3.5 = 42 N\n"
        "(b) Find the work.\nAnswer: W = 42 × 2 = 84 J\n",
        encoding="utf-8",
    )
    scheme = scheme_from_text(scheme_text(load_scheme(document)))
    assert [leaf.id for leaf in scheme.leaves() if leaf.marks_assumed] == assumed


def test_new_numbers_do_not_make_an_untrusted_part_trusted():
    exercise = Practice(paper(FORCE + "\n    answer: F = 12 + 3.5 = 15.5 N")).exercise("1", 3)
    assert [doubt.code for doubt in referrals(exercise.check("F = 1 N"))] == [Reason.UNTRUSTED_PART]


@pytest.mark.parametrize(
    ("edit", "stale"), [(("m * a", "m * a * 2"), "234"), (("unit: N", "unit: N, tolerance: 5%"), "3")]
)
def test_an_edit_reaches_the_neighbours_only_if_it_changes_the_answer(edit, stale):
    before, after = (fingerprints(paper(FORCE, FORCE, third, FORCE, FORCE)) for third in (FORCE, FORCE.replace(*edit)))
    assert "".join(leaf for leaf in before if before[leaf] != after[leaf]) == stale
