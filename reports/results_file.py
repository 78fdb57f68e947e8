"""`results.json`."""

import json
from dataclasses import asdict
from pathlib import Path

from grader.results import AnswerResult, Results

FORMAT = 1


def write_results(results: Results, path: Path) -> None:
    candidates = [
        {
            "id": each.id,
            "total": each.total,
            "max": results.max,
            "answers": [_answer(answer) for answer in each.answers],
        }
        for each in results.candidates
    ]
    path.write_text(json.dumps({"format": FORMAT, "candidates": candidates}, ensure_ascii=False), encoding="utf-8")


def _answer(answer: AnswerResult) -> dict[str, object]:
    return {
        "question": answer.question,
        "marks": answer.marks,
        "max": answer.max,
        "review": answer.review,
        "counted": answer.counted,
        "first_error_line": answer.marking.first_error_line,
        "text": answer.text,
        "steps": [asdict(award) for award in answer.marking.awards],
    }
