"""Writes `results.json`, a candidate at a time."""

from typing import IO

import msgspec

from grader.results import AnswerResult, CandidateResult, Results
from reports.wording import adjustment_in_words, why_referred

FORMAT = 1


class ResultsFile:
    def __init__(self, out: IO[bytes], results: Results) -> None:
        self._out, self._max = out, results.max
        self._separator = b"\n"
        about = {
            "format": FORMAT,
            "title": results.scheme.title,
            "problems": results.problems,
            "disputes": results.disputes,
            "absent": [{"id": id, "name": name} for id, name in results.absent],
            "adjustments": [
                {"adjustment": adjustment_in_words(change), "by": decision.by, "why": decision.why}
                for change, decision in zip(results.adjusting, results.adjustments, strict=True)
            ],
        }
        out.write(msgspec.json.encode(about).removesuffix(b"}") + b',"candidates":[')

    def add(self, candidate: CandidateResult) -> None:
        entry = {
            "id": candidate.id,
            "name": candidate.name,
            "total": candidate.total,
            "raw_total": candidate.raw_total,
            "max": self._max,
            "answers": [_answer(answer) for answer in candidate.answers],
            "unplaced": "\n".join(line.text for line in candidate.unplaced),
        }
        self._out.write(self._separator + msgspec.json.encode(entry))
        self._separator = b",\n"

    def finish(self) -> None:
        self._out.write(b"\n]}\n")


def _answer(answer: AnswerResult) -> dict[str, object]:
    return {
        "question": answer.question,
        "marks": answer.marks,
        "max": answer.max,
        "review": answer.review,
        "why_review": why_referred(answer),
        "referrals": answer.referrals,
        "confidence": round(answer.marking.confidence, 3),
        "counted": answer.counted,
        "decided": answer.decided,
        "comment": answer.comment,
        "first_error_line": answer.marking.first_error_line,
        "text": answer.text,
        "steps": answer.awards,
    }
