"""LibreOffice recalculates mark sheets of many shapes, and must reach the mark book's totals."""

import random
from dataclasses import replace

import openpyxl
import pytest

from grader.decisions import Drop, Grace, Scale
from grader.totals import total_of
from reports.mark_files import write_marks
from schemes.model.parts import Part, Scheme
from schemes.model.policy import Policy
from tests.reports.cohorts import flat_scheme, results_of

PAPERS = 40


def any_rule(dice, ids):
    ids, rule = dice.sample(ids, len(ids)), {}
    if len(ids) < 2 or dice.random() < 0.15:
        return rule
    sections = [ids[: len(ids) // 2], ids[len(ids) // 2 : dice.choice([-1, None])]]
    rule["either"] = [section[:2] for section in sections if len(section) > 1 and dice.random() < 0.4]
    rule["compulsory"] = [id for id in ids if dice.random() < 0.15]
    if dice.random() < 0.6:
        rule["sections"] = dict(zip("AB", sections, strict=True))
        rule["from_each_section"] = dice.choice([0, 1, 1, 2])
        rule["choose_from"] = {name: dice.randint(1, 3) for name in "AB" if dice.random() < 0.4}
    if dice.random() < 0.8:
        rule["choose"] = dice.randint(1, len(ids))
    return rule


def any_parts(dice, prefix, depth):
    parts = [
        Part(id=f"{prefix}{n}", **any_parts(dice, f"{prefix}{n}.", depth - 1))
        if depth and dice.random() < 0.35
        else Part(id=f"{prefix}{n}", marks=dice.choice([2, 4, 7]))
        for n in range(1, dice.randint(2, 9 if depth == 2 else 5))
    ]
    return {"parts" if prefix else "questions": parts, **any_rule(dice, [part.id for part in parts])}


def any_results(seed):
    dice = random.Random(seed)
    scheme = Scheme(policy=Policy(attempts=dice.choice(["best"] * 3 + ["first", "last"])), **any_parts(dice, "", 2))
    scripts = {}
    for number in range(15):
        leaves = dice.sample(scheme.leaves(), dice.randint(0, len(scheme.leaves())))
        scripts[f"{number:03}"] = {leaf.id: dice.randint(-1, int(2 * leaf.max_marks)) / 2 for leaf in leaves}
    drops = [Drop(dice.choice(list(scheme.by_id)), credit) for credit in ("none", "attempted", "all")]
    raises = [Scale(1.075), Grace(3, pass_mark=8), Grace(1.5), Grace(2, candidate="003"), Grace(1, candidate="004")]
    return results_of(scheme, scripts, dice.sample(drops + raises, dice.choice([0, 0, 2, 5])))


def marks_rows(path):
    headings, _, *rows = openpyxl.load_workbook(path, data_only=True)["Marks"].values
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


@pytest.fixture(scope="module")
def sheets(tmp_path_factory, recalculated):
    folder = tmp_path_factory.mktemp("sheets")
    paths = [folder / f"{seed}.xlsx" for seed in range(PAPERS)]
    for seed, path in enumerate(paths):
        write_marks(any_results(seed), path, folder / "results.json")
    edited = folder / "edited.xlsx"
    write_marks(results_of(flat_scheme(choose=2), {"a": {"1": 1, "2": 3, "3": 2}}), edited, folder / "results.json")
    book = openpyxl.load_workbook(edited)
    book["Marks"]["E3"] = 5
    book.save(edited)
    return list(zip([*paths, edited], recalculated([*paths, edited]), strict=True))


@pytest.mark.parametrize("seed", range(PAPERS))
def test_totals_are_the_mark_books_as_written_and_as_recalculated(sheets, seed):
    results = any_results(seed)
    for rows in map(marks_rows, sheets[seed]):
        for candidate in results.candidates:
            row = rows[candidate.id]
            by_part = total_of(results.scheme, {each.question: each.marks for each in candidate.answers}).by_part
            assert row["Total"] == candidate.total
            assert row.get("Raw total", row["Total"]) == candidate.raw_total
            for question in results.scheme.questions:
                if question.parts:
                    shown = row[f"Q{question.id}"]
                    assert (None if shown == "" else shown) == by_part.get(question.id)


def test_the_recalculation_does_not_trust_the_values_written(tmp_path, recalculated):
    results = results_of(flat_scheme(), {"a": {"1": 1, "2": 3}})
    misadded = replace(results, candidates=[replace(results.candidates[0], total=99)])
    write_marks(misadded, tmp_path / "marks.xlsx", tmp_path / "results.json")
    assert marks_rows(recalculated([tmp_path / "marks.xlsx"])[0])["a"]["Total"] == 4


def test_a_mark_typed_over_changes_which_parts_count(sheets):
    assert marks_rows(sheets[-1][1])["a"]["Total"] == 8
