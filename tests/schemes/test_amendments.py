import pytest

from grader.marker import Marker
from ingest.errors import StepmarkError
from schemes.amendments import accepting, with_fields, with_part
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import scheme_text

SCHEME = scheme_from_text("""
title: Rods
questions:
  - id: "1"
    parts:
      - id: 1.a
        given: {m: 20 kg, A: 50 mm2}
        steps:
          - {name: W, title: Weight, formula: m * 9.81, unit: N, marks: 1, tolerance: 1%, final: true}
          - {name: s, title: Stress, formula: W / A, unit: MPa, marks: 1, final: true}
      - id: 1.b
        points:
          - {any: 1, of: [{says: Steel is ductile}, {says: Steel is cheap}]}
          - {says: It can be welded}
""")
SUMS, WORDS = SCHEME.leaves()


def marks(part, answer):
    """By way of the file, since that is where an amendment is kept."""
    return Marker(scheme_from_text(scheme_text(with_part(SCHEME, part)))).mark(part.id, answer).marks


def test_one_part_is_replaced_and_the_rest_stay():
    assert SCHEME.by_id["1.a"].marks is None
    changed = with_part(SCHEME, with_fields(SUMS, {"marks": "3", "steps.1.marks": "2", "steps.0.tolerance": " "}))
    part = changed.by_id["1.a"]
    assert (part.marks, part.steps[1].marks, part.steps[0].tolerance) == (3, 2, None)
    assert (changed.title, changed.by_id["1.b"]) == ("Rods", WORDS)


def test_points_are_reworded_added_and_removed():
    fields = {"points.0.of.0.says": "", "points.0.of.2.says": "Steel is stiff", "points.1.terms": "weld | braze; can;"}
    listed, single = with_fields(WORDS, fields).points
    assert [point.says for point in listed.of] == ["Steel is cheap", "Steel is stiff"]
    assert single.terms == ("weld | braze", "can")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"steps.0.marks": "lots"}, '"lots" cannot be its marks'),
        ({"steps.7.marks": "1"}, 'no field "steps.7.marks"'),
        ({"steps.x.marks": "1"}, 'no field "steps.x.marks"'),
        ({"colour": "red"}, "cannot be its colour"),
        ({"points": "red"}, 'no field "points"'),
    ],
)
def test_a_bad_field_is_named(fields, message):
    with pytest.raises(StepmarkError, match=message):
        with_fields(SUMS, fields)


def test_an_accepted_wording_earns_its_point():
    answer = "Mild bars stretch a long way before snapping"
    assert (marks(WORDS, answer), marks(accepting(WORDS, "Steel is ductile", answer, {}), answer)) == (0, 1)


def test_an_accepted_value_earns_its_step_and_is_carried_forward():
    amended = accepting(SUMS, "Weight", "0.25 kN", {})
    answer = "W = 250 N\ns = 250/50 = 5 MPa"
    assert marks(SUMS, answer) < marks(amended, answer) == 2
    assert marks(amended, "W = 20 x 9.81 = 196.2 N\ns = 196.2/50 = 3.92 MPa") == 2
    assert accepting(amended, "Weight", "250", {}) == amended


@pytest.mark.parametrize(
    ("title", "text", "message"),
    [
        ("Weight", "250 mm", "cannot be converted to N"),
        ("Weight", "about (", "is not a value"),
        ("Weight", " ", "Give the wording or value"),
        ("Height", "2 m", 'no step or point "Height"'),
    ],
)
def test_what_cannot_be_accepted_is_explained(title, text, message):
    with pytest.raises(StepmarkError, match=message):
        accepting(SUMS, title, text, {})
