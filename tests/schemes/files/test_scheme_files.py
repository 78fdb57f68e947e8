"""Reading and writing the scheme file."""

import json
import runpy
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from grader.audit import audit_scheme
from grader.marker import Marker
from grader.totals import max_marks
from ingest.errors import InputError
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import save_scheme, scheme_text
from schemes.loading import load_scheme
from schemes.model.parts import Part, Scheme
from schemes.model.points import Point, PointList
from schemes.model.policy import Policy

ROOT = Path(__file__).resolve().parents[3]
FORMAT_1 = Path(__file__).with_name("format-1.yaml")
FILES = [FORMAT_1, *sorted(ROOT.glob("sample_papers/*/scheme.yaml"))]


def leaf(fields):
    return scheme_from_text(f"questions: [{{id: 1, {fields}}}]").by_id["1"]


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("notes: one", "notes: [one]"),
        ("marks: 1½", "marks: 1.5"),
        ("marks: 1 1/2", "marks: 1.5"),
        ("marks: 2 marks", "marks: 2"),
        ("points: {says: x, code: b}", "points: {says: x, code: B}"),
        ("text: ", "text: ''"),
        ("points: Springs store energy", "points: [{says: Springs store energy, marks: 1}]"),
        ("assume: {g: 10}", "assume: {g: ['10']}"),
        ("steps: {name: x, formula: 2, called: y}", "steps: [{name: x, formula: '2', called: [y]}]"),
        ("parts: [{id: (a)}, {id: Q1 b)}]", "parts: [{id: 1.a}, {id: 1.b}]"),
        ("either: [a, b], parts: [{id: a}, {id: b}]", "either: [[1.a, 1.b]], parts: [{id: a}, {id: b}]"),
        ("parts: [&a {id: a, marks: 2}, {<<: *a, id: b}]", "parts: [{id: a, marks: 2}, {id: b, marks: 2}]"),
    ],
)
def test_short_forms(short, full):
    assert leaf(short) == leaf(full)


def test_text_that_looks_like_something_else_stays_text():
    scheme = scheme_from_text("questions: [{id: 1.1}, {id: 1.10, text: 1:30, options: {a: no, b: 0.50}}, {id: 010}]")
    assert list(scheme.by_id) == ["1.1", "1.10", "10"]
    assert (scheme.by_id["1.10"].text, scheme.by_id["1.10"].options) == ("1:30", {"a": "no", "b": "0.50"})


@pytest.mark.parametrize(("typed", "rule"), [("20", 20), ("[16, 20]", (16, 20)), ("whole number", "whole number")])
def test_adopted_sizes(typed, rule):
    assert leaf(f"steps: [{{name: d, formula: 18, adopt: {typed}}}]").steps[0].adopt == rule


def test_parts_share_their_groups_givens_unless_they_reuse_a_symbol():
    group = leaf("given: {m: 2 kg, v: 3}, parts: [{id: a, steps: [{name: v, formula: 2 * m}]}]")
    assert group.parts[0].given == {"m": "2 kg"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings(tmp_path, encoding):
    path = tmp_path / "Scheme.YML"
    path.write_bytes("questions:\r\n  - id: 1\r\n    text: 3 × 4 mm²\r\n".encode(encoding))
    assert load_scheme(path).by_id["1"].text == "3 × 4 mm²"


def test_the_layout_is_a_careful_persons():
    text = """\
format: 1
policy:
  preset: ese
  tolerance: 0.02

questions:
  - id: 1
    marks: 2
    text: Find the torque.
    given: {d: 60 mm, n: 4}
    steps:
      - {name: T, formula: "max(d, n)", unit: N mm, marks: 2}

  - {id: 2, key: b}
  - {id: 3, key: c}
"""
    assert scheme_text(scheme_from_text(text)) == text


texts = st.text() | st.lists(st.sampled_from([*"\n\t :#-,'\"\\[]{}|>&*!?%~", "word " * 15, "1.10", "no", "null"])).map(
    "".join
)
said = texts.filter(str.strip)


@given(texts, st.dictionaries(texts.map(lambda text: text[:50]), texts, max_size=2), st.lists(texts, max_size=3), said)
def test_any_text_comes_back_exactly(text, options, notes, says):
    points = (Point(says=says, also=notes), PointList(any=1, of=(Point(says=says, marks=1 / 3),)))
    part = Part(id="1.10", text=text, answer=text, options=options, notes=notes, points=points)
    scheme = Scheme(title=text, policy=Policy(preset="ese", attempts="best"), questions=(part,))
    written = scheme_text(scheme)
    assert scheme_from_text(written) == scheme
    assert yaml.safe_load(written)["questions"][0]["id"] == "1.10"


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.parent.name)
def test_real_schemes_come_back_exactly(path, tmp_path):
    scheme = load_scheme(path)
    save_scheme(scheme, tmp_path / "new" / "copy.yaml", heading="Copied.\nTwo lines.")
    assert load_scheme(tmp_path / "new" / "copy.yaml") == scheme


def test_a_file_that_cannot_be_written(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        save_scheme(load_scheme(FORMAT_1), tmp_path)


def test_a_format_1_file_opens_whole():
    """The file is never to be edited: every later release must read all that it says."""
    scheme = load_scheme(FORMAT_1)
    as_written = yaml.safe_load(FORMAT_1.read_text(encoding="utf-8"))
    assert scheme.model_dump(mode="json", exclude_unset=True) == as_written
    assert max_marks(scheme) == 17


def test_the_json_schema_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "write_scheme_schema.py"))
    assert script["SCHEMA_FILE"].read_text(encoding="utf-8") == script["schema_text"](), "run the script again"


def test_the_json_schema_accepts_real_schemes_and_no_unknown_field():
    schema = json.loads((ROOT / "docs" / "scheme.schema.json").read_text(encoding="utf-8"))
    validator = jsonschema.Draft202012Validator(schema)
    for path in FILES:
        validator.validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    assert validator.is_valid({"policy": "ese", "questions": [{"id": 1, "marks": "1½", "points": "One point"}]})
    assert not validator.is_valid({"questions": [{"id": 1, "mark": 2}]})


ODD_VALUES = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-320",
    "[]",
    "{}",
    "[[]]",
    "x",
    "d",
    "1/0",
    "9^9^9",
    "a = b",
    "[1, x]",
    "{a: b}",
]
LINES = FORMAT_1.read_text(encoding="utf-8").split("\n")


@st.composite
def damaged_schemes(draw):
    lines = list(LINES)
    for at in draw(st.lists(st.integers(0, len(lines) - 1), min_size=1, max_size=2)):
        value = draw(st.sampled_from(ODD_VALUES) | st.text(max_size=6))
        lines[at] = draw(st.sampled_from(["", lines[at - 1], *[f"{lines[at].partition(':')[0]}: {value}"] * 4]))
    return "\n".join(lines)


@given(damaged_schemes() | texts)
def test_a_damaged_scheme_is_refused_or_can_be_used(text):
    try:
        scheme = scheme_from_text(text, "scheme.yaml")
    except InputError as error:
        assert str(error).startswith("scheme.yaml")
        return
    audit_scheme(scheme)
    marker = Marker(scheme)
    for part in scheme.leaves():
        assert marker.mark(part.id, "(b)\nT = 2 x 3 = 6 N mm\nIt stores energy.").awards
    assert scheme_from_text(scheme_text(scheme)) == scheme
