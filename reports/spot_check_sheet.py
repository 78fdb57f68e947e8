"""Writes the spot check's sheet: the sampled answers under codes, with none of Stepmark's marks."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from grader.book.safe_writing import replacing
from grader.results import Results
from ingest.text.lines import Line, Origin
from reports.moderation.sample import code_of
from reports.wording import exam_title, line_in_words, where_written
from reports.writers import styles
from reports.writers.xlsx.sheet import Column
from reports.writers.xlsx.workbook import LongTable, Workbook

_COLUMNS = {
    "Candidate": Column(15, styles.LABEL),
    "Question": Column(12, styles.LABEL),
    "Answer": Column(70, styles.PROSE),
    "Out of": Column(10, styles.NUMBER),
    "Marks": Column(10, styles.TO_FILL),
    "Check against": Column(30, styles.PROSE),
}


def write_spot_check_sheet(
    path: Path, results: Results, answers: Iterable[tuple[str, str, Sequence[Line], float]]
) -> None:
    """Writes a row for each candidate, question, lines and maximum. A scanned answer names its page."""
    with replacing(path) as draft, Workbook(draft) as book:
        table = LongTable(book, "Spot check", styles.table_layout(_COLUMNS, exam_title(results)))
        for candidate, question, lines, most in answers:
            page = where_written([line for line in lines if line.origin is not Origin.TYPED])
            text = "\n".join(map(line_in_words, lines))
            table.append((code_of(results.exam, candidate), question, text, most, None, page))
        for sheet in table.sheets:
            sheet.entries.append(styles.marks_entry(f"E2:E{max(sheet.rows, 2)}", "D2", results.scheme))
        book.save()
