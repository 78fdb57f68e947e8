"""Writes the Review sheet: the answers that wait for the examiner, with room for their marks."""

from grader.awards import Outcome
from grader.results import AnswerResult, CandidateResult, Results
from ingest.text.lines import Line
from reports.marks.row_stamps import FORMAT, STAMP_HEADING, Stamp, basis_of
from reports.wording import exam_title, figure, line_in_words, shortened, where_written, why_referred
from reports.writers import styles
from reports.writers.xlsx.sheet import Column
from reports.writers.xlsx.workbook import LongTable, Workbook

NAME = "Review"
CANDIDATE, PART, YOUR_MARK, COMMENT = "Candidate", "Part", "Your mark", "Comment"
ACCEPT = "ok"

_COLUMNS = {
    CANDIDATE: Column(12, styles.LABEL),
    PART: Column(8, styles.LABEL),
    "Answer": Column(58, styles.PROSE),
    "Why look": Column(30, styles.PROSE),
    "Steps": Column(46, styles.PROSE),
    "Suggested": Column(13, styles.NUMBER),
    "Out of": Column(9, styles.NUMBER),
    YOUR_MARK: Column(12.5, styles.TO_FILL),
    COMMENT: Column(26, styles.TO_WRITE),
    STAMP_HEADING: Column(0, styles.BOOKKEEPING),
}
_HELP = (
    f"Under “{YOUR_MARK}” type a mark, or {ACCEPT} to accept the suggestion. A comment is for the candidate. "
    "Then save, close, and load the sheet with stepmark review."
)
_SIGNS = {Outcome.AWARDED: "✓", Outcome.WITHHELD: "✗", Outcome.REFERRED: "?"}


class ReviewSheet:
    def __init__(self, book: Workbook, results: Results) -> None:
        self._results = results
        self._table = LongTable(book, NAME, styles.table_layout(_COLUMNS, exam_title(results), frozen_columns=2))

    def add(self, candidate: CandidateResult) -> None:
        self._table.widen(0, styles.id_width(candidate.id))
        for answer in candidate.answers:
            if answer.review or answer.flags:
                self._add_answer(candidate.id, answer)
        if candidate.unplaced:
            why = "This belongs to no question, and has earned nothing. If it is an answer, move it to its part."
            self._table.append([candidate.id, None, _as_written(candidate.unplaced), why, *[None] * 3])

    def _add_answer(self, candidate: str, answer: AnswerResult) -> None:
        why = why_referred(answer) + ([] if answer.counted else ["At these marks it is not counted in the total."])
        steps = [
            f"{_SIGNS[award.outcome]} {figure(award.marks)}/{figure(award.max)}  {shortened(award.title, 90)}"
            for award in answer.awards
        ]
        marks = {answer.question: answer.marks}
        results, basis = self._results, basis_of([answer], self._results)
        stamp = Stamp(FORMAT, results.exam, results.run, candidate, marks, version=answer.version, basis=basis)
        about = [candidate, answer.question, _as_written(answer.lines), "\n".join(why), "\n".join(steps)]
        self._table.append([*about, answer.marks, answer.max, None, None, stamp.text()])

    def finish(self) -> None:
        for sheet in self._table.sheets:
            note = _HELP if sheet.rows > 1 else "Nothing awaits review."
            sheet.append_across("", styles.NOTE)
            sheet.append_across(note, styles.NOTE)


def _as_written(lines: tuple[Line, ...]) -> str:
    place = where_written(lines)
    return "\n".join([*map(line_in_words, lines), *([f"({place})"] if place else [])])
