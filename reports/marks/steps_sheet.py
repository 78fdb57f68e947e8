"""Writes the Steps sheet: every step's marks, with its evidence and reason."""

from dataclasses import replace

from grader.awards import Award, Outcome
from grader.results import CandidateResult, Results
from reports.wording import exam_title
from reports.writers import styles
from reports.writers.xlsx.cells import Cell, Styled
from reports.writers.xlsx.sheet import Column
from reports.writers.xlsx.workbook import LongTable, Workbook

_COLUMNS = {
    "Candidate": Column(12, styles.LABEL),
    "Part": Column(8, styles.LABEL),
    "Step": Column(40, styles.PROSE),
    "Marks": Column(9, styles.NUMBER),
    "Out of": Column(9, styles.NUMBER),
    "Outcome": Column(16, styles.PROSE),
    "Reason": Column(46, styles.PROSE),
    "Line": Column(7.5, styles.NUMBER),
    "The candidate wrote": Column(42, styles.PROSE),
    "The scheme has": Column(20, styles.PROSE),
    "Counted": Column(11, styles.NUMBER),
}
_REFERRED = Styled("referred", replace(styles.PROSE, fill=styles.PALE_AMBER))
_LOST = replace(styles.PROSE, colour=styles.RED)


class StepsSheet:
    def __init__(self, book: Workbook, results: Results) -> None:
        self._table = LongTable(book, "Steps", replace(styles.table_layout(_COLUMNS, exam_title(results)), locked=True))

    def add(self, candidate: CandidateResult) -> None:
        self._table.widen(0, styles.id_width(candidate.id))
        for answer in candidate.answers:
            counted = "yes" if answer.counted else "no"
            for award in answer.awards:
                marks = (award.title, award.marks, award.max, _outcome(award), award.reason)
                evidence = (award.line, award.evidence, award.expected if award.expected != award.title else None)
                self._table.append((candidate.id, answer.question, *marks, *evidence, counted))


def _outcome(award: Award) -> Cell:
    if award.outcome is Outcome.AWARDED:
        return "followed through" if award.followed_through else "awarded"
    if award.outcome is Outcome.REFERRED:
        return _REFERRED
    return Styled(f"withheld: {award.slip}" if award.slip else "withheld", _LOST)
