import json
from pathlib import Path

from typer.testing import CliRunner

from stepmark.cli import app

EVERY_FIELD = str(Path(__file__).parents[2] / "schemes" / "files" / "format-1.yaml")


def run(*arguments):
    result = CliRunner().invoke(app, list(arguments))
    assert result.exit_code == 0, result.output
    return result.stdout


def test_show_as_json():
    shown = json.loads(run("show", EVERY_FIELD, "--json"))
    assert (shown["total_marks"], shown["choose"]) == (17, {"paper": 3, "1": 1})
    leaves = [(leaf["id"], leaf["marks"], leaf["page"], leaf["key"]) for leaf in shown["questions"]]
    assert leaves[:4] == [("1.a", 10, 2, None), ("1.b", 10, None, None), ("2", 4, None, None), ("3", 3, None, "b")]


def test_an_or_pair_counts_as_one_choice(tmp_path):
    path = tmp_path / "scheme.yaml"
    path.write_text("questions: [{id: 1, either: [a, b], parts: [{id: a, marks: 2}, {id: b, marks: 2}]}]")
    assert json.loads(run("show", str(path), "--json"))["choose"] == {"1": 1}


def test_show_says_how_each_part_is_marked():
    lines = [" ".join(line.split()) for line in run("show", EVERY_FIELD).splitlines()]
    assert lines[1].startswith("17 marks, 6 parts; any 3 of 5; any 1 from section B; 1 compulsory")
    assert "1.a 10 5 steps, 1 other route, drawing Size the shaft." in lines
    assert "1.b 10 no solution: referred" in lines


def test_demo_marks_the_sample(tmp_path):
    run("demo", "-o", str(tmp_path / "marks"))
    candidates = json.loads((tmp_path / "marks" / "results.json").read_text(encoding="utf-8"))["candidates"]
    totals = {candidate["id"]: candidate["total"] for candidate in candidates}
    assert len(totals) == 12
    assert totals["0401"] > 75 > 15 > totals["0457"]
    assert (tmp_path / "marks" / "marks.xlsx").is_file()
