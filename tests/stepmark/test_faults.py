"""Whatever befalls a run, it names the cause, harms nothing, and ends with the same marks."""

import errno
import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from importlib import import_module
from pathlib import Path

import psutil
import pytest

import stepmark
from grader.batch import mark_answers, read_scripts
from grader.book.database import Book
from tests.stepmark.mishaps import FaultyMarking, FaultyReading
from tests.stepmark.small_exam import ANSWERS, TOTALS, totals, write_exam

# Enough answers for several chunks of work. Every third divides wrongly.
COHORT = [(f"S{n}", "2", f"I = 12 / 4 = {n if n % 3 == 0 else 3} A\nScript {'x' * n}") for n in range(6, 356)]
STEPMARK = [sys.executable, "-m", "stepmark"]
ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
# The command line, which says when it has reached a stage, and waits there.
PAUSING = """
import signal, sys, time
from contextlib import nullcontext
from stepmark.cli import main, run_report

def pause(progress, stage=sys.argv.pop(1)):
    if progress.stage == stage:
        print("paused", flush=True)
        time.sleep(60)

signal.signal(signal.SIGINT, signal.default_int_handler)
run_report.showing_progress = lambda: nullcontext(pause)
main()
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals, limits or file names")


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


def paused_at(stage, files, folder):
    command = [sys.executable, "-c", PAUSING, stage, "grade", *files, "-o", folder, "-j", "1"]
    run = psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True)
    assert run.stdout.readline() == "paused\n"
    return run


def have_ended(workers):
    _, left = psutil.wait_procs(workers, timeout=10)
    return all(worker.status() == psutil.STATUS_ZOMBIE for worker in left)


def markings_kept(folder):
    with closing(sqlite3.connect(folder / "markbook.sqlite")) as db:
        return db.execute("SELECT count(*) FROM markings").fetchone()[0]


def test_marks_do_not_depend_on_jobs_order_hash_seed_or_locale(expected, tmp_path):
    command = [*STEPMARK, "grade", *write_exam(tmp_path, COHORT[::-1]), "-o", tmp_path / "marks", "-j", "2"]
    subprocess.run(command, env=os.environ | ASCII_LOCALE | {"PYTHONHASHSEED": "7"}, capture_output=True, check=True)
    assert totals(stepmark.Exam(tmp_path / "marks")) == expected


@pytest.mark.parametrize("locale", [ASCII_LOCALE, {"PYTHONIOENCODING": "cp1252"}], ids=["ascii", "windows"])
def test_symbols_are_read_and_printed_in_any_locale(files, locale):
    answer = "I = 12 V ÷ 4 Ω = 3 A".encode()
    command = [*STEPMARK, "check", files[0], "-q", "2"]
    printed = subprocess.run(command, input=answer, env=os.environ | locale, capture_output=True, check=True).stdout
    assert answer in printed
    assert "✓ 2/2".encode() in printed


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_file_name_that_is_not_text_costs_only_its_script(tmp_path):
    scheme, table = write_exam(tmp_path)
    (misnamed := tmp_path / os.fsdecode(b"Zo\xeb.txt")).write_text("Q2\nI = 3 A")
    (problem,) = stepmark.grade(scheme, [table, misnamed], tmp_path / "marks").problems
    assert "Zo%EB.txt: its name is not text" in problem
    assert totals(stepmark.Exam(tmp_path / "marks")) == TOTALS
    with pytest.raises(stepmark.InputError, match="Rename it"):
        stepmark.grade(scheme, [table], misnamed.with_suffix(""))


@pytest.mark.parametrize(
    ("stage", "least_kept"), [("Reading", 0), ("Marking", 100), ("Totalling", 350), ("Writing", 350)]
)
def test_a_killed_run_leaves_no_worker_and_redoes_no_finished_work(files, expected, tmp_path, stage, least_kept):
    with paused_at(stage, files, tmp_path) as killed:
        workers = killed.children()
        killed.kill()
    assert bool(workers) == (stage in ("Reading", "Marking"))
    assert have_ended(workers)
    kept = markings_kept(tmp_path)
    assert kept >= least_kept
    run = stepmark.grade(files[0], [files[1]], tmp_path, jobs=1)
    assert (run.files_read, run.answers_marked) == (0, len(COHORT) - kept)
    assert totals(stepmark.Exam(tmp_path)) == expected
    assert (tmp_path / "marks.xlsx").is_file()


@posix_only
def test_ctrl_c_stops_cleanly(files, expected, tmp_path):
    with paused_at("Marking", files, tmp_path) as stopped:
        workers = stopped.children()
        os.killpg(stopped.pid, signal.SIGINT)
        _, said = stopped.communicate()
    assert (stopped.returncode, said) == (130, "Stopped. Finished work is kept: run the same command again to go on.\n")
    assert workers and have_ended(workers)
    assert stepmark.grade(files[0], [files[1]], tmp_path, jobs=1).answers_marked < len(COHORT)
    assert totals(stepmark.Exam(tmp_path)) == expected


def test_a_second_run_in_the_same_folder_is_refused(files, tmp_path):
    with Book(tmp_path).sole_run(), pytest.raises(stepmark.StepmarkError, match=r"(?i)another"):
        stepmark.grade(files[0], [files[1]], tmp_path)


@pytest.fixture
def exam(tmp_path):
    """Marked, and with a decision that must outlive the fault."""
    scheme, table = write_exam(tmp_path)
    stepmark.grade(scheme, [table], tmp_path / "marks")
    exam = stepmark.Exam(tmp_path / "marks")
    exam.decide(stepmark.SetMarks("B2", "2", 1))
    return exam


def outputs_of(exam):
    return {file.name: file.read_bytes() for file in exam.folder.iterdir() if "markbook" not in file.name}


@posix_only
def test_a_disk_that_fills_under_the_mark_book_harms_nothing(exam, files, expected):
    import resource

    before = totals(exam), outputs_of(exam)
    for room in (0, 200_000):
        done = subprocess.run(
            [*STEPMARK, "grade", *files, "-o", exam.folder, "-j", "1"],
            preexec_fn=lambda room=room: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
            capture_output=True,
            text=True,
        )
        assert done.returncode == 2
        assert "disk full" in done.stderr and "Traceback" not in done.stderr
        assert (totals(exam), outputs_of(exam)) == before
    exam.mark_again(scripts=[files[1]])
    assert totals(exam) == before[0] | expected


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "the disk is full"), (errno.EROFS, "read-only")])
def test_a_report_that_cannot_be_written_leaves_the_last_one_whole(exam, monkeypatch, code, cause):
    def fail(_):
        raise OSError(code, os.strerror(code))

    before = outputs_of(exam)
    monkeypatch.setattr(os, "fsync", fail)
    for write in (exam.mark_again, lambda: stepmark.export(exam.folder, "csv")):
        with pytest.raises(stepmark.InputError, match=cause):
            write()
    assert outputs_of(exam) == before


def test_a_read_only_folder_can_be_read_and_refuses_changes(exam, files, monkeypatch):
    """Permissions do not stop an administrator, so the folder is made to act as if they did."""

    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    connect, before = sqlite3.connect, totals(exam)
    monkeypatch.setattr(os, "access", lambda *_: False)
    monkeypatch.setattr(sqlite3, "connect", lambda path, **options: connect(re.sub("=rwc?$", "=ro", path), **options))
    for change in (exam.mark_again, exam.undo):
        with pytest.raises(stepmark.InputError, match="read-only"):
            change()
    monkeypatch.setattr(Path, "mkdir", refuse)
    with pytest.raises(stepmark.InputError, match="read-only"):
        stepmark.grade(files[0], [files[1]], exam.folder / "new")
    assert totals(exam) == before


def test_a_damaged_script_costs_only_itself(tmp_path):
    scheme, table = write_exam(tmp_path)
    (damaged := tmp_path / "Z9.pdf").write_bytes(b"%PDF-1.7 and nothing more")
    (problem,) = stepmark.grade(scheme, [table, damaged], tmp_path / "marks").problems
    assert "Z9.pdf" in problem
    assert totals(stepmark.Exam(tmp_path / "marks")) == TOTALS


MISHAPS = [("crash", "it crashed a worker", None), ("bug", "ZeroDivisionError", None), ("hang", "limit of 2 s", 2)]


@pytest.mark.parametrize(("mishap", "cause", "time_limit"), MISHAPS)
def test_a_script_that_brings_down_its_reader_costs_only_itself(tmp_path, monkeypatch, mishap, cause, time_limit):
    monkeypatch.setattr(read_scripts, "ReadSource", FaultyReading)
    monkeypatch.setattr(mark_answers, "MarkAnswer", FaultyMarking)
    scheme, table = write_exam(tmp_path)
    (script := tmp_path / f"{mishap}.txt").write_text("Q2\nI = 3 A")
    (problem,) = stepmark.grade(scheme, [table, script], tmp_path / "marks", jobs=1, time_limit=time_limit).problems
    assert script.name in problem and cause in problem
    assert totals(stepmark.Exam(tmp_path / "marks")) == TOTALS


@pytest.mark.parametrize(("mishap", "cause", "time_limit"), MISHAPS)
def test_an_answer_that_brings_down_its_marker_is_referred_and_tried_again(
    tmp_path, monkeypatch, mishap, cause, time_limit
):
    scheme, table = write_exam(tmp_path, [*ANSWERS, ("A2", "2", f"I = 12 / 4 = 3 A\n{mishap}")])
    with monkeypatch.context() as patch:
        patch.setattr(mark_answers, "MarkAnswer", FaultyMarking)
        (problem,) = stepmark.grade(scheme, [table], tmp_path / "marks", jobs=1, time_limit=time_limit).problems
    exam = stepmark.Exam(tmp_path / "marks")
    assert problem.startswith("A2, 2: this answer is referred") and cause in problem
    assert exam.answer("A2", "2").review
    assert totals(exam) == TOTALS | {"A2": 0}
    assert exam.mark_again().answers_marked == 1
    assert totals(exam) == TOTALS | {"A2": 2}


def test_a_cluster_gives_the_same_marks_though_a_worker_is_killed_and_a_file_vanishes(
    files, expected, tmp_path, monkeypatch
):
    distributed = pytest.importorskip("distributed")
    (vanishing := tmp_path / "V1.txt").write_text("Q2\nI = 3 A")
    read = read_scripts.Intake.read
    monkeypatch.setattr(read_scripts.Intake, "read", lambda *given: vanishing.unlink() or read(*given))
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster:
        victims = [cluster.workers[0].process.process]

        def kill_one(progress):
            if progress.stage == "Marking" and progress.done and victims:
                victims.pop().kill()

        piles, folder = [files[1], vanishing], tmp_path / "marks"
        run = stepmark.grade(files[0], piles, folder, scheduler=cluster.scheduler_address, progress=kill_one)
    assert not victims
    assert run.problems == (f"{vanishing}: there is no such file.",)
    assert totals(stepmark.Exam(folder)) == expected


def test_a_cluster_without_stepmark_is_told_to_install_it(files, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr("grader.batch.cluster._Whole.__reduce__", lambda _: (import_module, ("not_installed",)))
    options = {"n_workers": 1, "processes": False, "protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster, pytest.raises(stepmark.StepmarkError, match="Install this"):
        stepmark.grade(files[0], [files[1]], tmp_path, scheduler=cluster.scheduler_address)


def test_ctrl_c_stops_an_import_that_is_stuck_in_a_pattern_and_keeps_the_old_file(tmp_path):
    stuck = """
import re, signal, stepmark.cli, stepmark.importing

def load_scheme(*_, **__):
    print("stuck", flush=True)
    re.fullmatch("(a+)+", "a" * 60 + "!")

signal.signal(signal.SIGINT, signal.default_int_handler)
stepmark.importing.load_scheme = load_scheme
stepmark.cli.main()
"""
    (output := tmp_path / "scheme.yaml").write_text("old")
    command = [sys.executable, "-c", stuck, "import", "scheme.pdf", "-o", output, "--force"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "stuck\n"
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == "Stopped. The scheme has not been imported.\n"
    assert (process.returncode, output.read_text()) == (130, "old")
