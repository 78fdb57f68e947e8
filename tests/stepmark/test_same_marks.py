"""Booklets, carried values and the cohort's witness give the same marks however a run is shared out or broken off."""

import pytest

import stepmark
from stepmark import Reason
from tests.stepmark.test_booklets import SCHEME, paper
from tests.stepmark.test_faults import paused_at

RIGHT = ("u = 3.4 * 2 = 6.8 m/s", "s = 6.8 * 5 = 34 m")
SLIPPED = ("u = 3.4 * 2 = 8.6 m/s", "s = 8.6 * 5 = 43 m")
SHARED = ("u = 3.4 * 2 = 6.8 m/s", "s = 6.8 * 5 / 2 = 17 m")
SCRIPTS = {"0101": RIGHT, "0102": SLIPPED, "0103": SHARED, "0104": SHARED, "0105": SHARED, "0106": SHARED}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("booklets")
    (folder / "scheme.csv").write_text(SCHEME)
    (folder / "scripts").mkdir()
    paper().save(folder / "blank.pdf")
    for candidate, working in SCRIPTS.items():
        with paper() as script:
            for height, line in zip((270, 400), working, strict=True):
                script[0].insert_text((100, height), line)
            script.save(folder / "scripts" / f"{candidate}.pdf")
    return folder / "scheme.csv", folder / "scripts", folder / "blank.pdf"


def marked(files, folder, **options):
    scheme, scripts, blank = files
    run = stepmark.grade(scheme, [scripts], folder, booklet=blank, write=False, **options)
    answers = {
        (each.id, one.question): one for each in stepmark.Exam(folder).results().candidates for one in each.answers
    }
    return {key: (one.text, one.marks, one.review, one.marking) for key, one in answers.items()}, run.disputes


@pytest.fixture(scope="module")
def expected(files):
    answers, disputes = found = marked(files, files[0].parent / "marks", jobs=1)
    _, marks, _, marking = answers["0102", "1.b"]
    assert (marks, marking.carried_from) == (2, ("1.a",))
    assert len(disputes) == 1
    assert Reason.COHORT_DISAGREES in {doubt.code for doubt in answers["0103", "1.b"][3].doubts}
    return found


def test_on_a_cluster(files, expected, tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        assert marked(files, tmp_path, scheduler=cluster.scheduler_address) == expected


def test_after_a_kill_and_a_resume(files, expected, tmp_path):
    scheme, scripts, blank = files
    with paused_at("Marking", [scheme, scripts, "--booklet", blank], tmp_path) as killed:
        killed.kill()
    assert marked(files, tmp_path, jobs=1) == expected
