import shutil

import openpyxl
import pymupdf
import pytest
from typer.testing import CliRunner

import stepmark
from stepmark import Exam, SpotCheck, SpotChecker
from stepmark.cli import app

SCHEME = "questions: [{id: 1, text: Which bends, marks: 1, key: B}, {id: 2, text: Pick the alloy, marks: 1, key: C}]"


def table(path, candidates):
    rows = [f"c{number},{question},{'BC'[number % 2]}" for number in candidates for question in (1, 2)]
    path.write_text("\n".join(["candidate,question,answer", *rows]))
    return path


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    home = tmp_path_factory.mktemp("marked")
    (home / "scheme.yaml").write_text(SCHEME)
    stepmark.grade(home / "scheme.yaml", [table(home / "answers.csv", range(40))], home / "exam", jobs=1)
    return home / "exam"


@pytest.fixture
def exam(marked, tmp_path):
    return Exam(shutil.copytree(marked, tmp_path / "exam"))


@pytest.fixture
def checker(exam):
    checker = SpotChecker(exam)
    checker.draw(20)
    return checker


def agree(exam, answers):
    exam.decide(*(SpotCheck(*each[:2], exam.answer(*each[:2]).marks) for each in answers))


def fail(exam, checker, question):
    """Gives the mark to a C that was refused, or to a B."""
    drawn = (each.candidate for each in checker.to_check() if each.question == question)
    candidate = next(each for each in drawn if not exam.answer(each, question).marks)
    exam.decide(SpotCheck(candidate, question, 1))
    return candidate


def mark_by(exam, scheme, scripts=()):
    (path := exam.folder / "changed.yaml").write_text(scheme)
    stepmark.grade(path, scripts, exam.folder, jobs=1, write=False)


def test_a_clean_sample_gives_a_bound_and_extending_it_keeps_every_check(exam, checker):
    first = checker.to_check()
    agree(exam, first)
    assert checker.tally().finding == (
        "20 of 80 settled marks were checked and none was changed: with 95% confidence, under 15% are wrong."
    )
    checker.draw(checker.tally().tighter.size)
    assert len(checker.to_check()) == 10 and not set(checker.to_check()) & set(first)
    with pytest.raises(stepmark.InputError, match="begun with seed 0"):
        checker.draw(seed=5)


def test_a_failed_check_stands_and_sends_its_part_back_until_it_is_undone(exam, checker):
    candidate = fail(exam, checker, "1")
    assert exam.answer(candidate, "1").marks == 1
    assert [row.to_review for row in exam.questions()] == [39, 0]
    assert {each.code for each in exam.answer("c0", "1").referrals} == {stepmark.Reason.SPOT_CHECK_FAILED}
    assert {each.question for each in checker.to_check()} == {"2"}
    assert (checker.tally().changed, checker.tally().sent_back) == (1, ("1",))
    with pytest.raises(stepmark.DecisionError, match="not one that Stepmark has settled"):
        exam.decide(SpotCheck("c0", "1", 1))
    exam.undo()
    assert (exam.queue(), exam.answer(candidate, "1").marks) == ([], 0)
    assert (checker.tally().changed, checker.tally().withdrawn) == (0, 1)


def test_only_a_real_mend_releases_the_part_and_the_failure_still_counts(exam, checker):
    fail(exam, checker, "1")
    mark_by(exam, SCHEME.replace("key: B", "key: B or D"))
    assert checker.tally().sent_back == ("1",) and len(exam.queue()) == 39
    mark_by(exam, SCHEME.replace("key: B", "key: B or C"))
    assert (checker.tally().sent_back, exam.queue(), checker.tally().changed) == ((), [], 1)


def test_a_changed_part_is_checked_again_and_the_other_checks_are_kept(exam, checker):
    drawn = checker.to_check()
    agree(exam, drawn)
    mark_by(exam, SCHEME.replace("key: C", "key: C or D"))
    assert [each[:2] for each in checker.to_check()] == [each[:2] for each in drawn if each.question == "2"]
    assert checker.tally().checked < 20


def test_late_scripts_join_the_sample_in_their_share(exam, checker, tmp_path):
    agree(exam, checker.to_check())
    mark_by(exam, SCHEME, [table(tmp_path / "late.csv", range(40, 80))])
    late = checker.to_check()
    assert 4 < len(late) < 16 and all(int(each.candidate[1:]) >= 40 for each in late)
    agree(exam, late)
    assert checker.tally().finding.startswith("20 of 160 settled marks")


def test_the_command_writes_a_blind_sheet_and_the_report_states_its_result(exam):
    def run(*words):
        return CliRunner().invoke(app, ["spot-check", str(exam.folder), *words])

    assert "Mark the 60 answers" in run().stdout
    book = openpyxl.load_workbook(exam.folder / "spot-check.xlsx")
    for code, question, answer, _, marks, _ in book.active.iter_rows(min_row=2):
        assert code.value.startswith("S-") and marks.value is None
        marks.value = int(answer.value == {"1": "B", "2": "C"}[question.value])
    book.save(exam.folder / "spot-check.xlsx")
    assert "have not been loaded" in str(run().exception)
    finding = "60 of 80 settled marks were checked and none was changed: with 95% confidence, under 5% are wrong."
    assert finding in run("--load").stdout
    assert finding in run("--load").stdout
    with pymupdf.open(stepmark.moderate(exam.folder).report) as report:
        assert finding in " ".join(report[0].get_text().replace("ﬁ", "fi").split())
