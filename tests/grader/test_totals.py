from itertools import combinations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from grader.totals import index_of_counting_attempt, max_marks, total_of
from schemes.files.scheme_from_text import scheme_from_text
from schemes.model.parts import Part, Scheme
from schemes.model.policy import Policy
from schemes.validation.choice_faults import choice_faults

SECTIONS = "sections: {A: [1, 2, 3], B: [4, 5, 6]}\n"


def paper(rules):
    return scheme_from_text(f"{rules}\nquestions: [{', '.join(f'{{id: {n}, marks: 10}}' for n in range(1, 7))}]")


@pytest.mark.parametrize(
    ("rules", "marks", "total", "counted", "most"),
    [
        ("", {"1": 3, "2": 4}, 7, "12", 60),
        ("choose: 2", {"1": 3, "2": 9, "3": 5}, 14, "23", 20),
        ("choose: 1", {"3": 5, "1": 5}, 5, "3", 10),
        ("choose: 2\npolicy: ese", {"3": 1, "1": 3, "2": 9}, 4, "13", 20),
        ("choose: 2\npolicy: {attempts: last}", {"2": 9, "3": 1, "1": 3}, 4, "13", 20),
        ("choose: 2\ncompulsory: 1", {"2": 9, "3": 8}, 9, "2", 20),
        ("choose: 2", {"1": -1, "2": -0.5}, -1.5, "12", 20),
        ("choose: 9", {"1": 1}, 1, "1", 60),
        ("either: [[1, 2], [3, 4]]", {"1": 2, "2": 6, "4": 1}, 7, "24", 40),
        ("choose: 2\neither: [1, 2]\ncompulsory: 1", {"2": 1, "3": 7, "4": 8}, 9, "24", 20),
        (SECTIONS + "choose: 3\nfrom_each_section: 1", {"1": 9, "2": 8, "3": 7}, 17, "12", 30),
        (SECTIONS + "choose: 3\nfrom_each_section: 1", {"1": 9, "2": 8, "3": 7, "4": 1}, 18, "124", 30),
        (SECTIONS + "choose_from: {B: 1}", {"1": 1, "2": 1, "4": 5, "5": 6}, 8, "125", 40),
        ("", {"1": 0.1, "2": 0.2}, 0.3, "12", 60),
    ],
)
def test_choice_rules(rules, marks, total, counted, most):
    scheme = paper(rules)
    found = total_of(scheme, marks)
    assert (found.marks, found.counted, max_marks(scheme)) == (total, set(counted), most)


def test_a_group_competes_with_the_marks_that_its_own_rule_leaves_it():
    group = "{id: 1, choose: 1, parts: [{id: a, marks: 4}, {id: b, marks: 6}]}"
    scheme = scheme_from_text(f"choose: 1\npolicy: {{attempts: best}}\nquestions: [{group}, {{id: 2, marks: 5}}]")
    total = total_of(scheme, {"1.a": 3, "1.b": 4, "2": 5})
    assert (total.marks, total.counted, total.by_part["1"]) == (5, {"2"}, 4)
    assert (max_marks(scheme), max_marks(scheme.by_id["1"]), max_marks(scheme.by_id["1.a"])) == (6, 6, 4)


def test_the_maximum_is_the_best_choice_even_where_the_first_attempts_count():
    assert max_marks(scheme_from_text("choose: 1\npolicy: ese\nquestions: [{id: 1, marks: 2}, {id: 2, marks: 5}]")) == 5


@pytest.mark.parametrize(("attempts", "standing"), [("best", 1), ("first", 0), ("last", 3)])
def test_index_of_counting_attempt(attempts, standing):
    assert index_of_counting_attempt([1, 4, 4, 2], Policy(attempts=attempts)) == standing


@st.composite
def groups(draw, prefix="", depth=2):
    ids = [f"{prefix}{n}" for n in range(1, draw(st.integers(1, 4 + depth)) + 1)]
    nested = [depth > 1 and draw(st.integers(0, 3)) == 0 for _ in ids]
    parts = [
        Part(id=id, **draw(groups(f"{id}.", depth - 1))) if inner else Part(id=id, marks=9)
        for id, inner in zip(ids, nested, strict=True)
    ]
    cut = draw(st.integers(0, len(ids)))
    sections = {"A": ids[:cut], "B": ids[cut:]} if draw(st.booleans()) else {}
    compulsory = draw(st.lists(st.sampled_from(ids), unique=True, max_size=2))
    from_each = draw(st.integers(0, 1)) if sections else 0
    needed = max(len(compulsory) + 2 * from_each, 1)
    return {
        "parts": parts,
        "sections": sections,
        "compulsory": compulsory,
        "from_each_section": from_each,
        "choose": needed + draw(st.integers(0, 2)) if from_each or draw(st.booleans()) else None,
        "choose_from": {"B": draw(st.integers(2, 3))} if sections and draw(st.booleans()) else {},
        "either": [pair for pair in (ids[:cut][:2], ids[cut:][:2]) if len(pair) == 2 and draw(st.booleans())],
    }


def obeys(rule, picked):
    """The rubric, as a candidate reads it."""
    pairs = {id: set(pair) for pair in rule.either for id in pair}
    required = {frozenset(pairs.get(id, {id})) for id in rule.compulsory}
    optional = set(picked).difference(*required)
    taken = {name: len(optional & set(ids)) for name, ids in rule.sections.items()}
    unfilled = sum(max(rule.from_each_section - count, 0) for count in taken.values())
    return (
        all(len(set(pair) & set(picked)) <= 1 for pair in rule.either)
        and all(
            taken[name] + sum(each <= set(rule.sections[name]) for each in required) <= most
            for name, most in rule.choose_from.items()
        )
        and (rule.choose is None or len(required) + len(optional) + unfilled <= rule.choose)
    )


def best_by_brute_force(rule, parts, marks):
    """The best of the selections to which no answered part could be added."""
    worth = {
        part.id: best_by_brute_force(part, part.parts, marks) if part.parts else marks[part.id]
        for part in parts
        if any(leaf.id in marks for leaf in part.leaves())
    }
    allowed = [
        set(picked) for size in range(len(worth) + 1) for picked in combinations(worth, size) if obeys(rule, picked)
    ]
    return max(sum(worth[id] for id in picked) for picked in allowed if not any(picked < other for other in allowed))


@given(groups(), st.data())
def test_totals_match_brute_force(group, data):
    scheme = Scheme(questions=group.pop("parts"), **group)
    rules = [(scheme, scheme.questions), *((part, part.parts) for part in scheme.by_id.values())]
    assume(not any(list(choice_faults(rule, parts, "")) for rule, parts in rules))
    scores = {leaf.id: data.draw(st.none() | st.integers(-2, 9) | st.integers(0, 9)) for leaf in scheme.leaves()}
    marks = {id: score for id, score in scores.items() if score is not None}
    total = total_of(scheme, marks)
    assert total.marks == best_by_brute_force(scheme, scheme.questions, marks)
    assert total.marks == sum(marks[leaf] for leaf in total.counted) <= max_marks(scheme)
