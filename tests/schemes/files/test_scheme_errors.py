"""Each mistake in a scheme file is refused with its line, its cause and a way out."""

import pytest

from ingest.errors import InputError
from schemes import scheme_limits
from schemes.files.scheme_from_text import scheme_from_text
from schemes.loading import load_scheme


def refusal(text):
    with pytest.raises(InputError) as caught:
        scheme_from_text(text, "scheme.yaml")
    return caught.value


WORKING = """\
questions:
  - id: 1
    given: {d: 60 mm, tau: 50 MPa}
    steps:
      - {name: T, formula: pi/16 * tau * d^3, unit: N mm}
      - STEP
      - {name: later, formula: 2 * T}
"""


@pytest.mark.parametrize(
    ("step", "said"),
    [
        (
            "{name: P, formula: 2 * Tq}",
            'step "P" uses "Tq", which is not a given or an earlier step. Did you mean "T"?',
        ),
        ("{name: P, formula: 2 * speed}", 'Add it to "given"'),
        ("{name: P, formula: 2 * e}", 'uses "e"'),
        ("{name: P, formula: 2 * later}", "found only later"),
        ("{name: P, formula: 2 * P}", "uses itself"),
        ("{name: P, formula: 2 * T *}", 'step "P" cannot be read'),
        ("{name: P, formula: P = 2 * T}", "only the right-hand side"),
        ("{name: P, shows: P = )}", "cannot be read"),
        ("{name: P, marks: 1}", "has none"),
        ("{name: P, formula: T, solve: P = T}", 'has "formula" and "solve"'),
        ("{name: P, solve: 2 * P - T}", 'one "="'),
        ("{name: P1, solve: 2 * P = T}", 'does not appear in its own equation. Did you mean "P"?'),
        ("{name: P, solve: P * k = T}", 'uses "k"'),
        ("{name: P, solve: [P = T, 2 * P = T]}", "more equations than unknowns"),
        ("{name: T, formula: 2}", "already names"),
        ("{name: d, formula: 2}", "already names"),
        ("{name: P, formula: T, unit: jouel}", 'the unit "jouel", which is not known. Did you mean "joule'),
        ("{name: P, formula: T, adopt: metric bolt}", 'Did you mean "metric bolts"?'),
        ("{name: P, formula: T, unit: m, adopt: shaft sizes}", "are in mm"),
        ("{name: P, formula: T, adopt: 0}", "above 0"),
        ("{name: P, formula: T, adopt: [8, ten]}", '"adopt" must be a number'),
        ("{name: P, formula: T, tolerance: loose}", 'Write "2%"'),
        ("{name: P, formula: T, marks: two}", '"marks" must be a number, not "two"'),
        ("{name: P, formula: T, marks: -1}", '"marks" must be 0 or more'),
        ("{name: P, formula: T, marks: .inf}", '"marks" must be a number'),
        ("{name: P, formula: T, final: perhaps}", "true or false"),
        ("{name: P, formula: T, angles: degree}", 'Did you mean "degrees"?'),
        ("{name: P, fromula: T}", 'a step has no field "fromula". Did you mean "formula"?'),
        ("{name: P, equation: P = T}", 'Did you mean "solve"?'),
        ("{name: P, formula: max(T, d)}", "text that holds a comma must be in quotes"),
        ("{name: P, formula: [T]}", '"formula" must be text, not a list'),
        ("{formula: T}", '"name" is missing'),
        ("P = 2 T", "a step is expected here"),
        ("{name: P, name: Q}", '"name" is already set on line 6'),
        ("{name: P, formula: T", "A bracket is not closed"),
        ("*nowhere", 'nothing above is marked "&nowhere"'),
    ],
)
def test_a_faulty_step(step, said):
    error = refusal(WORKING.replace("STEP", step))
    assert said in error.cause
    assert str(error).startswith("scheme.yaml:6: ")


PARTS = "questions:\n  - {id: 1}\n  - {id: 2}\n  - {id: 3}\n"


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("", None, "it is empty"),
        ("Dear examiner", 1, "not a scheme"),
        ("title: Test", 1, '"questions" is missing'),
        ("questions: []", 1, "no questions"),
        ("title: x\nformat: 2\nnew_field: 1", 2, "Upgrade Stepmark"),
        ("questions:\n\t- id: 1", 2, "not tabs"),
        ("questions:\n  - id: 1\n    text: Find: the load", 3, "in quotes"),
        ('questions:\n  - id: 1\n    text: "\\frac \\pi"', 3, "single quotes"),
        ('questions:\n  - id: 1\n    text: "Find\n    marks: 2', 3, "not closed"),
        ("questions:\n  - id: 1\n    text: \x07", 3, "not text"),
        (PARTS + "---\n" + PARTS, 6, "second document"),
        (PARTS + "  - {id: Q2}", 5, "already a part 2"),
        (PARTS + "  - {id: '??'}", 5, "not a question number"),
        (PARTS + "  - {id: 4, marks: 1e300}", 5, "the limit"),
        (PARTS + "  - {id: 4, given: {d: 60 mmm}}", 5, "not a value with a known unit"),
        (PARTS + "  - {id: 4, given: {d: ∞}}", 5, "not a value with a known unit"),
        ("title:\xa0Test\n" + PARTS, 1, "no-break space"),
        (PARTS + "  - {id: 4, given: {d: }}", 5, "has no value"),
        (PARTS + "  - {id: 4, given: {sigma_t: 1, σt: 2}}", 5, 'already given, as "sigma_t"'),
        (PARTS + "  - {id: 4, given: [d]}", 5, "`name: value`"),
        (PARTS + "  - {id: 4, key: maybe}", 5, "not an option"),
        (PARTS + "  - {id: 4, key: c, options: {a: x, b: y}}", 5, "the options are a, b"),
        (PARTS + "  - {id: 4, choose: 2, points: [a, b]}", 5, '"any: 4"'),
        (PARTS + "  - {id: 4, points: [{any: 2}]}", 5, '"of" is missing'),
        (PARTS + "  - {id: 4, points: [{any: 2, of: []}]}", 5, "list the points"),
        (PARTS + "  - {id: 4, points: [{any: 1, of: [{says: x, marks: y}]}]}", 5, '"marks" must be a number'),
        (PARTS + "  - {id: 4, points: [{marks: 1}]}", 5, '"says" is missing'),
        (PARTS + "  - {id: 4, key: a, parts: [{id: a}]}", 5, "Move it into a part"),
        (PARTS + "  - {id: 4, routes: [{steps: [{name: x, formula: y}]}]}", 5, 'uses "y"'),
        (PARTS + "compulsory: [4]", 5, 'names "4", but the parts of the paper are 1, 2, 3'),
        (PARTS + "either: [[1, 2], [2, 3]]", 5, "names 2 twice"),
        (PARTS + "either: [1, 2]\nsections: {A: 1, B: 2}", 5, "share a section"),
        (PARTS + "choose: 1\ncompulsory: [1, 2]", 5, "2 parts are required"),
        (PARTS + "choose: 0", 5, "1 or more"),
        (PARTS + "choose_from: {B: 1}", 5, 'no section "B"'),
        (PARTS + "from_each_section: 1", 5, 'needs "sections"'),
        (PARTS + "units: {chain: 0 m}", 5, "cannot be defined"),
        (PARTS + "policy: cambridge", 5, 'Did you mean "cambridge-'),
        (PARTS + "policy:\n  tolerance: 5", 6, "less than 1"),
    ],
)
def test_a_faulty_file(text, line, said):
    error = refusal(text)
    assert said in error.cause
    assert error.place == line


def doubling_steps(count):
    doubled = "".join(f", {{name: s{n + 1}, formula: s{n} * s{n}}}" for n in range(count))
    return f"questions: [{{id: 1, steps: [{{name: s0, formula: x}}{doubled}, {{name: x, solve: s{count} = 2}}]}}]"


@pytest.mark.parametrize(
    "text",
    [
        "questions: " + "[" * 100_000,
        "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(30)),
        "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(300)),
        f"a: &a {'x' * 100_000}\nb: [{'*a, ' * 1000}]",
        doubling_steps(60),
        doubling_steps(scheme_limits.MOST_STEPS),
    ],
    ids=["nesting", "alias bomb", "nested aliases", "long aliases", "doubling steps", "many steps"],
)
def test_past_a_limit(text):
    assert "the limit" in refusal(text).cause


def test_a_list_that_holds_itself():
    assert "nothing above" in refusal("questions: &q [*q]").cause


def test_an_oversized_file(tmp_path):
    path = tmp_path / "scheme.yaml"
    with path.open("wb") as file:
        file.truncate(scheme_limits.LARGEST_FILE + 1)
    with pytest.raises(InputError, match="limit"):
        load_scheme(path)


@pytest.mark.parametrize(("name", "said"), [("missing.yaml", "no such file"), (".", "folder")])
def test_no_file(tmp_path, name, said):
    with pytest.raises(InputError, match=said):
        load_scheme(tmp_path / name)
