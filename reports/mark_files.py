"""Writes `marks.xlsx` and `results.json`, the two files that marking leaves in an exam folder."""

from pathlib import Path

from grader.results import Results
from reports.marks.marks_sheet import MarksSheet
from reports.marks.review_sheet import ReviewSheet
from reports.marks.steps_sheet import StepsSheet
from reports.marks.summary_sheet import SummarySheet
from reports.results_json import ResultsFile
from reports.writers.xlsx.workbook import Workbook


def write_marks(results: Results, sheet_path: Path, json_path: Path) -> None:
    """Writes `marks.xlsx` and `results.json` in one walk of the candidates, holding one at a time."""
    with Workbook(sheet_path) as book, json_path.open("wb") as out:
        marks, review, steps = MarksSheet(book, results), ReviewSheet(book, results), StepsSheet(book, results)
        summary, results_file = SummarySheet(results), ResultsFile(out, results)
        for candidate in results.candidates:
            for writer in (marks, review, steps, summary, results_file):
                writer.add(candidate)
        marks.finish()
        review.finish()
        results_file.finish()
        summary.write(book, marks)
        book.save()
