import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

import stepmark
from stepmark.cli import app

HEDGED = {"code": "not_asserted", "reason": "Line 1 may deny, withdraw or hedge the choice of (b)."}


@pytest.fixture
def scheme(tmp_path):
    (path := tmp_path / "scheme.yaml").write_text("questions: [{id: 1, marks: 1, key: B}]")
    return str(path)


def test_the_manual_lists_every_code():
    page = (Path(__file__).parents[2] / "docs/referral.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| `(\w+)` \| \w", page.partition("## Reason codes")[2], re.MULTILINE)
    assert sorted(listed) == sorted(stepmark.Reason)


def test_results_give_a_code_with_each_reason(scheme, tmp_path):
    (table := tmp_path / "answers.csv").write_text("candidate,question,answer\nA1,1,B?\nB2,1,B\n")
    stepmark.grade(scheme, [table], tmp_path / "marks", jobs=1)
    candidates = json.loads((tmp_path / "marks/results.json").read_text())["candidates"]
    found = [(each["answers"][0]["referrals"], each["answers"][0]["why_review"]) for each in candidates]
    assert found == [([HEDGED], [HEDGED["reason"]]), ([], [])]


def test_check_gives_the_codes(scheme):
    assert stepmark.check(scheme, "1", "B?").referrals[0].code is stepmark.Reason.NOT_ASSERTED
    shown = CliRunner().invoke(app, ["check", scheme, "-q", "1", "--json"], input="B?").stdout
    assert json.loads(shown)["referrals"] == [HEDGED]


@pytest.mark.parametrize("answer", ["B?", "A?"])
def test_check_says_when_it_cannot_tell(scheme, answer):
    shown = CliRunner().invoke(app, ["check", scheme, "-q", "1"], input=answer).stdout
    assert "1: Stepmark cannot tell what this answer earns." in shown
    assert not re.search("[✓✗]|first wrong line", shown)
