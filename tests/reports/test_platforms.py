"""Marks go back to Moodle and Canvas under the right ids, and on the right pages."""

import zipfile

import pytest

import stepmark
from tests.ingest.formats.test_typed_files import pdf, zipped

WORKSHEET = (
    "Identifier,Full name,Grade,Maximum grade,Last modified (grade),Feedback comments\n"
    "Participant 429,Ana Lee,,100.00,-,\nParticipant 5,Ben Ode,3,100.00,Monday,\n"
)


@pytest.fixture
def mark(tmp_path):
    def grade(files, class_list=None):
        (tmp_path / "scheme.csv").write_text("question,answer,marks\n1,B,1\n2,C,1\n")
        (tmp_path / "download.zip").write_bytes(zipped(files))
        (tmp_path / "list.csv").write_text(class_list or "")
        options = {"class_list": class_list and tmp_path / "list.csv", "jobs": 1}
        return stepmark.grade(tmp_path / "scheme.csv", [tmp_path / "download.zip"], tmp_path / "exam", **options)

    return grade


def rows(export):
    return export.path.read_text().splitlines()[1:]


def test_a_blind_assignment_goes_back_to_moodle(mark, tmp_path):
    mark({"Participant_429_assignsubmission_file/a.txt": "Q1 B"}, WORKSHEET)
    filled = stepmark.export(tmp_path / "exam", "moodle-worksheet", worksheet=tmp_path / "list.csv")
    assert rows(filled) == ["Participant 429,Ana Lee,1,100.00,-,Q1: 1/1", "Participant 5,Ben Ode,3,100.00,Monday,"]
    assert filled.warnings == ("The assignment is out of 100, and these marks are out of 2.",)
    assert rows(stepmark.export(tmp_path / "exam", "moodle-worksheet")) == ["Participant 429,Ana Lee,1,-,Q1: 1/1"]
    with zipfile.ZipFile(stepmark.export(tmp_path / "exam", "moodle-feedback").path) as archive:
        assert archive.namelist() == ["Participant_429_assignsubmission_file_marked-script.pdf"]
    gradebook = stepmark.export(tmp_path / "exam", "moodle")
    assert rows(gradebook) == []
    assert "Left out 429" in gradebook.warnings[0]


def test_a_participant_does_not_take_the_place_of_a_roll_number(mark, tmp_path):
    mark({"Participant_429_assignsubmission_file/a.txt": "Q1 B"}, "Roll No,Name\n429,Ana Lee\n")
    assert rows(stepmark.export(tmp_path / "exam", "moodle")) == ["429,,"]
    exam = stepmark.Exam(tmp_path / "exam")
    exam.decide(stepmark.Identify("Participant 429", "429"))
    assert [(each.name, each.roll_number, each.query) for each in exam.owners()] == [("Ana Lee", "429", "")]
    assert rows(stepmark.export(tmp_path / "exam", "moodle")) == ["429,1,Q1: 1/1"]


def test_each_canvas_id_has_its_own_column(mark, tmp_path):
    gradebook = 'Student,ID,SIS User ID,SIS Login ID\n"Lee, Ana",77,0429,al\nBen Ode,78,,bo\n"Student, Test",79,,f0\n'
    mark({"leeana_77_901_a.txt": "Q1 B", "anon_aB3xZ_902_a.txt": "Q2 C"}, gradebook)
    export = stepmark.export(tmp_path / "exam", "canvas")
    assert rows(export)[1:] == ['"Lee, Ana",77,0429,,,1', "Ben Ode,78,,,,"]
    assert "Left out aB3xZ" in export.warnings[0]


def test_every_file_is_accounted_for(mark):
    signed = "Roll No: 0429\nQ1 B"
    files = {"0429.txt": signed, "0429 (1).txt": signed, "0430.txt": signed, "a.pages": "x", "README": "x", ".x": "x"}
    run = mark(files)
    assert (run.candidates, run.files) == (2, 2)
    assert sorted(each.why[:9] for each in run.left_out) == ["a copy of", "a read-me", "could not", "hidden, o"]


def test_no_script_is_built_on_a_file_that_has_changed(mark, tmp_path):
    mark({"0429.pdf": pdf([(72, 160, "Q1 B", 10)]), "0430.pdf": (same := pdf([(72, 160, "Q2 C", 10)]))})
    (tmp_path / "download.zip").write_bytes(zipped({"0429.pdf": same, "0430.pdf": same}))
    (problem,) = stepmark.export(tmp_path / "exam", "scripts").problems
    assert "0429.pdf: it has changed since it was marked" in problem
