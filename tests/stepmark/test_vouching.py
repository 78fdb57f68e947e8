import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import stepmark
from stepmark.cli import app

TABLE = """question,text,answer,marks
1,A cart does 3 m/s for 4 s. How far?,s = 3 × 4 = 12 m,2
2,Name three faults of iron.,"{}",
"""
FAULTS = "- It rusts\n- It is heavy\n- It is brittle"
ANSWERS = f'candidate,question,answer\n01,1,s = 3 × 4 = 12 m\n01,2,"{FAULTS}"\n'


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_table(FAULTS)
    Path("answers.csv").write_text(ANSWERS, encoding="utf-8")


def write_table(answer):
    Path("scheme.csv").write_text(TABLE.format(answer), encoding="utf-8")


def run(command):
    return CliRunner().invoke(app, command.split(), catch_exceptions=False).output


def untrusted(scheme):
    return [each.question for each in stepmark.audit(scheme).untrusted]


def grade(scheme="scheme.csv"):
    return stepmark.grade(scheme, ["answers.csv"], "marks", jobs=1)


@pytest.mark.parametrize("command", ["audit scheme.csv", "show scheme.csv", "import scheme.csv"])
def test_commands_list_the_cause_and_what_to_change(command):
    assert "- 2: Nothing printed confirms its marks, so 3 is a guess. Give its marks" in run(command)


@pytest.mark.parametrize("command", ["audit", "show"])
def test_json_lists_them_apart_from_the_findings(command):
    printed = json.loads(run(f"{command} scheme.csv --json"))
    assert [(each["question"], each["kind"]) for each in printed["untrusted"]] == [("2", "marks_assumed")]
    assert not printed.get("findings")


def test_grade_names_them():
    assert "Not trusted, so their answers are referred: 2." in run("grade scheme.csv answers.csv -o marks -j 1")


def test_a_vouch_in_a_file_keeps_the_rest_of_it_and_can_be_withdrawn():
    run("import scheme.csv")
    before = Path("scheme.yaml").read_text(encoding="utf-8")
    run("vouch scheme.yaml 2")
    assert untrusted("scheme.yaml") == []
    assert Path("scheme.yaml").read_text(encoding="utf-8").replace("    vouched: true\n", "") == before
    run("vouch scheme.yaml 2 --withdraw")
    assert Path("scheme.yaml").read_text(encoding="utf-8") == before


@pytest.mark.parametrize(("answer", "left"), [(FAULTS, []), (FAULTS.replace("heavy", "dense"), ["2"])])
def test_importing_again_keeps_a_vouch_only_for_an_unchanged_part(answer, left):
    run("import scheme.csv")
    run("vouch scheme.yaml 2")
    write_table(answer)
    run("import scheme.csv --force")
    assert untrusted("scheme.yaml") == left


def test_a_vouch_in_an_exam_outlasts_runs_until_it_is_withdrawn_or_the_part_changes():
    assert grade().untrusted == ("2",)
    assert stepmark.vouch("marks", "2").untrusted == grade().untrusted == ()
    assert stepmark.vouch("marks", "2", withdraw=True).untrusted == grade().untrusted == ("2",)
    stepmark.vouch("marks", "2")
    run("import scheme.csv")
    assert grade("scheme.yaml").untrusted == ()
    write_table(FAULTS.replace("heavy", "dense"))
    assert grade().untrusted == ("2",)


def test_a_vouch_that_cannot_be_made_or_withdrawn_says_why():
    with pytest.raises(stepmark.InputError, match="Name the exam folder"):
        stepmark.vouch("scheme.csv", "2")
    run("import scheme.csv")
    with pytest.raises(stepmark.StepmarkError, match='no question "9"'):
        stepmark.vouch("scheme.yaml", "9")
    stepmark.vouch("scheme.yaml", "2")
    grade("scheme.yaml")
    with pytest.raises(stepmark.InputError, match="vouches for 2 itself"):
        stepmark.vouch("marks", "2", withdraw=True)
