"""The Steps sheet: every step's marks, with its evidence and reason."""

from dataclasses import replace

from grader.awards import Award, Outcome
from grader.results import CandidateResult, Results
from reports import looks
from reports.wording import exam_title
from reports.writers.cells import Cell, Styled
from reports.writers.sheet import Column
from reports.writers.workbook import LongTable, Workbook

_COLUMNS = {
    "Candidate": Column(12, looks.LABEL),
    "Part": Column(8, looks.LABEL),
    "Step": Column(40, looks.PROSE),
    "Marks": Column(9, looks.NUMBER),
    "Out of": Column(9, looks.NUMBER),
    "Outcome": Column(16, looks.PROSE),
    "Reason": Column(46, looks.PROSE),
    "Line": Column(7.5, looks.NUMBER),
    "The candidate wrote": Column(42, looks.PROSE),
    "The scheme has": Column(20, looks.PROSE),
    "Counted": Column(11, looks.NUMBER),
}
_REFERRED = Styled("referred", replace(looks.PROSE, fill=looks.PALE_AMBER))
_LOST = replace(looks.PROSE, colour=looks.RED)


class StepsSheet:
    def __init__(self, book: Workbook, results: Results) -> None:
        self._table = LongTable(book, "Steps", replace(looks.table_layout(_COLUMNS, exam_title(results)), locked=True))

    def add(self, candidate: CandidateResult) -> None:
        self._table.widen(0, looks.id_width(candidate.id))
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
