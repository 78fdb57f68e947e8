from pathlib import Path

import pytest
from typer.testing import CliRunner

import stepmark
from stepmark.cli import app

DOCUMENT = Path(__file__).parents[2] / "sample_papers" / "class-test" / "mark-scheme.pdf"


def test_the_written_scheme_loads_and_keeps_the_documents_mistake_for_the_audit(tmp_path):
    imported = stepmark.import_scheme(DOCUMENT, tmp_path / "scheme.yaml")
    assert stepmark.load_scheme(tmp_path / "scheme.yaml") == imported.scheme
    findings = stepmark.audit(tmp_path / "scheme.yaml").findings
    assert [(finding.question, finding.printed) for finding in findings] == [("2", 17939)]


def test_an_edited_scheme_is_replaced_only_when_asked(tmp_path):
    output = tmp_path / "scheme.yaml"
    for _ in range(2):
        stepmark.import_scheme(DOCUMENT, output)
    fresh = output.read_bytes()
    output.write_bytes(fresh + b"# Checked.\n")
    with pytest.raises(stepmark.InputError, match="--force"):
        stepmark.import_scheme(DOCUMENT, output)
    assert output.read_bytes().endswith(b"# Checked.\n")
    stepmark.import_scheme(DOCUMENT, output, overwrite=True)
    assert output.read_bytes() == fresh


def test_only_yaml_is_written(tmp_path):
    with pytest.raises(stepmark.InputError, match="must end in"):
        stepmark.import_scheme(DOCUMENT, tmp_path / "scheme.pdf", overwrite=True)


def test_the_command_ends_with_what_to_check(tmp_path):
    document = tmp_path / "scheme.txt"
    document.write_text("Q1. Find the force. (2 marks)\nAns: F = 2 x 3 = 6 N\nQ2. Define pitch. (1 mark)\n")
    printed = CliRunner().invoke(app, ["import", str(document), "-o", str(tmp_path / "scheme.yaml")]).stdout
    assert "2 parts, 3 marks" in printed
    assert "- 2 (line 3): No model answer was found" in printed
