"""The photographed booklets get the marks that they deserve, on one machine, on a cluster, and after a kill."""

from pathlib import Path

import pytest

import stepmark
from tests.stepmark.test_faults import have_ended, paused_at

SAMPLE = Path(__file__).resolve().parents[2] / "sample_papers" / "paper-quiz"
SCHEME, SCAN, BLANK = (SAMPLE / name for name in ("scheme.yaml", "class-scan.pdf", "booklet.pdf"))


def marks_in(folder):
    exam = stepmark.Exam(folder)
    return {
        (candidate.id, answer.question): (answer.marks, answer.review, answer.lines)
        for candidate in exam.results().candidates
        for answer in exam.candidate(candidate.id).answers
    }


@pytest.fixture(scope="module")
def on_one_machine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quiz")
    assert not stepmark.grade(SCHEME, [SCAN], folder, booklet=BLANK, jobs=1, write=False).problems
    return marks_in(folder)


def test_each_answer_gets_the_marks_that_it_deserves(on_one_machine):
    deserved = {
        "0101": {"1": 1, "2": 1, "3": 4, "4": 2},
        "0102": {"1": 1, "2": 0, "3": 3, "4": 1},
        "0103": {"2": 1, "4": 2},
    }
    marks = {key: marks for key, (marks, _, _) in on_one_machine.items() if key != ("0103", "1")}
    assert marks == {(id, part): due for id, parts in deserved.items() for part, due in parts.items()}
    referred = {key for key, (_, review, _) in on_one_machine.items() if review}
    assert {("0103", "1")} <= referred <= {("0103", "1"), ("0102", "4")}


def test_a_cluster_gives_the_same_marks(on_one_machine, tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster:
        stepmark.grade(SCHEME, [SCAN], tmp_path, booklet=BLANK, scheduler=cluster.scheduler_address, write=False)
    assert marks_in(tmp_path) == on_one_machine


def test_a_killed_run_goes_on_with_its_blank_to_the_same_marks(on_one_machine, tmp_path):
    with paused_at("Reading", [SCHEME, SCAN, "--booklet", BLANK], tmp_path) as killed:
        workers = killed.children()
        killed.kill()
    assert have_ended(workers)
    stepmark.grade(SCHEME, [SCAN], tmp_path, jobs=1, write=False)
    assert marks_in(tmp_path) == on_one_machine
