"""Changing a scheme file in place."""

from pathlib import Path

import pytest

from ingest.errors import InputError
from schemes.files.scheme_from_text import scheme_from_text, with_part_from_text
from schemes.files.yaml_editing import amend_scheme, amended_text
from schemes.files.yaml_writer import part_text
from schemes.loading import load_scheme

TYPED = """\
# Agreed at the meeting.
policy:
    tolerance: 2%   # the tables are coarse
questions:
-   id: Q1  # the easy one
    marks: 2  # was 3
    text: >-
        Find the
        torque.
    given: {d: 60 mm}
    steps:
    # One step only.
    -   {name: T, formula: 2 * d, marks: 2}  # checked

-   id: 2
    points:
    -   Stores energy  # most said this
    # The next is rare.
    -   says: Absorbs shock
        marks: 1

-   id: 3
    marks: 1
    answer: 5 m
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("marks: 2  #", "marks: 2.5  #"),
        ("tolerance: 2%", "tolerance: 0.05"),
        ("{name: T, formula: 2 * d, marks: 2}", "{name: T, formula: 2 * d, marks: 2, tolerance: 5%}"),
        ("text: >-\n        Find the\n        torque.", "text: Find it."),
        ("    text: >-\n        Find the\n        torque.\n", ""),
        ("# was 3\n", "# was 3\n    outcome: CO1\n"),
        ("shock\n        marks: 1\n", "shock\n        marks: 3\n"),
        ("shock\n        marks: 1\n", "shock\n        marks: 1\n    - {says: Measures force}\n"),
        ("    points:\n", "    points:\n    - {says: Measures force}\n"),
        ("    -   says: Absorbs shock\n        marks: 1\n", ""),
        ("# Agreed", "# Agreed"),
    ],
)
def test_only_the_change_is_rewritten(old, new):
    expected = TYPED.replace(old, new)
    assert amended_text(TYPED, scheme_from_text(expected)) == expected


def test_a_traced_step_is_written_out_when_it_changes():
    scheme = scheme_from_text(TYPED)
    loosened = scheme.by_id["3"].steps[0].model_copy(update={"tolerance": "9%"})
    changed = with_part_from_text(scheme, "3", part_text(scheme.by_id["3"].model_copy(update={"steps": (loosened,)})))
    amended = amended_text(TYPED, changed)
    assert amended.startswith(TYPED)
    assert scheme_from_text(amended).by_id["3"].steps[0].tolerance == "9%"


def test_a_change_under_an_anchor_leaves_its_alias_as_it_was():
    text = "questions:\n  - id: 1\n    points: &both\n      - one  # why\n  - id: 2\n    points: *both\n"
    changed = with_part_from_text(scheme_from_text(text), "1", "id: 1\npoints: [two]")
    amended = amended_text(text, changed)
    assert scheme_from_text(amended) == changed
    assert "# why" in amended


def test_every_leaf_of_the_sample_can_be_changed_on_one_line():
    text = (Path(__file__).parents[3] / "sample_papers/msbte-12241/scheme.yaml").read_text(encoding="utf-8")
    expected = text.replace("bloom: L2", "bloom: L4")
    assert amended_text(text, scheme_from_text(expected)) == expected


def test_a_windows_file_keeps_its_line_ends(tmp_path):
    path = tmp_path / "scheme.yaml"
    path.write_bytes(TYPED.replace("\n", "\r\n").encode())
    amend_scheme(path, scheme_from_text(TYPED.replace("60 mm", "80 mm")))
    assert path.read_bytes() == TYPED.replace("60 mm", "80 mm").replace("\n", "\r\n").encode()


def test_an_unusable_change_leaves_the_file_alone(tmp_path):
    path = tmp_path / "scheme.yaml"
    path.write_bytes(TYPED.encode())
    with pytest.raises(InputError, match='names "9"'):
        amend_scheme(path, load_scheme(path).model_copy(update={"compulsory": ("9",)}))
    assert path.read_bytes() == TYPED.encode()


def test_one_part_is_replaced_within_its_group():
    scheme = scheme_from_text("questions: [{id: 1, parts: [{id: a, marks: 1}, {id: b, marks: 1}]}]")
    assert scheme.by_id["1.b"].marks == 1
    assert with_part_from_text(scheme, "1.b", "id: b\nmarks: 4").by_id["1.b"].marks == 4


def test_an_error_in_one_part_counts_that_parts_lines():
    with pytest.raises(InputError, match=r'^part 2:3: step "x" uses "y"'):
        with_part_from_text(scheme_from_text(TYPED), "2", "id: 2\nsteps:\n  - {name: x, formula: y}")
