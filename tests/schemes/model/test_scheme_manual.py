"""docs/schemes.md keeps up with the model."""

import re
from pathlib import Path

import pytest

from grader.audit import audit_scheme
from schemes.files.scheme_from_text import scheme_from_text
from schemes.model.base import Located
from schemes.model.parts import Choice, Component, Part, Scheme, Solution
from schemes.model.points import Point, PointList
from schemes.model.policy import PRESETS, Policy
from schemes.model.rules import Rule
from schemes.model.standard_sizes import SERIES, WHOLE_NUMBER
from schemes.model.steps import Step

MANUAL = (Path(__file__).parents[3] / "docs" / "schemes.md").read_text(encoding="utf-8")


def first_column(heading):
    table = re.search(rf"^{re.escape(heading)}\n(?s:.*?)((?:^\| `.*\n)+)", MANUAL, re.MULTILINE)[1]
    return {row.split("`")[1] for row in table.splitlines()}


@pytest.mark.parametrize(
    ("heading", "model"),
    [
        ("The paper", Scheme),
        ("A choice rule", Choice),
        ("A part", Part),
        ("A solution", Solution),
        ("A step", Step),
        ("A point", Point),
        ("A list of points", PointList),
        ("A component of a drawing", Component),
        ("A rule", Rule),
        ("Where it came from", Located),
        ("The policy", Policy),
    ],
)
def test_every_field_is_described(heading, model):
    inherited = {name for base in model.__bases__ for name in base.model_fields}
    assert first_column(f"### {heading}") == model.model_fields.keys() - inherited


def test_every_series_is_listed():
    assert first_column("| Series | Rounds up to |") == {*SERIES, WHOLE_NUMBER}


@pytest.mark.parametrize("preset", PRESETS)
def test_every_preset_is_tabled(preset):
    row = next(line for line in MANUAL.splitlines() if line.startswith(f"| `{preset}`"))
    assert row.endswith(f"| {' | '.join(map(str, PRESETS[preset].values()))} |")


@pytest.mark.parametrize("example", re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL), ids=lambda _: "")
def test_the_examples_are_sound_schemes(example):
    scheme = scheme_from_text(example)
    assert all(leaf.solutions() for leaf in scheme.leaves())
    assert not audit_scheme(scheme).findings
