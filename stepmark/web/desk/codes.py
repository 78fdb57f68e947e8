"""Gives each candidate a code for markers' browsers, and finds the candidate again from it."""

from reports.moderation.sample import code_of
from stepmark.exam import Exam


class Codes:
    def __init__(self, exam: Exam) -> None:
        self._exam, self._exam_id = exam, exam.results().exam
        self._candidates: dict[str, str] = {}

    def of(self, candidate: str) -> str:
        return code_of(self._exam_id, candidate)

    def candidate(self, code: str) -> str | None:
        if code not in self._candidates:
            self._candidates = {self.of(each.id): each.id for each in self._exam.totals()}
        return self._candidates.get(code)
