"""The sample scripts, marked from their PDFs and compared with the model-labelled marks in their sources."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pymupdf
import pytest

import stepmark

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "sample_papers"


def deserved(paper):
    return {
        (source.stem, part): float(marks)
        for source in (SAMPLES / paper / "sources").glob("*.txt")
        for part, marks in re.findall(r"%% (\S+) ([\d.]+)", source.read_text(encoding="utf-8"))
    }


def marked(scheme, folder):
    stepmark.grade(scheme, [scheme.parent / "scripts"], folder)
    candidates = json.loads((folder / "results.json").read_text(encoding="utf-8"))["candidates"]
    return {(each["id"], answer["question"]): answer for each in candidates for answer in each["answers"]}


@pytest.mark.parametrize(
    "scheme",
    [
        *sorted(each for each in SAMPLES.glob("*/scheme.yaml") if each.with_name("sources").is_dir()),
        SAMPLES / "class-test" / "mark-scheme.pdf",
    ],
    ids=lambda scheme: scheme.parent.name,
)
def test_every_answer_is_found_and_nearly_all_are_fair_or_referred(scheme, tmp_path):
    expected, answers = deserved(scheme.parent.name), marked(scheme, tmp_path / "marks")
    assert {key for key, marks in expected.items() if marks} <= answers.keys() <= expected.keys()
    unfair = {
        key: (answer["marks"], expected[key])
        for key, answer in answers.items()
        if not answer["review"] and abs(answer["marks"] - expected[key]) > max(0.5, 0.15 * answer["max"])
    }
    assert len(unfair) <= max(1, 0.05 * len(answers)), unfair


def test_the_pdfs_are_those_that_their_sources_make(tmp_path):
    def texts(folder):
        return {
            pdf.relative_to(folder): [page.get_text() for page in pymupdf.open(pdf)]
            for pdf in folder.rglob("*.pdf")
            if pdf.parent.name != "paper-quiz"
        }

    subprocess.run([sys.executable, ROOT / "scripts" / "make_samples.py", tmp_path], check=True)
    assert texts(tmp_path) == texts(SAMPLES)
