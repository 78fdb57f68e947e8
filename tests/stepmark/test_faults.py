import os
import subprocess
import sys

import pytest

import stepmark
from grader.book.database import Book
from tests.stepmark.small_exam import totals, write_exam

# Enough answers that the work goes to worker processes. Every third divides wrongly.
COHORT = [(f"S{n}", "2", f"I = 12 / 4 = {n if n % 3 == 0 else 3} A\nScript {'x' * n}") for n in range(6, 606)]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return write_exam(tmp_path_factory.mktemp("cohort"), COHORT)


@pytest.fixture(scope="module")
def expected(files):
    folder = files[0].parent / "marks"
    stepmark.grade(files[0], [files[1]], folder, jobs=1)
    found = totals(stepmark.Exam(folder))
    assert found["S7"] == 2 > found["S9"]
    return found


def test_marks_do_not_depend_on_jobs_order_or_hash_seed(expected, tmp_path):
    scheme, table = write_exam(tmp_path, COHORT[::-1])
    command = [sys.executable, "-m", "stepmark", "grade", scheme, table, "-o", tmp_path / "marks", "-j", "2"]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7", "LC_ALL": "C"}, capture_output=True)
    assert totals(stepmark.Exam(tmp_path / "marks")) == expected


def test_an_interrupted_run_resumes_without_reading_again(files, expected, tmp_path):
    def interrupt(progress):
        if progress.stage == "Marking" and progress.done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        stepmark.grade(files[0], [files[1]], tmp_path, progress=interrupt)
    run = stepmark.grade(files[0], [files[1]], tmp_path)
    assert run.files_read == 0
    assert totals(stepmark.Exam(tmp_path)) == expected


def test_a_second_run_in_the_same_folder_is_refused(files, tmp_path):
    with Book(tmp_path).sole_run(), pytest.raises(stepmark.StepmarkError, match=r"(?i)another"):
        stepmark.grade(files[0], [files[1]], tmp_path)


def test_a_damaged_script_costs_only_itself(files, expected, tmp_path):
    (damaged := tmp_path / "Z9.pdf").write_bytes(b"%PDF-1.7 and nothing more")
    run = stepmark.grade(files[0], [files[1], damaged], tmp_path / "marks")
    assert any("Z9.pdf" in problem for problem in run.problems)
    assert totals(stepmark.Exam(tmp_path / "marks")).items() >= expected.items()


def test_a_cluster_gives_the_same_marks_though_a_worker_is_killed(files, expected, tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster:
        victims = [cluster.workers[0].process.process]

        def kill_one(progress):
            if progress.stage == "Marking" and progress.done and victims:
                victims.pop().kill()

        stepmark.grade(files[0], [files[1]], tmp_path, scheduler=cluster.scheduler_address, progress=kill_one)
    assert not victims
    assert totals(stepmark.Exam(tmp_path)) == expected
