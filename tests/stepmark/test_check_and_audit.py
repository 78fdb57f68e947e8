import json
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import stepmark
from stepmark.cli import app
from tests.stepmark.small_exam import SCHEME

SAMPLES = Path(__file__).parents[2] / "sample_papers"
KERALA = str(SAMPLES / "kerala-5021/scheme.yaml")
SLIPPED = "T = π/16 × 50 × 60³ = 2562362 N-mm\nP = 2π × 100 × 2562.4/60 = 26833 W"


def test_check_shows_each_line_with_its_marks():
    shown = CliRunner().invoke(app, ["check", KERALA, "-q", "VI(b)"], input=SLIPPED).stdout
    assert "is 2,120,575, not 2562362 N-mm" in shown
    assert "vi.b: 5.5 out of 7. The first wrong line is 1." in shown


def test_check_names_a_question_that_is_not_there():
    with pytest.raises(stepmark.StepmarkError, match=r'no question "vi\.c"'):
        stepmark.check(KERALA, "vi.c", "1")


def test_audit_gives_json_and_status_1_for_a_wrong_value():
    done = CliRunner().invoke(app, ["audit", str(SAMPLES / "class-test/mark-scheme.pdf"), "--json"])
    findings = [(each["question"], each["kind"], each["printed"]) for each in json.loads(done.stdout)["findings"]]
    assert (done.exit_code, findings) == (1, [("2", "value", 17939)])


def test_audit_finds_a_conversion_that_a_formula_leaves_out(tmp_path):
    (path := tmp_path / "scheme.yaml").write_text(SCHEME.replace("F * 1000", "F"), encoding="utf-8")
    messages = [finding.message for finding in stepmark.audit(stepmark.load_scheme(path)).findings]
    assert messages == ["The formula for sigma does not convert to MPa. Multiply it by 1000."]


@pytest.mark.skipif(not Path("/dev/stdin").exists(), reason="This system gives pipes no name.")
def test_check_reads_an_answer_from_a_named_pipe():
    command = [sys.executable, "-m", "stepmark", "check", KERALA, "-q", "VI(b)", "/dev/stdin"]
    done = subprocess.run(command, input=SLIPPED, capture_output=True, encoding="utf-8", cwd=SAMPLES.parent)
    assert "vi.b: 5.5 out of 7." in done.stdout
