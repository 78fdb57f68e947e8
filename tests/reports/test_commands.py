"""Moderation and exports on real exam folders."""

import csv
import json
import re
import shutil

import openpyxl
import pymupdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

import stepmark
from grader.decisions import Comment, Confirm, DecisionError, Drop, Grace, Identify, Scale, SetMarks
from ingest.errors import InputError
from stepmark.cli import app

SCHEME = """
title: Class test
choose: 2
questions:
  - {id: 1, marks: 2, answer: 12 m}
  - {id: 2, marks: %s, answer: 30 N}
  - {id: 3, marks: 4, drawing: [{shows: a shaft, marks: 4}]}
"""
IDS = [f"{number:04}" for number in range(1, 4)]


def graded(folder, ids):
    (folder / "scheme.yaml").write_text(SCHEME % 3)
    rows = [f"{id},1,{11 + n % 2} m\n{id},2,30 N\n{id},3,a sketch\n" for n, id in enumerate(ids)]
    (folder / "answers.csv").write_text("candidate,question,answer\n" + "".join(rows))
    stepmark.grade(folder / "scheme.yaml", [folder / "answers.csv"], folder / "exam", jobs=1)
    return folder / "exam"


@pytest.fixture
def exam(tmp_path):
    return graded(tmp_path, IDS)


def run(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


def rows_of(workbook, sheet):
    return list(openpyxl.load_workbook(workbook, data_only=True)[sheet].values)[1:]


def test_second_marking_from_pack_to_agreed_mark(exam, tmp_path):
    assert "No second marks yet for any of the 3 scripts" in run("moderate", exam, "--bands", "A=80%, B=60").stdout
    codes = {row[0]: row[1] for row in rows_of(exam / "moderation.xlsx", "Sample")[:3]}
    assert {file.stem for file in (exam / "second-marking").iterdir()} == {*codes.values(), "scheme", "second-marks"}
    sheet = exam / "second-marking" / "second-marks.xlsx"
    book = openpyxl.load_workbook(sheet)
    for code, question, _, marks in book.active.iter_rows(min_row=2):
        if question.value == "2":
            marks.value = 1 if code.value == codes["0001"] else 3
    book.save(sheet)
    filled = sheet.read_bytes()

    assert "yet to agree, on 1 script: 0001." in run("moderate", exam, "--second-marks", sheet).stdout
    assert stepmark.Exam(exam).answer("0001", "2").marks == 3
    (tmp_path / "agreed.csv").write_text("candidate,question,marks\n0001,Q2,2\n")
    assert "yet to agree" not in run("moderate", exam, "--agreed-marks", tmp_path / "agreed.csv").stdout
    assert rows_of(exam / "moderation.xlsx", "Where the markers differ")[0] == ("0001", "2", 3, 3, 1, -2, 2)
    assert [row[0] for row in rows_of(exam / "moderation.xlsx", "Grades")] == ["A", "B", "Pass", "Fail"]
    assert rows_of(exam / "marks.xlsx", "Marks")[1][5] == 2
    with pytest.raises(InputError, match="Move it away to draw a new sample"):
        stepmark.moderate(exam, new_sample=True)
    assert sheet.read_bytes() == filled


def test_bad_second_marks_are_refused_row_by_row(exam, tmp_path):
    table = tmp_path / "second.csv"
    table.write_text("candidate,question,marks\n0001,1,1\n0002,1,9\nS-0,1,1\n0001,7,1\n0001,1,2\n0003,1,AB\n0003,2,\n")
    with pytest.raises(InputError, match="5 cells refused") as raised:
        stepmark.load_second_marks(exam, table)
    assert re.findall(r"\n  row (\d)", str(raised.value)) == list("34567")
    assert stepmark.Exam(exam).history() == []


def test_the_sample_stays_until_a_new_one_is_asked_for(tmp_path):
    exam = graded(tmp_path, [f"c{number}" for number in range(20)])

    def packed(**options):
        return {file.name for file in stepmark.moderate(exam, **options).pack.glob("S-*.pdf")}

    first = packed(rules={"sample": 3})
    stepmark.Exam(exam).decide(*(SetMarks(f"c{number}", "2", 0) for number in range(20)))
    assert packed() == first
    assert len(first) == 3
    assert len(packed(new_sample=True)) == 6
    assert len(packed(rules={"sample": 1})) == 2


def test_an_export_warns_of_what_is_unreviewed(exam):
    assert "3 answers not yet reviewed" in run("export", exam, "--to", "moodle").stderr
    assert "1 answer not yet reviewed" in run("export", exam, "--to", "scripts", "-c", "0002").stderr
    assert [file.name for file in (exam / "marked-scripts").iterdir()] == ["0002.pdf"]
    stepmark.Exam(exam).decide(*(Confirm(id, "3") for id in IDS))
    done = run("export", exam, "--to", "canvas")
    assert (done.exit_code, done.stderr) == (0, "")
    with pytest.raises(InputError, match="no candidate 9"):
        stepmark.export(exam, "scripts", candidates=["9"])


def test_a_marked_script_under_a_corrected_id_is_removed(exam):
    folder = stepmark.export(exam, "scripts").path
    (folder / "my notes.pdf").write_text("kept")
    stepmark.Exam(exam).decide(Identify("0003", "0009"))
    stepmark.export(exam, "scripts")
    assert {file.stem for file in folder.iterdir()} == {"0001", "0002", "0009", "my notes"}


CHANGES = st.one_of(
    st.builds(SetMarks, st.sampled_from(IDS), st.sampled_from("123"), st.sampled_from([0, 0.5, 1.25, 2])),
    st.builds(Comment, st.sampled_from(IDS), st.sampled_from("123"), st.just("See me.")),
    st.builds(Drop, st.sampled_from("123"), st.sampled_from(["none", "attempted", "all"])),
    st.builds(Scale, st.sampled_from([0.9, 1.075])),
    st.builds(Grace, st.sampled_from([0.5, 2]), st.sampled_from([None, 4]), st.sampled_from([None, *IDS])),
    st.sampled_from(["undo", 3, 5]),
)


def totals_everywhere(folder):
    def column(to, id, total):
        with stepmark.export(folder, to).path.open(encoding="utf-8-sig", newline="") as file:
            return {row[id]: float(row[total]) for row in csv.DictReader(file) if row[id]}

    def on_cover(path):
        with pymupdf.open(path) as script:
            return float(re.search(r"Total: (\S+) out of", script[0].get_text())[1])

    yield {each["id"]: each["total"] for each in json.loads((folder / "results.json").read_bytes())["candidates"]}
    yield totals_in(folder / "marks.xlsx")
    yield {path.stem: on_cover(path) for path in stepmark.export(folder, "scripts").files}
    yield column("moodle", "ID number", "Class test")
    yield column("canvas", "SIS User ID", "Class test")
    yield column("csv", "candidate", "total")


def totals_in(sheet):
    return {row[0]: row[2] for row in rows_of(sheet, "Marks") if row[0] in IDS}


def test_after_any_decisions_and_markings_none_is_lost_and_every_total_agrees(exam, tmp_path, recalculated):
    expected = {}

    @settings(max_examples=12)
    @given(st.lists(CHANGES, min_size=2, max_size=8))
    def check(changes):
        folder = shutil.copytree(exam, tmp_path / "copy")
        try:
            book, made = stepmark.Exam(folder), []
            for change in changes:
                made += apply(book, change)
            totals = {each.id: each.total for each in book.totals()}
            assert book.mark_again().moved_totals == ()
            assert [each.change for each in book.history()] == [each.change for each in made]
            assert all(found == totals for found in totals_everywhere(folder))
            expected[(folder / "marks.xlsx").rename(tmp_path / f"{len(expected)}.xlsx")] = totals
        finally:
            shutil.rmtree(folder)

    def apply(book, change):
        if isinstance(change, int):
            (tmp_path / "scheme.yaml").write_text(SCHEME % change)
            stepmark.grade(tmp_path / "scheme.yaml", [], book.folder, jobs=1)
            return []
        try:
            return [book.undo()] if change == "undo" else book.decide(change, why="A reason.")
        except DecisionError:
            return []

    check()
    assert [totals_in(sheet) for sheet in recalculated(list(expected))] == list(expected.values())
