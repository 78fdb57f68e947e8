"""Writes the Summary sheet: how the class did, and what is wrong."""

import statistics
from collections import Counter

from grader.results import CandidateResult, Results
from reports.marks.marks_sheet import MarksSheet
from reports.wording import adjustment_in_words, exam_title, shortened
from reports.writers import styles
from reports.writers.xlsx.cells import Formula, Styled, Value
from reports.writers.xlsx.sheet import Column, Layout, Sheet
from reports.writers.xlsx.workbook import Workbook

_COLUMNS = {
    "Part": Column(18, styles.LABEL),
    "Out of": Column(9, styles.NUMBER),
    "Answers": Column(10, styles.NUMBER),
    "Mean": Column(9, styles.DECIMAL),
    "To review": Column(11, styles.NUMBER),
    "Question": Column(52, styles.PROSE),
}


class SummarySheet:
    def __init__(self, results: Results) -> None:
        self._results = results
        self._totals: list[float] = []
        self._answers: Counter[str] = Counter()
        self._to_review: Counter[str] = Counter()
        self._marks = dict.fromkeys(results.scheme.by_id, 0.0)

    def add(self, candidate: CandidateResult) -> None:
        self._totals.append(candidate.total)
        for answer in candidate.answers:
            self._answers[answer.question] += 1
            self._to_review[answer.question] += answer.review
            self._marks[answer.question] += answer.marks

    def write(self, book: Workbook, marks: MarksSheet) -> None:
        results, title = self._results, exam_title(self._results)
        sheet = book.add_sheet("Summary", Layout(list(_COLUMNS.values()), locked=True, footer=title))
        sheet.append_across(title, styles.TITLE)
        self._write_figures(sheet, marks.cells_of())
        adjustments = [
            f"{adjustment_in_words(change)} {decision.why}".strip()
            for change, decision in zip(results.adjusting, results.adjustments, strict=True)
        ]
        _write_list(sheet, "Problems with scripts", list(results.problems))
        _write_list(sheet, "Faults in the scheme", [f"{each.question}: {each.message}" for each in results.findings])
        _write_list(sheet, "Adjustments", adjustments)
        sheet.append([])
        sheet.append(styles.headings(_COLUMNS))
        for leaf in results.scheme.leaves():
            answers, cells = self._answers[leaf.id], marks.cells_of(leaf.id)
            mean = _live("AVERAGE", cells, self._marks[leaf.id] / answers) if answers else None
            question = shortened(" ".join(leaf.text.split()), 55)
            sheet.append([leaf.id, leaf.max_marks, answers, mean, self._to_review[leaf.id] or None, question])

    def _write_figures(self, sheet: Sheet, cells: str | None) -> None:
        totals = self._totals
        sheet.append(["Scripts", len(totals)])
        if self._results.absent:
            sheet.append(["Absent", len(self._results.absent)])
        sheet.append(["Answers", self._answers.total()])
        sheet.append(["Answers to review", self._to_review.total()])
        sheet.append(["Out of", self._results.max])
        if totals:
            sheet.append(["Mean", Styled(_live("AVERAGE", cells, statistics.fmean(totals)), styles.DECIMAL)])
            sheet.append(["Median", _live("MEDIAN", cells, statistics.median(totals))])
            sheet.append(["Highest", _live("MAX", cells, max(totals))])
            sheet.append(["Lowest", _live("MIN", cells, min(totals))])


def _live(function: str, cells: str | None, value: float) -> Value:
    return Formula(f"{function}({cells})", value) if cells else value


def _write_list(sheet: Sheet, heading: str, items: list[str]) -> None:
    if items:
        sheet.append([])
        sheet.append_across(heading, styles.SUBTITLE)
        for item in items:
            sheet.append_across(item, styles.PARAGRAPH)
