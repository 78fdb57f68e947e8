"""Each figure is checked against one worked out another way: by hand, or from its textbook definition."""

import random

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from reports.moderation import statistics
from reports.moderation.cohort_data import Cohort
from reports.moderation.parts_attempted import Choices
from reports.moderation.pass_mark_and_rules import ModerationRules
from schemes.model.parts import Part, Scheme
from tests.reports.cohorts import answer, flat_scheme, results_of


def cohort_of(scheme, scripts, **rules):
    return Cohort(results_of(scheme, scripts), ModerationRules(**rules), lambda _: None)


def class_marks(candidates, parts):
    dice = random.Random(7)
    abilities = [dice.uniform(0, 5) for _ in range(candidates)]
    return np.array([[min(max(round(each + dice.gauss(0, 1.2)), 0), 5) for _ in range(parts)] for each in abilities])


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=2))
def test_kappa_is_that_of_the_weighted_table(pairs):
    assume(len({mark for pair in pairs for mark in pair}) > 1)
    observed = np.zeros((5, 5))
    for first, second in pairs:
        observed[first, second] += 1 / len(pairs)
    expected, weights = np.outer(observed.sum(1), observed.sum(0)), np.subtract.outer(range(5), range(5)) ** 2
    textbook = 1 - (weights * observed).sum() / (weights * expected).sum()
    assert statistics.weighted_kappa(*zip(*pairs, strict=True)) == pytest.approx(textbook)


def test_figures_worked_by_hand():
    # The parts' variances are 2/3, 2/3 and 0, and that of the totals 4, 7 and 7 is 2.
    assert statistics.cronbach_alpha([[1, 2, 3], [2, 4, 3], [1, 1, 1]]) == pytest.approx(1.5 * (1 - (4 / 3) / 2))
    assert statistics.discrimination([0, 0.5, 1, 0, 1, 1, 0.5], [1, 2, 3, 4, 5, 6, 7]) == pytest.approx(0.75 - 0.25)
    assert statistics.discrimination([0, 1, 1], [1, 1, 2]) == pytest.approx(1 - 0.5)


def test_figures_that_are_not_defined():
    assert statistics.pearson([1, 1, 1], [1, 2, 3]) is None
    assert statistics.discrimination([0, 1], [4, 4]) is None
    assert statistics.cronbach_alpha([[1, 2], [2, 1]]) is None
    assert statistics.weighted_kappa([2, 2], [2, 2]) is None


def test_a_paper_without_choice_counts_a_blank_as_nought():
    marks = class_marks(40, 4)
    scripts = {f"c{n}": {str(q + 1): float(m) for q, m in enumerate(row) if m} for n, row in enumerate(marks)}
    cohort = cohort_of(flat_scheme(4), scripts)
    for item, column in zip(cohort.items, marks.T, strict=True):
        assert item.take_up == pytest.approx((column > 0).mean())
        assert item.facility == pytest.approx(column.mean() / 5)
        assert item.item_rest == pytest.approx(np.corrcoef(column, marks.sum(1) - column)[0, 1])
    covariance = np.cov(marks.T)
    alpha = 4 / 3 * (1 - covariance.trace() / covariance.sum())
    assert cohort.reliability.alpha == pytest.approx(alpha)
    assert cohort.reliability.standard_error == pytest.approx(marks.sum(1).std() * (1 - alpha) ** 0.5)


def test_an_optional_part_is_judged_on_those_who_chose_it():
    marks = class_marks(45, 3)
    scripts = {f"c{n}": {str(q + 1): float(m) for q, m in enumerate(row) if q != n % 3} for n, row in enumerate(marks)}
    cohort = cohort_of(flat_scheme(choose=2), scripts)
    takers = [n for n in range(45) if n % 3]
    own, other = marks[takers, 0], [marks[n, 3 - n % 3] for n in takers]
    assert cohort.items[0].take_up == pytest.approx(2 / 3)
    assert cohort.items[0].facility == pytest.approx(own.mean() / 5)
    assert cohort.items[0].item_rest == pytest.approx(np.corrcoef(own, other)[0, 1])
    assert "optional questions" in cohort.reliability


def test_a_small_class_gets_a_caution_in_place_of_figures():
    cohort = cohort_of(flat_scheme(), {f"c{n}": {"1": n, "2": n, "3": 1} for n in range(5)})
    assert (cohort.items[0].facility, cohort.items[0].item_rest, cohort.items[0].discrimination) == (0.4, None, None)
    assert cohort.reliability == "it needs at least 20 candidates"


def two_part_questions(**rule):
    tags = {"1": "CO1", "2": "CO1, CO2", "3": "CO2"}
    questions = [Part(id=q, outcome=tags[q], parts=[Part(id=f"{q}.{p}", marks=5) for p in "ab"]) for q in "123"]
    return Scheme(questions=questions, **rule)


@pytest.mark.parametrize(
    ("rule", "answered", "taken_on"),
    [
        ({}, [], "1.a 1.b 2.a 2.b 3.a 3.b"),
        ({"choose": 3}, [], "1.a 1.b 2.a 2.b 3.a 3.b"),
        ({"choose": 2}, ["2.b"], "2.a 2.b"),
        ({"choose": 2, "compulsory": ["1"]}, ["3.a"], "1.a 1.b 3.a 3.b"),
        ({"either": [["1", "2"]]}, ["1.a"], "1.a 1.b 3.a 3.b"),
    ],
)
def test_the_parts_that_a_candidate_took_on(rule, answered, taken_on):
    assert Choices(two_part_questions(**rule)).taken_on(answered) == set(taken_on.split())


def test_outcomes_are_over_the_questions_that_count():
    scripts = {
        "a": {"1.a": 5, "1.b": 1, "2.a": 5, "2.b": 1, "3.a": 1},  # CO1 12/20, CO2 6/10; question 3 is left out.
        "b": {"1.a": 5, "3.a": 5, "3.b": 4},  # CO1 5/10, CO2 9/10.
        "c": {"3.a": 2},  # No CO1, CO2 2/10.
    }
    cohort = cohort_of(two_part_questions(choose=2), scripts)
    scores = [row.dropna().to_dict() for _, row in cohort.outcomes.scores.iterrows()]
    assert scores == [{"CO1": 0.6, "CO2": 0.6}, {"CO1": 0.5, "CO2": 0.9}, {"CO2": 0.2}]
    found = [(each.tag, each.students, each.attained, each.level) for each in cohort.outcomes.attainment(cohort.rules)]
    assert found == [("CO1", 2, 1, 0), ("CO2", 3, 2, 1)]
    assert [each.level for each in cohort.outcomes.attainment(ModerationRules(outcome_target=50))] == [3, 1]


def test_options_chosen():
    scheme = Scheme(questions=[Part(id=1, key="B", options=dict.fromkeys("ABC", "text"))])
    scripts = {f"c{n}": [answer("1", int(option == "b"), most=1, option=option)] for n, option in enumerate("bbba")}
    assert [each[1:] for each in cohort_of(scheme, scripts).options] == [
        ("a", False, 1, 0.25, 0),
        ("b", True, 3, 0.75, 1),
        ("c", False, 0, 0, None),
    ]
