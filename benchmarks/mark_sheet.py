"""Gives the CPU time and peak memory of writing `marks.xlsx` and `results.json`. Its argument is the class size."""

import resource
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from grader.awards import Award, Marking, Outcome
from grader.results import AnswerResult, CandidateResult, Results
from ingest.text.lines import Line
from reports.mark_files import write_marks
from schemes.model.parts import Part, Scheme

PARTS, STEPS = 5, 4


class Candidates(Sequence[CandidateResult]):
    """Makes each candidate when asked, as a mark book does. One answer in five awaits review."""

    def __init__(self, count: int) -> None:
        self._numbers = range(count)

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, index: int) -> CandidateResult:
        number = self._numbers[index]
        answers = tuple(_answer(number, part) for part in range(1, PARTS + 1))
        return CandidateResult(f"{number:06}", "", "answers.csv", PARTS * STEPS, answers)


def _answer(number: int, part: int) -> AnswerResult:
    lines = tuple(Line(f"T = 60 × {number} / (2π × {part}{step}0) = {number / 7:.2f} N m") for step in range(STEPS))
    right = Award("", "", 1, 1, Outcome.AWARDED, "The value is right, and follows from the working that is shown.")
    awards = [replace(right, step=f"s{n}", title=f"Step {n}", line=n, evidence=x.text) for n, x in enumerate(lines, 1)]
    return AnswerResult(str(part), lines, Marking(tuple(awards)), STEPS, STEPS, review=part == 1)


if __name__ == "__main__":
    count = int(sys.argv[1])
    scheme = Scheme(questions=[Part(id=part, marks=STEPS) for part in range(1, PARTS + 1)])
    with tempfile.TemporaryDirectory() as folder:
        start = time.process_time()
        write_marks(Results(scheme, PARTS * STEPS, Candidates(count)), Path(folder, "m.xlsx"), Path(folder, "r.json"))
        seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{count:,} candidates: {seconds:.1f} s of CPU, {peak:.0f} MB")
