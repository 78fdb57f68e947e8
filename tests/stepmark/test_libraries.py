"""What importing Stepmark loads, and what a user's own modules do to it."""

import os
import subprocess
import sys
import tomllib

import pytest

import stepmark
from stepmark.shadowing import PACKAGES
from tests.conftest import ROOT
from tests.stepmark.small_exam import TOTALS, write_exam


def python(folder, *words):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run([sys.executable, *words], cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("command", "loaded"),
    [
        (["check", "scheme.yaml", "-q", "2", "answer.txt"], set()),
        (["grade", "scheme.yaml", "answers.csv", "-o", "marks", "--jobs", "1"], {"xlsxwriter"}),
    ],
)
def test_heavy_libraries_wait_until_they_are_needed(tmp_path, command, loaded):
    write_exam(tmp_path)
    (tmp_path / "answer.txt").write_text("I = 12 / 4 = 3 A")
    run = python(tmp_path, "-X", "importtime", "-m", "stepmark", *command)
    assert run.returncode == 0
    assert {line.split("|")[-1].strip() for line in run.stderr.splitlines()} & {
        "pandas",
        "sympy",
        "xlsxwriter",
    } == loaded


def test_an_exams_frames_hold_the_marks_that_stand(tmp_path):
    scheme, answers = write_exam(tmp_path)
    stepmark.grade(scheme, [answers], tmp_path / "marks")
    exam = stepmark.Exam(tmp_path / "marks")
    exam.decide(stepmark.SetMarks("B2", "2", 1))
    frames, totals = exam.frames(), TOTALS | {"B2": 3}
    assert frames.totals.set_index("candidate")["total"].to_dict() == totals
    for frame in (frames.answers, frames.steps):
        assert frame.groupby("candidate")["marks"].sum().to_dict() == totals


def test_every_top_level_package_is_guarded():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    assert {*PACKAGES, "stepmark"} == set(project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"])


@pytest.mark.parametrize(
    ("own", "script", "first"),
    [
        ("solver.py", "mine.py", ""),
        ("grader.py", "mine.py", "import grader"),
        ("grader.py", "grader.py", ""),
        ("reports/__init__.py", "mine.py", ""),
    ],
)
def test_a_users_module_of_the_same_name_is_named_in_one_line(tmp_path, own, script, first):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).touch()
    (tmp_path / script).write_text(f"{first}\nfrom stepmark import check")
    run, name = python(tmp_path, script), own.split("/")[0]
    (line,) = run.stderr.splitlines()
    assert run.returncode == 1
    assert line.startswith(f"{tmp_path / name}: it hides") and line.endswith(f"Rename it, say to my_{name}.")


def test_a_plain_folder_of_the_same_name_does_no_harm(tmp_path):
    (tmp_path / "reports").mkdir()
    assert python(tmp_path, "-c", "import stepmark; print(stepmark.Exam.__name__)").stdout == "Exam\n"


def test_the_commands_work_beside_a_users_modules(tmp_path):
    write_exam(tmp_path)
    for name in PACKAGES:
        (tmp_path / f"{name}.py").write_text("raise RuntimeError")
    assert "3 scripts" in python(tmp_path, "-m", "stepmark", "grade", "scheme.yaml", "answers.csv", "-o", "out").stdout
