"""`moderation.xlsx`: the report's words on one sheet, and each of its tables, whole, on a sheet of its own."""

from pathlib import Path

from reports import looks
from reports.moderation.document import Report, Table
from reports.writers.sheet import BarChart, Column, Layout
from reports.writers.workbook import LongTable, Workbook

_STYLES = {"text": looks.PROSE, "number": looks.NUMBER, "decimal": looks.DECIMAL, "percent": looks.PERCENT}
_FILTER_BUTTON = 3


def write_workbook(report: Report, path: Path) -> None:
    with Workbook(path) as book:
        columns = [Column(24, looks.PROSE), Column(80, looks.PROSE)]
        words = book.add_sheet("Report", Layout(columns, footer=report.title))
        words.append_across(f"Moderation report: {report.title}", looks.TITLE)
        words.append_across(report.about, looks.NOTE)
        for label, value in report.figures.items():
            words.append([label.capitalize(), value])
        for title, contents in [("What needs attention", report.attention or ["Nothing."]), *report.sections]:
            words.append([])
            words.append_across(title, looks.SUBTITLE)
            for each in contents:
                if isinstance(each, str):
                    words.append_across(each, looks.PARAGRAPH)
                elif isinstance(each, Table):
                    words.append_across(f"See the sheet “{each.name}”.", looks.NOTE)
                    _add_table(book, each, report.title)
        book.save()


def _add_table(book: Workbook, table: Table, title: str) -> None:
    columns = {field.heading: Column(field.width + _FILTER_BUTTON, _STYLES[field.kind]) for field in table.fields}
    sheets = LongTable(book, table.name, looks.table_layout(columns, title))
    for row in table.rows:
        sheets.append(row)
    sheet = sheets.sheets[-1]
    if table.note:
        sheet.append_across("", looks.NOTE)
        sheet.append_across(table.note, looks.NOTE)
    if table.chart:
        sheet.chart = BarChart(table.chart, *table.series(), top=sheet.rows + 1)
