"""The sample schemes, recomputed."""

import json
from functools import cache
from pathlib import Path

import pytest

from grader.audit import audit_scheme
from grader.live_steps import Reference
from grader.totals import max_marks
from schemes.loading import load_scheme
from schemes.model.parts import Choice
from solver.notation.strict_parsing import parse_unit
from solver.values.quantities import Quantity
from stepmark.outline import outline

SAMPLES = Path(__file__).resolve().parents[2] / "sample_papers"
TOTALS = {"msbte-12241": 100, "ace-ese-2018": 300, "madeeasy-2023": 30, "kerala-5021": 87, "vtu-17me54": 50}
every_paper = pytest.mark.parametrize("paper", TOTALS)


@cache
def scheme_of(paper):
    return load_scheme(SAMPLES / paper / "scheme.yaml")


@every_paper
def test_every_solution_is_worth_its_part(paper):
    scheme = scheme_of(paper)
    assert max_marks(scheme) == TOTALS[paper]
    for leaf in scheme.leaves():
        assert leaf.key or {solution.allotted for solution in leaf.solutions()} == {leaf.max_marks}, leaf.id


@every_paper
def test_the_audit_finds_nothing(paper):
    audit = audit_scheme(scheme_of(paper))
    assert audit.checked
    assert [finding.message for finding in audit.findings] == []


@every_paper
def test_parts_marks_keys_and_choices_are_the_originals(paper, reference_data):
    truth = json.loads((reference_data / "papers" / "truth.json").read_text(encoding="utf-8"))[paper]
    shown = outline(scheme_of(paper))
    marks = truth["marks"] | truth["inferred"].get("marks", {})
    assert {leaf["id"]: leaf["marks"] for leaf in shown["questions"]} == {id: marks[id] or 1 for id in marks}
    assert {leaf["id"]: leaf["key"] for leaf in shown["questions"] if leaf["key"]} == truth["key"]
    assert truth.get("choose", {}).items() <= shown["choose"].items()


def recomputed(leaf, unit):
    """Each value and adopted size of a part's steps that can be put in a unit."""
    for reference in map(Reference, leaf.solutions()):
        for values in (reference.computed.values, reference.computed.carried):
            quantities = (Quantity(values[key], step.unit) for key, step in reference.steps.items() if key in values)
            yield from (converted.value for quantity in quantities if (converted := quantity.to(unit)))


@every_paper
def test_the_right_values_are_recomputed(paper, reference_data):
    rows = json.loads((reference_data / "papers" / "values.json").read_text(encoding="utf-8"))
    rows = [row for row in rows if row["paper"] == paper]
    assert rows
    for row in rows:
        leaf = scheme_of(paper).by_id[row["question"]]
        unit = None if row["unit"] in ("", "cycles", "million rev") else parse_unit(row["unit"])
        assert pytest.approx(row["value"], rel=1e-4) in list(recomputed(leaf, unit)), row


def frame(scheme):
    """What an examiner's edits leave as it was imported."""
    leaves = [(leaf.id, leaf.max_marks, leaf.key, leaf.outcome, leaf.bloom) for leaf in scheme.leaves()]
    rules = {id: rule_of(part) for id, part in scheme.by_id.items()}
    return leaves, rules, scheme.policy


def rule_of(group):
    return {name: getattr(group, name) for name in Choice.model_fields}


def by_kind(leaf):
    return bool(leaf.steps), bool(leaf.points), bool(leaf.drawing), len(leaf.routes)


@pytest.mark.parametrize(
    ("paper", "rule_added", "remade"),
    [
        ("ace-ese-2018", {}, {"4.b", "5.a.i", "5.e"}),
        ("madeeasy-2023", {}, {"9", "26", "28", "29"}),
        ("kerala-5021", {"either": ()}, {"i.3", "iii.b", "vii.b", "x.b"}),
        ("vtu-17me54", {}, {"3.b"}),
    ],
)
def test_each_is_its_import_with_the_edits_that_it_lists(paper, rule_added, remade, reference_data):
    imported, sample = load_scheme(reference_data / "papers" / f"{paper}.md"), scheme_of(paper)
    assert frame(imported) == frame(sample)
    assert rule_of(imported) == rule_of(sample) | rule_added
    assert {leaf.id for leaf in sample.leaves() if by_kind(leaf) != by_kind(imported.by_id[leaf.id])} <= remade
