"""`marks.xlsx`."""

from pathlib import Path

from openpyxl import Workbook

from grader.results import Results


def write_mark_sheet(results: Results, path: Path) -> None:
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Marks")
    leaves = [leaf.id for leaf in results.scheme.leaves()]
    sheet.append(["Candidate", *leaves, "Total"])
    for candidate in results.candidates:
        marks = {answer.question: answer.marks for answer in candidate.answers}
        sheet.append([candidate.id, *map(marks.get, leaves), candidate.total])
    book.save(path)
