"""School and college questions in boards' and lecturers' styles, each with right and wrong answers."""

import json
from pathlib import Path

import pytest
import yaml

from grader.marker import Marker
from schemes.files.scheme_from_text import scheme_from_text

QUESTIONS = yaml.load(Path(__file__).with_name("marked_answers.yaml").read_text(encoding="utf-8"), yaml.CSafeLoader)


def marker_for(question):
    parts = [
        {"id": f"1.{letter}", "vouched": True} | {name: value for name, value in part.items() if name != "written"}
        for letter, part in zip("abc", question["parts"], strict=False)
    ]
    scheme = {"policy": {"preset": question["preset"]}, "questions": [{"id": "1", "parts": parts}]}
    return Marker(scheme_from_text(json.dumps(scheme, ensure_ascii=False)))


@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: question["parts"][0]["text"][:40])
def test_each_answer_gets_its_mark_and_is_settled_only_on_proof(question):
    marker, found, wanted = marker_for(question), [], []
    for script in zip(*(part["written"] for part in question["parts"]), strict=True):
        texts = {f"1.{letter}": text for letter, (text, _, _) in zip("abc", script, strict=False)}
        for leaf, text in texts.items():
            marking = marker.mark(leaf, text, texts)
            found.append([text, marking.marks, "referred" if marking.needs_review(0.7) else "settled"])
        wanted += script
    assert found == wanted
