"""Results made directly, without marking anything."""

from dataclasses import replace
from datetime import UTC, datetime

from grader.adjustments import adjusted_max, adjusted_total
from grader.awards import Award, Marking, Outcome
from grader.decisions import Decision
from grader.results import AnswerResult, CandidateResult, Results
from grader.totals import total_of
from ingest.text.lines import Line
from schemes.model.parts import Part, Scheme

WHEN = datetime(2025, 3, 4, 9, 30, tzinfo=UTC)


def flat_scheme(count=3, marks=5, **rules):
    return Scheme(title="Machine design", questions=[Part(id=n + 1, marks=marks) for n in range(count)], **rules)


def answer(question, marks, text="x = 1", *, most=5, review=False, awards=None, option=None, **fields):
    outcome = Outcome.REFERRED if review else Outcome.AWARDED if marks == most else Outcome.WITHHELD
    awards = awards or [Award("x", "Torque", marks, most, outcome, "Because of this.", 1, text.split("\n")[0])]
    lines = fields.pop("lines", None) or tuple(Line(line, "answers.csv") for line in text.split("\n"))
    fields.setdefault("version", "v1")
    return AnswerResult(question, lines, Marking(tuple(awards), option=option), marks, most, review, **fields)


def results_of(scheme, scripts, adjustments=(), names=None, **fields):
    """`scripts` gives each candidate's answers in the order written: a list of them, or marks by question."""
    out_of, candidates = adjusted_max(scheme, adjustments), []
    for id, answers in scripts.items():
        if isinstance(answers, dict):
            answers = [answer(q, marks, most=scheme.by_id[q].max_marks) for q, marks in answers.items()]
        marks = {each.question: each.marks for each in answers}
        total, raw = adjusted_total(scheme, adjustments, id, marks, out_of), total_of(scheme, marks).marks
        answers = tuple(replace(each, counted=each.question in total.counted) for each in answers)
        name = (names or {}).get(id, "")
        candidates.append(CandidateResult(id, name, "answers.csv", total.marks, answers, (), raw))
    made = tuple(Decision(n, n, change, "hod", WHEN, "Agreed by the board.") for n, change in enumerate(adjustments, 1))
    return Results(scheme, out_of, candidates, adjustments=made, **{"exam": "e1", "run": 1, **fields})
